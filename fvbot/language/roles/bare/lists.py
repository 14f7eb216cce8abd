"""Gives each sum of a plain list its year, as in "yearly deposits: 900, 0, 1500"."""

from decimal import Decimal

from fvbot.finance.plan import YEARLY
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

_FEWEST = 3


def read(message: Message) -> None:
    sums = _run(message)
    if len(sums) < _FEWEST or message.has(Kind.NTH, Kind.COMPARE, Kind.VERSUS, Kind.OR):
        return
    cue = message.before(sums[0], Kind.FREQUENCY, Kind.IN_TURN, past=(Kind.PERCENT, Kind.STOP), reach=7)
    if not cue or (cue.kind is Kind.FREQUENCY and (cue.time != YEARLY or message.at(cue, -1, Kind.PERCENT))):
        return
    years = {amount: year for year, amount in enumerate(sums, 1)}
    message.arrange(part for phrase in message.phrases if phrase is not cue for part in _dated(phrase, years))


def _run(message: Message) -> list[Phrase]:
    """The longest run of sums with only commas between them."""
    runs: list[list[Phrase]] = [[]]
    for amount in message.every(Kind.AMOUNT):
        previous = message.prior(amount, Kind.AMOUNT, over=(Kind.COMMA, Kind.AND, Kind.STOP))
        if not previous or previous.index + 1 == amount.index:
            runs.append([])
        runs[-1].append(amount)
    return max(runs, key=len)


def _dated(phrase: Phrase, years: dict[Phrase, int]) -> list[Phrase]:
    if phrase not in years:
        return [phrase]
    at, year = phrase.start, years[phrase]
    return [
        Phrase(Kind.NTH, at, at, f"year {year}", Decimal(year), unit=YEARLY),
        Phrase(Kind.IS, at, at, ":"),
        phrase,
    ]
