"""How long a period is. A spreadsheet never says, but the way a formula is written often shows it."""

from decimal import Decimal

from fvbot.finance.spreadsheet.expressions import (
    Bracketed,
    Call,
    Chain,
    Expression,
    Listed,
    Number,
    Tree,
    core,
)
from fvbot.finance.spreadsheet.functions import FINANCIAL

# A rate divided by any of these is a yearly one. Only the last few are rare as a number of years.
_FREQUENCIES = frozenset(map(Decimal, ("2", "3", "4", "6", "24", "360", "365.25", "366", "8760")))
_TELLING = frozenset(map(Decimal, (12, 26, 52, 365)))
_FREQUENCIES |= _TELLING
_TO_YEARS = {"RATE": "*", "RRI": "*", "IRR": "*", "NPER": "/", "PDURATION": "/"}


def argument(call: Call, name: str) -> Expression | Listed | None:
    return dict(zip(FINANCIAL[call.name].parameters, call.arguments, strict=False)).get(name)


def shown_by_rate(rate: Expression | Listed | None) -> Decimal | None:
    """`6%/12`, `6/100/12`, `6/1200` or `(1+6%)^(1/12)-1`."""
    match rate and core(rate):
        case Chain((Chain((_, Bracketed(Chain((Number(1), Number(n)), "/"))), "^"), Number(1)), "-"):
            return n if n in _FREQUENCIES else None
        case Chain((_, Number(1200)), "/"):
            return Decimal(12)
        case Chain(operands, operators):
            found = [
                operand.value
                for operator, operand in zip(operators, operands[1:], strict=True)
                if operator == "/" and isinstance(operand, Number) and operand.value in _FREQUENCIES
            ]
            return found[0] if len(found) == 1 else None
    return None


def shown_by_periods(nper: Expression | Listed | None) -> Decimal | None:
    """`30*12` or `12*30`."""
    match nper and core(nper):
        case Chain((first, second), "*"):
            factors = (factor.value for factor in (second, first) if isinstance(factor, Number))
            return next((factor for factor in factors if factor in _TELLING), None)
    return None


def in_years(tree: Tree) -> tuple[Call, Decimal] | None:
    """The call and its frequency, where the whole formula is like `RATE(…)*12` or `NPER(…)/12`."""
    match core(tree):
        case Chain((Call() as call, Number(n)), operator) | Chain(
            (Number(n), Call() as call), "*" as operator
        ):
            if _TO_YEARS.get(call.name) == operator and n in _FREQUENCIES:
                return call, n
    return None


def periods_a_year(call: Call, whole: Tree) -> Decimal | None:
    outer = in_years(whole)
    return (
        shown_by_rate(argument(call, "rate"))
        or (outer[1] if outer and outer[0] is call else None)
        or shown_by_periods(argument(call, "nper"))
    )
