"""Inline mode, guest mode and sharing."""

import pytest

from tests.fake_telegram.rules import article
from tests.telegram.people import BOT, Group, stored

QUESTION = "5000 at 6% for 10 years"


def texts(answer):
    return [article(result)["text"] for result in answer["results"]]


@pytest.fixture
def elsewhere():
    """A chat that the bot has not joined."""
    return Group(-1_005_550_000_000)


async def test_a_query_gives_its_answer_first_and_then_nearby_ones(ann):
    answer = await ann.type_inline("10k 7% 30y")
    titles = [result["title"] for result in answer["results"]]
    assert "76,122.55" in titles[0]
    assert len(set(titles)) == len(titles) > 2


async def test_results_are_personal_and_never_cached(ann, bob):
    await ann.say("/set compounding quarterly")
    anns, bobs = await ann.type_inline(QUESTION), await bob.speaking("de").type_inline(QUESTION)
    assert "9,070.09" in texts(anns)[0]
    assert "8.954,24" in texts(bobs)[0]
    for answer in (anns, bobs, await ann.type_inline(""), await ann.type_inline("zz")):
        assert (answer["is_personal"], answer["cache_time"]) == (True, 0)


async def test_every_keystroke_gets_an_answer_or_a_hint_and_stores_nothing(ann, bot):
    await ann.say(QUESTION)
    before, query = await stored(bot), "10k 7% 30y <b> & 😀"
    for end in range(len(query) + 1):
        answer = await ann.type_inline(query[:end])
        assert answer["results"] or answer["button"]["text"]
    assert await stored(bot) == before


async def test_a_partial_query_gives_a_hint_that_opens_the_question_in_private(ann):
    answer = await ann.type_inline("5000 at 6%")
    assert any("8,954.24" in text for text in texts(answer))
    question = await ann.say(f"/start {answer['button']['start_parameter']}")
    assert answer["button"]["text"] in question.text
    assert "8,954.24" in (await ann.say("10")).text


async def test_a_link_cannot_give_a_command(ann):
    await ann.say(QUESTION)
    link = (await ann.type_inline("/forget confirm"))["button"]["start_parameter"]
    for parameter in (link, "q-_", "q-gA", "anything"):
        assert (await ann.say(f"/start {parameter}")).text
    assert "8,954.24" in (await ann.say("/history")).text


async def test_a_query_that_telegram_may_have_cut_off_gets_no_number(ann):
    answer = await ann.type_inline(f"{QUESTION} please".rjust(256))
    assert not answer["results"]
    assert answer["button"]


async def test_an_empty_query_lists_only_your_own_recent_questions(ann, bob):
    for text in (QUESTION, "5000 at 8% for 10 years", QUESTION):
        await ann.say(text)
    newest, older = texts(await ann.type_inline(""))
    assert "8,954.24" in newest
    assert "10,794.62" in older
    assert not texts(await bob.type_inline(""))


async def test_a_warning_travels_with_an_inline_answer(ann):
    answer = await ann.type_inline("500 a month for 40 years at 12%")
    assert "⚠" in answer["results"][0]["title"]
    assert "307,843.42" in texts(answer)[0]


@pytest.mark.parametrize(("language", "figure"), [("en", "11,040.20"), ("de", "11.040,20")])
async def test_the_share_button_gives_the_same_answer(ann, language, figure):
    ann = ann.speaking(language)
    await ann.say(f"{QUESTION} compounded quarterly")
    query = (await ann.say("what about 8%")).key("Share")["switch_inline_query"]
    assert figure in texts(await ann.type_inline(query))[0]


async def test_a_long_answer_is_shared_by_a_reference_that_only_its_owner_can_use(ann, bob):
    flows = ", ".join(f"year {year}: {1000 + year}" for year in range(1, 25))
    answer = await ann.say(f"{flows}, at 5%")
    reopened = await ann.tap(await ann.say("/history"), "Open 1")
    for shown in (answer, reopened):
        query = shown.key("Share")["switch_inline_query"]
        assert query.startswith("#")
        assert texts(await ann.type_inline(query)) == [answer.text]
        assert not texts(await bob.type_inline(query))


async def test_there_is_no_share_button_while_inline_mode_is_off(ann, bot, telegram):
    telegram.me["supports_inline_queries"] = False
    await bot.restart()
    assert all("callback_data" in key for key in (await ann.say(QUESTION)).keys)


async def test_an_inline_answer_in_a_group_can_be_varied(ann, bob, club, telegram):
    result = (await ann.speaking("de").type_inline(QUESTION))["results"][0]
    posted = ann.at(club).write(via_bot=telegram.me, **article(result))
    await bob.at(club).ask("700 at 2% for 3 years")
    varied = await bob.speaking("en").at(club).ask("what about 20 years", to=posted)
    assert "16,035.68" in varied.text


async def test_a_guest_mention_gets_its_answer_and_keeps_nothing(ann, elsewhere, bot):
    await ann.say("/set compounding quarterly")
    before = await stored(bot)
    assert "9,070.09" in (await ann.at(elsewhere).mention_as_guest(f"{BOT} {QUESTION}"))["text"]
    assert await stored(bot) | {"seen_updates": []} == before | {"seen_updates": []}


async def test_a_guest_answers_the_question_replied_to_and_varies_its_own_answer(ann, bob, elsewhere):
    ann, bob = ann.at(elsewhere), bob.at(elsewhere)
    answer = await ann.mention_as_guest(BOT, to=bob.write(QUESTION))
    assert "8,954.24" in answer["text"]
    assert "16,035.68" in (await bob.mention_as_guest(f"{BOT} what about 20 years", to=answer))["text"]


async def test_a_guest_says_what_to_do_when_it_cannot_answer(ann, elsewhere):
    ann = ann.at(elsewhere)
    assert "10k 7% 30y" in (await ann.mention_as_guest(BOT))["text"]
    assert "whole question" in (await ann.mention_as_guest(f"{BOT} what will 5000 be worth at 6%"))["text"]


async def test_a_guest_chat_is_never_taken_for_the_chat_with_the_same_id(ann, club):
    admin = ann.at(club, "creator")
    for text in ("/set compounding quarterly", "/goal Trip 5000 in 18 months", f"/fv {QUESTION}"):
        await admin.command(text)
    for guest in (admin, admin.anonymously()):
        assert "8,954.24" in (await guest.mention_as_guest(f"{BOT} {QUESTION}"))["text"]
        assert "5,000" not in (await guest.mention_as_guest(f"{BOT} /goals"))["text"]
        assert "11,040.20" not in (await guest.mention_as_guest(f"{BOT} what about 8%"))["text"]
