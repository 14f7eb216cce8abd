"""Works a formula out, keeping each financial function's inputs so that the result can be explained."""

import operator
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal, DecimalException, Overflow
from functools import lru_cache

from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import MAX_YEARS, ZERO
from fvbot.finance.spreadsheet.expressions import (
    Bracketed,
    Call,
    Chain,
    Expression,
    Keys,
    Listed,
    Negated,
    Number,
    Percent,
    Tree,
)
from fvbot.finance.spreadsheet.frequency import periods_a_year, shown_by_rate
from fvbot.finance.spreadsheet.functions import FINANCIAL, FUNCTIONS, LIST_PARAMETERS, gain, power
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT, Problem, Unsolvable, require

# A spreadsheet's own range: larger is an error, and smaller is zero.
_LARGEST, SMALLEST = Decimal("1.8e308"), Decimal("1e-308")
_DAILY = Decimal(365)


def _divide(a: Decimal, b: Decimal) -> Decimal:
    require(b, Problem.DIVISION_BY_ZERO)
    return a / b


_OPERATORS: dict[str, Callable[[Decimal, Decimal], Decimal]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "^": power,
}


@dataclass(frozen=True)
class Use:
    """One use of a financial function. Keys use the function named for their unknown."""

    source: Call | Keys
    name: str
    numbers: Mapping[str, Decimal]  # by Excel's argument name; the rate is per period
    listed: tuple[Decimal, ...] = ()
    per_year: Decimal | None = None  # periods a year, where the formula shows it
    compounds: Decimal | None = None  # a calculator's C/Y

    @exact
    def yearly(self, rate: Decimal) -> Decimal:
        """A rate per period as a nominal yearly one. A period of unknown length counts as a year."""
        periods = self.per_year or Decimal(1)
        if not self.compounds or self.compounds == periods:
            return rate * periods
        return gain(rate, periods / self.compounds) * self.compounds


@dataclass(frozen=True)
class Step:
    use: Use
    value: Decimal
    others: tuple[Decimal, ...]  # further rates that also fit


@dataclass(frozen=True)
class Evaluated:
    value: Decimal
    steps: tuple[Step, ...]  # a call comes after the calls in its arguments


@dataclass(frozen=True)
class Failed:
    problem: Problem
    use: Use | None  # None where plain arithmetic failed


# Reading checks the limits by evaluating, and the reply then needs the same result.
@lru_cache(maxsize=16)
@exact
def evaluate(tree: Tree) -> Evaluated | Failed:
    work = _Work(tree)
    try:
        value = work.keys(tree) if isinstance(tree, Keys) else work.value(tree)
    except Unsolvable as error:
        return Failed(error.problem, work.current)
    return Evaluated(value, tuple(work.steps))


class _Work:
    def __init__(self, whole: Tree) -> None:
        self.whole = whole
        self.steps: list[Step] = []
        self.current: Use | None = None

    def value(self, node: Expression) -> Decimal:
        match node:
            case Number(value):
                return value
            case Negated(operand):
                return -self.value(operand)
            case Percent(operand):
                return _in_range(self.value(operand) / 100, Problem.AMOUNT_LIMIT)
            case Bracketed(operand):
                return self.value(operand)
            case Chain(operands, operators):
                total = self.value(operands[0])
                for symbol, operand in zip(operators, operands[1:], strict=True):
                    value = self.value(operand)
                    with _errors(Problem.AMOUNT_LIMIT):
                        total = _in_range(_OPERATORS[symbol](total, value), Problem.AMOUNT_LIMIT)
                return total
            case Call():
                return self._call(node)

    def keys(self, keys: Keys) -> Decimal:
        numbers = {name: self.value(node) for name, node in keys.registers.items() if node}
        per_year, compounds = self.value(keys.payments_a_year), self.value(keys.compounds_a_year)
        _check_sizes(per_year, compounds, *numbers.values())
        percent = numbers.pop("rate", None)
        numbers["type"] = Decimal(keys.at_start)
        self.current = use = Use(keys, keys.unknown.upper(), numbers, (), per_year, compounds)
        require(min(per_year, compounds) * MAX_YEARS >= 1, Problem.FREQUENCY)
        with _errors(Problem.OVERFLOW):
            if percent is None:
                rate = self._apply(use)
                _in_range(use.yearly(max((rate, *self.steps[0].others))), Problem.OVERFLOW)
                return _in_range(use.yearly(rate), Problem.OVERFLOW)
            each = percent / 100 / compounds
            require(each > -1, Problem.TOTAL_LOSS)
            rate = each if compounds == per_year else gain(each, compounds / per_year)
        if per_year == compounds == 1 and (shown := shown_by_rate(keys.rate)):
            use = replace(use, per_year=shown, compounds=shown)
        return self._apply(replace(use, numbers=numbers | {"rate": _in_range(rate, Problem.OVERFLOW)}))

    def _call(self, call: Call) -> Decimal:
        numbers: dict[str, Decimal] = {}
        listed: tuple[Decimal, ...] = ()
        for name, node in zip(FUNCTIONS[call.name].parameters, call.arguments, strict=False):
            if isinstance(node, Listed):
                listed = tuple(map(self.value, node.items))
            else:
                numbers[name] = self.value(node)
        if call.name in FINANCIAL:
            return self._apply(Use(call, call.name, numbers, listed, periods_a_year(call, self.whole)))
        return _solutions(call.name, numbers, Problem.AMOUNT_LIMIT)[0]

    def _apply(self, use: Use) -> Decimal:
        self.current = use
        _check_sizes(*use.numbers.values(), *use.listed)
        # Periods of unknown length are past the limit only if they would be so even as days. That includes
        # a P/Y of 1, since an HP 12C has no other way to count months or days.
        per_year = _DAILY if use.per_year is None or use.per_year == 1 else use.per_year
        require(abs(use.numbers.get("nper", ZERO)) <= MAX_YEARS * per_year, Problem.YEARS_LIMIT)
        require(use.numbers.get("type", 0) in (0, 1), Problem.TIMING)
        lists = {name: use.listed for name in FINANCIAL[use.name].parameters if name in LIST_PARAMETERS}
        value, *others = _solutions(use.name, {**use.numbers, **lists}, Problem.OVERFLOW)
        self.steps.append(Step(use, value, tuple(others)))
        self.current = None
        return value


def _solutions(name: str, arguments: Mapping[str, object], too_large: Problem) -> list[Decimal]:
    with _errors(too_large):
        found = FUNCTIONS[name].compute(**arguments)
    return [_in_range(value, too_large) for value in (found if isinstance(found, list) else [found])]


def _check_sizes(*values: Decimal) -> None:
    require(all(abs(value) <= MAX_AMOUNT for value in values), Problem.AMOUNT_LIMIT)


def _in_range(value: Decimal, too_large: Problem) -> Decimal:
    require(abs(value) < _LARGEST, too_large)
    return value if abs(value) >= SMALLEST else ZERO


@contextmanager
def _errors(too_large: Problem) -> Iterator[None]:
    try:
        yield
    except Overflow:
        raise Unsolvable(too_large) from None
    except ZeroDivisionError:
        raise Unsolvable(Problem.DIVISION_BY_ZERO) from None
    except DecimalException:
        raise Unsolvable(Problem.NOT_REAL) from None
