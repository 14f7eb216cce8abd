"""Ties each sum of money to its frequency, and to the word that says what it is."""

from fvbot.language.message import Message
from fvbot.language.phrases import Kind
from fvbot.language.roles.amounts import frequencies, leading, nouns, verbs


def bind(message: Message) -> None:
    """Every sum has its turn at the tighter ties before any tries a looser one."""
    amounts = message.every(Kind.AMOUNT)
    for amount in amounts:
        nouns.bind(message, amount)
    for amount in amounts:
        leading.bind(message, amount)
    for amount in amounts:
        verbs.bind_following(message, amount)
        verbs.bind_subject(message, amount)
        frequencies.bind_following(message, amount)
    for amount in amounts:
        if not amount.per:
            frequencies.bind_preceding(message, amount)
