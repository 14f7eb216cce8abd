"""Every view of every kind of request fits Telegram and a phone."""

import struct
from decimal import Decimal as D
from fractions import Fraction as F

import pytest

from fvbot.defaults import NumberFormat
from fvbot.finance.plan import DAILY, Lump, Method, Stream, Target, Tax, Taxed
from fvbot.finance.requests import Compare, Solve, Unknown
from fvbot.replies.reply import Role
from fvbot.replies.views.grid import WIDTH
from tests.finance.plans import loan, plan, rate, returns
from tests.replies.views.examples import EXAMPLES, lines, view

LUMPS = tuple(Lump(D(1000 + month), F(month, 12)) for month in range(1, 501))
TAXED = {"tax": Tax(D("0.25"), Taxed.YEARLY), "fee": D("0.01"), "inflation": D("0.02")}
EXTREMES = {
    "500 flows": Solve(plan(1, 5, 50, lumps=LUMPS)),
    "300 returns": Solve(plan(1000, years=300, pay=10, rates=returns(*[7, -3, 11] * 100))),
    "astronomical": Solve(plan(10**18, 900, 1000, 10**18, DAILY)),
    "dwindling": Solve(plan(1000, -90, 1000, compounding=Method.CONTINUOUS)),
    "nothing": Solve(plan(0, 5, 10)),
    "no time": Solve(plan(1000, 5, 0)),
    "already there": Solve(plan(1000, 5, 0, 10, target=Target(D(500))), Unknown.TERM),
    "no answer": Solve(loan(10_000, 12, 0, 50), Unknown.TERM),
    "long loan": Solve(loan(10**15, 30, 1000), Unknown.PAYMENT),
    "bare rates": Compare(tuple(Solve(plan(1, percent, 1, relative=True)) for percent in (5, 5.01))),
    "six unlike": Compare(
        tuple(
            Solve(
                plan(
                    10**9 * n,
                    years=20 + n,
                    rates=(rate(3 + n), rate(n, begins=n)),
                    streams=(Stream(D(123_456 * n), step_up=D(n) / 100),),
                    lumps=LUMPS[n : n + 3],
                    **TAXED,
                )
            )
            for n in range(1, 7)
        )
    ),
}
REQUESTS = EXAMPLES | EXTREMES
# Drawing is slow, so pictures are drawn for one request of each shape.
DRAWN = [
    "inflation",
    "loss",
    "goal",
    "save then spend",
    "owed part-way",
    "roth",
    "repay",
    "conversion",
    *EXTREMES,
]


def assert_fits(reply):
    assert 0 < len(reply.text) <= (1024 if reply.attachment else 4096)
    for table in lines(reply, Role.TABLE):
        assert max(map(len, table.splitlines())) <= WIDTH, table
    assert all(len(button.message) <= 4096 for row in reply.buttons for button in row)


@pytest.mark.parametrize("name", REQUESTS)
def test_text_fits(name):
    for kind in ("table", "steps", "whatif"):
        assert_fits(view(kind, REQUESTS[name], currency="CHF", format=NumberFormat.SPACE))


@pytest.mark.parametrize("name", DRAWN)
@pytest.mark.parametrize("kind", ["chart", "risk", "excel"])
def test_a_file_comes_with_a_caption_that_fits_or_there_is_a_reason_and_a_way_on(kind, name):
    reply = view(kind, REQUESTS[name], currency="INR", format=NumberFormat.INDIAN)
    assert_fits(reply)
    assert reply.attachment or (name not in ("inflation", "loss", "goal", "roth") and reply.buttons)
    if reply.attachment and reply.attachment.is_image:
        width, height = struct.unpack(">II", reply.attachment.content[16:24])
        assert width == 1080
        assert 0.8 < height / width < 1.25


def test_bare_rates_are_shown_on_a_sample_sum():
    reply = view("table", EXTREMES["bare rates"])
    assert "10,511.62" in reply.text
    assert reply.text.endswith("You named no sum, so this is for 10,000.")


def test_a_plan_with_no_answer_offers_one_that_has():
    ((button,),) = view("chart", EXTREMES["no answer"]).buttons
    assert button.label == "Payment: 143.47 a month"
