"""Makes the grammar's tokens, deciding those whose meaning depends on the numbers beside them."""

from collections.abc import Callable
from dataclasses import dataclass

from lark import Token

from fvbot.language import senses
from fvbot.language.pieces import Piece, cut

_NUMBERS = {"NUMERAL", "WORD_NUMBER", "FRACTION", "SCALE", "SUFFIX", "AND_FRACTION"}
# The tokens that `grammar/phrases.lark` declares. Any other is a CUE.
_GRAMMATICAL = {
    *_NUMBERS,
    *("POINT", "ORDINAL", "TH", "MINUS", "CURRENCY_BEFORE", "CURRENCY_AFTER", "PERCENT_SIGN", "BASIS_POINTS"),
    *("TIMES", "UNIT", "PER", "ADVERB", "EVERY"),
    *("AGED", "YEARS_OLD", "BIRTHDAY", "MONTH_NAME", "NUMERIC_DATE"),
}
_EDGE = Piece("EDGE", "", -1, -1)
_LONGEST_UNIT = 12


@dataclass(slots=True)
class _Spot:
    """A piece between its neighbours."""

    before: Piece
    piece: Piece
    after: Piece
    text: str

    @property
    def word(self) -> str:
        return self.text[self.piece.start : self.piece.end]

    @property
    def follows_number(self) -> bool:
        return self.before.type in _NUMBERS

    @property
    def leads_number(self) -> bool:
        return self.after.type in _NUMBERS

    @property
    def touches_before(self) -> bool:
        return self.before.end == self.piece.start

    @property
    def touches_after(self) -> bool:
        return self.after.start == self.piece.end

    @property
    def ends_number(self) -> bool:
        return self.follows_number and self.touches_before

    def is_listed(self, sense: str) -> bool:
        return self.word in senses.listed(sense)


def tokens(text: str) -> list[Token]:
    pieces = cut(text)
    for before, piece, after in zip([_EDGE, *pieces], pieces, [*pieces[1:], _EDGE], strict=False):
        if rule := _RULES.get(piece.type):
            piece.type = rule(_Spot(before, piece, after, text)) or piece.type
    return [_token(piece) for piece in pieces if piece.type != "FILLER"]


def _token(piece: Piece) -> Token:
    if piece.type in _GRAMMATICAL:
        return Token(piece.type, piece.value, piece.start, end_pos=piece.end)
    return Token("CUE", f"{piece.type} {piece.value}", piece.start, end_pos=piece.end)


def _currency(spot: _Spot) -> str:
    leads_dash = spot.after.type == "COMMA" and spot.touches_after and not spot.follows_number
    if leads_dash or (spot.leads_number and _belongs_to_next(spot)):
        return "CURRENCY_BEFORE"
    return "WORD" if spot.is_listed("LETTER_CURRENCY") else "CURRENCY_AFTER"


def _belongs_to_next(currency: _Spot) -> bool:
    """In "age 30 $500" the sign belongs to the second number, and in "500$ 30 years" to the first."""
    if currency.is_listed("TOUCHING_CURRENCY") and not currency.touches_after:
        return False
    if not currency.follows_number:
        return True
    leading = currency.word.rstrip(".") in senses.listed("LEADING_CURRENCY")
    return (leading or currency.touches_after) and not currency.touches_before


def _dash(spot: _Spot) -> str | None:
    """As in "5-7" and "at -2%"."""
    if spot.word != "-":
        return None
    if spot.ends_number and spot.leads_number:
        return "RANGE"
    signs = spot.touches_after and spot.after.type in ("NUMERAL", "CURRENCY")
    stands_clear = not spot.touches_before or spot.text[spot.piece.start - 1] in "(=:,$£€₹"
    return "MINUS" if signs and stands_clear else None


def _opening_abbreviation(spot: _Spot) -> str | None:
    """At the start of a sentence, "pa" and "pm" are no frequency."""
    return "WORD" if len(spot.word) == 2 and spot.before.type in ("EDGE", "STOP", "QUERY") else None


def _ordinal_ending(spot: _Spot) -> str | None:
    """The "rd" of "3rd" is no recurring deposit."""
    return "TH" if spot.ends_number else None


def _clock_time(spot: _Spot) -> str | None:
    """The "am" of "8am" counts hours."""
    return "THING" if spot.ends_number else None


def _scale(spot: _Spot) -> str | None:
    """Without a number or an article, "grand" only means "fine"."""
    is_counted = spot.follows_number or spot.before.type == "FILLER"
    return "PLAIN" if spot.is_listed("SCALE_OR_PRAISE") and not is_counted else None


def _and_within_number(spot: _Spot) -> str | None:
    """As in "two hundred and six", though "two hundred and six years later" holds two numbers."""
    if spot.before.type != "SCALE" or spot.after.type != "WORD_NUMBER":
        return None
    following = spot.text[spot.after.end : spot.after.end + _LONGEST_UNIT]
    return None if senses.starts_with(following, "UNIT_OF_A_SMALL_NUMBER") else "FILLER"


def _unit(spot: _Spot) -> str | None:
    """As in "6w" and "y3", but "500 w 4% interest"."""
    if spot.is_listed("NUMBERED_YEAR") and spot.touches_after:
        return None
    return "WITH" if spot.is_listed("SHORT_FOR_WITH") and not spot.touches_before else _lone_letter(spot)


def _lone_letter(spot: _Spot) -> str | None:
    """Letters such as "k", "y" and "x" need a number before them."""
    return "WORD" if len(spot.word) == 1 and not spot.follows_number else None


def _parting_filler(spot: _Spot) -> str | None:
    """Skipping the middle word of "40 this year" would make it 40 years."""
    if not spot.follows_number or spot.after.type != "UNIT":
        return None
    is_unit = spot.after.end - spot.after.start > 1
    return "PLAIN" if is_unit and spot.is_listed("DEFINITE_DETERMINER") else None


# Each gives a piece's new type, or None to leave it as it is.
_RULES: dict[str, Callable[[_Spot], str | None]] = {
    "CURRENCY": _currency,
    "COMMA": _dash,
    "PER": _opening_abbreviation,
    "RECURRING": _ordinal_ending,
    "IS_AGED": _clock_time,
    "SCALE": _scale,
    "AND": _and_within_number,
    "UNIT": _unit,
    "SUFFIX": _lone_letter,
    "TIMES": _lone_letter,
    "FILLER": _parting_filler,
}
