"""Which moments of a plan to show, and what to call them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from fvbot.finance.plan import DAILY, MONTHLY, NOW, WEEKLY, YEARLY, Plan, Taxed
from fvbot.finance.results import Position, Solved
from fvbot.finance.schedule import positions
from fvbot.replies.style import Style

_STRIDES = (1, 2, 5, 10, 20, 25, 50, 100)
_FINE_STEPS = (1 / DAILY, 1 / WEEKLY, 1 / MONTHLY, Fraction(1, 4), Fraction(1, 2), *map(Fraction, _STRIDES))
_MOST_POINTS = 130


@dataclass(frozen=True)
class Clock:
    """One scale of time for some plans. Plans that start at different ages line up by age."""

    name: str
    units_a_year: Fraction
    span: Fraction  # in years, from the first start to the last end
    first_age: Fraction | None = None

    @staticmethod
    def of(plans: Sequence[Plan]) -> "Clock":
        ages = [plan.age for plan in plans if plan.age is not None]
        span = max(plan.years for plan in plans)
        if len(ages) == len(plans) and span >= 2:
            last = max(age + plan.years for age, plan in zip(ages, plans, strict=True))
            return Clock("Age", YEARLY, last - min(ages), min(ages))
        if span >= 2:
            return Clock("Year", YEARLY, span)
        if (span * MONTHLY).denominator != 1 and span < 1:
            if (span * WEEKLY).denominator == 1 and span * WEEKLY > 1:
                return Clock("Week", WEEKLY, span)
            if (span * DAILY).denominator == 1 or span < Fraction(1, 4):
                return Clock("Day", DAILY, span)
        return Clock("Month", MONTHLY, span)

    def delay(self, plan: Plan) -> Fraction:
        """How long after the first plan this one starts."""
        return NOW if self.first_age is None or plan.age is None else plan.age - self.first_age

    def reading(self, at: Fraction) -> Fraction:
        return (self.first_age or NOW) + at * self.units_a_year

    def is_round(self, at: Fraction) -> bool:
        return (at * self.units_a_year).denominator == 1

    def label(self, at: Fraction, style: Style) -> str:
        return style.count(self.reading(at)) if self.reading(at) < 1000 else str(round(self.reading(at)))

    def rows(self, most: int, ends: Iterable[Fraction] = ()) -> list[Fraction]:
        """Round times after the start, thinned to `most`, with the last moment and any other `ends`."""
        units = self.span * self.units_a_year
        stride = next((stride for stride in _STRIDES if units <= stride * most), math.ceil(units / most))
        last = {self.span, *ends}
        regular = (unit / self.units_a_year for unit in range(stride, math.ceil(units), stride))
        apart = 1 / (200 * self.units_a_year)
        return sorted(last.union(at for at in regular if all(abs(at - end) > apart for end in last)))


def fine_times(plan: Plan) -> list[Fraction]:
    """Enough times to draw a smooth line. They fall on dates of payment or tax, to avoid saw teeth."""
    periods = [1 / stream.frequency for stream in plan.streams]
    if plan.tax and plan.tax.on is Taxed.YEARLY and plan.years > 2:
        periods.append(YEARLY)
    shortest = max([plan.years / _MOST_POINTS, *(period for period in periods if period < plan.years)])
    step = shortest if shortest in periods else next((s for s in _FINE_STEPS if s >= shortest), shortest)
    if not periods and plan.years < step * 12:
        step = plan.years / 24
    return [*(step * count for count in range(math.ceil(plan.years / step))), plan.years]


def path(solved: Solved, times: Iterable[Fraction]) -> list[Position]:
    """The plan at those of `times` that it reaches. Its last moment is the answer's own."""
    plan = solved.plan
    found = positions(plan, (at for at in times if NOW <= at <= plan.years))
    return [solved.end if at.at == plan.years else at for at in found]
