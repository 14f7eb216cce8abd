import asyncio

import pytest

from fvbot.telegram.delivery import steps
from fvbot.telegram.delivery.worker import Worker
from fvbot.telegram.handler import perform
from tests.telegram.people import Group, Person


@pytest.fixture
def newcomer(bot, monkeypatch):
    """Makes people. Their charts are drawn in this process, which saves starting a worker for each test."""

    async def perform_here(_, job):
        [job] = steps.decode(steps.encode([job]))
        return await asyncio.to_thread(perform, job)

    monkeypatch.setattr(Worker, "perform", perform_here)
    return lambda user_id, name: Person(bot, {"id": user_id, "is_bot": False, "first_name": name})


# Every id is too large for 32 bits.
@pytest.fixture
def ann(newcomer):
    return newcomer(7_000_000_001, "Ann")


@pytest.fixture
def bob(newcomer):
    return newcomer(7_000_000_002, "Bob")


@pytest.fixture
def cy(newcomer):
    return newcomer(7_000_000_003, "Cy")


@pytest.fixture
def club():
    return Group(-1_009_000_000_001)
