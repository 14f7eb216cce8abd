"""Parses normalised text into phrases, with the shapes in `grammar/phrases.lark`."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from lark import Lark, Token
from lark.lexer import Lexer

from fvbot.defaults import Defaults, NumberFormat
from fvbot.language import numerals, shapes
from fvbot.language.lexer import tokens
from fvbot.language.phrases import Phrase
from fvbot.language.quantities import NumberReader
from fvbot.resources import folder


class _Prepared(Lexer):
    """Lark takes its tokens from `lexer.tokens`, since its own lexers do not pick the longest match."""

    __future_interface__ = 2

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, lexer_state: Any, parser_state: Any) -> Iterator[Token]:
        return iter(())


@cache
def _grammar() -> Lark:
    return Lark((folder("grammar") / "phrases.lark").read_text("utf-8"), parser="lalr", lexer=_Prepared)


def parse(text: str, defaults: Defaults) -> tuple[list[Phrase], NumberFormat | None]:
    """The phrases of `text`, and the number format that it shows."""
    found = tokens(text)
    parser = _grammar().parse_interactive("")
    for token in found:
        parser.feed_token(token)
    shown = numerals.shown_format(token for token in found if token.type == "NUMERAL")
    currency = next((str(token) for token in found if token.type.startswith("CURRENCY")), defaults.currency)
    numbers = NumberReader(text, numerals.Hints(shown, defaults.format, currency))
    phrases = [shapes.to_phrase(tree, text, numbers) for tree in parser.feed_eof().children]
    return phrases, shown or numbers.grouping
