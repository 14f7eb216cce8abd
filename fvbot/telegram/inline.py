"""Inline queries and guest mentions: answers for chats that the bot is not in."""

import base64
import binascii
from dataclasses import replace
from datetime import date

from sqlalchemy import Connection

from fvbot.dispatcher import lookups
from fvbot.dispatcher.events import Person, Quoted
from fvbot.dispatcher.turn import row_id, shortened
from fvbot.replies.reply import Line, Reply, Role, Status
from fvbot.telegram.calls import Call, Json
from fvbot.telegram.incoming import person
from fvbot.telegram.markup import length
from fvbot.telegram.outgoing import QUERY_LIMIT, text_content

_EXAMPLE = "10k 7% 30y"
_HELP = "inline"  # the help topic that a hint opens
_LINK_PREFIX, _LINK_LIMIT = "q-", 64
_MOST_RESULTS = 50


def answer_query(connection: Connection, query: Json, today: date) -> Call:
    replies, hint = _results(connection, person(query["from"]), query["query"], today)
    # Telegram would otherwise keep one person's results for five minutes, and show them to others.
    params = {"inline_query_id": query["id"], "is_personal": True, "cache_time": 0}
    params["results"] = [_article(number, reply) for number, reply in enumerate(replies[:_MOST_RESULTS])]
    if hint:
        params["button"] = {"text": shortened(hint, 60), "start_parameter": _link(query["query"].strip())}
    return Call("answerInlineQuery", params)


def answer_guest(
    connection: Connection, message: Json, text: str, quoted: Quoted | None, today: date
) -> Call:
    """A guest chat's id may also be an unrelated chat's, so nothing is looked up or kept under it."""
    sender = None if "sender_chat" in message else person(message["from"])
    reply = lookups.answer(connection, sender, text, quoted, today) if text else _HOW_TO_MENTION
    if reply.status is Status.QUESTION:
        again = Line("Mention me again with the whole question.", Role.NOTE)
        reply = replace(reply, lines=(*reply.lines, again))
    return guest_reply(message, reply)


def guest_reply(message: Json, reply: Reply) -> Call:
    return Call(
        "answerGuestQuery", {"guest_query_id": message["guest_query_id"], "result": _article(0, reply)}
    )


def opened_link(text: str) -> str:
    """The question in a /start that a hint's link sent. A link can ask, but never give a command."""
    if not text.startswith(prefix := f"/start {_LINK_PREFIX}"):
        return text
    try:
        return "/fv " + base64.urlsafe_b64decode(text.removeprefix(prefix) + "==").decode()
    except (binascii.Error, ValueError):
        return "/start"


def _results(connection: Connection, who: Person, text: str, today: date) -> tuple[list[Reply], str | None]:
    if length(text) >= QUERY_LIMIT:
        # Telegram cuts a query off here, and the rest could change the answer.
        return [], "Too long for here: ask in our chat"
    if not (text := text.strip()):
        return lookups.recent(connection, who), f"Type a question, like {_EXAMPLE}"
    if text.startswith("#") and (entry_id := row_id(text[1:])) is not None:
        recalled = lookups.recall(connection, who, entry_id)
        return ([recalled], None) if recalled else ([], "That answer is not in your history")
    found = lookups.look_up(connection, who, text, today)
    if found.reply.status is Status.ANSWER:
        return [found.reply, *found.nearby], None
    if found.reply.status is Status.QUESTION:
        return list(found.nearby), found.reply.lines[0].text
    if found.reply.understood:  # understood, with a reason why there is no number
        return [found.reply], None
    return [], f"Keep typing, like {_EXAMPLE}"


def _link(question: str) -> str:
    """A start parameter holds 64 letters, digits, - and _."""
    link = _LINK_PREFIX + base64.urlsafe_b64encode(question.encode(errors="replace")).decode().rstrip("=")
    return link if question and len(link) <= _LINK_LIMIT else _HELP


def _article(number: int, reply: Reply) -> Json:
    article = {
        "type": "article",
        "id": str(number),
        "title": ("⚠ " if _warns(reply) else "") + shortened(reply.lines[0].text, 100),
        "input_message_content": text_content(reply, "message_text"),
    }
    return article | ({"description": shortened(reply.understood, 200)} if reply.understood else {})


def _warns(reply: Reply) -> bool:
    return any(line.role is Role.WARNING for line in reply.lines)


_HOW_TO_MENTION = Reply(Status.INFO, (Line(f"Put a question after my name, like {_EXAMPLE}"),))
