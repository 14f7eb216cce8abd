import sys

import pytest

from fvbot import cli
from fvbot.telegram.delivery import sender
from tests.fake_telegram import TOKEN
from tests.running import free_port, until


@pytest.fixture
def failure(monkeypatch, tmp_path):
    """The line that a command exits with."""

    def run(command, **variables):
        nobody = f"127.0.0.1:{free_port()}"
        usual = {"TELEGRAM_BOT_TOKEN": TOKEN, "TELEGRAM_API_URL": f"http://{nobody}"}
        for name, value in (usual | {"DATABASE_URL": f"sqlite:///{tmp_path}/x.db"} | variables).items():
            monkeypatch.setenv(name, value.format(nobody=nobody, folder=tmp_path))
        monkeypatch.setattr(sys, "argv", ["fvbot", command])
        monkeypatch.setattr(cli, "start_logging", lambda _: None)
        monkeypatch.setattr(sender, "FIRST_DELAY", 0)
        with pytest.raises(SystemExit) as raised:
            cli.main()
        assert "\n" not in raised.value.code
        assert "hunter2" not in raised.value.code
        return raised.value.code

    return run


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("TELEGRAM_BOT_TOKEN", "token 123:hunter2"),
        ("TELEGRAM_API_URL", "127.0.0.1"),
        ("TELEGRAM_API_URL", "http://127.0.0.1:hunter2"),
        ("DATABASE_URL", "mysql://me:hunter2@{nobody}/x"),
        ("DATABASE_URL", "postgres://me:hunter2"),
        ("WEBHOOK_URL", "{nobody}"),
        ("WEBHOOK_URL", "https://{nobody}"),
        ("WEBHOOK_SECRET", "hunter2!"),
        ("PORT", "eighty"),
        ("PORT", "70000"),
        ("FVBOT_SENDS_PER_SECOND", "-1"),
        ("FVBOT_SENDS_PER_SECOND", "nan"),
    ],
)
def test_a_bad_setting_is_named(failure, name, value):
    assert failure("run", **{name: value}).startswith(f"fvbot: {name}")


def test_a_missing_token_says_how_to_get_one(failure):
    assert "@BotFather" in failure("run", TELEGRAM_BOT_TOKEN="")


def test_an_unreachable_bot_api_is_named(failure):
    assert "cannot reach the Bot API" in failure("run")


@pytest.mark.parametrize("command", ["run", "chat", "migrate"])
@pytest.mark.parametrize("url", ["postgres://me:hunter2@{nobody}/x", "sqlite:///{folder}"])
def test_an_unreachable_database_is_named(failure, command, url):
    assert failure(command, DATABASE_URL=url).startswith("fvbot: cannot use the database at ")


async def test_a_rejected_token_gives_one_line_without_it(spawn):
    bot = await spawn(telegram_bot_token="42:some-other-token")
    assert await bot.process.wait() == 1
    [line] = bot.log.splitlines()
    assert "rejected TELEGRAM_BOT_TOKEN" in line
    assert "some-other-token" not in line


async def test_the_token_stays_out_of_the_log_when_a_proxy_echoes_it(telegram, spawn):
    telegram.fail("getUpdates", 502, f"cannot forward /bot{TOKEN}/getUpdates")
    bot = await spawn()
    await until(lambda: "cannot forward" in bot.log)
    assert "/bot123456:[token]/getUpdates" in bot.log
