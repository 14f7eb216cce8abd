from dataclasses import replace
from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fvbot.finance.engine import run
from fvbot.finance.plan import (
    MONTHLY,
    QUARTERLY,
    YEARLY,
    Lump,
    Measure,
    Method,
    Rate,
    Stream,
    Target,
    Tax,
    Taxed,
)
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
from fvbot.finance.results import Reason
from tests.finance.ledger import ledger, real
from tests.finance.plans import COMPOUNDINGS, loan, mixed_plans, plan, rate

SAVINGS = mixed_plans(signs=[1]).filter(lambda given: not given.is_loan and given.start)
GOAL, SPENT = Target(D(20_000)), Target(D(0))


def test_the_gap_is_between_the_best_two():
    result = run(
        Compare(tuple(Solve(plan(1000, percent, 1, compounding=YEARLY)) for percent in (4, 7, 1, 5)))
    )
    assert (result.ranking, result.value) == ((1, 3, 0, 2), 20)


@pytest.mark.parametrize(
    ("request_", "best"),
    [
        (Solve(plan(1000)), "higher"),
        (Solve(plan(1000), report=Measure.INTEREST), "higher"),
        (Solve(plan(0, target=GOAL), Unknown.START), "higher"),
        (Solve(plan(0, pay=1, target=GOAL), Unknown.PAYMENT), "higher"),
        (Solve(plan(1000, years=0, target=GOAL), Unknown.TERM), "higher"),
        (Solve(plan(50_000, pay=-1, target=SPENT), Unknown.PAYMENT), "higher"),
        (Solve(plan(50_000, years=0, pay=-900, target=SPENT), Unknown.TERM), "higher"),
        (Solve(loan(9000, 6, 5), Unknown.PAYMENT), "lower"),
        (Solve(loan(9000, 6, 5), Unknown.PAYMENT, Measure.INTEREST), "lower"),
        (Solve(loan(0, 6, 5, 300), Unknown.START), "lower"),
        (Solve(loan(9000, 6, 0, 300), Unknown.TERM), "lower"),
        (Solve(loan(9000, 6, 1, 300, target=None)), "lower"),
    ],
)
def test_savers_win_by_a_higher_rate_and_borrowers_by_a_lower(request_, best):
    options = (replace(request_, plan=replace(request_.plan, rates=(rate(percent),))) for percent in (4, 5))
    assert ("lower", "higher")[run(Compare(tuple(options))).ranking[0]] == best


def test_one_option_with_no_answer_stops_the_comparison():
    options = tuple(Solve(loan(10_000, 12, 0, pay), Unknown.TERM) for pay in (500, 50))
    result = run(Compare(options))
    assert (result.reason, result.request) == (Reason.NEVER_REPAID, options[1])


@settings(max_examples=30)
@given(SAVINGS, st.decimals("0", "0.6", places=2), st.decimals("0", "0.6", places=2))
def test_roth_wins_when_tax_is_higher_later_and_ties_at_the_break_even(given, now, later):
    assume(now != later)
    request = RothOrTraditional(replace(given, tax=None), now, later)
    result = run(request)
    assert result.ranking[0] == (0 if later > now else 1)
    assert run(replace(request, tax_later=result.break_even)).value < 1e-12


@settings(max_examples=30)
@given(SAVINGS, st.decimals("0.01", "0.25", places=3))
def test_repaying_and_investing_tie_at_the_break_even(given, debt):
    request = RepayOrInvest(given, Rate(debt, MONTHLY))
    tie = replace(given, rates=(replace(given.rate, yearly=run(request).break_even),))
    assert run(replace(request, plan=tie)).value < 1e-9


def test_repaying_pays_no_tax():
    result = run(
        RepayOrInvest(plan(1000, 6, 1, None, YEARLY, tax=Tax(D("0.5"), Taxed.GAIN)), rate(4, YEARLY))
    )
    assert (result.ranking[0], result.value, round(result.break_even, 12)) == (0, 10, D("0.08"))


@pytest.mark.parametrize(
    "extra", [{"streams": (Stream(D(200)),)}, {"lumps": (Lump(D(20_000), F(5)),)}], ids=["monthly", "once"]
)
def test_paying_extra_ends_in_the_month_that_the_ledger_clears(extra):
    request = Overpay(Solve(loan(250_000, 6.5, 30), Unknown.PAYMENT), **extra)
    result = run(request)
    agreed, faster = result.options
    months = int(faster.plan.years * 12)
    before, after = (ledger(replace(faster.plan, years=F(n, 12))) for n in (months, months + 1))
    assert before.balance < 0 < after.balance
    billed = after.paid_in - after.balance
    assert abs(real(result.value) - (ledger(agreed.plan).paid_in - billed)) < 0.005
    saved, term = (run(replace(request, report=each)).value for each in (Saving.TIME, Saving.NEW_TERM))
    assert (round(saved + term, 12), int(term * 12)) == (30, months)


def test_a_lump_larger_than_the_debt_pays_only_what_is_owed():
    request = Overpay(Solve(loan(1200, 0, 2), Unknown.PAYMENT), lumps=(Lump(D(5000), F(1)),))
    faster = run(request).options[1]
    assert (faster.plan.years, faster.end.paid_in, faster.end.balance) == (1, 1200, 0)


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        (Convert(rate(12), Method.EFFECTIVE), "0.126825"),
        (Convert(rate(21, Method.EFFECTIVE), F(2)), "0.2"),
        (Convert(rate(12), QUARTERLY, QUARTERLY), "0.030301"),
        (Convert(rate(100, YEARLY), Method.CONTINUOUS), "0.693147"),
        (Convert(rate(32, YEARLY), YEARLY, inflation=D("0.1")), "0.2"),
    ],
)
def test_conversions(request_, expected):
    assert round(run(request_).value, 6) == D(expected)


@given(st.decimals("-0.5", "2", places=5), COMPOUNDINGS, COMPOUNDINGS)
def test_a_conversion_converts_back(yearly, compounding, other):
    there = run(Convert(Rate(yearly, compounding), other)).value
    assert abs(run(Convert(Rate(there, other), compounding)).value - yearly) < 1e-40
