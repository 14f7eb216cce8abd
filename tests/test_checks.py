from decimal import Decimal

import pytest

from tests.conversation import Conversation


@pytest.mark.parametrize(
    ("question", "correction"),
    [
        ("500 a month for 40 years at 12%", "Use 1.2%"),
        ("3000 in a savings account at 35% for 2 years", "Use 3.5%"),
        ("3000 in an index fund at 0.08% for 20 years", "Use 8%"),
        ("payment on a 90000 mortgage at 55% for 20 years", "Use 5.5%"),
        ("3000 at 1% a day for 1 year", "Use 1% a year"),
        ("3000 at 6% for 9 years with a 15% fee", "Use 1.5%"),
        ("3000 at 6% for 9 years with 25% inflation, in today's money", "Use 2.5%"),
        ("3000 for 9 years at 4% vs 45%", "Use 4.5%"),
    ],
)
def test_a_suspect_rate_is_answered_as_asked_and_corrected_in_one_tap(question, correction):
    conversation = Conversation()
    warned = conversation.say(question)
    assert warned.value is not None
    assert warned.warnings == ("implausible_rate",)
    corrected = conversation.tap(correction)
    assert corrected.warnings == ()
    assert f"{corrected.value:,.2f}" in warned.text
    assert corrected.value != warned.value


@pytest.mark.parametrize(
    "question",
    [
        "3000 at 10% for 9 years",
        "how long to pay off a 3000 credit card at 24% paying 150 a month",
        "payment on a 3000 loan at 12% for 2 years",
        "SIP of ₹3000 at 12% for 9 years",
        "3000 lira in a savings account at 45% for 1 year",
        "3000 in a savings account at 0.01% for 2 years",
        "3000 with yearly returns of 31%, -18% and 26%",
        "a 9000 car loses 20% a year. what is it worth in 3 years?",
    ],
)
def test_a_rate_that_is_ordinary_in_its_context_is_not_questioned(question):
    reply = Conversation().say(question)
    assert reply.value is not None
    assert reply.warnings == ()


def test_keeping_a_rate_silences_its_warning_until_the_rate_changes():
    conversation = Conversation()
    warned = conversation.say("500 a month for 40 years at 12%")
    kept = conversation.tap("Keep 12%")
    assert (kept.value, kept.warnings) == (warned.value, ())
    assert conversation.say("make it 30 years").warnings == ()
    assert conversation.say("what about 15%").warnings == ("implausible_rate",)


def test_an_absurd_daily_rate_is_called_a_likely_scam():
    assert "scam" in Conversation().say("3000 at 1% a day for 1 year").text


def test_months_typed_as_years_are_offered_back():
    conversation = Conversation()
    assert conversation.say("payment on a 90000 mortgage at 5% for 240 years").warnings == (
        "implausible_term",
    )
    assert round(conversation.tap("Use 240 months").value, 2) == Decimal("593.96")


def test_a_result_beyond_belief_is_flagged():
    assert Conversation().say("3000 at 10% for 100 years").warnings == ("implausible_result",)


def test_a_solved_rate_that_nothing_gives_is_flagged():
    assert Conversation().say("what rate turns 3000 into 90000 in 4 years").warnings == ("implausible_rate",)


@pytest.mark.parametrize(
    ("question", "noted"),
    [
        ("3000 at 8% for 30 years", True),
        ("3000 at 8% for 5 years", False),
        ("3000 at 8% for 30 years, 2% inflation", False),
    ],
)
def test_a_long_plan_says_that_it_is_before_inflation(question, noted):
    assert ("before inflation" in Conversation().say(question).text) == noted


@pytest.mark.parametrize(("rate", "offered"), [("3%", True), ("3.1%", False)])
def test_a_small_monthly_rate_is_offered_as_a_rate_each_month(rate, offered):
    conversation = Conversation()
    conversation.say(f"1000 at {rate} monthly for 1 year")
    assert (f"Use {rate} a month" in conversation.buttons) == offered
