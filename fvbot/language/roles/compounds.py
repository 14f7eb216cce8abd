"""Joins neighbours that make one quantity, which takes more look-ahead than the parser has."""

from decimal import Decimal

from fvbot.language import senses
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.retyping import absorb, apply, as_duration, as_months, is_months

_FLOWS = (Kind.PAYMENT, Kind.INSTALMENT, Kind.INVEST, Kind.WITHDRAW, Kind.SAVE, Kind.RECEIVE)
_TWELVE_M = 12_000_000


def join(message: Message) -> None:
    apply(message, _each_period, message.every(Kind.EACH))
    apply(message, _each_of_the_periods, message.every(Kind.EACH))
    apply(message, _timed_flows, message.every(Kind.UNIT))
    apply(message, _described_units, message.every(Kind.AMOUNT))
    apply(message, _paying_in_time, message.every(Kind.INVEST))
    _join_parts(message)


def is_year(phrase: Phrase) -> bool:
    return phrase.bare and phrase.text.isdigit() and 1900 <= phrase.number <= 2200


def _each_period(message: Message, each: Phrase) -> bool:
    """As in "each three-month period"."""
    length = message.at(each, 1, Kind.DURATION)
    if not (length and 0 < length.time <= 1 and each.says("EACH_ITSELF")):
        return False
    length.kind, length.time = Kind.FREQUENCY, 1 / length.time
    length.start, length.text = each.start, f"{each.text} {length.text}"
    absorb(each, message.at(length, 1, Kind.TERM))
    return True


def _each_of_the_periods(message: Message, each: Phrase) -> bool:
    """As in "each of the next 7 years", which is "yearly for 7 years"."""
    link = message.at(each, 1, Kind.OF)
    length = message.next(each, Kind.DURATION, over=(Kind.OF, Kind.NEXT))
    if not link or not length:
        return False
    each.kind, each.time, link.kind = Kind.FREQUENCY, length.unit, Kind.FOR
    absorb(message.at(length, -1, Kind.NEXT))
    return True


def _timed_flows(message: Message, unit: Phrase) -> bool:
    """As in "end-of-month payments", which are monthly."""
    edge = message.at(unit, -1, Kind.AT_END, Kind.AT_START)
    if not edge or edge.says("AT_OR_BY_A_TIME") or not message.at(unit, 1, *_FLOWS):
        return False
    unit.kind, unit.time, unit.adverb = Kind.FREQUENCY, unit.unit, True
    return True


def _described_units(message: Message, number: Phrase) -> bool:
    """As in "12 happy years"."""
    adjective, unit = message.at(number, 1, Kind.WORD), message.at(number, 2, Kind.UNIT)
    if not adjective or adjective.plain or not unit:
        return False
    if not (number.bare and number.number <= 100 and unit.is_plural):
        return False
    as_duration(number, unit.unit)
    absorb(adjective, unit)
    return True


def _paying_in_time(message: Message, verb: Phrase) -> bool:
    """In "what will I be paying in 3 years", nothing is paid in."""
    if not (message.at(verb, 1, Kind.DURATION) and verb.says("PAYING_IN_NOW")):
        return False
    verb.kind = Kind.IN
    return True


def _join_parts(message: Message) -> None:
    """Each joiner adds the value of some neighbours to a phrase, and returns them."""
    gone: set[Phrase] = set()
    for joiner, kind in ((_duration, Kind.DURATION), (_amount, Kind.AMOUNT), (_date, Kind.DATE)):
        for phrase in reversed(message.every(kind)):
            if parts := joiner(message, phrase):
                phrase.start, phrase.end = min(phrase.start, parts[0].start), max(phrase.end, parts[-1].end)
                phrase.text = message.text[phrase.start : phrase.end]
                gone.update(parts)
    message.drop(gone)
    if message.has(Kind.DATE):
        message.reindex()


def _duration(message: Message, first: Phrase) -> list[Phrase]:
    """As in "2 years and 6 months" and "2y 6m"."""
    short = message.at(first, 1, Kind.AMOUNT)
    if short and is_months(short) and short.number < _TWELVE_M:
        as_months(short)
    second = message.at(first, 2 if message.at(first, 1, Kind.AND, Kind.COMMA) else 1, Kind.DURATION)
    if not second or not _is_remainder(second, first):
        return []
    first.time += second.time
    return _through(message, first, second)


def _is_remainder(second: Phrase, first: Phrase) -> bool:
    """Whether the second length is in a smaller unit, and comes to less than one of the first's."""
    return second.unit > first.unit and second.time != first.time and second.time * first.unit < 1


def _amount(message: Message, first: Phrase) -> list[Phrase]:
    """As in "5 dollars and 20 cents" and "2 lakh 50 thousand"."""
    link = message.at(first, 1, Kind.AND)
    second = message.at(first, 2 if link else 1, Kind.AMOUNT)
    if not second:
        return []
    if cents := message.at(second, 1, Kind.CENTS):
        first.number += second.number / 100
        return _through(message, first, cents)
    if link or second.currency or not _is_lower_places(second, first):
        return []
    first.number += second.number
    return [second]


def _is_lower_places(second: Phrase, first: Phrase) -> bool:
    """Whether both end in a scale, and the second fits in the first's trailing zeros."""
    if not (senses.ends_with(first.text, "LARGE_SCALE") and senses.ends_with(second.text, "SPELLED_SCALE")):
        return False
    return second.number < Decimal(10) ** int(first.number.normalize().as_tuple().exponent)


def _date(message: Message, month: Phrase) -> list[Phrase]:
    """As in "June 2030", "1 June 2030" and "June 1st, 2030"."""
    if month.number:
        return []
    day, year = _day_and_year(message, month)
    if not year or not is_year(year):
        is_deadline = message.prior(month, Kind.BY, Kind.UNTIL, over=(Kind.NEXT,))
        if not is_deadline or month.says("MONTH_OR_VERB"):
            month.kind = Kind.WORD
        return []
    month.number, month.day = year.number, int(day.number) if day else 0
    leading = message.phrases[day.index : month.index] if day else []
    return leading + _through(message, month, year)


def _day_and_year(message: Message, month: Phrase) -> tuple[Phrase | None, Phrase | None]:
    """The numbers that stand where a day and a year would."""
    before = message.prior(month, Kind.AMOUNT, Kind.ORDINAL, over=(Kind.OF,))
    after = message.next(month, Kind.AMOUNT, Kind.ORDINAL, over=(Kind.OF,))
    if before and _is_day(before):
        return before, after
    if after and _is_day(after):
        return after, message.next(after, Kind.AMOUNT, over=(Kind.COMMA,))
    return None, after


def _is_day(phrase: Phrase) -> bool:
    return (phrase.bare or phrase.kind is Kind.ORDINAL) and phrase.number in range(1, 32)


def _through(message: Message, first: Phrase, last: Phrase) -> list[Phrase]:
    """The phrases after `first`, as far as `last`."""
    return message.phrases[first.index + 1 : last.index + 1]
