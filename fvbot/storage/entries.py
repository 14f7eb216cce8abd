"""The record of each reply: conversation state, history and buttons all come from it."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import ColumnElement, Connection, Select, bindparam, delete, insert, or_, select, update

from fvbot.defaults import Defaults
from fvbot.replies.reply import Reply
from fvbot.storage import preferences
from fvbot.storage.tables import entries
from fvbot.topic import Topic

_REPLY = TypeAdapter(Reply)
_c = entries.c


@dataclass(frozen=True)
class Entry:
    """A row of `entries`."""

    user_id: int
    chat_id: int
    thread_id: int
    created_at: datetime
    asked: str
    topic: str | None
    basis_id: int | None
    reply: str
    listed: bool
    has_file: bool
    question_id: int | None
    answer_id: int | None


@dataclass(frozen=True)
class Stored(Entry):
    id: int

    @cached_property
    def shown(self) -> Reply:
        return _REPLY.validate_json(self.reply)

    @property
    def topic_id(self) -> int | None:
        """The entry that holds what this one is about. A menu has none."""
        return self.id if self.topic else self.basis_id


@dataclass(frozen=True)
class Basis:
    """What a follow-up follows."""

    id: int | None  # None for an answer that is not kept
    topic: Topic


@dataclass(frozen=True)
class Context:
    own: Defaults
    chats: Defaults  # the same as `own` in a private chat
    last: Basis | None


def encode(reply: Reply) -> str:
    return _REPLY.dump_json(reply, exclude_defaults=True).decode()


def encode_buttons(reply: Reply) -> str:
    """For a reply outside the history, whose words need not be kept."""
    return encode(Reply(reply.status, (), reply.buttons))


# Every question runs these three, so they are built once.
_MINE = (_c.user_id == bindparam("user")) & (_c.chat_id == bindparam("chat"))
_LAST = (
    select(_c.id)
    .where(_MINE, _c.thread_id == bindparam("thread"), _c.topic.is_not(None))
    .order_by(_c.id.desc())
    .limit(1)
)
_CONTEXT = select(
    preferences.saved_by("user"),
    preferences.saved_by("chat"),
    _LAST.scalar_subquery(),
    _LAST.with_only_columns(_c.topic).scalar_subquery(),
)
_ADD = insert(entries)
_LINK = update(entries).where(_c.id == bindparam("entry"), _c.chat_id == bindparam("chat"))


def context(connection: Connection, user_id: int, chat_id: int, thread_id: int) -> Context:
    found = connection.execute(_CONTEXT, {"user": user_id, "chat": chat_id, "thread": thread_id})
    own, chats, last_id, topic = found.one()
    last = Basis(last_id, Topic.from_json(topic)) if topic else None
    return Context(preferences.decode(own), preferences.decode(chats), last)


def add(connection: Connection, entry: Entry) -> int:
    key = connection.execute(_ADD, vars(entry)).inserted_primary_key
    assert key
    return int(key[0])


def link(connection: Connection, entry_id: int, chat_id: int, answer_id: int, has_file: bool) -> None:
    """Records which message an entry became."""
    connection.execute(
        _LINK, {"entry": entry_id, "chat": chat_id, "answer_id": answer_id, "has_file": has_file}
    )


def keep_buttons(connection: Connection, entry_id: int, encoded: str) -> None:
    connection.execute(update(entries).where(_c.id == entry_id).values(reply=encoded))


def get(connection: Connection, chat_id: int, entry_id: int) -> Stored | None:
    return _newest(connection, _c.id == entry_id, _c.chat_id == chat_id)


def by_question(connection: Connection, chat_id: int, message_id: int) -> Stored | None:
    return _newest(connection, _c.chat_id == chat_id, _c.question_id == message_id)


def by_answer(connection: Connection, chat_id: int, message_id: int) -> Stored | None:
    return _newest(connection, _c.chat_id == chat_id, _c.answer_id == message_id)


def basis(connection: Connection, entry_id: int | None) -> Basis | None:
    if entry_id is None:
        return None
    topic = connection.scalar(select(_c.topic).where(_c.id == entry_id))
    return Basis(entry_id, Topic.from_json(topic)) if topic else None


_HISTORY = select(entries).where(_MINE, _c.listed).limit(bindparam("count"))
_OLDER = _HISTORY.where(_c.id <= bindparam("edge")).order_by(_c.id.desc())
_NEWER = _HISTORY.where(_c.id > bindparam("edge")).order_by(_c.id)
NEWEST = 2**63 - 1


def history(connection: Connection, user_id: int, chat_id: int, count: int, up_to: int) -> list[Stored]:
    """Newest first."""
    return _all(connection, _OLDER, user=user_id, chat=chat_id, count=count, edge=up_to)


def history_after(connection: Connection, user_id: int, chat_id: int, count: int, after: int) -> list[Stored]:
    """Oldest first."""
    return _all(connection, _NEWER, user=user_id, chat=chat_id, count=count, edge=after)


def all_by(connection: Connection, user_id: int) -> list[Stored]:
    """Every entry that holds something this person wrote."""
    return _all(connection, select(entries).where(_c.user_id == user_id, _c.asked != "").order_by(_c.id))


def unlist(connection: Connection, entry: Stored) -> None:
    """Takes every version of an entry's message out of the history."""
    connection.execute(update(entries).where(_versions(entry)).values(listed=False))


def discard(connection: Connection, entry_id: int) -> None:
    connection.execute(delete(entries).where(_c.id == entry_id))


def erase(connection: Connection, entry: Stored) -> None:
    """Deletes an answer with its drafts, the questions that led to it, and the views and copies of it."""
    hidden = select(entries).where(_c.user_id == entry.user_id, _c.chat_id == entry.chat_id, ~_c.listed)
    doomed = [entry]
    while doomed:
        gone = doomed.pop()
        discard(connection, gone.id)
        related = or_(_versions(gone), _c.id == gone.basis_id, _c.basis_id == gone.id)
        doomed += _all(connection, hidden.where(related))


def _versions(entry: Stored) -> ColumnElement[bool]:
    if entry.answer_id is None:
        return _c.id == entry.id
    return (_c.chat_id == entry.chat_id) & (_c.answer_id == entry.answer_id)


def _newest(connection: Connection, *conditions: ColumnElement[bool]) -> Stored | None:
    found = _all(connection, select(entries).where(*conditions))
    return max(found, key=lambda entry: entry.id, default=None)


def _all(connection: Connection, query: "Select[Any]", **values: int) -> list[Stored]:
    return [Stored(**row) for row in connection.execute(query, values).mappings()]
