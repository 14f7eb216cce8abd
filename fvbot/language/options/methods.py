"""Compares simple with compound interest, on one sum at one rate."""

from dataclasses import replace

from fvbot.language.doubt import PUZZLE, OutOfScope
from fvbot.language.groups import GAINS
from fvbot.language.message import Message
from fvbot.language.options.keys import is_compounding_frequency
from fvbot.language.phrases import Kind, Phrase

_SIMPLE = (Kind.SIMPLE, Kind.SIMPLE_INTEREST)
_LEFT_OUT = (Kind.COMPARE, Kind.VERSUS, Kind.OR, Kind.BORROW)


def are_compared(message: Message) -> bool:
    both = message.has(*_SIMPLE) and message.has(Kind.COMPOUND_INTEREST)
    return both and len(message.every(Kind.PERCENT)) < 2


def split(message: Message) -> list[Message]:
    _principal(message).label = Kind.INVEST
    common = [phrase for phrase in message.phrases if phrase.kind not in _LEFT_OUT]
    compounded = [phrase for phrase in common if phrase.kind not in _SIMPLE]
    simple = [phrase for phrase in common if not _compounds(phrase)]
    return [Message(message.text, map(replace, phrases)) for phrases in (compounded, simple)]


def _principal(message: Message) -> Phrase:
    """Working back from the gap, as in "the difference is 40", is algebra."""
    amounts = message.every(Kind.AMOUNT)
    if len(amounts) != 1 or not message.has(Kind.PERCENT):
        raise OutOfScope(PUZZLE)
    if amounts[0].label in GAINS or message.at(amounts[0], -1, Kind.IS):
        raise OutOfScope(PUZZLE)
    return amounts[0]


def _compounds(phrase: Phrase) -> bool:
    return phrase.kind is Kind.COMPOUND or is_compounding_frequency(phrase)
