"""How a loan is repaid: in one sum or by instalments, and on what its simple interest is charged."""

from fvbot.finance.plan import Method
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft
from fvbot.language.message import Message
from fvbot.language.phrases import Kind


def read(message: Message, draft: Draft) -> None:
    if draft.flows:
        _check_simple_interest(message, draft)
    elif _is_repaid_at_the_end(message, draft):
        draft.one_repayment = True
    elif _is_repaid_by_instalments(message):
        draft.one_repayment = False


def _is_repaid_at_the_end(message: Message, draft: Draft) -> bool:
    """As in "repaid in one go", "with no payments", or a question about its final value."""
    if message.has(Kind.COMPOUND_INTEREST, Kind.FUTURE_VALUE) or message.free(Kind.AT_END, Kind.ONE_OFF):
        return True
    no_payments = any(cue.label in (Kind.PAYMENT, Kind.INSTALMENT) for cue in message.every(Kind.DENIED))
    return no_payments or (message.has(Kind.ONE_OFF) and bool(draft.target))


def _is_repaid_by_instalments(message: Message) -> bool:
    if message.has(Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.MORTGAGE, Kind.DOWN, Kind.FLAT):
        return True
    return any(cue.says("BY_INSTALMENTS") for cue in message.every(Kind.BORROW))


def _check_simple_interest(message: Message, draft: Draft) -> None:
    """On a loan with instalments, "simple interest" has two meanings."""
    has_instalments = any(flow.amount is None or not flow.extra for flow in draft.flows)
    if draft.compounding is not Method.SIMPLE or not has_instalments:
        return
    if message.has(Kind.FLAT) or any(cue.says("FLAT_RATE_LOAN") for cue in message.every(Kind.LOAN)):
        return
    simple = message.every(Kind.SIMPLE, Kind.SIMPLE_INTEREST)[0]
    raise Doubt(
        "Is the interest charged on the whole loan throughout, or on what is still owed?",
        message.rewritten("On the whole loan", simple, "flat rate"),
        message.rewritten("On what is owed", simple, ""),
    )
