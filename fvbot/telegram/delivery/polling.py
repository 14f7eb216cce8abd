"""Long polling. An offset acknowledges every update before it, so it moves only once they are stored."""

import asyncio
import logging

from telegram.error import TelegramError

from fvbot.storage.batches import RETRY_SECONDS
from fvbot.storage.database import Unavailable
from fvbot.telegram.delivery.api import Api
from fvbot.telegram.delivery.intake import Intake, is_update
from fvbot.telegram.delivery.sender import back_off, delay_after
from fvbot.telegram.handler import ALLOWED_UPDATES

POLL_SECONDS = 25

log = logging.getLogger(__name__)


async def poll(api: Api, intake: Intake) -> None:
    offset, delays = None, back_off()
    while True:
        if intake.is_full:
            await asyncio.sleep(RETRY_SECONDS)
            continue
        params = {"offset": offset, "timeout": POLL_SECONDS, "allowed_updates": list(ALLOWED_UPDATES)}
        try:
            updates = [update for update in await api.call("getUpdates", params) if is_update(update)]
            await intake.accept(updates)
        except Unavailable:
            await asyncio.sleep(RETRY_SECONDS)
        except TelegramError as error:
            delay = delay_after(error, delays)
            log.warning("getUpdates failed (%.200s); retrying in %g s", error, delay)
            await asyncio.sleep(delay)
        else:
            # Ids restart after an idle week, so an offset is dropped as soon as it has done its work.
            offset, delays = updates[-1]["update_id"] + 1 if updates else None, back_off()
