"""The calls made at start: who the bot is, where its updates go, and its menus."""

import asyncio
import logging
from contextlib import suppress
from itertools import count
from typing import Any

from telegram.error import BadRequest, Forbidden, TelegramError

from fvbot.errors import CannotRun
from fvbot.settings import Settings
from fvbot.telegram.calls import Call, Json
from fvbot.telegram.delivery.api import Api, TokenRejected
from fvbot.telegram.delivery.sender import back_off, delay_after
from fvbot.telegram.handler import ALLOWED_UPDATES, STARTUP_CALLS

ATTEMPTS = 5
REJECTED = "Telegram rejected TELEGRAM_BOT_TOKEN. Check it, or send /token to @BotFather for a new one."

log = logging.getLogger(__name__)


async def identify(api: Api) -> Json:
    me: Json = await _insist(api, Call("getMe", {}))
    return me


async def announce(api: Api, settings: Settings) -> None:
    if settings.webhook_url:
        hook = {"url": settings.webhook_url, "secret_token": settings.secret}
        await _insist(api, Call("setWebhook", hook | {"allowed_updates": list(ALLOWED_UPDATES)}))
    else:
        with suppress(CannotRun):  # if a webhook is still set, each poll will say so
            await _insist(api, Call("deleteWebhook", {}))
    await asyncio.gather(*(_try_once(api, call) for call in STARTUP_CALLS))


async def _insist(api: Api, call: Call) -> Any:
    delays, attempts = back_off(), count(1)
    while True:
        try:
            return await api.call(call.method, call.params)
        except TokenRejected:
            raise CannotRun(REJECTED) from None
        except (BadRequest, Forbidden) as refusal:
            raise CannotRun(f"Telegram refused {call.method}: {refusal}") from None
        except TelegramError as error:
            if next(attempts) == ATTEMPTS:
                raise CannotRun(f"cannot reach the Bot API (see TELEGRAM_API_URL): {error!s:.200}") from None
            await asyncio.sleep(delay_after(error, delays))


async def _try_once(api: Api, call: Call) -> None:
    try:
        await api.call(call.method, call.params)
    except TelegramError as error:
        log.warning("%s failed (%.200s); carrying on without it", call.method, error)
