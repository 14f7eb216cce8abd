"""Numbers and units that no rule has accounted for."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase

_BEFORE_A_TIME = (Kind.AT_END, Kind.AT_START, Kind.IN, Kind.FOR, Kind.NEXT, Kind.LASTS, Kind.OF)
_LONGEST_SUFFIX = 3


def check(message: Message, draft: Draft) -> None:
    if any(message.at(dash, 1, Kind.AMOUNT, Kind.PERCENT) for dash in message.every(Kind.RANGE)):
        raise Doubt("That is a range. Give me one figure, or two to compare with “vs”.")
    if spare := message.free(*QUANTITIES, Kind.FREQUENCY):
        raise _unexplained(message, spare[0])
    for unit in message.free(Kind.UNIT):
        if _may_be_a_frequency(message, draft, unit):
            raise _paid_that_often(message, unit)
    for amount in message.every(Kind.AMOUNT):
        if word := _unknown_unit(message, amount):
            raise Doubt(f"I don't know what “{amount.text} {word.text}” means. Can you put it another way?")
    for ordinal in message.free(Kind.ORDINAL):
        if _may_be_a_time(message, ordinal):
            raise _unexplained(message, ordinal)


def _unexplained(message: Message, phrase: Phrase) -> Doubt:
    return Doubt(f"I can't tell what “{phrase.text}” is for.", message.rewritten("Leave it out", phrase, ""))


def _may_be_a_frequency(message: Message, draft: Draft, unit: Phrase) -> bool:
    """A unit of time with no number, close to a sum that was taken as paid once."""
    names_a_time = message.at(unit, -1, *_BEFORE_A_TIME) or message.follows(unit, "POINTING_BACK")
    if names_a_time or any(flow.frequency == unit.unit for flow in draft.flows):
        return False
    amount = message.before(unit, Kind.AMOUNT, reach=2) or message.after(unit, Kind.AMOUNT, reach=2)
    return amount is not None and not amount.per and amount.number != draft.target


def _paid_that_often(message: Message, unit: Phrase) -> Doubt:
    amount = message.before(unit, Kind.AMOUNT, reach=4) or message.after(unit, Kind.AMOUNT, reach=3)
    period = unit.text.rstrip("s")
    regularly = (
        [message.rewritten(f"Every {period}", amount, f"{amount.text} every {period}")] if amount else []
    )
    return Doubt(
        f"I can't tell what “{unit.text}” is for. Is a sum paid that often?",
        *regularly,
        message.rewritten("Leave it out", unit, ""),
    )


def _unknown_unit(message: Message, amount: Phrase) -> Phrase | None:
    """The word in "12 moons" and "$12xk": it may be a unit, or multiply the sum."""
    word = message.at(amount, 1, Kind.WORD)
    if not word or word.plain or not word.text.isalpha():
        return None
    is_glued = word.start == amount.end and amount.text[-1].isdigit() and len(word.text) <= _LONGEST_SUFFIX
    if is_glued or word.says("UNREAD_SCALE"):
        return word
    small = amount.bare and 0 < amount.number < 100
    return word if small and word.start - amount.end < 2 else None


def _may_be_a_time(message: Message, ordinal: Phrase) -> bool:
    """As in "after the 12th", but not "on the 12th" or "the 12th of May"."""
    explained = message.at(ordinal, 1, Kind.OF, Kind.WORD, Kind.NUMBERED) or message.at(ordinal, -1, Kind.ON)
    return ordinal.number > 3 and not explained
