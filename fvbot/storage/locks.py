"""Gives each lane to one process at a time, with PostgreSQL's advisory locks.

They belong to a connection, so the server frees those of a process that dies.
"""

import logging
from collections.abc import Set

from sqlalchemy import text
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import AsyncConnection

from fvbot.storage.database import Database
from fvbot.storage.postgres import Postgres

_EACH = "SELECT lane FROM unnest(CAST(:lanes AS text[])) AS lane WHERE {}(hashtextextended(lane, 0))"
_TAKE = text(_EACH.format("pg_try_advisory_lock"))
_FREE = text(_EACH.format("pg_advisory_unlock"))
# Without these, a host that vanishes would keep its locks for two hours.
_KEEPALIVES = ("tcp_keepalives_idle = 10", "tcp_keepalives_interval = 5", "tcp_keepalives_count = 3")

log = logging.getLogger(__name__)


class LaneLocks:
    def __init__(self, database: Database) -> None:
        self._backend = database.backend
        self._connection: AsyncConnection | None = None
        self._held: set[str] = set()
        self._is_failing = False

    async def hold(self, lanes: Set[str]) -> Set[str]:
        """Frees all other lanes, and gives those of `lanes` that this process now holds."""
        if not isinstance(self._backend, Postgres):
            return lanes
        try:
            connection = self._connection or await self._connect(self._backend)
            if spare := self._held - lanes:
                await connection.execute(_FREE, {"lanes": list(spare)})
                self._held -= spare
            if lanes:  # even with none to take, this shows that the connection and its locks still stand
                self._held.update(await connection.scalars(_TAKE, {"lanes": list(lanes - self._held)}))
            self._is_failing = False
        except (DBAPIError, OSError) as error:
            if not self._is_failing:
                log.warning("Cannot hold locks (%s); retrying", type(error).__name__)
            self._is_failing = True
            await self.close()
        return self._held

    async def close(self) -> None:
        if self._connection:
            await self._connection.invalidate()  # back in the pool, it would keep its locks
            await self._connection.close()
        self._connection, self._held = None, set()

    async def _connect(self, server: Postgres) -> AsyncConnection:
        self._connection = await server.connect()
        await self._connection.execution_options(isolation_level="AUTOCOMMIT")
        for setting in _KEEPALIVES:
            await self._connection.exec_driver_sql(f"SET {setting}")
        return self._connection
