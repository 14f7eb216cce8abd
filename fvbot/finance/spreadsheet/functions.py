"""Excel's functions, under Excel's argument names. Call them at the working precision."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from enum import Enum, auto

from fvbot.finance.plan import ONE, ZERO
from fvbot.finance.spreadsheet.problems import Problem, Unsolvable, require
from fvbot.finance.spreadsheet.roots import COARSE, FINE, all_roots, led_by, sign_changes

_GUESS = Decimal("0.1")
# Below this, adding 1 would round away digits that matter, and two terms of a series are exact enough.
_TINY = Decimal("1e-15")


def power(number: Decimal, exponent: Decimal) -> Decimal:
    require(number or exponent >= 0, Problem.DIVISION_BY_ZERO)
    return number**exponent


def gain(rate: Decimal, nper: Decimal) -> Decimal:
    """(1 + rate)^nper - 1, with all its digits even when the rate is next to zero."""
    if abs(rate) * (1 + abs(nper)) < _TINY:
        return nper * rate * (1 + (nper - 1) * rate / 2)
    return power(1 + rate, nper) - 1


def _log_growth(rate: Decimal) -> Decimal:
    return rate - rate * rate / 2 if abs(rate) < _TINY else (1 + rate).ln()


def _accumulated(rate: Decimal, nper: Decimal, type: Decimal) -> Decimal:
    """What a payment of 1 each period comes to."""
    return (1 + rate * type) * gain(rate, nper) / rate if rate else nper


def _fv(rate: Decimal, nper: Decimal, pmt: Decimal, pv: Decimal = ZERO, type: Decimal = ZERO) -> Decimal:
    if not pmt:
        return -pv * power(1 + rate, nper)
    # Only the first period's change compounds, so an interest-only loan stays exact for any term.
    change = pv * rate + pmt * (1 + rate * type)
    return -pv - change * _accumulated(rate, nper, ZERO)


def _pv(rate: Decimal, nper: Decimal, pmt: Decimal, fv: Decimal = ZERO, type: Decimal = ZERO) -> Decimal:
    require(rate != -1, Problem.TOTAL_LOSS)
    return _fv(rate, -nper, -pmt, fv, type)


def _pmt(rate: Decimal, nper: Decimal, pv: Decimal, fv: Decimal = ZERO, type: Decimal = ZERO) -> Decimal:
    require(nper, Problem.NO_PERIODS)
    require(rate > -1, Problem.TOTAL_LOSS)
    return -(pv * (1 + rate) ** nper + fv) / _accumulated(rate, nper, type)


def _nper(rate: Decimal, pmt: Decimal, pv: Decimal, fv: Decimal = ZERO, type: Decimal = ZERO) -> Decimal:
    require(rate > -1, Problem.TOTAL_LOSS)
    payment = pmt * (1 + rate * type)
    first_change, last_change = payment + pv * rate, payment - fv * rate
    if first_change * last_change <= 0:
        require(not (pmt * pv < 0 < rate and first_change * pv >= 0), Problem.NEVER_REPAID)
        require(pmt or pv * fv <= 0, Problem.SAME_SIGNS)
        raise Unsolvable(Problem.NEVER_REACHED)
    periods = -(pv + fv) / first_change
    if not rate:
        return periods
    small = abs(periods * rate) < _TINY
    return (_log_growth(periods * rate) if small else (last_change / first_change).ln()) / _log_growth(rate)


def _rate(
    nper: Decimal,
    pmt: Decimal,
    pv: Decimal,
    fv: Decimal = ZERO,
    type: Decimal = ZERO,
    guess: Decimal = _GUESS,
) -> list[Decimal]:
    require(nper > 0, Problem.NO_PERIODS)
    require(guess > -1, Problem.TOTAL_LOSS)
    require(sign_changes((pv, pmt, fv)), Problem.SAME_SIGNS)
    # Flows that fall on the same day are netted first, or they would cancel to noise at extreme rates.
    first, last = pv + pmt * type, fv + pmt * (1 - type)
    most = sign_changes((first, pmt * (nper - 1), last))
    require(most, Problem.NO_RATE)

    def worth_now(rate: Decimal) -> Decimal:
        return first - pmt * _accumulated(rate, 1 - nper, ZERO) + last * (1 + rate) ** -nper

    roots = all_roots(worth_now, COARSE, most)
    require(roots, Problem.NO_RATE)
    return led_by(guess, roots, lambda rate: worth_now(rate) * (1 + rate) ** nper)


def _irr(values: Sequence[Decimal], guess: Decimal = _GUESS) -> list[Decimal]:
    require(guess > -1, Problem.TOTAL_LOSS)
    most = sign_changes(values)
    require(most, Problem.SAME_SIGNS)
    # Leading zeros only delay the flows, which changes no root but would flatten every dip.
    flows = values[next(index for index, flow in enumerate(values) if flow) :]

    def worth_now(rate: Decimal) -> Decimal:
        total, growth = ZERO, 1 + rate
        for flow in reversed(flows):
            total = total / growth + flow
        return total

    roots = all_roots(worth_now, FINE if most > 2 else COARSE, most)
    require(roots, Problem.NO_RATE)
    return led_by(guess, roots, worth_now)


def _effect(nominal_rate: Decimal, npery: Decimal) -> Decimal:
    require(npery >= 1, Problem.FREQUENCY)
    require(nominal_rate > 0, Problem.RATE_NOT_POSITIVE)
    return gain(nominal_rate / int(npery), Decimal(int(npery)))


def _nominal(effect_rate: Decimal, npery: Decimal) -> Decimal:
    require(npery >= 1, Problem.FREQUENCY)
    require(effect_rate > 0, Problem.RATE_NOT_POSITIVE)
    return gain(effect_rate, ONE / int(npery)) * int(npery)


def _rri(nper: Decimal, pv: Decimal, fv: Decimal) -> Decimal:
    require(nper > 0, Problem.NO_PERIODS)
    require(pv, Problem.AMOUNT_NOT_POSITIVE)
    require(pv * fv >= 0, Problem.OPPOSITE_SIGNS)
    return (fv / pv) ** (1 / nper) - 1


def _pduration(rate: Decimal, pv: Decimal, fv: Decimal) -> Decimal:
    require(rate > 0, Problem.RATE_NOT_POSITIVE)
    require(pv > 0 and fv > 0, Problem.AMOUNT_NOT_POSITIVE)
    return (fv / pv).ln() / _log_growth(rate)


def _fvschedule(principal: Decimal, schedule: Sequence[Decimal]) -> Decimal:
    for rate in schedule:
        principal *= 1 + rate
    return principal


def _round(number: Decimal, digits: Decimal) -> Decimal:
    places = max(-400, min(400, int(digits)))  # past a spreadsheet's range, more digits change nothing
    return number.scaleb(places).to_integral_value(ROUND_HALF_UP).scaleb(-places)


def _ln(number: Decimal) -> Decimal:
    require(number > 0, Problem.NOT_REAL)
    return number.ln()


class Unit(Enum):
    MONEY = auto()
    RATE = auto()
    PERIODS = auto()
    PLAIN = auto()


@dataclass(frozen=True)
class Function:
    compute: Callable[..., Decimal | list[Decimal]]  # a list is every solution, Excel's first
    unit: Unit
    parameters: tuple[str, ...]
    required: int


def _function(compute: Callable[..., Decimal | list[Decimal]], unit: Unit = Unit.PLAIN) -> Function:
    parameters = inspect.signature(compute).parameters
    return Function(compute, unit, tuple(parameters), sum(p.default is p.empty for p in parameters.values()))


FINANCIAL = {
    "FV": _function(_fv, Unit.MONEY),
    "PV": _function(_pv, Unit.MONEY),
    "PMT": _function(_pmt, Unit.MONEY),
    "RATE": _function(_rate, Unit.RATE),
    "NPER": _function(_nper, Unit.PERIODS),
    "EFFECT": _function(_effect, Unit.RATE),
    "NOMINAL": _function(_nominal, Unit.RATE),
    "RRI": _function(_rri, Unit.RATE),
    "PDURATION": _function(_pduration, Unit.PERIODS),
    "FVSCHEDULE": _function(_fvschedule, Unit.MONEY),
    "IRR": _function(_irr, Unit.RATE),
}
FUNCTIONS = FINANCIAL | {
    "ABS": _function(lambda number: abs(number)),
    "ROUND": _function(_round),
    "POWER": _function(power),
    "SQRT": _function(lambda number: number.sqrt()),
    "EXP": _function(lambda number: number.exp()),
    "LN": _function(_ln),
}
LIST_PARAMETERS = ("values", "schedule")
AMOUNT_PARAMETERS = ("pmt", "pv", "fv")
