from dataclasses import replace
from decimal import Decimal as D
from fractions import Fraction as F

import pytest

from fvbot.finance.engine import run
from fvbot.finance.plan import YEARLY, Pause, Stream
from fvbot.finance.requests import Solve
from tests.finance.plans import plan, rate
from tests.replies.views.calculator import Workbook
from tests.replies.views.examples import EXAMPLES, view


def workbook(request):
    return Workbook(view("excel", request).attachment.content)


@pytest.mark.parametrize("name", ["saving", "step-up", "phases", "yearly tax", "mortgage", "owed part-way"])
@pytest.mark.parametrize("more", [F(-3, 2), F(5)])
def test_the_term_can_be_changed(name, more):
    asked = EXAMPLES[name]
    book = workbook(asked)
    assert book.change("Years", lambda years: years + float(more)) >= 1
    changed = run(replace(asked, plan=replace(asked.plan, years=asked.plan.years + more)))
    assert book.answer() == pytest.approx(float(changed.value), rel=1e-9)


def test_options_share_one_cell_for_a_shared_input():
    asked = EXAMPLES["roth"]
    book = workbook(asked)
    assert book.change("Yearly rate", lambda _: 0.05) == 1
    changed = run(replace(asked, plan=replace(asked.plan, rates=(rate(5, YEARLY),))))
    assert book.answer() == pytest.approx(float(changed.value), rel=1e-9)


@pytest.mark.parametrize("at_start", [False, True])
def test_a_rising_payment_may_end_on_a_part_period_that_holds_a_change(at_start):
    stream = Stream(D(100), YEARLY, at_start, ends=F(5, 2), step_up=D("0.05"))
    asked = Solve(plan(1000, 5, 3, streams=(stream,), pauses=(Pause(F(21, 10), F(22, 10)),)))
    assert workbook(asked).answer() == pytest.approx(float(run(asked).value), rel=1e-9)


def test_a_target_that_can_no_longer_be_met_is_flagged():
    book = workbook(EXAMPLES["save then spend"])
    book.change("Yearly rate", lambda _: 0.2)
    book.answer()
    assert "Ask the bot again" in book.warnings()[0]
