from decimal import Decimal

import pytest

from fvbot.defaults import NumberFormat, Timing
from fvbot.finance.plan import QUARTERLY
from fvbot.replies.reply import Status
from tests.conversation import Conversation

LUMP = "4000 at 5% for 10 years"
SAVING = "150 a month at 5% for 10 years"
BOTH = "4000 plus 150 a month at 5% for 10 years"
LOAN = "payment on a 90000 mortgage at 5% for 20 years"
MORTGAGE = "90000 mortgage at 5% for 20 years"
OWED = f"{MORTGAGE}. What is owed after 5 years?"
AGED = "150 a month at 5% from age 30 to 60"

# The messages, and the one question that they add up to.
EDITS = [
    ([LUMP, "what about 8%"], "4000 at 8% for 10 years"),
    ([LUMP, "and at 6.5?"], "4000 at 6.5% for 10 years"),
    ([LUMP, "1% lower"], "4000 at 4% for 10 years"),
    ([LUMP, "let's be more careful, say 3%"], "4000 at 3% for 10 years"),
    ([LUMP, "make it 20 years"], "4000 at 5% for 20 years"),
    ([LUMP, "5 more years"], "4000 at 5% for 15 years"),
    ([LUMP, "what if I leave it for 9"], "4000 at 5% for 9 years"),
    ([LUMP, "what about 6000"], "6000 at 5% for 10 years"),
    ([LUMP, "add 150 a month"], BOTH),
    ([LUMP, "compounded quarterly"], "4000 at 5% compounded quarterly for 10 years"),
    ([LUMP, "simple interest"], "4000 at 5% simple interest for 10 years"),
    ([LUMP, "in today's money with 3% inflation"], f"{LUMP} in today's money with 3% inflation"),
    ([LUMP, "with a 1% fee", "drop the fee to 0.2%"], f"{LUMP} with a 0.2% fee"),
    ([LUMP, "with a 1% fee", "no fee"], LUMP),
    ([LUMP, "add 900 at the end of year 4"], f"{LUMP}, adding 900 after 4 years"),
    ([LUMP, "the rate drops to 3% after 4 years"], "4000 at 5% for 4 years, then 3% for 6 years"),
    ([LUMP, "how much interest?"], f"interest on {LUMP}"),
    ([LUMP, "how long to reach 9000"], "how long for 4000 to reach 9000 at 5%"),
    ([LUMP, "vs 7%"], "4000 for 10 years at 5% vs 7%"),
    (["4000 at 1% a month for 1 year", "what about 2%"], "4000 at 2% a month for 1 year"),
    ([SAVING, "what if I can only do 120"], "120 a month at 5% for 10 years"),
    ([SAVING, "50 more a month"], "200 a month at 5% for 10 years"),
    ([SAVING, "double the deposits"], "300 a month at 5% for 10 years"),
    ([SAVING, "half that each month"], "75 a month at 5% for 10 years"),
    ([SAVING, "at the start of each month"], "150 at the start of each month at 5% for 10 years"),
    ([SAVING, "stop after 4 years"], "150 a month for 4 years, then leave it for 6 more years, at 5%"),
    ([BOTH, "without the 4000"], SAVING),
    ([BOTH, "and without the starting 4000?"], SAVING),
    ([SAVING, "my partner can add another 50 a month"], "200 a month at 5% for 10 years"),
    ([SAVING, "I need it a year sooner"], "150 a month at 5% for 9 years"),
    ([LUMP, "25 years from now?"], "4000 at 5% for 25 years"),
    ([LUMP, "with a 1% fee", "a cheaper one has a 0.2% fee"], f"{LUMP} with a 0.2% fee"),
    ([BOTH, "change the opening balance to 6500"], "6500 plus 150 a month at 5% for 10 years"),
    ([SAVING, "add 50 a month", "on top"], "200 a month at 5% for 10 years"),
    ([SAVING, "add 50 a month", "in its place"], "50 a month at 5% for 10 years"),
    ([BOTH, "what about 200"], "4000 plus 200 a month at 5% for 10 years"),
    ([AGED, "until 65"], "150 a month at 5% from age 30 to 65"),
    ([AGED, "what if I'm 40"], "150 a month at 5% from age 40 to 60"),
    ([LOAN, "what about 15 years"], "payment on a 90000 mortgage at 5% for 15 years"),
    ([LOAN, "what if I pay 900"], "how long to pay off a 90000 mortgage at 5% paying 900 a month"),
    ([LOAN, "100 extra a month"], "90000 mortgage at 5% for 20 years, paying 100 extra a month"),
    ([LOAN, "what would that be over 15 years"], "payment on a 90000 mortgage at 5% for 15 years"),
    ([LOAN, "what do I owe after 5 years?"], OWED),
    ([LOAN, "balance after 5 years?"], OWED),
    ([LOAN, "how much is left to pay after 5 years"], OWED),
    ([LOAN, "how much have I paid off after 5 years?", "still owed"], OWED),
    ([LOAN, "what do I owe after 2 years?", "and after 5 years?"], OWED),
    ([LOAN, "what do I owe after 2 years?", "what about 5 years", "the time to look at"], OWED),
    ([LOAN, "what's left on the loan after 60 payments"], OWED),
    ([OWED, "what is the payment?"], LOAN),
    ([LOAN, "what would the monthly repayment be at 4%?"], "payment on a 90000 mortgage at 4% for 20 years"),
    ([LOAN, "at 4%, what would that come to?"], "payment on a 90000 mortgage at 4% for 20 years"),
    ([LOAN, "add 10000 to the loan"], "payment on a 100000 mortgage at 5% for 20 years"),
    ([LOAN, "what am I paying in interest"], f"total interest on a {MORTGAGE}"),
    ([LUMP, "Grand. Try 8%"], "4000 at 8% for 10 years"),
    ([LUMP, "what would I need to put in now to reach 9000"], "present value of 9000 in 10 years at 5%"),
    ([LOAN, "what if the rate goes up by 1%"], "payment on a 90000 mortgage at 6% for 20 years"),
    ([LOAN, "4% over 15 years, what's the payment"], "payment on a 90000 mortgage at 4% for 15 years"),
    ([LUMP, "how much must I start with to reach 9000"], "present value of 9000 in 10 years at 5%"),
    ([LOAN, "how much interest in the first 5 years?"], f"{MORTGAGE}. How much interest after 5 years?"),
    ([LOAN, "what will I pay in the first year?", "total paid"], f"{MORTGAGE}. Total paid after 1 year?"),
    ([SAVING, "what if I pay 200 a month after 4 years", "it ends then"], "200 a month at 5% for 4 years"),
    (
        [SAVING, "what if I pay 200 a month after 4 years", "it starts then"],
        "150 a month for 4 years, then 200 a month for 6 years, at 5%",
    ),
    ([LUMP, "what about 3% after 4 years", "it starts then"], "4000 at 5% for 4 years, then 3% for 6 years"),
    ([SAVING, "my raise came through so I'm lifting the payment to 200"], "200 a month at 5% for 10 years"),
    # A story around the figure is no aside, and one tap confirms what may be.
    ([LUMP, "the dog ate the letter but the bank says 7%"], "4000 at 7% for 10 years"),
    ([LUMP, "the roof leaks so it's really 3 years"], "4000 at 5% for 3 years"),
    ([LUMP, "the twins start school in 3 years", "yes"], "4000 at 5% for 3 years"),
    ([LUMP, "my battery is on 9%", "make it 20 years"], "4000 at 5% for 20 years"),
    ([LOAN, "we need to borrow another 10k"], "payment on a 100000 mortgage at 5% for 20 years"),
    (["what is 6% monthly as an APY", "daily?"], "what is 6% compounded daily as an APY"),
    ([SAVING, "what is that as an APY?"], "what is 5% compounded monthly as an APY"),
    ([BOTH, "what if I'm starting from zero"], SAVING),
    (["=FV(0.05/12, 120, -150)", "what about 8%"], "150 a month at 8% for 10 years"),
    # Replies to the bot's questions.
    (["what will 4000 be worth at 5%", "10"], LUMP),
    (["what will 4000 be worth at 5%", "hello", "ten years"], LUMP),
    (["what will 4000 be worth in 10 years", "5"], LUMP),
    (["4000", "10 years", "5%"], LUMP),
    (["150 a month at 5% until 60", "30"], AGED),
    ([LUMP, "in today's money", "2.5"], f"{LUMP} in today's money with 2.5% inflation"),
    (["4.000 at 5% for 10 years", "4000"], LUMP),
    (["4000 at 5% for 10", "years"], LUMP),
    # A complete question starts afresh.
    ([f"{BOTH} with a 1% fee", "700 at 2% for 3 years"], "700 at 2% for 3 years"),
    ([BOTH, "PV=1000, FV=2000, n=10, i=?"], "what rate turns 1000 into 2000 in 10 years"),
    ([LOAN, "what about 700 at 2% for 3 years"], "700 at 2% for 3 years"),
]


