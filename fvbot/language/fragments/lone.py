"""Puts in full a number that comes with no unit, and asks where it could replace several values."""

from decimal import Decimal

from fvbot.language.doubt import Doubt, OutOfScope
from fvbot.language.draft import Draft
from fvbot.language.fragments.edits import ABOUT_PAYMENTS, main_payment
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles import compounds

Meaning = tuple[str, str]  # a button's label, and the wording that gives the number that meaning

_STARTS = (Kind.PRINCIPAL, Kind.ONE_OFF, Kind.WINDFALL, Kind.NOW, Kind.BALANCE)
_CHANGES = (Kind.ADD, Kind.EXTRA, Kind.MORE, Kind.LESS)
_GOALS = (Kind.WANT, Kind.REACH, Kind.BECOME, Kind.FUTURE_VALUE, Kind.LEFT, Kind.LEAVE)
_BORROWING = (Kind.LOAN, Kind.MORTGAGE, Kind.BORROW, Kind.OWE, Kind.DOWN, Kind.BALLOON, Kind.COST)
_TIMING = (Kind.IS_AGED, Kind.RETIRE, Kind.STARTING, Kind.UNTIL)
_RATES = (Kind.RATE, Kind.NOMINAL, Kind.EFFECTIVE, Kind.COMPOUND)
# Any of these says what a number is, so it needs no help.
_EXPLICIT = (*_STARTS, *_CHANGES, *_GOALS, *_BORROWING, *_RATES, Kind.HOW_LONG)
# The largest bare number that is offered as anything but money, as years, and as a rate.
_SMALL, _MOST_YEARS, _HIGHEST_RATE = 100, 60, 30
# A new sum is taken for the old one that it is close to, if no other is near. Both are ratios.
_CLOSE, _NEAR = 4, 10


def wording(message: Message, number: Phrase, last: Draft) -> str | None:
    if not _is_unitless(message, number):
        return None
    if _is_years(message, number, last):
        return "{} years"
    if _is_new_rate(message, number):
        return "{}%"
    if compounds.is_year(number) and message.at(number, -1, Kind.IN, Kind.BY):
        _refuse_forecast(message)
        return None
    if _is_explicit(message, number, last):
        return None
    if message.has(Kind.INFLATION, Kind.FEE, Kind.TAX):
        return "{}%" if _is_small(number) else None
    if _is_later_age(message, number, last):
        return "age {}"
    return _only_wording(message, number, _meanings(message, number, last))


def _is_unitless(message: Message, number: Phrase) -> bool:
    has_unit = message.at(number, 1, Kind.FREQUENCY, Kind.SOME_PERIOD) or message.has(Kind.UNIT)
    counted = message.at(number, 1, Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI)
    return number.kind is Kind.AMOUNT and not has_unit and not (counted and counted.is_plural)


def _is_small(number: Phrase, limit: int = _SMALL) -> bool:
    return number.bare and number.number <= limit


def _is_years(message: Message, number: Phrase, last: Draft) -> bool:
    """As in "and for 15?", after a term in whole years."""
    was_in_years = last.years is not None and last.years.denominator == 1
    return was_in_years and _is_small(number) and bool(message.at(number, -1, Kind.FOR, Kind.IN, Kind.AFTER))


def _is_new_rate(message: Message, number: Phrase) -> bool:
    """As in "the rate goes to 6" and "at 4.5"."""
    if not _is_small(number, _HIGHEST_RATE):
        return False
    named = message.has(Kind.RATE) and message.at(number, -1, Kind.TO)
    fractional = number.number % 1 and message.at(number, -1, Kind.AT)
    return bool(named or fractional)


def _refuse_forecast(message: Message) -> None:
    """With unknown words beside it, "in 2040" is about something other than the plan."""
    if sum(not word.plain for word in message.every(Kind.WORD)) > 1:
        raise OutOfScope("I can't forecast. To end the plan in another year, say “until” and the year.")


def _is_explicit(message: Message, number: Phrase, last: Draft) -> bool:
    """As in "borrow 9000" and "by 60", or "to 9000" after a question with a target."""
    new_target = last.target is not None and message.phrases[0].kind is Kind.TO and not _is_small(number)
    is_a_time = _is_small(number) or compounds.is_year(number)
    timed = message.has(*_TIMING) if is_a_time else message.before(number, *_TIMING, reach=3)
    return bool(new_target or timed or message.has(*_EXPLICIT) or message.at(number, -1, Kind.BY))


def _is_later_age(message: Message, number: Phrase, last: Draft) -> bool:
    """As in "and at 70?", after a question that gave an age."""
    is_older = last.age is not None and number.number > last.age
    return is_older and _is_small(number) and bool(message.at(number, -1, Kind.AT, Kind.TO))


def _only_wording(message: Message, number: Phrase, meanings: list[Meaning]) -> str | None:
    if len(meanings) > 1:
        choices = (message.rewritten(label, number, words.format(number.text)) for label, words in meanings)
        raise Doubt(f"What is the {number.text}?", *choices)
    return meanings[0][1] if meanings else None


def _meanings(message: Message, number: Phrase, last: Draft) -> list[Meaning]:
    """Each value of the last question that the number could replace."""
    if _is_small(number, _HIGHEST_RATE) and (number.number % 1 or message.at(number, -1, Kind.AT)):
        return [_as_rate(number)]
    is_held = message.before(number, Kind.HAVE, reach=3) or message.after(number, Kind.HAVE, reach=3)
    if last.flows and message.has(*ABOUT_PAYMENTS) and not is_held:
        return [("Each payment", "payments of {}")]
    if _is_small(number):
        return _of_small_number(number, last)
    return [] if is_held else _of_sum(number, last)


def _of_sum(number: Phrase, last: Draft) -> list[Meaning]:
    sums = _sums(last)
    near = _within(_NEAR, number, sums)
    return near if len(near) == 1 and _within(_CLOSE, number, sums) else list(sums)


def _of_small_number(number: Phrase, last: Draft) -> list[Meaning]:
    sums = _sums(last)
    near = _within(_NEAR, number, sums)
    meanings = list(near)
    if number.number <= _MOST_YEARS:
        meanings.append((f"{number.text} years", "for {} years"))
    if number.number >= 12 and (last.is_loan or not meanings):
        meanings.append((f"{number.text} months", "for {} months"))
    if number.number <= _HIGHEST_RATE:
        meanings.append(_as_rate(number))
    return meanings if near or len(meanings) > 1 else [*meanings, *sums]


def _as_rate(number: Phrase) -> Meaning:
    return f"{number.text}%", "{}%"


def _sums(last: Draft) -> dict[Meaning, Decimal]:
    start = ("Borrowed", "a loan of {}") if last.is_loan else ("To start", "starting with {}")
    sums = {
        start: last.start,
        ("Each payment", "payments of {}"): main_payment(last),
        ("Target", "target {}"): last.target,
    }
    return {meaning: size for meaning, size in sums.items() if size is not None}


def _within(ratio: int, number: Phrase, sums: dict[Meaning, Decimal]) -> list[Meaning]:
    new = number.number
    return [meaning for meaning, old in sums.items() if old and new and max(old / new, new / old) <= ratio]
