"""The connection to SQLite or PostgreSQL: transactions, and the faults that waiting can cure."""

import sqlite3
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import URL, Connection, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, AsyncEngine, create_async_engine

from fvbot.errors import CannotRun
from fvbot.storage.migration import UnknownRevision, upgrade

T = TypeVar("T")

_SQLITE_FAULTS = {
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
# SQLSTATE prefixes: connection, read-only standby, deadlock, resources, lock time-out, shutdown, I/O.
_POSTGRES_FAULTS = ("08", "25006", "40", "53", "55P03", "57", "58")


class Unavailable(CannotRun):
    """The database cannot be used just now, whatever the query."""


class Database:
    def __init__(self, url: str) -> None:
        self.url = driver_url(url)
        self.is_sqlite = self.url.get_backend_name() == "sqlite"
        # For messages: a URL prints without its password.
        self.place = self.url.database if self.is_sqlite else self.url.set(drivername="postgresql", query={})
        self._engine = _sqlite_engine(self.url) if self.is_sqlite else _postgres_engine(self.url)

    async def run(self, work: Callable[[Connection], T]) -> T:
        """Does `work` in one transaction, which is on disk when this returns."""
        async with self.connect() as connection, connection.begin():
            return await connection.run_sync(work)

    @asynccontextmanager
    async def connect(self) -> AsyncIterator[AsyncConnection]:
        try:
            connection = await self._engine.connect()
        except Exception as error:
            raise self.unavailable(error) from error
        try:
            try:
                yield connection
            finally:
                await connection.close()
        except Exception as error:
            if _is_fault(error):
                raise self.unavailable(error) from error
            raise

    def unavailable(self, error: BaseException) -> Unavailable:
        cause = error.orig if isinstance(error, DBAPIError) else error
        reason = str(cause).partition("\n")[0] or type(cause).__name__
        return Unavailable(f"cannot use the database at {self.place}: {reason}")

    async def close(self) -> None:
        await self._engine.dispose()


@asynccontextmanager
async def open_database(url: str) -> AsyncIterator[Database]:
    """The database, brought up to date."""
    database = Database(url)
    try:
        try:
            if database.is_sqlite:
                Path(str(database.url.database)).parent.mkdir(parents=True, exist_ok=True)
            await database.run(upgrade)
        except (OSError, DBAPIError, UnknownRevision) as error:
            raise database.unavailable(error) from error
        yield database
    finally:
        await database.close()


def driver_url(text: str) -> URL:
    """A URL as hosts write it, rewritten for the async drivers."""
    expected = "expected sqlite:///FILE, postgres://… or postgresql://…"
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise ValueError(expected) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        query = {"ssl" if name == "sslmode" else name: value for name, value in url.query.items()}
        return url.set(drivername="postgresql+asyncpg", query=query)
    if url.get_backend_name() != "sqlite" or url.host:
        raise ValueError(expected)
    if url.database in (None, "", ":memory:"):
        raise ValueError("SQLite needs a file, as in sqlite:///fvbot.db")
    return url.set(drivername="sqlite+aiosqlite", database=str(Path(str(url.database)).expanduser()))


def _sqlite_engine(url: URL) -> AsyncEngine:
    # Parameters hold what people wrote, which must not reach a log through an exception.
    engine = create_async_engine(url, hide_parameters=True, connect_args={"isolation_level": None})

    @event.listens_for(engine.sync_engine, "connect")
    def configure(connection: Any, _record: object) -> None:
        cursor = connection.cursor()
        for pragma in ("journal_mode=WAL", "synchronous=FULL", "foreign_keys=ON", "secure_delete=ON"):
            cursor.execute(f"PRAGMA {pragma}")
        cursor.close()

    @event.listens_for(engine.sync_engine, "begin")
    def begin(connection: Connection) -> None:
        # Taking the write lock first makes a second writer wait, where it would fail half-way.
        connection.exec_driver_sql("BEGIN IMMEDIATE")

    return engine


def _postgres_engine(url: URL) -> AsyncEngine:
    return create_async_engine(url, hide_parameters=True, connect_args={"timeout": 10, "command_timeout": 60})


def _is_fault(error: Exception) -> bool:
    if not isinstance(error, DBAPIError):
        return isinstance(error, ConnectionError | TimeoutError)
    if isinstance(error.orig, sqlite3.Error):
        return getattr(error.orig, "sqlite_errorcode", 0) & 0xFF in _SQLITE_FAULTS
    state = getattr(error.orig, "sqlstate", None) or ""
    return error.connection_invalidated or state.startswith(_POSTGRES_FAULTS)
