from decimal import Decimal
from fractions import Fraction

import pytest

from fvbot.defaults import Defaults, NumberFormat, Timing
from fvbot.finance.plan import Method
from fvbot.language.doubt import Unreadable
from fvbot.language.values import read_amount, read_goal, read_setting
from tests.conversation import TODAY


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("currency", "eur", "EUR"),
        ("currency", "₹", "INR"),
        ("currency", "Pounds", "GBP"),
        ("compounding", "Quarterly", Fraction(4)),
        ("compounding", "continuous", Method.CONTINUOUS),
        ("rate", "4,5 %", Decimal("0.045")),
        ("inflation", "3", Decimal("0.03")),
        ("timing", "at the beginning", Timing.START),
        ("format", "1.234,56", NumberFormat.COMMA),
        ("format", "1’234.56", NumberFormat.SWISS),
    ],
)
def test_a_setting_is_read_as_people_write_it(name, text, value):
    assert read_setting(name, text) == value


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("currency", "beans"),
        ("compounding", "often"),
        ("rate", "0.06"),
        ("rate", "900%"),
        ("timing", "soon"),
        ("format", "1.234"),
    ],
)
def test_a_setting_that_is_unclear_is_refused(name, text):
    with pytest.raises(Unreadable):
        read_setting(name, text)


def test_a_dollar_sign_means_the_saved_dollar():
    assert read_amount("$1.5k", Defaults(currency="CAD")).currency == "CAD"
    assert read_amount("$1.5k", Defaults(currency="EUR")).currency == "USD"


@pytest.mark.parametrize("text", ["", "a lot", "200 or 300", "1.000", "5%"])
def test_an_amount_must_be_one_clear_sum(text):
    with pytest.raises(Unreadable):
        read_amount(text, Defaults())


@pytest.mark.parametrize(
    ("text", "name", "target", "years"),
    [
        ("Trip 5000 in 18 months at 3%", "Trip", 5000, Fraction(3, 2)),
        ("New roof €12k by December 2028", "New roof", 12000, 2),
        ("save 900 for a bike in 6 months", "Bike", 900, Fraction(1, 2)),
        ("Japan 2027 £3k in 1 year", "Japan 2027", 3000, 1),
    ],
)
def test_a_goal_is_a_name_and_then_its_terms(text, name, target, years):
    goal = read_goal(text, Defaults(), TODAY)
    assert (goal.name, goal.target, goal.years) == (name, target, years)
