"""Finds what a message or a tap refers to, runs it, and records the reply."""

import asyncio
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from sqlalchemy import Connection

from fvbot.answers import respond
from fvbot.dispatcher import help, history, lookups, privacy, settings
from fvbot.dispatcher.events import FOREIGN, STALE, Answer, Message, Notice, Person, Press, Replaced, Slow
from fvbot.dispatcher.goals import commands as goals
from fvbot.dispatcher.prompts import prompt
from fvbot.dispatcher.turn import Refused, Turn
from fvbot.language.doubt import Unreadable
from fvbot.language.limits import MAX_LENGTH
from fvbot.replies.buttons import VIEWS
from fvbot.replies.reply import Line, Reply, Role, Status
from fvbot.storage import entries
from fvbot.storage.database import Database
from fvbot.storage.entries import Basis, Entry, Stored

# A command that gives back an entry is asking for it to be shown again.
_COMMANDS: dict[str, Callable[[Turn, str], Reply | Slow | Stored]] = {
    "start": help.start,
    "help": help.show,
    "settings": settings.menu,
    "set": settings.change,
    "history": history.show,
    "goal": goals.goal,
    "goals": goals.overview,
    "saved": goals.saved,
    "balance": goals.balance,
    "undo": goals.undo,
    "privacy": privacy.explain,
    "export": privacy.export,
    "forget": privacy.forget,
}
COMMANDS = frozenset({"fv", *_COMMANDS, *VIEWS})
# What the sender may do with these depends on whether they are an admin.
GUARDED = frozenset({"settings", "set", "goal", "balance", "undo"})

_COMMAND = re.compile(r"/(\w{1,32})(?:\s+|$)", re.ASCII)
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")
_NO_EDITS = "Editing a command does not run it again. Send a new one; /undo takes back a /saved."
_HOW_TO_ANSWER = Line("Reply to this message to answer.", Role.NOTE)


@dataclass(frozen=True)
class _Said:
    """A reply, with what to keep of it."""

    reply: Reply | Slow
    asked: str = ""
    topic: str | None = None
    basis_id: int | None = None
    listed: bool = False
    by_command: bool = False


async def dispatch(database: Database, event: Message | Press) -> tuple[Reply, int | None] | None:
    """The finished reply to an event, and the entry that its buttons belong to."""
    outcome = await database.run(lambda connection: handle(connection, event))
    if outcome is None:
        return None
    if isinstance(outcome, Notice):
        return Reply(Status.DECLINED, (Line(outcome.text),)), None
    if isinstance(outcome.reply, Reply):
        return outcome.reply, outcome.entry_id
    reply = await asyncio.to_thread(outcome.reply.render)
    if reply.buttons and (entry_id := outcome.entry_id):
        buttons = entries.encode_buttons(reply)
        await database.run(lambda connection: entries.keep_buttons(connection, entry_id, buttons))
    return reply, outcome.entry_id


def handle(connection: Connection, event: Message | Press) -> Answer | Notice | None:
    """The part of `dispatch` that runs in a transaction, for a front end that has its own to share."""
    return _message(connection, event) if isinstance(event, Message) else _press(connection, event)


def _message(connection: Connection, message: Message) -> Answer | None:
    turn = _turn(connection, message)
    text = _UNSTORABLE.sub(" ", message.text).strip()
    earlier = None
    if message.edited and message.id is not None:
        if _split(text)[0] in _COMMANDS:
            return Answer(_declined(_NO_EDITS))
        earlier = entries.by_question(connection, turn.chat.id, message.id)
    if not earlier:
        return _record(turn, _run(turn, text, _followed(turn, message)), message.id, None)
    if earlier.asked == text:
        return None
    said = _run(turn, text, entries.basis(connection, earlier.basis_id) or _restated(turn, message))
    entries.unlist(connection, earlier)
    return _record(turn, said, message.id, earlier)


def _followed(turn: Turn, message: Message) -> Basis | None:
    """A reply follows the message that it quotes; anything else, its sender's last question."""
    if not (quoted := message.quoted):
        return turn.context.last
    find = entries.by_answer if quoted.is_ours else entries.by_question
    if entry := find(turn.connection, turn.chat.id, quoted.id):
        return entries.basis(turn.connection, entry.topic_id)
    # Falling back to the last question from an answer that is not kept would vary a different one.
    return _restated(turn, message) if quoted.is_ours else turn.context.last


def _restated(turn: Turn, message: Message) -> Basis | None:
    topic = lookups.topic_of(message.quoted, turn.today)
    return Basis(None, topic) if topic else None


