"""Group commit: work that many tasks ask for at once shares one transaction and one wait for the disk."""

import asyncio
import logging
import math
import time
from collections import deque
from collections.abc import Callable
from itertools import islice, takewhile
from typing import Any, NamedTuple, TypeVar

from sqlalchemy import Connection

from fvbot.storage.database import Database, Unavailable

T = TypeVar("T")
_Prelude = Callable[[Connection], None] | None

MOST_AT_ONCE = 32
RETRY_SECONDS = 0.5

log = logging.getLogger(__name__)


class _Order(NamedTuple):
    work: Callable[[Connection], Any]
    outcome: asyncio.Future[Any]
    prelude: _Prelude


class Batches:
    """Work may run more than once, as a neighbour's failure rolls it back. Only one run is committed."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._orders: deque[_Order] = deque()
        self._ordered = asyncio.Event()
        self._committed_at = time.monotonic()
        self._failed_at = self._logged_at = -math.inf

    @property
    def is_healthy(self) -> bool:
        # On a full disk reads still succeed, so one success does not show that the fault is over.
        recovered = self._committed_at > self._failed_at + 2 * RETRY_SECONDS
        return recovered and time.monotonic() - self._committed_at < 15

    async def attempt(
        self, work: Callable[[Connection], T], *, prelude: _Prelude = None, urgent: bool = False
    ) -> T:
        """Urgent work jumps the queue. Work with a prelude runs alone, as soon as that is committed."""
        outcome: asyncio.Future[T] = asyncio.get_running_loop().create_future()
        self._orders.insert(0 if urgent else len(self._orders), _Order(work, outcome, prelude))
        self._ordered.set()
        return await outcome

    async def run(
        self, work: Callable[[Connection], T], *, prelude: _Prelude = None, urgent: bool = False
    ) -> T:
        """Waits for as long as the database is unavailable."""
        while True:
            try:
                return await self.attempt(work, prelude=prelude, urgent=urgent)
            except Unavailable:
                await asyncio.sleep(RETRY_SECONDS)

    async def serve(self) -> None:
        while True:
            await self._ordered.wait()
            self._ordered.clear()
            while self._orders:
                batch = self._next_batch()
                try:
                    if prelude := batch[0].prelude:
                        await self._database.run(prelude)
                    await self._commit(batch)
                except Unavailable as fault:
                    self._note(fault)
                    for order in (*batch, *self._orders):
                        _fail(order, Unavailable(*fault.args))
                    self._orders.clear()

    def _next_batch(self) -> list[_Order]:
        shared = takewhile(lambda order: not order.prelude, islice(self._orders, MOST_AT_ONCE))
        return [self._orders.popleft() for _ in range(len(list(shared)) or 1)]

    async def _commit(self, batch: list[_Order]) -> None:
        if not batch:
            return
        results: list[Any] = []

        def work(connection: Connection) -> None:
            results.clear()
            results.extend(order.work(connection) for order in batch)

        try:
            await self._database.run(work)
        except Unavailable:
            raise
        except Exception as error:
            # The results so far point at the culprit, unless it was the commit itself that failed.
            culprit = min(len(results), len(batch) - 1)
            await self._commit(batch[:culprit])
            _fail(batch[culprit], error)
            await self._commit(batch[culprit + 1 :])
        else:
            self._committed_at = time.monotonic()
            for order, result in zip(batch, results, strict=True):
                if not order.outcome.done():
                    order.outcome.set_result(result)

    def _note(self, fault: Unavailable) -> None:
        self._failed_at = time.monotonic()
        if self._failed_at - self._logged_at > 10:
            self._logged_at = self._failed_at
            log.warning("%s; retrying", fault)


def _fail(order: _Order, error: Exception) -> None:
    if not order.outcome.done():
        order.outcome.set_exception(error)
