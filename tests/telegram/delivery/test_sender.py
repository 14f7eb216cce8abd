import itertools

import pytest

from fvbot.errors import CannotRun
from fvbot.telegram.delivery import api, polling, sender
from tests.running import until
from tests.telegram.delivery.talk import answered, ask, count


def attempts(telegram, chat_id):
    return [request.at for request in telegram.requests if request.params.get("chat_id") == chat_id]


def test_delays_double_up_to_half_a_minute():
    assert list(itertools.islice(sender.back_off(), 9)) == [0.25, 0.5, 1, 2, 4, 8, 16, 30, 30]


async def test_retry_after_is_obeyed_and_pauses_only_that_chat(telegram, bot):
    telegram.fail("sendMessage", 429, "Too Many Requests", chat_id=1, retry_after=1)
    ask(telegram, 1, 0)
    ask(telegram, 2, 1)
    await bot.settled()
    refused, accepted = attempts(telegram, 1)
    assert accepted - refused >= 1
    assert answered(telegram) == [1, 0]


async def test_an_outage_of_any_length_costs_no_reply(telegram, bot, quick_retries):
    for status in (500, 502, 503, 504):
        telegram.fail("sendMessage", status, times=2 * sender.MOST_STRIKES)
    telegram.disconnect("sendMessage", times=3)
    ask(telegram, 1, 0)
    ask(telegram, 1, 1)
    await bot.settled()
    assert answered(telegram) == [0, 1]


async def test_a_call_that_hangs_is_tried_again(telegram, bot, quick_retries, monkeypatch):
    monkeypatch.setattr(api, "READ_SECONDS", 0.2)
    telegram.stall("sendMessage")
    ask(telegram, 1)
    await bot.settled()
    assert set(answered(telegram)) == {0}


async def test_a_call_that_keeps_failing_while_others_succeed_is_set_aside(telegram, bot, quick_retries):
    telegram.fail("sendMessage", 500, chat_id=1, times=float("inf"))
    ask(telegram, 1)

    async def is_set_aside():
        ask(telegram, 2)
        await until(lambda: not telegram.pending)
        return await count(bot.database, "inbox WHERE lane IS NULL")

    await until(is_set_aside)
    telegram.faults.clear()
    ask(telegram, 1, 1)
    await bot.settled()
    assert answered(telegram, 1) == [1]


@pytest.mark.parametrize("status", [409, 500])
async def test_polling_outlasts_errors(telegram, bot, quick_retries, status):
    telegram.fail("getUpdates", status, times=3)
    telegram.disconnect("getUpdates", times=3)
    for number in range(2):
        ask(telegram, 1, number)
        await bot.settled()
    assert answered(telegram) == [0, 1]


async def test_no_offset_outlasts_a_quiet_spell(telegram, bot, monkeypatch):
    monkeypatch.setattr(polling, "POLL_SECONDS", 0)
    offsets, get_updates = [], telegram.getUpdates

    def spy(params, files):
        offsets.append(params.get("offset"))
        return get_updates(params, files)

    monkeypatch.setattr(telegram, "getUpdates", spy)
    update = ask(telegram, 1)
    await until(lambda: (update["update_id"] + 1, None) in itertools.pairwise(offsets))


@pytest.mark.parametrize("status", [400, 404, 500])
async def test_the_bot_starts_though_its_menus_are_refused(telegram, bot, quick_retries, status):
    for method in ("setMyCommands", "setMyDescription", "setMyShortDescription", "deleteWebhook"):
        telegram.fail(method, status, times=10)
    await bot.restart()
    ask(telegram, 1)
    await bot.settled()
    assert answered(telegram) == [0]


async def test_a_revoked_token_stops_the_bot_and_keeps_the_reply(telegram, bot):
    telegram.fail("sendMessage", 401, "Unauthorized")
    ask(telegram, 1)
    with pytest.raises(CannotRun, match="rejected TELEGRAM_BOT_TOKEN"):
        await bot.task
    await bot.start()
    await bot.settled()
    assert answered(telegram) == [0]
