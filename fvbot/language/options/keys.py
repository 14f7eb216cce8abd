"""Says which values are alternatives to each other: those with the same key."""

from enum import StrEnum, auto

from fvbot.language.groups import METHODS, TARGETS
from fvbot.language.phrases import TIMES, Kind, Phrase

_PRODUCTS = (Kind.SAVINGS, Kind.STOCKS, Kind.BONDS, Kind.CRYPTO, Kind.SIP, Kind.RECURRING, Kind.PENSION)
_AT_AN_AGE = {Kind.AT, Kind.UNTIL, Kind.TO, Kind.BY, Kind.WHEN}


class Key(StrEnum):
    """A percentage that is no rate has its label for a key, so `Kind.FEE` and `Key.FEE` are one."""

    SUM = auto()
    PAYMENT = auto()
    TARGET = auto()
    DOWN = auto()
    RATE = auto()
    COMPOUNDING = auto()
    FEE = auto()
    TAX = auto()
    TERM = auto()
    AGE = auto()
    BEGINS = auto()
    TIMING = auto()
    PRODUCT = auto()


def key_of(phrase: Phrase) -> str | None:
    if _is_a_method(phrase) or is_compounding_frequency(phrase):
        return Key.COMPOUNDING
    match phrase.kind:
        case Kind.PERCENT:
            return Key.RATE if phrase.label in (None, Kind.RATE, Kind.GROW, Kind.FALL) else phrase.label
        case Kind.DENIED if phrase.label in (Kind.FEE, Kind.TAX, Kind.STEP_UP):
            return phrase.label
        case Kind.AMOUNT:
            return _of_amount(phrase)
        case Kind.AT_START | Kind.AT_END if not phrase.used:
            return Key.TIMING
    if phrase.kind in TIMES:
        return _of_time(phrase)
    return Key.PRODUCT if phrase.kind in _PRODUCTS else None


def is_compounding_frequency(phrase: Phrase) -> bool:
    return phrase.kind is Kind.FREQUENCY and phrase.label is Kind.COMPOUND


def _is_a_method(phrase: Phrase) -> bool:
    """On its own, "compound interest" is only the subject."""
    return phrase.kind in METHODS and (phrase.kind is not Kind.COMPOUND_INTEREST or phrase.label is not None)


def _of_amount(amount: Phrase) -> Key:
    if amount.per or amount.label in (Kind.SIP, Kind.EMI, Kind.RECURRING):
        return Key.PAYMENT
    if amount.label in TARGETS:
        return Key.TARGET
    return Key.DOWN if amount.label is Kind.DOWN else Key.SUM


def _of_time(time: Phrase) -> Key:
    if time.label is Kind.STARTING:
        return Key.BEGINS
    return Key.AGE if time.kind is Kind.AGE and not time.cues & _AT_AN_AGE else Key.TERM
