"""Counts every time from the start of the plan."""

from datetime import date
from fractions import Fraction

from fvbot.language.doubt import Unreadable
from fvbot.language.draft import Draft
from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.clock import ages, dates


def to_offsets(message: Message, draft: Draft, known_age: Fraction | None, today: date) -> None:
    """After this, every time's `time` is in years from the start of the plan."""
    ages.to_offsets(message, draft, known_age)
    dates.to_offsets(message, today)
    _count_periods(message)
    _count_from_the_past(message)
    if any(time.time < 0 for time in message.every(*TIMES)):
        raise Unreadable("That time runs backwards. Give me a length of time, such as “for 10 years”.")


def _count_periods(message: Message) -> None:
    """As in "year 3", which means its end, and "from year 3", which means its start."""
    for nth in message.every(Kind.NTH):
        opens = nth.label is Kind.STARTING or Kind.AT_START in nth.cues
        nth.time = (Fraction(nth.number) - opens) / nth.unit


def _count_from_the_past(message: Message) -> None:
    """Where a plan began "6 years ago", "2 years ago" is year 4 and "3 years from now" is year 9."""
    durations = message.every(Kind.DURATION)
    origin = next((time for time in durations if time.label is Kind.AGO), None)
    if not origin:
        return
    for time in durations:
        is_past = time.label is Kind.AGO
        if (is_past and time.time != origin.time) or _is_from_now(message, time):
            time.time = origin.time - time.time if is_past else origin.time + time.time
            time.label = Kind.IN
            origin.used = time.time > origin.time


def _is_from_now(message: Message, time: Phrase) -> bool:
    later = message.at(time, 1, Kind.LATER)
    return later is not None and not later.says("LATER_THAN_THAT")
