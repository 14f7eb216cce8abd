"""A small spreadsheet, in mpmath, that shares no code with the workbooks that it checks."""

import operator
from io import BytesIO

import openpyxl
from lark import Lark, Token
from mpmath import MPContext

mp = MPContext()
mp.dps = 30

# As in Excel, a minus sign binds tighter than a power.
_PARSER = Lark(
    r"""
    ?test: sum | sum COMPARE sum -> binary
    ?sum: product | sum (PLUS | MINUS) product -> binary
    ?product: power | product TIMES power -> binary
    ?power: signed | power CARET signed -> binary
    ?signed: atom | atom "%" -> percent | MINUS signed -> negative
    ?atom: NUMBER | STRING | CELL | CELL ":" CELL -> span | "(" test ")"
         | FUNCTION test ("," test)* ")" -> call | "{" test ("," test)* "}" -> array
    FUNCTION.2: /[A-Z]+\(/
    CELL: /(\w+!)?\$?[A-Z]+\$?\d+/
    NUMBER.3: /\d+(\.\d+)?(E[-+]?\d+)?/
    STRING: /"[^"]*"/
    COMPARE: ">=" | ">" | "="
    PLUS: "+"
    MINUS: "-"
    TIMES: "*" | "/"
    CARET: "^"
    %ignore " "
    """,
    start="test",
    parser="lalr",
)
_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    ">=": operator.ge,
    ">": operator.gt,
    "=": operator.eq,
}


def _fv(rate, count, payment, start=0, due=0):
    grown = (1 + rate) ** count
    return -(start * grown + payment * ((grown - 1) / rate * (1 + rate * due) if rate else count))


def _linear(miss):
    return miss(0) / (miss(0) - miss(1))


def _nper(rate, payment, start, end=0, due=0):
    if not rate:
        return -(start + end) / payment
    perpetuity = payment * (1 + rate * due) / rate
    return mp.log((perpetuity - end) / (perpetuity + start), 1 + rate)


def _rate(count, payment, start, end=0, due=0, guess=0.1):
    def miss(rate):
        return (_fv(rate, count, payment, start, due) - end) / (1 + rate) ** (count / 2)

    return mp.findroot(miss, (guess, guess * 1.01 + 1e-7), maxsteps=200, tol=1e-24, verify=False)


_FUNCTIONS = {
    "ABS": abs,
    "EXP": mp.exp,
    "LN": mp.log,
    "MAX": max,
    "MIN": min,
    "INT": mp.floor,
    "ROUND": lambda value, places: mp.nint(value * 10**places) / 10**places,
    "LARGE": lambda values, place: sorted(values)[-int(place)],
    "SMALL": lambda values, place: sorted(values)[int(place) - 1],
    "FV": _fv,
    "PV": lambda rate, n, payment, end=0, due=0: _linear(lambda x: _fv(rate, n, payment, x, due) - end),
    "PMT": lambda rate, n, start, end=0, due=0: _linear(lambda x: _fv(rate, n, x, start, due) - end),
    "NPER": _nper,
    "RATE": _rate,
    "EFFECT": lambda rate, times: (1 + rate / times) ** times - 1,
    "NOMINAL": lambda rate, times: ((1 + rate) ** (1 / times) - 1) * times,
    "FVSCHEDULE": lambda start, rates: start * mp.fprod(1 + rate for rate in rates),
}


def evaluate(formula, read=None):
    """`read` gives the value of a cell, from its address."""

    def value(node):
        if isinstance(node, Token):
            if node.type == "CELL":
                return read(node.replace("$", ""))
            return node[1:-1] if node.type == "STRING" else mp.mpf(str(node))
        first, *rest = node.children
        match node.data:
            case "binary":
                return _OPERATORS[rest[0]](value(first), value(rest[1]))
            case "negative":
                return -value(rest[0])
            case "percent":
                return value(first) / 100
            case "array":
                return [value(child) for child in node.children]
            case "span":
                return [read(f"{first[0]}{row}") for row in range(int(first[1:]), int(rest[0][1:]) + 1)]
        if first == "IF(":
            return value(rest[1] if value(rest[0]) else rest[2])
        return _FUNCTIONS[first[:-1]](*map(value, rest))

    return value(_PARSER.parse(formula.removeprefix("=")))


class Workbook:
    """Works a file out from its formulas and inputs alone."""

    def __init__(self, content):
        self.book = openpyxl.load_workbook(BytesIO(content))
        self.content, self.known = content, {}

    def read(self, sheet, address):
        if "!" in address:
            sheet, address = address.split("!")
        if (sheet, address) not in self.known:
            cell = self.book[sheet][address]
            assert cell.value is not None, f"{sheet}!{address} is empty"
            if cell.data_type == "f":
                found = evaluate(cell.value, lambda other: self.read(sheet, other))
            else:
                found = cell.value if cell.data_type == "s" else mp.mpf(cell.value)
            self.known[sheet, address] = found
        return self.known[sheet, address]

    def answer(self):
        # From the top down, so that no chain of references is deep.
        if "Working" in self.book:
            for (cell,) in self.book["Working"].iter_rows(min_col=2, max_col=2):
                if cell.data_type == "f":
                    self.read("Working", cell.coordinate)
        return float(self.read(self.book.sheetnames[0], "B4"))

    def stored_answer(self):
        """What a preview shows, which calculates nothing."""
        return openpyxl.load_workbook(BytesIO(self.content), data_only=True).active["B4"].value

    def schedule(self):
        """The balance at each time that the first sheet lists."""
        self.answer()
        sheet = self.book.active
        rows = [cell.row for cell in sheet["A"][5:] if cell.data_type == "f"]
        times = {row: self.read(sheet.title, f"A{row}") for row in rows}
        return {float(at): float(self.read(sheet.title, f"B{row}")) for row, at in times.items() if at != ""}

    def change(self, label, change):
        """Edits every input cell whose label starts so, and says how many there were."""
        rows = [row for sheet in self.book for row in sheet.iter_rows(max_col=2)]
        cells = [
            b
            for a, b in rows
            if str(a.value).startswith(label) and b.data_type == "n" and b.value is not None
        ]
        for cell in cells:
            cell.value = change(cell.value)
        self.known.clear()
        return len(cells)

    def warnings(self):
        """What each plan's sheet says under its answer."""
        sheets = [sheet.title for sheet in self.book if sheet["A5"].data_type == "f"]
        return [text for sheet in sheets if sheet != "Working" and (text := self.read(sheet, "A5"))]
