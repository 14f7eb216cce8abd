"""Answers to plain-English questions about money over time. `ask` is the only public name."""

from datetime import date
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fvbot.replies.reply import Reply

__all__ = ["ask"]


def ask(text: str) -> "Reply":
    """One answer, with no token and no database. Its `to_dict()` is what `fvbot ask --json` prints."""
    # Imported here, so that importing one part of the package does not load every other.
    from fvbot.answers import Deferred, respond
    from fvbot.defaults import Defaults

    reply = respond(text, Defaults(), None, date.today()).reply
    return reply.render() if isinstance(reply, Deferred) else reply
