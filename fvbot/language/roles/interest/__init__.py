"""Turns the labelled percentages into rates, fees, tax and inflation."""

from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.plan import YEARLY
from fvbot.finance.rates import growth
from fvbot.language.draft import Draft, Quote
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.interest import compounding, movements, tax
from fvbot.language.roles.timeline import Quotes


def read(message: Message, draft: Draft, earlier: Draft | None) -> Quotes:
    movements.settle(message, draft, earlier)
    if draft.roth:
        tax.label_timed_rates(message)
    quotes: Quotes = []
    for percent in message.every(Kind.PERCENT):
        if percent.label in (None, Kind.RATE):
            _add_rate(message, quotes, percent)
            use(percent)
        elif _take(message, draft, percent):
            use(percent)
    tax.put_now_first(message, draft)
    compounding.read(message, draft, quotes)
    return quotes


def _take(message: Message, draft: Draft, percent: Phrase) -> bool:
    """Whether a percentage that is not a rate of interest found its place."""
    yearly = percent.number * to_decimal(percent.per.time if percent.per else YEARLY)
    match percent.label:
        case Kind.FEE:
            draft.fee = (draft.fee or 0) + yearly
        case Kind.INFLATION if draft.inflation in (None, percent.number):
            draft.inflation = growth(yearly, percent.per.time, YEARLY) - 1 if percent.per else yearly
        case Kind.TAX:
            return tax.take(message, draft, percent)
        case Kind.DOWN if draft.is_loan and draft.down_share is None:
            draft.down_share = percent.number
        case _:
            return False
    return True


def _add_rate(message: Message, quotes: Quotes, percent: Phrase) -> None:
    per = percent.per.time if percent.per else YEARLY
    if quotes and quotes[-1][1].per == per:
        previous, quote = quotes[-1]
        if _is_margin(message, percent, previous):
            quote.value += percent.number
            return
        if quote.value == percent.number and _is_restated(message, percent, previous):
            return
    maybe_per = Kind.FREQUENCY in percent.cues
    quotes.append((percent, Quote(percent.number, per, per_said=bool(percent.per), maybe_per=maybe_per)))


def _is_margin(message: Message, percent: Phrase, base: Phrase) -> bool:
    """As in "4% plus 1%"."""
    added = bool(message.at(percent, -1, Kind.PLUS)) and not message.at(percent, -2, Kind.COMMA)
    return added and percent.index - base.index <= 4


def _is_restated(message: Message, percent: Phrase, previous: Phrase) -> bool:
    """The same figure in a later sentence, with no time of its own and no choice on offer."""
    return percent.sentence != previous.sentence and not percent.when and not message.has(Kind.OR)
