"""Completes a draft into a request, with saved defaults and conventions. It never invents a figure."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from fvbot.defaults import Defaults, Timing
from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.plan import (
    MONTHLY,
    NOW,
    ONE,
    YEARLY,
    ZERO,
    Compounding,
    Measure,
    Method,
    Plan,
    Product,
    Rate,
    Stream,
    Target,
    Tax,
)
from fvbot.finance.requests import (
    Convert,
    Overpay,
    RepayOrInvest,
    Request,
    RothOrTraditional,
    Saving,
    Solve,
    Unknown,
)
from fvbot.language.doubt import Choice, Doubt, Missing
from fvbot.language.draft import Ask, Draft, Flow, Quote, Slot
from fvbot.language.unknowns import choose_unknown

# How much of a plan that never ends is shown.
_FOREVER_SHOWN = Fraction(30)


@dataclass(frozen=True)
class Completed:
    request: Request
    defaults_used: frozenset[str]


def complete(said: Draft, defaults: Defaults) -> Completed:
    if said.needs:
        slot = said.needs[0]
        if slot not in (Slot.AMOUNT, Slot.TARGET) and not (
            slot is Slot.INFLATION and defaults.inflation is not None
        ):
            raise Missing(slot)
    draft, used = _with_defaults(said, defaults)
    if draft.converting:
        return Completed(_convert(draft), frozenset())
    draft, unknown, report = choose_unknown(draft)
    compounding = draft.compounding
    if (
        compounding is None
        and defaults.compounding
        and not draft.is_loan
        and draft.product is not Product.PRICE
        and all(q.per == YEARLY and not q.compounding for q in draft.rates)
    ):
        compounding = defaults.compounding
        used.add("compounding")
    if defaults.timing and not draft.is_loan and any(flow.at_start is None for flow in draft.flows):
        used.add("timing")
    if draft.forever and compounding is Method.SIMPLE:
        # Interest that is taken as it is paid never compounds anyway.
        compounding = None
    at_start = defaults.timing is Timing.START if "timing" in used else draft.sip
    streams = [_stream(draft, flow, compounding, at_start) for flow in draft.flows]
    asked = next((index for index, flow in enumerate(draft.flows) if flow.amount is None), 0)
    plan = _plan(draft, unknown, streams, compounding)
    if unknown is not Unknown.TERM and not plan.forever:
        _require_within_term(plan)
    return Completed(
        _request(draft, Solve(plan, unknown, report, asked, at=draft.checkpoint), compounding),
        frozenset(used),
    )


def _with_defaults(draft: Draft, defaults: Defaults) -> tuple[Draft, set[str]]:
    used = set()
    given = (
        draft.target is not None
        or draft.multiple is not None
        or draft.interest is not None
        or (draft.is_loan and any(f.amount is not None for f in draft.flows))
    )
    solves_rate = draft.asked is Ask.RATE or (
        draft.asked is None
        and given
        and draft.years is not None
        and (draft.start is not None or draft.multiple is not None or any(f.amount for f in draft.flows))
    )
    # A saved rate is what savings earn, so it says nothing about a loan.
    if not draft.rates and defaults.rate is not None and not solves_rate and not draft.is_loan:
        draft = replace(draft, rates=[Quote(defaults.rate)])
        used.add("rate")
    wanted = draft.todays_money or Slot.INFLATION in draft.needs or any(flow.indexed for flow in draft.flows)
    plain = (
        not draft.is_loan
        and draft.product is not Product.PRICE
        and not draft.converting
        and not draft.target_today
        and not any(f.out for f in draft.flows)
    )
    if draft.inflation is None and defaults.inflation is not None and not draft.real and (wanted or plain):
        draft = replace(draft, inflation=defaults.inflation)
        used.add("inflation")
    if draft.inflation is None and not draft.real and wanted:
        raise Missing(Slot.INFLATION)
    return draft, used


def as_rate(quote: Quote, compounding: Compounding | None, usual: Compounding) -> Rate:
    stated = quote.compounding or compounding
    if quote.per != YEARLY and stated is Method.EFFECTIVE:
        stated = None
    return Rate(
        quote.value * to_decimal(quote.per),
        stated or (usual if quote.per == YEARLY else quote.per),
        quote.begins,
        quote.per,
    )


def _convert(draft: Draft) -> Convert:
    rate = as_rate(draft.rates[0], None, YEARLY)
    per = draft.rate_per or YEARLY
    said = draft.rates[0].compounding or draft.rates[0].per != YEARLY
    if per != YEARLY:
        # A bare yearly rate is nominal, so its monthly rate is a twelfth of it.
        return Convert(rate if said else replace(rate, compounding=per), per, per, draft.inflation)
    if draft.inflation is None and not said and draft.compounding in (None, Method.EFFECTIVE):
        raise Missing(Slot.COMPOUNDING)
    if draft.compounding is None and draft.nominal_wanted:
        if rate.quoted == YEARLY:
            raise Missing(Slot.COMPOUNDING)
        return Convert(rate, rate.quoted, YEARLY, draft.inflation)
    return Convert(rate, draft.compounding or Method.EFFECTIVE, YEARLY, draft.inflation)


def _frequency(draft: Draft, flow: Flow, compounding: Compounding | None) -> Fraction:
    if flow.frequency:
        return flow.frequency
    if draft.rates and draft.rates[0].per != YEARLY:
        return draft.rates[0].per
    if isinstance(draft.compounding, Fraction) and (flow.amount is None or flow.count or draft.is_loan):
        return draft.compounding
    if flow.amount is None or draft.is_loan:
        return MONTHLY
    raise Missing(Slot.FREQUENCY)


def _stream(draft: Draft, flow: Flow, compounding: Compounding | None, at_start: bool) -> Stream:
    sign = -1 if flow.out else 1
    step_up = flow.step_up or (draft.inflation if flow.indexed and not draft.real else None) or ZERO
    return Stream(
        amount=sign * (ONE if flow.amount is None else flow.amount),
        frequency=_frequency(draft, flow, compounding),
        at_start=at_start if flow.at_start is None else flow.at_start,
        begins=flow.begins,
        ends=flow.ends,
        step_up=step_up,
        step_by=sign * (flow.step_by or ZERO) + 0,
    )


def _plan(draft: Draft, unknown: Unknown, streams: list[Stream], compounding: Compounding | None) -> Plan:
    usual = _usual_compounding(streams)
    counted = next(
        (
            flow.count / stream.frequency
            for flow, stream in zip(draft.flows, streams, strict=True)
            if flow.count
        ),
        None,
    )
    years = (
        NOW if unknown is Unknown.TERM else _FOREVER_SHOWN if draft.forever else draft.years or counted or NOW
    )
    price = ONE if draft.start is None and draft.multiple and not streams else draft.start or ZERO
    down = draft.down or price * (draft.down_share or ZERO)
    if draft.product is Product.PRICE and (streams or draft.lumps):
        raise Doubt("That is how fast the price rises. What return will the savings earn?")
    if draft.down_share and unknown is Unknown.START:
        raise Doubt("Give me the down payment as a sum, since the price is what I am working out.")
    if draft.is_loan and unknown is not Unknown.START and down >= price:
        raise Doubt("That leaves nothing to borrow. What is the price, and how much is paid down?")
    if draft.tax and not draft.roth and draft.taxed is None:
        raise Missing(Slot.TAXED)
    if draft.rates and all(quote.begins for quote in draft.rates):
        raise Doubt("What is the rate before that? Give me both, as in “5% for 3 years, then 4%”.")
    quotes = [Quote(ZERO, draft.rate_per or YEARLY)] if unknown is Unknown.RATE else draft.rates
    return Plan(
        start=ZERO if unknown is Unknown.START else down - price if draft.is_loan else price,
        rates=tuple(
            as_rate(quote, compounding, usual) for quote in sorted(quotes, key=lambda quote: quote.begins)
        ),
        years=years,
        streams=tuple(
            replace(s, ends=None) if s.ends == years and unknown is not Unknown.TERM else s for s in streams
        ),
        lumps=tuple(sorted(draft.lumps, key=lambda lump: lump.at)),
        pauses=tuple(draft.pauses),
        target=_target(draft, unknown, price),
        fee=draft.fee or ZERO,
        tax=Tax(draft.tax, draft.taxed) if draft.tax and draft.taxed and not draft.roth else None,
        inflation=draft.inflation or None,
        real=draft.real,
        product=draft.product or Product.ANY,
        down_payment=down if draft.is_loan else ZERO,
        age=draft.age,
        relative=draft.start is None and draft.multiple is not None and not streams,
    )


def _require_within_term(plan: Plan) -> None:
    beginnings = [item.begins for item in (*plan.rates, *plan.streams, *plan.pauses) if item.begins]
    if any(time >= plan.years for time in beginnings) or any(lump.at > plan.years for lump in plan.lumps):
        raise Doubt(
            "Part of that plan comes after its end. How long does it run in all? Or send it again without that part."
        )


def _usual_compounding(streams: list[Stream]) -> Fraction:
    """Yearly for a lump sum; with regular payments, the first one's frequency."""
    return streams[0].frequency if streams else YEARLY


