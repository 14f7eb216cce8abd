"""Reads Telegram's messages: who is speaking, where, and whether to us."""

import re
from functools import lru_cache

from babel import Locale, UnknownLocaleError, numbers

from fvbot.defaults import NumberFormat
from fvbot.dispatcher.events import Person, Quoted
from fvbot.dispatcher.prompts import awaited_command
from fvbot.dispatcher.routing import COMMANDS, anonymous_admin
from fvbot.dispatcher.turn import shortened
from fvbot.telegram.calls import Json
from fvbot.telegram.markup import understood_in

_COMMAND = re.compile(r"/(\w+)(?:@(\w+))?(?=\s|$)", re.ASCII)
_LONGEST_NAME = 32


class Ears:
    """Picks out what is said to one bot."""

    def __init__(self, bot_user: Json) -> None:
        self._id: int = bot_user["id"]
        self._username: str = bot_user["username"].lower()
        self._mention = re.compile(rf"(?<![\w/])@{re.escape(self._username)}\b[,:]?", re.IGNORECASE)

    def addressed(self, message: Json) -> str | None:
        """The text without the bot's name, or None if it is not for the bot."""
        text, in_group = text_of(message), is_group(message["chat"])
        if not text or self.is_own_result(message) or not is_person(message):
            return None
        if in_group and ("forward_origin" in message or "via_bot" in message):
            return None
        if command := _COMMAND.match(text):
            name, target = command[1].lower(), command[2]
            ours = target.lower() == self._username if target else name in COMMANDS or not in_group
            if not ours:
                return None
            rest = text[command.end() :].strip()
            return self._about_quoted(message) if name == "fv" and not rest else f"/{name} {rest}".strip()
        rest, mentions = self._mention.subn(" ", text)
        if mentions:
            return rest.strip() or self._about_quoted(message)
        if (replied := _replied(message)) and self._wrote(replied):
            return f"{awaited_command(text_of(replied)) or ''} {text}".strip()
        return None if in_group else text

    def guest_question(self, message: Json) -> str:
        text = self._mention.sub(" ", text_of(message)).strip() or self._about_quoted(message)
        return re.sub(rf"^/fv(@{re.escape(self._username)})?(\s+|$)", "", text, flags=re.IGNORECASE)

    def quoted(self, message: Json) -> Quoted | None:
        if not (replied := _replied(message)):
            return None
        is_ours = self._wrote(replied) or self.is_own_result(replied)
        return Quoted(replied["message_id"], is_ours, understood_in(replied) if is_ours else None)

    def is_own_result(self, message: Json) -> bool:
        return bool(message.get("via_bot", {}).get("id") == self._id)

    def announces_joining(self, message: Json) -> bool:
        joined = any(user["id"] == self._id for user in message.get("new_chat_members", ()))
        return joined or "group_chat_created" in message

    def _wrote(self, message: Json) -> bool:
        return bool(message.get("from", {}).get("id") == self._id)

    def _about_quoted(self, message: Json) -> str:
        """Calling the bot with no question, in reply to someone's, asks theirs."""
        replied = _replied(message)
        return f"/fv {text_of(replied)}".strip() if replied and not self._wrote(replied) else "/fv"


def text_of(message: Json) -> str:
    return str(message.get("text") or message.get("caption") or "").strip()


def is_group(chat: Json) -> bool:
    return chat["type"] in ("group", "supergroup")


def is_person(message: Json) -> bool:
    """Not another bot, nor a channel's post copied into its discussion group."""
    if "sender_chat" in message:
        return not message.get("is_automatic_forward")
    return "from" in message and not message["from"].get("is_bot")


def thread_of(message: Json) -> int:
    """Outside forums `message_thread_id` names a chain of replies, and cannot be sent to."""
    return int(message.get("message_thread_id", 0)) if message.get("is_topic_message") else 0


def sender_of(message: Json, is_admin: bool = False) -> Person:
    """Everyone who writes as a group or a channel shares one placeholder user, so the chat comes first."""
    if not (acting := message.get("sender_chat")):
        return person(message["from"], is_admin)
    if acting["id"] == message["chat"]["id"]:
        return anonymous_admin(acting["id"])
    return Person(acting["id"], _name(acting.get("title", "")))


def person(user: Json, is_admin: bool = False) -> Person:
    return Person(
        user["id"], _name(user.get("first_name", "")), format_for(user.get("language_code")), is_admin
    )


@lru_cache(maxsize=256)
def format_for(language: str | None) -> NumberFormat | None:
    if not language:
        return None
    try:
        locale = Locale.parse(language, sep="-")
    except (ValueError, UnknownLocaleError):
        return format_for(language.rpartition("-")[0])
    group = numbers.get_group_symbol(locale)
    if numbers.get_decimal_symbol(locale) == ",":
        return NumberFormat.SPACE if group.isspace() else NumberFormat.COMMA
    if group in "’'":
        return NumberFormat.SWISS
    return NumberFormat.INDIAN if locale.decimal_formats[None].grouping == (3, 2) else NumberFormat.POINT


def _name(text: str) -> str:
    return shortened(text, _LONGEST_NAME) or "Someone"


def _replied(message: Json) -> Json | None:
    """In a forum, a message that replies to nothing still points at the opening of its topic."""
    replied: Json | None = message.get("reply_to_message")
    return None if not replied or "forum_topic_created" in replied else replied
