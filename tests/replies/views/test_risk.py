from dataclasses import replace
from decimal import Decimal as D

import pytest

from fvbot.finance.plan import Product
from fvbot.replies.views.risk.assumptions import USAGE, Assumptions, read
from tests.replies.views.examples import EXAMPLES, view


def risk(name, argument=""):
    return view("risk", EXAMPLES[name], argument)


def test_it_gives_three_outcomes_and_states_its_assumptions():
    reply = risk("lump sum")
    for words in (
        "Bad, 1 in 10: 5,600",
        "Middle: 9,100",
        "Good, 1 in 10: 14,800",
        "12%, assumed",
        "the median",
    ):
        assert words in reply.text
    assert reply == risk("lump sum")


def test_the_volatility_and_the_mean_can_be_chosen():
    reply = risk("lump sum", "20% mean")
    for words in ("swing, is 20%.", "the mean", "Middle: 7,450"):
        assert words in reply.text
    assert [read(button.message.removeprefix("/risk")) for row in reply.buttons for button in row] == [
        *(Assumptions(D(size) / 100, mean=True) for size in (5, 10, 15)),
        Assumptions(D("0.2")),
    ]


def test_the_usual_volatility_depends_on_the_holding():
    asked = EXAMPLES["lump sum"]
    reply = view("risk", replace(asked, plan=replace(asked.plan, product=Product.STOCKS)))
    assert "17%, assumed for shares" in reply.text


@pytest.mark.parametrize(
    ("name", "headline"),
    [
        ("goal", "52% chance of reaching the target"),
        ("drawdown", "52% chance of running out"),
        ("repay", "78% chance that investing wins"),
        ("returns with payments", "In reverse order: 40,161.69, which is 11,360.29 more"),
    ],
)
def test_the_headline_is_what_is_at_stake(name, headline):
    assert risk(name).lines[0].text == headline


@pytest.mark.parametrize("argument", ["15", "15%", "0.15", "volatility 15 percent", "15,0% median"])
def test_ways_to_give_a_volatility(argument):
    assert read(argument) == Assumptions(D("0.15"))


@pytest.mark.parametrize("argument", ["-5%", "900%", "10% 20%", "lots", "mean median"])
def test_an_argument_that_is_not_wholly_understood_gets_the_usage(argument):
    assert risk("lump sum", argument).text == USAGE


@pytest.mark.parametrize("name", ["mortgage", "simple"])
def test_a_fixed_rate_is_not_simulated(name):
    reply = risk(name)
    assert "no uneven returns" in reply.text
    assert not reply.attachment
