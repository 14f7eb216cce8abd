import math
import random
from decimal import Decimal as D
from fractions import Fraction as F
from statistics import NormalDist, quantiles

import pytest
from hypothesis import assume, given, settings

from fvbot.finance.plan import YEARLY, Method, Stream, Tax, Taxed
from fvbot.finance.schedule import position, positions
from fvbot.finance.simulation import PERCENTILES, Market, reversed_returns, simulate
from tests.finance.plans import mixed_plans, plan, returns


def at_the_end(given, market, goal=0):
    outcomes = simulate(given, market, [F(0), given.years], D(goal))
    return outcomes, {share: float(balances[-1]) for share, balances in outcomes.fan.items()}


@settings(max_examples=20)
@given(mixed_plans(signs=[1]))
def test_with_no_volatility_every_path_is_the_plan(given):
    assume(not given.is_loan and given.rate.compounding is not Method.SIMPLE)
    times = [given.years * part / 4 for part in range(5)]
    planned = [at.balance for at in positions(given, times)]
    for balances in simulate(given, Market(D(0)), times).fan.values():
        assert balances == pytest.approx(planned)


@pytest.mark.parametrize("mean", [False, True])
def test_a_lump_sum_is_lognormal(mean):
    outcomes, ends = at_the_end(plan(1000, 7, 20, compounding=YEARLY), Market(D("0.15"), mean), 3000)
    logs = NormalDist(math.log(1000 * 1.07**20) - (0.15**2 / 2 * 20 if mean else 0), 0.15 * math.sqrt(20))
    for share in PERCENTILES:
        assert ends[share] == pytest.approx(math.exp(logs.inv_cdf(share / 100)), rel=0.03)
    assert outcomes.reached == pytest.approx(1 - logs.cdf(math.log(3000)), abs=0.015)


@pytest.mark.parametrize(("pay", "tax"), [(500, 0), (500, 0.3), (-900, 0)])
def test_payments_and_tax_agree_with_a_plain_loop(pay, tax):
    draws, ends = random.Random(1), []
    for _ in range(10_000):
        balance = 10_000
        for _ in range(15):
            gain = balance * (1.05 * draws.lognormvariate(0, 0.15) - 1)
            balance = max(balance + gain - tax * max(gain, 0) + pay, 0)
        ends.append(balance)
    taxed = Tax(D(str(tax)), Taxed.YEARLY) if tax else None
    given = plan(10_000, 5, 15, None, YEARLY, streams=(Stream(D(pay), YEARLY),), tax=taxed)
    outcomes, found = at_the_end(given, Market(D("0.15")))
    # Both sides are samples, and the upper percentiles of each wander by some 3%.
    for share in PERCENTILES:
        assert found[share] == pytest.approx(quantiles(ends, n=100)[share - 1], rel=0.08, abs=300)
    assert outcomes.ran_out == pytest.approx(ends.count(0) / len(ends), abs=0.02)


def test_the_order_of_returns_matters_only_with_payments():
    rates = returns(50, -50)
    assert position(reversed_returns(plan(100, years=2, rates=rates))).balance == 75
    paying = plan(100, years=2, rates=rates, streams=(Stream(D(100), YEARLY),))
    assert (position(paying).balance, position(reversed_returns(paying)).balance) == (225, 325)
