"""The lines under an answer that say what it is made of."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from fvbot.finance.plan import HALF_CENT, YEARLY, Measure, Method, Plan, Product, Target
from fvbot.finance.rates import effective
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Solved
from fvbot.finance.schedule import measure, periods, position, price_level
from fvbot.replies import words
from fvbot.replies.style import Style, plural

# With these, a year earns just the rate that is stated.
_AS_STATED = (YEARLY, Method.EFFECTIVE, Method.SIMPLE)


def details(solved: Solved, style: Style) -> Iterator[str]:
    plan, unknown = solved.plan, solved.request.unknown
    if unknown is Unknown.TERM and solved.value:
        yield from _exact_term(solved, style)
    if unknown is Unknown.RATE and plan.rate.compounding not in _AS_STATED:
        yield f"That is {style.percent(effective(plan.rate), 3)} effective (APY)"
    if plan.relative or not plan.years:
        return
    if plan.forever:
        yield "The growth covers the withdrawals, so the money never runs out"
        return
    yield _loan(solved, style) if plan.is_loan else _totals(solved, style)
    if unknown is Unknown.PAYMENT and not plan.is_loan:
        yield from _head_start(solved, style)
    if unknown is Unknown.END and plan.target:
        yield _against_target(solved, plan.target, style)
    yield from _inflation(solved, style)
    if plan.fee:
        yield _fee(solved, style)


def _exact_term(solved: Solved, style: Style) -> Iterator[str]:
    plan = solved.plan
    parts = [f"{style.count(solved.value)} years"] if round(solved.value, 6) % 1 else []
    if plan.streams and not plan.pauses:
        last = plan.streams[-1]
        count = math.ceil(round(periods(plan, last), 6))
        parts.append(plural(count, "withdrawal" if last.amount < 0 else "payment"))
    if parts and len(plan.streams) < 2:
        yield "That is " + ", or ".join(parts)


def _totals(solved: Solved, style: Style) -> str:
    plan, end = solved.plan, solved.end
    if plan.product is Product.PRICE:
        return f"From {style.money(plan.start)} to {style.money(end.balance)}"
    parts = [f"You put in {style.money(end.paid_in)}"]
    if end.taken_out:
        parts.append(f"take out {style.money(end.taken_out)}")
    earned = end.growth + end.tax
    gain = "growth" if plan.product.is_invested else "interest"
    parts.append(f"{'loss' if earned < -HALF_CENT else gain} {style.money(abs(earned))}")
    if plan.tax:
        parts.append(f"tax {style.money(end.tax)}")
    if solved.request.report in (Measure.INTEREST, Measure.PAID_IN, Measure.FEE_COST):
        parts.append(f"balance {style.money(end.balance)}")
    return " · ".join(parts)


def _loan(solved: Solved, style: Style) -> str:
    plan, request, end = solved.plan, solved.request, solved.end
    parts = [f"You borrow {style.money(-plan.start)}"]
    if request.report and request.unknown is Unknown.PAYMENT:
        stream = plan.streams[request.stream]
        parts.append(f"pay {style.money(stream.amount)} {words.per(stream.frequency)}")
    if end.paid_in:
        parts.append(f"repay {style.money(end.paid_in)} in all")
    parts.append(f"interest {style.money(-end.growth)}" + (" in all" if request.at else ""))
    return " · ".join(parts)


def _head_start(solved: Solved, style: Style) -> Iterator[str]:
    """What today's savings will cover, and the gap that the payments must fill."""
    plan, index = solved.plan, solved.request.stream
    if not plan.target or not plan.target.amount:
        return
    without = replace(plan, streams=plan.streams[:index] + plan.streams[index + 1 :])
    if plan.withdraws or (covered := position(without).balance) <= 0:
        return
    gap = solved.end.balance - covered
    rest = f"the payments fill the other {style.money(gap)}" if solved.value else "that is already enough"
    yield f"What you already have grows to {style.money(covered)}; {rest}"


def _against_target(solved: Solved, target: Target, style: Style) -> str:
    spare = measure(solved.plan, solved.end, target.measure) - target.amount
    side = "short of" if spare < 0 else "more than"
    prices = " in today's money" if target.measure is Measure.TODAYS_MONEY else ""
    return f"That is {style.money(abs(spare))} {side} {style.amount(abs(target.amount))}{prices}"


def _inflation(solved: Solved, style: Style) -> Iterator[str]:
    plan, balance = solved.plan, solved.end.balance
    if plan.real:
        yield "Every figure is in today's money"
    if not plan.inflation or plan.real or plan.is_loan:
        return
    if balance > HALF_CENT:
        today = balance / price_level(plan, plan.years)
        yield f"{style.money(balance)} then is {style.money(today)} in today's money"
    elif spending := _first_spending(plan):
        yield f"The first withdrawal is {style.money(spending)} in today's money"


def _first_spending(plan: Plan) -> Decimal | None:
    stream = next((stream for stream in plan.streams if stream.amount < 0 and stream.begins), None)
    return -stream.amount / price_level(plan, stream.begins) if stream else None


def _fee(solved: Solved, style: Style) -> str:
    cost = measure(solved.plan, solved.end, Measure.FEE_COST)
    whole = cost + solved.end.balance
    share = f", {style.percent(cost / whole, 1)} of what you would have" if whole > 0 else ""
    return f"The fee costs {style.money(cost)}{share}"
