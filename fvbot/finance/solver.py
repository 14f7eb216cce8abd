"""Finds the one unknown in a plan, or the reason that there is none."""

import math
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from fvbot.finance.arithmetic import exact, first_root, to_decimal
from fvbot.finance.plan import (
    HALF_CENT,
    MAX_YEARS,
    NOW,
    ONE,
    YEARLY,
    ZERO,
    Measure,
    Method,
    Plan,
    Stream,
    Target,
)
from fvbot.finance.rates import growth, nominal, periods_a_year, takes_everything
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.results import NoSolution, Position, Reason, Solved
from fvbot.finance.schedule import after_tax, measure, periods, position, positions, price_level

_INSTANT = Decimal("1e-20")
_FLAT = Decimal("1e-9")
_REMEDY_YEARS = Fraction(10)
_RATES = [Decimal(text) for text in ["0", "0.04", "0.08", "0.15", "0.3", "1", "3", "10", "100"]]
_RATES += [Decimal(10) ** power for power in (4, 8, 16, 32, 64)]
_LOSSES = [ZERO, Decimal("0.01"), Decimal("0.1"), *(1 - Decimal(2) ** -power for power in (1, 3, 10, 30, 80))]
_MILESTONES = [Fraction(years) for years in (1, 2, 5, 10, 15, 20, 30, 40, 60, 100, 200, 500, 750, MAX_YEARS)]


@exact
def solve(request: Solve) -> Solved | NoSolution:
    result = _attempt(request)
    if isinstance(result, Solved):
        return result
    tried = (_attempt(nearby) for nearby in _nearby(request, result))
    return NoSolution(request, result, tuple(remedy for remedy in tried if isinstance(remedy, Solved)))


def fill(request: Solve, value: Decimal) -> Plan:
    """The request's plan with `value` in the place of the unknown. Money is given as a size."""
    plan = request.plan
    match request.unknown:
        case Unknown.START:
            return replace(plan, start=-value if plan.is_loan else value)
        case Unknown.PAYMENT:
            streams = list(plan.streams)
            streams[request.stream] = replace(
                streams[request.stream], amount=value * streams[request.stream].amount
            )
            return replace(plan, streams=tuple(streams))
        case Unknown.RATE:
            return replace(plan, rates=(replace(plan.rate, yearly=value), *plan.rates[1:]))
        case Unknown.TERM:
            return replace(plan, years=Fraction(value))
        case Unknown.END:
            return plan


def until(plan: Plan, at: Fraction) -> Plan:
    """The plan stopped early, as when asking what is owed part of the way through a loan."""
    return replace(plan, years=min(at, plan.years), target=None)


def drawdown_begins(plan: Plan) -> Fraction:
    """When a term is counted from: the first withdrawal, in a plan that saves first and then spends."""
    if not _falls(plan):
        return NOW
    return min((stream.begins for stream in plan.streams if stream.amount < 0), default=NOW)


def _attempt(request: Solve) -> Solved | Reason:
    given = request.plan
    if any(takes_everything(rate.yearly - given.fee, rate.compounding) for rate in given.rates):
        return Reason.TOTAL_LOSS
    value = _FINDERS[request.unknown](request)
    if isinstance(value, Reason):
        return value
    plan = fill(request, value)
    *path, end = positions(plan)
    if request.unknown is Unknown.END:
        path.append(end)
    if plan.is_loan and any(at.balance > _last_payment(plan) for at in path):
        return Reason.PAID_OFF
    if (
        not plan.is_loan
        and request.unknown is not Unknown.RATE
        and any(at.balance < -HALF_CENT for at in path)
    ):
        return Reason.RUNS_OUT if plan.withdraws else Reason.TOTAL_LOSS
    if value and request.unknown is not Unknown.TERM and _target(plan).measure is Measure.BALANCE:
        # Vast growth magnifies the last digit of the value, but the balance is known: it was solved for.
        end = replace(end, balance=_target(plan).amount)
    if plan.is_loan and request.unknown is Unknown.TERM and not _target(plan).amount:
        end = on_the_next_date(plan) or end
    if plan.is_loan and end.balance > 0:
        end = replace(end, balance=ZERO, paid_in=end.paid_in - end.balance)
    return Solved(request, plan, end, _headline(request, plan, end, value))


def on_the_next_date(plan: Plan) -> Position | None:
    """A loan's last, smaller payment is made on the usual date, so interest runs until then."""
    running = [stream for stream in plan.streams if stream.ends is None and stream.begins < plan.years]
    if not running or any(lump.at == plan.years for lump in plan.lumps):
        return None
    dates = [s.begins + math.ceil(round(periods(plan, s), 9)) / s.frequency for s in running]
    if len(set(dates)) > 1 or len({s.frequency for s in running}) > 1 or any(s.at_start for s in running):
        return None
    end = position(replace(plan, years=dates[0], lumps=tuple(x for x in plan.lumps if x.at < plan.years)))
    return replace(end, at=plan.years) if end.balance >= 0 else None


