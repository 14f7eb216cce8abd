"""A second opinion: the role that each sum was given must fit the words that describe it."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Flows

_PUT_IN = (Kind.INVEST, Kind.PRINCIPAL, Kind.ON, Kind.BORROW, Kind.SIP, Kind.ADD)
_COMES_OUT = (Kind.BECOME, Kind.REACH, Kind.FUTURE_VALUE)


def check(message: Message, draft: Draft, flows: Flows) -> None:
    for amount in message.every(Kind.AMOUNT):
        if amount.per or draft.start == draft.target:
            continue
        if (
            amount.number == draft.target
            and amount.label in _PUT_IN
            and not amount.cues & {Kind.WANT, Kind.REACH}
        ):
            raise _start_or_end(message, amount)
        if (
            amount.number == draft.start
            and amount.label in _COMES_OUT
            and draft.target is None
            and not draft.multiple
            and not message.has(Kind.BONDS)
            and not any(flow.out for _, flow in flows)
        ):
            raise _start_or_end(message, amount)
    target = next((amount for amount in message.every(Kind.AMOUNT) if amount.number == draft.target), None)
    if (
        target
        and draft.asked is Ask.INTEREST
        and draft.start is None
        and all(flow.amount is None for _, flow in flows)
        and target.label not in (*_COMES_OUT, Kind.WANT)
    ):
        raise _start_or_end(message, target)
    shrinks = (
        draft.start is not None
        and draft.target is not None
        and draft.target < draft.start
        and not any(flow.out for _, flow in flows)
    )
    if target and shrinks and draft.asked is Ask.FUTURE and not draft.is_loan:
        raise Doubt(f"I can't tell what “{target.text}” is for. If it is paid regularly, say how often.")
    if draft.is_loan and draft.inflation and not draft.todays_money:
        raise Doubt(
            "Is that a loan, or savings towards a price? Inflation changes nothing about a loan's payments."
        )
    saves = message.has(
        Kind.SAVE,
        Kind.INVEST,
        Kind.SAVINGS,
        Kind.SIP,
        Kind.RECURRING,
        Kind.PENSION,
        Kind.STOCKS,
        Kind.WANT,
        Kind.REACH,
        Kind.ADD,
        Kind.RETIRE,
    )
    over = any(time.label is Kind.FOR for time in message.every(Kind.DURATION))
    if (
        target
        and draft.asked is Ask.PAYMENT
        and target.label is None
        and over
        and not saves
        and not draft.is_loan
    ):
        meanings = (
            ("Saving up to it", "to save up"),
            ("Repaying it", "a loan of"),
            ("Spending it", "withdrawing from a pot of"),
        )
        raise Doubt(
            f"Is {target.text} a goal, a loan, or a pot to spend?",
            *(message.rewritten(label, target, f"{words} {target.text}") for label, words in meanings),
        )
    if (
        target
        and target.label is None
        and draft.asked is Ask.INPUT
        and not message.has(Kind.WANT, Kind.REACH, Kind.SAVE, Kind.FREQUENCY, Kind.NOW)
    ):
        raise _start_or_end(message, target)
    emi = next((head for head, _ in flows if head.label is Kind.EMI and not head.per), None)
    if emi and draft.asked is None and draft.start is None:
        raise Doubt(
            f"Is {emi.text} the loan, or its EMI?",
            message.rewritten("The loan", emi, f"on a loan of {emi.text}"),
            message.extended("The EMI", "present value"),
        )
    unread = draft.asked is None and message.has(Kind.WHAT, Kind.HOW_MUCH) and not message.has(Kind.COMPARE)
    if draft.is_loan and unread and not flows and not message.has(Kind.MORTGAGE):
        raise Doubt(
            "What should I work out for that loan?",
            message.extended("Monthly payment", "monthly payment"),
            message.extended("One sum at the end", "future value"),
        )
    if (
        len(draft.lumps) == 1
        and not draft.start
        and not flows
        and draft.asked is not Ask.PRESENT
        and not message.has(Kind.STARTING, Kind.WAIT, Kind.LATER, Kind.ONE_OFF)
    ):
        raise Doubt(
            "I see two lengths of time and one sum. How long is it invested for? Send it again with just that one."
        )
    start = next(
        (amount for amount in message.every(Kind.AMOUNT) if amount.number == draft.start and not amount.per),
        None,
    )
    if (
        start
        and flows
        and start.label is None
        and message.at(start, -1, Kind.WORD)
        and start.sentence > flows[0][0].sentence
        and flows[0][1].amount is not None
        and not message.at(start, 1, Kind.IN)
    ):
        raise Doubt(
            f"I can't tell what “{start.text}” is for.",
            message.rewritten("I start with it", start, f"starting with {start.text}"),
            message.rewritten("Leave it out", start, ""),
        )
    saved = [head for head, flow in flows if flow.out is False and flow.amount is not None]
    aimless = draft.target is None and draft.interest is None and not any(flow.out for _, flow in flows)
    if (
        saved
        and aimless
        and draft.asked is Ask.PRESENT
        and not draft.is_loan
        and not message.has(Kind.PRESENT_VALUE, Kind.ONE_OFF, Kind.NOW)
    ):
        raise Doubt(
            "Do you want what those payments grow to, or what they are worth now?",
            *(
                message.extended(label, question)
                for label, question in (("Grow to", "future value"), ("Worth now", "present value"))
            ),
        )


def _start_or_end(message: Message, amount: Phrase) -> Doubt:
    return Doubt(
        f"Is {amount.text} the sum at the start, or at the end? Say “invest {amount.text}” or “reach {amount.text}”, and what to work out."
    )
