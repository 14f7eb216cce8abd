"""Tells the two meanings of "deposit" apart."""

from fvbot.language.groups import DEBTS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase


def is_named_by(message: Message, noun: Phrase) -> bool:
    """Where something is bought on credit, a deposit is paid down, not invested."""
    share_then_payments = message.at(noun, -1, Kind.PERCENT) and message.has(Kind.PAY, Kind.PAYMENT)
    on_credit = message.has(*DEBTS, Kind.INSTALMENT) or (
        share_then_payments and len(message.every(Kind.PERCENT)) > 1
    )
    return noun.says("DEPOSIT_NOUN") and bool(on_credit)