def _last_payment(plan: Plan) -> Decimal:
    """How far a loan may seem overpaid, since its last payment is simply smaller."""
    return max([HALF_CENT, *(flow.amount for flow in plan.streams), *(flow.amount for flow in plan.lumps)])


def _headline(request: Solve, plan: Plan, end: Position, value: Decimal) -> Decimal:
    if request.report:
        figure = measure(plan, position(until(plan, request.at)) if request.at else end, request.report)
        return abs(figure) if request.report is Measure.BALANCE else figure
    match request.unknown:
        case Unknown.END:
            return abs(end.balance)
        case Unknown.START:
            return value + plan.down_payment
        case Unknown.TERM:
            return value - to_decimal(drawdown_begins(plan))
    return value


def _target(plan: Plan) -> Target:
    return plan.target or Target(ZERO)


def _excess(plan: Plan, at: Position) -> Decimal:
    return measure(plan, at, _target(plan).measure) - _target(plan).amount


def _miss(request: Solve) -> Callable[[Decimal], Decimal]:
    def miss(value: Decimal) -> Decimal:
        plan = fill(request, value)
        return _excess(plan, position(plan))

    return miss


def _money(request: Solve) -> Decimal | Reason:
    miss, plan = _miss(request), request.plan
    without = miss(ZERO)
    step = max(abs(without), ONE)
    slope = (miss(step) - without) / step
    if not slope:
        return Reason.NO_EFFECT
    size = -without / slope
    if size < 0:
        adds = request.unknown is Unknown.START or plan.streams[request.stream].amount > 0
        if without > 0 and adds and not plan.is_loan:
            return ZERO
        return Reason.PAID_OFF if plan.is_loan and without > 0 else Reason.NEVER_REACHED
    # The miss is a straight line in the sum, unless tax stops at zero and bends it.
    if plan.tax:
        root = first_root(miss, [ZERO, *(size * 2**power / 2 for power in range(13))])
        return Reason.NEVER_REACHED if root is None else root
    return size


def _rate(request: Solve) -> Decimal | Reason:
    plan, miss = request.plan, _miss(request)
    if not plan.years:
        return Reason.NO_EFFECT
    if (ratio := _plain_ratio(plan)) and plan.rate.compounding is not Method.SIMPLE:
        yearly_growth = ratio ** to_decimal(1 / plan.years)
        if -40 < yearly_growth.adjusted() < 64:
            return nominal(yearly_growth, plan.rate.compounding) + plan.fee
    if miss(plan.fee) == miss(plan.fee + 1):
        return Reason.NO_EFFECT
    floor = to_decimal(periods_a_year(plan.rate.compounding) or Fraction(365))
    gains = [rate for rate in _RATES if rate <= 10**4 or plan.rate.compounding is not Method.CONTINUOUS]
    for probes in (gains, [-loss * floor for loss in _LOSSES]):
        root = first_root(miss, (plan.fee + probe for probe in probes))
        if root is not None:
            return root
    return Reason.NO_RATE


def _plain_ratio(plan: Plan) -> Decimal | None:
    """How many times a lone sum must multiply, where the plan is no more than that."""
    target = _target(plan)
    if plan.streams or plan.lumps or plan.tax or plan.rates[1:] or target.measure is not Measure.BALANCE:
        return None
    return target.amount / plan.start if target.amount * plan.start > 0 else None


def _falls(plan: Plan) -> bool:
    """Whether the question is when the balance comes down to its target, not up to it."""
    target = _target(plan)
    if plan.is_loan and not target.amount:
        return False
    if target.measure not in (Measure.BALANCE, Measure.TODAYS_MONEY) or target.amount > plan.start:
        return False
    yearly = growth(plan.rate.yearly - plan.fee, plan.rate.compounding, YEARLY)
    loses = yearly < (price_level(plan, YEARLY) if target.measure is Measure.TODAYS_MONEY else 1)
    return plan.is_loan or plan.withdraws or loses


