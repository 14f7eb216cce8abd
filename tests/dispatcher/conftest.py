from datetime import UTC, datetime

import pytest

from fvbot.dispatcher.events import Chat, Message, Person, Press
from fvbot.dispatcher.routing import dispatch


class Talk:
    """One person's private chat, on a day of the test's choosing."""

    def __init__(self, database):
        self.database = database
        self.day = (2030, 1, 15)

    async def __call__(self, text):
        return await self._send(Message, text)

    async def tap(self, label):
        labels = [button.label for row in self.reply.buttons for button in row]
        return await self._send(Press, self.entry_id, labels.index(label))

    async def _send(self, kind, *details):
        event = kind(Chat(1), Person(1, "Ann"), datetime(*self.day, tzinfo=UTC), *details)
        self.reply, self.entry_id = await dispatch(self.database, event)
        return self.reply


@pytest.fixture
def talk(database):
    return Talk(database)
