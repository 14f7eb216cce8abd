"""Runs every example in docs/formulas.md."""

import re
from pathlib import Path

from fvbot.language.doubt import Unreadable
from fvbot.language.formulas import read_formula
from fvbot.replies.formulas import answer_formula
from fvbot.replies.style import Style

PAGE = (Path(__file__).parents[3] / "docs" / "formulas.md").read_text(encoding="utf-8")


def said(text):
    try:
        return answer_formula(read_formula(text), Style()).text
    except Unreadable as refusal:
        return str(refusal)


def examples(column):
    tables = re.findall(rf"^\| Example \| {column} \|.*?\n\n", PAGE, re.MULTILINE | re.DOTALL)
    rows = re.findall(r"^\| `(.+?)` \| (.+?) \|", "".join(tables), re.MULTILINE)
    assert rows
    return rows


def test_the_conversation():
    question, reply = re.search(r"```\n> (.+?)\n(.+?)\n```", PAGE, re.DOTALL).groups()
    assert said(question) == reply


def test_each_answer():
    for text, answer in examples("Answer"):
        assert said(text).splitlines()[0] == answer


def test_each_slip_and_error():
    for text, words in examples("The reply includes"):
        assert words in said(text)
