"""What a draft must give, and must leave out, to be solved for its unknown."""

from fvbot.finance.requests import Unknown
from fvbot.language.doubt import Choice, Doubt, Missing
from fvbot.language.draft import Ask, Draft, Slot

# The questions that name their unknown outright.
NAMED = {Ask.PRESENT: Unknown.START, Ask.RATE: Unknown.RATE, Ask.TERM: Unknown.TERM}


def check(draft: Draft, unknown: Unknown) -> None:
    """Every value but the unknown must be there, and the unknown must not."""
    if slot := _missing(draft, unknown):
        raise Missing(slot)
    _require_not_given(draft, unknown)
    if unknown is Unknown.PAYMENT:
        _require_direction(draft)
    if draft.forever and unknown in (Unknown.END, Unknown.TERM):
        raise Doubt(
            "For a plan that never ends I can find the sum needed, the payment or the rate. Which one?"
        )
    if unknown is not Unknown.END and draft.counts_inflation:
        _require_indexing(draft)


def _missing(draft: Draft, unknown: Unknown) -> Slot | None:
    unsized = sum(flow.amount is None for flow in draft.flows)
    if unknown is not Unknown.START and not _is_funded(draft):
        return Slot.AMOUNT
    if unsized > (1 if unknown is Unknown.PAYMENT else 0):
        return Slot.PAYMENT
    if unknown is not Unknown.END and not _has_an_end(draft):
        return Slot.TARGET
    if _multiplies_nothing(draft) and (draft.flows or unknown is Unknown.START):
        return Slot.AMOUNT
    if unknown is not Unknown.RATE and not draft.rates:
        return Slot.RATE
    if unknown is not Unknown.TERM and not draft.has_term:
        return draft.term_slot
    return None


def _is_funded(draft: Draft) -> bool:
    """Whether any money goes in. "How long to double?" needs none."""
    if draft.start is not None or (draft.multiple and not draft.flows):
        return True
    deposits = any(not flow.out for flow in draft.flows) or any(lump.amount > 0 for lump in draft.lumps)
    return deposits and not draft.is_loan


def _has_an_end(draft: Draft) -> bool:
    """A goal, or the zero at which a loan is repaid or a pot is spent."""
    repaid = draft.is_loan and bool(draft.flows)
    return draft.has_goal or repaid or draft.withdraws


def _multiplies_nothing(draft: Draft) -> bool:
    return bool(draft.multiple) and draft.start is None and draft.target is None


def _require_not_given(draft: Draft, unknown: Unknown) -> None:
    name, given = {
        Unknown.START: ("starting sum", draft.start is not None),
        Unknown.RATE: ("rate", bool(draft.rates)),
        Unknown.TERM: ("length of time", draft.has_term),
    }.get(unknown, ("", False))
    if given:
        raise Doubt(
            f"You ask for the {name}, but seem to give one too. "
            "Send it again without that figure, or say what it is."
        )


def _require_direction(draft: Draft) -> None:
    """Payments in and out from the first day, with no sum at either end, only cancel each other."""
    directions = {bool(flow.out) for flow in draft.flows if not flow.begins}
    if len(directions) > 1 and draft.start is None and not draft.has_goal:
        raise Doubt(
            "I can't tell which way the money goes. Do you want what those payments are worth now?",
            Choice("Worth now", "present value"),
        )


def _require_indexing(draft: Draft) -> None:
    if any(flow.out and flow.indexed is None and flow.step_up is None for flow in draft.flows):
        raise Doubt(
            "Do the withdrawals rise with inflation?",
            Choice("Yes, each year", "rising with inflation"),
            Choice("No", "level"),
        )
