"""Joins neighbours that make one quantity, which takes more look-ahead than the parser has."""

from decimal import Decimal
from fractions import Fraction

from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

_LARGE_SCALES = ("crore", "cr", "lakh", "lakhs", "lac", "lacs", "million", "billion")


def join(message: Message) -> None:
    _frequencies(message)
    gone: set[Phrase] = set()
    for join_to, kind in ((_duration, Kind.DURATION), (_amount, Kind.AMOUNT), (_date, Kind.DATE)):
        for phrase in reversed(message.every(kind)):
            if parts := join_to(message, phrase):
                phrase.start, phrase.end = min(phrase.start, parts[0].start), max(phrase.end, parts[-1].end)
                phrase.text = message.text[phrase.start : phrase.end]
                gone.update(parts)
    if gone or message.has(Kind.DATE):
        message.arrange(phrase for phrase in message.phrases if phrase not in gone)


def _frequencies(message: Message) -> None:
    """ "each six-month period" and "end-of-year payments"."""
    changed = []
    for each in message.every(Kind.EACH):
        length = message.at(each, 1, Kind.DURATION)
        if length and 0 < length.time <= 1 and each.text == "each":
            length.kind, length.time, length.start, length.text = (
                Kind.FREQUENCY,
                1 / length.time,
                each.start,
                f"each {length.text}",
            )
            changed += [each, *([period] if (period := message.at(length, 1, Kind.TERM)) else [])]
        elif (years := message.next(each, Kind.DURATION, over=(Kind.OF, Kind.NEXT))) and message.at(
            each, 1, Kind.OF
        ):
            # "each of the next 12 years"
            each.kind, each.time, message.phrases[each.index + 1].kind = Kind.FREQUENCY, years.unit, Kind.FOR
            changed.append(message.at(years, -1, Kind.NEXT) or Phrase(Kind.WORD, 0, 0))
    for unit in message.every(Kind.UNIT):
        edge = message.at(unit, -1, Kind.AT_END, Kind.AT_START)
        if (
            edge
            and not edge.text.startswith(("at", "by"))
            and message.at(
                unit, 1, Kind.PAYMENT, Kind.INSTALMENT, Kind.INVEST, Kind.WITHDRAW, Kind.SAVE, Kind.RECEIVE
            )
        ):
            unit.kind, unit.time, unit.adverb = Kind.FREQUENCY, unit.unit, True
            changed.append(Phrase(Kind.WORD, 0, 0))
    for number in message.every(Kind.AMOUNT):
        # "29 long years"
        word, unit = message.at(number, 1, Kind.WORD), message.at(number, 2, Kind.UNIT)
        if (
            number.bare
            and word
            and not word.plain
            and unit
            and unit.text.endswith("s")
            and number.number <= 100
        ):
            number.kind, number.unit, number.time = (
                Kind.DURATION,
                unit.unit,
                Fraction(number.number) / unit.unit,
            )
            changed += [word, unit]
    for verb in message.every(Kind.INVEST):
        # "what will I be paying in 5 years"
        if verb.text.startswith("pay") and verb.text.endswith(" in") and message.at(verb, 1, Kind.DURATION):
            verb.kind = Kind.IN
            changed.append(Phrase(Kind.WORD, 0, 0))
    message.drop(changed)


def is_year(phrase: Phrase | None) -> bool:
    return phrase is not None and phrase.bare and phrase.text.isdigit() and 1900 <= phrase.number <= 2200


def _duration(message: Message, first: Phrase) -> list[Phrase]:
    """ "2 years and 6 months", "2y 6m"."""
    link = message.at(first, 1, Kind.AND, Kind.COMMA)
    second = message.at(first, 2 if link else 1, Kind.DURATION, Kind.AMOUNT)
    if (
        second
        and second.kind is Kind.AMOUNT
        and not link
        and is_months(second)
        and second.number < 12_000_000
    ):
        as_months(second)
    if (
        not second
        or second.kind is not Kind.DURATION
        or second.unit <= first.unit
        or second.time == first.time
    ):
        return []
    if second.time * first.unit >= 1:
        return []
    first.time += second.time
    return [link, second] if link else [second]


def is_months(amount: Phrase) -> bool:
    """Whether "18m" could be months as well as millions."""
    return amount.text.endswith("m") and amount.text[:-1].strip().isdigit()


def as_months(amount: Phrase) -> None:
    amount.kind, amount.unit, amount.time = Kind.DURATION, Fraction(12), Fraction(int(amount.text[:-1]), 12)


def _amount(message: Message, first: Phrase) -> list[Phrase]:
    """ "2 lakh 50 thousand", "5 dollars and 20 cents"."""
    link = message.at(first, 1, Kind.AND)
    second = message.at(first, 2 if link else 1, Kind.AMOUNT)
    if not second:
        return []
    if cents := message.at(second, 1, Kind.CENTS):
        first.number += second.number / 100
        return [*([link] if link else []), second, cents]
    worded = second.text.endswith((*_LARGE_SCALES, "thousand", "hundred"))
    if link or not worded or not first.text.endswith(_LARGE_SCALES) or second.currency:
        return []
    if second.number >= Decimal(10) ** first.number.normalize().as_tuple().exponent:  # type: ignore[operator]
        return []
    first.number += second.number
    return [second]


def _date(message: Message, month: Phrase) -> list[Phrase]:
    """ "June 2030", "1 June 2030", "June 1st, 2030". With no year after it, "may" is only a word."""
    if month.number:
        return []
    parts = []
    day = message.prior(month, Kind.AMOUNT, Kind.ORDINAL, over=(Kind.OF,))
    if day and _is_day(day):
        month.day, parts = int(day.number), message.phrases[day.index : month.index]
    year = message.next(month, Kind.AMOUNT, Kind.ORDINAL, over=(Kind.OF,))
    if year and not month.day and _is_day(year):
        month.day, year = int(year.number), message.next(year, Kind.AMOUNT, over=(Kind.COMMA,))
    if not year or not is_year(year):
        if month.text == "may" or not message.prior(month, Kind.BY, Kind.UNTIL, over=(Kind.NEXT,)):
            month.kind = Kind.WORD
        month.day = 0
        return []
    month.number = year.number
    return parts + message.phrases[month.index + 1 : year.index + 1]


def _is_day(phrase: Phrase) -> bool:
    return (phrase.bare or phrase.kind is Kind.ORDINAL) and phrase.number in range(1, 32)
