"""A result in words: the answer first, then what was understood, then what it is made of."""

import math
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from fvbot import checks
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import YEARLY, Measure, Method, Plan, Product
from fvbot.finance.requests import Request, Unknown
from fvbot.finance.results import Compared, Converted, NoSolution, Result, Solved
from fvbot.finance.schedule import measure, periods, position, price_level
from fvbot.replies import comparison, words
from fvbot.replies.headline import headline, in_units, value_text
from fvbot.replies.impossible import explain
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.restate import restate
from fvbot.replies.style import Style, plural

_VIEWS = tuple(
    Button(label, "/" + label.lower().replace(" ", "")) for label in ("Chart", "Table", "Steps", "What if")
)
_KINDS = {
    Unknown.END: "future_value",
    Unknown.START: "present_value",
    Unknown.PAYMENT: "payment",
    Unknown.RATE: "rate",
    Unknown.TERM: "term",
    Measure.BALANCE: "balance",
    Measure.TODAYS_MONEY: "todays_money",
    Measure.INTEREST: "interest",
    Measure.PAID_IN: "total_paid",
    Measure.FEE_COST: "fee_cost",
}
_HALF_CENT = Decimal("0.005")


@exact
def answer(request: Request, result: Result, style: Style) -> Reply:
    understood = Line(restate(request, style), Role.UNDERSTOOD)
    match result:
        case NoSolution():
            return explain(result, understood, style)
        case Converted():
            top, details, kind = _converted(result, style), [], "conversion"
        case Compared():
            top, details, kind = (
                comparison.verdict(result, style),
                comparison.details(result, style),
                "comparison",
            )
        case Solved():
            top, details = headline(result, style), list(_details(result, style))
            kind = _KINDS[result.request.report or result.request.unknown]
    lines = [Line(top, Role.HEADLINE), understood, *map(Line, details)]
    if isinstance(result, Solved) and checks.is_before_inflation(result):
        lines.append(
            Line("This is before inflation. Add “in today's money” to see what it would buy.", Role.NOTE)
        )
    views = _VIEWS[2:3] if isinstance(result, Converted) else _VIEWS
    return Reply(Status.ANSWER, tuple(lines), (views,), kind=kind, value=result.value)


def figure(result: Result, style: Style) -> str | None:
    """The headline's figure alone, to quote in a sentence."""
    match result:
        case Solved():
            return value_text(result, style)
        case Compared():
            return comparison.gap(result, style)
        case Converted():
            return style.percent(result.value, 4)
    return None


@exact
def with_change(reply: Reply, result: Result, before: Decimal, style: Style) -> Reply:
    """Says in the headline how far a follow-up moved it."""
    if not isinstance(result, Solved):
        return reply
    size = in_units(result.request, abs(result.value - before), style)
    if size == in_units(result.request, Decimal(0), style):
        return reply
    names = {"term": ("shorter", "longer"), "rate": ("lower", "higher")}.get(
        reply.kind or "", ("less", "more")
    )
    top, *rest = reply.lines
    return replace(
        reply, lines=(replace(top, text=f"{top.text} ({size} {names[result.value > before]})"), *rest)
    )


def _converted(result: Converted, style: Style) -> str:
    request = result.request
    text = f"{style.percent(result.value, 4)} {words.per(request.per)}"
    if request.inflation is not None:
        return f"{text} after inflation"
    if request.per != YEARLY:
        return text
    return f"{text}, {'effective (APY)' if request.to is Method.EFFECTIVE else words.compounded(request.to)}"


def _details(solved: Solved, style: Style) -> Iterator[str]:
    plan, request = solved.plan, solved.request
    if request.unknown is Unknown.TERM and solved.value:
        yield from _exact_term(solved, style)
    if request.unknown is Unknown.RATE and plan.rate.compounding not in (
        YEARLY,
        Method.EFFECTIVE,
        Method.SIMPLE,
    ):
        yield f"That is {style.percent(checks.effective(plan.rate), 3)} effective (APY)"
    if plan.relative or not plan.years:
        return
    if plan.forever:
        yield "The growth covers the withdrawals, so the money never runs out"
        return
    yield from _loan(solved, style) if plan.is_loan else _totals(solved, style)
    if request.unknown is Unknown.PAYMENT and plan.target and plan.target.amount and not plan.is_loan:
        yield from _head_start(solved, style)
    if plan.target and request.unknown is Unknown.END:
        yield _against_target(solved, style)
    yield from _inflation(solved, style)
    if plan.fee:
        cost = measure(plan, solved.end, Measure.FEE_COST)
        share = (
            f", {style.percent(cost / whole, 1)} of what you would have"
            if (whole := cost + solved.end.balance) > 0
            else ""
        )
        yield f"The fee costs {style.money(cost)}{share}"


