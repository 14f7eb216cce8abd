"""Quiet lines on what a formula's writer may not expect."""

import math
from collections.abc import Iterator

from fvbot.finance.requests import Unknown
from fvbot.finance.spreadsheet.evaluation import Evaluated, Step
from fvbot.finance.spreadsheet.expressions import Chain, Keys, Negated, Tree, walk
from fvbot.finance.spreadsheet.functions import AMOUNT_PARAMETERS, FINANCIAL, Unit
from fvbot.finance.spreadsheet.plans import annuity, main_step
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT
from fvbot.replies.formulas.figures import percent, plain
from fvbot.replies.reply import Line, Role
from fvbot.replies.style import Style

_MOST_NOTES = 3
_MOST_RATES = 3


def notes(tree: Tree, result: Evaluated, style: Style) -> list[Line]:
    texts = [text for step in result.steps for text in _other_rates(step, style)]
    texts += _powers(tree)
    if step := main_step(tree, result):
        texts += [*_factor(step, style), *_signs(step, result)]
    return [Line(text, Role.NOTE) for text in list(dict.fromkeys(texts))[:_MOST_NOTES]]


def _other_rates(step: Step, style: Style) -> Iterator[str]:
    if not step.others:
        return
    on_keys = isinstance(step.use.source, Keys)
    rates = [percent(step.use.yearly(rate) if on_keys else rate, style) for rate in step.others[:_MOST_RATES]]
    advice = "" if on_keys else f" The last argument of {step.use.name}, its guess, chooses between them."
    opening = "Another rate also fits" if len(step.others) == 1 else "Other rates also fit"
    yield f"{opening}: {' and '.join(rates)}. The money changes direction more than once.{advice}"


def _factor(step: Step, style: Style) -> Iterator[str]:
    """A formula on an amount of 1 is a look-up in an interest table, where cents are too few digits."""
    amounts = [abs(value) for name in AMOUNT_PARAMETERS if (value := step.use.numbers.get(name))]
    if amounts == [1] and FINANCIAL[step.use.name].unit is Unit.MONEY:
        yield f"As a factor: {plain(abs(step.value), style)}."


def _powers(tree: Tree) -> Iterator[str]:
    for node in walk(tree):
        if isinstance(node, Chain) and "^" in node.operators:
            if isinstance(node.operands[0], Negated):
                yield "As in Excel, a minus sign applies before a power: -2^2 is 4, and -(2^2) is -4."
            if len(node.operators) > 1:
                yield "As in Excel, powers go from the left: 2^3^2 is (2^3)^2."


def _signs(step: Step, result: Evaluated) -> Iterator[str]:
    flows = annuity(step)
    if flows is None:
        return
    if flows.unknown is Unknown.TERM:
        if flows.nper < 0 and step.use.name == "NPER":
            yield "Check the signs: money you pay is negative, and money you receive is positive."
        elif isinstance(step.use.source, Keys) and 0 < flows.nper < MAX_AMOUNT and round(flows.nper, 9) % 1:
            yield f"An HP 12C rounds N up to a whole period: {math.ceil(flows.nper)}."
    elif flows.unknown is Unknown.END and flows.pv > 0 > flows.pmt:
        yield "A positive PV is money you receive, like a loan. If it is savings, make it negative."
    elif flows.unknown is not Unknown.RATE and step.value < 0 and result.value < 0:
        yield "The minus sign marks money you pay; positive amounts are money you receive."
