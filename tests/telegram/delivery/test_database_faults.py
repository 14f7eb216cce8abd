import asyncio
import itertools
import os
import resource
import sqlite3
import subprocess
import sys
from contextlib import asynccontextmanager, closing

import asyncpg
import pytest

from fvbot.storage import sqlite
from tests.running import free_port, until
from tests.telegram.delivery.talk import answered, ask, count, is_drained, message, question


@pytest.fixture
async def bot(bot):
    """Gives up on a locked SQLite file at once, to keep these tests short."""
    if isinstance(bot.database.backend, sqlite.Sqlite):
        await bot.database.run(lambda connection: connection.exec_driver_sql("PRAGMA busy_timeout=50").all())
    return bot


@asynccontextmanager
async def outage(database):
    """SQLite is locked. PostgreSQL ends its connections and takes no more, as while it restarts."""
    if isinstance(database.backend, sqlite.Sqlite):
        with closing(sqlite3.connect(database.place, timeout=60, check_same_thread=False)) as other:
            await asyncio.to_thread(other.execute, "BEGIN EXCLUSIVE")
            yield
        return
    name = database.place.rpartition("/")[2]
    server = await asyncpg.connect(os.environ["TEST_POSTGRES_URL"])
    await server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    await server.execute(
        "SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity WHERE datname = $1", name
    )
    yield
    await server.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    await server.close()


async def health_is(http, port, status):
    async def matches():
        async with http.get(f"http://127.0.0.1:{port}/healthz") as response:
            return response.status == status

    await until(matches)


@pytest.mark.postgres
async def test_polling_acknowledges_nothing_during_an_outage_and_recovers(telegram, bot, http):
    await bot.restart(port=(port := free_port()))
    async with outage(bot.database):
        ask(telegram, 1)
        await health_is(http, port, 503)
        assert len(telegram.pending) == 1
    await bot.settled()
    assert answered(telegram) == [0]
    await health_is(http, port, 200)


@pytest.mark.postgres
async def test_the_webhook_asks_for_a_redelivery_during_an_outage(telegram, bot, http):
    await bot.restart(port=(port := free_port()), webhook_url=f"http://127.0.0.1:{port}")
    update = telegram.update(message=message(telegram, 1, question(0)))
    async with outage(bot.database):
        assert await telegram.post(http, update) == 503
    telegram.redeliver(update)
    await bot.settled()
    assert answered(telegram) == [0]


@pytest.mark.postgres
async def test_an_outage_between_a_reply_and_its_record_repeats_nothing(telegram, bot, caplog):
    release = telegram.stall("sendMessage")
    ask(telegram, 1, 0)
    ask(telegram, 1, 1)
    await until(lambda: telegram.requests[-1].method == "sendMessage")
    async with outage(bot.database):
        release.set()
        await until(lambda: answered(telegram) and "retrying" in caplog.text)
    await bot.settled()
    assert answered(telegram) == [0, 1]
    assert await count(bot.database, "entries") == 2


@pytest.mark.skipif(sys.platform != "linux", reason="limits the size of another process's files")
async def test_a_full_disk_is_survived(telegram, database, spawn, http):
    bot = await spawn(port=(port := free_port()))
    await bot.serving()
    before = resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, (4000, before[1]))
    for number in range(5):
        ask(telegram, 1, number)
    await health_is(http, port, 503)
    assert len(telegram.pending) == 5
    resource.prlimit(bot.process.pid, resource.RLIMIT_FSIZE, before)
    await until(lambda: is_drained(telegram, database))
    assert answered(telegram) == list(range(5))


@pytest.mark.postgres
@pytest.mark.parametrize("by_webhook", [False, True], ids=["polling", "webhook"])
async def test_a_server_that_crashes_mid_burst_loses_and_doubles_nothing(telegram, bot, backend, by_webhook):
    if backend == "sqlite" or not (restart := os.environ.get("TEST_POSTGRES_RESTART")):
        pytest.skip("restarts the server: run this under .ci/with-postgres")
    if by_webhook:
        await bot.restart(port=(port := free_port()), webhook_url=f"http://127.0.0.1:{port}")
    release = telegram.stall("sendMessage", chat_id=1)  # so that the burst cannot end before the crash
    for number, chat_id in itertools.product(range(20), range(1, 11)):
        ask(telegram, chat_id, number)
    await until(lambda: len(answered(telegram)) >= 10)
    await asyncio.to_thread(subprocess.run, restart, shell=True, check=True)
    release.set()
    await until(lambda: len(answered(telegram)) >= 200)
    await bot.settled()
    assert [answered(telegram, chat_id) for chat_id in range(1, 11)] == [list(range(20))] * 10
    assert await count(bot.database, "entries") == 200
