"""How a rate compounds where that was not said, and what a rate is to be converted into."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.plan import YEARLY, Compounding, Method, Rate, Stream
from fvbot.finance.requests import Convert
from fvbot.language.doubt import Missing
from fvbot.language.draft import Draft, Quote, Slot


def compounding_of(draft: Draft, saved: Compounding | None) -> Compounding | None:
    compounding = draft.compounding or saved
    # Interest that is taken as it is paid never compounds anyway.
    return None if draft.forever and compounding is Method.SIMPLE else compounding


def usual_compounding(streams: Sequence[Stream]) -> Fraction:
    """Yearly for a lump sum; with regular payments, the first one's frequency."""
    return streams[0].frequency if streams else YEARLY


def as_rate(quote: Quote, compounding: Compounding | None, usual: Compounding) -> Rate:
    stated = quote.compounding or compounding
    if quote.per != YEARLY and stated in (None, Method.EFFECTIVE):
        # "1% a month" compounds monthly, and is already effective for its month.
        stated = quote.per
    return Rate(quote.value * to_decimal(quote.per), stated or usual, quote.begins, quote.per)


def conversion(draft: Draft) -> Convert:
    quote = draft.rates[0]
    rate = as_rate(quote, None, YEARLY)
    bare = not quote.compounding and quote.per == YEARLY
    if (per := draft.rate_per or YEARLY) != YEARLY:
        # A bare yearly rate is nominal, so its monthly rate is a twelfth of it.
        return Convert(replace(rate, compounding=per) if bare else rate, per, per, draft.inflation)
    if bare and draft.inflation is None and draft.compounding in (None, Method.EFFECTIVE):
        raise Missing(Slot.COMPOUNDING)
    if draft.compounding is None and draft.nominal_wanted:
        if rate.quoted == YEARLY:
            raise Missing(Slot.COMPOUNDING)
        return Convert(rate, rate.quoted, YEARLY, draft.inflation)
    return Convert(rate, draft.compounding or Method.EFFECTIVE, YEARLY, draft.inflation)