def _exact_term(solved: Solved, style: Style) -> Iterator[str]:
    plan = solved.plan
    parts = [f"{style.count(solved.value)} years"] if round(solved.value, 6) % 1 else []
    if plan.streams and not plan.pauses:
        last = plan.streams[-1]
        count = math.ceil(round(periods(plan, last), 6))
        parts.append(plural(count, "withdrawal" if last.amount < 0 else "payment"))
    if parts and len(plan.streams) < 2:
        yield "That is " + ", or ".join(parts)


def _totals(solved: Solved, style: Style) -> Iterator[str]:
    plan, end = solved.plan, solved.end
    if plan.product is Product.PRICE:
        yield f"From {style.money(plan.start)} to {style.money(end.balance)}"
        return
    parts = [f"You put in {style.money(end.paid_in)}"]
    if end.taken_out:
        parts.append(f"take out {style.money(end.taken_out)}")
    earned = end.growth + end.tax
    invested = plan.product in (Product.STOCKS, Product.PENSION, Product.CRYPTO)
    parts.append(
        f"{'loss' if earned < -_HALF_CENT else 'growth' if invested else 'interest'} {style.money(abs(earned))}"
    )
    if plan.tax:
        parts.append(f"tax {style.money(end.tax)}")
    if solved.request.report in (Measure.INTEREST, Measure.PAID_IN, Measure.FEE_COST):
        parts.append(f"balance {style.money(end.balance)}")
    yield " · ".join(parts)


def _loan(solved: Solved, style: Style) -> Iterator[str]:
    plan, request, end = solved.plan, solved.request, solved.end
    parts = [f"You borrow {style.money(-plan.start)}"]
    if request.report and request.unknown is Unknown.PAYMENT:
        stream = plan.streams[request.stream]
        parts.append(f"pay {style.money(stream.amount)} {words.per(stream.frequency)}")
    if end.paid_in:
        parts.append(f"repay {style.money(end.paid_in)} in all")
    parts.append(f"interest {style.money(-end.growth)}" + (" in all" if request.at else ""))
    yield " · ".join(parts)


def _head_start(solved: Solved, style: Style) -> Iterator[str]:
    """What today's savings will cover, and the gap that the payments must fill."""
    plan, index = solved.plan, solved.request.stream
    without = replace(plan, streams=plan.streams[:index] + plan.streams[index + 1 :])
    if plan.withdraws or (covered := position(without).balance) <= 0:
        return
    gap = solved.end.balance - covered
    rest = f"the payments fill the other {style.money(gap)}" if solved.value else "that is already enough"
    yield f"What you already have grows to {style.money(covered)}; {rest}"


def _against_target(solved: Solved, style: Style) -> str:
    plan = solved.plan
    assert plan.target
    spare = measure(plan, solved.end, plan.target.measure) - plan.target.amount
    goal = style.amount(abs(plan.target.amount)) + (
        " in today's money" if plan.target.measure is Measure.TODAYS_MONEY else ""
    )
    return f"That is {style.money(abs(spare))} {'short of' if spare < 0 else 'more than'} {goal}"


def _inflation(solved: Solved, style: Style) -> Iterator[str]:
    plan, balance = solved.plan, solved.end.balance
    if plan.real:
        yield "Every figure is in today's money"
    if not plan.inflation or plan.real or plan.is_loan:
        return
    if balance > _HALF_CENT:
        today = balance / price_level(plan, plan.years)
        yield f"{style.money(balance)} then is {style.money(today)} in today's money"
    elif spending := _first_spending(plan):
        yield f"The first withdrawal is {style.money(spending)} in today's money"


def _first_spending(plan: Plan) -> Decimal | None:
    stream = next((stream for stream in plan.streams if stream.amount < 0 and stream.begins), None)
    return -stream.amount / price_level(plan, stream.begins) if stream else None
