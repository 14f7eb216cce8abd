"""Builds the plan that a draft describes, with a blank in the unknown's place."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import (
    MONTHLY,
    NOW,
    ONE,
    YEARLY,
    ZERO,
    Compounding,
    Measure,
    Pause,
    Plan,
    Product,
    Rate,
    Stream,
    Target,
    Tax,
)
from fvbot.finance.requests import Unknown
from fvbot.language.conventions.rates import as_rate, usual_compounding
from fvbot.language.doubt import Doubt, Missing
from fvbot.language.draft import Draft, Flow, Quote, Slot

# How much of a plan that never ends is shown.
_FOREVER_SHOWN = Fraction(30)


def build(draft: Draft, unknown: Unknown, compounding: Compounding | None, at_start: bool) -> Plan:
    streams = tuple(_stream(draft, flow, at_start) for flow in draft.flows)
    _require_sense(draft, unknown)
    plan = Plan(
        start=ZERO if unknown is Unknown.START else _opening_balance(draft),
        rates=_rates(draft, unknown, compounding, usual_compounding(streams)),
        streams=streams,
        lumps=tuple(sorted(draft.lumps, key=lambda lump: lump.at)),
        pauses=tuple(draft.pauses),
        target=_target(draft, unknown),
        fee=draft.fee or ZERO,
        tax=Tax(draft.tax, draft.taxed) if draft.tax and draft.taxed and not draft.roth else None,
        inflation=draft.inflation or None,
        real=draft.real,
        product=draft.product or Product.ANY,
        down_payment=_down_payment(draft) if draft.is_loan else ZERO,
        age=draft.age,
        relative=_is_relative(draft),
    )
    return plan if unknown is Unknown.TERM else _with_term(plan, _years(draft))


def _require_sense(draft: Draft, unknown: Unknown) -> None:
    if draft.product is Product.PRICE and (draft.flows or draft.lumps):
        raise Doubt("That is how fast the price rises. What return will the savings earn?")
    if draft.down_share and unknown is Unknown.START:
        raise Doubt("Give me the down payment as a sum, since the price is what I am working out.")
    if draft.is_loan and unknown is not Unknown.START and _opening_balance(draft) >= 0:
        raise Doubt("That leaves nothing to borrow. What is the price, and how much is paid down?")
    if draft.tax and not draft.roth and draft.taxed is None:
        raise Missing(Slot.TAXED)
    if draft.rates and all(quote.begins for quote in draft.rates):
        raise Doubt("What is the rate before that? Give me both, as in “5% for 3 years, then 4%”.")


def _is_relative(draft: Draft) -> bool:
    """As in "how long to triple", which names no sum."""
    return draft.start is None and draft.multiple is not None and not draft.flows


def _first_sum(draft: Draft) -> Decimal:
    return ONE if _is_relative(draft) and draft.multiple else draft.start or ZERO


def _down_payment(draft: Draft) -> Decimal:
    return draft.down or _first_sum(draft) * (draft.down_share or ZERO)


def _opening_balance(draft: Draft) -> Decimal:
    return _down_payment(draft) - _first_sum(draft) if draft.is_loan else _first_sum(draft)


def _stream(draft: Draft, flow: Flow, at_start: bool) -> Stream:
    sign = -1 if flow.out else 1
    indexing = draft.inflation if flow.indexed and not draft.real else None
    return Stream(
        amount=sign * (ONE if flow.amount is None else flow.amount),
        frequency=_frequency(draft, flow),
        at_start=at_start if flow.at_start is None else flow.at_start,
        begins=flow.begins,
        ends=flow.ends,
        step_up=flow.step_up or indexing or ZERO,
        step_by=sign * flow.step_by if flow.step_by else ZERO,
    )


def _frequency(draft: Draft, flow: Flow) -> Fraction:
    if flow.frequency:
        return flow.frequency
    if draft.rates and draft.rates[0].per != YEARLY:
        return draft.rates[0].per
    by_convention = flow.amount is None or draft.is_loan
    if isinstance(draft.compounding, Fraction) and (by_convention or flow.count):
        return draft.compounding
    if by_convention:
        return MONTHLY
    raise Missing(Slot.FREQUENCY)


def _rates(
    draft: Draft, unknown: Unknown, compounding: Compounding | None, usual: Compounding
) -> tuple[Rate, ...]:
    quotes = [Quote(ZERO, draft.rate_per or YEARLY)] if unknown is Unknown.RATE else draft.rates
    in_order = sorted(quotes, key=lambda quote: quote.begins)
    return tuple(as_rate(quote, compounding, usual) for quote in in_order)


def _target(draft: Draft, unknown: Unknown) -> Target | None:
    if draft.forever:
        return Target(ZERO, Measure.DRIFT)
    if draft.interest is not None and unknown is not Unknown.END:
        return Target(draft.interest, Measure.INTEREST)
    amount = _first_sum(draft) * draft.multiple if draft.multiple and draft.target is None else draft.target
    if amount is None:
        return None if unknown is Unknown.END else Target(ZERO)
    if draft.is_loan:
        return Target(ZERO - amount)
    at_todays_prices = draft.counts_inflation and (draft.target_today or draft.todays_money)
    return Target(amount, Measure.TODAYS_MONEY if amount and at_todays_prices else Measure.BALANCE)


def _years(draft: Draft) -> Fraction:
    if draft.forever:
        return _FOREVER_SHOWN
    counted = (flow.count / _frequency(draft, flow) for flow in draft.flows if flow.count)
    return draft.years or next(counted, NOW)


def _with_term(plan: Plan, years: Fraction) -> Plan:
    """Payments that stop with the plan need no end of their own, and nothing may start after it."""
    parts: list[Rate | Stream | Pause] = [*plan.rates, *plan.streams, *plan.pauses]
    beginnings = [part.begins for part in parts if part.begins]
    overruns = any(time >= years for time in beginnings) or any(lump.at > years for lump in plan.lumps)
    if overruns and not plan.forever:
        raise Doubt(
            "Part of that plan comes after its end. How long does it run in all? "
            "Or send it again without that part."
        )
    streams = (replace(stream, ends=None) if stream.ends == years else stream for stream in plan.streams)
    return replace(plan, years=years, streams=tuple(streams))