def _term(request: Solve) -> Decimal | Reason:
    plan, miss = request.plan, _miss(request)
    sign = -1 if _falls(plan) else 1
    since = drawdown_begins(plan)
    if sign * miss(to_decimal(since)) >= 0:
        return to_decimal(since)
    if term := _level_term(plan):
        return term
    changes = {since, *(lump.at for lump in plan.lumps), *(rate.begins for rate in plan.rates)}
    changes.update(time for stream in plan.streams for time in (stream.begins, stream.ends) if time)
    changes.update(pause.ends for pause in plan.pauses)
    marks, settled = changes.union(_MILESTONES), max(changes)
    # One walk finds the first stretch in which the target is passed; most plans end within a lifetime.
    # The second looks at each year too, for a balance that peaks just above the target and falls back.
    for horizon, years in ((Fraction(100), 0), (Fraction(MAX_YEARS), 100)):
        marks.update(map(Fraction, range(years)))
        path = positions(
            replace(plan, years=horizon + 1), (time for time in marks if since <= time <= horizon)
        )
        gaps = [sign * _excess(replace(plan, years=horizon + 1), after_tax(plan, at)) for at in path]
        passed = next((i for i, gap in enumerate(gaps) if gap >= 0), len(gaps))
        # Where payments just match the interest, centuries of growth would turn rounding into a root.
        later = [gap for at, gap in zip(path[:passed], gaps, strict=False) if at.at > settled]
        if any(abs(after - before) < _INSTANT for before, after in pairwise(later)):
            return _never(plan)
        if passed < len(gaps):
            times = [to_decimal(at.at) for at in path[max(passed - 2, 0) : passed + 2]]
            # A one-off payment can jump the target, so each mark is tried just before it too.
            probes = [times[0], *(t - lead for t in times[1:] for lead in (_INSTANT, ZERO))]
            root = first_root(miss, probes)
            if root is not None:
                return next((t for t in times if abs(t - root) <= _INSTANT), root)
    return Reason.TOO_LONG if _closes(gaps) else _never(plan)


def _level_term(plan: Plan) -> Decimal | None:
    """The term in closed form, where nothing about the plan changes and it does end."""
    target, rate = _target(plan), plan.rate
    if plan.lumps or plan.tax or plan.pauses or plan.rates[1:] or target.measure is not Measure.BALANCE:
        return None
    if any(each.begins or each.ends is not None or each.step_up or each.step_by for each in plan.streams):
        return None
    yearly = growth(rate.yearly - plan.fee, rate.compounding, YEARLY)
    if rate.compounding is Method.SIMPLE or abs(yearly - 1) < _FLAT:
        return None
    # Add the sum whose interest would equal the payments, and the balance grows as a lone sum does.
    capital = ZERO
    for stream in plan.streams:
        each = growth(rate.yearly - plan.fee, rate.compounding, 1 / stream.frequency)
        capital += stream.amount * (each if stream.at_start else 1) / (each - 1)
    start, end = plan.start + capital, target.amount + capital
    if min(abs(start), abs(end)) < HALF_CENT or start * end < 0:
        return None
    term = (end / start).ln() / yearly.ln()
    if not _INSTANT < term < MAX_YEARS:
        return None
    return Decimal(round(term)) if abs(term - round(term)) <= _INSTANT else term


def _closes(gaps: list[Decimal]) -> bool:
    """Whether a gap below zero would close in the end. Gains that shrink add up to a limit."""
    first, second, last = ([gaps[0]] * 2 + gaps)[-3:]
    earlier, later = second - first, last - second
    return later > 0 and (later >= earlier or last + later**2 / (earlier - later) > HALF_CENT)


def _never(plan: Plan) -> Reason:
    if _falls(plan) and plan.withdraws:
        return Reason.NEVER_RUNS_OUT
    return Reason.NEVER_REPAID if plan.is_loan else Reason.NEVER_REACHED


_FINDERS: dict[Unknown, Callable[[Solve], Decimal | Reason]] = {
    Unknown.END: lambda request: ZERO,
    Unknown.START: _money,
    Unknown.PAYMENT: _money,
    Unknown.RATE: _rate,
    Unknown.TERM: _term,
}


def _nearby(request: Solve, reason: Reason) -> list[Solve]:
    """Questions whose answers show what would make the plan work."""
    plan = request.plan
    if reason in (Reason.RUNS_OUT, Reason.PAID_OFF) and request.unknown is Unknown.END:
        spent = replace(plan, target=Target(ZERO))
        return [
            Solve(replace(spent, years=NOW), Unknown.TERM),
            *([_ask_payment(spent)] if plan.streams else []),
        ]
    if reason is Reason.NEVER_RUNS_OUT and plan.streams:
        return [_ask_payment(replace(plan, years=drawdown_begins(plan) + 3 * _REMEDY_YEARS))]
    if (
        reason in (Reason.NEVER_REPAID, Reason.NEVER_REACHED, Reason.TOO_LONG)
        and request.unknown is Unknown.TERM
    ):
        return [] if plan.relative else [_ask_payment(replace(plan, years=_REMEDY_YEARS))]
    if reason is Reason.NEVER_REACHED and request.unknown is Unknown.PAYMENT and not plan.forever:
        others = plan.streams[: request.stream] + plan.streams[request.stream + 1 :]
        return [Solve(replace(plan, streams=others, target=None))]
    return []


def _ask_payment(plan: Plan) -> Solve:
    """The same plan with its last regular payment unknown, or with a new monthly one."""
    *others, last = plan.streams or (Stream(ONE),)
    asked = replace(last, amount=ONE.copy_sign(last.amount))
    return Solve(replace(plan, streams=(*others, asked)), Unknown.PAYMENT, stream=len(others))
