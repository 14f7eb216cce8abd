"""One bot in its own process, polling a Bot API server that is too light to be what is measured."""

import asyncio
import contextlib
import itertools
import json
import os
import sys
import time
from collections import deque
from pathlib import Path
from urllib.parse import parse_qsl

from aiohttp import web

BOTS = {"fvbot": ("-m", "fvbot", "run"), "echo": (str(Path(__file__).with_name("echo.py")),)}
ME = {"id": 1, "is_bot": True, "first_name": "Benchmark", "username": "benchmark_bot"}
REPLY_SECONDS = 300


class Bot:
    def __init__(self, name):
        self.name = name
        self._ids = itertools.count(1)
        self._updates = deque()
        self._offered = asyncio.Event()
        self._awaited = {}  # by chat, a future for each reply due
        self.polled = asyncio.Event()
        self.process = None

    def say(self, user, text):
        """Offers a message. The future gives the seconds until its reply, and the reply's method and form."""
        number = next(self._ids)
        sender = {"id": user, "is_bot": False, "first_name": "Saver", "language_code": "en"}
        message = _message(number, user) | {"from": sender, "text": text}
        self._updates.append({"update_id": number, "message": message})
        self._offered.set()
        reply = asyncio.get_running_loop().create_future()
        self._awaited.setdefault(user, deque()).append((time.perf_counter(), reply))
        return reply

    async def timed(self, user, text):
        seconds, _, form = await asyncio.wait_for(self.say(user, text), REPLY_SECONDS)
        if text == "/history":
            assert "%" in form["text"], form["text"]
        else:
            self.require_answer(form)
        return seconds

    def require_answer(self, form):
        """A refusal or a question back costs less than an answer, and must not be counted as one."""
        assert self.name == "echo" or "Steps" in form.get("reply_markup", ""), form["text"]

    @property
    def megabytes(self):
        return _status(Path(f"/proc/{self.process.pid}"), "VmRSS") / 1024

    @property
    def worker_megabytes(self):
        for process in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):  # it has just ended
                if _status(process, "PPid") == self.process.pid:
                    return _status(process, "VmRSS") / 1024
        raise LookupError("the bot has no worker")

    @property
    def cpu_seconds(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    async def serve(self, request):
        method = request.path.rpartition("/")[2]
        if request.content_type == "multipart/form-data":
            form = await request.post()
        else:
            form = dict(parse_qsl((await request.read()).decode()))
        if method == "getUpdates":
            result = await self._poll(int(form.get("offset", 0)), int(form.get("timeout", 0)))
        elif method in ("sendMessage", "sendPhoto"):
            result = self._receive(method, form)
        else:
            result = ME if method == "getMe" else True
        return web.Response(text=json.dumps({"ok": True, "result": result}), content_type="application/json")

    async def _poll(self, offset, seconds):
        self.polled.set()
        while self._updates and self._updates[0]["update_id"] < offset:
            self._updates.popleft()
        if not self._updates:
            self._offered.clear()
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(seconds):
                    await self._offered.wait()
        return list(itertools.islice(self._updates, 100))

    def _receive(self, method, form):
        user = int(form["chat_id"])
        since, reply = self._awaited[user].popleft()
        reply.set_result((time.perf_counter() - since, method, form))
        return _message(next(self._ids), user) | {"from": ME, "text": form.get("text", "")}


def _status(process, field):
    return int((process / "status").read_text().partition(f"\n{field}:")[2].split()[0])


def _message(number, user):
    return {"message_id": number, "date": int(time.time()), "chat": {"id": user, "type": "private"}}


@contextlib.asynccontextmanager
async def running(name, database):
    bot = Bot(name)
    runner = web.ServerRunner(web.Server(bot.serve, access_log=None), shutdown_timeout=0.1)
    await runner.setup()
    await web.TCPSite(runner, "127.0.0.1", 0, backlog=1024).start()
    environment = os.environ | {
        "TELEGRAM_BOT_TOKEN": "1:benchmark-only",
        "TELEGRAM_API_URL": f"http://127.0.0.1:{runner.addresses[0][1]}",
        "DATABASE_URL": f"sqlite:///{database}",
        "FVBOT_SENDS_PER_SECOND": "0",
        "WEBHOOK_URL": "",
        "PORT": "",
    }
    with database.with_suffix(f".{name}.log").open("w+") as log:
        bot.process = await asyncio.create_subprocess_exec(
            sys.executable, *BOTS[name], env=environment, stderr=log
        )
        try:
            await asyncio.wait_for(bot.polled.wait(), 60)
            yield bot
        finally:
            with contextlib.suppress(ProcessLookupError):
                bot.process.terminate()
            await bot.process.wait()
            await runner.cleanup()
            log.seek(0)
            sys.stderr.writelines(line for line in log if " INFO " not in line)
