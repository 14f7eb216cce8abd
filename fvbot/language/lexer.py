"""Cuts normalised text into the grammar's tokens."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token

from fvbot.language.numerals import readings
from fvbot.language.spelling import respell
from fvbot.language.vocabulary import longest

_PIECE = re.compile(
    r"(?P<NUMERIC_DATE>\d{4}-\d\d-\d\d(?!\d)|\d\d?[./-]\d\d?[./-](?:19|20|21)\d\d(?!\d))"
    r"|(?P<FRACTION>(?<![\d/])\d\d?/\d\d?(?![\d/]|[.,]\d))"
    r"|(?P<NUMERAL>(?:[1-9]\d{0,2}(?: \d{3})+(?!\d| ?%)|\d+|(?<![\w.])\.\d+)(?:[.,']\d+)*(?:e[+-]?\d{1,4}(?!\d))?)"
    r"|(?P<word>(?:us|ca|au|nz|hk|mx|[acsr])\$|[^\W\d]+(?:'[^\W\d]+)*)"
    r"|\n|[^\s']"
)
# "four thousand and five years later" holds two numbers.
_TIME_FOLLOWS = re.compile(r" (?:year|month|week|day|percent)")
# After these, "25 500" is an age or a year's number and then a sum.
_BEFORE_A_SMALL_NUMBER = {"im", "am", "age", "aged", "year", "yr", "month", "p"}
# These name a currency only when they stand right before a number.
_LETTER_CURRENCIES = {"r", "n", "rm", "rp", "tk", "fr"}
_PREFIX_CURRENCIES = {"$", "£", "₹", "rs", "¥", "₦", *_LETTER_CURRENCIES}
_NUMBERS = {"NUMERAL", "WORD_NUMBER", "FRACTION", "SCALE", "SUFFIX", "AND_FRACTION"}
_GRAMMATICAL = _NUMBERS | {
    *("POINT", "ORDINAL", "TH", "MINUS", "PERCENT_SIGN", "BASIS_POINTS", "TIMES", "UNIT", "PER", "ADVERB"),
    *(
        "EVERY",
        "AGED",
        "YEARS_OLD",
        "BIRTHDAY",
        "MONTH_NAME",
        "NUMERIC_DATE",
        "CURRENCY_BEFORE",
        "CURRENCY_AFTER",
    ),
}


@dataclass(slots=True)
class _Piece:
    type: str
    value: str
    start: int
    end: int


def tokens(text: str) -> list[Token]:
    pieces = list(_wordings(list(_pieces(text)), text))
    for before, piece, after in zip([None, *pieces], pieces, [*pieces[1:], None], strict=False):
        _settle(before, piece, after, text)
    for before, piece, after in zip(pieces, pieces[1:], pieces[2:], strict=False):
        # "31 this year" is not 31 years.
        if (
            piece.type == "FILLER"
            and before.type in _NUMBERS
            and after.type == "UNIT"
            and text[piece.start : piece.end] in ("this", "that", "the")
        ):
            piece.type = "PLAIN"
    return [_token(piece) for piece in pieces if piece.type != "FILLER"]


def _token(piece: _Piece) -> Token:
    if piece.type in _GRAMMATICAL:
        return Token(piece.type, piece.value, piece.start, end_pos=piece.end)
    return Token("CUE", f"{piece.type} {piece.value}", piece.start, end_pos=piece.end)


def _pieces(text: str) -> Iterator[_Piece]:
    previous = ""
    for found in _PIECE.finditer(text):
        value, (start, end) = found[0], found.span()
        if found.lastgroup == "word":
            for word in respell(value.replace("'", "")):
                yield _Piece("WORD", word, start, end)
        elif found.lastgroup == "NUMERAL":
            for part in _apart(value, previous, text[end : end + 1]):
                yield _Piece("NUMERAL" if part != "," else "WORD", part, start, start + len(part))
                start += len(part) + text.startswith(" ", start + len(part))
        elif value != "-" or not _is_hyphen(text, start):
            yield _Piece(found.lastgroup or "WORD", value, start, end)
        previous = value.replace("'", "")


def _apart(numeral: str, previous: str, following: str) -> list[str]:
    """Splits what only looks like one number: "age 25 500", "5000,6%", "100,200,3000"."""
    head, _, rest = numeral.partition(" ")
    if rest and previous in _BEFORE_A_SMALL_NUMBER and not rest.startswith("0"):
        return [head, rest]
    head, _, rest = numeral.rpartition(",")
    if (
        head
        and rest.count(".") <= 1
        and (readings(numeral) == (None, None) or (following == "%" and len(head) > 3))
    ):
        return (
            [head, ",", rest]
            if readings(head) != (None, None) and following in "%y" and following
            else [numeral]
        )
    return [numeral]


def _is_hyphen(text: str, at: int) -> bool:
    """As in "5-year" and "one-off". Between two digits it is a range, and after a space a sign or a dash."""
    before, after = text[at - 1 : at], text[at + 1 : at + 2]
    return before.isalnum() and after.isalnum() and not (before.isdigit() and after.isdigit())


def _wordings(pieces: list[_Piece], text: str) -> Iterator[_Piece]:
    words = [piece.value for piece in pieces]
    at = 0
    while at < len(pieces):
        piece = pieces[at]
        # "$401k" is money, though "401k" is a name.
        priced = piece.type == "NUMERAL" and at and words[at - 1] in _PREFIX_CURRENCIES
        terminal, end = (None, at + 1) if priced else longest(words, at)
        if terminal:
            name, _, value = terminal.partition("__")
            piece = _Piece(name, value.replace("_", "/"), piece.start, pieces[end - 1].end)
        yield piece
        at = end


def _settle(before: _Piece | None, piece: _Piece, after: _Piece | None, text: str) -> None:
    """Decides the tokens whose meaning depends on the numbers beside them."""
    word = text[piece.start : piece.end]
    follows = before is not None and before.type in _NUMBERS
    leads = after is not None and after.type in _NUMBERS
    touches_before = before is not None and before.end == piece.start
    touches_after = after is not None and after.start == piece.end
    match piece.type:
        case "CURRENCY":
            prefers_before = word.rstrip(".") in _PREFIX_CURRENCIES or touches_after
            if (
                leads
                and (not follows or (prefers_before and not touches_before))
                and (word != "n" or touches_after)
            ):
                piece.type = "CURRENCY_BEFORE"
            elif after and after.type == "COMMA" and touches_after and not follows:
                piece.type = "CURRENCY_BEFORE"
            else:
                piece.type = "WORD" if word in _LETTER_CURRENCIES else "CURRENCY_AFTER"
        case "COMMA" if word == "-" and after:
            signs = touches_after and after.type in ("NUMERAL", "CURRENCY")
            if follows and touches_before and leads:
                piece.type = "RANGE"
            elif signs and (not touches_before or text[piece.start - 1] in "(=:,$£€₹"):
                piece.type = "MINUS"
        case "PER" if len(word) == 2 and (before is None or before.type in ("STOP", "QUERY")):
            piece.type = "WORD"
        case "RECURRING" if follows and touches_before:
            piece.type = "TH"
        case "AND" if (
            before
            and before.type == "SCALE"
            and after
            and after.type == "WORD_NUMBER"
            and not _TIME_FOLLOWS.match(text, after.end)
        ):
            piece.type = "FILLER"
        case "UNIT" if word == "w" and not touches_before:
            piece.type = "WITH"
        case "UNIT" | "SUFFIX" | "TIMES" if len(word) == 1 and not follows:
            piece.type = "WORD"
