"""Reads a list of rates, one for each year."""

from fractions import Fraction

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline.items import Quotes

_MOVES = (Kind.FALL, Kind.PROFIT, Kind.PLUS, Kind.GROW, Kind.RISE)
_WITHIN_A_LIST = {Kind.PERCENT, Kind.COMMA, Kind.AND, Kind.THEN, Kind.STOP, *_MOVES}


def read(message: Message, quotes: Quotes) -> Fraction | None:
    """Starts each rate in its year, and returns how many years the list covers."""
    if len(quotes) < 2:
        return None
    rates = [phrase for phrase, _ in quotes]
    years = [year for rate in rates if (year := _own_year(rate))]
    if len(years) == len(rates):
        _place_by_name(quotes, years)
    elif is_yearly_list(message, rates):
        for position, (_, quote) in enumerate(quotes):
            quote.begins = Fraction(position)
    else:
        return None
    return Fraction(len(quotes))


def is_yearly_list(message: Message, rates: list[Phrase]) -> bool:
    """As in "returns of 12%, -20% and 8%"."""
    between = {phrase.kind for phrase in message.phrases[rates[0].index : rates[-1].index]}
    if not between <= _WITHIN_A_LIST or message.has(Kind.COMPARE, Kind.AGE, Kind.DATE):
        return False
    in_turn = message.has(Kind.RETURN, Kind.THEN, Kind.IN_TURN) or any(rate.number < 0 for rate in rates)
    return in_turn and all(term.time == len(rates) for term in message.every(Kind.DURATION))


def _own_year(rate: Phrase) -> Phrase | None:
    when = rate.when
    return when if when and when.kind is Kind.NTH and when.label in (Kind.IN, Kind.FOR) else None


def _place_by_name(quotes: Quotes, years: list[Phrase]) -> None:
    """As in "4% in year 1 and 6% in year 2"."""
    for (_, quote), year in zip(quotes, years, strict=True):
        quote.begins = year.time - 1 / year.unit
    use(*years)
    quotes.sort(key=lambda item: item[1].begins)
    if any(quote.begins != position for position, (_, quote) in enumerate(quotes)):
        raise Doubt(
            "Which rate holds in each year? Give me one for every year, or say “5% for 3 years, then 6%”."
        )
