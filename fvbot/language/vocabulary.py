"""The wordings in the grammar's topic files, indexed so that the longest one wins."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

from lark.load_grammar import load_grammar

from fvbot.resources import folder

TOPICS = ("numbers", "money", "rates", "time", "questions")
_PIECE = re.compile(r"\d+|[a-z]{1,2}\$|[^\W\d]+|\n|[^\s-]|(?<!\w)-")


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
            for text in _spell_out(terminal.pattern.to_regexp()):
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


def _spell_out(pattern: str) -> list[str]:
    """Every text that a terminal matches. The topic files use only strings, groups, `|` and `?`."""
    groups: list[tuple[list[str], list[list[str]]]] = [([], [])]
    for piece in re.findall(r"\(\?:|[|)?]|(?:\\.|[^\\(|)?])+", pattern, re.DOTALL) + [")"]:
        finished, parts = groups[-1]
        if piece == "(?:":
            groups.append(([], []))
        elif piece == "?":
            parts[-1] = [*parts[-1], ""]
        elif piece in "|)":
            texts = [""]
            for part in parts:
                texts = [head + tail for head in texts for tail in part]
            finished += texts
            parts.clear()
            if piece == ")" and len(groups) > 1:
                groups.pop()
                groups[-1][1].append(finished)
        else:
            parts.append([re.sub(r"\\(.)", r"\1", piece, flags=re.DOTALL)])
    return groups[0][0]
