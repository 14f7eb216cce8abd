import os
import uuid

import asyncpg
import pytest
from hypothesis import HealthCheck, settings
from sqlalchemy import make_url

from fvbot.storage.database import open_database
from tests.fake_telegram import FakeTelegram
from tests.running import BotProcess, LocalBot

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

POSTGRES_URL = os.environ.get("TEST_POSTGRES_URL")


def pytest_generate_tests(metafunc):
    if (
        POSTGRES_URL
        and metafunc.definition.get_closest_marker("postgres")
        and "backend" in metafunc.fixturenames
    ):
        metafunc.parametrize("backend", ["sqlite", "postgresql"])


@pytest.fixture(scope="session", autouse=True)
def no_real_settings():
    """Keeps a developer's own token and database away from the tests, and from what they start."""
    with pytest.MonkeyPatch.context() as patch:
        for name in ("TELEGRAM_BOT_TOKEN", "DATABASE_URL", "WEBHOOK_URL", "WEBHOOK_SECRET", "PORT"):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture
def backend():
    return "sqlite"


@pytest.fixture
async def database_url(backend, tmp_path):
    """An empty database."""
    if backend == "sqlite":
        yield f"sqlite:///{tmp_path / 'fvbot.db'}"
        return
    name = f"fvbot_{uuid.uuid4().hex}"
    await on_the_server(f"CREATE DATABASE {name}")
    yield make_url(POSTGRES_URL).set(database=name).render_as_string(hide_password=False)
    await on_the_server(f"DROP DATABASE {name} WITH (FORCE)")


async def on_the_server(statement):
    server = await asyncpg.connect(POSTGRES_URL)
    await server.execute(statement)
    await server.close()


@pytest.fixture
async def database(database_url):
    async with open_database(database_url) as database:
        yield database


@pytest.fixture
async def telegram():
    async with FakeTelegram() as telegram:
        yield telegram
    assert not telegram.refused, [(request.method, request.error) for request in telegram.refused]


@pytest.fixture
async def bot(telegram, database):
    """The real bot in this process, polling the fake server, with pacing off."""
    bot = LocalBot(telegram, database)
    await bot.start()
    yield bot
    await bot.stop()


@pytest.fixture
async def spawn(telegram, database_url, tmp_path):
    """Starts `fvbot run` in a process of its own."""
    started = []

    async def spawn(**settings):
        settings.setdefault("database_url", database_url)
        started.append(BotProcess(telegram, tmp_path / f"bot{len(started)}.log", **settings))
        await started[-1].start()
        return started[-1]

    yield spawn
    for bot in started:
        await bot.kill()
