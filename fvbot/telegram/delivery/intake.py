"""Stores updates as they arrive. Only when `accept` returns may Telegram be told that they are safe."""

import asyncio
import json
import logging
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from sqlalchemy import Connection

from fvbot.storage import inbox
from fvbot.storage.batches import Batches
from fvbot.storage.inbox import Arrival
from fvbot.telegram.calls import Json
from fvbot.telegram.delivery.lanes import Lanes
from fvbot.telegram.delivery.steps import encode
from fvbot.telegram.delivery.turns import Turns
from fvbot.telegram.handler import Handler

MOST_STORED = 10_000
MOST_FROM_ONE_PERSON = 100  # waiting in one chat
MOST_IN_ONE_CHAT = 300  # or one busy group could fill the inbox, and shut everyone else out
MOST_TRANSIENT = 256

log = logging.getLogger(__name__)


def is_update(value: Any) -> bool:
    return isinstance(value, dict) and _is_id(value.get("update_id"))


class Intake:
    def __init__(
        self, handler: Handler, batches: Batches, lanes: Lanes, turns: Turns, limit_floods: bool
    ) -> None:
        self._handler = handler
        self._batches = batches
        self._lanes = lanes
        self._turns = turns
        self._limit_floods = limit_floods
        self.transient: set[asyncio.Task[None]] = set()

    @property
    def is_full(self) -> bool:
        """Then updates are left with Telegram, which keeps them for a day."""
        return self._lanes.backlog >= MOST_STORED

    async def accept(self, updates: Sequence[Json]) -> None:
        """Raises Unavailable if they could not be stored."""
        arrivals = [arrival for update in updates if (arrival := self._sort(update))]
        if arrivals:
            lanes = await self._batches.attempt(partial(self._store, arrivals))
            self._lanes.backlog += len(lanes)
            self._lanes.wake(lanes)

    def _sort(self, update: Json) -> Arrival | None:
        try:
            if self._handler.is_transient(update):
                self._start_transient(update)
                return None
            lane = self._handler.lane(update)
            if lane is None:
                return None
            # Whatever a malformed update put in it, every database can store this.
            lane = ascii(lane)[1:-1][:100]
        except Exception:
            log.exception("Update %d cannot be read and is set aside", update["update_id"])
            lane = None
        return Arrival(update["update_id"], lane, _sender(update), json.dumps(update, sort_keys=True))

    def _start_transient(self, update: Json) -> None:
        if len(self.transient) < MOST_TRANSIENT:
            task = asyncio.create_task(self._turns.take_transient(update))
            self.transient.add(task)
            task.add_done_callback(self.transient.discard)

    def _store(self, arrivals: list[Arrival], connection: Connection) -> list[str]:
        arrivals = [arrival for arrival in arrivals if inbox.is_new(connection, arrival)]
        if self._limit_floods:
            arrivals = self._without_floods(arrivals, connection)
        inbox.add(connection, arrivals)
        return _lanes_of(arrivals)

    def _without_floods(self, arrivals: list[Arrival], connection: Connection) -> list[Arrival]:
        """The first update past a share is answered with a notice, and the rest are dropped."""
        shares = inbox.shares(connection, _lanes_of(arrivals))
        lengths = Counter(lane for lane, _ in shares.elements())
        kept = []
        for arrival in arrivals:
            sender = arrival.lane, arrival.user_id
            room = min(MOST_FROM_ONE_PERSON - shares[sender], MOST_IN_ONE_CHAT - lengths[arrival.lane])
            if room > 0:
                kept.append(arrival)
            elif room == 0 and (notice := self._notice(arrival)):
                kept.append(arrival._replace(steps=notice))
            else:
                continue
            shares[sender] += 1
            lengths[arrival.lane] += 1
        return kept

    def _notice(self, arrival: Arrival) -> str | None:
        try:
            return encode(self._handler.flooded(json.loads(arrival.body)))
        except Exception:
            log.exception("Update %d cannot be read", arrival.update_id)
            return None


def _lanes_of(arrivals: list[Arrival]) -> list[str]:
    return [arrival.lane for arrival in arrivals if arrival.lane is not None]


def _sender(update: Json) -> int | None:
    for event in update.values():
        match event:
            case {"from": {"id": int(user_id)}} if _is_id(user_id):
                return user_id
    return None


def _is_id(value: Any) -> bool:
    return type(value) is int and abs(value) < 2**63
