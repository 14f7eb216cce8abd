"""A second opinion: the role that each sum was given must fit the words that describe it."""

from decimal import Decimal
from itertools import pairwise

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Flows

_PUT_IN = (Kind.INVEST, Kind.PRINCIPAL, Kind.ON, Kind.BORROW, Kind.SIP, Kind.ADD)
_COMES_OUT = (Kind.BECOME, Kind.REACH, Kind.FUTURE_VALUE)
_ADDING = (Kind.PLUS, Kind.ADD, Kind.AND, Kind.FOLLOW_UP, Kind.NEXT)
_OF_SAVING = (
    *(Kind.SAVE, Kind.INVEST, Kind.ADD, Kind.WANT, Kind.REACH, Kind.RETIRE),
    *(Kind.SAVINGS, Kind.SIP, Kind.RECURRING, Kind.PENSION, Kind.STOCKS),
)


def check(message: Message, draft: Draft, flows: Flows) -> None:
    target = next(iter(_mentions(message, draft.target)), None)
    _check_start_and_target(message, draft)
    if target:
        _check_interest_has_a_source(draft, target)
        _check_target_is_ahead(draft, target)
    _check_loan_has_no_inflation(draft)
    if target and target.label is None:
        _check_unmarked_target(message, draft, target)
    _check_emi(message, draft, flows)
    _check_loan_question(message, draft)
    _check_lone_lump(message, draft)
    _check_late_start(message, draft, flows)
    _check_savings_are_valued(message, draft)
    _check_payments_add_up(message, flows)


def _check_start_and_target(message: Message, draft: Draft) -> None:
    """A sum that is "invested" is no target, and one that is "reached" is no start."""
    if draft.start == draft.target:
        return
    for amount in message.every(Kind.AMOUNT):
        if not amount.per and (_is_target_put_in(draft, amount) or _is_start_reached(message, draft, amount)):
            raise _start_or_end(amount)


def _is_target_put_in(draft: Draft, amount: Phrase) -> bool:
    return (
        amount.number == draft.target
        and amount.label in _PUT_IN
        and not amount.cues & {Kind.WANT, Kind.REACH}
    )


def _is_start_reached(message: Message, draft: Draft, amount: Phrase) -> bool:
    has_an_end = draft.target is not None or draft.multiple or draft.draws_income
    reached = amount.number == draft.start and amount.label in _COMES_OUT
    return reached and not has_an_end and not message.has(Kind.BONDS)


def _check_interest_has_a_source(draft: Draft, target: Phrase) -> None:
    nothing_goes_in = draft.start is None and all(flow.amount is None for flow in draft.flows)
    if draft.asked is Ask.INTEREST and nothing_goes_in and target.label not in (*_COMES_OUT, Kind.WANT):
        raise _start_or_end(target)


def _check_target_is_ahead(draft: Draft, target: Phrase) -> None:
    """A target below the start, with nothing drawn, is more likely a payment."""
    shrinks = draft.start is not None and target.number < draft.start and not draft.draws_income
    if shrinks and draft.asked is Ask.FUTURE and not draft.is_loan:
        raise Doubt(f"I can't tell what “{target.text}” is for. If it is paid regularly, say how often.")


def _check_loan_has_no_inflation(draft: Draft) -> None:
    if draft.is_loan and draft.inflation and not draft.todays_money:
        raise Doubt(
            "Is that a loan, or savings towards a price? Inflation changes nothing about a loan's payments."
        )


def _check_unmarked_target(message: Message, draft: Draft, target: Phrase) -> None:
    """As in "9000 over 3 years at 5%: how much a month?"."""
    spread = any(time.label is Kind.FOR for time in message.every(Kind.DURATION))
    has_a_purpose = draft.is_loan or message.has(*_OF_SAVING)
    if draft.asked is Ask.PAYMENT and spread and not has_a_purpose:
        raise Doubt(
            f"Is {target.text} a goal, a loan, or a pot to spend?",
            message.rewritten("Saving up to it", target, f"to save up {target.text}"),
            message.rewritten("Repaying it", target, f"a loan of {target.text}"),
            message.rewritten("Spending it", target, f"withdrawing from a pot of {target.text}"),
        )
    if draft.asked is Ask.INPUT and not message.has(
        Kind.WANT, Kind.REACH, Kind.SAVE, Kind.FREQUENCY, Kind.NOW
    ):
        raise _start_or_end(target)


