"""Puts in full a reply to something that the bot asked for."""

from fvbot.language import senses
from fvbot.language.draft import Slot
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, Kind, Phrase
from fvbot.language.roles import compounds

# By what was asked for, and the kind of phrase that came back.
_WORDINGS = {
    (Slot.AMOUNT, Kind.AMOUNT): "starting with {}",
    (Slot.TARGET, Kind.AMOUNT): "target {}",
    (Slot.PAYMENT, Kind.AMOUNT): "payments of {}",
    (Slot.TERM, Kind.AMOUNT): "for {} years",
    (Slot.TERM, Kind.FREQUENCY): "for {}",
    (Slot.AGE, Kind.AMOUNT): "now aged {}",
    (Slot.AGE, Kind.DURATION): "now aged {}",
    (Slot.COMPOUNDING, Kind.FREQUENCY): "compounded {}",
    (Slot.FREQUENCY, Kind.FREQUENCY): "payments {}",
}
_PERCENT_WORDINGS = {
    Slot.RATE: "rate {}",
    Slot.FEE: "{} fee",
    Slot.TAX: "{} tax",
    Slot.TAX_LATER: "{} tax",
    Slot.INFLATION: "{} inflation",
    Slot.STEP_UP: "step up {}",
}
_LINKS = (Kind.IS, Kind.AND, Kind.VERSUS, Kind.OR, Kind.IF)
_PADDING = (Kind.WORD, Kind.FOLLOW_UP, Kind.CORRECTION, *_LINKS, *BREAKS)


def sole_value(message: Message) -> Phrase | None:
    said = [phrase for phrase in message.phrases if phrase.kind not in _PADDING]
    return said[0] if len(said) == 1 else None


def wording(value: Phrase, pending: Slot) -> str | None:
    if pending in _PERCENT_WORDINGS and (value.kind is Kind.PERCENT or value.bare):
        # A bare rate is left for the grammar, which knows 0.06 from 6.
        return _PERCENT_WORDINGS[pending].format("{}%" if value.bare and pending is not Slot.RATE else "{}")
    if pending in (Slot.TERM, Slot.AGE) and not _could_be_a_time(value):
        return None
    if pending is Slot.TERM and compounds.is_year(value):
        return "by {}"
    return _WORDINGS.get((pending, value.kind))


def _could_be_a_time(value: Phrase) -> bool:
    """As "12" and "a year" could, but not "$12" or "yearly"."""
    if value.kind is Kind.FREQUENCY:
        return senses.starts_with(value.text, "ONE_OF_A_UNIT")
    return value.kind is not Kind.AMOUNT or value.bare
