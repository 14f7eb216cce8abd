"""Works out the number that a run of tokens spells: "2.5 million", "three hundred and six", "7 1/2"."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from lark import Token

from fvbot.defaults import NumberFormat
from fvbot.language import numerals
from fvbot.language.doubt import Choice, Doubt, Unreadable

_MAX_DIGITS = 40
_NOTHING = Token("NOTHING", "")


@dataclass
class NumberReader:
    """Reads the numbers of one message."""

    text: str
    hints: numerals.Hints
    grouping: NumberFormat | None = None  # set once a point has been taken to group digits

    def read(self, tokens: list[Token], is_money: bool) -> Fraction | None:
        """None where the tokens make no one number, as in "five six"."""
        tally = _Tally()
        for previous, token in zip([_NOTHING, *tokens], tokens, strict=False):
            if token.type == "NUMERAL":
                tally.group = Fraction(self._numeral(token, is_money and len(tokens) == 1))
            elif tally.accepts(token, previous):
                tally.add(token, previous)
            else:
                return None
        return tally.total + tally.group

    def _numeral(self, token: Token, is_money: bool) -> Decimal:
        point, comma = numerals.readings(str(token))
        if point is None or comma is None or point == comma:
            value = comma if point is None else point
        else:
            value = self._either(token, point, comma, is_money)
        if value is None:
            raise Unreadable(
                f"I can't read the number “{token[:30]}”. Try it without separators, as in 12500.75."
            )
        if value and not -_MAX_DIGITS < value.adjusted() < _MAX_DIGITS:
            raise Unreadable(f"“{token[:30]}” is past my limit: I work with amounts up to 10^18.")
        return value

    def _either(self, token: Token, point: Decimal, comma: Decimal, is_money: bool) -> Decimal:
        """Settles a numeral such as 1.000, which reads two ways."""
        value = self.hints.money(token) if is_money else numerals.small(token)
        if value is None:
            large, little = f"{max(point, comma):f}", f"{min(point, comma):.4f}"
            short = little.rstrip("0").rstrip(".")
            before, after = self.text[: token.start_pos], self.text[token.end_pos :]
            raise Doubt(
                f"Is “{token}” {large} or {short}?",
                Choice(large, before + large + after),
                Choice(short, before + little + after),
            )
        if "." in token and value == comma:
            self.grouping = NumberFormat.COMMA
        return value


@dataclass(slots=True)
class _Tally:
    """A number as it is read from left to right."""

    total: Fraction = Fraction(0)  # the groups that a scale has closed
    group: Fraction = Fraction(0)  # what has come since
    last_scale: int = 0
    place: Fraction | None = None  # the last decimal place filled, once "point" has been read

    def accepts(self, token: Token, previous: Token) -> bool:
        if token.type == "FRACTION":
            return not token.endswith(("/0", "/00"))
        if token.type in ("WORD_NUMBER", "ORDINAL") and previous.type == "WORD_NUMBER" and not self.place:
            return _are_tens_and_units(int(previous), int(token))
        return True

    def add(self, token: Token, previous: Token) -> None:
        match token.type:
            case "WORD_NUMBER" | "ORDINAL" if self.place:
                self.place /= 10 ** len(token)
                self.group += int(token) * self.place
            case "WORD_NUMBER" | "ORDINAL":
                self.group += int(token)
            case "FRACTION" | "AND_FRACTION":
                # In "a million and a half", the half is of a million.
                self.group += Fraction(token) * (int(previous) if previous.type == "SCALE" else 1)
            case "POINT":
                self.place = Fraction(1)
            case "SCALE" | "SUFFIX":
                uncounted = token.type == "SCALE" and previous.type != "NUMERAL"
                self._scale(int(token), uncounted)

    def _scale(self, scale: int, may_stand_alone: bool) -> None:
        self.place = None
        if scale == 100:
            self.group = (self.group or Fraction(1)) * 100
            return
        if 0 < self.last_scale < scale:  # "two thousand crore"
            self.total = (self.total + self.group) * scale
        elif may_stand_alone and not self.group:  # "a million"
            self.total += scale
        else:
            self.total += self.group * scale
        self.group, self.last_scale = Fraction(0), scale


def _are_tens_and_units(first: int, second: int) -> bool:
    return first >= 20 and first % 10 == 0 and second < 10
