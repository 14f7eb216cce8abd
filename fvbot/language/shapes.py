"""Turns each tree of `grammar/phrases.lark` into a Phrase."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from lark import Token, Tree

from fvbot.finance.arithmetic import to_decimal
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.quantities import NumberReader

_MARKS_OF_MONEY = ("CURRENCY_BEFORE", "CURRENCY_AFTER", "MINUS", "SUFFIX", "SCALE")
# What a token is when it stands with no number.
_LONE_KINDS = {
    "AND_FRACTION": Kind.STRAY,
    "PERCENT_SIGN": Kind.RATE,
    "UNIT": Kind.UNIT,
    "AGED": Kind.AGED,
    "TIMES": Kind.TIMES,
    "MINUS": Kind.MINUS,
    "EVERY": Kind.EVERY,
}


@dataclass(slots=True)
class _Parts:
    """What one tree holds."""

    tokens: dict[str, str]  # each token's value, by its type
    last: Token
    number: Fraction
    has_number: bool

    @property
    def unit(self) -> Fraction:
        return Fraction(self.tokens.get("UNIT") or self.tokens.get("PER") or self.tokens.get("ADVERB") or 0)


def to_phrase(tree: Tree[Token], text: str, numbers: NumberReader) -> Phrase:
    leaves = _leaves(tree)
    start, end = leaves[0].start_pos or 0, leaves[-1].end_pos or 0
    phrase = Phrase(Kind.WORD, start, end, text[start:end])
    if tree.data == "cue":
        _cue(phrase, *leaves[0].split(" ", 1))
    elif leaves[0].type == "NUMERIC_DATE":
        _numeric_date(phrase, text)
    elif parts := _parts(tree, leaves, numbers):
        phrase.number = to_decimal(parts.number)
        _SHAPES[tree.data](phrase, parts)
    else:
        phrase.kind = Kind.STRAY
    return phrase


def _leaves(tree: Tree[Token]) -> list[Token]:
    found: list[Token] = []
    for child in tree.children:
        found += _leaves(child) if isinstance(child, Tree) else [child]
    return found


def _parts(tree: Tree[Token], leaves: list[Token], numbers: NumberReader) -> _Parts | None:
    """None where its number makes no sense, as in "five six years" and "every 0 months"."""
    quantity = next((child for child in tree.children if isinstance(child, Tree)), None)
    number = numbers.read(_leaves(quantity), tree.data == "amount") if quantity else Fraction(0)
    if number is None or (not number and tree.data in ("every_so_often", "times_a_period")):
        return None
    tokens = {str(leaf.type): str(leaf) for leaf in leaves}
    return _Parts(tokens, leaves[-1], -number if "MINUS" in tokens else number, quantity is not None)


def _cue(phrase: Phrase, name: str, value: str) -> None:
    match name:
        case "SPAN":
            phrase.kind, phrase.time, phrase.unit = Kind.DURATION, Fraction(value), Fraction(1)
        case "MULTIPLE" | "MILLIONAIRE":
            phrase.kind, phrase.number = Kind[name], to_decimal(Fraction(value))
        case "PLAIN":
            phrase.plain = True
        case "PERIOD_END":
            phrase.kind, phrase.time = Kind.PERIOD_END, Fraction(value)
        case _:
            phrase.kind = Kind[name]


def _numeric_date(phrase: Phrase, text: str) -> None:
    first, second, third = map(int, re.findall(r"\d+", phrase.text))
    if first <= 12 and second <= 12 and first != second:
        before, after = text[: phrase.start], text[phrase.end :]
        raise Doubt(
            f"Is “{phrase.text}” day first or month first?",
            Choice("Day first", f"{before}{third}-{second:02}-{first:02}{after}"),
            Choice("Month first", f"{before}{third}-{first:02}-{second:02}{after}"),
        )
    year, (month, day) = (first, (second, third)) if first > 99 else (third, sorted((first, second)))
    phrase.kind, phrase.number, phrase.month, phrase.day = Kind.DATE, Decimal(year), month, day


def _amount(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind = Kind.AMOUNT
    phrase.currency = parts.tokens.get("CURRENCY_BEFORE") or parts.tokens.get("CURRENCY_AFTER")
    phrase.bare = parts.tokens.keys().isdisjoint(_MARKS_OF_MONEY)


def _percent(phrase: Phrase, parts: _Parts) -> None:
    whole = 10_000 if "BASIS_POINTS" in parts.tokens else 100
    phrase.kind, phrase.number = Kind.PERCENT, to_decimal(parts.number / whole)


def _duration(phrase: Phrase, parts: _Parts) -> None:
    """As in "3 years" and "3 years and a half"."""
    count = parts.number + (Fraction(parts.last) if parts.last.type == "AND_FRACTION" else 0)
    phrase.kind, phrase.time, phrase.unit = Kind.DURATION, count / parts.unit, parts.unit


def _frequency(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind, phrase.time, phrase.adverb = Kind.FREQUENCY, parts.unit, "ADVERB" in parts.tokens


def _every_so_often(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind, phrase.time = Kind.FREQUENCY, parts.unit / parts.number


def _times_a_period(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind, phrase.time, phrase.adverb = Kind.FREQUENCY, parts.unit * parts.number, True


def _multiple(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind = Kind.MULTIPLE


def _age(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind, phrase.time = Kind.AGE, parts.number / (parts.unit or 1)


def _nth(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind, phrase.unit = Kind.NTH if parts.unit else Kind.ORDINAL, parts.unit


def _month(phrase: Phrase, parts: _Parts) -> None:
    phrase.kind, phrase.month = Kind.DATE, int(parts.tokens["MONTH_NAME"])


def _stray(phrase: Phrase, parts: _Parts) -> None:
    lone = next((kind for name, kind in _LONE_KINDS.items() if name in parts.tokens), Kind.WORD)
    phrase.kind, phrase.unit = Kind.STRAY if parts.has_number else lone, parts.unit
    phrase.currency = parts.tokens.get("CURRENCY_AFTER")


_SHAPES: dict[str, Callable[[Phrase, _Parts], None]] = {
    "amount": _amount,
    "percent": _percent,
    "duration": _duration,
    "frequency": _frequency,
    "every_so_often": _every_so_often,
    "times_a_period": _times_a_period,
    "multiple": _multiple,
    "age": _age,
    "nth": _nth,
    "date": _month,
    "stray": _stray,
}
