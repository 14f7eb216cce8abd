"""A workbook as plain cells, and the writing of it to a file."""

import math
from dataclasses import dataclass, field
from enum import Enum, auto
from io import BytesIO
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from fvbot.replies.style import Style
from fvbot.replies.views.excel.terms import Term

_MOST_CELLS = 60_000


class TooLarge(Exception):
    """The plan needs more cells than a workbook is allowed."""


class Unit(Enum):
    TEXT = auto()
    MONEY = auto()
    PERCENT = auto()
    NUMBER = auto()


class Look(Enum):
    PLAIN = auto()
    QUESTION = auto()
    TITLE = auto()
    NOTE = auto()
    WARNING = auto()
    HEADING = auto()
    COLUMN = auto()
    TIME = auto()
    INPUT = auto()
    ANSWER = auto()


_LOOKS: dict[Look, dict[str, Any]] = {
    Look.PLAIN: {},
    Look.QUESTION: {"bold": True, "text_wrap": True, "valign": "top"},
    Look.TITLE: {"bold": True, "font_size": 14},
    Look.NOTE: {"font_color": "#5F6C7B"},
    Look.WARNING: {"bold": True, "font_color": "#D6455D"},
    Look.HEADING: {"bold": True, "bottom": 1},
    Look.COLUMN: {"bold": True, "bottom": 1, "align": "right", "text_wrap": True},
    Look.TIME: {"align": "left"},
    Look.INPUT: {"font_color": "#1546C7", "bg_color": "#FFF8DC", "border": 1, "border_color": "#D9D2B0"},
    Look.ANSWER: {"bold": True, "font_size": 13, "bg_color": "#DFF5EA"},
}


@dataclass(frozen=True)
class Cell:
    value: float | str
    formula: str | None
    unit: Unit
    look: Look


@dataclass
class Sheet:
    name: str
    first_width: int
    cells: dict[tuple[int, int], Cell] = field(default_factory=dict)
    ceilings: dict[tuple[int, int], float] = field(default_factory=dict)
    row: int = 0  # the next free one

    def next_row(self, skip: int = 0) -> int:
        self.row += skip + 1
        return self.row - 1

    def text(self, row: int, column: int, text: str, look: Look = Look.PLAIN) -> None:
        self._put(row, column, Cell(text, None, Unit.TEXT, look))

    def header(self, first: str, *columns: str) -> None:
        row = self.next_row(skip=1)
        for column, name in enumerate([first, *columns]):
            self.text(row, column, name, Look.COLUMN if column else Look.HEADING)

    def input(self, row: int, value: float, unit: Unit) -> Term:
        self._put(row, 1, Cell(value, None, unit, Look.INPUT))
        return Term(f"{self.name}!{xl_rowcol_to_cell(row, 1, row_abs=True, col_abs=True)}", value)

    def formula(self, row: int, column: int, term: Term, unit: Unit, look: Look = Look.PLAIN) -> Term:
        """Writes the formula, and gives a reference to its cell."""
        self._put(row, column, Cell(term.value, term.text, unit, look))
        return Term(f"{self.name}!{xl_rowcol_to_cell(row, column)}", term.value)

    def only_if(
        self, row: int, column: int, test: Term, shown: Term | str, unit: Unit, look: Look = Look.PLAIN
    ) -> None:
        """A cell that is blank unless `test` holds."""
        text, value = (f'"{shown}"', shown) if isinstance(shown, str) else (shown.text, shown.value)
        self._put(row, column, Cell(value if test.value else "", f'IF({test.text},{text},"")', unit, look))

    def _put(self, row: int, column: int, cell: Cell) -> None:
        if len(self.cells) >= _MOST_CELLS:
            raise TooLarge
        self.cells[row, column] = cell

    @property
    def computes(self) -> bool:
        return all(isinstance(cell.value, str) or math.isfinite(cell.value) for cell in self.cells.values())


def to_bytes(sheets: list[Sheet], style: Style) -> bytes:
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        formats = {
            (unit, look): book.add_format({"num_format": pattern, **_LOOKS[look]})
            for unit, pattern in _patterns(style).items()
            for look in Look
        }
        for sheet in sheets:
            page = book.add_worksheet(sheet.name)
            page.hide_gridlines(2)
            page.set_column(0, 0, sheet.first_width)
            page.set_column(1, max(column for _, column in sheet.cells) + 1, _width(sheet, style))
            for (row, column), cell in sheet.cells.items():
                cell_format = formats[cell.unit, cell.look]
                if cell.look is Look.QUESTION:
                    page.merge_range(row, 0, row, 1, "", cell_format)
                    page.set_row(row, _height(str(cell.value)))
                if cell.formula:
                    page.write_formula(
                        row, column, cell.formula.replace(f"{sheet.name}!", ""), cell_format, cell.value
                    )
                elif isinstance(cell.value, str):
                    page.write_string(row, column, cell.value, cell_format)
                else:
                    page.write_number(row, column, cell.value, cell_format)
            for (row, column), most in sheet.ceilings.items():
                limits = {"validate": "decimal", "criteria": "between", "minimum": 0, "maximum": most}
                message = f"This sheet has rows for up to {most:g} years. Ask the bot for a longer plan."
                page.data_validation(row, column, row, column, {**limits, "error_message": message})
    return file.getvalue()


def _patterns(style: Style) -> dict[Unit, str]:
    """The separators are left to the reader's spreadsheet. Past 15 digits, only an exponent fits."""
    digits = "#,##0" + ("." + "0" * style.digits if style.digits else "")
    symbol = f'"{style.symbol}"' if style.symbol else ""
    money = f"{digits} {symbol}".strip() if style.format.decimal_comma else symbol + digits
    return {
        Unit.TEXT: "General",
        Unit.MONEY: f"[>=1000000000000000]0.00E+00;{money}",
        Unit.PERCENT: "0.00##%",
        Unit.NUMBER: "General",
    }


def _height(text: str) -> int:
    """In points. A spreadsheet does not fit a row to merged cells by itself."""
    return min(15 * sum(len(line) // 52 + 1 for line in text.splitlines()) + 4, 400)


def _width(sheet: Sheet, style: Style) -> int:
    sums = (cell.value for cell in sheet.cells.values() if cell.unit is Unit.MONEY)
    largest = min(max((abs(value) for value in sums if not isinstance(value, str)), default=0), 1e15)
    return max(15, len(f"{largest:,.2f}") + len(style.symbol) + 6)
