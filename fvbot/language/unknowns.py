"""Matches what is asked against what is missing. They must agree, or the person is asked."""

from fvbot.finance.plan import MONTHLY, Measure, Method
from fvbot.finance.requests import Unknown
from fvbot.language.doubt import Choice, Doubt, Missing
from fvbot.language.draft import Ask, Draft, Flow, Slot

_REPORTS = {Ask.INTEREST: Measure.INTEREST, Ask.TOTAL_PAID: Measure.PAID_IN, Ask.FEE_COST: Measure.FEE_COST}


def choose_unknown(said: Draft) -> tuple[Draft, Unknown, Measure | None]:
    """The draft with its payments' directions settled, what to solve for, and what to report."""
    draft = said.copy()
    _use_interest(draft)
    unknown = _for_loan(draft) if draft.is_loan else _for_savings(draft)
    _require(draft, unknown)
    if (
        not draft.is_loan
        and unknown is not Unknown.END
        and (draft.asked is Ask.FUTURE or (draft.asked is Ask.INTEREST and draft.interest is not None))
    ):
        if draft.interest is None or draft.asked is Ask.INTEREST:
            raise Doubt(
                "You ask what it comes to, but seem to give that too. Which sum do you start with, and what should I work out?"
            )
        # "The interest is 300; what is the amount?"
        return draft, unknown, Measure.BALANCE
    report = _REPORTS.get(draft.asked or Ask.FUTURE)
    if draft.checkpoint:
        report = report or Measure.BALANCE
    elif unknown is Unknown.END and not report and draft.todays_money and draft.inflation and not draft.real:
        report = Measure.TODAYS_MONEY
    return draft, unknown, report


def _use_interest(draft: Draft) -> None:
    """The interest and the final sum together give the start."""
    if draft.interest is None or draft.target is None or draft.flows:
        return
    if draft.start is None and draft.asked is not Ask.PRESENT:
        draft.start = draft.target - draft.interest
    if draft.start is None or draft.start + draft.interest != draft.target:
        raise Doubt(
            "I can work from the interest or from the final sum, but those two don't fit together here. Which one?"
        )
    draft.interest = None


def _has_goal(draft: Draft) -> bool:
    return draft.target is not None or draft.multiple is not None or draft.interest is not None


def _has_term(draft: Draft) -> bool:
    return draft.years is not None or draft.forever or any(flow.count for flow in draft.flows)


def _for_savings(draft: Draft) -> Unknown:
    paying = [flow for flow in draft.flows if flow.amount is not None]
    unsized = [flow for flow in draft.flows if flow.amount is None]
    money = draft.start is not None or bool(paying or draft.lumps)
    spending = (
        any(flow.out for flow in draft.flows) or any(lump.amount < 0 for lump in draft.lumps) or draft.forever
    )
    if not _has_goal(draft) and (
        draft.asked is Ask.PRESENT
        or (draft.asked is Ask.RATE or draft.forever)
        and draft.start is not None
        and not any(flow.out for flow in draft.flows)
    ):
        # With nothing to save towards, the payments are what the sum buys.
        for flow in draft.flows:
            flow.out = (
                flow.out
                if draft.asked is not Ask.PRESENT and flow.out is not None or spending and flow.out is False
                else True
            )
    spending = spending or any(flow.out for flow in draft.flows)
    match draft.asked:
        case Ask.PRESENT:
            return Unknown.START
        case Ask.RATE:
            return Unknown.RATE
        case Ask.TERM:
            return Unknown.TERM
        case Ask.PAYMENT | Ask.INPUT | None if unsized and (draft.asked or _has_goal(draft) or spending):
            return Unknown.PAYMENT
        case Ask.INPUT if draft.start is not None and _has_goal(draft) and not paying:
            draft.flows.append(Flow())
            return Unknown.PAYMENT
        case Ask.INPUT if draft.start is None:
            return Unknown.START
        case Ask.INPUT if not _has_goal(draft) and not spending:
            raise Missing(Slot.TARGET)
        case Ask.INTEREST | Ask.TOTAL_PAID if _has_goal(draft) and not money and (unsized or draft.rates):
            return Unknown.PAYMENT if unsized else Unknown.START
    if (_has_goal(draft) or spending and draft.asked is None) and (money or draft.multiple):
        if (
            draft.start is None
            and spending
            and not any(flow.out is False for flow in paying)
            and not any(lump.amount > 0 for lump in draft.lumps)
        ):
            return Unknown.START
        if not draft.rates and _has_term(draft):
            return Unknown.RATE
        if not _has_term(draft) and draft.end_age is None:
            return Unknown.TERM
        if (
            draft.multiple
            or draft.interest is not None
            or (draft.asked is None and draft.target is not None and draft.rates)
        ):
            raise Doubt("That gives me every value, so what should I work out? Leave out the one you want.")
    if _has_goal(draft) and not money:
        if not draft.rates or not _has_term(draft):
            raise Missing(
                Slot.AMOUNT
                if draft.asked is None and not draft.rates and not _has_term(draft)
                else Slot.RATE
                if _has_term(draft)
                else _term_slot(draft)
            )
        if draft.interest is not None:
            return Unknown.START
        raise Doubt(
            "Do you want one sum to put in now, or an amount each month?",
            Choice("One sum now", "how much now?"),
            Choice("Each month", "how much each month?"),
        )
    return Unknown.END


