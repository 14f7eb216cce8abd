"""What a front end tells the dispatcher, and what it gets back."""

from dataclasses import dataclass
from datetime import datetime

from fvbot.answers import Deferred
from fvbot.defaults import NumberFormat
from fvbot.dispatcher.goals.chart import GoalChart
from fvbot.replies.reply import Reply

# Too slow to render inside a transaction or on the event loop.
Slow = Deferred | GoalChart


@dataclass(frozen=True)
class Person:
    id: int  # a group's own id stands for its anonymous admins
    name: str
    format: NumberFormat | None = None  # the one that goes with their language
    is_admin: bool = False


@dataclass(frozen=True)
class Chat:
    id: int  # a private chat has its person's id
    is_group: bool = False
    thread: int = 0
    bot: str | None = None  # how people mention the bot, where they can: "@fv_bot"


@dataclass(frozen=True)
class Quoted:
    """The message that another one replies to."""

    id: int
    is_ours: bool
    understood: str | None = None  # its restatement, if it is one of our answers


@dataclass(frozen=True)
class Message:
    chat: Chat
    sender: Person
    now: datetime
    text: str
    id: int | None = None
    quoted: Quoted | None = None
    edited: bool = False


@dataclass(frozen=True)
class Press:
    """A tap on a button. Only `chat`, `sender` and `message_id` can be trusted."""

    chat: Chat
    sender: Person
    now: datetime
    entry_id: int
    index: int
    message_id: int | None = None


@dataclass(frozen=True)
class Replaced:
    """An earlier message of the bot's, to be rewritten."""

    id: int
    has_file: bool


@dataclass(frozen=True)
class Answer:
    reply: Reply | Slow
    entry_id: int | None = None  # for its buttons to carry
    replaces: Replaced | None = None


@dataclass(frozen=True)
class Notice:
    """A line for the sender alone, in place of a reply."""

    text: str


STALE = Notice("That button is out of date. Please ask again.")
FOREIGN = Notice("That button is someone else's. Ask me, or reply to the message, to get your own.")
