"""A spreadsheet formula's text into its tree."""

import re
from itertools import pairwise

from lark import Token, Transformer, UnexpectedInput, UnexpectedToken

from fvbot.finance.plan import ONE, ZERO
from fvbot.finance.spreadsheet.expressions import (
    Bracketed,
    Call,
    Chain,
    Expression,
    Listed,
    Negated,
    Number,
    Percent,
    walk,
)
from fvbot.finance.spreadsheet.functions import AMOUNT_PARAMETERS, FINANCIAL, FUNCTIONS, LIST_PARAMETERS
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas.brackets import THOUSANDS, one_or_two, with_plain_marks
from fvbot.language.formulas.limits import MAX_LISTED, MAX_SEARCHES, TOO_MANY_LISTED, TOO_MANY_SEARCHES
from fvbot.language.formulas.numerals import quoted
from fvbot.language.formulas.parser import number, parse_with
from fvbot.language.formulas.spelling import spell_part

_EXAMPLE = "=FV(6%/12, 30*12, -200)"
_LIST_EXAMPLES = {"IRR": "=IRR({-1000, 600, 700})", "FVSCHEDULE": "=FVSCHEDULE(1000, {5%, 7%})"}

_FINANCIAL_CALL = re.compile(rf"(?<![a-z])(?:{'|'.join(FINANCIAL).lower()}) ?\([^,;]*[,;]|(?<![a-z])irr ?\(")
_OPENS_WITH_CALL = re.compile(r"= ?[-+@]? ?[a-z][a-z.]* ?\(")
_CELL = re.compile(r"(?<![a-z\d.])\$?[a-z]{1,3}\$?\d+(?::\$?[a-z]{1,3}\$?\d+)?(?![\d(])")
_WORD = re.compile(r"(?<![a-z])(?!(?:true|false)\b|(?<=[\d.])(?:e[-+]?\d|k\b))[a-z][a-z_]*+(?![a-z.]* ?\()")
_LABEL = re.compile(r"^[a-z]+ ?= ?")  # the "A =" of "A = 5000(1.06)^10"
_IMPLIED_TIMES = re.compile(r"(?<=[\d)]) ?(?=\()")
# 6/2(3) and 2^3(4) each have two readings.
_UNCLEAR_TIMES = re.compile(r"[/^] ?-?(?:[\d.]+|\((?:[^()]|\([^()]*\))*\)) ?\(")


def read_sheet(text: str) -> Expression | None:
    text = _LABEL.sub("", text)
    if not _is_formula(text):
        return None
    text = text.lstrip("= ").replace("@", "").replace("\\", ";")
    if cell := _CELL.search(text):
        raise Unreadable(
            f"I can't see your spreadsheet. Put the numbers in place of {quoted(cell[0].upper())}, "
            f"as in {_EXAMPLE} or {_LIST_EXAMPLES['IRR']}."
        )
    if word := _WORD.search(text):
        raise Unreadable(f"I can't use {quoted(word[0])} in a formula. Give numbers only, as in {_EXAMPLE}.")
    text = with_plain_marks(text)
    if not _UNCLEAR_TIMES.search(text):
        text = _IMPLIED_TIMES.sub("*", text)
    try:
        tree: Expression = parse_with(_Builder, "formula", text)
    except UnexpectedInput as error:
        raise Unreadable(_syntax_message(text, error)) from None
    if sum(len(node.items) for node in walk(tree) if isinstance(node, Listed)) > MAX_LISTED:
        raise Unreadable(TOO_MANY_LISTED)
    calls = [node for node in walk(tree) if isinstance(node, Call)]
    if sum(call.name in ("RATE", "IRR") for call in calls) > MAX_SEARCHES:
        raise Unreadable(TOO_MANY_SEARCHES)
    for call in calls:
        _check_amounts(call, text)
    return tree


def _check_amounts(call: Call, text: str) -> None:
    """Asks about `250,500` where the call would work with it as one amount or as two."""
    function = FUNCTIONS[call.name]
    given = dict(zip(function.parameters, call.arguments, strict=False))
    if "type" in given or len(given) == function.required:
        return
    amounts = (spell_part(node) for name, node in given.items() if name in AMOUNT_PARAMETERS)
    for left, right in pairwise(amounts):
        left = left.removeprefix("-")
        if THOUSANDS.fullmatch(pair := f"{left},{right}") and pair in text:
            raise one_or_two(left, right)


