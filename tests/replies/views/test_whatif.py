from datetime import date

import pytest

from fvbot.answers import respond
from fvbot.defaults import Defaults
from fvbot.finance.engine import run
from fvbot.replies.reply import Role
from fvbot.replies.restate import restate
from fvbot.replies.style import Style
from fvbot.replies.views.levers import levers, nudge
from tests.replies.views.examples import EXAMPLES, lines, view


def send(text, topic=None):
    response = respond(text, Defaults(), topic, date(2026, 1, 1))
    assert hasattr(response.reply, "render"), f"{text}\n{response.reply.text}"
    return response.reply.render(), response.topic


def buttons(reply):
    return {button.label: button for row in reply.buttons for button in row if button.in_place}


def rows(name):
    return [
        " ".join(row.split()) for row in lines(view("whatif", EXAMPLES[name]), Role.TABLE)[0].splitlines()
    ]


def test_it_shows_other_rates_more_time_and_more_saved():
    assert {
        "11% 4,300,064 -1,582,323",
        "›12% 5,882,386",
        "13% 8,089,533 +2,207,147",
        "45 years 10,727,347 +4,844,960",
        "550 6,470,625 +588,239",
    } <= set(rows("saving"))


def test_a_loan_shows_the_interest_that_a_smaller_payment_costs():
    assert "35 years 1,510.39 384,362.03" in rows("mortgage")


def test_a_change_of_term_is_the_gap_between_the_terms_shown():
    assert {"›500 18y", "550 17y 2m -10m"} <= set(rows("term"))


def test_a_list_of_returns_is_not_run_past_its_end():
    assert "Term" not in rows("returns")


def test_minus_and_plus_move_the_rate_term_and_payment_and_undo_each_other():
    first, topic = send("/whatif 500 a month for 20 years at 6%")
    moved = {"rate": "at 7% a year", "term": "for 25 years", "payment": "550 at the end"}
    for lever, words in moved.items():
        raised, after = send(buttons(first)[f"+ {lever}"].message, topic)
        assert words in raised.understood
        assert send(buttons(raised)[f"− {lever}"].message, after)[0] == first


def test_no_button_leads_to_a_plan_with_no_answer():
    reply, _ = send("/whatif when is a 10000 loan at 12% paid off at 105 a month")
    assert "never" in reply.text
    assert {"+ payment", "− payment"} & set(buttons(reply)) == {"+ payment"}


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_button_gives_the_row_that_it_stands_for(name):
    reply, topic = send(f"/whatif {restate(EXAMPLES[name], Style())}")
    assert buttons(reply)
    for label, button in buttons(reply).items():
        sign, name = label.split()
        lever = next(lever for lever in levers(topic.request) if lever.name == name)
        expected = run(nudge(topic.request, lever, 1 if sign == "+" else -1)).value
        assert run(send(button.message, topic)[1].request).value == pytest.approx(expected), button.message
