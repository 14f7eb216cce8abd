"""Tells calendar years from sums of about two thousand."""

from itertools import pairwise

from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.compounds import is_year


def read(message: Message) -> None:
    years = [
        number
        for number in message.every(Kind.AMOUNT)
        if is_year(number) and not message.at(number, 1, Kind.FREQUENCY)
    ]
    for year in years:
        if _is_led(message, year) or (len(years) > 1 and _heads_an_entry(message, year)):
            year.kind = Kind.DATE
    if _lacks_a_term(message) and len(message.every(Kind.AMOUNT)) > 2:
        for first, second in pairwise(years):
            _span(message, first, second)
    if years:
        message.reindex()


def _lacks_a_term(message: Message) -> bool:
    return not message.has(Kind.DURATION, Kind.HOW_LONG)


def _is_led(message: Message, year: Phrase) -> bool:
    """As in "by 2040" and "until 2040". With no other sum, "pop in 2000" puts money in."""
    if message.at(year, -1, Kind.IN):
        return len(message.every(Kind.AMOUNT)) > 1 or message.has(Kind.MULTIPLE)
    if message.at(year, -1, Kind.STARTING, Kind.UNTIL):
        return _lacks_a_term(message)
    return bool(message.at(year, -1, Kind.BY, Kind.AT_END, Kind.AT_START))


def _heads_an_entry(message: Message, year: Phrase) -> bool:
    """As in "2031: 400"."""
    return bool(message.at(year, 1, Kind.IS) and message.at(year, 2, Kind.AMOUNT, Kind.PERCENT))


def _span(message: Message, first: Phrase, second: Phrase) -> None:
    """As in "2030 to 2040" and "between 2030 and 2040"."""
    if message.next(first, Kind.AMOUNT, over=(Kind.TO, Kind.UNTIL, Kind.AND, Kind.RANGE)) is second:
        first.kind = second.kind = Kind.DATE
        if link := message.at(first, 1, Kind.RANGE, Kind.AND):
            link.kind = Kind.TO
