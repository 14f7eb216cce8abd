"""The Lark parser, built on first use, and the numbers that both kinds of input share."""

from decimal import Decimal, DecimalException
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer

from fvbot.finance.arithmetic import CONTEXT, exact
from fvbot.finance.spreadsheet.evaluation import SMALLEST
from fvbot.finance.spreadsheet.expressions import Number
from fvbot.finance.spreadsheet.problems import MAX_AMOUNT, Problem
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas.limits import PAST_LIMIT
from fvbot.resources import folder


def parse_with(builder: type[Transformer[Token, Any]], start: str, text: str) -> Any:
    """What `builder` makes of the text. It builds as the parser goes, so nothing recurses."""
    return _parser(builder, start).parse(text)


@cache
def _parser(builder: type[Transformer[Token, Any]], start: str) -> Lark:
    grammar = (folder("grammar") / "formulas.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start=start, transformer=builder())


@exact
def number(digits: str, symbol: str = "") -> Number:
    try:
        value = CONTEXT.create_decimal(digits.removesuffix("k")) * (1000 if digits.endswith("k") else 1)
    except DecimalException:  # an exponent too long for any Decimal
        value = Decimal("inf")
    if value > MAX_AMOUNT:
        raise Unreadable(PAST_LIMIT[Problem.AMOUNT_LIMIT])
    return Number(value.normalize() if value >= SMALLEST else Decimal(0), symbol)
