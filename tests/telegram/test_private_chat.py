import pytest

from fvbot.answers import Deferred
from fvbot.dispatcher import routing
from tests.telegram.people import stored

QUESTION = "5000 at 6% for 10 years"


async def test_an_answer_leads_with_its_figure_and_quotes_what_was_understood(ann):
    answer = await ann.say("what will 5000 be worth after 10 years at 6% monthly")
    assert "9,096.98" in answer.text.splitlines()[0]
    assert [entity["type"] for entity in answer.message["entities"]][:2] == ["bold", "blockquote"]
    assert "reply_to_message" not in answer.message


async def test_a_missing_value_is_taken_typed_or_tapped(ann):
    question = await ann.say("what will 5000 be worth at 6%")
    assert "8,954.24" in (await ann.say("10")).text
    assert "16,035.68" in (await ann.tap(question, "20 years")).text


async def test_a_suspect_rate_is_corrected_in_one_tap(ann):
    answer = await ann.say("500 a month for 40 years at 12%")
    assert "5,882,386.26" in answer.text
    assert answer.text.count("⚠") == 1
    assert "307,843.42" in (await ann.tap(answer, "1.2%")).text.splitlines()[0]


async def test_a_reply_varies_the_message_that_it_quotes(ann):
    first = await ann.say(QUESTION)
    await ann.say("700 at 2% for 3 years")
    assert "10,794.62" in (await ann.say("what about 8%", to=first)).text
    assert "16,035.68" in (await ann.say("what about 20 years", to=first.cause)).text


async def test_commands_and_small_talk_do_not_lose_the_thread(ann):
    for text in (QUESTION, "/help", "/history", "thanks"):
        await ann.say(text)
    assert "10,794.62" in (await ann.say("what about 8%")).text


@pytest.mark.postgres
async def test_state_defaults_history_and_buttons_survive_a_restart(ann, bot):
    await ann.say("/set compounding quarterly")
    answer = await ann.say(QUESTION)
    await ann.say("what will 2000 be worth at 4%")
    await bot.restart()
    assert "2,977.73" in (await ann.say("10")).text
    await bot.restart()
    assert "4,416.08" in (await ann.say("what about 8%")).text
    assert "9,070.09" in (await ann.say("/history")).text
    assert "9,070.09" in (await ann.tap(answer, "Table")).text


async def test_each_topic_of_a_private_chat_is_its_own_conversation(ann):
    await ann.in_topic(5).say(QUESTION)
    await ann.in_topic(6).say("700 at 2% for 3 years")
    answer = await ann.in_topic(5).say("what about 8%")
    assert "10,794.62" in answer.text
    assert answer.message["message_thread_id"] == 5


async def test_charts_and_workbooks_arrive_as_files_with_buttons_that_work(ann):
    chart = await ann.tap(await ann.say(QUESTION), "Chart")
    assert chart.call.method == "sendPhoto"
    assert (await ann.say("/excel")).file.startswith(b"PK")
    await ann.say("700 at 2% for 3 years")
    assert "8,954.24" in (await ann.tap(chart, "Table")).text
    assert "10,794.62" in (await ann.say("what about 8%", to=chart)).text


@pytest.mark.parametrize("markup", ["<b>x</b>", "a&b <", "</code>&amp;"])
async def test_what_people_write_stays_text(newcomer, club, markup):
    saver = newcomer(9, markup).at(club, "creator")
    assert markup in (await saver.command(f"/goal {markup} 5000 in 18 months")).text
    assert (await saver.command("/saved 200")).text.count(markup) == 3
    assert markup.split()[0] in (await saver.command(f"/set {markup}")).text


async def test_the_longest_message_and_the_oddest_get_a_reply(ann):
    for text in ("9" * 4096, "😀" * 2048, "a\0b", "/", "/nonsense", "/set " + "<" * 4000, "/" + "x" * 99):
        assert (await ann.say(text)).text


async def test_a_voice_note_is_told_to_type_and_a_caption_is_read(ann):
    assert "/help" in (await ann.say(None, voice={"duration": 3})).text
    assert "8,954.24" in (await ann.say(None, photo=[], caption=QUESTION)).text
    assert not (await ann.say(None, pinned_message={})).calls


async def test_an_error_gets_an_apology_and_the_next_message_an_answer(ann, bot, monkeypatch, caplog):
    question = await ann.say("what will 5000 be worth at 6%")
    before = (await stored(bot))["entries"]
    with monkeypatch.context() as patch:
        patch.setattr(routing, "respond", lambda *_: 1 / 0)
        assert "Sorry" in (await ann.say(QUESTION)).text
        assert "Sorry" in (await ann.tap(question, "20 years")).text
    assert "ZeroDivisionError" in caplog.text
    assert (await stored(bot))["entries"] == before
    assert "8,954.24" in (await ann.say(QUESTION)).text


async def test_a_view_that_fails_after_its_tap_was_answered_gets_an_apology(ann, telegram, monkeypatch):
    answer = await ann.say(QUESTION)
    monkeypatch.setattr(Deferred, "render", lambda _: 1 / 0)
    assert "Sorry" in (await ann.tap(answer, "Chart")).text
    assert telegram.refused.pop().method == "answerCallbackQuery"


async def test_channel_posts_are_neither_asked_for_nor_answered(ann, telegram, bot):
    post = ann.write(QUESTION, chat={"id": -1005, "type": "channel"})
    telegram.redeliver(telegram.update(channel_post=post))
    await bot.settled()
    assert not telegram.sent("sendMessage")
