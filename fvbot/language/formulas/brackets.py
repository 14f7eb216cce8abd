"""Checks a formula's brackets, and tells the commas between arguments from those inside numbers."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from fvbot.language.doubt import Unreadable
from fvbot.language.formulas.limits import MAX_DEPTH, TOO_DEEP
from fvbot.language.formulas.numerals import Numeral, quoted, with_plain_numbers

_PIECE = re.compile(
    r"(?P<digits>\.?\d+(?:[.,']\d+| \d{3}(?!\d))*)|(?P<opens>(?<=[a-z]) ?\(|[({\[])|(?P<closes>[)}\]])|[,;] ?"
)
_CLOSER = {"(": ")", "{": "}", "[": "]"}
_FRACTIONAL = re.compile(r" ?[%^]")
_COMMA_PERCENT = re.compile(r" ?-?(\d+),(\d+%)")  # no function takes a percentage second
_LEADING_ZERO = re.compile(r"0\d")
THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}(?:\.\d+)?")


@dataclass
class _Group:
    """What stands directly inside one pair of brackets."""

    opener: str
    start: int
    is_call: bool = False
    end: int = 0
    digits: list[re.Match[str]] = field(default_factory=list)
    separators: set[str] = field(default_factory=set)

    @property
    def has_semicolons(self) -> bool:
        return any(separator.startswith(";") for separator in self.separators)


def with_plain_marks(text: str) -> str:
    """The formula with round brackets for grouping, braces for lists and a decimal point in each number."""
    groups = _groups(text)
    semicolons = any(group.is_call and group.has_semicolons for group in groups)
    characters, numerals = list(text), []
    for group in groups:
        is_list = group.opener == "{"
        if group.opener == "[":  # a list in Python, a plain bracket in a textbook
            is_list = text[: group.start].rstrip().endswith(("irr(", "irr (", ",", ";"))
            characters[group.start], characters[group.end] = "{}" if is_list else "()"
        commas_separate = (group.is_call or is_list) and not (semicolons or group.has_semicolons)
        if commas_separate and group.is_call and (rate := _COMMA_PERCENT.match(text, group.start + 1)):
            raise one_or_two(*rate.groups())
        for match in group.digits:
            if commas_separate:
                numerals += _split(match, spaced=", " in group.separators)
            else:
                numerals.append(Numeral(match.start(), match[0], bool(_FRACTIONAL.match(text, match.end()))))
    numerals.sort(key=lambda numeral: numeral.start)
    return with_plain_numbers("".join(characters), numerals, None if ";" in text else ".")


def one_or_two(left: str, right: str) -> Unreadable:
    pair = f"{left},{right}"
    one = left + right if THOUSANDS.fullmatch(pair) else f"{left}.{right}"
    return Unreadable(
        f"Is {quoted(pair)} one number or two? Commas separate a formula's arguments, so write "
        f"{quoted(one)} for one number, or put a space after the comma for two."
    )


def _groups(text: str) -> list[_Group]:
    groups = [_Group("", 0)]
    open_groups = groups[:]
    for match in _PIECE.finditer(text):
        if match["digits"]:
            open_groups[-1].digits.append(match)
        elif match["opens"]:
            is_call = match[0].endswith("(") and text[match.start() - 1 : match.start()].isalpha()
            groups.append(_Group(match[0][-1], match.end() - 1, is_call))
            open_groups.append(groups[-1])
            if len(open_groups) > MAX_DEPTH + 1:
                raise Unreadable(TOO_DEEP)
        elif match["closes"]:
            group = open_groups.pop()
            if not group.opener:
                raise Unreadable(f"That formula has a “{match[0]}” with no bracket to close.")
            if _CLOSER[group.opener] != match[0]:
                raise _unclosed(group)
            group.end = match.start()
        else:
            open_groups[-1].separators.add(match[0])
    if len(open_groups) > 1:
        raise _unclosed(open_groups[-1])
    return groups


def _unclosed(group: _Group) -> Unreadable:
    return Unreadable(f"That formula is missing a closing “{_CLOSER[group.opener]}”.")


def _split(match: re.Match[str], spaced: bool) -> list[Numeral]:
    """Arguments with only a comma between them, unless that comma may be part of a number."""
    parts = match[0].split(",")
    priced = match.string[: match.start()].rstrip("- ").endswith(tuple("$€£₹¥"))
    for index, (left, right) in enumerate(pairwise(parts)):
        thousands = THOUSANDS.fullmatch(f"{left},{right}")
        if _LEADING_ZERO.match(right) or (thousands and (spaced or (priced and not index))):
            raise one_or_two(left, right)
    numerals, start = [], match.start()
    for part in parts:
        # With commas between arguments, a point can only be a decimal point.
        numerals.append(Numeral(start, part, fractional=True))
        start += len(part) + 1
    return numerals
