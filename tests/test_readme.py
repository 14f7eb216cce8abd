from docs.generate import CONVERSATION, README, converse, with_conversation
from fvbot.replies.reply import Status


async def test_the_readme_shows_what_the_bot_says_today():
    replies, readme = await converse(*CONVERSATION), README.read_text("utf-8")
    assert readme == with_conversation(readme, replies), "run `make readme`"
    assert {reply.status for reply in replies} == {Status.ANSWER, Status.QUESTION}
