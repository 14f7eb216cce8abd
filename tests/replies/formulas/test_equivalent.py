from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fvbot.finance.results import Solved
from fvbot.finance.solver import solve
from fvbot.language.formulas import read_formula
from fvbot.replies.formulas import answer_formula, equivalent
from fvbot.replies.style import Style


def assert_agrees(text, scale=1):
    """`scale` turns the formula's periods, or rate per period, into years."""
    formula = read_formula(text)
    solved = solve(equivalent(formula))
    assert isinstance(solved, Solved), text
    expected = abs(float(answer_formula(formula, Style()).value)) * scale
    assert abs(float(solved.value)) == pytest.approx(expected, rel=1e-9, abs=1e-9), text


@pytest.mark.parametrize(
    ("text", "frequency", "years"),
    [
        ("=FV(0.06/12, 30*12, -200, 0)", 12, 30),
        ("=FV(0.005, 360, -200)", 1, 360),
        ("=FV(0.005, 30*12, -200, -1000, 1)", 12, 30),
        ("=ROUND(-PMT(6/100/4, 40, 20000), 12)", 4, 10),
        ("=PMT(6/1200, 60, 20000, -5000)", 12, 5),
        ("=PV((1+6%)^(1/12)-1, 240, 1000)", 12, 20),
        ("=PV(6%, 2.5, 0, 1000)", 1, Fraction(5, 2)),
        ("=RATE(60, -400, 20000)*12", 12, 5),
        ("=RRI(10, 100, 200)", 1, 10),
        ("=NPER(6%/12, -200, 10000)/12", 12, 0),
        ("=PDURATION(6%, 100, 200)", 1, 0),
        ("=FVSCHEDULE(1000, {5%, -10%, 7%})", 1, 3),
        ("=IRR({-1000, -200, 600, 0, 900, 0})", 1, 4),
        ("N=10 I/Y=6 PV=5000 CPT FV", 1, 10),
        ("30 g n 6 g i 200000 PV 0 FV PMT", 12, 30),
        ("N=300 I/Y=5 P/Y=12 C/Y=2 PV=300000 BGN CPT PMT", 2, 25),
        ("N=300 P/Y=12 C/Y=2 PV=300000 PMT=-1750 CPT I/Y", 2, 25),
    ],
)
def test_the_plan_has_the_formulas_frequency_term_and_answer(text, frequency, years):
    plan = equivalent(read_formula(text)).plan
    assert (plan.rate.compounding, plan.years) == (frequency, years)
    assert_agrees(text)


def test_a_loan_is_a_plan_that_starts_below_zero():
    plan = equivalent(read_formula("=PMT(6%/12, 360, 200000)")).plan
    assert (plan.is_loan, plan.start) == (True, -200000)


@pytest.mark.parametrize(
    "text",
    [
        "=FV(6%, 10, 0, -5000)-5000",
        "=5000*1.06^10",
        "=EFFECT(6%, 12)",
        "=FV(6%, 2.5, -100)",
        "=FV(0.001, 1200, -100)",
        "=FV(6%, 10, -2000, 5000)",
        "=NPER(6%, 200, 10000)",
        "=NPER(6%/12, -200, 10000)/4",
        "=IRR({-100, 230, -132})",
        "=RATE(10, 100, 1000)",
        "N=2 P/Y=52 C/Y=1 PV=5000 FV=-50 CPT I/Y",
    ],
)
def test_there_is_no_plan_where_it_would_answer_differently(text):
    assert equivalent(read_formula(text)) is None


@settings(max_examples=400)
@given(
    st.sampled_from(["FV", "PV", "PMT", "RATE", "NPER"]),
    st.sampled_from([1, 4, 12]),
    st.integers(-8, 15),
    st.integers(1, 60),
    st.tuples(*[st.sampled_from([0, 70, -70, 900, -900, 25000, -25000])] * 3),
    st.sampled_from([0, 1]),
)
def test_any_plan_agrees_with_its_formula(name, frequency, percent, periods, amounts, timing):
    arguments = {"RATE": f"{Decimal(percent)}%/{frequency}", "NPER": periods}
    arguments |= dict(zip(["PMT", "PV", "FV"], amounts, strict=True))
    del arguments[name]
    text = f"={name}({', '.join(map(str, arguments.values()))}, {timing})"
    assume(equivalent(read_formula(text)))
    assert_agrees(text, 1 / frequency if name == "NPER" else 1)
