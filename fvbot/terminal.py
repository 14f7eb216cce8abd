"""The conversation in a terminal: one message a line, with buttons as numbered choices."""

import codecs
import contextlib
import io
import logging
import re
import signal
import sys
from collections.abc import Iterator
from datetime import UTC, datetime

from fvbot import console
from fvbot.dispatcher.events import Chat, Message, Person, Press
from fvbot.dispatcher.routing import dispatch
from fvbot.replies.reply import Line, Reply, Status
from fvbot.storage.database import Database, Unavailable

log = logging.getLogger(__name__)

# No Telegram user has the id 0, so the terminal can share a database with the bot.
_CHAT, _USER = Chat(0), Person(0, "You")
_GREETING = (
    "Ask about money over time, such as: what will 5000 be worth after 10 years at 6% monthly\n"
    "#2 picks a numbered choice, /help shows more, and Ctrl-D leaves."
)
_NUMBER = re.compile(r"(#?)\s*([0-9]{1,9})")


async def chat(database: Database, as_json: bool) -> None:
    interactive = sys.stdin.isatty() and not as_json
    if interactive:
        print(_GREETING)
    session = _Session(database)
    for line in _typed() if interactive else _piped():
        if text := line.strip():
            console.show(await session.send(text), as_json, choices=True)
            if not as_json:
                print(flush=True)


class _Session:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._entry_id = self._choices = 0
        self._wants_value = False

    async def send(self, text: str) -> Reply:
        now, choice = datetime.now(UTC), self._choice(text)
        if choice is not None and not 1 <= choice <= self._choices:
            offered = (
                f"Pick from #1 to #{self._choices}." if self._choices else "The last reply offered none."
            )
            return _declined(f"There is no choice #{choice}. {offered}")
        event = (
            Press(_CHAT, _USER, now, self._entry_id, choice - 1)
            if choice
            else Message(_CHAT, _USER, now, text)
        )
        try:
            outcome = await dispatch(self._database, event)
        except Unavailable:
            raise
        except Exception:
            log.exception("could not answer a message")
            return _declined("Sorry, something went wrong with that. Please try again.")
        assert outcome, "only an edit goes unanswered"
        reply, entry_id = outcome
        self._entry_id, self._choices = entry_id or 0, sum(map(len, reply.buttons))
        offers_numbers = any(re.search(r"\d", button.label) for row in reply.buttons for button in row)
        self._wants_value = reply.status is Status.QUESTION and offers_numbers
        return reply

    def _choice(self, text: str) -> int | None:
        """`#2` is always a choice. A bare `2` is one too, unless it could be the value that was asked for."""
        if not (found := _NUMBER.fullmatch(text)):
            return None
        number = int(found[2])
        return number if found[1] or (not self._wants_value and 1 <= number <= self._choices) else None


def _declined(text: str) -> Reply:
    return Reply(Status.DECLINED, (Line(text),))


def _typed() -> Iterator[str]:
    with contextlib.suppress(ImportError):
        import readline  # noqa: F401  (importing it gives `input` editing and recall)
    with contextlib.suppress(EOFError, KeyboardInterrupt):
        while True:
            with _interruptible():
                line = input("> ")
            yield line
    print()


def _piped() -> Iterator[str]:
    """Windows tools write a byte order mark, CRLF, and often UTF-16."""
    source = sys.stdin.buffer
    assert isinstance(source, io.BufferedReader)
    with _interruptible():
        head = source.peek(2)[:2]
    encoding = "utf-8-sig"
    if head in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        encoding = "utf-16"
    elif len(head) == 2 and 0 in head:
        encoding = "utf-16-be" if head[1] else "utf-16-le"
    lines = io.TextIOWrapper(source, encoding, errors="replace")
    while True:
        with _interruptible():
            line = lines.readline()
        if not line:
            return
        yield line


@contextlib.contextmanager
def _interruptible() -> Iterator[None]:
    """asyncio turns Ctrl-C into a cancellation, which a blocking read would never notice."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
