import asyncio
import itertools

import pytest
from sqlalchemy import text as sql

from fvbot.storage.database import open_database
from tests.running import free_port, until
from tests.telegram.delivery.talk import answered, count, is_drained, message, question, replies

pytestmark = pytest.mark.postgres


@pytest.fixture(autouse=True)
def only_postgresql(backend):
    if backend == "sqlite":
        pytest.skip("replicas need PostgreSQL: run this under .ci/with-postgres")


@pytest.fixture
async def replicas(telegram, spawn, http, database_url):
    """Three processes, started at the same moment on an empty database."""
    ports = [free_port() for _ in range(3)]
    bots = [await spawn(port=port, webhook_url=f"http://127.0.0.1:{ports[0]}") for port in ports]
    for bot in bots:
        await bot.serving()

    async def deliver(replica, update):
        assert await telegram.post(http, update, f"http://127.0.0.1:{ports[replica % 3]}") == 200

    async with open_database(database_url) as database:
        yield bots, deliver, database


def update(telegram, chat_id, text):
    return telegram.update(message=message(telegram, chat_id, text))


async def test_replicas_share_state_and_keep_each_chats_order(telegram, replicas):
    _, deliver, database = replicas

    async def converse(chat_id):
        await deliver(chat_id, update(telegram, chat_id, "/set currency EUR"))
        for number in range(20):
            asked = update(telegram, chat_id, question(number))
            # Two replicas get each update at once, as after a time-out at the router.
            await asyncio.gather(deliver(number, asked), deliver(number + 1, asked))

    await asyncio.gather(*map(converse, range(1, 9)))
    await until(lambda: is_drained(telegram, database))
    for chat_id in range(1, 9):
        assert answered(telegram, chat_id) == list(range(20))
        assert all("€" in reply for reply in replies(telegram, chat_id)[1:])
    assert await count(database, "entries WHERE listed") == 160


async def test_a_replica_takes_over_what_a_killed_one_left(telegram, replicas):
    bots, deliver, database = replicas
    telegram.stall("sendMessage", chat_id=1)
    await deliver(0, update(telegram, 1, question(0)))
    await until(lambda: telegram.requests[-1].method == "sendMessage")
    for number in range(1, 5):
        await deliver(0, update(telegram, 1, question(number)))
    await bots[0].kill()
    await until(lambda: is_drained(telegram, database))
    assert [number for number, _ in itertools.groupby(answered(telegram))] == list(range(5))
    assert await count(database, "entries") == 5


async def test_the_loser_of_a_deadlock_runs_again(database_url):
    def lock_both(first, second):
        def work(connection):
            runs.append(first)
            connection.execute(sql(f"SELECT pg_advisory_xact_lock({first}), pg_sleep(0.5)"))
            connection.execute(sql(f"SELECT pg_advisory_xact_lock({second})"))
            return first

        return work

    runs = []
    async with open_database(database_url) as database:
        assert await asyncio.gather(database.run(lock_both(1, 2)), database.run(lock_both(2, 1))) == [1, 2]
    assert len(runs) == 3
