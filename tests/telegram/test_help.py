import html
import re

import pytest

from fvbot.dispatcher import routing
from fvbot.dispatcher.help import TOPICS
from fvbot.replies.reply import Reply, Status
from tests.telegram.people import BOT


@pytest.fixture
def replies(monkeypatch):
    """What the dispatcher made of each message, since Telegram does not show a status."""
    made, handle = [], routing.handle

    def watched(connection, event):
        outcome = handle(connection, event)
        made.append(outcome.reply)
        return outcome

    monkeypatch.setattr(routing, "handle", watched)
    return made


def examples(shown):
    """What a tap would copy or run, in order."""
    found = re.findall(r"<code>(.*)</code>|^(/\S+)", shown.call.params["text"], re.MULTILINE)
    return [html.unescape(code or command) for code, command in found]


async def test_each_example_of_start_is_one_tap_from_its_answer(ann, replies):
    start = await ann.say("/start")
    assert len(start.keys) >= 3
    for key in start.keys:
        await ann.tap(start, key["text"])
        assert (replies[-1].status, replies[-1].warnings) == (Status.ANSWER, ())


async def test_help_is_short_with_its_topics_behind_buttons(ann):
    first = await ann.say("/help")
    assert len(first.text) < 200
    assert len(first.keys) == len(TOPICS)
    topic = await ann.tap(first, "Loans")
    assert topic.rewrites(first)
    assert (await ann.tap(topic, "All topics")).text == first.text


@pytest.mark.parametrize("in_group", [False, True], ids=["private", "group"])
@pytest.mark.parametrize("topic", ["", *TOPICS])
async def test_every_example_works_as_shown(ann, club, replies, topic, in_group):
    ann = ann.at(club, "creator") if in_group else ann
    shown = examples(await ann.command(f"/help {topic}"))
    assert shown
    for example in shown:
        if example.startswith(BOT):
            assert (await ann.type_inline(example.removeprefix(BOT)))["results"]
            continue
        assert "Sorry" not in (await ann.say(example)).text
        is_question = not re.match(r"/(?!fv)", example)
        reply = replies[-1] if isinstance(replies[-1], Reply) else replies[-1].render()
        assert reply.status is (Status.ANSWER if is_question else Status.INFO), (example, reply.text)
        assert "implausible_rate" not in reply.warnings, example


async def test_the_example_in_a_refusal_works_in_a_group_as_shown(ann, club, replies):
    [example] = examples(await ann.at(club).ask("which shares should I buy"))
    await ann.at(club).say(example)
    assert [reply.status for reply in replies] == [Status.DECLINED, Status.ANSWER]


async def test_start_up_publishes_a_description_and_two_menus_of_real_commands(telegram, bot):
    menus = {
        call.params["scope"]["type"]: {each["command"] for each in call.params["commands"]}
        for call in telegram.sent("setMyCommands")
    }
    private, group = menus["all_private_chats"], menus["all_group_chats"]
    assert private | group <= routing.COMMANDS
    assert {"history", "export", "forget"} <= private - group
    assert "fv" in group - private
    assert telegram.sent("setMyDescription")[0].params["description"]
    assert telegram.sent("setMyShortDescription")[0].params["short_description"]
