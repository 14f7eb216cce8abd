from decimal import Decimal as D
from fractions import Fraction as F

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fvbot.finance.amortisation import amortise
from fvbot.finance.plan import Lump, Method
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.solver import solve
from tests.finance.plans import loan


@settings(max_examples=40)
@given(st.integers(5000, 10**7), st.integers(0, 1200), st.integers(1, 360), st.sampled_from([2, 3]))
def test_a_bill_matches_a_lenders_own_in_whole_cents(borrowed, points, months, digits):
    solved = solve(Solve(loan(borrowed, D(points) / 100, F(months, 12)), Unknown.PAYMENT))
    *regular, last = bill = amortise(solved, digits)
    assert len(bill) == months
    assert all(abs(each.payment - solved.value) <= D(5).scaleb(-digits - 1) for each in regular)
    owed = borrowed * 10**digits
    for each in bill:
        interest = (2 * owed * points + 120_000) // 240_000
        owed += interest - int(each.payment.scaleb(digits))
        assert (each.interest.scaleb(digits), each.owed.scaleb(digits)) == (interest, owed)
    assert last.owed == 0


@pytest.mark.parametrize(
    ("request_", "digits", "payments"),
    [
        (Solve(loan(1000, 0, F(1, 4)), Unknown.PAYMENT), 2, ["333.33", "333.33", "333.34"]),
        (Solve(loan(1000, 0, F(1, 4)), Unknown.PAYMENT), 0, ["333", "333", "334"]),
        (
            Solve(loan(1000, 12, F(1, 4), compounding=Method.SIMPLE), Unknown.PAYMENT),
            2,
            ["343.33", "343.33", "343.34"],
        ),
        (Solve(loan(1000, 12, 0, 500), Unknown.TERM), 2, ["500", "500", "15.25"]),
        (Solve(loan(1000, 0, 0, 100, lumps=(Lump(D(5000), F(1, 6)),)), Unknown.TERM), 2, ["100", "900"]),
    ],
)
def test_the_last_payment_absorbs_what_is_left(request_, digits, payments):
    assert [each.payment for each in amortise(solve(request_), digits)] == list(map(D, payments))


def test_a_loan_that_is_not_cleared_has_no_bill():
    assert amortise(solve(Solve(loan(200_000, 5, 7, 1200, target=None))), 2) is None
