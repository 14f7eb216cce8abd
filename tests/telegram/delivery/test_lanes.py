import subprocess

import pytest

from fvbot.telegram.delivery import intake, lanes
from tests.running import until
from tests.telegram.delivery.talk import answered, ask, count, question, replies, say


@pytest.mark.postgres
async def test_each_chat_is_answered_in_order_and_nothing_stays_stored(telegram, bot):
    for number in range(15):
        for chat_id in (1, 2, 2**40):
            ask(telegram, chat_id, number)
    await bot.settled()
    assert [answered(telegram, chat_id) for chat_id in (1, 2, 2**40)] == [list(range(15))] * 3
    assert await count(bot.database, "inbox") == 0


async def test_a_stuck_chat_holds_up_only_itself(telegram, bot):
    release = telegram.stall("sendMessage", chat_id=1)
    for chat_id, number in [(1, 0), (1, 1), (2, 2)]:
        ask(telegram, chat_id, number)
    await until(lambda: answered(telegram) == [2])
    release.set()
    await bot.settled()
    assert answered(telegram) == [2, 0, 1]


async def test_chats_take_turns_when_there_are_more_than_can_run(telegram, bot, monkeypatch):
    monkeypatch.setattr(lanes, "MOST_RUNNING", 1)
    for chat_id, number in [(1, 0), (1, 1), (1, 2), (2, 3), (3, 4)]:
        ask(telegram, chat_id, number)
    await bot.settled()
    assert answered(telegram) == [0, 3, 4, 1, 2]


@pytest.mark.postgres
async def test_a_redelivered_update_is_ignored_even_after_a_restart(telegram, bot):
    update = ask(telegram, 1)
    await bot.settled()
    await bot.restart()
    telegram.redeliver(update)
    await bot.settled()
    assert answered(telegram) == [0]


async def test_update_ids_may_start_again(telegram, bot, monkeypatch):
    first = ask(telegram, 1, 0)
    await bot.settled()
    await bot.restart()
    monkeypatch.setattr(telegram, "next_update_id", lambda: first["update_id"])
    ask(telegram, 1, 1)
    await bot.settled()
    assert answered(telegram) == [0, 1]


async def test_a_full_inbox_leaves_updates_with_telegram(telegram, bot, monkeypatch):
    monkeypatch.setattr(intake, "MOST_STORED", 100)
    release = telegram.stall("sendMessage", chat_id=1)
    for number in range(130):
        ask(telegram, 1, number)
    await until(lambda: any(request.method == "sendMessage" for request in telegram.requests))
    assert await count(bot.database, "inbox") == 100
    assert len(telegram.pending) >= 30
    release.set()
    await bot.settled()
    assert answered(telegram) == list(range(130))


async def test_a_flood_is_cut_short_with_one_notice_and_others_go_first(telegram, bot, monkeypatch):
    monkeypatch.setattr(intake, "MOST_FROM_ONE_PERSON", 2)
    await bot.restart(fvbot_sends_per_second=30)
    for number in range(20):
        ask(telegram, 1, number)
    ask(telegram, 2, 99)
    await bot.settled()
    assert answered(telegram) == [0, 99, 1]
    [_, _, notice] = replies(telegram, 1)
    assert "too many" in notice.lower()


@pytest.mark.postgres
async def test_a_busy_group_cannot_fill_the_inbox(telegram, bot, monkeypatch):
    monkeypatch.setattr(intake, "MOST_IN_ONE_CHAT", 2)
    monkeypatch.setattr(intake, "MOST_STORED", 10)
    await bot.restart(fvbot_sends_per_second=30)
    release = telegram.stall("sendMessage", chat_id=-5)
    for number in range(150):
        ask(telegram, -5, number, user_id=100 + number)
    ask(telegram, 2, 199)
    await until(lambda: answered(telegram) == [199])
    release.set()
    await bot.settled()
    assert answered(telegram, -5) == [0, 1]
    assert "too many" in replies(telegram, -5)[2].lower()


@pytest.mark.postgres
async def test_forget_leaves_no_stored_update(telegram, bot):
    telegram.fail("sendMessage", 400)
    update = ask(telegram, 1)
    say(telegram, 1, "/forget")
    await bot.settled()
    assert await count(bot.database, "inbox WHERE user_id = 1") == 1

    prompt = telegram.sent("sendMessage")[-1].result
    confirm = prompt["reply_markup"]["inline_keyboard"][0][0]["callback_data"]
    tap = {
        "id": "1",
        "from": update["message"]["from"],
        "chat_instance": "1",
        "message": prompt,
        "data": confirm,
    }
    telegram.push(callback_query=tap)
    await bot.settled()
    assert await count(bot.database, "inbox") == await count(bot.database, "entries") == 0


async def test_what_is_forgotten_is_gone_from_the_files_while_the_bot_runs(telegram, bot, tmp_path):
    def is_on_disk():
        # In another process, as closing a file here would drop this process's SQLite locks on it.
        return subprocess.run(["grep", "-rqF", question(777), tmp_path]).returncode == 0

    ask(telegram, 1, 777)
    await bot.settled()
    assert is_on_disk()
    say(telegram, 1, "/forget confirm")
    await bot.settled()
    assert not is_on_disk()
