"""Questions close to one that was asked, to offer beside its answer."""

from dataclasses import replace
from decimal import Decimal

from fvbot.finance.plan import MAX_YEARS, Plan
from fvbot.finance.requests import Solve, Unknown

_POINT = Decimal("0.01")


def nearby(request: Solve) -> list[Solve]:
    return [replace(request, plan=plan) for plan in (*_at_other_rates(request), *_for_other_terms(request))]


def _at_other_rates(request: Solve) -> list[Plan]:
    plan = request.plan
    if request.unknown is Unknown.RATE or len(plan.rates) > 1:
        return []
    rates = (plan.rate.yearly - _POINT, plan.rate.yearly + _POINT)
    return [replace(plan, rates=(replace(plan.rate, yearly=rate),)) for rate in rates if rate > 0]


def _for_other_terms(request: Solve) -> list[Plan]:
    plan = request.plan
    has_dates = plan.lumps or request.at
    if request.unknown is Unknown.TERM or plan.forever or has_dates:
        return []
    step = 5 if plan.years >= 10 else 1
    terms = (plan.years - step, plan.years + step)
    return [replace(plan, years=years) for years in terms if 0 < years <= MAX_YEARS]
