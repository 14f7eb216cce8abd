import pytest

from fvbot.dispatcher.events import FOREIGN, STALE

QUESTION = "5000 at 6% for 10 years"


@pytest.mark.postgres
async def test_editing_a_question_edits_its_answer_and_its_history(ann, bot):
    answer = await ann.say(QUESTION)
    await bot.restart()
    edited = await ann.edit(answer, "5000 at 8% for 10 years")
    assert edited.rewrites(answer)
    assert "10,794.62" in edited.text
    assert "23,304.79" in (await ann.say("what about 20 years", to=edited)).text
    history = (await ann.say("/history")).text
    assert "10,794.62" in history
    assert "8,954.24" not in history


async def test_an_edited_follow_up_still_follows_the_same_answer(ann):
    await ann.say(QUESTION)
    follow_up = await ann.say("what about 8%")
    await ann.say("700 at 2% for 3 years")
    edited = await ann.edit(follow_up, "what about 20 years")
    assert edited.rewrites(follow_up)
    assert "16,035.68" in edited.text


@pytest.mark.parametrize("first", ["hello", "what will 5000 be worth at 6%"])
async def test_an_edit_can_turn_a_non_answer_into_an_answer(ann, first):
    reply = await ann.say(first)
    edited = await ann.edit(reply, QUESTION)
    assert edited.rewrites(reply)
    assert "8,954.24" in edited.text


async def test_an_edit_in_a_group_edits_the_answer(ann, club):
    answer = await ann.at(club).ask(QUESTION)
    edited = await ann.at(club).edit(answer, answer.cause["text"].replace("6%", "8%"))
    assert edited.rewrites(answer)
    assert "10,794.62" in edited.text


async def test_an_edited_chart_is_redrawn_in_place(ann):
    chart = await ann.say(f"/chart {QUESTION}")
    edited = await ann.edit(chart, "/chart 5000 at 8% for 10 years")
    assert edited.rewrites(chart)
    assert edited.file != chart.file
    assert (await ann.edit(chart, QUESTION)).call.method == "sendMessage"


async def test_an_edit_that_changes_nothing_is_met_with_silence(ann, telegram):
    assert not (await ann.edit(await ann.say(QUESTION), QUESTION)).calls
    assert not (await ann.edit(await ann.say("/nonsense"), "/nonsense now")).calls
    assert "not modified" in telegram.requests[-1].error


async def test_editing_a_command_does_not_run_it_again(ann):
    await ann.say("/goal Trip 5000 in 18 months")
    assert "/undo" in (await ann.edit(await ann.say("/saved 200"), "/saved 300")).text
    assert "200.00 of" in (await ann.say("/goals")).text


async def test_what_if_moves_rate_term_and_payment_in_one_message(ann, bot):
    first = shown = await ann.tap(await ann.say("200 a month for 10 years at 6%"), "What if")
    assert "32,775.87" in first.text
    for lever in ("rate", "term", "payment"):
        more = await ann.tap(shown, f"+ {lever}")
        assert more.rewrites(first)
        assert more.text.splitlines()[0] != first.text.splitlines()[0]
        await bot.restart()
        shown = await ann.tap(more, f"− {lever}")
        assert shown.rewrites(first)
        assert "32,775.87" in shown.text.splitlines()[0]


async def test_one_persons_tap_does_not_rewrite_anothers_answer(ann, bob, club):
    ann, bob = ann.at(club), bob.at(club, "creator")
    answer = await ann.ask(QUESTION)
    anns = await ann.tap(answer, "What if")
    assert (await bob.tap(anns, "+ rate")).notice == FOREIGN.text
    bobs = await bob.tap(answer, "What if")
    assert bobs.call.method == "sendMessage"
    assert (await bob.tap(bobs, "+ rate")).rewrites(bobs)


@pytest.mark.parametrize(
    "data",
    ["", "x", "1", "1:", "1:-1", "1:99", "999:0", "9" * 30 + ":0", "١:٠", "1:0\n", "/forget confirm", None],
)
async def test_a_malformed_button_gets_a_notice(ann, data):
    answer = await ann.say(QUESTION)
    assert (await ann.press(data, message=answer.message)).notice == STALE.text


async def test_a_button_of_a_deleted_answer_is_stale(ann):
    answer = await ann.say(QUESTION)
    await ann.tap(await ann.say("/history"), "🗑 1")
    assert (await ann.tap(answer, "Table")).notice == STALE.text


async def test_a_tap_on_a_message_that_telegram_no_longer_has_gets_a_new_one(ann, club):
    club.is_forum = True
    ann = ann.at(club).in_topic(7)
    menu = await ann.command("/help")
    gone = {"chat": club.chat, "message_id": menu.id, "date": 0}
    shown = await ann.press(menu.key("Loans")["callback_data"], message=gone)
    assert (shown.call.method, shown.message["message_thread_id"]) == ("sendMessage", 7)


async def test_a_tap_with_no_message_gets_a_notice(ann):
    data = (await ann.say(QUESTION)).key("Table")["callback_data"]
    assert (await ann.press(data, inline_message_id="abc")).notice == STALE.text


async def test_a_tap_answered_too_late_still_does_its_work(ann, telegram, bot):
    answer = await ann.say(QUESTION)
    telegram.fail("answerCallbackQuery", 400, "query is too old and response timeout expired")
    query = {"id": "late", "from": ann.user, "message": answer.message}
    table = await ann.cause(callback_query=query | {"data": answer.key("Table")["callback_data"]})
    assert "8,954.24" in table.text
