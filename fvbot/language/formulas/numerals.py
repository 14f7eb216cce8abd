"""Settles what each comma and point inside a number means, and asks where two readings remain."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from fvbot.language.doubt import Unreadable

_GROUPED = re.compile(r"[1-9]\d{0,2}([,.' ])(?:\d{3}\1|\d{2}\1)*\d{3}")
_EITHER = re.compile(r"[1-9]\d{0,2}[,.]\d{3}")
_DECIMAL = re.compile(r"(.*)([,.])(\d+)")
_OTHER = {",": ".", ".": ","}


@dataclass(frozen=True)
class Numeral:
    """Digits and the marks between them, none of which separates arguments."""

    start: int
    text: str
    fractional: bool  # a percentage or the base of a power, where thousands make no sense


def with_plain_numbers(text: str, numerals: Sequence[Numeral], usual_mark: str | None) -> str:
    """The text with each numeral ungrouped and given a decimal point.

    `1,250` takes its meaning from the other numerals, and failing that from `usual_mark`.
    """
    marks = set(_decimal_marks(numerals))
    mark = usual_mark if not marks else marks.pop() if len(marks) == 1 else None
    pieces, done = [], 0
    for numeral in numerals:
        pieces += [text[done : numeral.start], _plain(numeral, mark)]
        done = numeral.start + len(numeral.text)
    return "".join(pieces) + text[done:]


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”"


def _decimal_marks(numerals: Iterable[Numeral]) -> Iterable[str]:
    for numeral in numerals:
        if not _is_grouped(numeral) and (match := _DECIMAL.fullmatch(numeral.text)):
            yield match[2]


def _is_grouped(numeral: Numeral) -> bool:
    return bool(_GROUPED.fullmatch(numeral.text)) and not (
        numeral.fractional and _EITHER.fullmatch(numeral.text)
    )


def _plain(numeral: Numeral, mark: str | None) -> str:
    text = numeral.text
    if text.isdigit():
        return text
    if _is_grouped(numeral):
        digits = re.sub(r"\D", "", text)
        if not _EITHER.fullmatch(text) or (mark and _OTHER[mark] in text):
            return digits
        decimal = text.replace(",", ".")
        if mark and not text.endswith("0"):  # nobody writes ten as 10.000
            return decimal
        raise Unreadable(
            f"Does {quoted(text)} mean {digits} or {decimal.rstrip('0').rstrip('.')}? Write {digits} for the "
            f"first, or {text}0 for the second."
        )
    if match := _DECIMAL.fullmatch(text):
        whole, point, decimals = match.groups()
        if whole.isdigit() or not whole or (_GROUPED.fullmatch(whole) and point not in whole):
            return re.sub(r"\D", "", whole) + "." + decimals
    raise Unreadable(f"I can't read {quoted(text)} as one number. Check its commas and points.")
