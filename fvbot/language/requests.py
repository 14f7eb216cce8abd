"""Turns drafts into a request within the limits: one plan, or a comparison of like with like."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from fvbot.defaults import Defaults
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import MAX_YEARS, NOW, ONE, YEARLY, Lump, Measure
from fvbot.finance.requests import Compare, Solve, Unknown
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT
from fvbot.language.conventions import Completed, complete
from fvbot.language.doubt import Doubt, Unreadable
from fvbot.language.draft import Ask, Draft
from fvbot.language.followups import has_money
from fvbot.language.formulas.limits import MAX_LISTED

_MAX_RATE = Decimal(10_000)
_MAX_FREQUENCY = 525_600


@exact
def to_request(drafts: Sequence[Draft], defaults: Defaults) -> Completed:
    for draft in drafts:
        require_within_limits(draft)
    if len(drafts) == 1:
        return complete(drafts[0], defaults)
    if not any(has_money(draft) or draft.years for draft in drafts) and all(draft.rates for draft in drafts):
        return _rates_alone(drafts, defaults)
    completed = [complete(draft, defaults) for draft in _from_one_age(drafts)]
    options = list(dict.fromkeys(each.request for each in completed))
    used = frozenset().union(*(each.defaults_used for each in completed))
    if len(options) == 1:
        return Completed(options[0], used)
    solves = [option for option in options if isinstance(option, Solve)]
    if len(solves) < len(options):
        raise Doubt("That is a comparison inside a comparison. Ask for one at a time.")
    if all(
        solve.plan.is_loan and solve.unknown is not Unknown.START and not solve.report for solve in solves
    ) and drafts[0].asked not in (Ask.PAYMENT, Ask.TERM, Ask.RATE):
        solves = [replace(solve, report=Measure.INTEREST) for solve in solves]
    if len({(solve.report or solve.unknown, solve.plan.is_loan) for solve in solves}) > 1:
        raise Doubt("Those options leave out different things, so I can't compare them. Give each in full.")
    return Completed(Compare(tuple(solves)), used)


def _rates_alone(drafts: Sequence[Draft], defaults: Defaults) -> Completed:
    """With no sum and no term, rates are compared by what 1 earns in a year."""
    units = [
        replace(draft, start=ONE, years=YEARLY, asked=None, converting=False, product=None)
        for draft in drafts
    ]
    if any(draft.is_loan for draft in drafts):
        return complete(replace(drafts[0], converting=False), defaults)
    requests = [complete(unit, Defaults()).request for unit in units]
    solves = [replace(r, plan=replace(r.plan, relative=True)) for r in requests if isinstance(r, Solve)]
    return Completed(Compare(tuple(solves)), frozenset())


def _from_one_age(drafts: Sequence[Draft]) -> Iterator[Draft]:
    """Starting at 25 or at 35 are two plans for a 25-year-old, one of which waits."""
    youngest = min((draft.age for draft in drafts if draft.age is not None), default=None)
    for draft in drafts:
        wait = NOW if youngest is None or draft.age is None else draft.age - youngest
        if not wait or draft.years is None or draft.lumps or draft.pauses or draft.rates[1:] or draft.is_loan:
            yield draft
            continue
        flows = [
            replace(f, begins=f.begins + wait, ends=None if f.ends is None else f.ends + wait)
            for f in draft.flows
        ]
        lumps = [Lump(draft.start, wait)] if draft.start else []
        yield replace(draft, age=youngest, years=draft.years + wait, flows=flows, lumps=lumps, start=None)


def require_within_limits(draft: Draft) -> None:
    flows = draft.flows
    sums = [
        draft.start,
        draft.target,
        draft.interest,
        draft.down,
        draft.multiple,
        *(lump.amount for lump in draft.lumps),
    ]
    sums += [amount for flow in flows for amount in (flow.amount, flow.step_by)]
    if any(amount and abs(amount) > MAX_AMOUNT for amount in sums):
        raise Unreadable("That is past my limit of 10^18 on amounts.")
    times: list[Fraction | None] = [
        draft.years,
        draft.checkpoint,
        draft.age,
        draft.end_age,
        *(lump.at for lump in draft.lumps),
    ]
    times += [
        time
        for flow in flows
        for time in (flow.begins, flow.ends, Fraction(flow.count or 0) / (flow.frequency or 12))
    ]
    times += [*(quote.begins for quote in draft.rates), *(pause.ends for pause in draft.pauses)]
    frequencies = [*(flow.frequency for flow in flows), draft.compounding, draft.rate_per]
    frequencies += [often for quote in draft.rates for often in (quote.per, quote.compounding)]
    times += [1 / often for often in frequencies if isinstance(often, Fraction) and often]
    if any(time and time > MAX_YEARS for time in times):
        raise Unreadable(f"That is past my limit of {MAX_YEARS:,} years.")
    if len(draft.lumps) + len(flows) > MAX_LISTED or len(draft.rates) > MAX_LISTED:
        raise Unreadable(f"That is past my limit of {MAX_LISTED} listed cash flows.")
    if any(isinstance(often, Fraction) and not 0 < often <= _MAX_FREQUENCY for often in frequencies):
        raise Unreadable("That is past my limit on frequencies: at most once a minute.")
    shares = [draft.fee, draft.tax, draft.tax_later, draft.down_share]
    if any(share is not None and not 0 <= share <= 1 for share in shares):
        raise Unreadable("A fee, a tax or a down payment must be between 0% and 100%.")
    rises = [draft.inflation, *(flow.step_up for flow in flows)]
    if any(rise is not None and rise <= -1 for rise in rises):
        raise Unreadable("Prices and payments cannot fall by 100% or more in a year.")
    quotes = [*draft.rates, *([draft.debt] if draft.debt else [])]
    if any(rate and abs(rate) > _MAX_RATE for rate in (*rises, *(quote.value for quote in quotes))):
        raise Unreadable("That is past my limit of 1,000,000% on rates.")
