"""The figure that was asked for: its name, its text, and the line that leads a reply."""

from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import YEARLY, Measure, Method, Product
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.results import Solved
from fvbot.replies import words
from fvbot.replies.style import Style

_MEASURES = {
    Measure.TODAYS_MONEY: "In today's money",
    Measure.INTEREST: "Interest",
    Measure.PAID_IN: "Paid in",
    Measure.FEE_COST: "Cost of the fee",
}


def value_name(request: Solve) -> str:
    plan = request.plan
    if request.report is Measure.PAID_IN and plan.is_loan:
        return "Total repaid"
    if request.report is Measure.INTEREST and plan.product is Product.PRICE:
        return "Value lost" if plan.counts_losses else "Rise"
    if request.report in _MEASURES:
        return _MEASURES[request.report]
    match Unknown.END if request.report else request.unknown:
        case Unknown.END if plan.is_loan:
            return "Owed"
        case Unknown.END:
            return "Price" if plan.product is Product.PRICE else "Final balance"
        case Unknown.START if plan.down_payment:
            return "Price"
        case Unknown.START:
            return "Loan" if plan.is_loan else "Starting sum"
        case Unknown.PAYMENT:
            return "Withdrawal" if plan.streams[request.stream].amount < 0 else "Payment"
        case Unknown.RATE:
            return "Rate"
        case Unknown.TERM:
            return "Time"


def value_text(solved: Solved, style: Style) -> str:
    request = solved.request
    if request.unknown is Unknown.PAYMENT and not request.report:
        return f"{style.money(solved.value)} {words.per(solved.plan.streams[request.stream].frequency)}"
    return in_units(request, solved.value, style)


def in_units(request: Solve, value: Decimal, style: Style) -> str:
    """A headline, or the gap between two, as money, a rate or a time."""
    if request.asks_for_money:
        return style.for_plan(request.plan).money(value)
    return style.percent(value, 3) if request.unknown is Unknown.RATE else style.term(value)


def headline(solved: Solved, style: Style) -> str:
    request, plan, value = solved.request, solved.plan, value_text(solved, style)
    if request.report:
        return _reported(solved, style)
    match request.unknown:
        case Unknown.END:
            return _balance(solved, style)
        case Unknown.START if plan.is_loan:
            return f"A {'price' if plan.down_payment else 'loan'} of {value}"
        case Unknown.START:
            return f"{value} at the start" if plan.product is Product.PRICE else f"{value} now"
        case Unknown.PAYMENT:
            stream = plan.streams[request.stream]
            return value + (" in the first year" if stream.step_up or stream.step_by else "")
        case Unknown.RATE:
            return _rate(solved, style)
        case Unknown.TERM:
            return value + _at_age(solved) if solved.value else "No time at all: it is already there"


def _term(solved: Solved, style: Style) -> str:
    """A term that was given stays as it was given: 400 days is not rounded up to months."""
    is_solved = solved.request.unknown is Unknown.TERM
    return style.term(_time(solved)) if is_solved else words.span(_time(solved), style)


def _reported(solved: Solved, style: Style) -> str:
    value, term = value_text(solved, style), _term(solved, style)
    match solved.request.report:
        case Measure.TODAYS_MONEY:
            return f"{value} in today's money after {term}{_at_age(solved)}"
        case Measure.INTEREST:
            return f"{value} {_change(solved)} over {term}"
        case Measure.PAID_IN:
            return f"{value} {'repaid' if solved.plan.is_loan else 'paid in'} over {term}"
        case Measure.FEE_COST:
            return f"{value} lost to the fee over {term}"
    return _balance(solved, style)


def _balance(solved: Solved, style: Style) -> str:
    plan, value = solved.plan, value_text(solved, style)
    after = f"after {_term(solved, style)}{_at_age(solved)}"
    if plan.relative:
        return f"{style.count(solved.value, 4)} times as much {after}"
    if plan.is_loan:
        return f"{value} owed {after}"
    return f"{value} left {after}" if plan.withdraws else f"{value} {after}"


def _change(solved: Solved) -> str:
    plan = solved.plan
    if plan.product is Product.PRICE:
        return "lost" if plan.counts_losses else "added"
    return "gained" if plan.product.is_invested else "interest"


def _time(solved: Solved) -> Fraction:
    return solved.request.at or solved.plan.years


def _at_age(solved: Solved) -> str:
    age = solved.plan.age
    return "" if age is None else f", at age {int(age + _time(solved))}"


def _rate(solved: Solved, style: Style) -> str:
    rate = solved.plan.rate
    text = words.quoted(rate, style, 3)
    if rate.quoted != YEARLY:
        return f"{text} ({style.percent(solved.value, 3)} a year)"
    plain = rate.compounding in (YEARLY, Method.EFFECTIVE)
    return text if plain else f"{text}, {words.compounded(rate.compounding)}"
