"""A formula's figures in words: its headline, and its rates and periods."""

from decimal import Decimal

from fvbot.finance.spreadsheet.evaluation import Evaluated, Use
from fvbot.finance.spreadsheet.expressions import Call, Chain, Keys, Listed, Tree, core
from fvbot.finance.spreadsheet.frequency import in_years
from fvbot.finance.spreadsheet.functions import FUNCTIONS, Unit
from fvbot.finance.spreadsheet.plans import main_step
from fvbot.language.formulas.spelling import KEY_LABELS
from fvbot.replies.style import Style

_PERIODS = {2: "half-year", 4: "quarter", 12: "month", 26: "fortnight", 52: "week", 365: "day"}
_ADVERBS = {1: "yearly", 2: "half-yearly", 4: "quarterly", 12: "monthly", 52: "weekly", 365: "daily"}
_MOST_PLACES = 10
_HUGE = Decimal("1e20")


def headline(tree: Tree, result: Evaluated, style: Style) -> str:
    value, step = result.value, main_step(tree, result)
    if isinstance(tree, Keys):
        shown = {"rate": f"{percent(value, style)} a year", "nper": plain(value, style)}
        return f"{KEY_LABELS[tree.unknown]} = {shown.get(tree.unknown) or style.money(value)}"
    unit = _unit(tree)
    if unit is Unit.MONEY:
        return style.money(value)
    if step and in_years(tree):
        is_rate = FUNCTIONS[step.use.name].unit is Unit.RATE
        return f"{percent(value, style)} a year" if is_rate else counted(value, "year", style)
    if step and unit is Unit.RATE:
        period = "year" if "npery" in step.use.numbers else period_name(step.use)
        return f"{percent(value, style)} a {period}"
    if step and unit is Unit.PERIODS:
        return counted(value, period_name(step.use), style)
    return plain(value, style)


def _unit(node: Tree | Listed) -> Unit:
    """Money stays money when it is added to, multiplied or divided by a plain number."""
    match core(node):
        case Call(name, _):
            return FUNCTIONS[name].unit
        case Chain(operands, operators) if "^" not in operators:
            signs = [
                sign
                for sign, part in zip(" " + operators, operands, strict=True)
                if _unit(part) is Unit.MONEY
            ]
            if signs and (operators[0] in "+-" or signs in ([" "], ["*"])):
                return Unit.MONEY
    return Unit.PLAIN


def plain(value: Decimal, style: Style) -> str:
    """Cents on a large number, and about six digits of a small one."""
    if abs(value) >= _HUGE:
        return style.number(value)
    if value and value.adjusted() < -_MOST_PLACES + 3:
        return f"{style.count(value.scaleb(-value.adjusted()), 4)} × 10^{value.adjusted()}"
    places = min(max(2, 5 - value.adjusted()), _MOST_PLACES)
    return style.number(value, 2) if places == 2 and value % 1 else style.count(value, places)


def percent(rate: Decimal, style: Style) -> str:
    """Four decimals, or four digits of a rate that is smaller than those would show."""
    if abs(rate) >= _HUGE or (rate and rate.adjusted() < -_MOST_PLACES + 1):
        return plain(rate * 100, style) + "%"
    return style.percent(rate, min(max(4, 1 - rate.adjusted()), _MOST_PLACES))


def counted(count: Decimal, noun: str, style: Style) -> str:
    shown = style.count(count) if 1 <= abs(count) < _HUGE else plain(count, style)
    return f"{shown} {noun}{'' if shown == '1' else 's'}"


def period_name(use: Use) -> str:
    # A calculator's P/Y of 1 is as often a month, with I/Y given per month, as it is a year.
    if use.per_year is None or use.per_year % 1:
        return "period"
    return _PERIODS.get(int(use.per_year), "period")


def compounded(times: Decimal, style: Style) -> str:
    adverb = None if times % 1 else _ADVERBS.get(int(times))
    return f"compounded {adverb or plain(times, style) + ' times a year'}"
