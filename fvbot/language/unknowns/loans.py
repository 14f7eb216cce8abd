"""The unknown of a loan."""

from fvbot.finance.plan import MONTHLY, Method
from fvbot.finance.requests import Unknown
from fvbot.language.doubt import Doubt, Missing
from fvbot.language.draft import Ask, Draft, Flow, Slot
from fvbot.language.unknowns.required import NAMED

_INSTALMENT_COMPOUNDINGS = (None, MONTHLY, Method.EFFECTIVE)


def choose(draft: Draft) -> Unknown:
    if draft.lumps and not draft.flows and _asks_final_debt(draft):
        return Unknown.END
    if _is_one_repayment(draft):
        return _for_one_repayment(draft)
    _ensure_agreed_payment(draft)
    _check_times(draft)
    return _for_overpaying(draft) or _for_instalments(draft)


def _asks_final_debt(draft: Draft) -> bool:
    return draft.asked is Ask.FUTURE and not draft.checkpoint


def _asks_debt_at_term(draft: Draft) -> bool:
    """As in "a 3-year loan: what is owed after 3 years"."""
    return bool(draft.checkpoint) and draft.checkpoint == draft.years


def _is_one_repayment(draft: Draft) -> bool:
    """Whether no payments are mentioned, and the loan is repaid in one sum at the end."""
    if draft.flows or draft.lumps or draft.asked in (Ask.PAYMENT, Ask.INPUT):
        return False
    simple = draft.compounding is Method.SIMPLE
    discounts_a_debt = draft.asked is Ask.PRESENT and draft.target
    gives_simple_interest = simple and draft.interest is not None
    if _asks_debt_at_term(draft) or discounts_a_debt or gives_simple_interest:
        return True
    if draft.one_repayment is not None:
        return draft.one_repayment
    if draft.has_goal or simple or _asks_final_debt(draft):
        return True
    return draft.asked in (Ask.INTEREST, Ask.TOTAL_PAID) and draft.compounding not in _INSTALMENT_COMPOUNDINGS


def _for_one_repayment(draft: Draft) -> Unknown:
    if _asks_debt_at_term(draft):
        draft.checkpoint = None
    if draft.asked is Ask.TOTAL_PAID:
        draft.asked = Ask.FUTURE
    if draft.asked in NAMED:
        return NAMED[draft.asked]
    if not draft.has_goal:
        return Unknown.END
    if draft.start is None:
        return Unknown.START
    return Unknown.TERM if draft.rates else Unknown.RATE


def _ensure_agreed_payment(draft: Draft) -> None:
    """A loan has one at a time, whether or not it is mentioned."""
    agreed = [flow for flow in draft.flows if not flow.extra]
    if len({flow.begins for flow in agreed}) < len(agreed):
        raise Doubt(
            "I see more than one regular payment on that loan. Give me just one, and call any other “extra”."
        )
    if not agreed:
        draft.flows.insert(0, Flow())


def _check_times(draft: Draft) -> None:
    """A second length of time must not quietly change which figure is given."""
    if draft.checkpoint and draft.asked in (Ask.PAYMENT, Ask.INPUT):
        raise Doubt(
            "Do you want each payment, or a figure part-way through the loan? "
            "Give just its term, or ask for the “total paid” or “what is owed” by that time."
        )
    ends = draft.flows[0].ends
    if len(draft.flows) == 1 and not _knows_payments(draft) and ends and draft.years and ends < draft.years:
        raise Doubt("I see two lengths of time for that loan. Send it again with just its term.")


def _knows_payments(draft: Draft) -> bool:
    return all(flow.amount is not None for flow in draft.flows)


def _for_overpaying(draft: Draft) -> Unknown | None:
    """The unknown of the loan as agreed, which the extra payments are then measured against."""
    if not draft.lumps and not any(flow.extra for flow in draft.flows):
        return None
    if not _knows_payments(draft):
        return Unknown.PAYMENT if draft.has_term else None
    if draft.asked is not Ask.FUTURE and draft.rates and draft.start is not None:
        draft.years = None
        return Unknown.TERM
    return None


def _for_instalments(draft: Draft) -> Unknown:
    if draft.asked in NAMED:
        return NAMED[draft.asked]
    if not _knows_payments(draft):
        if _asks_final_debt(draft):
            draft.asked = Ask.TOTAL_PAID
        return Unknown.PAYMENT
    if draft.start is None:
        if draft.checkpoint:
            raise Missing(Slot.AMOUNT)
        return Unknown.START
    if not draft.rates:
        return Unknown.RATE if draft.has_term and draft.asked is not Ask.FUTURE else Unknown.END
    if draft.checkpoint:
        draft.years, draft.checkpoint = draft.checkpoint, None
    return Unknown.END if draft.has_term or draft.asked is Ask.FUTURE else Unknown.TERM
