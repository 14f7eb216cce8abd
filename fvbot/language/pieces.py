"""Cuts normalised text into words, numerals and marks, and gathers them into the grammar's wordings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from fvbot.language import senses
from fvbot.language.numerals import readings
from fvbot.language.spelling import respell
from fvbot.language.vocabulary import longest

_PIECE = re.compile(
    r"(?P<NUMERIC_DATE>\d{4}-\d\d-\d\d(?!\d)|\d\d?[./-]\d\d?[./-](?:19|20|21)\d\d(?!\d))"
    r"|(?P<FRACTION>(?<![\d/])\d\d?/\d\d?(?![\d/]|[.,]\d))"
    r"|(?P<NUMERAL>(?:[1-9]\d{0,2}(?: \d{3})+(?!\d| ?%)|\d+|(?<![\w.])\.\d+)"
    r"(?:[.,']\d+)*(?:e[+-]?\d{1,4}(?!\d))?)"
    r"|(?P<word>(?:us|ca|au|nz|hk|mx|[acsr])\$|[^\W\d]+(?:'[^\W\d]+)*)"
    r"|\n|[^\s']"
)


@dataclass(slots=True)
class Piece:
    type: str
    value: str
    start: int
    end: int


def cut(text: str) -> list[Piece]:
    return list(_wordings(list(_smallest(text))))


def _smallest(text: str) -> Iterator[Piece]:
    previous = ""
    for found in _PIECE.finditer(text):
        value, (start, end) = found[0], found.span()
        if found.lastgroup == "word":
            for word in respell(value.replace("'", "")):
                yield Piece("WORD", word, start, end)
        elif found.lastgroup == "NUMERAL":
            for part in _apart(value, previous, text[end : end + 1]):
                yield Piece("NUMERAL" if part != "," else "WORD", part, start, start + len(part))
                start += len(part) + text.startswith(" ", start + len(part))
        elif value != "-" or not _is_hyphen(text, start):
            yield Piece(found.lastgroup or "WORD", value, start, end)
        previous = value.replace("'", "")


def _apart(numeral: str, previous: str, following: str) -> list[str]:
    """Splits what only looks like one number, as in "age 25 500" and "5000,6%"."""
    head, _, rest = numeral.partition(" ")
    if rest and previous in senses.listed("BEFORE_A_SMALL_NUMBER") and not rest.startswith("0"):
        return [head, rest]
    if following in ("%", "y") and _is_two_numbers(numeral, is_rate=following == "%"):
        return list(numeral.rpartition(","))
    return [numeral]


def _is_two_numbers(numeral: str, is_rate: bool) -> bool:
    """Whether its last comma parts a sum from a rate or a time."""
    head, _, rest = numeral.rpartition(",")
    if not head or rest.count(".") > 1 or not _is_readable(head):
        return False
    return not _is_readable(numeral) or (is_rate and len(head) > 3)


def _is_readable(numeral: str) -> bool:
    return readings(numeral) != (None, None)


def _is_hyphen(text: str, at: int) -> bool:
    """As in "5-year" and "one-off". Between two digits it is a range, and after a space a sign or a dash."""
    before, after = text[at - 1 : at], text[at + 1 : at + 2]
    return before.isalnum() and after.isalnum() and not (before + after).isdigit()


def _wordings(pieces: list[Piece]) -> Iterator[Piece]:
    words = [piece.value for piece in pieces]
    at = 0
    while at < len(pieces):
        piece = pieces[at]
        # "$401k" is money, though "401k" is a name.
        priced = piece.type == "NUMERAL" and at and words[at - 1] in senses.listed("LEADING_CURRENCY")
        terminal, end = (None, at + 1) if priced else _wording_at(words, at)
        if terminal:
            name, _, value = terminal.partition("__")
            piece = Piece(name, value.replace("_", "/"), piece.start, pieces[end - 1].end)
        yield piece
        at = end


def _wording_at(words: list[str], at: int) -> tuple[str | None, int]:
    """The longest, unless its last word begins another: "paid in advance" is not "paid in"."""
    terminal, end = longest(words, at)
    if end - at > 1 and senses.starts_with(" ".join(words[end - 1 : end + 1]), "KEEPS_ITS_PARTICLE"):
        return longest(words[: end - 1], at)
    return terminal, end
