"""Questions whose answers can be told apart, and ways to see what became of them."""

import re

from sqlalchemy import text as sql


def message(telegram, chat_id, text, user_id=None):
    fields = {
        "message_id": telegram.next_message_id(),
        "date": 1_800_000_000,
        "chat": {"id": chat_id, "type": "private" if chat_id > 0 else "group"},
        "from": {"id": user_id or chat_id, "is_bot": False, "first_name": "Saver"},
        "text": text,
    }
    if text.startswith("/"):
        fields["entities"] = [{"type": "bot_command", "offset": 0, "length": len(text.split()[0])}]
    return fields


def say(telegram, chat_id, text, user_id=None):
    return telegram.push(message=message(telegram, chat_id, text, user_id))


def question(number):
    return f"{100 + number} at 6% for 10 years"


def ask(telegram, chat_id, number=0, user_id=None):
    return say(telegram, chat_id, ("/fv " if chat_id < 0 else "") + question(number), user_id)


def replies(telegram, chat_id=None):
    return [call.result["text"] for call in telegram.sent("sendMessage", chat_id)]


def answered(telegram, chat_id=None):
    """The number of each question answered, in order, read from its restatement."""
    found = (re.search(r"(\d{3}) at 6%", reply) for reply in replies(telegram, chat_id))
    return [int(match[1]) - 100 for match in found if match]


async def rows(database, query):
    return await database.run(lambda connection: [tuple(row) for row in connection.execute(sql(query))])


async def count(database, table):
    [(number,)] = await rows(database, f"SELECT count(*) FROM {table}")
    return number


async def is_drained(telegram, database):
    return not telegram.pending and not await count(database, "inbox WHERE lane IS NOT NULL")
