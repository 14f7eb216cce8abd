"""A formula as a tree. A run of operators is one flat node, so only brackets make the tree deeper."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Number:
    value: Decimal  # never negative
    symbol: str = ""  # the currency sign it was written with


@dataclass(frozen=True)
class Negated:
    operand: "Expression"


@dataclass(frozen=True)
class Percent:
    operand: "Expression"


@dataclass(frozen=True)
class Bracketed:
    operand: "Expression"


@dataclass(frozen=True)
class Chain:
    """Operators of equal precedence, applied from the left. In Excel that goes for `^` too."""

    operands: tuple["Expression", ...]
    operators: str  # one character between each pair of operands


@dataclass(frozen=True)
class Listed:
    items: tuple["Expression", ...]


@dataclass(frozen=True)
class Call:
    name: str
    arguments: tuple["Expression | Listed", ...]


Expression = Number | Negated | Percent | Bracketed | Chain | Call


@dataclass(frozen=True)
class Keys:
    """A financial calculator's registers, named as Excel names them. The one to compute is None."""

    nper: Expression | None
    rate: Expression | None  # I/Y: percent a year
    pv: Expression | None
    pmt: Expression | None
    fv: Expression | None
    payments_a_year: Expression
    compounds_a_year: Expression
    at_start: bool

    @property
    def registers(self) -> dict[str, Expression | None]:
        return {"nper": self.nper, "rate": self.rate, "pv": self.pv, "pmt": self.pmt, "fv": self.fv}

    @property
    def unknown(self) -> str:
        return next(name for name, value in self.registers.items() if value is None)


Tree = Expression | Keys


def walk(node: Tree | Listed) -> Iterator[Tree | Listed]:
    """The node and everything in it, outermost first."""
    yield node
    children: tuple[Expression | Listed | None, ...] = ()
    match node:
        case Negated(operand) | Percent(operand) | Bracketed(operand):
            children = (operand,)
        case Chain(parts, _) | Listed(parts) | Call(_, parts):
            children = parts
        case Keys():
            children = tuple(node.registers.values())
    for child in children:
        if child:
            yield from walk(child)


def core(node: Tree | Listed) -> Tree | Listed:
    """The node without the wrappers that leave its size alone: a sign, brackets, ABS and ROUND."""
    match node:
        case Negated(inner) | Bracketed(inner) | Call("ABS" | "ROUND", (inner, *_)):
            return core(inner)
    return node
