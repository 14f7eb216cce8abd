"""The classic slips with a rate: 6 for 6%, and a yearly rate with monthly periods."""

from dataclasses import dataclass, replace
from decimal import Decimal

from fvbot.finance.spreadsheet.evaluation import Evaluated, Failed, Step, Use
from fvbot.finance.spreadsheet.expressions import (
    Bracketed,
    Chain,
    Expression,
    Keys,
    Listed,
    Negated,
    Number,
    Percent,
    Tree,
)
from fvbot.finance.spreadsheet.frequency import shown_by_periods, shown_by_rate
from fvbot.finance.spreadsheet.functions import FINANCIAL, Unit
from fvbot.language.formulas.spelling import spell_part
from fvbot.replies.formulas.edits import edited, written
from fvbot.replies.formulas.figures import counted, percent, period_name
from fvbot.replies.style import Style

_MONTHLY = Decimal(12)
# Dearer than any credit card, so past this a yearly rate is suspect whatever the product.
_ABSURD = Decimal("0.5")
# 2% a month. A rate per period that comes to this much a year is more likely a yearly one itself.
_STEEP = Decimal("0.24")
_LIFETIME = 100  # more periods than this are not years
_CAR_LOAN_TERMS = (36, 48, 60, 72, 84, 96)
# An I/Y below this is more likely a fraction than a percentage.
_FRACTION = Decimal("0.2")
_LONGEST_LABEL = 20


@dataclass(frozen=True)
class Slip:
    text: str
    corrected: Tree | None = None
    change: str = ""  # what the correction says, in a few characters


def find_slip(tree: Tree, result: Evaluated | Failed, style: Style) -> Slip | None:
    steps = result.steps if isinstance(result, Evaluated) else ()
    uses = [result.use] if isinstance(result, Failed) and result.use else [step.use for step in steps]
    for use in uses:
        slip = (
            _on_keys(use.source, use, style) if isinstance(use.source, Keys) else _in_call(tree, use, style)
        )
        if slip:
            return slip
    return next(filter(None, (_solved(step, style) for step in steps)), None)


def _in_call(tree: Tree, use: Use, style: Style) -> Slip | None:
    if use.name == "FVSCHEDULE":
        return _in_schedule(tree, use, style)
    name = next((name for name in ("rate", "nominal_rate", "effect_rate") if name in use.numbers), "")
    node = written(use, name)
    if node is None or isinstance(node, Listed):
        return None
    rate, shown = use.numbers[name], shown_by_rate(node)
    yearly = rate * (shown or 1)
    texts, corrected = [], node
    if abs(yearly) >= _ABSURD:
        period = "year" if shown or name != "rate" else "period"
        texts.append(f"That rate is {percent(yearly, style)} a {period}.")
        if with_sign := _as_percent(node):
            corrected, rate = with_sign, rate / 100
    if not shown and (frequency := _shorter_periods(use, rate)):
        texts.append(_every_period(use, style))
        corrected = _divided(corrected, frequency)
    if corrected is node:
        return Slip(texts[0]) if texts else None
    change = spell_part(corrected)
    change = change if len(change) <= _LONGEST_LABEL else "a smaller rate"
    return Slip(" ".join(texts), edited(tree, use, name, corrected), change)


def _in_schedule(tree: Tree, use: Use, style: Style) -> Slip | None:
    schedule, largest = written(use, "schedule"), max(use.listed, key=abs)
    if abs(largest) < 1 or not isinstance(schedule, Listed):
        return None
    items = tuple(_as_percent(item) or item for item in schedule.items)
    if items == schedule.items:
        return None
    text = f"One of those rates is {percent(largest, style)}."
    return Slip(text, edited(tree, use, "schedule", Listed(items)), "percentages")


def _on_keys(keys: Keys, use: Use, style: Style) -> Slip | None:
    if keys.rate is None or not use.per_year or use.numbers.get("rate", 0) <= 0:
        return None
    yearly = use.yearly(use.numbers["rate"])
    years = use.numbers.get("nper", Decimal(0)) / use.per_year
    if isinstance(keys.rate, Number) and keys.rate.value < _FRACTION and years <= _LIFETIME:
        meant = Number((keys.rate.value * 100).normalize())
        text = f"I/Y is a percentage, so that rate is {percent(yearly, style)} a year."
        return Slip(text, replace(keys, rate=meant), f"I/Y={spell_part(meant)}")
    if use.per_year == use.compounds == 1 and (frequency := _shorter_periods(use, yearly)):
        times = Number(frequency)
        corrected = replace(keys, payments_a_year=times, compounds_a_year=times)
        return Slip(f"P/Y is 1. {_every_period(use, style)}", corrected, f"P/Y={frequency}")
    return Slip(f"That rate is {percent(yearly, style)} a year.") if yearly >= _ABSURD else None


def _solved(step: Step, style: Style) -> Slip | None:
    use = step.use
    if (
        FINANCIAL[use.name].unit is not Unit.RATE
        or "npery" in use.numbers
        or use.yearly(step.value) < _ABSURD
    ):
        return None
    return Slip(
        f"No ordinary investment keeps up {percent(step.value, style)} a {period_name(use)}. "
        "Check the amounts, and that none has a comma inside it."
    )


def _shorter_periods(use: Use, rate: Decimal) -> Decimal | None:
    """The likely number of periods a year, where the rate looks yearly and the periods do not."""
    if frequency := shown_by_periods(written(use, "nper")):
        return frequency if rate * frequency >= _STEEP else None
    periods = use.numbers.get("nper", 0)
    car_loan = use.name == "PMT" and use.numbers["pv"] and periods in _CAR_LOAN_TERMS
    return _MONTHLY if rate * _MONTHLY >= _STEEP and (periods > _LIFETIME or car_loan) else None


def _every_period(use: Use, style: Style) -> str:
    periods = counted(use.numbers["nper"], period_name(use), style)
    return f"The rate looks like a yearly one, but it applies in full to each of the {periods}."


def _as_percent(node: Expression) -> Expression | None:
    """`6` as `6%` and `6/12` as `6%/12`; None for anything less plain."""
    match node:
        case Number():
            return Percent(node)
        case Negated(Number() as number):
            return Negated(Percent(number))
        case Chain((Number() as number, Number() as divisor), "/") if shown_by_rate(node) == divisor.value:
            return Chain((Percent(number), divisor), "/")
    return None


def _divided(node: Expression, divisor: Decimal) -> Chain:
    return Chain((Bracketed(node) if isinstance(node, Chain) else node, Number(divisor)), "/")
