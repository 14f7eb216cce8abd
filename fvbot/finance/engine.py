"""Runs a request: one plan, a comparison of several, or a conversion of a rate."""

from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from fvbot.finance.arithmetic import exact, to_decimal
from fvbot.finance.plan import NOW, YEARLY, ZERO, Measure, Plan, Target, Tax, Taxed
from fvbot.finance.rates import growth, nominal
from fvbot.finance.requests import (
    Compare,
    Convert,
    Overpay,
    RepayOrInvest,
    RothOrTraditional,
    Saving,
    Solve,
    Unknown,
)
from fvbot.finance.results import Compared, Converted, NoSolution, Result, Solved
from fvbot.finance.schedule import measure
from fvbot.finance.solver import solve

Comparison = Compare | RothOrTraditional | RepayOrInvest | Overpay


@exact
def run(request: Solve | Comparison | Convert) -> Result:
    match request:
        case Solve():
            return solve(request)
        case Convert():
            yearly = growth(request.rate.yearly, request.rate.compounding, YEARLY) / (
                1 + (request.inflation or ZERO)
            )
            return Converted(request, nominal(yearly, request.to) / to_decimal(request.per))
        case Compare():
            return _compare(request, request.options)
        case RothOrTraditional():
            return _roth(request)
        case RepayOrInvest():
            return _repay(request)
        case Overpay():
            return _overpay(request)


def more_is_better(request: Solve) -> bool:
    plan = request.plan
    if request.report:
        return not plan.is_loan and request.report not in (Measure.PAID_IN, Measure.FEE_COST)
    match request.unknown:
        case Unknown.END:
            return not plan.is_loan
        case Unknown.START:
            return plan.is_loan
        case Unknown.PAYMENT:
            return plan.streams[request.stream].amount < 0
        case Unknown.TERM:
            return plan.withdraws and not plan.is_loan
        case Unknown.RATE:
            return False


def _compare(request: Comparison, options: Iterable[Solve]) -> Compared | NoSolution:
    solved = []
    for option in options:
        result = solve(option)
        if isinstance(result, NoSolution):
            return result
        solved.append(result)
    ranking = sorted(
        range(len(solved)), key=lambda i: solved[i].value, reverse=more_is_better(solved[0].request)
    )
    return Compared(
        request, tuple(solved), tuple(ranking), abs(solved[ranking[0]].value - solved[ranking[1]].value)
    )


def _roth(request: RothOrTraditional) -> Compared | NoSolution:
    roth = _scaled(request.plan, 1 - request.tax_now)
    traditional = replace(request.plan, tax=Tax(request.tax_later, Taxed.WHOLE))
    result = _compare(request, [Solve(roth), Solve(traditional)])
    return replace(result, break_even=request.tax_now) if isinstance(result, Compared) else result


def _scaled(plan: Plan, share: Decimal) -> Plan:
    return replace(
        plan,
        start=plan.start * share,
        streams=tuple(replace(s, amount=s.amount * share, step_by=s.step_by * share) for s in plan.streams),
        lumps=tuple(replace(lump, amount=lump.amount * share) for lump in plan.lumps),
    )


def _repay(request: RepayOrInvest) -> Compared | NoSolution:
    """Money put against a debt earns the debt's rate, with no fee and no tax."""
    plan = request.plan
    result = _compare(request, [Solve(replace(plan, rates=(request.debt,), fee=ZERO, tax=None)), Solve(plan)])
    if isinstance(result, NoSolution):
        return result
    tie = solve(
        Solve(replace(plan, rates=plan.rates[:1], target=Target(result.options[0].value)), Unknown.RATE)
    )
    return replace(result, break_even=tie.value if isinstance(tie, Solved) else None)


def _overpay(request: Overpay) -> Compared | NoSolution:
    agreed = solve(replace(request.loan, report=Measure.INTEREST))
    if isinstance(agreed, NoSolution):
        return agreed
    plan = agreed.plan
    extra = replace(plan, years=NOW, streams=plan.streams + request.streams, lumps=plan.lumps + request.lumps)
    faster = solve(Solve(extra, Unknown.TERM, Measure.INTEREST))
    if isinstance(faster, NoSolution):
        return faster
    values = {
        Saving.INTEREST: agreed.value - measure(faster.plan, faster.end, Measure.INTEREST),
        Saving.TIME: to_decimal(plan.years - faster.plan.years),
        Saving.NEW_TERM: to_decimal(faster.plan.years),
    }
    return Compared(request, (agreed, faster), (1, 0), values[request.report])
