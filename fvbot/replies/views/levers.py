"""The values of a request that What if can nudge, and by how much."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.plan import DAILY, MAX_YEARS, MONTHLY, ONE, WEEKLY, YEARLY, Plan
from fvbot.finance.rates import takes_everything
from fvbot.finance.requests import Compare, Convert, Overpay, RepayOrInvest, RothOrTraditional, Solve, Unknown
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT
from fvbot.replies import words
from fvbot.replies.style import Style
from fvbot.replies.views.common import lists_returns
from fvbot.replies.views.compact import compact

Editable = Solve | Compare | RothOrTraditional | RepayOrInvest | Overpay | Convert
_HAIR = Fraction(1, 10**12)


@dataclass(frozen=True)
class Lever:
    name: str
    read: Callable[[Plan], Fraction]
    write: Callable[[Plan, Fraction], Plan | None]  # None where the plan cannot take the value
    stride: Callable[[Plan, Fraction], Fraction]
    describe: Callable[[Plan, Fraction, Style], str]


def levers(request: Editable) -> list[Lever]:
    """The rate, the term and one sum of money; or the target in place of whichever is the unknown."""
    if isinstance(request, Convert):
        return [_RATE]
    if isinstance(request, Overpay):
        return [*(lever for lever in levers(request.loan) if lever is _RATE), _EXTRA]
    asked = (
        request.options
        if isinstance(request, Compare)
        else [request if isinstance(request, Solve) else Solve(request.plan)]
    )
    found = [_levers(each) for each in asked]
    return [lever for lever in found[0] if all(lever in others for others in found)]


def nudge(request: Editable, lever: Lever, strides: int) -> Editable | None:
    """So many strides up, or down. Every option of a comparison moves by the same amount."""
    plans = _plans(request, lever)
    now = lever.read(plans[0])
    # Going down takes the stride of the values just below, so that down undoes up.
    change = strides * lever.stride(plans[0], now if strides > 0 else now - _HAIR)
    written = [lever.write(plan, lever.read(plan) + change) for plan in plans]
    edited = [plan for plan in written if plan]
    if isinstance(request, Solve) and lever is _TERM and request.at and now + change <= request.at:
        return None
    return _with_plans(request, lever, edited) if len(edited) == len(plans) else None


def setting(request: Editable, original: Editable, lever: Lever, style: Style) -> str:
    """The lever's value in `request`; or, where it has several, how far it is from `original`."""
    plans, first = _plans(request, lever), _plans(original, lever)[0]
    value = lever.read(plans[0])
    if len({lever.read(plan) for plan in plans}) == 1 and not (lever is _RATE and first.rates[1:]):
        return lever.describe(first, value, style)
    change = value - lever.read(first)
    return (
        f"{'+' if change > 0 else '−'}{lever.describe(first, abs(change), style)}" if change else "as asked"
    )


def _levers(request: Solve) -> list[Lever]:
    plan, unknown = request.plan, request.unknown
    pays = bool(plan.streams) and unknown is not Unknown.PAYMENT
    aims = plan.target is not None and bool(plan.target.amount) and unknown is not Unknown.END
    starts = bool(plan.start) and unknown is not Unknown.START and not plan.relative
    usable = [
        (_RATE, unknown is not Unknown.RATE),
        (_TERM, unknown is not Unknown.TERM and not plan.forever and not lists_returns(plan)),
        (_WITHDRAWAL if pays and plan.streams[-1].amount < 0 else _PAYMENT, pays),
        (_TARGET, aims),
        (_LOAN if plan.is_loan else _START, starts),
    ]
    return [lever for lever, applies in usable if applies][:3]


def _plans(request: Editable, lever: Lever) -> list[Plan]:
    match request:
        case Compare():
            return [option.plan for option in request.options]
        case Overpay():
            return [
                Plan(streams=request.streams, lumps=request.lumps) if lever is _EXTRA else request.loan.plan
            ]
        case Convert():
            return [Plan(rates=(request.rate,))]
    return [request.plan]


def _with_plans(request: Editable, lever: Lever, plans: list[Plan]) -> Editable:
    plan = plans[0]
    match request:
        case Compare():
            pairs = zip(request.options, plans, strict=True)
            return replace(request, options=tuple(replace(option, plan=each) for option, each in pairs))
        case Overpay() if lever is _EXTRA:
            return replace(request, streams=plan.streams, lumps=plan.lumps)
        case Overpay():
            return replace(request, loan=replace(request.loan, plan=plan))
        case Convert():
            return replace(request, rate=plan.rate)
    return replace(request, plan=plan)


def _round_stride(value: Fraction) -> Fraction:
    """A round step, of 5% to 12% of the value."""
    if value <= 0:
        return Fraction(1)
    power = Fraction(10) ** to_decimal(value).adjusted()
    return power / (10 if value < 2 * power else 4 if value < 5 * power else 2)


