"""A strict stand-in for the Bot API, on loopback. It refuses what Telegram refuses."""

from tests.fake_telegram.server import TOKEN, FakeTelegram

__all__ = ["TOKEN", "FakeTelegram"]
