"""Decides what a number is when only the words around it say: an age, a year, a rate, a count."""

from fvbot.language.message import Message
from fvbot.language.roles.bare import ages, counts, labelled, lengths, lists, parallel, rates, years
from fvbot.language.roles.bare.ages import follow_up_ages

__all__ = ["follow_up_ages", "retype"]

# The surer readings come first, since each takes its numbers from those that follow.
_STEPS = (
    rates.doubling,
    lengths.asked_units,
    lengths.single_periods,
    lengths.each_period,
    lengths.first_period,
    lengths.further,
    rates.shares,
    parallel.read,
    labelled.read,
    counts.read,
    years.read,
    ages.shorthand,
    ages.read,
    rates.unmarked,
    lengths.months,
    lists.read,
)


def retype(message: Message) -> None:
    for step in _STEPS:
        step(message)
