"""python-telegram-bot's Bot, speaking JSON over aiohttp. One attempt a call."""

import asyncio
import warnings
from typing import Any

import aiohttp
from telegram import Bot, InputFile
from telegram.error import BadRequest, EndPointNotFound, InvalidToken, NetworkError, TimedOut
from telegram.request import BaseRequest, RequestData

from fvbot.telegram.calls import Json, Upload

READ_SECONDS = 15.0


class TokenRejected(NetworkError):
    """No fault of the call's, so like a network error it must not cost a reply."""


class AiohttpRequest(BaseRequest):
    """The stock transport spends half of a busy bot's time scanning its connection pool."""

    def __init__(self) -> None:
        self._session = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=128), cookie_jar=aiohttp.DummyCookieJar()
        )

    @property
    def read_timeout(self) -> float:
        return READ_SECONDS

    async def initialize(self) -> None:
        """The session opens its connections as they are needed."""

    async def shutdown(self) -> None:
        await self._session.close()

    async def do_request(
        self,
        url: str,
        method: str,
        request_data: RequestData | None = None,
        read_timeout: Any = None,
        write_timeout: Any = None,
        connect_timeout: Any = None,
        pool_timeout: Any = None,
    ) -> tuple[int, bytes]:
        timeout = aiohttp.ClientTimeout(total=90, sock_connect=5, sock_read=read_timeout)
        body = _form(request_data or RequestData())
        try:
            async with self._session.request(method, url, data=body, timeout=timeout) as response:
                return response.status, await response.read()
        except TimeoutError as error:
            raise TimedOut from error
        except aiohttp.ClientError as error:
            raise NetworkError(str(error) or type(error).__name__) from error


class Api:
    def __init__(self, token: str, url: str) -> None:
        # The typed methods that this warning recommends would turn stored JSON into objects and back.
        warnings.filterwarnings("ignore", "Please use 'Bot")
        warnings.filterwarnings("ignore", ".*attribute `retry_after` will be")  # either type is understood
        self._requests = AiohttpRequest(), AiohttpRequest()
        self._bot = Bot(
            token, f"{url.rstrip('/')}/bot", request=self._requests[0], get_updates_request=self._requests[1]
        )
        self.rejected = asyncio.Event()

    async def call(self, method: str, params: Json, upload: Upload | None = None) -> Any:
        files = {upload.field: InputFile(upload.content, upload.name)} if upload else {}
        seconds = READ_SECONDS + params.get("timeout", 0)
        try:
            return await self._bot.do_api_request(method, params | files, read_timeout=seconds)
        except (InvalidToken, EndPointNotFound) as error:
            # The library reports 401 and 404 alike. Where the method must exist, a 404 is a bad token.
            if method == "getMe" or "unauthorized" in str(error.__cause__).lower():
                self.rejected.set()
                raise TokenRejected("The token was rejected") from None
            raise BadRequest(f"The server has no method {method}") from None

    async def aclose(self) -> None:
        for request in self._requests:
            await request.shutdown()


def _form(data: RequestData) -> aiohttp.BytesPayload | aiohttp.FormData:
    if not data.contains_files:
        encoded = data.url_encoded_parameters({"errors": "replace"}).encode()
        return aiohttp.BytesPayload(encoded, content_type="application/x-www-form-urlencoded")
    form = aiohttp.FormData(data.json_parameters)
    for part, (name, content, kind) in data.multipart_data.items():
        form.add_field(part, content, filename=name, content_type=kind)
    return form
