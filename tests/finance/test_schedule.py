from dataclasses import replace
from decimal import Decimal as D
from decimal import localcontext
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fvbot.finance.plan import DAILY, YEARLY, Lump, Measure, Method, Pause, Stream, Tax, Taxed
from fvbot.finance.schedule import measure, position, positions
from tests.finance.ledger import ledger, mp, real
from tests.finance.plans import NEAR_ZERO, level_plans, mixed_plans, plan, returns


def assert_agrees(given):
    end, book = position(given), ledger(given)
    for total in ("balance", "paid_in", "taken_out", "tax"):
        assert abs(real(getattr(end, total)) - getattr(book, total)) < 1e-6, total


@settings(max_examples=60)
@given(level_plans(st.decimals("-0.2", "0.3", places=5)))
def test_level_plans_agree_with_the_ledger(given):
    assert_agrees(given)


@settings(max_examples=60)
@given(level_plans(NEAR_ZERO))
def test_rates_near_zero_agree_with_the_ledger(given):
    assert_agrees(given)


@settings(max_examples=100)
@given(mixed_plans(whole_periods=True))
def test_every_mix_of_features_agrees_with_the_ledger(given):
    assert_agrees(given)


@pytest.mark.parametrize("percent", ["6", "-2", "1e-9"])
def test_daily_compounding_over_decades_agrees_with_the_ledger(percent):
    assert_agrees(plan(5000, percent, 40, streams=(Stream(D(3), DAILY),), compounding=DAILY))


@pytest.mark.parametrize("power", range(12, 52, 4))
def test_the_largest_sums_keep_their_cents_at_the_smallest_rates(power):
    assert_agrees(plan(10**18, f"7e-{power}", 5, 10**18))


@given(mixed_plans(), st.lists(st.fractions(0, 1, max_denominator=500), max_size=6))
def test_looking_along_the_way_does_not_change_the_end(given, shares):
    *_, end = positions(given, [*(given.years * share for share in shares), given.years])
    assert abs(end.balance - position(given).balance) < 1e-12


def test_simple_interest_is_the_same_however_often_a_drawdown_is_looked_at():
    given = plan(100_000, 5, 10, -1000, compounding=Method.SIMPLE)
    assert round(positions(given, map(F, range(11)))[-1].balance, 2) == D("250.00")


@given(mixed_plans(whole_periods=True).filter(lambda given: given.years <= 3 and not given.is_loan))
@settings(max_examples=25)
def test_measures_agree_with_the_ledger(given):
    book, end = ledger(given), position(given)
    expected = {
        Measure.TODAYS_MONEY: book.balance / (1 + real(given.inflation or 0)) ** int(given.years),
        Measure.INTEREST: book.balance + book.taken_out - book.paid_in,
        Measure.PAID_IN: book.paid_in,
        Measure.FEE_COST: ledger(replace(given, fee=D(0))).balance - book.balance,
    }
    for what, value in expected.items():
        assert abs(real(measure(given, end, what)) - value) < 1e-6, what


@pytest.mark.parametrize("at_start", [False, True])
def test_a_part_of_a_period_is_a_fractional_exponent(at_start):
    given = plan(1000, 6, F(5, 2), streams=(Stream(D(500), YEARLY, at_start),), compounding=YEARLY)
    growth = mp.mpf("1.06") ** 2.5
    expected = 1000 * growth + 500 * (growth - 1) / mp.mpf("0.06") * (mp.mpf("1.06") if at_start else 1)
    assert abs(real(position(given).balance) - expected) < 1e-12


@pytest.mark.parametrize(
    ("given", "balance"),
    [
        (plan(5000), "9096.98"),
        (plan(0, 12, 40, 500), "5882386.26"),
        (plan(100, years=2, rates=returns(50, -50)), "75"),
        (plan(1000, 11, 2, compounding=YEARLY, fee=D("0.01")), "1210"),
        (plan(1000, 10, 2, compounding=YEARLY, tax=Tax(D("0.5"), Taxed.YEARLY)), "1102.5"),
        (plan(1000, 10, 2, compounding=YEARLY, tax=Tax(D("0.5"), Taxed.GAIN)), "1105"),
        (plan(1000, 10, 2, compounding=YEARLY, tax=Tax(D("0.5"), Taxed.WHOLE)), "605"),
        (plan(1000, -10, 1, compounding=YEARLY, tax=Tax(D("0.5"), Taxed.GAIN)), "900"),
        (plan(0, 0, 2, streams=(Stream(D(100), step_up=D("0.1")),)), "2520"),
        (plan(0, 0, 2, 100, pauses=(Pause(F(1), F(3, 2)),)), "1800"),
        (plan(0, 0, 2, lumps=(Lump(D(1), F(0)), Lump(D(20), F(2)), Lump(D(300), F(3)))), "21"),
    ],
)
def test_worked_examples(given, balance):
    assert round(position(given).balance, 2) == D(balance)


def test_a_real_return_is_not_deflated_again():
    given = plan(1000, inflation=D("0.03"), real=True)
    end = position(given)
    assert measure(given, end, Measure.TODAYS_MONEY) == end.balance


def test_the_callers_precision_does_not_matter():
    given = plan(5000, "6.0001")
    with localcontext(prec=3):
        end = position(given)
    assert abs(real(end.balance) - 5000 * (1 + mp.mpf("0.060001") / 12) ** 120) < 1e-30
