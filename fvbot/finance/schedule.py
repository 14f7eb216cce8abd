"""Walks a plan through time. Every figure, table and chart is read from this one walk.

It steps from one change in the plan to the next and sums the payments between them in closed form, so
daily compounding costs no more than yearly.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from fvbot.finance.arithmetic import exact, to_decimal
from fvbot.finance.plan import NOW, YEARLY, ZERO, Measure, Method, Plan, Rate, Stream, Taxed
from fvbot.finance.rates import growth
from fvbot.finance.results import Position

# Below this the annuity formula cancels away its digits, and the start of its series is closer.
_TINY_RATE = Decimal("1e-20")


def position(plan: Plan) -> Position:
    """The end of the plan, after any tax that is due then."""
    return positions(plan, [plan.years])[0]


@exact
def positions(plan: Plan, times: Iterable[Fraction] | None = None) -> list[Position]:
    """The plan at each of `times`, in order; with none given, at each of its changes."""
    wanted = None if times is None else set(times)
    account = _Account(plan)
    found = [account.position(NOW)] if wanted is None or NOW in wanted else []
    for before, after in pairwise(sorted(_changes(plan).union(wanted or ()))):
        account.advance(before, after)
        if wanted is None or after in wanted:
            found.append(account.position(after))
    return found


@exact
def measure(plan: Plan, at: Position, what: Measure) -> Decimal:
    match what:
        case Measure.BALANCE:
            return at.balance
        case Measure.TODAYS_MONEY:
            return at.balance / price_level(plan, at.at)
        case Measure.INTEREST:
            return -at.growth if plan.counts_losses else at.growth
        case Measure.PAID_IN:
            return at.paid_in
        case Measure.FEE_COST:
            return positions(replace(plan, fee=ZERO), [at.at])[0].balance - at.balance
        case Measure.DRIFT:
            step_up = max((stream.step_up for stream in plan.streams), default=ZERO)
            return at.balance / growth(step_up, YEARLY, at.at) - plan.start


def price_level(plan: Plan, years: Fraction) -> Decimal:
    """What one unit of today's money has become in the plan's own figures."""
    return growth(ZERO if plan.real else plan.inflation or ZERO, YEARLY, years)


@exact
def payment(stream: Stream, index: int) -> Decimal:
    """The size of a stream's payment number `index`, counted from 0."""
    years = math.floor(index / stream.frequency)
    return stream.amount * growth(stream.step_up, YEARLY, Fraction(years)) + stream.step_by * years


def periods(plan: Plan, stream: Stream) -> Fraction:
    """How many periods a stream runs for. The last may be a part of one."""
    return max(_end(plan, stream) - stream.begins, NOW) * stream.frequency


@exact
def after_tax(plan: Plan, at: Position) -> Position:
    """What is left if the plan is cashed in at `at`."""
    if not plan.tax or plan.tax.on is Taxed.YEARLY:
        return at
    due = plan.tax.rate * max(at.growth if plan.tax.on is Taxed.GAIN else at.balance, ZERO)
    return replace(at, balance=at.balance - due, tax=at.tax + due)


def _end(plan: Plan, stream: Stream) -> Fraction:
    return plan.years if stream.ends is None else min(stream.ends, plan.years)


def _changes(plan: Plan) -> set[Fraction]:
    times = {NOW, plan.years, *(rate.begins for rate in plan.rates), *(lump.at for lump in plan.lumps)}
    for pause in plan.pauses:
        times |= {pause.begins, pause.ends}
    for stream in plan.streams:
        end = _end(plan, stream)
        times |= {stream.begins, end}
        if stream.step_up or stream.step_by:
            times.update(stream.begins + year for year in range(math.ceil(end - stream.begins)))
    if plan.tax and plan.tax.on is Taxed.YEARLY:
        times.update(map(Fraction, range(math.ceil(plan.years))))
    return {time for time in times if time <= plan.years}


