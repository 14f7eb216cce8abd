"""What a formula says, in plain words."""

from decimal import Decimal

from fvbot.finance.plan import MAX_YEARS, ZERO
from fvbot.finance.spreadsheet.evaluation import Evaluated, Step, Use
from fvbot.finance.spreadsheet.expressions import Tree
from fvbot.finance.spreadsheet.functions import FINANCIAL, Unit
from fvbot.finance.spreadsheet.plans import Annuity, annuity, main_step
from fvbot.replies.formulas.figures import compounded, counted, percent, period_name, plain
from fvbot.replies.reply import Line
from fvbot.replies.style import Style

_MOST_STEPS = 3


def meaning(tree: Tree, result: Evaluated, style: Style) -> list[Line]:
    if step := main_step(tree, result):
        return [Line(_sentence(step, style))]
    if len(result.steps) > _MOST_STEPS:
        return []
    return [
        Line(f"{step.use.name} is {_figure(step, style)}. {_sentence(step, style)}") for step in result.steps
    ]


def _figure(step: Step, style: Style) -> str:
    unit = FINANCIAL[step.use.name].unit
    if unit is Unit.MONEY:
        return style.money(step.value)
    return (percent if unit is Unit.RATE else plain)(step.value, style)


def _sentence(step: Step, style: Style) -> str:
    use, numbers = step.use, step.use.numbers
    if flows := annuity(step):
        return _annuity(flows, use, style)
    if use.name == "IRR":
        paid = sum((-flow for flow in use.listed if flow < 0), ZERO)
        received = sum((flow for flow in use.listed if flow > 0), ZERO)
        return (
            f"You pay {style.money(paid)} and receive {style.money(received)} "
            f"over {_span(Decimal(len(use.listed) - 1), use, style)}, the first amount now. "
            f"They balance at {_rate(step.value, use, style)}."
        )
    if use.name == "FVSCHEDULE":
        return (
            f"{style.money(numbers['principal'])} becomes {style.money(step.value)} after "
            f"{counted(Decimal(len(use.listed)), 'period', style)}, each at its own rate."
        )
    nominal, effective = numbers.get("nominal_rate", step.value), numbers.get("effect_rate", step.value)
    return (
        f"{percent(nominal, style)} a year, {compounded(Decimal(int(numbers['npery'])), style)}, "
        f"is an effective {percent(effective, style)} a year."
    )


def _annuity(flows: Annuity, use: Use, style: Style) -> str:
    rate = _rate(flows.rate, use, style)
    if flows.nper < 0:
        return f"At {rate}, these amounts balance only {_span(-flows.nper, use, style)} in the past."
    span = _span(flows.nper, use, style)
    if use.name in ("RRI", "PDURATION"):
        return f"{style.money(-flows.pv)} becomes {style.money(flows.fv)} in {span} at {rate}."
    each = f"at the {'start' if flows.at_start else 'end'} of each {period_name(use)}"
    parts, last_verb = [], ""
    for amount, when in ((flows.pv, "now"), (flows.pmt, each), (flows.fv, "at the end")):
        if amount:
            verb = "pay " if amount < 0 else "receive "
            parts.append(f"{'' if verb == last_verb else verb}{style.money(abs(amount))} {when}")
            last_verb = verb
    if not parts:
        return "Every amount is zero."
    listed = " and ".join(filter(None, (", ".join(parts[:-1]), parts[-1])))
    return f"Over {span} at {rate}, you {listed}."


def _rate(rate: Decimal, use: Use, style: Style) -> str:
    each = f"{percent(rate, style)} a {period_name(use)}"
    compounds = use.compounds or use.per_year
    if not compounds or compounds == use.per_year == 1:
        return each
    if compounds == use.per_year:
        return f"{each} ({percent(use.yearly(rate), style)} a year)"
    return f"{each} ({percent(use.yearly(rate), style)} a year, {compounded(compounds, style)})"


def _span(periods: Decimal, use: Use, style: Style) -> str:
    span = counted(periods, period_name(use), style)
    if use.per_year and use.per_year != 1 and 1 <= periods / use.per_year <= MAX_YEARS:
        return f"{span} ({style.term(periods / use.per_year)})"
    return span
