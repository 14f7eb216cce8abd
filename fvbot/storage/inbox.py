"""Updates that Telegram has been told are safe, each kept until its last reply is sent."""

import time
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import sqlalchemy as sa
from sqlalchemy import Connection, bindparam, func

from fvbot.storage.tables import metadata

# Telegram stops redelivering after one day.
KEEP_SECONDS = 2 * 24 * 3600

inbox = sa.Table(
    "inbox",
    metadata,
    sa.Column("id", sa.BigInteger().with_variant(sa.Integer, "sqlite"), primary_key=True),
    sa.Column("lane", sa.Text),  # one lane's updates are handled in order; null once set aside
    sa.Column("user_id", sa.BigInteger),
    sa.Column("body", sa.Text, nullable=False),
    sa.Column("steps", sa.Text),  # what is left to send; null until handled
    sa.Column("attempts", sa.Integer, nullable=False, server_default="0"),
    sa.Column("received_at", sa.Double, nullable=False),
    sa.Index("ix_inbox_lane", "lane", "id"),
    sqlite_autoincrement=True,  # an id that came round again could pass for a row that is gone
)
# Update ids restart after an idle week or with a new token, so an id alone does not prove a repeat.
seen_updates = sa.Table(
    "seen_updates",
    metadata,
    sa.Column("update_id", sa.BigInteger, primary_key=True),
    sa.Column("checksum", sa.BigInteger, primary_key=True),
    sa.Column("received_at", sa.Double, nullable=False),
    sqlite_with_rowid=False,
)


class Arrival(NamedTuple):
    update_id: int
    lane: str | None
    user_id: int | None
    body: str
    steps: str | None = None


class Item(NamedTuple):
    id: int
    lane: str
    body: str
    steps: str | None
    attempts: int
    received_at: float
    lane_length: int


class Superseded(Exception):
    """The row was handled by another process, or erased. What was done with it must be rolled back."""


_LANES = inbox.c.lane.in_(bindparam("lanes", expanding=True))
_THIS = inbox.c.id == bindparam("item")
_UNHANDLED = inbox.c.steps.is_(None)
_FIRSTS = (
    sa.select(func.min(inbox.c.id).label("id"), func.count().label("lane_length"))
    .where(_LANES)
    .group_by(inbox.c.lane)
    .subquery()
)
_HEADS = (
    sa.select(*inbox.c["id", "lane", "body", "steps", "attempts", "received_at"], _FIRSTS.c.lane_length)
    .join_from(inbox, _FIRSTS, inbox.c.id == _FIRSTS.c.id)
    .order_by(inbox.c.id)
)
_LENGTHS = (
    sa.select(inbox.c.lane, func.count())
    .where(inbox.c.lane.is_not(None))
    .group_by(inbox.c.lane)
    .order_by(func.min(inbox.c.id))
)
_SHARES = sa.select(inbox.c.lane, inbox.c.user_id, func.count()).where(_LANES).group_by("lane", "user_id")
_NOTE = sa.text("INSERT INTO seen_updates VALUES (:update_id, :checksum, :now) ON CONFLICT DO NOTHING")
_ADD = inbox.insert()
_SAVE = inbox.update().where(_THIS)
_SAVE_FIRST = _SAVE.where(_UNHANDLED)
_REMOVE = inbox.delete().where(_THIS)
_REMOVE_FIRST = _REMOVE.where(_UNHANDLED)


def is_new(connection: Connection, arrival: Arrival) -> bool:
    """True once for each update, however often it is delivered."""
    key = {"update_id": arrival.update_id, "checksum": zlib.crc32(arrival.body.encode())}
    return connection.execute(_NOTE, key | {"now": time.time()}).rowcount == 1


def add(connection: Connection, arrivals: Sequence[Arrival]) -> None:
    now = time.time()
    rows = [
        {
            "lane": each.lane,
            "user_id": each.user_id,
            "body": each.body,
            "steps": each.steps,
            "received_at": now,
        }
        for each in arrivals
    ]
    if rows:
        connection.execute(_ADD, rows)


def shares(connection: Connection, lanes: Sequence[str]) -> Counter[tuple[str | None, int | None]]:
    """How many updates each person has waiting in each of these lanes."""
    rows = connection.execute(_SHARES, {"lanes": lanes})
    return Counter({(lane, user_id): count for lane, user_id, count in rows})


def lengths(connection: Connection) -> dict[str, int]:
    """Every lane with work in it, the longest-waiting first."""
    return {lane: count for lane, count in connection.execute(_LENGTHS)}  # noqa: C416 (a Result is no mapping)


def heads(connection: Connection, lanes: Sequence[str]) -> list[Item]:
    return [Item._make(row) for row in connection.execute(_HEADS, {"lanes": lanes})]


def note_attempt(connection: Connection, item_id: int) -> None:
    connection.execute(_SAVE.values(attempts=inbox.c.attempts + 1), {"item": item_id})


@contextmanager
def handling(connection: Connection, item_id: int) -> Iterator[None]:
    """Tells `forget_updates` which update is asking."""
    notes = connection.info
    notes["handling"] = item_id
    try:
        yield
    finally:
        del notes["handling"]


def mark_handled(connection: Connection, item_id: int, steps: str | None) -> None:
    """Succeeds once for each row, which is what keeps a history row or a goal entry from being doubled."""
    if steps is None:
        result = connection.execute(_REMOVE_FIRST, {"item": item_id})
    else:
        result = connection.execute(_SAVE_FIRST, {"item": item_id, "steps": steps})
    if not result.rowcount:
        raise Superseded


def advance(connection: Connection, item_id: int, steps: str | None) -> None:
    """Records what is left to send. With nothing left, the row goes."""
    if steps is None:
        result = connection.execute(_REMOVE, {"item": item_id})
    else:
        result = connection.execute(_SAVE, {"item": item_id, "steps": steps})
    if not result.rowcount:
        raise Superseded


def set_aside(connection: Connection, item_id: int) -> None:
    connection.execute(_SAVE, {"item": item_id, "lane": None, "steps": None})


def forget_updates(connection: Connection, user_id: int) -> None:
    """Erases what this person sent before the update now being handled. Later questions still get answers."""
    theirs = inbox.delete().where(inbox.c.user_id == user_id)
    if current := connection.info.get("handling"):
        theirs = theirs.where((inbox.c.id < current) | inbox.c.lane.is_(None))
    connection.execute(theirs)


def prune(connection: Connection, now: float) -> None:
    cutoff = now - KEEP_SECONDS
    connection.execute(seen_updates.delete().where(seen_updates.c.received_at < cutoff))
    connection.execute(inbox.delete().where(inbox.c.lane.is_(None), inbox.c.received_at < cutoff))
