"""Questions close to one that was asked, to offer beside its answer."""

from dataclasses import replace
from decimal import Decimal

from fvbot.finance.plan import MAX_YEARS
from fvbot.finance.requests import Solve, Unknown

_POINT = Decimal("0.01")


def nearby(request: Solve) -> list[Solve]:
    plan, plans = request.plan, []
    if request.unknown is not Unknown.RATE and len(plan.rates) == 1:
        rates = (plan.rate.yearly + step for step in (-_POINT, _POINT))
        plans += [replace(plan, rates=(replace(plan.rate, yearly=rate),)) for rate in rates if rate > 0]
    if request.unknown is not Unknown.TERM and not plan.forever and not plan.lumps and not request.at:
        step = 5 if plan.years >= 10 else 1
        plans += [
            replace(plan, years=years)
            for years in (plan.years - step, plan.years + step)
            if 0 < years <= MAX_YEARS
        ]
    return [replace(request, plan=other) for other in plans]
