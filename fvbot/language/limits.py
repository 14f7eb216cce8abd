"""The largest question that the bot takes on."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import MAX_YEARS, MONTHLY
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT
from fvbot.language.doubt import Unreadable
from fvbot.language.draft import Draft
from fvbot.language.formulas.limits import MAX_LISTED

MAX_LENGTH = 4096
_MAX_RATE = Decimal(10_000)
_MAX_FREQUENCY = 525_600


def require_within_limits(draft: Draft) -> None:
    if any(amount and abs(amount) > MAX_AMOUNT for amount in _amounts(draft)):
        raise Unreadable("That is past my limit of 10^18 on amounts.")
    if any(time and time > MAX_YEARS for time in _times(draft)):
        raise Unreadable(f"That is past my limit of {MAX_YEARS:,} years.")
    if len(draft.lumps) + len(draft.flows) > MAX_LISTED or len(draft.rates) > MAX_LISTED:
        raise Unreadable(f"That is past my limit of {MAX_LISTED} listed cash flows.")
    if any(not 0 < frequency <= _MAX_FREQUENCY for frequency in _frequencies(draft)):
        raise Unreadable("That is past my limit on frequencies: at most once a minute.")
    _require_percentages_within_limits(draft)


def _require_percentages_within_limits(draft: Draft) -> None:
    shares = (draft.fee, draft.tax, draft.tax_later, draft.down_share)
    if any(share is not None and not 0 <= share <= 1 for share in shares):
        raise Unreadable("A fee, a tax or a down payment must be between 0% and 100%.")
    rises = (draft.inflation, *(flow.step_up for flow in draft.flows))
    if any(rise is not None and rise <= -1 for rise in rises):
        raise Unreadable("Prices and payments cannot fall by 100% or more in a year.")
    rates = (quote.value for quote in (*draft.rates, draft.debt) if quote)
    if any(rate and abs(rate) > _MAX_RATE for rate in (*rises, *rates)):
        raise Unreadable("That is past my limit of 1,000,000% on rates.")


def _amounts(draft: Draft) -> Iterator[Decimal | None]:
    yield from (draft.start, draft.target, draft.interest, draft.down, draft.multiple)
    yield from (lump.amount for lump in draft.lumps)
    for flow in draft.flows:
        yield from (flow.amount, flow.step_by)


def _times(draft: Draft) -> Iterator[Fraction | None]:
    yield from (draft.years, draft.checkpoint, draft.age, draft.end_age)
    yield from (lump.at for lump in draft.lumps)
    yield from (quote.begins for quote in draft.rates)
    yield from (pause.ends for pause in draft.pauses)
    yield from (1 / frequency for frequency in _frequencies(draft) if frequency)
    for flow in draft.flows:
        yield from (flow.begins, flow.ends, (flow.count or 0) / (flow.frequency or MONTHLY))


def _frequencies(draft: Draft) -> list[Fraction]:
    said = [draft.compounding, draft.rate_per, *(flow.frequency for flow in draft.flows)]
    said += [often for quote in draft.rates for often in (quote.per, quote.compounding)]
    return [often for often in said if isinstance(often, Fraction)]
