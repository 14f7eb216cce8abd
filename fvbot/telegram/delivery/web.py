"""The web process: /healthz, and the webhook, which answers 200 only once an update is stored."""

import hmac
import json
from collections.abc import Callable

from aiohttp import web

from fvbot.storage.database import Unavailable
from fvbot.telegram.delivery.intake import Intake, is_update

MOST_BYTES = 2**20


def application(intake: Intake, is_healthy: Callable[[], bool], secret: str | None) -> web.Application:
    """Without a secret there is no webhook."""

    async def health(_: web.Request) -> web.Response:
        return web.Response(text="ok\n") if is_healthy() else _try_later()

    async def receive(request: web.Request) -> web.Response:
        given = request.headers.get("X-Telegram-Bot-Api-Secret-Token", "")
        if not (given.isascii() and hmac.compare_digest(given, str(secret))):
            raise web.HTTPForbidden
        try:
            update = json.loads(await request.read())
        except (ValueError, RecursionError):
            update = None
        if not is_update(update):
            raise web.HTTPBadRequest(text="not an update\n")
        if intake.is_full:
            return _try_later()
        try:
            await intake.accept([update])
        except Unavailable:
            return _try_later()
        return web.Response()

    app = web.Application(client_max_size=MOST_BYTES)
    app.router.add_get("/healthz", health)
    if secret:
        # Any path, as a proxy may strip or keep that of WEBHOOK_URL. The secret is what admits a request.
        app.router.add_post("/{path:.*}", receive)
    return app


def _try_later() -> web.Response:
    return web.Response(status=503, text="unavailable\n")
