"""Gets one call through: paced, and retried until Telegram accepts or refuses it."""

import asyncio
import logging
from collections.abc import Iterator
from datetime import timedelta
from typing import Any

from telegram.error import BadRequest, ChatMigrated, Forbidden, RetryAfter, TelegramError

from fvbot.telegram.calls import Call, Json
from fvbot.telegram.delivery.api import Api
from fvbot.telegram.delivery.pacing import Pacer

# A call is given up after failing this often while other calls went through. An outage counts for nothing.
MOST_STRIKES = 10
FIRST_DELAY, LONGEST_DELAY = 0.25, 30.0

log = logging.getLogger(__name__)


def back_off() -> Iterator[float]:
    seconds = FIRST_DELAY
    while True:
        yield seconds
        seconds = min(2 * seconds, LONGEST_DELAY)


def delay_after(error: TelegramError, delays: Iterator[float]) -> float:
    if not isinstance(error, RetryAfter):
        return next(delays)
    asked = error.retry_after
    return asked.total_seconds() if isinstance(asked, timedelta) else asked


class Sender:
    def __init__(self, api: Api, pacer: Pacer) -> None:
        self._api = api
        self._pacer = pacer
        self._accepted = 0
        self._is_open = True
        self.in_flight = 0

    async def send(self, call: Call) -> Any:
        return await self._retry(call, call.params.get("chat_id"))

    async def look_up(self, method: str, params: Json) -> Any:
        """Reading spends none of a chat's allowance."""
        return await self._retry(Call(method, params), None)

    def close(self) -> None:
        """Starts no more calls, so that a shutdown need not cut one off and repeat it later."""
        self._is_open = False

    async def _retry(self, call: Call, paced_chat: int | None) -> Any:
        delays, strikes, accepted = back_off(), 0, self._accepted
        while True:
            if paced_chat is not None:
                await self._pacer.wait(paced_chat)
            try:
                return await self._attempt(call)
            except (BadRequest, ChatMigrated, Forbidden):
                raise
            except TelegramError as error:
                strikes += accepted != self._accepted and not isinstance(error, RetryAfter)
                accepted = self._accepted
                if strikes == MOST_STRIKES:
                    raise
                delay = delay_after(error, delays)
                log.warning("%s failed (%.200s); retrying in %g s", call.method, error, delay)
            await asyncio.sleep(delay)

    async def _attempt(self, call: Call) -> Any:
        if not self._is_open:
            await asyncio.Future()  # until cancelled
        self.in_flight += 1
        try:
            result = await self._api.call(call.method, call.params, call.upload)
        finally:
            self.in_flight -= 1
        self._accepted += 1
        return result
