import io
import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

from fvbot import terminal
from fvbot.dispatcher import routing
from tests.running import FVBOT

QUESTION = "5000 at 6% for 10 years"


@pytest.fixture
def pipe(database, monkeypatch, capsys, tmp_path):
    """Runs one `fvbot chat` on piped input, and gives its output."""
    monkeypatch.chdir(tmp_path)

    async def pipe(*lines, as_json=True, encoding="utf-8", end="\n"):
        typed = io.BufferedReader(io.BytesIO(end.join(lines).encode(encoding)))
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(typed))
        await terminal.chat(database, as_json)
        output = capsys.readouterr().out
        return [json.loads(line) for line in output.splitlines()] if as_json else output

    return pipe


def figure(reply):
    return round(float(reply["value"]), 2)


async def test_json_is_one_line_for_each_message(pipe):
    replies = await pipe("what will 5000 be worth at 6%", "10", "", "/help", "/nonsense", "#77")
    assert [reply["status"] for reply in replies] == ["question", "answer", "info", "declined", "declined"]
    assert [reply["value"] is None for reply in replies] == [True, False, True, True, True]
    assert (replies[1]["kind"], figure(replies[1]), replies[1]["warnings"]) == ("future_value", 8954.24, [])


async def test_buttons_are_numbered_choices(pipe):
    output = await pipe("what will 5000 be worth at 6%", "#2", as_json=False)
    assert "[#2 10 years]" in output
    assert "8,954.24" in output


async def test_a_bare_number_is_the_value_asked_for_and_otherwise_a_choice(pipe):
    _, answer, _, picked = await pipe("what will 5000 be worth at 6%", "2", "/start", "1")
    assert (figure(answer), figure(picked)) == (5618, 8954.24)


async def test_a_bare_number_picks_among_words(pipe):
    *_, card = await pipe("/goal Trip 900 in 2 years", "/goal Car 9000 in 3 years", "/saved 50", "2")
    assert "Car: 50.00 of" in card["text"]


async def test_a_menu_is_walked_by_number(pipe):
    *_, answer = await pipe("/settings", "2", "3", QUESTION)
    assert figure(answer) == 9070.09


async def test_files_are_saved_under_free_names_and_their_paths_printed(pipe, tmp_path):
    _, first = await pipe(QUESTION, "/chart")
    output = await pipe("/chart", as_json=False)
    [first] = map(Path, first["files"])
    [second] = set(tmp_path.glob("*.png")) - {first}
    assert str(second) in output
    assert first.read_bytes().startswith(b"\x89PNG")


async def test_the_conversation_and_defaults_carry_over_to_the_next_run(pipe):
    await pipe("/set compounding quarterly", "what will 5000 be worth at 6%")
    assert [figure(reply) for reply in await pipe("10", "what about 8%")] == [9070.09, 11040.20]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
async def test_files_written_on_windows_are_read(pipe, encoding):
    replies = await pipe(QUESTION, f"€{QUESTION}", encoding=encoding, end="\r\n")
    assert [figure(reply) for reply in replies] == [8954.24, 8954.24]
    assert "€8,954.24" in replies[1]["text"]


async def test_an_error_gets_an_apology_and_the_chat_goes_on(pipe, monkeypatch, caplog):
    monkeypatch.setitem(routing._COMMANDS, "help", lambda *_: 1 / 0)
    apology, answer = await pipe("/help", QUESTION)
    assert (apology["status"], figure(answer)) == ("declined", 8954.24)
    assert "ZeroDivisionError" in caplog.text


def test_at_a_keyboard_it_greets_prompts_and_leaves_on_ctrl_d(database_url):
    keyboard, device = pty.openpty()
    os.write(keyboard, f"{QUESTION}\n\x04".encode())
    environment = os.environ | {"DATABASE_URL": database_url}
    output = subprocess.check_output([FVBOT, "chat"], stdin=device, env=environment, text=True, timeout=90)
    os.close(keyboard)
    os.close(device)
    assert output.index("/help") < output.index("> ") < output.index("8,954.24")
