"""Slow work runs in a second, low-priority process, so that text replies never wait behind a chart.

Jobs and their calls cross a pipe, one line each. The process ends with the pipe, and so with the bot.
"""

import asyncio
import logging
import os
import signal
import sys
from asyncio.subprocess import PIPE, Process
from contextlib import suppress

from fvbot.logs import start_logging
from fvbot.telegram.calls import Job
from fvbot.telegram.delivery.steps import Step, decode, encode
from fvbot.telegram.handler import perform

JOB_SECONDS = 120
_FAILED = "failed"

log = logging.getLogger("fvbot.worker")


class JobFailed(Exception):
    pass


class Worker:
    def __init__(self) -> None:
        self._queue = asyncio.Lock()
        self._process: Process | None = None

    async def perform(self, job: Job) -> list[Step]:
        async with self._queue:
            # The first process may have been killed for a reason that has nothing to do with this job.
            answer = await self._ask(job) or await self._ask(job)
        if answer in ("", _FAILED):
            raise JobFailed
        return decode(answer)

    async def aclose(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(ProcessLookupError):
                process.kill()
            await process.communicate()

    async def _ask(self, job: Job) -> str:
        """The process's answer, or nothing if it died or hung."""
        self._process = self._process or await _start()
        assert self._process.stdin and self._process.stdout
        with suppress(TimeoutError, ConnectionError):
            async with asyncio.timeout(JOB_SECONDS):
                self._process.stdin.write(f"{encode([job])}\n".encode())
                answer = await self._process.stdout.readline()
            if answer.endswith(b"\n"):
                return answer.decode().strip()
        log.warning("The worker process died or hung")
        await self.aclose()
        return ""


async def _start() -> Process:
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    environment.pop("TELEGRAM_BOT_TOKEN", None)
    command = sys.executable, "-P", "-m", __name__
    process = await asyncio.create_subprocess_exec(
        *command, stdin=PIPE, stdout=PIPE, env=environment, limit=2**27
    )
    if sys.platform != "win32":
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, process.pid, 10)
    return process


def _serve() -> None:
    # A host signals every process at once, and the bot still needs this one while it drains.
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, signal.SIG_IGN)
    start_logging(token="")
    answers, sys.stdout = sys.stdout.fileno(), sys.stderr
    with suppress(BrokenPipeError), os.fdopen(answers, "w") as pipe:
        for line in sys.stdin:
            print(_answer(line), file=pipe, flush=True)


def _answer(line: str) -> str:
    try:
        [job] = decode(line)
        assert isinstance(job, Job)
        return encode(perform(job)) or "[]"
    except Exception:
        log.exception("A job failed")
        return _FAILED


if __name__ == "__main__":
    _serve()
