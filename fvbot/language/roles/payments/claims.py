"""Gives the one spare frequency to the one sum that could be paid that often, however far off it is."""

from fvbot.finance.plan import YEARLY
from fvbot.language import senses
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import GAINS, LOANS, OPENERS, PAYING, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.payments.owners import is_about_interest

_NOT_PAYMENTS = {*LOANS, *TARGETS, Kind.COST, Kind.BUY} - {Kind.WANT}


def claim_frequency(message: Message, draft: Draft) -> None:
    """As in "deposit 200 at 6% at the end of each month"."""
    spare = [
        frequency
        for frequency in message.free(Kind.FREQUENCY, Kind.PERIOD_END)
        if not is_about_interest(message, frequency)
    ]
    amounts = message.every(Kind.AMOUNT)
    if len(spare) != 1 or any(amount.per for amount in amounts):
        return
    paid = [amount for amount in amounts if _may_recur(amount)]
    if len(amounts) == 1 and _is_stated_with(message, amounts[0], spare[0]):
        amounts[0].per, amounts[0].when = spare[0], None
        amounts[0].label = amounts[0].label if amounts[0].label in PAYING else Kind.RECEIVE
        use(spare[0])
    elif len(paid) == 1 and draft.asked not in (Ask.PAYMENT, Ask.INPUT):
        _claim_or_ask(message, draft, paid[0], spare[0])


def _may_recur(amount: Phrase) -> bool:
    return amount.label in (*PAYING, Kind.PAY) and not amount.cues & {Kind.ONE_OFF, Kind.PRINCIPAL, Kind.NOW}


def _is_stated_with(message: Message, amount: Phrase, frequency: Phrase) -> bool:
    """As in "a prize of 3500, to be given at the end of each year", with the question in another sentence."""
    if amount.label in _NOT_PAYMENTS or amount.sentence != frequency.sentence:
        return False
    if not message.has(*OPENERS) or message.sentence_has(amount, *OPENERS, Kind.QUERY):
        return False
    between = {phrase.kind for phrase in message.phrases[amount.index + 1 : frequency.index]}
    has_rival = between & {*PAYING, Kind.PERCENT, Kind.PAY, *GAINS}
    return bool(between) and not has_rival and senses.starts_with(frequency.text, "EACH_TIME")


def _claim_or_ask(message: Message, draft: Draft, amount: Phrase, frequency: Phrase) -> None:
    if _is_paid_that_often(message, amount, frequency):
        amount.per = frequency
        use(frequency)
    elif not draft.is_loan and amount.label is not Kind.REPAY and frequency.time != YEARLY:
        raise Doubt(
            f"Is “{frequency.text}” how often you pay in {amount.text}, or how often interest is added?",
            message.rewritten("Interest is added", frequency, f"compounded {frequency.text}"),
        )


def _is_paid_that_often(message: Message, amount: Phrase, frequency: Phrase) -> bool:
    """As in "an instalment of 90", "monthly deposits", or "each month" in the sum's own sentence."""
    if amount.label in (Kind.SIP, Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI) or message.at(
        frequency, 1, *PAYING
    ):
        return True
    timed = frequency.kind is Kind.PERIOD_END or bool(message.at(frequency, -1, Kind.AT_END, Kind.AT_START))
    return (
        timed or senses.starts_with(frequency.text, "EACH_TIME")
    ) and frequency.sentence == amount.sentence
