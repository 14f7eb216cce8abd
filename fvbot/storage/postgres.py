"""PostgreSQL, through asyncpg."""

from collections.abc import Callable
from contextlib import aclosing
from typing import TypeVar

from sqlalchemy import URL, Connection
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection, create_async_engine

T = TypeVar("T")

# SQLSTATE prefixes: connection, read-only standby, deadlock, resources, lock time-out, shutdown, I/O.
_FAULTS = ("08", "25006", "40", "53", "55P03", "57", "58")
_DEADLOCK = "40P01"
_RERUNS = 5


class Postgres:
    def __init__(self, url: URL) -> None:
        seconds = {"timeout": 10, "command_timeout": 60}
        self._engine = create_async_engine(url, hide_parameters=True, connect_args=seconds)

    async def run(self, work: Callable[[Connection], T]) -> T:
        """Replicas that store the same updates in a different order can deadlock. The loser runs again."""
        for _ in range(_RERUNS):
            try:
                return await self._transact(work)
            except DBAPIError as error:
                if _state(error) != _DEADLOCK:
                    raise
        return await self._transact(work)

    async def _transact(self, work: Callable[[Connection], T]) -> T:
        async with aclosing(await self.connect()) as connection, connection.begin():
            return await connection.run_sync(work)

    async def connect(self) -> AsyncConnection:
        try:
            return await self._engine.connect()
        except Exception as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            raise ConnectionError(str(cause) or type(cause).__name__) from error

    async def aclose(self) -> None:
        await self._engine.dispose()

    @staticmethod
    def is_fault(error: Exception) -> bool:
        if not isinstance(error, DBAPIError):
            return isinstance(error, ConnectionError | TimeoutError)
        return error.connection_invalidated or _state(error).startswith(_FAULTS)


def _state(error: DBAPIError) -> str:
    return getattr(error.orig, "sqlstate", None) or ""
