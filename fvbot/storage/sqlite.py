"""SQLite: one connection, on aiosqlite's thread, which does a whole transaction at each visit.

SQLAlchemy's own aiosqlite dialect visits that thread several times a statement, and the visits cost far more
than the statement does.
"""

import asyncio
import sqlite3
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import aiosqlite
from sqlalchemy import Connection, StaticPool, create_engine
from sqlalchemy.exc import DBAPIError

T = TypeVar("T")

LOCK_SECONDS = 5.0

_SCRUB = "scrub"
_PRAGMAS = ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON")
_FAULTS = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_LOCKED,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_READONLY,
    sqlite3.SQLITE_PROTOCOL,
    sqlite3.SQLITE_CORRUPT,
    sqlite3.SQLITE_NOTADB,
}


class _Link(aiosqlite.Connection):
    def __init__(self, opened: sqlite3.Connection) -> None:
        super().__init__(lambda: opened, iter_chunk_size=64)
        self._opened = opened
        self._engine = create_engine(
            "sqlite://", creator=lambda: opened, poolclass=StaticPool, hide_parameters=True
        )

    async def transact(self, work: Callable[[Connection], T]) -> T:
        def transaction() -> T:
            with self._engine.begin() as connection:
                # Taking the write lock first makes a second writer wait, where it would fail half-way.
                self._opened.execute("BEGIN IMMEDIATE")
                result = work(connection)
                must_scrub = connection.info.pop(_SCRUB, False)
            if must_scrub:
                with suppress(sqlite3.Error):  # the work is committed, and must be reported so
                    self._opened.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            return result

        result: T = await self._execute(transaction)  # type: ignore[no-untyped-call]
        return result


class Sqlite:
    def __init__(self, file: Path) -> None:
        self._file = file
        self._link: _Link | None = None
        self._opening = asyncio.Lock()

    async def run(self, work: Callable[[Connection], T]) -> T:
        async with self._opening:
            if not self._link:
                # Opened first, as aiosqlite's thread outlives a connection that fails to open.
                link = _Link(await asyncio.to_thread(_open, self._file))
                await link
                self._link = link
        return await self._link.transact(work)

    async def aclose(self) -> None:
        if self._link:
            await self._link.close()

    @staticmethod
    def is_fault(error: Exception) -> bool:
        return _code(error.orig if isinstance(error, DBAPIError) else error) in _FAULTS


def scrub_after_commit(connection: Connection) -> None:
    """Empties the write-ahead log, which would keep copies of deleted rows. PostgreSQL ignores this."""
    connection.info[_SCRUB] = True


def _open(file: Path) -> sqlite3.Connection:
    if not file.exists():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch(mode=0o600)
    deadline = time.monotonic() + LOCK_SECONDS
    while True:
        connection = sqlite3.connect(
            file, timeout=LOCK_SECONDS, isolation_level=None, check_same_thread=False
        )
        try:
            for pragma in _PRAGMAS:
                connection.execute(f"PRAGMA {pragma}")
        except sqlite3.Error as error:
            connection.close()
            # Of two processes that switch a new file to WAL together, one is refused without waiting.
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
        else:
            return connection


def _code(error: BaseException | None) -> int:
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF
