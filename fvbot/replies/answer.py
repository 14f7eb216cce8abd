"""A result in words: the answer first, then what was understood, then what it is made of."""

from dataclasses import replace
from decimal import Decimal

from fvbot import checks
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import YEARLY, Measure, Method
from fvbot.finance.requests import Request, Unknown
from fvbot.finance.results import Compared, Converted, NoSolution, Result, Solved
from fvbot.replies import comparison, words
from fvbot.replies.buttons import view_buttons
from fvbot.replies.details import details
from fvbot.replies.headline import headline, in_units, value_text
from fvbot.replies.impossible import explain
from fvbot.replies.reply import Line, Reply, Role, Status
from fvbot.replies.restate import restate
from fvbot.replies.style import Style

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
_DIRECTIONS: dict[str | None, tuple[str, str]] = {"term": ("shorter", "longer"), "rate": ("lower", "higher")}
_BEFORE_INFLATION = Line(
    "This is before inflation. Add “in today's money” to see what it would buy.", Role.NOTE
)


@exact
def answer(request: Request, result: Result, style: Style) -> Reply:
    understood = Line(restate(request, style), Role.UNDERSTOOD)
    views = view_buttons("chart", "table", "steps", "whatif")
    match result:
        case NoSolution():
            return explain(result, understood, style)
        case Converted():
            kind, top, below = "conversion", _converted(result, style), []
            views = view_buttons("steps")
        case Compared():
            kind, top = "comparison", comparison.verdict(result, style)
            below = comparison.details(result, style)
        case Solved():
            kind, top = _KINDS[result.request.report or result.request.unknown], headline(result, style)
            below = list(details(result, style))
    lines = [Line(top, Role.HEADLINE), understood, *map(Line, below)]
    if isinstance(result, Solved) and checks.is_before_inflation(result):
        lines.append(_BEFORE_INFLATION)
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
    down, up = _DIRECTIONS.get(reply.kind, ("less", "more"))
    top, *rest = reply.lines
    moved = replace(top, text=f"{top.text} ({size} {up if result.value > before else down})")
    return replace(reply, lines=(moved, *rest))


def _converted(result: Converted, style: Style) -> str:
    request = result.request
    text = f"{style.percent(result.value, 4)} {words.per(request.per)}"
    if request.inflation is not None:
        return f"{text} after inflation"
    if request.per != YEARLY:
        return text
    return f"{text}, {'effective (APY)' if request.to is Method.EFFECTIVE else words.compounded(request.to)}"
