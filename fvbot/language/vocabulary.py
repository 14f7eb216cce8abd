"""The wordings in the grammar's topic files, indexed so that the longest one wins."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import product

from lark.load_grammar import load_grammar

from fvbot.resources import folder

TOPICS = ("numbers", "money", "rates", "time", "questions")
_PIECE = re.compile(r"\d+|[a-z]{1,2}\$|[^\W\d]+|\n|[^\s-]|(?<!\w)-")
_PATTERN_PIECE = re.compile(r"\(\?:|[|)?]|(?:\\.|[^\\(|)?])+", re.DOTALL)
_ESCAPED = re.compile(r"\\(.)", re.DOTALL)


@dataclass
class Node:
    terminal: str | None = None
    next: dict[str, "Node"] = field(default_factory=dict)


def wordings(topics: Sequence[str] = TOPICS) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Every terminal's name with each of its wordings, as words."""
    source = "\n".join((folder("grammar") / f"{topic}.lark").read_text("utf-8") for topic in topics)
    grammar, _ = load_grammar(source, "vocabulary", [], False)
    for terminal in grammar.compile([], "*")[0]:
        if not terminal.name.startswith("_"):
            for text in _spell_out(iter(_PATTERN_PIECE.findall(terminal.pattern.to_regexp()))):
                yield terminal.name, words_of(text)


def words_of(text: str) -> tuple[str, ...]:
    return tuple(_PIECE.findall(text.replace("'", "")))


@cache
def index() -> Node:
    root = Node()
    for terminal, words in wordings():
        node = root
        for word in words:
            node = node.next.setdefault(word, Node())
        node.terminal = terminal
    return root


@cache
def known_words() -> frozenset[str]:
    def below(node: Node) -> Iterator[str]:
        for word, child in node.next.items():
            yield word
            yield from below(child)

    return frozenset(below(index()))


def longest(words: Sequence[str], start: int) -> tuple[str | None, int]:
    """The terminal of the longest wording at `start`, and where it ends."""
    node, found, end = index(), None, start + 1
    for position in range(start, len(words)):
        if (child := node.next.get(words[position])) is None:
            break
        node = child
        if node.terminal:
            found, end = node.terminal, position + 1
    return found, end


def _spell_out(pieces: Iterator[str]) -> list[str]:
    """Every text that a pattern matches, up to the end of its group. It has only strings, `|` and `?`."""
    alternatives: list[list[list[str]]] = [[]]
    for piece in pieces:
        parts = alternatives[-1]
        match piece:
            case ")":
                break
            case "(?:":
                parts.append(_spell_out(pieces))
            case "|":
                alternatives.append([])
            case "?":
                parts[-1].append("")
            case _:
                parts.append([_ESCAPED.sub(r"\1", piece)])
    return ["".join(texts) for parts in alternatives for texts in product(*parts)]
