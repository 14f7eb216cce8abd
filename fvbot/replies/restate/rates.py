"""The clauses about a plan's rates and how they compound."""

from collections.abc import Iterator
from dataclasses import replace

from fvbot.finance.plan import YEARLY, Method, Plan, Product, Rate
from fvbot.finance.requests import Solve, Unknown
from fvbot.replies import words
from fvbot.replies.style import Style


def clauses(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    if request.unknown is Unknown.RATE:
        yield _method(plan)
    elif any(rate.compounding != plan.rate.compounding for rate in plan.rates):
        yield "at " + ", then ".join(in_full(rate, style) for rate in plan.rates)
    else:
        yield _figures(plan, style)
        if plan.product is not Product.PRICE or plan.rate.compounding != YEARLY:
            yield _method(plan)
    if plan.real:
        yield "as a real return"


def in_full(rate: Rate, style: Style) -> str:
    """As in "6% a year, compounded monthly"."""
    return f"{words.quoted(rate, style)}{_from(rate, style)}, {words.compounded(rate.compounding)}"


def _method(plan: Plan) -> str:
    flat = plan.is_loan and plan.streams and plan.rate.compounding is Method.SIMPLE
    return "flat rate" if flat else words.compounded(plan.rate.compounding)


def _figures(plan: Plan, style: Style) -> str:
    if _lists_every_year(plan):
        return "yearly returns of " + ", ".join(style.percent(rate.yearly) for rate in plan.rates)
    verb, rates = "rising" if plan.product is Product.PRICE else "at", plan.rates
    if plan.counts_losses and not plan.is_loan and len(rates) == 1:
        verb, rates = "falling", (replace(plan.rate, yearly=-plan.rate.yearly),)
    return f"{verb} " + ", then ".join(words.quoted(rate, style) + _from(rate, style) for rate in rates)


def _lists_every_year(plan: Plan) -> bool:
    one_a_year = len(plan.rates) > 2 and [rate.begins for rate in plan.rates] == list(range(int(plan.years)))
    return one_a_year and all(rate.quoted == YEARLY for rate in plan.rates)


def _from(rate: Rate, style: Style) -> str:
    return f" starting in {words.span(rate.begins, style)}" if rate.begins else ""
