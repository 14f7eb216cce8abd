"""People who use the real bot through the fake server, as a Telegram app would let them."""

import itertools
from dataclasses import dataclass, field, replace

from fvbot.storage.tables import metadata
from tests.running import LocalBot

BOT = "@fv_test_bot"
DATE = 1_800_000_000
# Telegram puts these users in place of whoever writes as a group, or as a channel.
AS_GROUP = {"id": 1087968824, "is_bot": True, "first_name": "Group"}
AS_CHANNEL = {"id": 136817688, "is_bot": True, "first_name": "Channel"}

_query_ids = itertools.count(1)


@dataclass
class Response:
    """All that the bot did about one action."""

    calls: list
    cause: dict

    @property
    def methods(self):
        return [call.method for call in self.calls if call.method != "getChatMember"]

    @property
    def call(self):
        [call] = [call for call in self.calls if call.method.startswith(("send", "edit"))]
        return call

    @property
    def message(self):
        return self.call.result

    @property
    def id(self):
        return self.message["message_id"]

    @property
    def text(self):
        return self.message.get("text") or self.message["caption"]

    @property
    def keys(self):
        return [key for row in self.message.get("reply_markup", {}).get("inline_keyboard", ()) for key in row]

    def key(self, label):
        [key] = [key for key in self.keys if label in key["text"]]
        return key

    @property
    def file(self):
        [(_, content)] = self.call.files.values()
        return content

    @property
    def notice(self):
        """The line shown to someone whose tap did nothing else."""
        assert self.methods == ["answerCallbackQuery"]
        return self.calls[-1].params["text"]

    def rewrites(self, earlier):
        return self.call.method.startswith("edit") and self.id == earlier.id


@dataclass
class Group:
    id: int
    type: str = "supergroup"
    is_forum: bool = False
    privacy: bool = True

    @property
    def chat(self):
        return {"id": self.id, "type": self.type, "title": "Savers", "is_forum": self.is_forum}

    def delivers(self, message):
        """With privacy mode on, only what Telegram promises to deliver."""
        command = message.get("text", "").partition(" ")[0]
        replied = message.get("reply_to_message", {}).get("from", {}).get("username", "")
        return not self.privacy or (command.startswith("/") and command.endswith(BOT)) or replied == BOT[1:]


@dataclass
class Person:
    bot: LocalBot
    user: dict
    group: Group | None = None
    marks: dict = field(default_factory=dict)  # on each of their messages

    @property
    def id(self):
        return self.user["id"]

    @property
    def chat(self):
        return self.group.chat if self.group else {"id": self.id, "type": "private"}

    def at(self, group, status="member"):
        self.bot.telegram.members[group.id, self.id] = status
        return replace(self, group=group)

    def in_topic(self, thread):
        opening = {
            "message_id": thread,
            "from": self.bot.telegram.me,
            "forum_topic_created": {"name": "Tips"},
        }
        marks = {"message_thread_id": thread, "is_topic_message": True, "reply_to_message": opening}
        return replace(self, marks=self.marks | marks)

    def anonymously(self):
        return replace(self, marks=self.marks | {"from": AS_GROUP, "sender_chat": self.chat})

    def as_channel(self, channel_id, title):
        channel = {"id": channel_id, "type": "channel", "title": title}
        return replace(self, marks=self.marks | {"from": AS_CHANNEL, "sender_chat": channel})

    def speaking(self, language):
        return replace(self, user=self.user | {"language_code": language})

    def write(self, text=None, to=None, **fields):
        message = {"message_id": self.bot.telegram.next_message_id(), "date": DATE, "chat": self.chat}
        message |= {"from": self.user} | self.marks | fields | ({} if text is None else {"text": text})
        return message | ({"reply_to_message": to.message if isinstance(to, Response) else to} if to else {})

    async def say(self, text, to=None, **fields):
        message = self.write(text, to, **fields)
        if self.group and not self.group.delivers(message):
            return Response([], message)
        return await self.cause(message=message)

    async def command(self, text, to=None):
        """In a group, with the bot's name after the command, as Telegram's menu sends it."""
        name, _, rest = text.partition(" ")
        return await self.say(f"{name}{BOT if self.group else ''} {rest}".strip(), to)

    async def ask(self, text, to=None):
        return await (self.command(f"/fv {text}", to) if self.group else self.say(text, to))

    async def edit(self, response, text):
        return await self.cause(edited_message=response.cause | {"text": text, "edit_date": DATE + 1})

    async def tap(self, response, label):
        return await self.press(response.key(label)["callback_data"], message=response.message)

    async def press(self, data, **where):
        query = {"id": str(next(_query_ids)), "from": self.user, "chat_instance": "1", "data": data}
        response = await self.cause(callback_query=query | where)
        assert response.methods[0] == "answerCallbackQuery", "the spinner stops before any reply"
        return response

    async def type_inline(self, text):
        query = {"id": str(next(_query_ids)), "from": self.user, "query": text, "offset": ""}
        [call] = (await self.cause(inline_query=query)).calls
        return call.params

    async def mention_as_guest(self, text, to=None):
        """The message that the bot leaves in a chat that it has not joined."""
        message = self.write(text, to, guest_query_id=str(next(_query_ids)))
        [call] = (await self.cause(guest_message=message)).calls
        left = self.bot.telegram.messages[call.result["inline_message_id"]]
        return left | {"message_id": self.bot.telegram.next_message_id(), "from": self.bot.telegram.me}

    async def cause(self, **event):
        telegram = self.bot.telegram
        before = len(telegram.calls)
        telegram.push(**event)
        await self.bot.settled()
        [cause] = event.values()
        return Response(telegram.calls[before:], cause)


async def stored(bot):
    """Every row of every table, as text, for seeing what is and is not kept."""

    def read(connection):
        return {name: [str(row) for row in connection.execute(table.select())] for name, table in tables}

    tables = metadata.tables.items()
    return await bot.database.run(read)
