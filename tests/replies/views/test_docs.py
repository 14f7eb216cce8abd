import re
from datetime import date
from pathlib import Path

import pytest

from fvbot.answers import respond
from fvbot.defaults import Defaults

PAGE = (Path(__file__).parents[3] / "docs" / "views.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "example", re.findall(r"```\n(.*?)\n```", PAGE, re.DOTALL), ids=lambda text: text[:12]
)
def test_each_example_is_a_part_of_the_real_reply(example):
    topic = None
    for message in re.findall(r"^> (.*)", example, re.MULTILINE):
        response = respond(message, Defaults(), topic, date(2026, 1, 1))
        topic = response.topic
    text = response.reply.render().text
    for excerpt in re.sub(r"^> .*\n", "", example, flags=re.MULTILINE).split("\n…\n"):
        assert excerpt in text
