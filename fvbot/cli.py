"""The `fvbot` command. Wiring only; each command imports what it needs, so that `ask` starts fast."""

import argparse
import asyncio
import gc
import logging
import os
import sys

from fvbot.errors import CannotRun
from fvbot.logs import redact, start_logging

log = logging.getLogger(__name__)


def main() -> None:
    arguments = _parse()
    token = os.environ.get("TELEGRAM_BOT_TOKEN", "").strip()
    start_logging(token)
    try:
        match arguments.command:
            case "ask":
                _ask(" ".join(arguments.text), arguments.json)
            case "chat":
                asyncio.run(_chat(arguments.json))
            case "migrate":
                asyncio.run(_migrate())
            case "run":
                asyncio.run(_run())
        sys.stdout.flush()
    except CannotRun as reason:
        sys.exit(redact(f"fvbot: {reason}", token))
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        os._exit(141)  # as in `fvbot chat | head`; an ordinary exit would try the pipe again
    except Exception:
        log.exception("Stopped by an unexpected error")
        sys.exit(1)


def _parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="fvbot", description="Answers plain-English questions about money over time."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("run", help="serve Telegram: long polling, or a webhook when WEBHOOK_URL is set")
    chat = commands.add_parser("chat", help="the same conversation in the terminal")
    ask = commands.add_parser("ask", help="one answer, with no token and no database")
    commands.add_parser("migrate", help="bring the database up to date")
    for command in (chat, ask):
        command.add_argument("--json", action="store_true", help="print one line of JSON for each message")
    ask.add_argument("text", metavar="TEXT", nargs="+", help='such as "5000 at 6%% for 10 years"')
    return parser.parse_args()


def _ask(text: str, as_json: bool) -> None:
    from fvbot import ask
    from fvbot.console import show

    show(ask(text), as_json)


async def _chat(as_json: bool) -> None:
    from fvbot.settings import read_settings
    from fvbot.storage.database import open_database
    from fvbot.terminal import chat

    async with open_database(read_settings(for_telegram=False).database_url) as database:
        await chat(database, as_json)


async def _migrate() -> None:
    from fvbot.settings import read_settings
    from fvbot.storage.database import open_database

    async with open_database(read_settings(for_telegram=False).database_url) as database:
        print(f"The database at {database.place} is up to date.")


async def _run() -> None:
    from fvbot import ask
    from fvbot.settings import read_settings
    from fvbot.signals import stop_on_signals
    from fvbot.storage.database import open_database
    from fvbot.telegram.delivery.service import connect

    settings = read_settings(for_telegram=True)
    async with open_database(settings.database_url) as database, connect(settings, database) as service:
        ask("1000 at 5% for 10 years")  # builds the grammar, so that nobody has to wait for that
        # What is loaded by now stays, and a burst's short-lived objects need not be searched for cycles.
        gc.freeze()
        gc.set_threshold(20_000)
        await service.run(stop_on_signals())
