"""The headline, table, chart, steps and workbook all give the same figures."""

import re
from dataclasses import replace
from decimal import Decimal as D

import pytest
from hypothesis import assume, given, settings

from fvbot.finance.engine import run
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Solved
from fvbot.finance.schedule import positions
from fvbot.replies.headline import value_text
from fvbot.replies.reply import Role
from fvbot.replies.style import Style
from fvbot.replies.views import chart
from fvbot.replies.views.picture import Curve
from tests.replies.views.calculator import Workbook, evaluate
from tests.replies.views.examples import EXAMPLES, lines, solved_plans, view

STYLE = Style()


def number(cell):
    return D(cell.replace(",", "").replace("k", "e3").replace("M", "e6").replace("B", "e9"))


def shows(cell, value):
    """Whether `value` rounds to what the cell shows."""
    shown = number(cell)
    return abs(shown - value) <= D("0.500001").scaleb(shown.as_tuple().exponent)


def balance_line(solved):
    return next(layer for layer in chart.picture(solved, STYLE).layers if isinstance(layer, Curve))


@settings(max_examples=80)
@given(solved_plans())
def test_the_table_and_chart_end_where_the_headline_does(solved):
    size = abs(solved.end.balance)
    reply = view("table", solved.request)
    header, *rows = lines(reply, Role.TABLE)[0].splitlines()
    assert shows(rows[-1].split()[-2 if header.endswith("Today") else -1], size)
    assert abs(balance_line(solved).values[-1] - size) < D("1e-9")
    assert chart.picture(solved, STYLE).title == value_text(solved, STYLE)
    assert lines(reply, Role.HEADLINE)[0].endswith(value_text(solved, STYLE))


@settings(max_examples=40)
@given(solved_plans().filter(lambda solved: not solved.plan.is_loan and solved.plan.years >= 2))
def test_the_table_chart_and_workbook_agree_year_by_year(solved):
    header, *rows = lines(view("table", solved.request), Role.TABLE)[0].splitlines()
    line, age = balance_line(solved), int(solved.plan.age or 0)
    drawn = dict(zip(line.times, line.values, strict=True))
    book = Workbook(view("excel", solved.request).attachment.content).schedule()
    for cells in map(str.split, rows[:-1]):
        year = int(cells[0]) - age
        (at,) = positions(solved.plan, [year])
        assert shows(cells[-2 if header.endswith("Today") else -1], at.balance)
        assert abs(drawn.get(year, at.balance) - at.balance) < D("1e-9")
        assert book[year + age] == pytest.approx(float(at.balance), abs=0.005)


def assert_recalculates(book, answer):
    assert book.answer() == pytest.approx(float(answer.value), rel=1e-9, abs=1e-6)
    assert not book.warnings()


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_kind_of_workbook_works_out_to_the_headline(name):
    answer = run(EXAMPLES[name])
    book = Workbook(view("excel", answer.request).attachment.content)
    assert_recalculates(book, answer)
    assert book.stored_answer() == pytest.approx(float(answer.value), rel=1e-8)


@settings(max_examples=40)
@given(solved_plans())
def test_a_workbook_works_out_to_the_headline(solved):
    assert_recalculates(Workbook(view("excel", solved.request).attachment.content), solved)


@settings(max_examples=40)
@given(solved_plans().filter(lambda solved: solved.request.unknown is not Unknown.RATE))
def test_a_workbook_follows_a_change_of_rate_or_says_that_it_cannot(solved):
    asked = solved.request.plan
    rates = tuple(replace(rate, yearly=rate.yearly + D("0.005")) for rate in asked.rates)
    changed = run(replace(solved.request, plan=replace(asked, rates=rates)))
    assume(isinstance(changed, Solved) and changed.plan.years <= 2 * solved.plan.years)
    book = Workbook(view("excel", solved.request).attachment.content)
    assert book.change("Yearly rate", lambda rate: rate + 0.005) == len(rates)
    if solved.request.unknown is not Unknown.TERM or not book.warnings():
        assert book.answer() == pytest.approx(float(changed.value), rel=1e-7, abs=1e-5)


@settings(max_examples=80)
@given(solved_plans())
def test_each_sum_in_the_steps_comes_to_what_they_say(solved):
    assert_sums_hold(view("steps", solved.request))


@pytest.mark.parametrize("name", [name for name in EXAMPLES if name != "millennium"])
def test_each_sum_in_each_kind_of_steps_comes_to_what_they_say(name):
    assert assert_sums_hold(view("steps", EXAMPLES[name]))


def assert_sums_hold(reply):
    """Redoes every chain of equal things as a reader with a calculator would, and counts them."""
    checked = 0
    for chain in re.findall(r"^[\w ]+ = .*(?:\n= .*)+", reply.text, re.MULTILINE):
        sides = [as_formula(side) for side in re.split(r"\s= ", chain)[1:]]
        values = [evaluate(side) for side in sides if not re.search(r"\b[A-Za-z]\b", side)]
        for value in values[:-1]:
            # A balance carried forward is shown to the cent, and its rounding grows with it.
            grown = re.search(r"^[\d.]+\.\d\d \* ([\d.]+)", sides[0])
            slack = (
                0.02 + 0.005 * float(grown[1]) if grown else 0.02 if re.search(r"\.\d\d$", chain) else 1e-8
            )
            assert float(value) == pytest.approx(float(values[-1]), rel=1e-7, abs=slack), chain
            checked += 1
    return checked


def as_formula(side):
    side = re.sub(r"(?<=[\d)]) [a-z]{2}[a-z -]*[a-z]", "", side).translate(str.maketrans("×−[]", "*-()", ","))
    return side.replace("e^(", "EXP(").replace("ln(", "LN(")


@pytest.mark.parametrize(
    "name",
    [
        *("lump sum", "saving", "at the start", "returns", "continuous", "loss", "no interest", "three days"),
        *("part period", "present value", "goal", "rate", "term", "doubling", "drawdown", "mortgage"),
        *("payoff", "affordable", "still owed", "owed part-way", "conversion"),
    ],
)
def test_the_spreadsheet_formula_gives_the_headline(name):
    answer = run(EXAMPLES[name])
    (formula,) = lines(view("steps", answer.request), Role.EXAMPLE)
    assert float(evaluate(formula)) == pytest.approx(float(answer.value), rel=1e-10)