def _press(connection: Connection, press: Press) -> Answer | Notice:
    entry = entries.get(connection, press.chat.id, press.entry_id)
    buttons = [button for row in entry.shown.buttons for button in row] if entry else []
    if not entry or not 0 <= press.index < len(buttons):
        return STALE
    button = buttons[press.index]
    if entry.user_id == press.chat.id and press.sender.is_admin:
        # A tap always names its sender, even one who asked as an anonymous admin.
        press = replace(press, sender=anonymous_admin(press.chat.id))
    if button.in_place and entry.user_id != press.sender.id:
        return FOREIGN

    turn = _turn(connection, press)
    said = _run(turn, button.message, entries.basis(connection, entry.topic_id))
    if said.by_command and isinstance(said.reply, Reply) and said.reply.status is Status.DECLINED:
        return Notice(said.reply.text)
    if button.in_place and said.by_command and entry.topic_id is None:
        # A menu is used up by a tap, so that a double tap cannot save or delete twice.
        entries.discard(connection, entry.id)
    rewrites = button.in_place and entry.answer_id == press.message_id
    if rewrites and said.listed:
        entries.unlist(connection, entry)
    return _record(turn, said, None, entry if rewrites else None)


def anonymous_admin(chat_id: int) -> Person:
    return Person(chat_id, "Anonymous admin", is_admin=True)


def _turn(connection: Connection, event: Message | Press) -> Turn:
    context = entries.context(connection, event.sender.id, event.chat.id, event.chat.thread)
    return Turn(connection, event.chat, event.sender, event.now, context)


def _split(text: str) -> tuple[str | None, str]:
    """The command, if there is one, and the rest. Too long a text is left for `respond` to refuse."""
    found = _COMMAND.match(text) if len(text) <= MAX_LENGTH else None
    return (found[1].lower(), text[found.end() :].strip()) if found else (None, text)


def _run(turn: Turn, text: str, basis: Basis | None) -> _Said:
    name, rest = _split(text)
    if name is None or name in VIEWS:
        return _ask(turn, text, text if name is None else f"/{name} {rest}".strip(), basis)
    if name == "fv":
        return (
            _ask(turn, text, rest, basis)
            if rest
            else _Said(prompt(turn, "fv", help.STARTERS[0]), by_command=True)
        )
    if name not in _COMMANDS:
        return _Said(_declined(f"I don't know /{name}. {turn.command('help')} shows what I can do."))
    try:
        result = _COMMANDS[name](turn, rest)
    except (Refused, Unreadable) as refusal:
        result = _declined(str(refusal))
    if isinstance(result, Stored):
        return _Said(result.shown, topic=result.topic, basis_id=result.id)
    return _Said(result, by_command=True)


def _ask(turn: Turn, asked: str, question: str, basis: Basis | None) -> _Said:
    response = respond(question, turn.defaults, basis.topic if basis else None, turn.today)
    reply, basis_id = response.reply, basis.id if basis else None
    if isinstance(reply, Reply) and turn.chat.is_group:
        reply = replace(reply, lines=tuple(map(turn.as_typed, reply.lines)))
    if response.topic is None:
        return _Said(reply, basis_id=basis_id)
    status = reply.status if isinstance(reply, Reply) else None
    if isinstance(reply, Reply) and status is Status.QUESTION and turn.chat.is_group:
        reply = replace(reply, lines=(*reply.lines, _HOW_TO_ANSWER))
    return _Said(reply, asked, response.topic.to_json(), basis_id, listed=status is Status.ANSWER)


def _record(turn: Turn, said: _Said, question_id: int | None, replaced: Stored | None) -> Answer:
    answer_id = replaced.answer_id if replaced else None
    has_file = replaced.has_file if replaced else False
    replaces = None if answer_id is None else Replaced(answer_id, has_file)
    reply = said.reply if isinstance(said.reply, Reply) else Reply(Status.INFO, ())
    if said.by_command and not reply.buttons:
        return Answer(said.reply, replaces=replaces)
    entry = Entry(
        user_id=turn.sender.id,
        chat_id=turn.chat.id,
        thread_id=turn.chat.thread,
        created_at=turn.now.replace(tzinfo=None),
        asked=said.asked,
        topic=said.topic,
        basis_id=said.basis_id,
        reply=entries.encode(reply) if said.listed else entries.encode_buttons(reply),
        listed=said.listed,
        has_file=has_file,
        question_id=question_id,
        answer_id=answer_id,
    )
    return Answer(said.reply, entries.add(turn.connection, entry), replaces)


def _declined(text: str) -> Reply:
    return Reply(Status.DECLINED, (Line(text),))
