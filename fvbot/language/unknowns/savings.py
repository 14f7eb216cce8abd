"""The unknown of a plan that saves or spends."""

from fvbot.finance.requests import Unknown
from fvbot.language.doubt import Choice, Doubt, Missing
from fvbot.language.draft import Ask, Draft, Flow, Slot
from fvbot.language.unknowns.required import NAMED


def choose(draft: Draft) -> Unknown:
    if _buys_payments(draft):
        _turn_payments_out(draft)
    return _asked(draft) or _left_out(draft) or _for_a_goal_alone(draft) or Unknown.END


def _spends(draft: Draft) -> bool:
    return draft.withdraws or draft.forever


def _buys_payments(draft: Draft) -> bool:
    """With nothing to save towards, payments are what a sum buys, as in "what is 90 a month worth now"."""
    if draft.has_goal:
        return False
    if draft.asked is Ask.PRESENT:
        return True
    pays_out = draft.asked is Ask.RATE or draft.forever
    return pays_out and draft.start is not None and not draft.draws_income


def _turn_payments_out(draft: Draft) -> None:
    """Even deposits turn where the question is only what they are worth now."""
    valued = draft.asked is Ask.PRESENT and not _spends(draft)
    for flow in draft.flows:
        if valued or flow.out is None:
            flow.out = True


def _asked(draft: Draft) -> Unknown | None:
    """The unknown that the question points to."""
    if draft.asked in NAMED:
        return NAMED[draft.asked]
    unsized = any(flow.amount is None for flow in draft.flows)
    match draft.asked:
        case Ask.PAYMENT | Ask.INPUT if unsized:
            return Unknown.PAYMENT
        case None if unsized and (draft.has_goal or _spends(draft)):
            return Unknown.PAYMENT
        case Ask.INPUT:
            return _to_put_in(draft)
        case Ask.INTEREST | Ask.TOTAL_PAID if draft.has_goal and not draft.has_funds:
            if unsized or draft.rates:
                return Unknown.PAYMENT if unsized else Unknown.START
    return None


def _to_put_in(draft: Draft) -> Unknown | None:
    """As in "how much must I save": one sum, or payments if there is a sum already."""
    if draft.start is None:
        return Unknown.START
    if draft.has_goal and not draft.flows:
        draft.flows.append(Flow())
        return Unknown.PAYMENT
    if not draft.has_goal and not _spends(draft):
        raise Missing(Slot.TARGET)
    return None


def _left_out(draft: Draft) -> Unknown | None:
    """The one value that a plan with money and an end does not give."""
    has_an_end = draft.has_goal or (_spends(draft) and draft.asked is None)
    if not has_an_end or not (draft.has_funds or draft.multiple):
        return None
    if draft.start is None and _only_spends(draft):
        return Unknown.START
    if not draft.rates and draft.has_term:
        return Unknown.RATE
    if not draft.has_term and draft.end_age is None:
        return Unknown.TERM
    aimless = draft.asked is None and draft.target is not None and draft.rates
    if draft.multiple or draft.interest is not None or aimless:
        raise Doubt("That gives me every value, so what should I work out? Leave out the one you want.")
    return None


def _only_spends(draft: Draft) -> bool:
    deposits = any(not flow.out and flow.amount is not None for flow in draft.flows)
    return _spends(draft) and not deposits and not any(lump.amount > 0 for lump in draft.lumps)


def _for_a_goal_alone(draft: Draft) -> Unknown | None:
    """As in "I want 9000 in 4 years at 3%", which names no money that goes in."""
    if not draft.has_goal or draft.has_funds:
        return None
    if not draft.has_term:
        nothing_else = draft.asked is None and not draft.rates
        raise Missing(Slot.AMOUNT if nothing_else else draft.term_slot)
    if not draft.rates:
        raise Missing(Slot.RATE)
    if draft.interest is not None:
        return Unknown.START
    raise Doubt(
        "Do you want one sum to put in now, or an amount each month?",
        Choice("One sum now", "as a lump sum"),
        Choice("Each month", "how much each month?"),
    )