@pytest.mark.parametrize(
    ("messages", "whole"), EDITS, ids=lambda case: case[-1] if isinstance(case, list) else ""
)
def test_a_conversation_adds_up_to_one_question(messages, whole):
    expected = Conversation().say(whole)
    assert expected.status is Status.ANSWER
    reply = Conversation().say(*messages)
    assert reply.value is not None, reply.text
    assert abs(reply.value - expected.value) < Decimal("1e-9"), reply.text


@pytest.mark.parametrize(
    "messages",
    [
        [LUMP, "what about 7"],
        [LUMP, "what about 8% with 3"],
        [LUMP, "what will 9000 be worth at 3%?"],
        [LUMP, "thanks"],
        [LUMP, "make it 10 years"],
        [SAVING, "weekly"],
        [SAVING, "new question: what is the payment on a car loan?"],
        [SAVING, "will the market crash badly in 2029?"],
        [LOAN, "they suggested 72"],
        [LOAN, "and after 5 years?"],
        [LOAN, "what do I owe after 25 years?"],
        [f"{MORTGAGE}. How much equity after 5 years?"],
        [f"{MORTGAGE}. What is the payment after 5 years?"],
        [BOTH, "I want 300"],
        [LUMP, "my battery is on 9%"],
        [SAVING, "my first paper round paid 12 dollars a week"],
        [LUMP, "I'll look after my 8am lecture"],
        [SAVING, "with the employer match it's 200 a month"],
        [LUMP, "also this wine is 14%"],
        [SAVING, "we have lived on this street for 12 years"],
        [LOAN, "the taxi driver owes me 20 dollars"],
    ],
    ids=lambda messages: messages[-1],
)
def test_an_unclear_follow_up_gets_no_number(messages):
    assert Conversation().say(*messages).value is None


