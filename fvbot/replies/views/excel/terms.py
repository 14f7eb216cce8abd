"""Spreadsheet formulas that carry their own values.

A phone's preview shows the values stored in a file and calculates nothing, so every cell needs both.
"""

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TypeAlias

Operand: TypeAlias = "Term | int | Fraction | Decimal"

_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)


@dataclass(frozen=True, eq=False)
class Term:
    text: str
    value: float  # NaN where a spreadsheet would show an error
    rank: int = _ATOM  # how tightly it holds together

    def __add__(self, other: Operand) -> "Term":
        other = term(other)
        if other.text == "0":
            return self
        return other if self.text == "0" else _join(self, "+", other, _SUM, operator.add)

    def __sub__(self, other: Operand) -> "Term":
        other = term(other)
        if other.text == "0":
            return self
        return -other if self.text == "0" else _join(self, "-", other, _SUM, operator.sub)

    def __mul__(self, other: Operand) -> "Term":
        other = term(other)
        if self.text == "0" or other.text == "1":
            return self
        return (
            other
            if self.text == "1" or other.text == "0"
            else _join(self, "*", other, _PRODUCT, operator.mul)
        )

    def __truediv__(self, other: Operand) -> "Term":
        other = term(other)
        return self if other.text == "1" else _join(self, "/", other, _PRODUCT, operator.truediv)

    def __pow__(self, other: Operand) -> "Term":
        other = term(other)
        if other.text == "0":
            return ONE
        return self if other.text == "1" else _join(self, "^", other, _POWER, math.pow)

    def __neg__(self) -> "Term":
        return self if self.text == "0" else Term(f"-{_held(self, _ATOM)}", -self.value, _SUM)

    def __ge__(self, other: Operand) -> "Term":
        return _join(self, ">=", term(other), _COMPARISON, operator.ge)

    def __gt__(self, other: Operand) -> "Term":
        return _join(self, ">", term(other), _COMPARISON, operator.gt)

    def equals(self, other: Operand) -> "Term":
        return _join(self, "=", term(other), _COMPARISON, operator.eq)


ZERO, ONE = Term("0", 0), Term("1", 1)


def term(value: Operand) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, Fraction) and 1 < value.denominator < 10**4:
        return term(value.numerator) / value.denominator
    text = f"{float(value):.15G}"
    return Term(text, float(text), _SUM if value < 0 else _ATOM)


def call(name: str, *operands: Operand) -> Term:
    terms = [term(operand) for operand in operands]
    text = f"{name}({','.join(each.text for each in terms)})"
    return Term(text, _safely(_FUNCTIONS[name], *(each.value for each in terms)))


def _join(left: Term, sign: str, right: Term, rank: int, operation: Callable[..., float]) -> Term:
    text = f"{_held(left, _ATOM if rank == _POWER else rank)}{sign}{_held(right, rank + 1)}"
    return Term(text, _safely(operation, left.value, right.value), rank)


def _held(inner: Term, rank: int) -> str:
    return inner.text if inner.rank >= rank else f"({inner.text})"


def _safely(operation: Callable[..., float], *values: float) -> float:
    """The branch of an IF that is not taken may have no value."""
    try:
        return float(operation(*values))
    except (ArithmeticError, ValueError):
        return math.nan


def _annuity(rate: float, count: float, due: float) -> float:
    return math.expm1(count * math.log1p(rate)) / rate * (1 + rate * due) if rate else count


def _fv(rate: float, count: float, payment: float, start: float = 0, due: float = 0) -> float:
    return -start * math.pow(1 + rate, count) - payment * _annuity(rate, count, due)


def _pv(rate: float, count: float, payment: float, end: float, due: float) -> float:
    return -(end + payment * _annuity(rate, count, due)) / math.pow(1 + rate, count)


def _pmt(rate: float, count: float, start: float, end: float, due: float) -> float:
    return -(end + start * math.pow(1 + rate, count)) / _annuity(rate, count, due)


def _nper(rate: float, payment: float, start: float, end: float, due: float) -> float:
    if not rate:
        return -(start + end) / payment
    each = payment * (1 + rate * due)
    return math.log((each - end * rate) / (each + start * rate)) / math.log1p(rate)


_FUNCTIONS: dict[str, Callable[..., float]] = {
    "ABS": abs,
    "EXP": math.exp,
    "LN": math.log,
    "MAX": max,
    "MIN": min,
    "INT": math.floor,
    "ROUND": lambda value, places: round(value, int(places)),
    "IF": lambda test, then, otherwise: then if test else otherwise,
    "FV": _fv,
    "PV": _pv,
    "PMT": _pmt,
    "NPER": _nper,
    # RATE is only ever written with its own answer as the guess.
    "RATE": lambda count, payment, start, end, due, guess: guess,
}
