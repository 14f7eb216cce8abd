"""Each command, from the outside. `.ci/check-installation` also runs these on installed copies."""

import json
import os
import subprocess
from pathlib import Path

from tests.running import FVBOT, free_port, until
from tests.telegram.delivery.talk import replies, say

QUESTION = "what will 5000 be worth after 10 years at 6% monthly"


def fvbot(home, *arguments, typed=""):
    environment = os.environ | {"HOME": str(home), "XDG_DATA_HOME": str(home / "data")}
    command = [FVBOT, *arguments]
    return subprocess.check_output(command, input=typed, text=True, cwd=home, env=environment)


def test_ask_needs_no_token_and_no_database(tmp_path):
    answer = json.loads(fvbot(tmp_path, "ask", "--json", QUESTION))
    assert (answer["status"], answer["value"][:12]) == ("answer", "9096.9836701")
    assert not list(tmp_path.rglob("*.db"))


def test_chat_keeps_its_history_in_the_users_data_folder(tmp_path):
    assert "9,096.98" in fvbot(tmp_path, "chat", typed=f"{QUESTION}\n")
    [database] = tmp_path.rglob("fvbot.db")
    assert fvbot(tmp_path, "migrate") == f"The database at {database} is up to date.\n"
    assert "9,096.98" in fvbot(tmp_path, "chat", typed="/history\n")


async def test_run_answers_and_draws(telegram, spawn):
    say(telegram, 1, QUESTION)
    say(telegram, 1, "/chart")
    bot = await spawn()
    await bot.serving()
    await until(lambda: telegram.sent("sendPhoto") or "ERROR" in bot.log)
    bot.process.terminate()
    assert await bot.process.wait() == 0
    assert "ERROR" not in bot.log
    assert "9,096.98" in replies(telegram)[0]


async def test_the_procfile_migrates_and_then_serves_the_webhook(telegram, spawn):
    lines = (Path(__file__).parents[1] / "Procfile").read_text().splitlines()
    commands = {name: command.split() for name, command in (line.split(": ") for line in lines)}
    path, port = Path(FVBOT).parent, free_port()
    release = await spawn(command=commands["release"], path=path)
    assert await release.process.wait() == 0
    assert "up to date" in release.log
    await spawn(command=commands["web"], path=path, port=port, webhook_url=f"http://127.0.0.1:{port}")
    say(telegram, 1, QUESTION)
    await until(lambda: replies(telegram))
    assert telegram.webhook and "9,096.98" in replies(telegram)[0]
