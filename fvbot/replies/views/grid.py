"""Aligns figures in columns that fit a phone."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from fvbot.defaults import NumberFormat
from fvbot.replies.reply import Line, Role
from fvbot.replies.style import Style
from fvbot.replies.views.compact import compact

WIDTH = 32


@dataclass(frozen=True)
class Signed:
    """A change, which shows its plus sign."""

    value: Decimal


Row = Sequence[str | Decimal | Signed]


@dataclass(frozen=True)
class Grid:
    line: Line
    rounded: bool  # the cents did not fit


def grid(rows: Sequence[Row], style: Style, *, names: bool = False, cents: bool = True) -> Grid:
    """Shows money as fully as fits. With `names`, the first column is words, set to the left."""
    writers: list[Callable[[Decimal], str]] = [
        lambda value: style.number(value, style.digits if cents else 0),
        style.number,
        lambda value: compact(value, style, 4),
        lambda value: compact(value, style, 3),
        lambda value: compact(value, style, 2),
    ]
    # One space cannot part two numbers that hold spaces themselves.
    gaps = (2,) if style.format is NumberFormat.SPACE else (2, 1)
    for write in writers:
        cells = [[_text(cell, write) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        gap = next((gap for gap in gaps if sum(widths) + gap * (len(widths) - 1) <= WIDTH), None)
        if gap:
            break
    lines = [
        (" " * (gap or 1)).join(
            cell.ljust(width) if names and not column else cell.rjust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        for row in cells
    ]
    # The narrow space that groups digits is not of fixed width in every font.
    text = "\n".join(line.rstrip() for line in lines).replace("\u202f", " ")
    return Grid(Line(text, Role.TABLE), write is not writers[0])


def _text(cell: str | Decimal | Signed, write: Callable[[Decimal], str]) -> str:
    if isinstance(cell, Signed):
        return ("+" if cell.value > 0 else "") + write(cell.value)
    return cell if isinstance(cell, str) else write(cell)
