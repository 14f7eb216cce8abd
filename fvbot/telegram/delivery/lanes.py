"""Takes turns among chats: one update of each at a time, in order, and many chats at once."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterable
from functools import partial
from itertools import islice

from fvbot.storage import inbox
from fvbot.storage.batches import Batches
from fvbot.storage.inbox import Item
from fvbot.storage.locks import LaneLocks

MOST_RUNNING = 512
SWEEP_SECONDS = 1.0
CONTENDED_SECONDS = 0.1
PRUNE_SECONDS = 3600


class Lanes:
    def __init__(self, batches: Batches, locks: LaneLocks, take: Callable[[Item], Awaitable[None]]) -> None:
        self._batches = batches
        self._locks = locks
        self._take = take
        self._waiting: dict[str, None] = {}  # lanes that may have work, in the order of their turns
        self._running: set[str] = set()
        self._changed = asyncio.Event()
        self._retry: asyncio.TimerHandle | None = None
        self.backlog = 0  # about how many updates the inbox holds

    @property
    def is_idle(self) -> bool:
        return not self._waiting and not self._running

    def wake(self, lanes: Iterable[str]) -> None:
        self._waiting.update(dict.fromkeys(lanes))
        self._changed.set()

    async def serve(self) -> None:
        try:
            async with asyncio.TaskGroup() as turns:
                while True:
                    await self._changed.wait()
                    self._changed.clear()
                    for item in await self._claim():
                        turns.create_task(self._turn(item))
        finally:
            await self._locks.close()

    async def sweep(self) -> None:
        """Finds work that this process was not told of: an earlier run's, or a dead replica's."""
        lengths = await self._batches.run(inbox.lengths)
        self.backlog = sum(lengths.values())
        self.wake(lengths)

    async def keep_sweeping(self) -> None:
        prune_at = 0.0
        while True:
            await asyncio.sleep(SWEEP_SECONDS)
            await self.sweep()
            if (now := time.time()) >= prune_at:
                await self._batches.run(partial(inbox.prune, now=now))
                prune_at = now + PRUNE_SECONDS

    async def _claim(self) -> list[Item]:
        free = (lane for lane in self._waiting if lane not in self._running)
        wanted = list(islice(free, MOST_RUNNING - len(self._running)))
        held = await self._locks.hold(self._running.union(wanted))
        for lane in wanted:
            del self._waiting[lane]
        if contended := [lane for lane in wanted if lane not in held]:
            self._waiting.update(dict.fromkeys(contended))
            self._try_again_soon()
        claimed = [lane for lane in wanted if lane in held]
        if not claimed:
            return []
        self._running.update(claimed)
        items = await self._batches.run(partial(inbox.heads, lanes=claimed))
        if empty := set(claimed) - {item.lane for item in items}:
            self._running -= empty
            self._changed.set()
        return items

    def _try_again_soon(self) -> None:
        if self._retry:
            self._retry.cancel()
        self._retry = asyncio.get_running_loop().call_later(CONTENDED_SECONDS, self._changed.set)

    async def _turn(self, item: Item) -> None:
        await self._take(item)
        self.backlog -= 1
        self._running.remove(item.lane)
        self.wake([item.lane] if item.lane_length > 1 else [])