def _check_emi(message: Message, draft: Draft, flows: Flows) -> None:
    """As in "EMI 90000 at 9% for 3 years"."""
    emi = next((head for head, _ in flows if head.label is Kind.EMI and not head.per), None)
    if emi and draft.asked is None and draft.start is None:
        raise Doubt(
            f"Is {emi.text} the loan, or its EMI?",
            message.rewritten("The loan", emi, f"on a loan of {emi.text}"),
            message.extended("The EMI", "present value"),
        )


def _check_loan_question(message: Message, draft: Draft) -> None:
    """Something is asked about a loan, but the question was not understood."""
    unread = draft.asked is None and message.has(Kind.WHAT, Kind.HOW_MUCH)
    obvious = draft.flows or message.has(Kind.COMPARE, Kind.MORTGAGE)
    if draft.is_loan and unread and not obvious:
        raise Doubt(
            "What should I work out for that loan?",
            message.extended("Monthly payment", "monthly payment"),
            message.extended("One sum at the end", "future value"),
        )


def _check_lone_lump(message: Message, draft: Draft) -> None:
    """The only money arrives part-way through, though no word says that it is delayed."""
    only_money = len(draft.lumps) == 1 and not draft.start and not draft.flows
    delayed = message.has(Kind.STARTING, Kind.WAIT, Kind.LATER, Kind.ONE_OFF)
    if only_money and not delayed and draft.asked is not Ask.PRESENT:
        raise Doubt(
            "I see two lengths of time and one sum. How long is it invested for? "
            "Send it again with just that one."
        )


def _check_late_start(message: Message, draft: Draft, flows: Flows) -> None:
    """A sum after an unknown word, in a later sentence than the payments, may be anything."""
    start = next((amount for amount in _mentions(message, draft.start) if not amount.per), None)
    if not start or not flows:
        return
    head, flow = flows[0]
    unexplained = (
        start.label is None and message.at(start, -1, Kind.WORD) and not message.at(start, 1, Kind.IN)
    )
    if unexplained and start.sentence > head.sentence and flow.amount is not None:
        raise Doubt(
            f"I can't tell what “{start.text}” is for.",
            message.rewritten("I start with it", start, f"starting with {start.text}"),
            message.rewritten("Leave it out", start, ""),
        )


def _check_savings_are_valued(message: Message, draft: Draft) -> None:
    """Few people want the present value of what they pay in, unless they say so."""
    if draft.asked is not Ask.PRESENT or draft.is_loan:
        return
    saved = any(flow.out is False and flow.amount is not None for flow in draft.flows)
    aimless = draft.target is None and draft.interest is None and not draft.draws_income
    if saved and aimless and not message.has(Kind.PRESENT_VALUE, Kind.ONE_OFF, Kind.NOW):
        raise Doubt(
            "Do you want what those payments grow to, or what they are worth now?",
            message.extended("Grow to", "future value"),
            message.extended("Worth now", "present value"),
        )


def _check_payments_add_up(message: Message, flows: Flows) -> None:
    """Two sentences that each name a payment may add up, or the second may take the place of the first."""
    for (first, earlier), (second, later) in pairwise(flows):
        alongside = (
            earlier.amount
            and later.amount
            and (earlier.begins, bool(earlier.out)) == (later.begins, bool(later.out))
        )
        joined = later.extra or message.before(second, *_ADDING, past=(Kind.COMMA,))
        if alongside and first.sentence < second.sentence and not joined:
            raise Doubt(
                f"Is the {second.text} paid as well as the {first.text}?",
                message.rewritten("Yes, both", second, f"plus {second.text}"),
            )


def _mentions(message: Message, number: Decimal | None) -> list[Phrase]:
    return [amount for amount in message.every(Kind.AMOUNT) if amount.number == number]


def _start_or_end(amount: Phrase) -> Doubt:
    return Doubt(
        f"Is {amount.text} the sum at the start, or at the end? "
        f"Say “invest {amount.text}” or “reach {amount.text}”, and what to work out."
    )
