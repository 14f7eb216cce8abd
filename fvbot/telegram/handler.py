"""Turns each update into the calls that answer it. It sends nothing, and keeps nothing in memory."""

from collections.abc import Awaitable, Callable
from dataclasses import asdict, replace
from datetime import UTC, datetime
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import Connection
from telegram.error import BadRequest, ChatMigrated, Forbidden

from fvbot.answers import Deferred
from fvbot.dispatcher import routing
from fvbot.dispatcher.events import STALE, Answer, Chat, Message, Notice, Press
from fvbot.dispatcher.goals.chart import GoalChart
from fvbot.dispatcher.turn import first_word, info
from fvbot.replies.reply import Line, Reply
from fvbot.storage import entries, groups
from fvbot.telegram import inline, outgoing
from fvbot.telegram.calls import Call, Job, Json
from fvbot.telegram.incoming import Ears, is_group, is_person, person, sender_of, text_of, thread_of
from fvbot.telegram.outgoing import Destination
from fvbot.telegram.profile import STARTUP_CALLS

__all__ = ["ALLOWED_UPDATES", "STARTUP_CALLS", "Handler", "perform"]

ALLOWED_UPDATES = (
    "message",
    "edited_message",
    "callback_query",
    "inline_query",
    "guest_message",
    "my_chat_member",
)
_MEDIA = frozenset({"photo", "document", "voice", "audio", "video", "video_note", "sticker"})
_DESTINATION = TypeAdapter(Destination)
_SORRY = "Sorry, something went wrong with that. Please try again."
_FLOODED = (
    "That is too many messages at once. I skipped this one and those after it: send them again in a minute."
)


class Handler:
    def __init__(self, bot_user: Json) -> None:
        self._ears = Ears(bot_user)
        self._name = f"@{bot_user['username']}"
        self._can_share: bool = bot_user.get("supports_inline_queries", True)

    def lane(self, update: Json) -> str | None:
        """What orders this update among others; None if it is not for the bot, and must not be stored."""
        if message := _message_in(update):
            return str(message["chat"]["id"]) if self._concerns_us(message, "message" in update) else None
        if query := update.get("callback_query"):
            return str(query["message"]["chat"]["id"] if "message" in query else query["from"]["id"])
        if query := update.get("inline_query"):
            return f"inline:{query['from']['id']}"
        if message := update.get("guest_message"):
            wanted = is_person(message) and not self._ears.is_own_result(message)
            return f"guest:{sender_of(message).id}" if wanted else None
        change = update.get("my_chat_member")
        return str(change["chat"]["id"]) if change and is_group(change["chat"]) else None

    def is_transient(self, update: Json) -> bool:
        return "inline_query" in update

    async def prepare(self, update: Json, api: Callable[[str, Json], Awaitable[Any]]) -> Json:
        """Asks whether the sender is an admin, where that could matter."""
        query = update.get("callback_query")
        message = query.get("message") if query else update.get("message")
        if not message or not is_group(message["chat"]):
            return {}
        if not query:
            command = first_word(self._ears.addressed(message) or "")[0]
            if "sender_chat" in message or command.removeprefix("/") not in routing.GUARDED:
                return {}
        who = {"chat_id": message["chat"]["id"], "user_id": (query or message)["from"]["id"]}
        try:
            member = await api("getChatMember", who)
        except (BadRequest, ChatMigrated, Forbidden):
            return {}
        return {"is_admin": member["status"] in ("creator", "administrator")}

    def handle(self, update: Json, prepared: Json, connection: Connection) -> list[Call | Job]:
        now, is_admin = datetime.now(UTC), prepared.get("is_admin", False)
        if message := _message_in(update):
            return self._message(connection, message, is_admin, now, edited="message" not in update)
        if query := update.get("callback_query"):
            return self._press(connection, query, is_admin, now)
        if query := update.get("inline_query"):
            return [inline.answer_query(connection, query, now.date())]
        if message := update.get("guest_message"):
            text, quoted = self._ears.guest_question(message), self._ears.quoted(message)
            return [inline.answer_guest(connection, message, text, quoted, now.date())]
        change = update["my_chat_member"]
        if not _is_in(change["new_chat_member"]):
            groups.leave(connection, change["chat"]["id"])
        elif not _is_in(change["old_chat_member"]):
            return self._greet(connection, change["chat"]["id"])
        return []

    def failed(self, update: Json) -> list[Call]:
        if (query := update.get("callback_query")) and "message" in query:
            # A chart fails after its tap has been answered, when it is too late for a notice.
            return [outgoing.acknowledge(query), outgoing.plain(_SORRY, _beside(query["message"]))]
        return _tell(update, _SORRY)

    def flooded(self, update: Json) -> list[Call]:
        return _tell(update, _FLOODED)

    def sent(self, call: Call, result: Json, connection: Connection) -> None:
        if call.entry_id is None:
            return
        has_file = call.upload is not None
        entries.link(connection, call.entry_id, result["chat"]["id"], result["message_id"], has_file)
        if call.buttons:
            entries.keep_buttons(connection, call.entry_id, call.buttons)

    def migrated(self, old: int, new: int, connection: Connection) -> None:
        groups.move(connection, old, new)

    def _concerns_us(self, message: Json, is_new: bool) -> bool:
        if message["chat"]["type"] != "private" and not is_group(message["chat"]):
            return False
        if self._ears.addressed(message) is not None:
            return True
        if not is_new:
            return False
        if is_group(message["chat"]):
            return _upgrade_in(message) is not None or self._ears.announces_joining(message)
        return not text_of(message) and not _MEDIA.isdisjoint(message)

    def _message(
        self, connection: Connection, message: Json, is_admin: bool, now: datetime, edited: bool
    ) -> list[Call | Job]:
        if upgrade := _upgrade_in(message):
            groups.move(connection, *upgrade)
            return []
        if self._ears.announces_joining(message):
            return self._greet(connection, message["chat"]["id"])
        to = self._destination(connection, message)
        if (text := self._ears.addressed(message)) is None:
            return [outgoing.plain("I can read only text. Type your question, or see /help.", to)]
        sender = sender_of(message, is_admin)
        event = Message(self._chat(message, to), sender, now, inline.opened_link(text), edited=edited)
        if to.chat_id == message["chat"]["id"]:
            event = replace(event, id=message["message_id"], quoted=self._ears.quoted(message))
        elif sender.id == message["chat"]["id"]:
            event = replace(event, sender=routing.anonymous_admin(to.chat_id))
        outcome = routing.handle(connection, event)
        return _deliver(outcome, to) if isinstance(outcome, Answer) else []

    def _press(self, connection: Connection, query: Json, is_admin: bool, now: datetime) -> list[Call | Job]:
        message, button = query.get("message"), outgoing.read_data(query.get("data"))
        if not message or not button:
            return [outgoing.acknowledge(query, STALE.text)]
        to = self._destination(connection, message)
        if not message["date"] and (entry := entries.get(connection, to.chat_id, button[0])):
            # Telegram no longer has the message, so it cannot say which topic it was in.
            to = replace(to, thread=entry.thread_id)
        in_reach = message["date"] and to.chat_id == message["chat"]["id"]
        sender = person(query["from"], is_admin)
        press = Press(
            self._chat(message, to), sender, now, *button, message["message_id"] if in_reach else None
        )
        outcome = routing.handle(connection, press)
        if isinstance(outcome, Answer):
            return [outgoing.acknowledge(query), *_deliver(outcome, to)]
        return [outgoing.acknowledge(query, outcome.text if isinstance(outcome, Notice) else None)]

    def _destination(self, connection: Connection, message: Json) -> Destination:
        """Beside `message`; or, if its group has been upgraded since, in the new one."""
        chat = message["chat"]
        if chat["type"] == "group" and (new := groups.moved_to(connection, chat["id"])):
            return Destination(new, can_share=self._can_share)
        return _beside(message, self._can_share)

    def _chat(self, message: Json, to: Destination) -> Chat:
        return Chat(to.chat_id, is_group(message["chat"]), to.thread, self._name)

    def _greet(self, connection: Connection, chat_id: int) -> list[Call | Job]:
        """Joining is announced twice, and an upgrade announces it again."""
        if not groups.join(connection, chat_id):
            return []
        text = (
            f"Ask me like this: /fv{self._name} 5000 at 6% for 10 years\n"
            f"Reply to an answer to vary it (“what about 20 years”), or see /help{self._name}."
        )
        return [outgoing.plain(text, Destination(chat_id))]


