"""The one canonical way to write each formula. It reads back to the same tree."""

from decimal import Decimal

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

KEY_LABELS = {
    "nper": "N",
    "rate": "I/Y",
    "payments": "P/Y",
    "compounds": "C/Y",
    "pv": "PV",
    "pmt": "PMT",
    "fv": "FV",
}


def spell(tree: Tree) -> str:
    return _keys(tree) if isinstance(tree, Keys) else "=" + spell_part(tree)


def spell_part(node: Expression | Listed) -> str:
    match node:
        case Number(value, symbol):
            return symbol + _digits(value)
        case Negated(operand):
            return "-" + spell_part(operand)
        case Percent(operand):
            return spell_part(operand) + "%"
        case Bracketed(operand):
            return f"({spell_part(operand)})"
        case Chain(operands, operators):
            return "".join(
                spell_part(part) + sign for part, sign in zip(operands, [*operators, ""], strict=True)
            )
        case Listed(items):
            return "{" + ", ".join(map(spell_part, items)) + "}"
        case Call(name, arguments):
            return f"{name}({', '.join(map(spell_part, arguments))})"


def _digits(value: Decimal) -> str:
    return f"{value:E}" if value.adjusted() < -9 else f"{value:f}"


def _keys(keys: Keys) -> str:
    compounds = None if keys.compounds_a_year == keys.payments_a_year else keys.compounds_a_year
    values = keys.registers | {"payments": keys.payments_a_year, "compounds": compounds}
    entries = [f"{label}={spell_part(node)}" for name, label in KEY_LABELS.items() if (node := values[name])]
    return " ".join([*entries, *["BGN"] * keys.at_start, "CPT", KEY_LABELS[keys.unknown]])
