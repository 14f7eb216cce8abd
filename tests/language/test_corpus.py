import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

from fvbot.replies.reply import Status
from tests.conversation import Conversation

HERE = Path(__file__).parent


def load(name, table):
    groups = tomllib.loads((HERE / name).read_text("utf-8"))[table]
    return [
        pytest.param(group, text, id=f"{group['name']}: {text[:40]}")
        for group in groups
        for text in group["says"]
    ]


@pytest.mark.parametrize(("meaning", "text"), load("corpus.toml", "meaning"))
def test_every_spelling_gives_its_meaning_and_reads_back(meaning, text):
    reply = Conversation().say(text)
    assert reply.status is Status.ANSWER, reply.text
    tolerance = Decimal("0.005" if meaning["value"] > 100 else "0.0000001")
    assert abs(reply.value - Decimal(str(meaning["value"]))) <= tolerance, reply.text
    assert abs(Conversation().say(reply.understood).value - reply.value) < Decimal("1e-9"), reply.understood


@pytest.mark.parametrize(("group", "text"), load("negative.toml", "group"))
def test_what_cannot_be_answered_gets_no_number(group, text):
    reply = Conversation().say(text)
    assert reply.value is None, reply.text
    assert group["reply"] in reply.text
