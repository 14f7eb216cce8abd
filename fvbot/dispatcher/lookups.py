"""Questions asked from outside any conversation. They read a person's defaults and store nothing."""

from dataclasses import dataclass
from datetime import date

from sqlalchemy import Connection

from fvbot.answers import alternatives, respond
from fvbot.defaults import Defaults, NumberFormat
from fvbot.dispatcher.events import Person, Quoted
from fvbot.dispatcher.turn import with_language
from fvbot.replies.reply import Line, Reply, Status
from fvbot.storage import entries, preferences
from fvbot.topic import Topic

_RECENT = 10
_NEEDS_A_CHAT = Reply(Status.DECLINED, (Line("Commands work in a chat with me. Here, just ask a question."),))


@dataclass(frozen=True)
class Lookup:
    reply: Reply
    nearby: tuple[Reply, ...]  # answers to variations of the question, or to ways of finishing it


def answer(
    connection: Connection, person: Person | None, text: str, quoted: Quoted | None, today: date
) -> Reply:
    defaults = _defaults(connection, person) if person else Defaults()
    return _ask(text, defaults, topic_of(quoted, today), today)[0]


def topic_of(quoted: Quoted | None, today: date) -> Topic | None:
    """What an answer was about, from its own words. Only its writer's number format gives those back."""
    if quoted and quoted.understood:
        for format in NumberFormat:
            reply, topic = _ask(quoted.understood, Defaults(format=format), None, today)
            if reply.understood == quoted.understood:
                return topic
    return None


def look_up(connection: Connection, person: Person, text: str, today: date) -> Lookup:
    defaults = _defaults(connection, person)
    reply, topic = _ask(text, defaults, None, today)
    if topic is None:
        return Lookup(reply, ())
    if reply.status is Status.ANSWER:
        others = [_ask(question, defaults, None, today)[0] for question in alternatives(topic)]
    else:
        choices = [button.message for row in reply.buttons for button in row]
        others = [_ask(choice, defaults, topic, today)[0] for choice in choices]
    return Lookup(reply, tuple(other for other in others if other.status is Status.ANSWER))


def recent(connection: Connection, person: Person) -> list[Reply]:
    """The latest different answers in this person's own chat."""
    replies: dict[str, Reply] = {}
    for entry in entries.history(connection, person.id, person.id, 3 * _RECENT, entries.NEWEST):
        replies.setdefault(entry.shown.understood or entry.asked, entry.shown)
    return list(replies.values())[:_RECENT]


def recall(connection: Connection, person: Person, entry_id: int) -> Reply | None:
    entry = entries.get(connection, person.id, entry_id)
    if entry and not entry.asked and entry.basis_id:  # a copy that /history opened
        entry = entries.get(connection, person.id, entry.basis_id)
    return entry.shown if entry and entry.listed else None


def _defaults(connection: Connection, person: Person) -> Defaults:
    return with_language(preferences.load(connection, person.id), person)


def _ask(text: str, defaults: Defaults, last: Topic | None, today: date) -> tuple[Reply, Topic | None]:
    if not text.startswith("/"):
        response = respond(text, defaults, last, today)
        if isinstance(response.reply, Reply):
            return response.reply, response.topic
    return _NEEDS_A_CHAT, None
