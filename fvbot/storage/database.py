"""The database, whichever it is: transactions, and the faults that waiting can cure."""

from collections.abc import AsyncIterator, Callable
from contextlib import aclosing, asynccontextmanager
from pathlib import Path
from typing import TypeVar

from sqlalchemy import URL, Connection, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError

from fvbot.errors import CannotRun
from fvbot.storage.migration import UnknownRevision, upgrade
from fvbot.storage.postgres import Postgres
from fvbot.storage.sqlite import Sqlite

T = TypeVar("T")


class Unavailable(CannotRun):
    """The database cannot be used just now, whatever the query."""


class Database:
    backend: Sqlite | Postgres
    place: str  # for messages: it holds no password

    def __init__(self, address: str) -> None:
        url = driver_url(address)
        if url.drivername == "sqlite":
            self.place = str(url.database)
            self.backend = Sqlite(Path(self.place).expanduser())
        else:
            self.place = str(url.set(drivername="postgresql", query={}))
            self.backend = Postgres(url)

    async def run(self, work: Callable[[Connection], T]) -> T:
        """Does `work` in one transaction, perhaps on another thread. It is on disk when this returns."""
        try:
            return await self.backend.run(work)
        except Exception as error:
            if self.backend.is_fault(error):
                raise self.unavailable(error) from error
            raise

    def unavailable(self, error: Exception) -> Unavailable:
        cause = error.orig if isinstance(error, DBAPIError) else error
        reason = str(cause).partition("\n")[0] or type(cause).__name__
        return Unavailable(f"cannot use the database at {self.place}: {reason}")

    async def aclose(self) -> None:
        await self.backend.aclose()


@asynccontextmanager
async def open_database(address: str) -> AsyncIterator[Database]:
    """The database, brought up to date."""
    async with aclosing(Database(address)) as database:
        try:
            await database.run(upgrade)
        except (OSError, DBAPIError, UnknownRevision) as error:
            raise database.unavailable(error) from error
        yield database


def driver_url(address: str) -> URL:
    """A URL as hosts write it, rewritten for the drivers."""
    expected = "expected sqlite:///FILE, postgres://… or postgresql://…"
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        raise ValueError(expected) from None
    if url.get_backend_name() in ("postgres", "postgresql"):
        query = {"ssl" if name == "sslmode" else name: value for name, value in url.query.items()}
        query.pop("channel_binding", None)  # some hosts add it, and asyncpg has no such option
        return url.set(drivername="postgresql+asyncpg", query=query)
    if url.get_backend_name() != "sqlite" or url.host:
        raise ValueError(expected)
    if url.database in (None, "", ":memory:"):
        raise ValueError("SQLite needs a file, as in sqlite:///fvbot.db")
    return url.set(drivername="sqlite")
