"""The figure that was asked for: its name, its text, and the line that leads a reply."""

from dataclasses import replace
from decimal import Decimal

from fvbot.finance.arithmetic import to_decimal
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
    if request.report in _MEASURES:
        return _MEASURES[request.report]
    match Unknown.END if request.report else request.unknown:
        case Unknown.END:
            return "Owed" if plan.is_loan else "Price" if plan.product is Product.PRICE else "Final balance"
        case Unknown.START:
            return "Price" if plan.down_payment else "Loan" if plan.is_loan else "Starting sum"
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
    if request.report or request.unknown not in (Unknown.RATE, Unknown.TERM):
        return (replace(style, currency=None) if request.plan.relative else style).money(value)
    return style.percent(value, 3) if request.unknown is Unknown.RATE else style.term(value)


def headline(solved: Solved, style: Style) -> str:
    request, plan, value = solved.request, solved.plan, value_text(solved, style)
    term = style.term(request.at or plan.years)
    after = f"after {term}" + _at_age(solved, style)
    match request.report or request.unknown:
        case Measure.TODAYS_MONEY:
            return f"{value} in today's money {after}"
        case Measure.INTEREST:
            return f"{value} {_change(solved)} over {term}"
        case Measure.PAID_IN:
            return f"{value} {'repaid' if plan.is_loan else 'paid in'} over {term}"
        case Measure.FEE_COST:
            return f"{value} lost to the fee over {term}"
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
            return value + _at_age(solved, style) if solved.value else "No time at all: it is already there"
    if plan.relative:
        return f"{style.count(solved.value, 4)} times as much {after}"
    state = "owed " if plan.is_loan else "left " if plan.withdraws else ""
    return f"{value} {state}{after}"


def _change(solved: Solved) -> str:
    plan = solved.plan
    if plan.product is Product.PRICE:
        return "lost" if plan.counts_losses else "added"
    return "gained" if plan.product in (Product.STOCKS, Product.PENSION, Product.CRYPTO) else "interest"


def _at_age(solved: Solved, style: Style) -> str:
    plan = solved.plan
    return "" if plan.age is None else f", at age {int(plan.age + (solved.request.at or plan.years))}"


def _rate(solved: Solved, style: Style) -> str:
    rate = solved.plan.rate
    text = f"{style.percent(solved.value / to_decimal(rate.quoted), 3)} {words.per(rate.quoted)}"
    if rate.quoted != YEARLY:
        return f"{text} ({style.percent(solved.value, 3)} a year)"
    plain = rate.compounding in (YEARLY, Method.EFFECTIVE)
    return text if plain else f"{text}, {words.compounded(rate.compounding)}"
