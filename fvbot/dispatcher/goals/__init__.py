"""Savings goals, for a person or a group."""
