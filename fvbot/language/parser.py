"""Parses normalised text into phrases, with the shapes in `grammar/phrases.lark`."""

import re
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any

from lark import Lark, Token, Tree
from lark.lexer import Lexer

from fvbot.defaults import Defaults, NumberFormat
from fvbot.finance.arithmetic import to_decimal
from fvbot.language import numerals
from fvbot.language.doubt import Choice, Doubt, Unreadable
from fvbot.language.lexer import tokens
from fvbot.language.phrases import Kind, Phrase
from fvbot.resources import folder

_MAX_DIGITS = 40


class _Prepared(Lexer):
    """Lark takes its tokens from `lexer.tokens`, since its own lexers do not pick the longest match."""

    __future_interface__ = 2

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, lexer_state: Any, parser_state: Any) -> Iterator[Token]:
        return iter(())


@cache
def _grammar() -> Lark:
    return Lark((folder("grammar") / "phrases.lark").read_text("utf-8"), parser="lalr", lexer=_Prepared)


def parse(text: str, defaults: Defaults) -> tuple[list[Phrase], NumberFormat | None]:
    """The phrases of `text`, and the number format that it shows."""
    found = tokens(text)
    parser = _grammar().parse_interactive("")
    for token in found:
        parser.feed_token(token)
    shown = numerals.shown_format(token for token in found if token.type == "NUMERAL")
    currency = next((str(token) for token in found if token.type.startswith("CURRENCY")), defaults.currency)
    builder = _Builder(text, numerals.Hints(shown, defaults.format, currency))
    phrases = [builder.phrase(tree) for tree in parser.feed_eof().children]
    return phrases, shown or builder.grouping


