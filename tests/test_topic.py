"""Topics as version 1 stored them. Never regenerate that file: later releases must go on reading it."""

import json
from pathlib import Path

import pytest

from fvbot.replies.restate import restate
from fvbot.topic import Topic
from tests.conversation import Conversation

STORED = [
    json.loads(line) for line in Path(__file__).with_name("topics-v1.jsonl").read_text("utf-8").splitlines()
]


@pytest.mark.parametrize("stored", STORED, ids=lambda stored: (stored["understood"] or stored["then"])[:30])
def test_a_stored_topic_opens_whole_and_can_be_followed_up(stored):
    conversation = Conversation()
    topic = conversation.topic = Topic.from_json(json.dumps(stored["topic"]))
    assert json.loads(topic.to_json()) == stored["topic"]
    assert (topic.request and restate(topic.request, topic.style)) == stored["understood"]
    assert f"{conversation.say(stored['then']).value:.6f}" == stored["gives"]