def _is_formula(text: str) -> bool:
    if _OPENS_WITH_CALL.match(text):
        return True
    if "=" in text[1:] or _WORD.search(_CELL.sub("", text)):
        return False
    if text.startswith("="):
        return any(character.isdigit() for character in text)
    if _FINANCIAL_CALL.search(text):
        return not re.match(
            r"[a-z]+ ?\([^()]*\) ?[,;a-z]", text
        )  # "PV (5,000), rate (6%)" is a list of labels
    # Bare arithmetic must be unmistakable, since "10^6" or "1/2" may be the reply to a question.
    return "^" in text and any(mark in text for mark in "*(") and not _CELL.search(text)


def _syntax_message(text: str, error: UnexpectedInput) -> str:
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return "That formula stops short: a number is missing at the end."
    rest = text[error.pos_in_stream :]
    if rest.startswith("{"):
        return f"A list in braces goes only in IRR or FVSCHEDULE, as in {_LIST_EXAMPLES['IRR']}."
    return f"I can't read that formula from {quoted(rest.upper())}. Is a sign or comma missing there?"


class _Builder(Transformer[Token, Expression]):
    """One method for each rule of the grammar."""

    def number(self, tokens: list[Token]) -> Number:
        found = {token.type: str(token) for token in tokens}
        return number(found["NUMBER"], found.get("CURRENCY", ""))

    def truth(self, tokens: list[Token]) -> Number:
        return Number(ONE if tokens[0] == "true" else ZERO)

    def bracketed(self, children: list[Expression]) -> Bracketed:
        return Bracketed(children[0])

    def operand(self, children: list[Token | Expression]) -> Expression:
        node = next(child for child in children if not isinstance(child, Token))
        marks = "".join(child for child in children if isinstance(child, Token))
        if marks.count("%") > 1:
            raise Unreadable("That formula has two % signs on one number. Leave one out.")
        node = Percent(node) if "%" in marks else node
        return Negated(node) if marks.count("-") % 2 else node

    def chain(self, children: list[Token | Expression]) -> Expression:
        operands = tuple(child for child in children if not isinstance(child, Token))
        operators = "".join(child for child in children if isinstance(child, Token))
        return Chain(operands, operators) if operators else operands[0]

    def listed(self, items: list[Expression]) -> Listed:
        return Listed(tuple(items))

    def argument(self, children: list[Expression | Listed | None]) -> Expression | Listed | None:
        return children[0]

    def call(self, children: list[Token | Expression | Listed | None]) -> Call:
        name = str(children[0]).rstrip(" (").upper()
        return _call(name, [child for child in children if not isinstance(child, Token)])


def _call(name: str, given: list[Expression | Listed | None]) -> Call:
    if name not in FUNCTIONS:
        raise Unreadable(f"I don't know the function {quoted(name)}. I know {', '.join(FUNCTIONS)}.")
    function = FUNCTIONS[name]
    while len(given) > function.required and given[-1] is None:
        given.pop()
    for parameter, node in zip(function.parameters, given, strict=False):
        if parameter in LIST_PARAMETERS and not isinstance(node, Listed):
            raise Unreadable(f"{name} takes its list in braces, as in {_LIST_EXAMPLES[name]}.")
    if len(given) > len(function.parameters):
        raise Unreadable(
            f"{_signature(name)} can't take {len(given)} arguments. Leave any commas out of the numbers."
        )
    if len(given) < function.required:
        raise _missing(name, function.parameters[len(given)])
    return Call(name, tuple(_argument(name, *pair) for pair in zip(function.parameters, given, strict=False)))


def _argument(name: str, parameter: str, node: Expression | Listed | None) -> Expression | Listed:
    if node is None:
        if parameter not in ("pmt", "pv", "fv", "type", "digits"):
            raise _missing(name, parameter)
        return Number(ZERO)
    if isinstance(node, Listed) and parameter not in LIST_PARAMETERS:
        raise Unreadable(f"{_signature(name)} takes one number for {parameter}, not a list.")
    return node


def _missing(name: str, parameter: str) -> Unreadable:
    return Unreadable(f"{_signature(name)} is missing its {parameter} argument.")


def _signature(name: str) -> str:
    function = FUNCTIONS[name]
    shown = (p if index < function.required else f"[{p}]" for index, p in enumerate(function.parameters))
    return f"{name}({', '.join(shown)})"
