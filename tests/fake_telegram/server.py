"""The HTTP side: updates out by long polling or webhook, calls in, and faults on demand."""

import asyncio
import contextlib
import inspect
import itertools
import re
import time
from dataclasses import dataclass, field

import aiohttp
from aiohttp import web

from tests.fake_telegram import rules
from tests.fake_telegram.chats import Chats
from tests.fake_telegram.refusal import Refusal, require

TOKEN = "123456:only-the-fake-server-accepts-this-token"
# A correct bot meets these too, so they are not held against it.
UNAVOIDABLE = ("message is not modified", "bot was blocked", "upgraded to a supergroup", "Conflict")


@dataclass
class Request:
    method: str
    params: dict
    files: dict  # (file name, content) by part
    at: float = field(default_factory=time.monotonic)
    result: object = None
    error: str | None = None


@dataclass
class Fault:
    method: str
    chat_id: int | None
    times: float
    act: object  # awaited with the HTTP request, before the call takes effect


class FakeTelegram(Chats):
    def __init__(self):
        super().__init__()
        self.token = TOKEN
        self.requests = []  # all but getUpdates, as they arrived
        self.calls = []  # those accepted
        self.refused = []  # those that were the bot's own mistake
        self.pending = {}  # updates not yet acknowledged, by id
        self.faults = []
        self.webhook = None
        self.next_update_id = itertools.count(1).__next__
        self._allowed = []
        self._pushed = asyncio.Event()
        self._posting = None

    async def __aenter__(self):
        app = web.Application(client_max_size=60 * 2**20)
        app.router.add_post("/bot{token}/{method}", self._serve)
        self._runner = web.AppRunner(app, access_log=None, handler_cancellation=True, shutdown_timeout=0.1)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0, backlog=1024).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def __aexit__(self, *_):
        self.deleteWebhook({}, {})
        await self._runner.cleanup()

    def update(self, **event):
        """An update that the test will deliver itself."""
        update = {"update_id": self.next_update_id(), **event}
        with contextlib.suppress(KeyError, TypeError):  # some are malformed on purpose
            self.learn(update)
        return update

    def push(self, **event):
        update = self.update(**event)
        if not self._allowed or event.keys() & self._allowed:
            self.redeliver(update)
        return update

    def redeliver(self, update):
        self.pending[update["update_id"]] = update
        self._pushed.set()

    def sent(self, method, chat_id=None):
        calls = (call for call in self.calls if call.method == method)
        return [call for call in calls if chat_id in (None, call.params.get("chat_id"))]

    def fail(self, method, status, description="Injected fault", *, times=1, chat_id=None, **parameters):
        async def refuse(_):
            raise Refusal(description, status, **parameters)

        self.faults.append(Fault(method, chat_id, times, refuse))

    def disconnect(self, method, *, times=1, chat_id=None):
        async def hang_up(request):
            request.transport.abort()
            raise asyncio.CancelledError

        self.faults.append(Fault(method, chat_id, times, hang_up))

    def stall(self, method, *, times=1, chat_id=None):
        """Holds calls until the event returned is set."""
        release = asyncio.Event()
        self.faults.append(Fault(method, chat_id, times, lambda _: release.wait()))
        return release

    async def getUpdates(self, params, files):
        if self.webhook:
            raise Refusal("can't use getUpdates method while webhook is active", 409)
        self._allowed = params.get("allowed_updates", self._allowed)
        for update_id in list(itertools.takewhile(lambda n: n < params.get("offset", 0), self.pending)):
            del self.pending[update_id]
        if not self.pending:
            self._pushed.clear()
            with contextlib.suppress(TimeoutError):
                await asyncio.wait_for(self._pushed.wait(), params.get("timeout", 0))
        return list(itertools.islice(self.pending.values(), min(params.get("limit", 100), 100)))

    def setWebhook(self, params, files):
        require(
            params["url"].startswith("http://127.0.0.1:"), "bad webhook: this server posts to loopback only"
        )
        secret = params.get("secret_token", "-")
        require(re.fullmatch(r"[A-Za-z0-9_-]{1,256}", secret), "secret token contains unallowed characters")
        self.deleteWebhook(params, files)
        self._allowed = params.get("allowed_updates", self._allowed)
        self.webhook = params
        self._posting = asyncio.create_task(self._post_updates())
        return True

    def deleteWebhook(self, params, files):
        if self._posting:
            self._posting.cancel()
        if params.get("drop_pending_updates"):
            self.pending.clear()
        self.webhook = self._posting = None
        return True

    async def post(self, session, update, url=None):
        """Delivers one update to the webhook, and gives the status; None if the connection failed."""
        headers = {"X-Telegram-Bot-Api-Secret-Token": self.webhook.get("secret_token", "")}
        with contextlib.suppress(aiohttp.ClientError):
            async with session.post(url or self.webhook["url"], json=update, headers=headers) as response:
                return response.status

    async def _post_updates(self):
        async with aiohttp.ClientSession() as session:
            while True:
                self._pushed.clear()
                if not self.pending:
                    await self._pushed.wait()
                update = next(iter(self.pending.values()))
                if await self.post(session, update) == 200:
                    del self.pending[update["update_id"]]
                else:
                    await asyncio.sleep(0.05)

    async def _serve(self, http):
        request = Request(http.match_info["method"], {}, {})
        try:
            if http.match_info["token"] != self.token:
                raise Refusal("Unauthorized", 401)
            for name, value in (await http.post()).items():
                if isinstance(value, web.FileField):
                    request.files[name] = value.filename, value.file.read()
                else:
                    request.params[name] = rules.decode(name, value)
            if request.method != "getUpdates":
                self.requests.append(request)
            await self._inject(request, http)
            await self._answer(request)
        except Refusal as refusal:
            request.error = str(refusal)
            return web.json_response(refusal.to_json(), status=refusal.status)
        return web.json_response({"ok": True, "result": request.result})

    async def _inject(self, request, http):
        chat_id = request.params.get("chat_id")
        for fault in self.faults:
            if fault.times and fault.method == request.method and fault.chat_id in (None, chat_id):
                fault.times -= 1
                await fault.act(http)

    async def _answer(self, request):
        try:
            if request.method not in rules.METHODS:
                raise Refusal("Not Found", 404)
            parts = request.files if request.method != "editMessageMedia" else {}
            rules.check_fields(request.params | parts, rules.METHODS[request.method])
            result = getattr(self, request.method)(request.params, request.files)
            request.result = await result if inspect.isawaitable(result) else result
        except (AttributeError, KeyError, TypeError, UnicodeError) as error:
            self.refused.append(request)
            raise Refusal(f"can't parse the request: {error!r}") from error
        except Refusal as refusal:
            if not any(phrase in str(refusal) for phrase in UNAVOIDABLE):
                self.refused.append(request)
            raise
        if request.method != "getUpdates":
            self.calls.append(request)
