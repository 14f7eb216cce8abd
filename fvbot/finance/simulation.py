"""A plan under uneven returns. Importing this imports numpy.

Each step multiplies the planned growth by a lognormal shock. What is simulated is each path's distance from
the plan's own schedule, so floats lose nothing of the plan itself, however large or long it is.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import numpy as np

from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import HALF_CENT, ONE, ZERO, Plan, Stream, Taxed
from fvbot.finance.results import Position
from fvbot.finance.schedule import positions

PERCENTILES = (10, 25, 50, 75, 90)
_SEED = 20_240_229
_MOST_PATHS, _FEWEST_PATHS, _MOST_DRAWS = 10_000, 2_000, 2_000_000


@dataclass(frozen=True)
class Market:
    volatility: Decimal  # the standard deviation of a year's log return
    mean: bool = False  # the plan's rate is the mean return, not the median


@dataclass(frozen=True)
class Outcomes:
    paths: int
    fan: dict[int, list[Decimal]]  # for each of PERCENTILES, the balance at each time asked for
    reached: float  # the share of paths that last, and end at the goal or above
    ran_out: float
    early_end: Fraction | None  # when the worst tenth of the paths have run out, if they do


@exact
def simulate(plan: Plan, market: Market, times: Sequence[Fraction], goal: Decimal = ZERO) -> Outcomes:
    """`plan` compounds and stays above zero. `times` rise from now to its end."""
    lumps = (lump.at for lump in plan.lumps if lump.at < plan.years)
    steps = sorted({*times, *lumps, *map(Fraction, range(math.ceil(plan.years)))})
    planned = positions(plan, steps)
    growths = _growths(plan, steps)
    flows = _flows(plan, steps, growths)
    pairs = max(_FEWEST_PATHS, min(_MOST_PATHS, _MOST_DRAWS // len(steps))) // 2
    random = np.random.default_rng(_SEED)
    ahead, ahead_when_taxed, last_taxed = np.zeros(2 * pairs), np.zeros(2 * pairs), ZERO
    ran_out = np.zeros(2 * pairs, dtype=bool)
    fan = {percentile: [planned[0].balance] for percentile in PERCENTILES}
    early_end, shown = None, set(times)
    for (before, after), growth, payments in zip(pairwise(planned), growths, flows, strict=True):
        spread = float(market.volatility) * math.sqrt(after.at - before.at)
        draws = random.standard_normal(pairs)
        # Each path has a mirror image, which steadies the percentiles.
        shock = spread * np.concatenate([draws, -draws]) - (spread**2 / 2 if market.mean else 0)
        ahead = float(growth) * (ahead * np.exp(shock) + float(before.balance) * np.expm1(shock))
        for worth, exposure in payments:
            ahead += worth * np.expm1(shock * exposure)
        if plan.tax and _is_taxed(plan, after):
            gain = after.growth + after.tax
            base = float(after.balance + after.tax if plan.tax.on is Taxed.WHOLE else gain - last_taxed)
            ahead -= float(plan.tax.rate) * (np.maximum(base + ahead - ahead_when_taxed, 0) - max(base, 0))
            ahead_when_taxed, last_taxed = ahead.copy(), gain
        ran_out |= ahead < -float(after.balance) - float(HALF_CENT)
        ahead = np.maximum(ahead, min(-float(after.balance), 0))
        if early_end is None and ran_out.mean() >= PERCENTILES[0] / 100:
            early_end = after.at
        if after.at in shown:
            for percentile, distance in zip(PERCENTILES, np.percentile(ahead, PERCENTILES), strict=True):
                empty = distance <= -float(after.balance)
                fan[percentile].append(ZERO if empty else after.balance + Decimal(distance))
    reached = ~ran_out & (ahead >= float(goal - planned[-1].balance) - float(HALF_CENT))
    return Outcomes(2 * pairs, fan, float(reached.mean()), float(ran_out.mean()), early_end)


def reversed_returns(plan: Plan) -> Plan:
    """The same plan, meeting its rates in the opposite order."""
    rates = [rate for rate in plan.rates if rate.begins < plan.years]
    ends = [*(rate.begins for rate in rates[1:]), plan.years]
    turned = [replace(rate, begins=plan.years - end) for rate, end in zip(rates, ends, strict=True)]
    return replace(plan, rates=tuple(reversed(turned)))


def _is_taxed(plan: Plan, at: Position) -> bool:
    yearly = plan.tax is not None and plan.tax.on is Taxed.YEARLY
    return at.at == plan.years or (yearly and at.at.denominator == 1)


def _growths(plan: Plan, steps: list[Fraction]) -> list[Decimal]:
    unit = positions(replace(plan, start=ONE, streams=(), lumps=(), tax=None), steps)
    return [after.balance / before.balance for before, after in pairwise(unit)]


def _flows(plan: Plan, steps: list[Fraction], growths: list[Decimal]) -> list[list[tuple[float, float]]]:
    """For each step, what its regular payments come to, and the share of the step that they are in for."""
    alike: dict[tuple[Fraction, bool], list[Stream]] = defaultdict(list)
    for stream in plan.streams:
        alike[stream.frequency, stream.at_start].append(stream)
    flows: list[list[tuple[float, float]]] = [[] for _ in growths]
    for (frequency, at_start), streams in alike.items():
        alone = positions(replace(plan, start=ZERO, streams=tuple(streams), lumps=(), tax=None), steps)
        for found, (before, after), growth in zip(flows, pairwise(alone), growths, strict=True):
            lean = min(1 / (frequency * (after.at - before.at)), Fraction(1)) / 2
            exposure = 0.5 + float(lean if at_start else -lean)
            found.append((float(after.balance - before.balance * growth), exposure))
    return flows
