"""The working for a plan that changes: one sum for each stretch between its changes."""

import math
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from fvbot.finance.plan import ZERO, Measure, Method, Plan, Rate, Stream
from fvbot.finance.rates import growth, periods_a_year
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Position, Solved
from fvbot.finance.schedule import payment, positions
from fvbot.replies.style import Style
from fvbot.replies.views.common import taxed_at_end
from fvbot.replies.views.level import meets_target
from fvbot.replies.views.steps.notation import Step, cents, equation, figure, ratio, step

_FIRST, _LAST = 5, 2
_MOST_STREAMS = 4
_SOUGHT = {
    Unknown.START: "starting sum",
    Unknown.PAYMENT: "payment",
    Unknown.RATE: "rate",
    Unknown.TERM: "term",
}
_AIMS = {
    Measure.BALANCE: "ends at {}",
    Measure.TODAYS_MONEY: "ends at {} in today's money",
    Measure.INTEREST: "comes to {} of interest",
    Measure.PAID_IN: "has {} paid in",
    Measure.FEE_COST: "loses {} to the fee",
    Measure.DRIFT: "keeps pace with its withdrawals",
}


def stages(solved: Solved, style: Style) -> list[Step]:
    plan = replace(solved.plan, tax=None) if taxed_at_end(solved.plan) else solved.plan
    spans = list(pairwise(positions(plan)))
    hidden = len(spans) - _FIRST - _LAST
    if hidden <= 1:
        return [_method(solved, style), *(_stage(plan, *span, style) for span in spans)]
    first, last = ([_stage(plan, *span, style) for span in part] for part in (spans[:_FIRST], spans[-_LAST:]))
    before, after = spans[_FIRST][0], spans[-_LAST][0]
    skipped = f"{hidden} more stages like these come to {style.money(_sign(plan) * after.balance)}"
    return [_method(solved, style), *first, step(_title(before.at, after.at, style), skipped), *last]


def _method(solved: Solved, style: Style) -> Step:
    plan, lines = solved.plan, []
    if sought := _SOUGHT.get(solved.request.unknown):
        aim = plan.target.measure if plan.target else Measure.BALANCE
        goal = _AIMS[aim].format(style.money(abs(plan.target.amount) if plan.target else ZERO))
        lines.append(
            f"Try each {sought} until the plan {goal}. The stages check the one found."
            if meets_target(solved)
            else f"This is the least {sought} with which the plan passes its target. The stages check it."
        )
    held = "debt" if plan.is_loan else "balance"
    if any(rate.compounding is Method.SIMPLE for rate in plan.rates):
        lines.append(f"In each stage, B is the {held}, with that stage's simple interest and payments.")
    else:
        lines.append(f"In each stage the {held} B grows by (1 + i)^n, for n periods at the rate i.")
        if plan.streams:
            due = ", and by (1 + i) if paid at the start" if any(s.at_start for s in plan.streams) else ""
            lines.append(f"A regular payment is multiplied by ((1 + i)^n − 1) / i{due}.")
    if plan.fee:
        lines.append(f"The {style.percent(plan.fee)} fee comes off the yearly rate.")
    return step("The method", *lines)


def _stage(plan: Plan, before: Position, after: Position, style: Style) -> Step:
    rate = [rate for rate in plan.rates if rate.begins <= before.at][-1]
    rate = replace(rate, yearly=rate.yearly - plan.fee)
    span, sign = after.at - before.at, _sign(plan)
    once = sum((lump.amount for lump in plan.lumps if lump.at == after.at), ZERO)
    tax = after.tax - before.tax
    opening = cents(sign * before.balance, style)
    if rate.compounding is Method.SIMPLE:
        interest = after.growth - before.growth + tax
        paid = after.balance - before.balance - interest - once + tax
        given = f"Simple interest at {style.percent(rate.yearly)} a year"
        terms = [_term(interest, "interest", style), _term(paid, "in payments", style)]
    else:
        grown = growth(rate.yearly, rate.compounding, span)
        running = [
            s for s in plan.streams if s.begins <= before.at and (s.ends is None or before.at < s.ends)
        ]
        frequency = running[0].frequency if running else periods_a_year(rate.compounding) or Fraction(1)
        given = _period(rate, frequency, span, style)
        opening = f"{opening} × {figure(grown, style)}" if before.balance else opening
        terms = [_payments(plan, stream, before.at, after.at, grown, style) for stream in running]
        if len(terms) > _MOST_STREAMS:
            terms = [_term(sum((worth for worth, _ in terms), ZERO), "from payments", style)]
    written = "".join(
        f" {'+' if sign * amount > 0 else '−'} {text}"
        for amount, text in [*terms, _term(once, "one-off", style), _term(-tax, "tax", style)]
        if abs(amount) > 1e-12
    )
    sides = equation(
        "B", (opening + written).removeprefix(f"{cents(ZERO, style)} + "), style.money(sign * after.balance)
    )
    return step(_title(before.at, after.at, style), given, *sides)


def _term(amount: Decimal, name: str, style: Style) -> tuple[Decimal, str]:
    return amount, f"{cents(abs(amount), style)} {name}"


def _payments(
    plan: Plan, stream: Stream, before: Fraction, after: Fraction, grown: Decimal, style: Style
) -> tuple[Decimal, str]:
    """What one stream adds in a stage, written as its payment times a factor."""
    alone = replace(plan, start=ZERO, streams=(stream,), lumps=(), tax=None)
    first, last = positions(alone, [before, after])
    paid = last.paid_in - first.paid_in + last.taken_out - first.taken_out
    made = (math.ceil if stream.at_start else math.floor)((before - stream.begins) * stream.frequency)
    size = payment(stream, made)
    if not (paid and size):
        return ZERO, ""
    worth = last.balance - first.balance * grown
    return worth, f"{figure(abs(size), style)} × {figure(worth / size, style)}"


def _period(rate: Rate, frequency: Fraction, span: Fraction, style: Style) -> str:
    each = growth(rate.yearly, rate.compounding, 1 / frequency) - 1
    return f"i = {figure(each, style).strip('()')} and n = {ratio(span * frequency, style)}"


def _title(before: Fraction, after: Fraction, style: Style) -> str:
    if before.denominator == 1 and after - before == 1:
        return f"Year {after}"
    return f"From {style.term(before) if before else 'now'} to {style.term(after)}"


def _sign(plan: Plan) -> int:
    return -1 if plan.is_loan else 1