def perform(job: Job) -> list[Call]:
    """Renders a slow reply. It runs in a worker process."""
    kind = GoalChart if job.payload["is_goal"] else Deferred
    reply = kind.from_json(job.payload["reply"]).render()
    return outgoing.calls(reply, _DESTINATION.validate_python(job.payload["to"]), keep_buttons=True)


def _deliver(answer: Answer, to: Destination) -> list[Call | Job]:
    to = replace(to, entry_id=answer.entry_id, replaces=answer.replaces)
    if isinstance(answer.reply, Reply):
        return [*outgoing.calls(answer.reply, to)]
    is_goal = isinstance(answer.reply, GoalChart)
    return [Job({"is_goal": is_goal, "reply": answer.reply.to_json(), "to": asdict(to)})]


def _tell(update: Json, text: str) -> list[Call]:
    if message := _message_in(update):
        return [outgoing.plain(text, _beside(message))] if text_of(message) else []
    if query := update.get("callback_query"):
        return [outgoing.acknowledge(query, text)]
    if message := update.get("guest_message"):
        return [inline.guest_reply(message, info(Line(text)))]
    return []


def _beside(message: Json, can_share: bool = False) -> Destination:
    reply_to = message["message_id"] if is_group(message["chat"]) else None
    return Destination(message["chat"]["id"], thread_of(message), reply_to, can_share=can_share)


def _message_in(update: Json) -> Json | None:
    return update.get("message") or update.get("edited_message")


def _upgrade_in(message: Json) -> tuple[int, int] | None:
    if new := message.get("migrate_to_chat_id"):
        return message["chat"]["id"], new
    old = message.get("migrate_from_chat_id")
    return (old, message["chat"]["id"]) if old else None


def _is_in(member: Json) -> bool:
    return bool(member.get("is_member", member["status"] not in ("left", "kicked")))
