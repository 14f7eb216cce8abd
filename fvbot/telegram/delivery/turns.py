"""One update's turn: handle it exactly once, then send what it left to send."""

import asyncio
import json
import logging
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from sqlalchemy import Connection
from telegram.error import BadRequest, ChatMigrated, Forbidden

from fvbot.storage import inbox
from fvbot.storage.batches import Batches
from fvbot.storage.inbox import Item, Superseded
from fvbot.telegram.calls import Call, Job, Json
from fvbot.telegram.delivery.sender import Sender
from fvbot.telegram.delivery.steps import Step, decode, encode
from fvbot.telegram.delivery.worker import Worker
from fvbot.telegram.handler import Handler

MOST_ATTEMPTS = 4
# Nobody is waiting for the answer to an inline query after this long.
TRANSIENT_SECONDS = 30
_HARMLESS = ("message is not modified", "query is too old", "to edit not found", "to delete not found")

log = logging.getLogger(__name__)


class KillsTheProcess(Exception):
    pass


class Turns:
    def __init__(self, handler: Handler, batches: Batches, sender: Sender, worker: Worker) -> None:
        self._handler = handler
        self._batches = batches
        self._sender = sender
        self._worker = worker
        self._started_at = time.time()

    async def take(self, item: Item) -> None:
        try:
            steps = await self._handle(item) if item.steps is None else decode(item.steps)
            await self._deliver(item, steps)
        except Superseded:
            pass
        except Exception:
            log.exception("Inbox row %d failed and is set aside", item.id)
            with suppress(Exception):
                for call in self._handler.failed(json.loads(item.body)):
                    await self._send(call)
            await self._batches.run(partial(inbox.set_aside, item_id=item.id))

    async def take_transient(self, update: Json) -> None:
        try:
            async with asyncio.timeout(TRANSIENT_SECONDS):
                prepared = await self._handler.prepare(update, self._sender.look_up)
                for step in await self._batches.run(partial(self._handler.handle, update, prepared)):
                    assert isinstance(step, Call)
                    await self._send(step)
        except Exception:
            log.exception("Update %d failed", update["update_id"])

    async def _handle(self, item: Item) -> list[Step]:
        update = json.loads(item.body)
        prepared = await self._handler.prepare(update, self._sender.look_up)

        def handle(connection: Connection) -> list[Step]:
            with inbox.handling(connection, item.id):
                steps = self._handler.handle(update, prepared, connection)
            inbox.mark_handled(connection, item.id, encode(steps))
            return steps

        if item.received_at >= self._started_at:
            return await self._batches.run(handle)
        return await self._recover(item, handle)

    async def _recover(self, item: Item, handle: Callable[[Connection], list[Step]]) -> list[Step]:
        """An update left by an earlier run may be what ended it, so its attempts are counted first."""
        if item.attempts >= MOST_ATTEMPTS:
            raise KillsTheProcess
        note_attempt = partial(inbox.note_attempt, item_id=item.id)
        if item.attempts:
            # Nothing runs between the count and the attempt, so no other death is blamed on this update.
            return await self._batches.run(handle, prelude=note_attempt)
        await self._batches.run(note_attempt)
        return await self._batches.run(handle)

    async def _deliver(self, item: Item, steps: list[Step]) -> None:
        while steps:
            step, *steps = steps
            if isinstance(step, Job):
                steps = await self._worker.perform(step) + steps
                if not steps:
                    await self._batches.run(partial(inbox.advance, item_id=item.id, steps=None))
                continue
            try:
                result = await self._send(step)
            except ChatMigrated as moved:
                if moved.new_chat_id == step.params["chat_id"]:
                    raise
                old, new = step.params["chat_id"], moved.new_chat_id
                await self._batches.run(partial(self._handler.migrated, old, new))
                steps = [_readdressed(step, new), *steps]
                continue
            except Forbidden:
                log.info("Inbox row %d is dropped: its chat has blocked or removed the bot", item.id)
                result, steps = None, []
            # Until this is committed, a kill would have the call repeated.
            await self._batches.run(partial(self._record, item, step, result, steps), urgent=True)

    async def _send(self, call: Call) -> Json | None:
        try:
            result = await self._sender.send(call)
        except BadRequest as refusal:
            if any(phrase in refusal.message.lower() for phrase in _HARMLESS):
                return None
            log.error("Telegram refused %s: %.200s", call.method, refusal.message)
            raise
        return result if isinstance(result, dict) else None

    def _record(
        self, item: Item, call: Call, result: Json | None, left: list[Step], connection: Connection
    ) -> None:
        inbox.advance(connection, item.id, encode(left))
        if result is not None and call.entry_id is not None:
            self._handler.sent(call, result, connection)


def _readdressed(call: Call, chat_id: int) -> Call:
    # Message ids do not carry over to the supergroup, so there is nothing there to reply to.
    params = {name: value for name, value in call.params.items() if name != "reply_parameters"}
    return replace(call, params=params | {"chat_id": chat_id})
