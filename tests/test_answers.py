import re
from pathlib import Path

import pytest

import fvbot
from fvbot.replies.reply import Status
from tests.conversation import Conversation

DOCS = Path(__file__).parents[1] / "docs"


def test_ask_gives_the_documented_fields():
    answer = fvbot.ask("what will 5000 be worth after 10 years at 6% monthly").to_dict()
    assert (answer["status"], answer["kind"], answer["warnings"]) == ("answer", "future_value", [])
    assert answer["value"].startswith("9096.983670161566")
    assert answer["text"].startswith("9,096.98 after 10 years\n")


@pytest.mark.parametrize(
    ("question", "reason", "remedy"),
    [
        (
            "when is a 10000 loan at 12% paid off at 50 a month",
            "interest alone is 100.00 a month",
            "143.47 a month",
        ),
        ("60000 at 3%, withdrawing 1000 a month for 10 years", "runs out before the end", "579.36 a month"),
        ("how long will 600000 last at 6% if I withdraw 1000 a month", "never runs out", "3,597.30 a month"),
        ("how long for 1000 to reach 13000 at 0%", "does not grow", "100.00 a month"),
    ],
)
def test_an_impossible_plan_gets_its_reason_and_a_version_that_works(question, reason, remedy):
    conversation = Conversation()
    reply = conversation.say(question)
    assert (reply.status, reply.value) == (Status.DECLINED, None)
    assert reason in reply.text
    assert conversation.tap(remedy).lines[0].text == remedy


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("1 " * 2049, "4,096 characters"),
        ("5 at 5% for 1001 years", "1,000 years"),
        ("1000000000000000001 at 5% for 1 year", "10^18"),
        ("at 5% for 600 years\n" + "\n".join(f"y{n}:9" for n in range(1, 502)), "500 listed"),
        ("9000 for 2 years at " + " vs ".join(f"{n}%" for n in range(1, 8)), "6 options"),
    ],
    ids=["length", "years", "amount", "flows", "options"],
)
def test_a_limit_is_refused_by_name(text, limit):
    reply = Conversation().say(text)
    assert reply.status is Status.DECLINED
    assert limit in reply.text


@pytest.mark.parametrize(
    ("question", "headline"),
    [
        ("₹250000 at 10% for 1 year", "₹2,75,000.00"),
        ("1.208,64 € at 0% for 1 year", "1.208,64 €"),
        ("CHF 1’200’000 at 10% for 1 year", "CHF 1’320’000.00"),
        ("¥1005 at 10% for 1 year", "¥1,106"),
        ("R1 000,50 at 0% for 1 year", "R1\u202f000,50"),
        ("1000 at 10% for 1 year", "1,100.00"),
    ],
)
def test_money_keeps_its_currency_and_format(question, headline):
    assert Conversation().say(question).lines[0].text == f"{headline} after 1 year"


def examples(page):
    """Each row of a table that gives messages and the figure in their answer."""
    return re.findall(r"^\| (`.*`) \| (.*) \|$", (DOCS / page).read_text("utf-8"), re.MULTILINE)


@pytest.mark.parametrize(("messages", "figure"), examples("guide.md"))
def test_each_example_in_the_guide_gives_what_it_says(messages, figure):
    reply = Conversation().say(*(text.replace("⏎", "\n") for text in re.findall(r"`(.*?)`", messages)))
    assert reply.lines[0].text == figure


def test_a_given_term_is_not_rounded_in_the_headline():
    assert Conversation().say("1000 at 0% for 400 days").lines[0].text == "1,000.00 after 400 days"
