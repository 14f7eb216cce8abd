"""A worked formula as cash flows, and as the same question on a Plan."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import MAX_YEARS, NOW, ONE, ZERO, Lump, Plan, Product, Rate, Stream, Target
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.spreadsheet.evaluation import Evaluated, Step, Use
from fvbot.finance.spreadsheet.expressions import Tree, core
from fvbot.finance.spreadsheet.frequency import in_years
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT
from fvbot.finance.spreadsheet.roots import sign_changes

_SOLVES_FOR = {
    "FV": ("fv", Unknown.END),
    "PV": ("pv", Unknown.START),
    "PMT": ("pmt", Unknown.PAYMENT),
    "RATE": ("rate", Unknown.RATE),
    "RRI": ("rate", Unknown.RATE),
    "NPER": ("nper", Unknown.TERM),
    "PDURATION": ("nper", Unknown.TERM),
}
# Undoes the rounding in a Decimal such as 1/3, to give a Plan its exact Fraction.
_DENOMINATOR = 10**12
# A year that leaves less than this of each unit is a total loss, which a Plan does not solve for.
_NOTHING_LEFT = Decimal("1e-20")


@dataclass(frozen=True)
class Annuity:
    """A sum now, level payments and a sum at the end, with the unknown filled in and Excel's signs."""

    rate: Decimal
    nper: Decimal
    pmt: Decimal
    pv: Decimal
    fv: Decimal
    at_start: bool
    unknown: Unknown


@exact
def annuity(step: Step) -> Annuity | None:
    if step.use.name not in _SOLVES_FOR:
        return None
    name, unknown = _SOLVES_FOR[step.use.name]
    numbers = {**step.use.numbers, name: step.value}
    rate, nper, pmt, pv, fv = (numbers.get(name, ZERO) for name in ("rate", "nper", "pmt", "pv", "fv"))
    if step.use.name in ("RRI", "PDURATION"):  # these two take both sums with the same sign
        pv = -pv
    return Annuity(rate, nper, pmt, pv, fv, bool(numbers.get("type")), unknown)


def main_step(tree: Tree, result: Evaluated) -> Step | None:
    """The step that the formula asks for, give or take its sign, rounding or a change to years."""
    if not result.steps:
        return None
    step, scaled = result.steps[-1], in_years(tree)
    if scaled and scaled[1] != step.use.per_year:
        return None
    return step if step.use.source == (scaled[0] if scaled else core(tree)) else None


@exact
def as_plan(step: Step) -> Solve | None:
    """None where a Plan would answer differently, or cannot ask the question."""
    if step.others:
        return None
    if flows := annuity(step):
        return _level(flows, step.use)
    if step.use.name == "IRR":
        return _uneven(step.use)
    if step.use.name == "FVSCHEDULE" and min(step.use.listed) > -1:
        rates = tuple(Rate(rate, begins=Fraction(year)) for year, rate in enumerate(step.use.listed))
        return Solve(Plan(abs(step.use.numbers["principal"]), rates, Fraction(len(rates))))
    return None


def _level(flows: Annuity, use: Use) -> Solve | None:
    frequency = _fraction(use.per_year or ONE)
    years = _fraction(flows.nper) / frequency
    part_payment = flows.pmt and (years * frequency).denominator != 1 and flows.unknown is not Unknown.TERM
    if part_payment or not 0 < years <= MAX_YEARS:
        return None
    if flows.rate < 0 and max(ZERO, 1 + flows.rate) ** (use.per_year or ONE) < _NOTHING_LEFT:
        return None
    if not 0 < max(abs(flows.pv), abs(flows.pmt)) <= MAX_AMOUNT or use.yearly(flows.rate) > MAX_AMOUNT:
        return None

    # The sum holds with every sign reversed, so anything but a loan is seen from the saver's side.
    loan = flows.pv > 0 > flows.pmt
    sign = 1 if loan or (flows.pv or flows.pmt) < 0 else -1
    start, payment, end = -sign * flows.pv, -sign * flows.pmt, sign * flows.fv
    if start * end < 0:  # the balance passes through zero, where a Plan would stop
        return None

    unknown = flows.unknown
    if unknown is Unknown.PAYMENT:
        payment = ONE.copy_sign(payment or ONE)
    yearly = ZERO if unknown is Unknown.RATE else use.yearly(flows.rate)
    plan = Plan(
        start=ZERO if unknown is Unknown.START else start,
        rates=(Rate(yearly, _fraction(use.compounds) if use.compounds else frequency),),
        years=NOW if unknown is Unknown.TERM else years,
        streams=(Stream(payment, frequency, flows.at_start),) if payment else (),
        target=None if unknown is Unknown.END else Target(end),
    )
    return Solve(replace(plan, product=Product.LOAN) if loan else plan, unknown)


def _uneven(use: Use) -> Solve | None:
    if sign_changes(use.listed) != 1:
        return None
    frequency = _fraction(use.per_year or ONE)
    dated = [(period / frequency, flow) for period, flow in enumerate(use.listed) if flow]
    sign = -1 if dated[0][1] < 0 else 1
    *earlier, (years, last) = [(at, sign * flow) for at, flow in dated]
    plan = Plan(
        start=sign * use.listed[0] or ZERO,
        rates=(Rate(ZERO, frequency),),
        years=years,
        lumps=tuple(Lump(amount, at) for at, amount in earlier if at),
        target=Target(-last),
    )
    return Solve(plan, Unknown.RATE)


def _fraction(value: Decimal) -> Fraction:
    return Fraction(value).limit_denominator(_DENOMINATOR)
