"""Puts in full an edit that points at a sum of the last question."""

from decimal import Decimal

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft
from fvbot.language.groups import PAYMENT_NOUNS
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase

_NAMING = (Kind.STARTING, Kind.PRINCIPAL, Kind.ONE_OFF, Kind.OF)
ABOUT_PAYMENTS = (*PAYMENT_NOUNS, Kind.PAY, Kind.WITHDRAW, Kind.TAKE, Kind.FREQUENCY)


def main_payment(last: Draft) -> Decimal | None:
    return next((flow.amount for flow in last.flows if flow.amount is not None and not flow.extra), None)


def removal(message: Message, last: Draft) -> str | None:
    """As in "without the 5000"."""
    numbers = message.every(*QUANTITIES)
    if (
        len(numbers) != 1
        or numbers[0].kind is not Kind.AMOUNT
        or not message.prior(numbers[0], Kind.NOT, over=_NAMING)
    ):
        return None
    return {main_payment(last): "payments of 0", last.start: "starting with 0"}.get(numbers[0].number)


def scaled(message: Message, factor: Phrase, last: Draft) -> str | None:
    """As in "double the payment" and "half that each month"."""
    is_fraction = factor.kind is Kind.AMOUNT and factor.number < 1 and factor.is_spelled
    if not (is_fraction or factor.kind is Kind.MULTIPLE) or message.has(Kind.HOW_LONG, Kind.WHAT):
        return None
    payment = main_payment(last)
    if payment and message.has(*ABOUT_PAYMENTS, Kind.SAVE, Kind.INVEST) and not message.has(Kind.PRINCIPAL):
        return f"payments of {payment * factor.number:.4f},"
    if last.start and message.has(Kind.PRINCIPAL):
        return f"starting with {last.start * factor.number:.4f}"
    if is_fraction or (last.multiple is None and last.target is None):
        raise Doubt(f"“{factor.text.capitalize()}” of what? Give me the new figure.")
    return None