class _Builder:
    """Turns each tree into a Phrase."""

    def __init__(self, text: str, hints: numerals.Hints) -> None:
        self.text, self.hints = text, hints
        self.grouping: NumberFormat | None = None

    def phrase(self, tree: Tree[Token]) -> Phrase:
        leaves: list[Token] = []
        for child in tree.children:
            leaves += child.children if isinstance(child, Tree) else [child]  # type: ignore[list-item]
        start, end = leaves[0].start_pos or 0, leaves[-1].end_pos or 0
        phrase = Phrase(Kind.WORD, start, end, self.text[start:end])
        if tree.data == "cue":
            self._cue(phrase, *leaves[0].split(" ", 1))
        else:
            self._shape(phrase, tree, {str(leaf.type): str(leaf) for leaf in leaves})
        return phrase

    def _cue(self, phrase: Phrase, name: str, value: str) -> None:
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

    def _shape(self, phrase: Phrase, tree: Tree[Token], parts: dict[str, str]) -> None:
        inner = next((child for child in tree.children if isinstance(child, Tree)), None)
        number = self._number(inner.children, tree.data == "amount") if inner else Fraction(0)  # type: ignore[arg-type]
        if number is None or (not number and tree.data in ("every_so_often", "times_a_period")):
            phrase.kind = Kind.STRAY
            return
        number *= -1 if "MINUS" in parts else 1
        phrase.number = to_decimal(number)
        unit = Fraction(parts.get("UNIT") or parts.get("PER") or parts.get("ADVERB") or 0)
        match tree.data:
            case "amount":
                phrase.kind = Kind.AMOUNT
                phrase.currency = parts.get("CURRENCY_BEFORE") or parts.get("CURRENCY_AFTER")
                phrase.bare = not parts.keys() & {
                    "CURRENCY_BEFORE",
                    "CURRENCY_AFTER",
                    "MINUS",
                    "SUFFIX",
                    "SCALE",
                }
            case "percent":
                phrase.kind, phrase.number = (
                    Kind.PERCENT,
                    to_decimal(number / (10000 if "BASIS_POINTS" in parts else 100)),
                )
            case "duration":
                trailing = tree.children[-1]
                number += (
                    Fraction(trailing)
                    if isinstance(trailing, Token) and trailing.type == "AND_FRACTION"
                    else 0
                )
                phrase.kind, phrase.time, phrase.unit = Kind.DURATION, number / unit, unit
            case "frequency":
                phrase.kind, phrase.time, phrase.adverb = Kind.FREQUENCY, unit, "ADVERB" in parts
            case "every_so_often":
                phrase.kind, phrase.time = Kind.FREQUENCY, unit / number
            case "times_a_period":
                phrase.kind, phrase.time, phrase.adverb = Kind.FREQUENCY, unit * number, True
            case "multiple":
                phrase.kind = Kind.MULTIPLE
            case "age":
                phrase.kind, phrase.time = Kind.AGE, number / (unit or 1)
            case "nth":
                phrase.kind, phrase.unit = Kind.NTH if unit else Kind.ORDINAL, unit
            case "date" if "MONTH_NAME" in parts:
                phrase.kind, phrase.month = Kind.DATE, int(parts["MONTH_NAME"])
            case "date":
                self._numeric_date(phrase)
            case "stray":
                named = next(
                    (name for name in ("UNIT", "AGED", "TIMES", "MINUS", "EVERY") if name in parts), "WORD"
                )
                phrase.kind, phrase.unit = (
                    Kind.STRAY if inner or "AND_FRACTION" in parts else Kind[named],
                    unit,
                )
                if "PERCENT_SIGN" in parts and not inner:
                    phrase.kind = Kind.RATE
                phrase.currency = parts.get("CURRENCY_AFTER")

    def _numeric_date(self, phrase: Phrase) -> None:
        first, second, third = map(int, re.findall(r"\d+", phrase.text))
        if first <= 12 and second <= 12 and first != second:
            raise Doubt(
                f"Is “{phrase.text}” day first or month first?",
                self._instead(phrase, "Day first", f"{third}-{second:02}-{first:02}"),
                self._instead(phrase, "Month first", f"{third}-{first:02}-{second:02}"),
            )
        year, (month, day) = (first, (second, third)) if first > 99 else (third, sorted((first, second)))
        phrase.kind, phrase.number, phrase.month, phrase.day = Kind.DATE, Decimal(year), month, day

    def _instead(self, phrase: Phrase, label: str, replacement: str) -> Choice:
        return Choice(label, self.text[: phrase.start] + replacement + self.text[phrase.end :])

    def _number(self, parts: list[Token], is_money: bool) -> Fraction | None:
        """None where the words make no one number, as in "five six"."""
        total = group = Fraction(0)
        last_scale = place = None
        for previous, token in zip([None, *parts], parts, strict=False):
            match token.type:
                case "NUMERAL":
                    group = Fraction(self._numeral(token, is_money and len(parts) == 1))
                case "WORD_NUMBER" | "ORDINAL" if place:
                    place /= 10 ** len(token)
                    group += int(token) * place
                case "WORD_NUMBER" | "ORDINAL":
                    if (
                        previous
                        and previous.type == "WORD_NUMBER"
                        and not (int(token) < 10 <= 19 < int(previous) and int(previous) % 10 == 0)
                    ):
                        return None
                    group += int(token)
                case "FRACTION" | "AND_FRACTION":
                    if token.endswith("/0") or token.endswith("/00"):
                        return None
                    after_scale = previous is not None and previous.type == "SCALE"
                    group += Fraction(token) * (int(previous or 1) if after_scale else 1)
                case "POINT":
                    place = Fraction(1)
                case "SCALE" | "SUFFIX":
                    scale, place = int(token), None
                    if scale == 100:
                        group = (group or 1) * 100
                    elif last_scale and scale > last_scale:
                        total, group, last_scale = (total + group) * scale, Fraction(0), scale
                    else:
                        implied = (
                            previous is None
                            or token.type == "SCALE"
                            and not group
                            and previous.type != "NUMERAL"
                        )
                        total, group, last_scale = (
                            total + (1 if implied else group) * scale,
                            Fraction(0),
                            scale,
                        )
        return total + group

    def _numeral(self, token: Token, is_money: bool) -> Decimal:
        point, comma = numerals.readings(str(token))
        if point is None or comma is None or point == comma:
            value = comma if point is None else point
        else:
            value = self.hints.money(token) if is_money else numerals.small(token)
            if value is None:
                spot = Phrase(Kind.AMOUNT, token.start_pos or 0, token.end_pos or 0)
                large, little = f"{max(point, comma):f}", f"{min(point, comma):.4f}"
                short = little.rstrip("0").rstrip(".")
                raise Doubt(
                    f"Is “{token}” {large} or {short}?",
                    self._instead(spot, large, large),
                    self._instead(spot, short, little),
                )
            if "." in token and value == comma:
                self.grouping = NumberFormat.COMMA
        if value is None:
            raise Unreadable(
                f"I can't read the number “{token[:30]}”. Try it without separators, as in 12500.75."
            )
        if value and not -_MAX_DIGITS < value.adjusted() < _MAX_DIGITS:
            raise Unreadable(f"“{token[:30]}” is past my limit: I work with amounts up to 10^18.")
        return value
