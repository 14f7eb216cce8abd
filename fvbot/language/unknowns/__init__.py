"""Matches what is asked against what is missing. They must agree, or the person is asked."""

from fvbot.finance.plan import Measure
from fvbot.finance.requests import Unknown
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.unknowns import loans, required, savings

_REPORTS = {Ask.INTEREST: Measure.INTEREST, Ask.TOTAL_PAID: Measure.PAID_IN, Ask.FEE_COST: Measure.FEE_COST}


def choose_unknown(said: Draft) -> tuple[Draft, Unknown, Measure | None]:
    """The draft with its payments' directions settled, what to solve for, and what to report."""
    draft = said.copy()
    _use_interest(draft)
    unknown = loans.choose(draft) if draft.is_loan else savings.choose(draft)
    required.check(draft, unknown)
    if unknown is not Unknown.END and not draft.is_loan:
        _require_outcome_open(draft)
    return draft, unknown, _report(draft, unknown)


def _use_interest(draft: Draft) -> None:
    """The interest and the final sum together give the start."""
    if draft.interest is None or draft.target is None or draft.flows:
        return
    if draft.start is None and draft.asked is not Ask.PRESENT:
        draft.start = draft.target - draft.interest
    if draft.start is None or draft.start + draft.interest != draft.target:
        raise Doubt(
            "I can work from the interest or from the final sum, but those two don't fit together here. "
            "Which one?"
        )
    draft.interest = None


def _require_outcome_open(draft: Draft) -> None:
    """Savings that are solved backwards from their final sum, or their interest, cannot ask for it too."""
    given = Ask.FUTURE if draft.interest is None else Ask.INTEREST
    if draft.asked is given:
        raise Doubt(
            "You ask what it comes to, but seem to give that too. "
            "Which sum do you start with, and what should I work out?"
        )


def _report(draft: Draft, unknown: Unknown) -> Measure | None:
    """The figure to lead with, where that is not the unknown itself."""
    if draft.asked in _REPORTS:
        return _REPORTS[draft.asked]
    if draft.checkpoint:
        return Measure.BALANCE
    if unknown is Unknown.END:
        return Measure.TODAYS_MONEY if draft.todays_money and draft.counts_inflation else None
    # As in "it earned 300; what did it come to?"
    return Measure.BALANCE if draft.asked is Ask.FUTURE and not draft.is_loan else None
