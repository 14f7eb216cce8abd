"""The Telegram front end: updates in, Bot API calls out."""