def _rate_stride(plan: Plan, yearly: Fraction) -> Fraction:
    quoted = plan.rate.quoted
    if quoted != YEARLY and yearly > 0:
        return _round_stride(yearly / quoted) * quoted
    size = abs(yearly)
    if size >= Fraction(1, 2):
        return _round_stride(size)
    if size < Fraction(1, 50):
        return Fraction(1, 400) * quoted
    return Fraction(1, 200 if plan.is_loan and size < Fraction(1, 10) else 100)


def _write_rate(plan: Plan, yearly: Fraction) -> Plan | None:
    change = to_decimal(yearly) - plan.rate.yearly
    rates = tuple(replace(rate, yearly=rate.yearly + change) for rate in plan.rates)
    lost = any(takes_everything(rate.yearly - plan.fee, rate.compounding) for rate in rates)
    return None if lost or (plan.is_loan and yearly < 0) else replace(plan, rates=rates)


def _describe_rate(plan: Plan, yearly: Fraction, style: Style) -> str:
    rate = plan.rate
    per = "" if rate.quoted == YEARLY else f" {words.per(rate.quoted)}"
    return style.percent(to_decimal(yearly / rate.quoted), 4) + per


def _term_stride(plan: Plan, years: Fraction) -> Fraction:
    if years >= 1:
        return Fraction(1 if years < 15 or plan.years % 5 else 5 if years < 100 else 50)
    units = (times for times in (MONTHLY, WEEKLY) if (plan.years * times).denominator == 1)
    times = next(units, DAILY)
    return max(round(_round_stride(years * times)), 1) / times


def _write_term(plan: Plan, years: Fraction) -> Plan | None:
    """Payments that ran to the old end run to the new one. Nothing else may be cut off."""
    streams = tuple(replace(s, ends=years) if s.ends == plan.years else s for s in plan.streams)
    begins = [each.begins for group in (streams, plan.rates, plan.pauses) for each in group]
    ends = [
        *(lump.at for lump in plan.lumps),
        *(s.ends for s in streams if s.ends),
        *(p.ends for p in plan.pauses),
    ]
    fits = max(begins) < years <= MAX_YEARS and (years > plan.years or all(end <= years for end in ends))
    return replace(plan, years=years, streams=streams) if fits else None


def _describe_term(plan: Plan, years: Fraction, style: Style) -> str:
    text = words.span(years, style)
    return text if len(text) <= 10 else f"{style.count(years)} years"


def _money(name: str, read: Callable[[Plan], Decimal], write: Callable[[Plan, Decimal], Plan]) -> Lever:
    """A lever on the size of a sum, whichever its sign."""

    def resize(plan: Plan, size: Fraction) -> Plan | None:
        return write(plan, to_decimal(size).copy_sign(read(plan))) if 0 < size <= MAX_AMOUNT else None

    def stride(plan: Plan, size: Fraction) -> Fraction:
        if plan.relative:
            return Fraction(1, 2)
        return max(_round_stride(size), Fraction(1)) if size >= 1 else Fraction(1, 10)

    def describe(plan: Plan, size: Fraction, style: Style) -> str:
        text = style.count(size) if size < 10**8 else compact(to_decimal(size), style, 4)
        return text + ("×" if plan.relative else "")

    return Lever(name, lambda plan: Fraction(abs(read(plan))), resize, stride, describe)


def _last_flow(plan: Plan) -> Decimal:
    return (plan.streams or plan.lumps)[-1].amount


def _write_last_flow(plan: Plan, amount: Decimal) -> Plan:
    if plan.streams:
        return replace(plan, streams=(*plan.streams[:-1], replace(plan.streams[-1], amount=amount)))
    return replace(plan, lumps=(*plan.lumps[:-1], replace(plan.lumps[-1], amount=amount)))


def _write_target(plan: Plan, amount: Decimal) -> Plan:
    return replace(plan, target=plan.target and replace(plan.target, amount=amount))


_RATE = Lever("rate", lambda plan: Fraction(plan.rate.yearly), _write_rate, _rate_stride, _describe_rate)
_TERM = Lever("term", lambda plan: plan.years, _write_term, _term_stride, _describe_term)
_PAYMENT, _WITHDRAWAL, _EXTRA = (
    _money(name, _last_flow, _write_last_flow) for name in ("payment", "withdrawal", "extra")
)
_START, _LOAN = (
    _money(name, lambda plan: plan.start, lambda plan, start: replace(plan, start=start))
    for name in ("sum", "loan")
)
_TARGET = _money("target", lambda plan: plan.target.amount if plan.target else ONE, _write_target)
