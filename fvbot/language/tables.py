"""Spells out a pasted table or numbered list, so that "2 ⇥ 500" reads as "year 2: 500"."""

import re
from itertools import groupby

from fvbot.language.vocabulary import longest, words_of

_ROW = re.compile(
    r"\|? ?(\d{1,4}) ?(?:[:;=|]|[.),](?= )|- )? ?(?<!\d)(-?[^\d\s]{0,4} ?\d[\d.,' ]{0,24}[k%€]?) ?\|?"
)
_FIRST_YEARS = (1, *range(1900, 2200))
_FEWEST_ROWS = 3


def spell_out(lines: list[str]) -> list[str]:
    spelled: list[str] = []
    for are_rows, group in groupby(lines, key=lambda line: bool(_ROW.fullmatch(line))):
        run = list(group)
        rows = [row for line in run if are_rows and (row := _ROW.fullmatch(line))]
        unit = _heading(spelled[-1]) if spelled else None
        if len(rows) >= _FEWEST_ROWS - bool(unit) and _is_a_table(rows):
            run = [f"{unit or 'year'} {row[1]}: {row[2]}" for row in rows]
            spelled = spelled[:-1] if unit else spelled
        spelled += run
    return spelled


def _is_a_table(rows: list[re.Match[str]]) -> bool:
    """Its periods run on from one another, and its values are all sums or all rates."""
    first = int(rows[0][1])
    consecutive = all(int(row[1]) == first + place for place, row in enumerate(rows))
    return consecutive and first in _FIRST_YEARS and len({"%" in row[2] for row in rows}) == 1


def _heading(line: str) -> str | None:
    """The unit of time that heads the first column, as in "Month ⇥ Deposit"."""
    words = words_of(line.lstrip("| "))
    terminal = longest(words, 0)[0] or ""
    is_heading = terminal.startswith("UNIT__") and len(words) <= 5 and not any(map(str.isdigit, line))
    return words[0].removesuffix("s") if is_heading else None
