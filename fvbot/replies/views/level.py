"""Recognises the plans that textbook formulas and spreadsheet functions describe."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import HALF_CENT, YEARLY, ZERO, Measure, Method, Rate
from fvbot.finance.rates import growth, periods_a_year
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Solved
from fvbot.finance.schedule import measure
from fvbot.replies.views.common import taxed_at_end


@dataclass(frozen=True)
class Level:
    """One rate, and the same payment, if any, in every period from the first to the last."""

    rate: Rate  # after the fee
    payment: Decimal  # signed as a stream's is
    frequency: Fraction  # periods a year
    at_start: bool

    @property
    def simple(self) -> bool:
        return self.rate.compounding is Method.SIMPLE

    @property
    def periodic_rate(self) -> Decimal:
        return growth(self.rate.yearly, self.rate.compounding, 1 / self.frequency) - 1


def level(solved: Solved) -> Level | None:
    plan, unknown = solved.plan, solved.request.unknown
    rhythms = {(stream.frequency, stream.at_start) for stream in plan.streams}
    varies = any(
        stream.begins
        or stream.step_up
        or stream.step_by
        or (stream.ends is not None and (unknown is Unknown.TERM or stream.ends < plan.years))
        for stream in plan.streams
    )
    if varies or len(rhythms) > 1 or plan.rates[1:] or plan.lumps or plan.pauses:
        return None
    if plan.tax and not (unknown is Unknown.END and taxed_at_end(plan)):
        return None
    if unknown is not Unknown.END and not meets_target(solved):
        return None
    if unknown is Unknown.PAYMENT and plan.streams[1:]:
        return None
    frequency, at_start = next(iter(rhythms), (periods_a_year(plan.rate.compounding) or YEARLY, False))
    payment = sum((stream.amount for stream in plan.streams), ZERO)
    return Level(replace(plan.rate, yearly=plan.rate.yearly - plan.fee), payment, frequency, at_start)


def meets_target(solved: Solved) -> bool:
    """False where the plan passes its target anyway, or jumps it with a one-off payment."""
    target = solved.plan.target
    what, amount = (target.measure, target.amount) if target else (Measure.BALANCE, ZERO)
    return abs(measure(solved.plan, solved.end, what) - amount) < HALF_CENT


def aims_at_balance(solved: Solved) -> bool:
    """Whether the balance to reach is known before the unknown is."""
    target, unknown = solved.plan.target, solved.request.unknown
    if unknown is Unknown.END or not target or target.measure is Measure.BALANCE:
        return True
    return target.measure is Measure.TODAYS_MONEY and unknown is not Unknown.TERM
