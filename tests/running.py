"""The real bot, run against the fake server: in this process, or as `fvbot run`."""

import asyncio
import inspect
import os
import socket
import sys
import time
from pathlib import Path

# The installation check points this at a copy outside the checkout.
FVBOT = os.environ.get("TEST_FVBOT") or str(Path(sys.executable).with_name("fvbot"))


async def until(condition, seconds=90):
    """Waits for the condition, which may be async. The limit only ends a test that would hang."""
    deadline = time.monotonic() + seconds
    while not (await met if inspect.isawaitable(met := condition()) else met):
        assert time.monotonic() < deadline, "gave up waiting"
        await asyncio.sleep(0.003)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def settings_for(telegram, **others):
    defaults = {"telegram_bot_token": telegram.token, "telegram_api_url": telegram.url}
    return defaults | {"fvbot_sends_per_second": 0} | others


class LocalBot:
    def __init__(self, telegram, database):
        self.telegram = telegram
        self.database = database

    async def start(self, **settings):
        from fvbot.settings import Settings
        from fvbot.telegram.delivery.service import connect

        async def run():
            async with connect(Settings(**settings_for(self.telegram, **settings)), self.database) as service:
                self.service = service
                await service.run(self._stop)

        self.service, self._stop = None, asyncio.Event()
        self.task = asyncio.create_task(run())
        await self._until(lambda: self.service and self.service.is_serving)

    async def stop(self):
        self._stop.set()
        await self.task

    async def restart(self, **settings):
        await self.stop()
        await self.start(**settings)

    async def settled(self):
        """Returns once all that was pushed has been handled and sent."""
        await self._until(lambda: not self.telegram.pending and self.service.is_idle)

    async def _until(self, condition):
        await until(lambda: self.task.done() or condition())
        if self.task.done():
            self.task.result()


class BotProcess:
    def __init__(self, telegram, log, command=(FVBOT, "run"), **settings):
        variables = {name.upper(): str(value) for name, value in settings_for(telegram, **settings).items()}
        self._environment = os.environ | variables
        self._command = command
        self._log = log
        self.process = None

    @property
    def log(self):
        return self._log.read_text()

    async def start(self):
        with self._log.open("w") as log:
            self.process = await asyncio.create_subprocess_exec(
                *self._command,
                env=self._environment,
                stdin=asyncio.subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )

    async def serving(self):
        await until(lambda: "Serving" in self.log or self.process.returncode is not None)
        assert self.process.returncode is None, self.log

    async def kill(self):
        if self.process.returncode is None:
            self.process.kill()
        await self.process.wait()
