"""One value must stay unknown: giving the last answer's, or asking for another, frees a different one."""

from dataclasses import replace

from fvbot.finance.requests import Unknown
from fvbot.language.doubt import Doubt, Missing
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.unknowns import choose_unknown

_OF_A_WHOLE_LOAN = (Ask.PAYMENT, Ask.INPUT, Ask.RATE, Ask.TERM, Ask.PRESENT)


def make(draft: Draft, edit: Draft) -> None:
    if draft.converting:
        return
    try:
        _, was, _ = choose_unknown(draft)
    except (Doubt, Missing):
        return
    if edit.asked in _OF_A_WHOLE_LOAN:
        draft.checkpoint = None
    if edit.asked:
        _free_what_is_asked(draft, edit, was)
    elif was is Unknown.START and _names_a_first_frequency(draft, edit):
        draft.asked = Ask.PAYMENT
    elif _gives(edit, was):
        _free_another(draft, was)


def _free_what_is_asked(draft: Draft, edit: Draft, was: Unknown) -> None:
    new_goal = edit.target is not None or edit.multiple is not None
    has_an_aim = new_goal or edit.years is not None or was is not Unknown.END
    match edit.asked:
        case Ask.TERM if not draft.is_loan or edit.has_agreed_payment:
            draft.years = draft.end_age = None
        case Ask.PRESENT if draft.is_loan and edit.has_agreed_payment:
            draft.start = None
        case Ask.PRESENT if was is Unknown.PAYMENT and not draft.is_loan:
            draft.start, draft.flows = None, [flow for flow in draft.flows if flow.amount is not None]
        case Ask.PRESENT if new_goal:
            draft.start = None
        case Ask.RATE if new_goal:
            draft.rates = []
        case Ask.PAYMENT | Ask.INPUT if edit.flows and has_an_aim:
            draft.flows = _unsized(draft.flows[-1:])


def _names_a_first_frequency(draft: Draft, edit: Draft) -> bool:
    """As in "and monthly?", after a question about one sum."""
    return not draft.flows and any(flow.amount is None and flow.frequency for flow in edit.flows)


def _gives(edit: Draft, unknown: Unknown) -> bool:
    return {
        Unknown.START: edit.start is not None,
        Unknown.PAYMENT: edit.has_agreed_payment,
        Unknown.RATE: bool(edit.rates),
        Unknown.TERM: edit.years is not None,
    }.get(unknown, False)


def _free_another(draft: Draft, was: Unknown) -> None:
    """Savings give their outcome. A loan or a pot must end at zero, so its term or payment gives way."""
    if not draft.is_loan and not draft.draws_income:
        draft.asked = Ask.FUTURE
        draft.multiple = draft.interest = None
    elif was is Unknown.PAYMENT:
        draft.years, draft.asked = None, Ask.TERM
    else:
        draft.flows, draft.asked = _unsized(draft.flows[:1]), Ask.PAYMENT


def _unsized(flows: list[Flow]) -> list[Flow]:
    return [replace(flow, amount=None) for flow in flows]
