"""Writes the README's conversation and docs/chart.png from the bot's real replies: `make readme`."""

import asyncio
import re
import tempfile
from datetime import UTC, datetime
from pathlib import Path

from fvbot.dispatcher.events import Chat, Message, Person
from fvbot.dispatcher.routing import dispatch
from fvbot.replies.reply import Reply
from fvbot.storage.database import open_database

README = Path(__file__).parents[1] / "README.md"
CHART = Path(__file__).with_name("chart.png")

CONVERSATION = (
    "what will 5000 be worth after 10 years at 6% monthly",
    "500 a month for 40 years at 12%",
    "I have 10k and save 300 a month at 5%",
    "20 years",
    "what about 6%",
)
_BLOCK = re.compile(r"(<!-- conversation -->).*?(<!-- /conversation -->)", re.DOTALL)
_NOW = datetime(2027, 1, 1, tzinfo=UTC)  # so that the result does not change from day to day


async def converse(*texts: str) -> list[Reply]:
    with tempfile.TemporaryDirectory() as folder:
        async with open_database(f"sqlite:///{folder}/fvbot.db") as database:
            messages = [Message(Chat(1), Person(1, "You"), _NOW, text) for text in texts]
            outcomes = [await dispatch(database, message) for message in messages]
    return [outcome[0] for outcome in outcomes if outcome]


def with_conversation(readme: str, replies: list[Reply]) -> str:
    turns = "\n\n".join(_turn(text, reply) for text, reply in zip(CONVERSATION, replies, strict=True))
    updated, count = _BLOCK.subn(lambda block: f"{block[1]}\n```text\n{turns}\n```\n{block[2]}", readme)
    if count != 1:
        raise SystemExit("README.md needs one <!-- conversation --> and one <!-- /conversation -->.")
    return updated


def _turn(text: str, reply: Reply) -> str:
    rows = [" ".join(f"[{button.label}]" for button in row) for row in reply.buttons]
    return "\n".join([f"> {text}", reply.text, *rows])


def main() -> None:
    *replies, chart = asyncio.run(converse(*CONVERSATION, "/chart"))
    assert chart.attachment, chart.text
    README.write_text(with_conversation(README.read_text("utf-8"), replies), "utf-8")
    CHART.write_bytes(chart.attachment.content)


if __name__ == "__main__":
    main()
