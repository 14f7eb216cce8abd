"""Logging that holds neither the token nor anything that people wrote."""

import logging
import traceback
from collections.abc import Iterator
from typing import Any


class PrivateFormatter(logging.Formatter):
    def __init__(self, token: str) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._token = token

    def format(self, record: logging.LogRecord) -> str:
        return redact(super().format(record), self._token)

    def formatException(self, ei: Any) -> str:
        """Where and of what type, but not the message: a parser's or a driver's often quotes its input."""
        return "\nCaused by:\n".join(_describe(ei[1], seen=set()))


def redact(text: str, token: str) -> str:
    # Only the part after the colon is secret, and in a URL the colon may be escaped.
    secret = token.rpartition(":")[2]
    return text.replace(secret if len(secret) >= 8 else token, "[token]") if token else text


def start_logging(token: str) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(PrivateFormatter(token))
    logging.basicConfig(handlers=[handler], level=logging.WARNING)
    logging.captureWarnings(True)
    logging.getLogger("fvbot").setLevel(logging.INFO)
    # These quote whole responses, or repeat a database fault that is reported in one line elsewhere.
    for name in ("telegram", "sqlalchemy.pool"):
        logging.getLogger(name).setLevel(logging.CRITICAL)


def _describe(error: BaseException | None, seen: set[int]) -> Iterator[str]:
    if error is None or id(error) in seen:
        return
    seen.add(id(error))
    # These two tell of the machine, and never of a message.
    detail = f": {error}" if isinstance(error, ImportError | OSError) else ""
    yield "".join(traceback.format_tb(error.__traceback__)) + type(error).__qualname__ + detail
    members = error.exceptions if isinstance(error, BaseExceptionGroup) else ()
    for cause in (*members, error.__cause__ or error.__context__):
        yield from _describe(cause, seen)
