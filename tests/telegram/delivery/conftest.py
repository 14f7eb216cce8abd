import aiohttp
import pytest

from fvbot.telegram.delivery import sender


@pytest.fixture
async def http():
    async with aiohttp.ClientSession() as session:
        yield session


@pytest.fixture
def quick_retries(monkeypatch):
    monkeypatch.setattr(sender, "FIRST_DELAY", 0.001)
    monkeypatch.setattr(sender, "LONGEST_DELAY", 0.01)
