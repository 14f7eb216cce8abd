"""Lets the values on either side of an "or" lend each other their words."""

from fvbot.language.message import Message, use
from fvbot.language.phrases import QUANTITIES, TIMES, Kind, Phrase


def lend_words(message: Message, left: list[Phrase], right: list[Phrase]) -> None:
    last = next(filter(_can_lend, reversed(left)), None)
    first = next((phrase for phrase in right[:4] if phrase.kind in (*QUANTITIES, Kind.FREQUENCY)), None)
    if not last or not first:
        return
    if _is_now_or_later(last, first):
        first.label = Kind.STARTING
    elif _is_another_compounding(first, last):
        _compound(first)
    elif last.kind is first.kind:
        _lend_between_alike(message, last, first, cut=right[0])
    if _is_another_compounding(left[-1], first):
        _compound(left[-1])


def _can_lend(phrase: Phrase) -> bool:
    return phrase.kind in (*QUANTITIES, Kind.NOW) or phrase.label is Kind.COMPOUND


def _is_now_or_later(last: Phrase, first: Phrase) -> bool:
    """As in "now or in 5 years"."""
    return last.kind is Kind.NOW and first.kind in TIMES and first.label is Kind.IN


def _is_another_compounding(phrase: Phrase, rival: Phrase) -> bool:
    """As in "compounded daily or monthly" and "daily or monthly compounding"."""
    return phrase.kind is Kind.FREQUENCY and not phrase.used and rival.label is Kind.COMPOUND


def _compound(frequency: Phrase) -> None:
    frequency.label = Kind.COMPOUND
    use(frequency)


def _lend_between_alike(message: Message, last: Phrase, first: Phrase, cut: Phrase) -> None:
    is_bare = first.index == cut.index + 1 or _is_another_start(last, first)
    if is_bare and _lacks_a_label(message, first):
        first.label, first.cues = last.label, last.cues
    if last.index + 2 == first.index and last.kind in (Kind.AMOUNT, Kind.PERCENT):
        # "100 or 200 a month"
        last.label, last.per = last.label or first.label, last.per or first.per
    elif is_bare and _is_another_payment(last, first):
        first.per = first.per or last.per


def _is_another_start(last: Phrase, first: Phrase) -> bool:
    """As in "starting at 25 or at 35"."""
    return first.kind in TIMES and last.label is Kind.STARTING and first.label is Kind.IN


def _lacks_a_label(message: Message, value: Phrase) -> bool:
    """An unknown word after a percentage may be its name. Every time has a label, if only by default."""
    if value.kind is Kind.PERCENT and message.at(value, 1, Kind.WORD):
        return False
    return value.label is None or value.kind in TIMES


def _is_another_payment(last: Phrase, first: Phrase) -> bool:
    """As in "100 a month or 200", but not "100 a month or 9000 now"."""
    return last.kind is Kind.AMOUNT and first.label is last.label and Kind.NOW not in first.cues
