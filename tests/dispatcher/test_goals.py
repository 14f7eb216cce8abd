import re
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest

from fvbot.dispatcher.goals.chart import GoalChart
from fvbot.dispatcher.goals.progress import months_since
from fvbot.finance.plan import MONTHLY, Rate
from fvbot.language.values import GoalTerms
from fvbot.replies.reply import Status
from fvbot.replies.style import Style
from fvbot.storage.goals import Deposit, Goal, Kind

TRIP = "/goal Trip 1200 in 12 months"


@pytest.mark.parametrize(
    "text",
    [
        "/saved lots",
        "/saved 0",
        "/saved 20 30",
        "/saved -101",
        "/saved $5",
        "/saved 5 for the boat",
        "/saved 1e30",
        "/balance -1",
        "/undo everything",
        "/goal Boat",
        "/goal Boat 5000",
        "/goal Boat 500 in 2 years starting with 900",
        "/goal Boat 0 in 2 years",
        "/goal Boat 5000 in 0 months",
        "/goal Boat 5000 in 5000 years",
        "/goal Boat 5000 by 2020",
        "/goal Trip $900 in 2 years",
        "/goal delete Boat",
        f"/goal {'x' * 41} 5000 in 2 years",
    ],
)
async def test_bad_input_is_refused_and_changes_nothing(talk, text):
    await talk("/goal Trip €1200 in 12 months")
    await talk("/saved 100")
    before = (await talk("/goals")).text
    assert (await talk(text)).status is Status.DECLINED
    assert (await talk("/goals")).text == before


@pytest.mark.parametrize("text", ["/saved 200", "/balance 200", "/undo", "/goal chart", "/goals"])
async def test_with_no_goal_each_command_shows_how_to_set_one(talk, text):
    assert "/goal Trip" in (await talk(text)).text


async def test_a_goal_is_on_plan_then_overdue_then_reached(talk):
    await talk(TRIP)
    talk.day = 2030, 4, 15
    assert "On plan" in (await talk("/saved 300")).text
    talk.day = 2031, 1, 14
    assert "900.00 a month for 1 month" in (await talk("/goals")).text
    talk.day = 2031, 1, 15
    assert "900.00 short" in (await talk("/goals")).text
    assert "▱ 99%" in (await talk("/saved 899.99")).text
    assert "▰ 100%\n🎉" in (await talk("/saved 0.01")).text


@pytest.mark.parametrize("format", ["1,234.56", "1.234,56", "1 234,56"])
@pytest.mark.parametrize("name", ["House", "Japan 2032", "iPhone 15", "🏠"])
async def test_a_suspect_rate_is_kept_with_a_warning_and_corrected_in_one_tap(talk, name, format):
    await talk(f"/set format {format}")
    card = await talk(f"/goal {name} 50000 in 5 years at 45%")
    assert card.warnings == ("implausible_rate",)
    assert re.search(rf"{name}: 0.00 of 50.000.*231.33 a month", card.text, re.DOTALL)
    card = await talk.tap(card.buttons[0][0].label)
    assert not card.warnings
    assert re.search(rf"{name}: 0.00 of 50.000.*744.65 a month", card.text, re.DOTALL)


async def test_an_entry_cannot_be_undone_into_a_balance_below_zero(talk):
    await talk(TRIP)
    await talk("/saved 300")
    deposit = talk.reply, talk.entry_id
    await talk("/saved -200")
    talk.reply, talk.entry_id = deposit
    assert (await talk.tap("Undo")).status is Status.DECLINED


async def test_a_chat_has_eight_goals_at_most(talk):
    statuses = [(await talk(f"/goal Fund{letter} 100 in 2 years")).status for letter in "ABCDEFGHI"]
    assert statuses == [Status.INFO] * 8 + [Status.DECLINED]


@pytest.mark.parametrize("terms", ["50 in 10 days", "900 in 6 weeks", "1000000 in 900 years at 3%"])
async def test_very_short_and_very_long_goals_are_shown_and_drawn(talk, terms):
    assert (await talk(f"/goal Fund {terms}")).status is Status.INFO
    talk.day = 2030, 2, 20
    await talk("/saved 20")
    assert (await talk.tap("Chart")).attachment.is_image


def test_months_are_counted_by_the_calendar():
    assert months_since(date(2030, 1, 31), date(2030, 2, 28)) == 1
    assert months_since(date(2030, 1, 31), date(2030, 3, 30)) == 1 + Fraction(30, 31)


def test_the_chart_draws_the_plan_and_each_days_closing_balance():
    terms = GoalTerms("Trip", Decimal(1200), Fraction(1), Rate(Decimal(0), MONTHLY), Decimal(0), None)
    ledger = tuple(
        Deposit(1, None, None, kind, Decimal(amount), None, date(2030, month, 15))
        for kind, amount, month in ((Kind.SAVED, 50, 2), (Kind.SAVED, 70, 2), (Kind.BALANCE, 125, 3))
    )
    chart = GoalChart(Goal(1, 1, None, terms, date(2030, 1, 15)), ledger, date(2030, 5, 15), Style())
    assert chart.planned() == [(month, 100 * month) for month in range(13)]
    assert chart.actual() == [(0, 0), (1, 120), (2, 125), (4, 125)]
    assert GoalChart.from_json(chart.to_json()) == chart
