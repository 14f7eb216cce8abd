from dataclasses import replace
from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fvbot.finance.plan import DAILY, YEARLY, Lump, Measure, Method, Stream, Target
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.results import NoSolution, Reason, Solved
from fvbot.finance.schedule import measure, position
from fvbot.finance.solver import solve
from tests.finance.ledger import ledger, mp, real
from tests.finance.plans import FOR_EVER, NEAR_ZERO, level_plans, loan, mixed_plans, plan, without

UNKNOWNS = [Unknown.START, Unknown.PAYMENT, Unknown.RATE, Unknown.TERM]


def solved_for(unknown, given, aim=Measure.BALANCE):
    """Asks for one value of a plan, with the plan's own outcome as the target."""
    target = Target(measure(given, position(given), aim), aim)
    result = solve(Solve(replace(without(given, unknown), target=target), unknown))
    assert isinstance(result, Solved), result.reason
    return result


def assert_recovered(unknown, given, aim=Measure.BALANCE):
    put_in = {
        Unknown.START: abs(given.start),
        Unknown.PAYMENT: abs(given.streams[0].amount) if given.streams else None,
        Unknown.RATE: given.rate.yearly,
        Unknown.TERM: given.years,
    }[unknown]
    assert abs(F(solved_for(unknown, given, aim).value) - F(put_in)) < 1e-12


@pytest.mark.parametrize("unknown", UNKNOWNS)
@settings(max_examples=50)
@given(given=level_plans(st.decimals("0.0001", "0.3", places=5)))
def test_each_unknown_of_a_level_plan_is_recovered(unknown, given):
    assume(given.streams or unknown is not Unknown.PAYMENT)
    assert_recovered(unknown, given)


@pytest.mark.parametrize("unknown", UNKNOWNS)
@settings(max_examples=30)
@given(given=level_plans(NEAR_ZERO).filter(lambda given: given.streams))
def test_each_unknown_is_recovered_at_rates_near_zero(unknown, given):
    # Deposits must outweigh a loss, or the balance would pass the target more than once.
    assert_recovered(unknown, replace(given, start=min(given.start, D(100))))


@pytest.mark.parametrize("unknown", [Unknown.START, Unknown.PAYMENT, Unknown.RATE])
@settings(max_examples=30)
@given(given=level_plans(st.decimals("-0.02", "0", places=5)).filter(lambda given: given.streams))
def test_each_unknown_is_recovered_at_a_loss(unknown, given):
    assert_recovered(unknown, given)


@pytest.mark.parametrize("unknown", UNKNOWNS)
@pytest.mark.parametrize(("percent", "years"), [("6", 5), ("6", 60), ("1e-7", 40), ("25", 100), ("1", 999)])
def test_each_unknown_is_recovered_under_daily_compounding(unknown, percent, years):
    assert_recovered(unknown, plan(5000, percent, years, streams=(Stream(D(3), DAILY),), compounding=DAILY))


@pytest.mark.parametrize("unknown", [Unknown.START, Unknown.PAYMENT, Unknown.RATE])
@settings(max_examples=60)
@given(given=mixed_plans(), aim=st.sampled_from([Measure.BALANCE, Measure.TODAYS_MONEY]))
def test_each_unknown_is_recovered_with_any_features(unknown, given, aim):
    outcome = solve(Solve(given))
    assume(isinstance(outcome, Solved) and outcome.end.balance and given.start)
    if unknown is Unknown.PAYMENT:
        assume(given.streams and position(without(given, unknown)).balance != outcome.end.balance)
    assert_recovered(unknown, given, aim)


@settings(max_examples=100)
@given(mixed_plans(signs=[1]), st.sampled_from([Measure.BALANCE, Measure.TODAYS_MONEY, Measure.INTEREST]))
def test_the_term_is_no_later_than_the_one_put_in_and_reaches_the_target(given, aim):
    assume(not given.is_loan and given.start and min(rate.yearly for rate in given.rates) > D("0.04"))
    found = solved_for(Unknown.TERM, given, aim)
    assert found.plan.years <= given.years + F(1, 10**12)
    assert measure(found.plan, found.end, aim) > found.plan.target.amount - D("1e-9")


@settings(max_examples=40)
@given(st.integers(1000, 10**7), st.decimals("0", "36", places=2), st.integers(2, 480), st.booleans())
def test_a_loans_payment_clears_it_and_gives_back_each_other_value(borrowed, percent, months, at_start):
    asked = loan(borrowed, percent, F(months, 12), None, streams=(Stream(D(1), at_start=at_start),))
    given = solve(Solve(asked, Unknown.PAYMENT)).plan
    assert abs(ledger(given).balance) < 1e-9
    for unknown, expected in zip(UNKNOWNS, [borrowed, None, percent / 100, given.years], strict=True):
        if unknown is not Unknown.PAYMENT:
            assert abs(F(solve(Solve(without(given, unknown), unknown)).value) - F(expected)) < 1e-12


def test_a_drawdown_lasts_as_the_formula_says():
    result = solve(Solve(plan(500_000, 4, 0, -3000, target=Target(D(0))), Unknown.TERM))
    each = mp.mpf(4) / 1200
    assert abs(real(result.value) + mp.log(1 - 500_000 * each / 3000, 1 + each) / 12) < 1e-12


RETIRING = (Stream(D(100), ends=F(10)), Stream(D(-500), begins=F(10)))


