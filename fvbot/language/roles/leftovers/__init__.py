"""The last guard: a number, or a word that changes the sum, with no role is a reason to ask."""

from fvbot.language.draft import Draft
from fvbot.language.message import Message
from fvbot.language.roles.leftovers import cues, events, figures


def check(message: Message, draft: Draft) -> None:
    figures.check(message, draft)
    cues.check(message, draft)
    events.check(message, draft)
