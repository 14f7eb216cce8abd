"""Turns dates into years from the first of them, or from today."""

import calendar
from datetime import MAXYEAR, MINYEAR, date
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from fvbot.language.doubt import Doubt, Unreadable
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase


class _Day(NamedTuple):
    """A month or a day that was not given is 0."""

    year: int
    month: int
    day: int


def to_offsets(message: Message, today: date) -> None:
    dates = message.every(Kind.DATE)
    if not dates:
        return
    for when in dates:
        _complete(when, today)
    first, now = min(dates, key=_day), _Day(today.year, today.month, today.day)
    elapsed = _between(_day(first), now)
    past, this_year = elapsed > 0, _day(first).year == now.year
    begun = past or (this_year and first.label is Kind.STARTING)
    is_origin = past or this_year or _opens_the_plan(message, first, dates)
    if len(dates) > 1 and is_origin:
        _count_from_first(first, dates)
    elif begun and message.has(Kind.DURATION, Kind.HOW_LONG):
        use(first)
    elif past:
        _count_back(first, elapsed)
    else:
        _count_from_today(now, dates)


def _complete(when: Phrase, today: date) -> None:
    """A month with no year is the next of that name."""
    when.number = when.number or Decimal(today.year + (when.month <= today.month))
    has_month = MINYEAR <= when.number <= MAXYEAR and when.month <= 12
    if not has_month or when.day > calendar.monthrange(int(when.number), when.month or 1)[1]:
        raise Unreadable(f"“{when.text}” is not a date in the calendar.")


def _opens_the_plan(message: Message, first: Phrase, dates: list[Phrase]) -> bool:
    """As in "from 2040", or "700 in 2040, worth what in 2050?", where no sum is left to be today's."""
    if first.label is Kind.STARTING:
        return True
    all_dated = not message.has(Kind.NOW) and len(message.every(Kind.AMOUNT)) <= len(dates)
    return all_dated and first is not dates[-1]


def _count_from_first(first: Phrase, dates: list[Phrase]) -> None:
    for when in dates:
        when.time = _between(_day(first), _day(when))
        when.used = not when.time


def _count_back(when: Phrase, elapsed: Fraction) -> None:
    """As in "I put in 700 in 2011"."""
    if when.label is Kind.UNTIL or Kind.BY in when.cues:
        raise Doubt(f"{when.text.capitalize()} has passed. When should the plan end?")
    when.time, when.label = elapsed, Kind.AGO


def _count_from_today(now: _Day, dates: list[Phrase]) -> None:
    for when in dates:
        when.time = _between(now, _day(when))
        if not when.time:
            raise Doubt(f"How many months is it until {when.text}?")


def _day(when: Phrase) -> _Day:
    return _Day(int(when.number), when.month, when.day)


def _between(earlier: _Day, later: _Day) -> Fraction:
    """As exactly as both are known: in years, in months or in days."""
    if earlier.day and later.day and earlier.day != later.day:
        return Fraction((date(*later) - date(*earlier)).days, 365)
    months = later.month - earlier.month if earlier.month and later.month else 0
    return later.year - earlier.year + Fraction(months, 12)