@pytest.mark.parametrize(
    ("request_", "value"),
    [
        (Solve(loan(250_000, 6.5, 30), Unknown.PAYMENT), "1580.17"),
        (Solve(loan(12_000, 5, 4, compounding=Method.SIMPLE), Unknown.PAYMENT), "300"),
        (Solve(loan(12_000, 5, 4, compounding=Method.SIMPLE), Unknown.PAYMENT, Measure.INTEREST), "2400"),
        (Solve(loan(1200, 600, 50), Unknown.PAYMENT, Measure.INTEREST), "358800"),
        (Solve(loan(0, 0, 1, 100, down_payment=D(300)), Unknown.START), "1500"),
        (Solve(loan(1200, 0, 1), Unknown.PAYMENT, Measure.BALANCE, at=F(1, 4)), "900"),
        (Solve(loan(1150, 0, 1, 100), report=Measure.PAID_IN), "1150"),
        (Solve(plan(0, 6, 30, -500, target=FOR_EVER), Unknown.START), "100000"),
        (Solve(plan(100_000, 6, 30, -1, target=FOR_EVER), Unknown.PAYMENT), "500"),
        (Solve(plan(100_000, 0, 30, -500, target=FOR_EVER), Unknown.RATE), "0.06"),
        (Solve(plan(0, 0, 0, streams=RETIRING, target=Target(D(0))), Unknown.TERM), "2"),
        (Solve(plan(0, 0, 0, lumps=(Lump(D(900), F(3)),), target=Target(D(500))), Unknown.TERM), "3"),
        (Solve(plan(1000, -50, 0, compounding=YEARLY, target=Target(D(250))), Unknown.TERM), "2"),
        (Solve(plan(1000, 6, 0, target=Target(D(500))), Unknown.TERM), "0"),
        (Solve(plan(1000, 6, 10, 1, target=Target(D(1100))), Unknown.PAYMENT), "0"),
        (
            Solve(
                plan(0, 5, 2, compounding=Method.SIMPLE, target=Target(D(80), Measure.INTEREST)),
                Unknown.START,
            ),
            "800",
        ),
    ],
)
def test_worked_examples(request_, value):
    assert round(solve(request_).value, 2) == D(value)


@pytest.mark.parametrize(
    ("request_", "reason", "remedies"),
    [
        (Solve(loan(10_000, 12, 0, 50), Unknown.TERM), Reason.NEVER_REPAID, ["143.47"]),
        (Solve(loan(10_000, 12, 0, 100), Unknown.TERM), Reason.NEVER_REPAID, ["143.47"]),
        (Solve(loan(10_000, 4, 0, D(100) / 3), Unknown.TERM), Reason.NEVER_REPAID, ["101.25"]),
        (Solve(loan(6000, 20, 0, 100), Unknown.TERM), Reason.NEVER_REPAID, ["115.95"]),
        (Solve(loan(12_000, 19, 0, 190), Unknown.TERM), Reason.NEVER_REPAID, ["224.01"]),
        (Solve(plan(1000, 0, 0, target=Target(D(2200))), Unknown.TERM), Reason.NEVER_REACHED, ["10"]),
        (Solve(plan(0, -12, 0, 10, target=Target(D(2000))), Unknown.TERM), Reason.NEVER_REACHED, ["28.55"]),
        (
            Solve(plan(1000, 0, 1, -1, target=Target(D(2000))), Unknown.PAYMENT),
            Reason.NEVER_REACHED,
            ["1000"],
        ),
        (
            Solve(plan(10**5, 12, 0, -500, target=Target(D(0))), Unknown.TERM),
            Reason.NEVER_RUNS_OUT,
            ["1028.61"],
        ),
        (
            Solve(plan(10**5, 6, 0, -500, target=Target(D(0))), Unknown.TERM),
            Reason.NEVER_RUNS_OUT,
            ["599.55"],
        ),
        (Solve(plan(0, 0, 0, 1, target=Target(D(120_000))), Unknown.TERM), Reason.TOO_LONG, ["1000"]),
        (Solve(plan(1200, 0, 5, -100)), Reason.RUNS_OUT, ["1", "20"]),
        (Solve(loan(1200, 0, 5, 100, target=None)), Reason.PAID_OFF, ["1", "20"]),
        (Solve(plan(1000, 0, 5, 100, target=Target(D(50))), Unknown.RATE), Reason.NO_RATE, []),
        (Solve(plan(0, 6, 0, 1, target=Target(D(500))), Unknown.PAYMENT), Reason.NO_EFFECT, []),
        (Solve(plan(100, 0, 0, target=Target(D(500))), Unknown.RATE), Reason.NO_EFFECT, []),
        (Solve(plan(0, 0, 5, target=Target(D(500))), Unknown.RATE), Reason.NO_EFFECT, []),
        (Solve(plan(1000, -100, compounding=YEARLY)), Reason.TOTAL_LOSS, []),
        (Solve(plan(1000, -20, compounding=Method.SIMPLE)), Reason.TOTAL_LOSS, []),
    ],
)
def test_a_plan_with_no_answer_gets_its_reason_and_remedies(request_, reason, remedies):
    result = solve(request_)
    assert isinstance(result, NoSolution)
    assert result.reason is reason
    assert [round(remedy.value, 2) for remedy in result.remedies] == list(map(D, remedies))
