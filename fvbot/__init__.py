"""Answers to plain-English questions about money over time. `ask` is the only public name."""
