"""Tells the two meanings of "deposit" apart."""

from fvbot.language.groups import DEBTS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase


def is_named_by(message: Message, noun: Phrase) -> bool:
    """Where something is bought on credit, a deposit is paid down, not invested."""
    return noun.says("DEPOSIT_NOUN") and message.has(*DEBTS, Kind.INSTALMENT)
