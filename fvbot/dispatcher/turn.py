"""What every command is given, and the small replies that they share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from sqlalchemy import Connection

from fvbot.defaults import Defaults, NumberFormat
from fvbot.dispatcher.events import Chat, Person
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.style import Style
from fvbot.storage.entries import Context


class Refused(Exception):
    """A command cannot be carried out. Raised before anything is changed; str() is for the user."""


@dataclass(frozen=True)
class Turn:
    connection: Connection
    chat: Chat
    sender: Person
    now: datetime
    context: Context

    @property
    def today(self) -> date:
        return self.now.date()

    @property
    def defaults(self) -> Defaults:
        saved = self.context.own.over(self.context.chats) if self.chat.is_group else self.context.own
        return with_language(saved, self.sender)

    @property
    def style(self) -> Style:
        return Style(format=self.defaults.format or NumberFormat.POINT)

    @property
    def runs_the_chat(self) -> bool:
        return self.sender.is_admin or not self.chat.is_group

    def command(self, name: str) -> str:
        """In a group, only a command that names the bot is sure to reach it."""
        return f"/{name}{self.chat.bot if self.chat.is_group and self.chat.bot else ''}"

    def as_typed(self, line: Line) -> Line:
        """An example as it must be typed in this chat. Other lines are unchanged."""
        if line.role is not Role.EXAMPLE or not self.chat.is_group:
            return line
        name, _, rest = (line.text[1:] if line.text.startswith("/") else f"fv {line.text}").partition(" ")
        return Line(f"{self.command(name)} {rest}".strip(), line.role)


def with_language(saved: Defaults, person: Person) -> Defaults:
    return saved if saved.format or not person.format else saved.over(Defaults(format=person.format))


def info(*lines: Line, buttons: Sequence[Sequence[Button]] = ()) -> Reply:
    return Reply(Status.INFO, lines, tuple(tuple(row) for row in buttons if row))


def in_rows(buttons: Sequence[Button], width: int) -> tuple[tuple[Button, ...], ...]:
    return tuple(tuple(buttons[start : start + width]) for start in range(0, len(buttons), width))


def first_word(text: str) -> tuple[str, str]:
    """The first word in lower case, and the rest."""
    word, *rest = text.split(maxsplit=1) or [""]
    return word.lower(), "".join(rest).strip()


def row_id(text: str) -> int | None:
    """A number that fits a database key."""
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else None


def shortened(text: str, width: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 1].rstrip() + "…"
