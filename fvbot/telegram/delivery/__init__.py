"""Carries updates from Telegram to the handler, and its calls back, losing none on the way.

polling | web ─▶ intake ─▶ the inbox ─▶ lanes ─▶ turns ─▶ sender ─▶ api
"""
