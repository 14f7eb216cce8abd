import asyncio
import itertools
import signal
import sys

import pytest

from fvbot.telegram.delivery import service, turns
from tests.running import free_port, until
from tests.telegram.delivery.talk import answered, ask, count, is_drained, question, replies, rows, say

CHATS, EACH = range(1, 21), 10

# The real bot, but for one question that ends the process, as running out of memory would.
FRAGILE_BOT = f"""
import os
from fvbot.cli import main
from fvbot.telegram.handler import Handler
handle = Handler.handle
Handler.handle = lambda *args: os._exit(9) if {question(1)!r} in str(args[1]) else handle(*args)
main()
"""
# The real bot, but for a handler that never returns and a deadline that is soon.
HUNG_BOT = """
import threading
from fvbot import cli, signals
from fvbot.telegram.handler import Handler
signals.EXIT_SECONDS = 0.2
Handler.handle = lambda *_: (print("Hung", flush=True), threading.Event().wait())
cli.main()
"""


@pytest.mark.postgres
@pytest.mark.parametrize("by_webhook", [False, True], ids=["polling", "webhook"])
async def test_kill_9_loses_no_answer_and_doubles_no_row(telegram, database, spawn, by_webhook):
    port = free_port()
    settings = {"port": port, "webhook_url": f"http://127.0.0.1:{port}"} if by_webhook else {}
    for chat_id in CHATS:
        say(telegram, chat_id, "/goal Trip 5000 in 18 months at 3%")
    for number, chat_id in itertools.product(range(EACH), CHATS):
        ask(telegram, chat_id, number)
        say(telegram, chat_id, "/saved 10")
    total = len(telegram.pending)

    kills = (1, total // 3, 2 * total // 3)
    for replies_first in kills:
        bot = await spawn(**settings)
        await until(lambda least=replies_first: len(replies(telegram)) >= least)
        await bot.kill()
    assert len(replies(telegram)) < total
    await spawn(**settings)
    await until(lambda: is_drained(telegram, database))

    for chat_id in CHATS:
        assert [number for number, _ in itertools.groupby(answered(telegram, chat_id))] == list(range(EACH))
        assert len(replies(telegram, chat_id)) <= 1 + 2 * EACH + len(kills)  # one in flight at each kill
    assert await count(database, "entries WHERE listed") == len(CHATS) * EACH
    assert await rows(database, "SELECT count(*) FROM deposits GROUP BY goal_id") == [(EACH,)] * len(CHATS)


async def test_a_chart_in_hand_at_a_kill_is_still_sent(telegram, database, spawn):
    telegram.stall("sendPhoto")
    ask(telegram, 1)
    say(telegram, 1, "/chart")
    bot = await spawn()
    await until(lambda: any(request.method == "sendPhoto" for request in telegram.requests))
    await bot.kill()
    await spawn()
    await until(lambda: is_drained(telegram, database))
    assert (answered(telegram), len(telegram.sent("sendPhoto"))) == ([0], 1)


async def test_an_update_that_kills_the_process_is_set_aside_in_the_end(telegram, database, spawn):
    for chat_id, number in [(1, 0), (2, 1), (3, 2), (2, 3)]:
        ask(telegram, chat_id, number)
    for _ in range(1 + turns.MOST_ATTEMPTS):
        bot = await spawn(command=(sys.executable, "-c", FRAGILE_BOT, "run"))
        assert await bot.process.wait() == 9
    await spawn(command=(sys.executable, "-c", FRAGILE_BOT, "run"))
    await until(lambda: is_drained(telegram, database))
    assert set(answered(telegram)) == {0, 2, 3}
    assert await rows(database, "SELECT lane, user_id FROM inbox") == [(None, 2)]


async def test_repeated_sigterm_drains_and_exits_cleanly(telegram, database, spawn):
    release = telegram.stall("sendMessage")
    for number in range(10):
        ask(telegram, 1, number)
    bot = await spawn()
    await until(lambda: not telegram.pending)
    bot.process.terminate()
    await until(lambda: "Stopping" in bot.log)
    for number in (signal.SIGTERM, signal.SIGINT, signal.SIGTERM):
        bot.process.send_signal(number)
    release.set()
    assert await bot.process.wait() == 0
    assert answered(telegram) == list(range(10))
    assert await count(database, "inbox") == 0
    assert "WARNING" not in bot.log and "ERROR" not in bot.log


async def test_sigterm_ends_even_a_hung_process_and_its_update_is_kept(telegram, bot, spawn):
    await bot.stop()
    ask(telegram, 1)
    hung = await spawn(command=(sys.executable, "-c", HUNG_BOT, "run"))
    await until(lambda: "Hung" in hung.log and not telegram.pending)
    hung.process.terminate()
    await until(lambda: hung.process.returncode == 1)
    await bot.start()
    await bot.settled()
    assert answered(telegram) == [0]


async def test_a_drain_out_of_time_ends_the_call_in_flight_and_keeps_the_rest(
    telegram, bot, monkeypatch, caplog
):
    monkeypatch.setattr(service, "DRAIN_SECONDS", 0)
    monkeypatch.setattr(service, "IN_FLIGHT_SECONDS", 60)
    release = telegram.stall("sendMessage")
    for number in range(3):
        ask(telegram, 1, number)
    await until(lambda: telegram.requests[-1].method == "sendMessage")
    stopping = asyncio.create_task(bot.stop())
    await until(lambda: "Out of time" in caplog.text)
    release.set()
    await stopping
    assert answered(telegram) == [0]
    await bot.start()
    await bot.settled()
    assert answered(telegram) == [0, 1, 2]


async def test_a_call_that_never_ends_does_not_hold_up_the_stop(telegram, bot, monkeypatch):
    monkeypatch.setattr(service, "DRAIN_SECONDS", 0)
    monkeypatch.setattr(service, "IN_FLIGHT_SECONDS", 0.05)
    telegram.stall("sendMessage")
    ask(telegram, 1)
    await until(lambda: telegram.requests[-1].method == "sendMessage")
    await bot.restart()
    await bot.settled()
    assert answered(telegram) == [0]
    assert await count(bot.database, "entries") == 1
