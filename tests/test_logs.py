import logging
import sys
from urllib.parse import quote

from fvbot.logs import PrivateFormatter
from tests.fake_telegram import TOKEN


def formatted(message, exc_info=None):
    return PrivateFormatter(TOKEN).format(logging.makeLogRecord({"msg": message, "exc_info": exc_info}))


def test_the_token_is_hidden_in_plain_text_and_in_a_url():
    assert formatted(f"{TOKEN} /bot{quote(TOKEN)}").endswith("123456:[token] /bot123456%3A[token]")


def test_a_traceback_gives_places_and_types_but_nothing_that_was_written():
    written = "my salary is 90k"
    try:
        try:
            int(written)
        except ValueError as error:
            raise ExceptionGroup(written, [KeyError(written)]) from error
    except ExceptionGroup:
        text = formatted("Failed", sys.exc_info())
    assert all(part in text for part in ("int(written)", "ValueError", "KeyError", "test_logs.py"))
    assert "salary" not in text
