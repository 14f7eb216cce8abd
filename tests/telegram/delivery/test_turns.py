import json
import logging

import pytest

from fvbot.storage import inbox
from fvbot.telegram.handler import Handler
from tests.telegram.delivery.talk import answered, ask, count, message, question, replies, rows, say


@pytest.mark.postgres
@pytest.mark.parametrize(
    "event",
    [
        {"message": {"text": "no chat"}},
        {"message": None},
        {"message": {"chat": {"id": "\0\ud800", "type": "private"}, "from": {"id": 10**30}, "text": "hi"}},
        {"message": {"chat": {"id": 1, "type": "private"}, "from": {"id": 1}, "text": 5}},
        {"callback_query": []},
        {"inline_query": {}},
    ],
)
async def test_an_update_that_cannot_be_read_blocks_nothing(telegram, bot, event):
    telegram.push(**event)
    ask(telegram, 1)
    await bot.settled()
    assert answered(telegram) == [0]
    assert await count(bot.database, "inbox WHERE lane IS NOT NULL") == 0
    telegram.refused.clear()  # an apology may have had nowhere to go


@pytest.mark.postgres
async def test_an_update_that_fails_is_undone_and_set_aside_with_an_apology(
    telegram, bot, monkeypatch, caplog
):
    handle = Handler.handle

    def fail_after_storing(self, update, prepared, connection):
        calls = handle(self, update, prepared, connection)
        if update["message"]["text"] == question(1):
            raise ZeroDivisionError
        return calls

    monkeypatch.setattr(Handler, "handle", fail_after_storing)
    for chat_id, number in [(2, 0), (1, 1), (3, 2), (1, 3)]:
        ask(telegram, chat_id, number)
    await bot.settled()
    assert answered(telegram, 1) == [3]
    assert sorted(answered(telegram)) == [0, 2, 3]
    assert "sorry" in replies(telegram, 1)[0].lower()
    assert await count(bot.database, "entries") == 3
    assert await rows(bot.database, "SELECT lane, user_id FROM inbox") == [(None, 1)]
    assert [record.exc_info[0] for record in caplog.records if record.levelno == logging.ERROR] == [
        ZeroDivisionError
    ]


async def test_a_reply_that_telegram_refuses_becomes_an_apology(telegram, bot):
    telegram.fail("sendMessage", 400, "can't parse entities")
    ask(telegram, 1, 0)
    ask(telegram, 1, 1)
    await bot.settled()
    assert "sorry" in replies(telegram)[0].lower()
    assert answered(telegram) == [1]


async def test_a_late_answer_to_a_button_is_no_error(telegram, bot):
    update = ask(telegram, 1)
    await bot.settled()
    answer = telegram.sent("sendMessage")[0].result
    telegram.fail("answerCallbackQuery", 400, "query is too old and response timeout expired")
    tap = {"id": "1", "from": update["message"]["from"], "chat_instance": "1", "message": answer, "data": "?"}
    telegram.push(callback_query=tap)
    await bot.settled()
    assert telegram.requests[-1].method == "answerCallbackQuery"
    assert await count(bot.database, "inbox") == 0


async def test_a_chat_that_blocked_the_bot_is_dropped_without_a_retry(telegram, bot):
    telegram.block(1)
    ask(telegram, 1, 0)
    ask(telegram, 2, 1)
    await bot.settled()
    assert answered(telegram) == [1]
    assert sum(request.params.get("chat_id") == 1 for request in telegram.requests) == 1
    assert await count(bot.database, "inbox") == 0


async def test_a_reply_follows_its_group_to_the_supergroup(telegram, bot):
    telegram.migrate(-5, -1005)
    ask(telegram, -5, user_id=1)
    await bot.settled()
    assert answered(telegram, -1005) == [0]


async def test_replies_stored_by_the_first_release_are_still_sent(telegram, bot):
    await bot.stop()
    update = telegram.update(message=message(telegram, 1, "/export"))
    steps = (
        '[{"method": "sendDocument", "params": {"chat_id": 1}, "entry_id": null, "buttons": null,'
        ' "upload": ["document", "data.csv", "YSxi"]}]'
    )
    await bot.database.run(lambda c: inbox.add(c, [inbox.Arrival(1, "1", 1, json.dumps(update), steps)]))
    await bot.start()
    await bot.settled()
    assert [call.files for call in telegram.sent("sendDocument")] == [{"document": ("data.csv", b"a,b")}]


async def test_a_chart_is_drawn_in_its_turn_while_other_chats_are_answered(telegram, bot):
    ask(telegram, 1, 0)
    await bot.settled()
    say(telegram, 1, "/chart")
    ask(telegram, 1, 1)
    ask(telegram, 2, 2)
    await bot.settled()
    sent = [
        (call.method, call.params["chat_id"]) for call in telegram.calls if "message_id" in str(call.result)
    ]
    assert sent[1:] == [("sendMessage", 2), ("sendPhoto", 1), ("sendMessage", 1)]
