"""A plan as a list of clauses: its money, rates, times, costs and goal."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from fvbot.finance.plan import NOW, Measure, Plan, Product, Target, Taxed
from fvbot.finance.requests import Solve, Unknown
from fvbot.replies import words
from fvbot.replies.restate import money, rates
from fvbot.replies.style import Style

PLACES = {
    Product.SAVINGS: "in a savings account",
    Product.BONDS: "in bonds",
    Product.STOCKS: "in stocks",
    Product.PENSION: "in a pension",
    Product.CRYPTO: "in crypto",
}
_MULTIPLES = {Decimal(2): "to double", Decimal(3): "to triple", Decimal("0.5"): "to halve"}
_TAXED = {
    Taxed.YEARLY: "on the interest each year",
    Taxed.GAIN: "on the gain at the end",
    Taxed.WHOLE: "on everything at the end",
}


def clauses(request: Solve, style: Style, phased: bool = False) -> list[str]:
    """Each stands by itself, so that the options of a comparison can share some."""
    plan, start = request.plan, []
    if phased and _can_only_wait(plan):
        # The start is a clause of its own, so that it can be all that sets an option apart.
        stream = plan.streams[0]
        start = [f"starting in {words.span(stream.begins, style)}" if stream.begins else "starting now"]
        request = replace(request, plan=replace(plan, streams=(replace(stream, begins=NOW),)))
    return [
        *money.clauses(request, style),
        *([PLACES[plan.product]] if plan.product in PLACES else []),
        *rates.clauses(request, style),
        *_times(request, style, phased),
        *start,
        *_costs(plan, style),
        *_goal(request, style),
    ]


def has_phases(plan: Plan) -> bool:
    return _has_events(plan) or any(stream.begins or stream.ends is not None for stream in plan.streams)


def _has_events(plan: Plan) -> bool:
    return bool(plan.lumps or plan.pauses or plan.rates[1:])


def _can_only_wait(plan: Plan) -> bool:
    """Whether a late start to its one payment is the only phase that it might have."""
    return len(plan.streams) == 1 and plan.streams[0].ends is None and not _has_events(plan)


def _times(request: Solve, style: Style, phased: bool) -> Iterator[str]:
    plan = request.plan
    if plan.forever:
        yield "for ever"
    elif request.unknown is not Unknown.TERM:
        yield f"for {words.span(plan.years, style)}" + (" in all" if phased or has_phases(plan) else "")
    if plan.age is not None:
        yield f"now aged {style.count(plan.age, 4)}"


def _costs(plan: Plan, style: Style) -> Iterator[str]:
    if plan.fee:
        yield f"with a {style.percent(plan.fee)} yearly fee"
    if plan.tax:
        yield f"with {style.percent(plan.tax.rate)} tax {_TAXED[plan.tax.on]}"
    if plan.inflation:
        yield f"with {style.percent(plan.inflation)} inflation"
        if any(stream.amount < 0 and not stream.step_up for stream in plan.streams):
            yield "level withdrawals"


def _goal(request: Solve, style: Style) -> Iterator[str]:
    plan, target = request.plan, request.plan.target
    if request.report is Measure.TODAYS_MONEY:
        yield "in today's money"
    if not target or plan.forever:
        return
    # That a loan or a pot ends at zero goes without saying.
    if target.amount or not (plan.is_loan or plan.withdraws):
        yield _target(plan, target, style)


def _target(plan: Plan, target: Target, style: Style) -> str:
    amount = money.size(target.amount, style)
    if target.measure is Measure.INTEREST:
        return f"with interest of {amount}"
    if plan.is_loan:
        return f"with a balloon of {amount}" if plan.streams else f"growing to {amount}"
    if plan.age is not None and target.amount < 1000 and not target.amount % 1:
        # Beside an age, "to reach 100" would be another.
        amount = style.with_symbol(style.number(target.amount, 2))
    multiple = _MULTIPLES.get(target.amount) or f"to grow {style.count(target.amount, 10)} times"
    goal = multiple if plan.relative else f"to reach {amount}"
    return goal + (" in today's money" if target.measure is Measure.TODAYS_MONEY else "")