def test_a_follow_up_shows_the_change():
    reply = Conversation().say("5000 at 6% for 10 years", "what about 8%")
    assert reply.lines[0].text == "10,794.62 after 10 years (1,840.39 more)"


@pytest.mark.parametrize(
    "question",
    [
        "4000 at 5%",
        "4000 for 10 years",
        "at 5% for 10 years",
        "how long for 4000 at 5%",
        "150 a month at 5% until 60",
        "150 per paycheck at 5% for 10 years",
        f"{LUMP} with a fee",
        f"{LUMP} with 20% tax",
        f"{LUMP} in today's money",
        "payment on a loan at 5% for 3 years",
        "what is 6% as an APY",
        "4.000 at 5% for 10 years",
        "4000 at 0.5 for 10 years",
        "4000 at 5% until 03/04/2031",
        "to reach 9000 in 4 years at 5%",
        "4000 at 5% for 10 years, 17%",
    ],
)
def test_every_choice_that_is_offered_leads_to_an_answer(question):
    asked = Conversation()
    assert asked.say(question).status is Status.QUESTION
    assert asked.buttons
    for label in asked.buttons:
        conversation = Conversation()
        conversation.say(question)
        assert conversation.tap(label).status is Status.ANSWER, label


def test_saved_defaults_fill_gaps_and_are_shown():
    saved = Conversation(currency="GBP", rate=Decimal("0.04"), compounding=QUARTERLY, timing=Timing.START)
    reply = saved.say("150 a month for 10 years")
    assert (
        reply.understood == "£150 at the start of each month at 4% a year, compounded quarterly, for 10 years"
    )
    assert "compounding quarterly, rate 4%, timing start" in reply.text


def test_the_message_wins_over_saved_defaults():
    saved = Conversation(currency="GBP", rate=Decimal("0.04"), compounding=QUARTERLY)
    assert saved.say("$4000 at 5% monthly for 1 year").understood.startswith(
        "$4,000 at 5% a year, compounded monthly"
    )


def test_a_saved_format_settles_a_point():
    assert (
        Conversation(format=NumberFormat.COMMA)
        .say("4.000 at 5% for 1 year")
        .lines[0]
        .text.startswith("4.200,00")
    )


def test_a_saved_inflation_rate_does_not_hide_a_fee_with_no_figure():
    reply = Conversation(inflation=Decimal("0.02")).say(f"{LUMP} with inflation and fees")
    assert reply.lines[0].text == "What is the yearly fee?"