def _for_loan(draft: Draft) -> Unknown:
    agreed = [flow for flow in draft.flows if not flow.extra]
    if draft.lumps and not draft.flows and draft.asked is Ask.FUTURE and not draft.checkpoint:
        return Unknown.END
    if not agreed and _is_one_repayment(draft):
        if draft.asked is Ask.TOTAL_PAID:
            draft.asked = Ask.FUTURE
        if draft.asked in (Ask.PRESENT, Ask.RATE, Ask.TERM):
            return {Ask.PRESENT: Unknown.START, Ask.RATE: Unknown.RATE, Ask.TERM: Unknown.TERM}[draft.asked]
        if _has_goal(draft):
            return Unknown.START if draft.start is None else Unknown.RATE if not draft.rates else Unknown.TERM
        return Unknown.END
    if len({flow.begins for flow in agreed}) < len(agreed):
        raise Doubt(
            "I see more than one regular payment on that loan. Give me just one, and call any other “extra”."
        )
    if not agreed:
        draft.flows.insert(0, Flow())
    paying = all(flow.amount is not None for flow in draft.flows)
    overpaying = len(agreed) < len(draft.flows) - (not agreed) or bool(draft.lumps)
    if overpaying and paying and draft.asked is not Ask.FUTURE and draft.rates and draft.start is not None:
        draft.years = None
        return Unknown.TERM
    if overpaying and not paying and _has_term(draft):
        return Unknown.PAYMENT
    match draft.asked:
        case Ask.PRESENT:
            return Unknown.START
        case Ask.RATE:
            return Unknown.RATE
        case Ask.TERM:
            return Unknown.TERM
    if not paying:
        if draft.asked is Ask.FUTURE and not draft.checkpoint:
            draft.asked = Ask.TOTAL_PAID
        return Unknown.PAYMENT
    if draft.start is None:
        if draft.checkpoint:
            raise Missing(Slot.AMOUNT)
        return Unknown.START
    if not draft.rates:
        return Unknown.RATE if _has_term(draft) and draft.asked is not Ask.FUTURE else Unknown.END
    if draft.checkpoint:
        draft.years, draft.checkpoint = draft.checkpoint, None
    return Unknown.END if _has_term(draft) or draft.asked is Ask.FUTURE else Unknown.TERM


def _is_one_repayment(draft: Draft) -> bool:
    """Whether a loan with no payments mentioned is repaid in one sum at the end."""
    if draft.flows or draft.lumps or draft.asked in (Ask.PAYMENT, Ask.INPUT):
        return False
    if draft.checkpoint and draft.checkpoint == draft.years:
        draft.checkpoint = None
        return True
    if (draft.asked is Ask.PRESENT and draft.target) or (
        draft.interest is not None and draft.compounding is Method.SIMPLE
    ):
        return True
    if draft.one_repayment is not None:
        return draft.one_repayment
    if (
        _has_goal(draft)
        or draft.compounding is Method.SIMPLE
        or (draft.asked is Ask.FUTURE and not draft.checkpoint)
    ):
        return True
    return draft.asked in (Ask.INTEREST, Ask.TOTAL_PAID) and draft.compounding not in (
        None,
        MONTHLY,
        Method.EFFECTIVE,
    )


def _term_slot(draft: Draft) -> Slot:
    return Slot.AGE if draft.end_age is not None else Slot.TERM


def _require(draft: Draft, unknown: Unknown) -> None:
    """Every value but the unknown must be there, and the unknown must not."""
    any(flow.amount is not None for flow in draft.flows)
    ends_at_zero = (
        (draft.is_loan and bool(draft.flows))
        or any(flow.out for flow in draft.flows)
        or any(lump.amount < 0 for lump in draft.lumps)
    )
    funded = draft.start is not None or (
        not draft.is_loan
        and (any(not flow.out for flow in draft.flows) or any(lump.amount > 0 for lump in draft.lumps))
    )
    if unknown is not Unknown.START and not funded and not (draft.multiple and not draft.flows):
        raise Missing(Slot.AMOUNT)
    if sum(flow.amount is None for flow in draft.flows) > (unknown is Unknown.PAYMENT):
        raise Missing(Slot.PAYMENT)
    if unknown is not Unknown.END and not _has_goal(draft) and not ends_at_zero:
        raise Missing(Slot.TARGET)
    if (
        draft.multiple
        and draft.start is None
        and (draft.flows or unknown is Unknown.START)
        and draft.target is None
    ):
        raise Missing(Slot.AMOUNT)
    if unknown is not Unknown.RATE and not draft.rates:
        raise Missing(Slot.RATE)
    if unknown is not Unknown.TERM and not _has_term(draft):
        raise Missing(_term_slot(draft))
    given = {
        Unknown.START: draft.start is not None,
        Unknown.RATE: bool(draft.rates),
        Unknown.TERM: _has_term(draft),
    }
    if given.get(unknown):
        name = {Unknown.START: "starting sum", Unknown.RATE: "rate", Unknown.TERM: "length of time"}[unknown]
        raise Doubt(
            f"You ask for the {name}, but seem to give one too. Send it again without that figure, or say what it is."
        )
    directions = {bool(flow.out) for flow in draft.flows if not flow.begins}
    if unknown is Unknown.PAYMENT and len(directions) > 1 and draft.start is None and not _has_goal(draft):
        raise Doubt(
            "I can't tell which way the money goes. Do you want what those payments are worth now?",
            Choice("Worth now", "present value"),
        )
    if draft.forever and unknown in (Unknown.END, Unknown.TERM):
        raise Doubt(
            "For a plan that never ends I can find the sum needed, the payment or the rate. Which one?"
        )
    withdrawals = [flow for flow in draft.flows if flow.out and flow.indexed is None and flow.step_up is None]
    if withdrawals and draft.inflation and not draft.real and unknown is not Unknown.END:
        raise Doubt(
            "Do the withdrawals rise with inflation?",
            Choice("Yes, each year", "rising with inflation"),
            Choice("No", "level"),
        )
