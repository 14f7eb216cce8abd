"""Follow-ups that give a change, not a value: "1% lower", "5 more years"."""

from dataclasses import dataclass

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft
from fvbot.language.groups import COMPARATIVES, LOANS, PAYMENT_NOUNS
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase

_UP = (Kind.MORE, Kind.NEXT, Kind.EXTRA, Kind.ADD, Kind.RISE, Kind.PLUS, Kind.LATER)
_DOWN = (Kind.LESS, Kind.FALL, Kind.SOONER, Kind.AGO)
# What may stand between a value and its cue, as in "raise the payment by 50".
_BETWEEN = (Kind.BY, Kind.FREQUENCY, Kind.WORD, Kind.RATE, Kind.TERM, Kind.IS, Kind.FOR, *PAYMENT_NOUNS)
# With one of these the value is that thing's own, as in "add a 1% fee".
_OTHER_SUBJECTS = (Kind.FEE, Kind.TAX, Kind.INFLATION, Kind.STARTING, Kind.PAUSE)


@dataclass(frozen=True)
class _Change:
    value: Phrase
    cues: list[Phrase]
    sign: int
    is_difference: bool  # "2% more" and "up by 2%" are; "rising 2%" may not be


def make_absolute(message: Message, last: Draft) -> None:
    change = _find(message)
    if not change:
        return
    rule = {Kind.DURATION: _term, Kind.PERCENT: _rate, Kind.AMOUNT: _sum}.get(change.value.kind)
    if rule and rule(message, change, last):
        message.drop(change.cues)


def _find(message: Message) -> _Change | None:
    values = message.every(*QUANTITIES)
    if len(values) != 1 or message.has(*_OTHER_SUBJECTS):
        return None
    value = values[0]
    cues = [cue for cue in message.every(*_UP, *_DOWN) if _bears_on(message, cue, value)]
    if not cues:
        return None
    kinds = {cue.kind for cue in cues}
    is_difference = kinds.intersection(COMPARATIVES) or message.at(value, -1, Kind.BY, Kind.PLUS, Kind.ADD)
    return _Change(value, cues, 1 if kinds.isdisjoint(_DOWN) else -1, bool(is_difference))


def _bears_on(message: Message, cue: Phrase, value: Phrase) -> bool:
    """It stands beside the value, and gives no new level as "rises to 6%" does."""
    beside = message.prior(value, cue.kind, over=_BETWEEN), message.next(value, cue.kind, over=_BETWEEN)
    if cue.kind is Kind.LATER and not cue.says("LATER_THAN_THAT"):
        return False
    if cue.kind is Kind.NEXT:
        return message.at(cue, 1) is value
    return cue in beside and not message.at(cue, 1, Kind.TO)


def _term(message: Message, change: _Change, last: Draft) -> bool:
    """As in "3 years longer"."""
    if last.years is None:
        raise Doubt("The time is what I worked out. Give me a whole length of time, such as “for 15 years”.")
    change.value.time = last.years + change.sign * change.value.time
    return True


def _rate(message: Message, change: _Change, last: Draft) -> bool:
    """As in "2% higher", but not "save 2% more each year"."""
    is_step_up = message.has(Kind.FREQUENCY, Kind.SAVE, Kind.PAY, Kind.INVEST)
    if len(last.rates) != 1 or not change.is_difference or is_step_up:
        return False
    change.value.number = last.rates[0].value + change.sign * change.value.number
    change.cues.extend(message.every(Kind.BY))
    return True


def _sum(message: Message, change: _Change, last: Draft) -> bool:
    if change.is_difference and (_payment(message, change, last) or _start(message, change, last)):
        return True
    is_no_new_sum = change.sign < 0 or message.at(change.value, -1, Kind.BY)
    if is_no_new_sum and not message.at(change.value, 1, Kind.FREQUENCY):
        raise Doubt(f"What changes by {change.value.text}? Give me its new figure.")
    return False


def _payment(message: Message, change: _Change, last: Draft) -> bool:
    """As in "50 a month less" and "raise the payment by 50"."""
    payments = [flow for flow in last.flows if flow.amount is not None]
    if len(payments) != 1:
        return False
    frequencies = [frequency.time for frequency in message.every(Kind.FREQUENCY)]
    is_cut = change.sign < 0 and frequencies == [payments[0].frequency]
    is_named = not frequencies and message.has(*PAYMENT_NOUNS)
    if not (is_cut or is_named):
        return False
    change.value.number = (payments[0].amount or 0) + change.sign * change.value.number
    if is_named:
        change.cues.extend(message.every(Kind.BY))
    return True


def _start(message: Message, change: _Change, last: Draft) -> bool:
    """As in "borrow 2000 less" and "add 2000 to the loan"."""
    onto_loan = message.at(change.value, 1, Kind.TO, Kind.ON) and message.at(change.value, 2, *LOANS)
    is_named = message.has(Kind.BORROW, Kind.PRINCIPAL) or (
        onto_loan and message.at(change.value, -1, Kind.ADD)
    )
    if last.start is None or message.has(Kind.FREQUENCY) or not is_named:
        return False
    change.value.number = last.start + change.sign * change.value.number
    return True
