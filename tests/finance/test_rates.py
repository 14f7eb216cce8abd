from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvbot.finance.plan import DAILY, MONTHLY, YEARLY, Method
from fvbot.finance.rates import growth, nominal, takes_everything
from tests.finance.plans import COMPOUNDINGS, NEAR_ZERO


@pytest.mark.parametrize(
    ("compounding", "expected"),
    [
        (YEARLY, "1.2544"),
        (Method.EFFECTIVE, "1.2544"),
        (Method.SIMPLE, "1.24"),
        (MONTHLY, "1.269735"),
        (DAILY, "1.271199"),
        (Method.CONTINUOUS, "1.271249"),
    ],
)
def test_two_years_at_twelve_percent(compounding, expected):
    assert round(growth(D("0.12"), compounding, F(2)), 6) == D(expected)


@given(st.decimals("-0.9", "5", places=6) | NEAR_ZERO, COMPOUNDINGS)
def test_nominal_undoes_growth(yearly, compounding):
    assert abs(nominal(growth(yearly, compounding, YEARLY), compounding) - yearly) < 1e-40


@pytest.mark.parametrize(
    ("yearly", "compounding", "expected"),
    [
        ("-1", YEARLY, True),
        ("-0.99", YEARLY, False),
        ("-1", MONTHLY, False),
        ("-50", Method.CONTINUOUS, False),
    ],
)
def test_a_loss_is_total_only_within_one_period(yearly, compounding, expected):
    assert takes_everything(D(yearly), compounding) is expected
