"""Starts the parts, runs them until asked to stop, and drains them."""

import asyncio
import logging
from collections.abc import AsyncIterator, Coroutine
from contextlib import AsyncExitStack, aclosing, asynccontextmanager, suppress
from typing import Any

from aiohttp import web

from fvbot.errors import CannotRun
from fvbot.settings import Settings
from fvbot.storage.batches import Batches
from fvbot.storage.database import Database
from fvbot.storage.locks import LaneLocks
from fvbot.telegram.calls import Json
from fvbot.telegram.delivery import greeting
from fvbot.telegram.delivery.api import Api
from fvbot.telegram.delivery.intake import Intake
from fvbot.telegram.delivery.lanes import Lanes
from fvbot.telegram.delivery.pacing import Pacer
from fvbot.telegram.delivery.polling import poll
from fvbot.telegram.delivery.sender import Sender
from fvbot.telegram.delivery.turns import Turns
from fvbot.telegram.delivery.web import application
from fvbot.telegram.delivery.worker import Worker
from fvbot.telegram.handler import Handler

# Hosts allow 25 to 30 seconds between SIGTERM and SIGKILL.
DRAIN_SECONDS = 16.0
IN_FLIGHT_SECONDS = 3.0

log = logging.getLogger(__name__)


class Service:
    def __init__(self, settings: Settings, database: Database, api: Api, me: Json) -> None:
        handler, rate = Handler(me), settings.fvbot_sends_per_second
        self._settings = settings
        self._api = api
        self._name = me.get("username")
        self._batches = Batches(database)
        self._sender = Sender(api, Pacer(rate))
        self._worker = Worker()
        turns = Turns(handler, self._batches, self._sender, self._worker)
        self._lanes = Lanes(self._batches, LaneLocks(database), turns.take)
        self._intake = Intake(handler, self._batches, self._lanes, turns, limit_floods=rate > 0)
        self.is_serving = False

    @property
    def is_idle(self) -> bool:
        return self._lanes.is_idle and not self._intake.transient

    async def run(self, stop: asyncio.Event) -> None:
        async def receive_and_drain() -> None:
            await first_to_end(self._receive(), stop.wait())
            await self._drain()

        try:
            await first_to_end(
                receive_and_drain(), self._lanes.serve(), self._batches.serve(), self._watch_token()
            )
        finally:
            await _cancel(*self._intake.transient)
            await self._worker.aclose()

    async def _receive(self) -> None:
        by_webhook = bool(self._settings.webhook_url)
        async with AsyncExitStack() as exits:
            if self._settings.port:
                await exits.enter_async_context(self._listening(self._settings.port, by_webhook))
            await greeting.announce(self._api, self._settings)
            await self._lanes.sweep()
            self.is_serving = True
            log.info("Serving @%s by %s", self._name, "webhook" if by_webhook else "long polling")
            polling = () if by_webhook else (poll(self._api, self._intake),)
            await first_to_end(self._lanes.keep_sweeping(), *polling)

    @asynccontextmanager
    async def _listening(self, port: int, by_webhook: bool) -> AsyncIterator[None]:
        secret = self._settings.secret if by_webhook else None
        app = application(self._intake, lambda: self._batches.is_healthy, secret)
        runner = web.AppRunner(app, access_log=None, shutdown_timeout=1)
        await runner.setup()
        try:
            try:
                await web.TCPSite(runner, port=port).start()  # every address, IPv4 and IPv6
            except OSError as error:
                raise CannotRun(f"cannot listen on PORT {port}: {error.strerror}") from None
            yield
        finally:
            await runner.cleanup()

    async def _watch_token(self) -> None:
        await self._api.rejected.wait()
        raise CannotRun(greeting.REJECTED)

    async def _drain(self) -> None:
        log.info("Stopping")
        with suppress(TimeoutError):
            async with asyncio.timeout(DRAIN_SECONDS):
                while not self.is_idle:  # noqa: ASYNC110
                    await asyncio.sleep(0.01)
                return
        self._sender.close()
        log.warning("Out of time. What is unsent stays in the inbox, for the next start or another replica")
        with suppress(TimeoutError):
            async with asyncio.timeout(IN_FLIGHT_SECONDS):
                while self._sender.in_flight:  # noqa: ASYNC110
                    await asyncio.sleep(0.01)
                await self._batches.run(lambda _: None)  # behind the records of those last calls


@asynccontextmanager
async def connect(settings: Settings, database: Database) -> AsyncIterator[Service]:
    async with aclosing(Api(settings.telegram_bot_token, settings.telegram_api_url)) as api:
        yield Service(settings, database, api, await greeting.identify(api))


async def first_to_end(*coroutines: Coroutine[Any, Any, object]) -> None:
    """Runs them together until one ends or fails, then cancels the others."""
    tasks = [asyncio.create_task(coroutine) for coroutine in coroutines]
    try:
        done, _ = await asyncio.wait(tasks, return_when=asyncio.FIRST_COMPLETED)
    finally:
        await _cancel(*tasks)
    for task in done:
        task.result()


async def _cancel(*tasks: asyncio.Task[Any]) -> None:
    for task in tasks:
        task.cancel()
    await asyncio.gather(*tasks, return_exceptions=True)