class _Account:
    """The running totals of one walk."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.rates = list(reversed(plan.rates))
        self.lumps: dict[Fraction, list[Decimal]] = defaultdict(list)
        for lump in plan.lumps:
            self.lumps[lump.at].append(lump.amount)
        self.balance = self.paid_in = self.taken_out = self.tax = self.taxed_growth = ZERO
        for amount in [plan.start, *self.lumps[NOW]]:
            self._pay(amount, amount)

    def position(self, at: Fraction) -> Position:
        here = Position(at, self.balance, self.paid_in, self.taken_out, self.tax)
        return after_tax(self.plan, here) if at == self.plan.years else here

    def advance(self, before: Fraction, after: Fraction) -> None:
        """Nothing about the plan changes between `before` and `after`."""
        plan = self.plan
        while len(self.rates) > 1 and self.rates[-2].begins <= before:
            self.rates.pop()
        rate = (
            replace(self.rates[-1], yearly=self.rates[-1].yearly - plan.fee) if plan.fee else self.rates[-1]
        )
        self.balance += self._earning(rate) * (growth(rate.yearly, rate.compounding, after - before) - 1)
        if not any(pause.begins <= before < pause.ends for pause in plan.pauses):
            flat = plan.is_loan and rate.compounding is Method.SIMPLE
            for stream in plan.streams:
                if stream.begins <= before < _end(plan, stream):
                    self._run(stream, Rate(ZERO) if flat else rate, before, after)
        for amount in self.lumps.get(after, ()):
            self._pay(amount, amount)
        if plan.tax and plan.tax.on is Taxed.YEARLY and (after.denominator == 1 or after == plan.years):
            due = plan.tax.rate * max(self._growth() - self.taxed_growth, ZERO)
            self.balance -= due
            self.tax += due
            self.taxed_growth = self._growth()

    def _growth(self) -> Decimal:
        return self.balance + self.taken_out - self.paid_in

    def _earning(self, rate: Rate) -> Decimal:
        """The sum that interest is worked out on. Simple interest follows the merchant's rule."""
        if rate.compounding is not Method.SIMPLE:
            return self.balance
        return -self.taken_out if self.plan.is_loan else self.paid_in - self.taken_out

    def _pay(self, amount: Decimal, worth: Decimal) -> None:
        self.balance += worth
        self.paid_in += max(amount, ZERO)
        self.taken_out += max(-amount, ZERO)

    def _run(self, stream: Stream, rate: Rate, before: Fraction, after: Fraction) -> None:
        whole, part = divmod(periods(self.plan, stream), 1)
        made_by = math.ceil if stream.at_start else math.floor
        first, last = (min(made_by((t - stream.begins) * stream.frequency), whole) for t in (before, after))
        period = 1 / stream.frequency
        if count := last - first:
            wait = after - stream.begins - (last - stream.at_start) * period
            size = payment(stream, first)
            self._pay(size * count, size * _annuity(rate, period, Fraction(count), wait))
        if part and after == _end(self.plan, stream):
            # A part of a period counts as it does in a spreadsheet: through a fractional exponent.
            size = payment(stream, whole)
            self._pay(size * to_decimal(part), size * _annuity(rate, period, part, period * stream.at_start))


def _annuity(rate: Rate, period: Fraction, count: Fraction, wait: Fraction) -> Decimal:
    """What `count` payments of 1, a `period` apart, are worth `wait` after the last of them."""
    if rate.compounding is Method.SIMPLE:
        return to_decimal(count) * growth(rate.yearly, Method.SIMPLE, wait + (count - 1) * period / 2)
    each, total, since = (growth(rate.yearly, rate.compounding, t) for t in (period, period * count, wait))
    if abs(each - 1) < _TINY_RATE:
        return since * to_decimal(count) * (1 + (each - 1) * to_decimal(count - 1) / 2)
    return since * (total - 1) / (each - 1)
