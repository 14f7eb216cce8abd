"""The questions that weigh one plan against an alternative which they only imply."""

from dataclasses import replace

from fvbot.finance.plan import Compounding, Plan, Stream
from fvbot.finance.requests import Overpay, RepayOrInvest, Request, RothOrTraditional, Saving, Solve, Unknown
from fvbot.language.conventions.rates import as_rate, usual_compounding
from fvbot.language.doubt import Choice, Doubt, Missing
from fvbot.language.draft import Ask, Draft, Slot

_SAVINGS: dict[Ask | None, Saving] = {Ask.TERM: Saving.NEW_TERM, Ask.TIME_SAVED: Saving.TIME}


def find(draft: Draft, solve: Solve, compounding: Compounding | None) -> Request | None:
    plan = solve.plan
    if draft.roth:
        return _roth_or_traditional(draft, plan)
    if draft.debt:
        return RepayOrInvest(plan, as_rate(draft.debt, compounding, usual_compounding(plan.streams)))
    if _overpays(draft) and solve.unknown in (Unknown.PAYMENT, Unknown.TERM) and not draft.checkpoint:
        return _overpayment(draft, solve, compounding)
    return None


def _roth_or_traditional(draft: Draft, plan: Plan) -> RothOrTraditional:
    if draft.tax is None:
        raise Missing(Slot.TAX)
    if draft.tax_later is None:
        raise Missing(Slot.TAX_LATER)
    return RothOrTraditional(plan, draft.tax, draft.tax_later)


def _overpays(draft: Draft) -> bool:
    """Whether a loan has an agreed payment, and more on top."""
    on_top = bool(draft.lumps) or any(flow.extra for flow in draft.flows)
    return draft.is_loan and on_top and any(not flow.extra for flow in draft.flows)


def _overpayment(draft: Draft, solve: Solve, compounding: Compounding | None) -> Overpay:
    if draft.asked in (Ask.FUTURE, Ask.TOTAL_PAID):
        raise Doubt(
            "For a loan with extra payments, what should I work out?",
            Choice("Interest saved", "how much interest?"),
            Choice("When it ends", "how long?"),
        )
    plan = solve.plan
    agreed, extras = _streams(draft, plan, extra=False), _streams(draft, plan, extra=True)
    rates = tuple(as_rate(quote, compounding, usual_compounding(agreed)) for quote in draft.rates)
    loan = Solve(replace(plan, streams=agreed, lumps=(), rates=rates), solve.unknown)
    return Overpay(loan, extras, plan.lumps, _SAVINGS.get(draft.asked, Saving.INTEREST))


def _streams(draft: Draft, plan: Plan, extra: bool) -> tuple[Stream, ...]:
    pairs = zip(draft.flows, plan.streams, strict=True)
    return tuple(stream for flow, stream in pairs if flow.extra == extra)
