from decimal import Decimal as D

import pytest

from fvbot.defaults import NumberFormat
from fvbot.finance.engine import run
from fvbot.replies.style import Style
from fvbot.replies.views.chart import picture
from fvbot.replies.views.compact import compact
from tests.replies.views.examples import EXAMPLES


def layers(name):
    return picture(run(EXAMPLES[name]), Style()).layers


@pytest.mark.parametrize(
    ("name", "legend"),
    [
        ("lump sum", ["Paid in 5,000", "Growth 4,097"]),
        ("loss", ["Paid in 17,200", "Loss 5,291"]),
        ("fee", ["Paid in 100,000", "Growth 474,349", "With no fee 761,226"]),
        ("inflation", ["Paid in 154,000", "Growth 415,153", "In today's money 234,484"]),
        ("no interest", ["Paid in 5,000", "Target 5,000"]),
        ("drawdown", ["Balance", "Taken out 731,053"]),
        ("owed part-way", ["Still owed", "Interest 318,861", "After 7 years: 226,041"]),
        ("roth", ["Roth: 430,741.19", "Traditional: 481,750.01"]),
        ("overpay", ["As agreed: interest 318,861.22", "Paying extra: interest 221,243.10"]),
    ],
)
def test_the_legend_names_each_layer_with_its_figure(name, legend):
    assert [layer.label for layer in layers(name) if layer.label] == legend


def test_a_later_start_lines_up_by_age():
    assert [(line.times[0], line.times[-1]) for line in layers("start later")] == [(0, 40), (10, 40)]


@pytest.mark.parametrize(
    ("name", "times"), [("yearly tax", list(range(11))), ("part period", [0, 1, 2, 2.5])]
)
def test_points_fall_on_dates_of_tax_or_payment_so_a_line_has_no_saw_teeth(name, times):
    assert layers(name)[-1].times == times


@pytest.mark.parametrize(
    ("value", "format", "text"),
    [
        ("999999", NumberFormat.POINT, "1M"),
        ("1250000", NumberFormat.COMMA, "1,25M"),
        ("1250000", NumberFormat.INDIAN, "12.5L"),
        ("-2500", NumberFormat.POINT, "-2.5k"),
        ("1.25e18", NumberFormat.POINT, "1.25e18"),
    ],
)
def test_axis_figures_are_short(value, format, text):
    assert compact(D(value), Style(format=format)) == text