def _target(draft: Draft, unknown: Unknown, price: Decimal) -> Target | None:
    if draft.forever:
        return Target(ZERO, Measure.DRIFT)
    if draft.interest is not None and unknown is not Unknown.END:
        return Target(draft.interest, Measure.INTEREST)
    amount = price * draft.multiple if draft.multiple and draft.target is None else draft.target
    if amount is None:
        return None if unknown is Unknown.END else Target(ZERO)
    if draft.is_loan:
        return Target(-amount + 0)
    today = (
        bool(draft.inflation)
        and not draft.real
        and (draft.target_today or draft.todays_money)
        and amount != 0
    )
    return Target(amount, Measure.TODAYS_MONEY if today else Measure.BALANCE)


def _request(draft: Draft, solve: Solve, compounding: Compounding | None) -> Request:
    plan = solve.plan
    if draft.roth:
        if draft.tax is None or draft.tax_later is None:
            raise Missing(Slot.TAX if draft.tax is None else Slot.TAX_LATER)
        return RothOrTraditional(plan, draft.tax, draft.tax_later)
    if draft.debt:
        return RepayOrInvest(plan, as_rate(draft.debt, compounding, _usual_compounding(list(plan.streams))))
    extras = [stream for flow, stream in zip(draft.flows, plan.streams, strict=True) if flow.extra]
    if (
        draft.is_loan
        and (extras or plan.lumps)
        and len(extras) < len(plan.streams)
        and solve.unknown in (Unknown.PAYMENT, Unknown.TERM)
        and not draft.checkpoint
    ):
        if draft.asked in (Ask.FUTURE, Ask.TOTAL_PAID):
            raise Doubt(
                "For a loan with extra payments, what should I work out?",
                Choice("Interest saved", "how much interest?"),
                Choice("When it ends", "how long?"),
            )
        agreed = tuple(
            stream for flow, stream in zip(draft.flows, plan.streams, strict=True) if not flow.extra
        )
        rates = tuple(as_rate(quote, compounding, agreed[0].frequency) for quote in draft.rates)
        loan = Solve(replace(plan, streams=agreed, lumps=(), rates=rates), solve.unknown)
        report = {Ask.TERM: Saving.NEW_TERM, Ask.TIME_SAVED: Saving.TIME}.get(
            draft.asked or Ask.INTEREST, Saving.INTEREST
        )
        return Overpay(loan, tuple(extras), plan.lumps, report)
    return solve
