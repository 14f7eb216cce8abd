import pytest

from fvbot.dispatcher.events import FOREIGN
from tests.telegram.people import BOT, DATE, Group, stored

QUESTION = "5000 at 6% for 10 years"
OTHER_BOT = {"id": 55, "is_bot": True, "first_name": "Dice", "username": "dice_bot"}


@pytest.fixture
def open_club(club):
    """A group in which the bot is sent everything, as an admin is."""
    club.privacy = False
    return club


def membership(person, old, new):
    me = person.bot.telegram.me
    change = {"chat": person.chat, "from": person.user, "date": DATE}
    return change | {
        "old_chat_member": {"user": me, "status": old},
        "new_chat_member": {"user": me, "status": new},
    }


@pytest.mark.parametrize(
    "text",
    [f"/fv {QUESTION}", f"/FV{BOT.upper()}\n{QUESTION}", f"{BOT}, {QUESTION}", f"😀 {QUESTION} {BOT}"],
)
async def test_it_answers_as_a_reply_when_addressed(ann, open_club, text):
    answer = await ann.at(open_club).say(text)
    assert "8,954.24" in answer.text
    assert answer.message["reply_to_message"]["message_id"] == answer.cause["message_id"]


async def test_it_ignores_and_does_not_store_what_is_not_for_it(ann, bob, open_club, bot, telegram):
    ann, before = ann.at(open_club), await stored(bot)
    channel = {"id": -1007, "type": "channel", "title": "News"}
    relay = {"id": 777000, "is_bot": False, "first_name": "Telegram"}
    for message in (
        ann.write(QUESTION),
        ann.write(f"/fv@dice_bot {QUESTION}"),
        ann.write(f"/fv{BOT}_2 {QUESTION}"),
        ann.write("/roll 2d6"),
        ann.write(f"{BOT}_2 or me{BOT} {QUESTION}"),
        ann.write("what about 8%", to=bob.at(open_club).write(f"/fv {QUESTION}")),
        ann.write("what about 8%", to=ann.write("4", **{"from": OTHER_BOT})),
        ann.write(f"8,954.24 after 10 years {BOT}", via_bot=telegram.me),
        ann.write(f"/fv {QUESTION}", forward_origin={"type": "hidden_user"}),
        ann.write(f"/fv {QUESTION}", **{"from": OTHER_BOT}),
        ann.write(f"/fv {QUESTION}", sender_chat=channel, is_automatic_forward=True, **{"from": relay}),
        ann.in_topic(7).write(QUESTION),
        ann.write(sticker={}),
        ann.write(new_chat_members=[bob.user]),
    ):
        assert not (await ann.cause(message=message)).calls, message
        assert not (await ann.cause(edited_message=message)).calls, message
    assert await stored(bot) == before


async def test_its_own_inline_result_is_ignored_in_a_private_chat_too(ann, telegram):
    assert not (await ann.say(QUESTION, via_bot=telegram.me)).calls


async def test_on_joining_it_says_once_in_two_lines_how_to_ask(ann, club, telegram):
    ann = ann.at(club)
    greeting = await ann.cause(my_chat_member=membership(ann, "left", "member"))
    assert not (await ann.cause(message=ann.write(new_chat_members=[telegram.me]))).calls
    assert not (await ann.cause(my_chat_member=membership(ann, "member", "administrator"))).calls
    first, _ = greeting.text.splitlines()
    assert "8,954.24" in (await ann.say(first[first.index("/fv") :])).text


async def test_being_removed_and_added_again_keeps_the_goals(ann, club, telegram):
    ann = ann.at(club)
    await ann.cause(message=ann.write(new_chat_members=[telegram.me]))
    await ann.command("/goal Trip 5000 in 18 months")
    assert not (await ann.cause(my_chat_member=membership(ann, "member", "left"))).calls
    assert "/fv" in (await ann.cause(my_chat_member=membership(ann, "left", "member"))).text
    assert "Trip" in (await ann.command("/goals")).text


async def test_a_whole_conversation_works_in_privacy_mode(ann, club):
    ann = ann.at(club)
    question = await ann.ask("what will 5000 be worth at 6%")
    assert "Reply" in question.text
    answer = await ann.say("10", to=question)
    assert "8,954.24" in answer.text
    assert "10,794.62" in (await ann.say("what about 8%", to=answer)).text


async def test_the_command_alone_asks_the_question_it_replies_to(ann, bob, club):
    assert f"/fv{BOT} " in (await ann.at(club).command("/fv")).text
    assert "8,954.24" in (await ann.at(club).command("/fv", to=bob.at(club).write(QUESTION))).text


async def test_it_answers_in_the_topic_where_it_was_asked(ann, club):
    club.is_forum = True
    tips, news = ann.at(club).in_topic(7), ann.at(club).in_topic(8)
    answer = await tips.ask(QUESTION)
    await news.ask("700 at 2% for 3 years")
    chart, follow_up = await tips.tap(answer, "Chart"), await tips.ask("what about 8%")
    assert [each.message["message_thread_id"] for each in (answer, chart, follow_up)] == [7, 7, 7]
    assert "10,794.62" in follow_up.text


async def test_a_chain_of_replies_is_not_taken_for_a_topic(ann, club):
    answer = await ann.at(club).ask(QUESTION)
    varied = await ann.at(club).say("what about 8%", to=answer, message_thread_id=answer.cause["message_id"])
    assert "message_thread_id" not in varied.call.params


async def test_anyone_can_vary_an_answer_and_conversations_do_not_mix(ann, bob, cy, club):
    ann, bob, cy = ann.at(club), bob.at(club), cy.at(club)
    anns = await ann.ask(QUESTION)
    await bob.ask("what will 1000 be worth at 5%")
    assert "10,794.62" not in (await cy.ask("what about 8%")).text
    varied = await cy.say("what about 20 years", to=anns)
    assert (varied.call.method, "16,035.68" in varied.text) == ("sendMessage", True)
    assert "10,794.62" in (await ann.ask("what about 8%")).text
    assert "1,628.89" in (await bob.ask("10")).text


async def test_a_variation_keeps_the_defaults_of_the_answer_that_it_varies(ann, bob, club):
    for text in ("/set rate 6%", "/set currency EUR"):
        await ann.say(text)
    await bob.say("/set compounding daily")
    answer = await ann.at(club).ask("what will 5000 be worth in 10 years")
    assert "€16,035.68" in (await bob.at(club).say("what about 20 years", to=answer)).text
    assert "9,110.14" in (await bob.at(club).say(QUESTION, to=answer)).text


async def test_a_correction_tapped_by_another_person_is_a_new_answer(ann, bob, club):
    answer = await ann.at(club).ask("500 a month for 40 years at 12%")
    corrected = await bob.at(club).tap(answer, "1.2%")
    assert (corrected.call.method, "307,843.42" in corrected.text) == ("sendMessage", True)


async def test_only_admins_set_the_groups_defaults(ann, bob, club):
    admin, member = ann.at(club, "administrator"), bob.at(club)
    await member.command("/set compounding daily")
    assert "8,954.24" in (await member.ask(QUESTION)).text
    await admin.command("/set compounding quarterly")
    await member.command("/settings reset")
    assert not (await member.command("/settings")).keys
    menu = await admin.command("/settings")
    assert (await member.tap(menu, "Reset")).notice == FOREIGN.text
    assert "admins" in (await ann.at(club, "member").tap(menu, "Reset")).notice
    assert "9,070.09" in (await member.ask(QUESTION)).text
    assert "8,954.24" in (await ann.ask(QUESTION)).text


async def test_the_message_wins_over_the_person_and_the_person_over_the_group(ann, bob, club):
    await ann.at(club, "creator").command("/set compounding quarterly")
    await ann.at(club, "creator").command("/set currency EUR")
    await bob.say("/set compounding monthly")
    assert "€9,096.98" in (await bob.at(club).ask(QUESTION)).text
    assert "€8,954.24" in (await bob.at(club).ask(f"{QUESTION} compounded yearly")).text


async def test_someone_whose_rank_cannot_be_learnt_is_no_admin(ann, club, telegram):
    telegram.fail("getChatMember", 400, "member list is inaccessible")
    assert "admins" in (await ann.at(club, "creator").command("/set currency EUR")).text


async def test_an_anonymous_admin_sets_defaults_by_command_and_by_menu(ann, bob, club):
    admin = ann.at(club, "administrator").anonymously()
    await admin.command("/set compounding quarterly")
    menu = await admin.command("/settings")
    assert (await bob.at(club).tap(menu, "Currency")).notice == FOREIGN.text
    await admin.tap(await admin.tap(menu, "Currency"), "EUR")
    assert "€9,070.09" in (await bob.at(club).ask(QUESTION)).text


async def test_channels_that_share_a_placeholder_user_are_told_apart_and_are_not_admins(ann, club):
    one, two = (ann.at(club, "creator").as_channel(-1000 - n, f"Channel {n}") for n in (1, 2))
    await one.command("/set compounding quarterly")
    await one.ask(QUESTION)
    await two.ask("700 at 2% for 3 years")
    assert "10,794.62" in (await one.ask("what about 8%")).text


@pytest.mark.postgres
@pytest.mark.parametrize("news", [["to"], ["from"], ["to", "from"], ["from", "to", "to"]], ids="-".join)
async def test_an_upgrade_to_a_supergroup_keeps_everything(ann, bob, club, telegram, news):
    small = Group(-4001, "group")
    admin = ann.at(small, "creator")
    await admin.cause(my_chat_member=membership(admin, "left", "member"))
    await admin.command("/set compounding quarterly")
    await bob.at(small).command("/goal Trip 5000 in 18 months")
    await admin.anonymously().command("/saved 70")
    await bob.at(small).command("/saved 200")
    answer = await bob.at(small).ask(QUESTION)

    telegram.migrate(small.id, club.id)
    admin, bob = ann.at(club, "creator"), bob.at(club)
    for kind in news:
        old, new = ann.at(small).write(migrate_to_chat_id=club.id), admin.write(migrate_from_chat_id=small.id)
        assert not (await ann.cause(message=old if kind == "to" else new)).calls
    assert not (await admin.cause(my_chat_member=membership(admin, "left", "member"))).calls

    assert "11,040.20" in (await bob.ask("what about 8%")).text
    assert "9,070.09" in (await admin.ask(QUESTION)).text
    assert "9,070.09" in (await bob.command("/history")).text
    table = await bob.tap(answer, "Table")
    assert (table.message["chat"]["id"], "9,070.09" in table.text) == (club.id, True)
    assert "200.00 of" in (await admin.anonymously().command("/undo")).text
    assert "200.00 of 6,000" in (await bob.command("/goal Trip 6000 in 2 years")).text


async def test_an_upgrade_first_heard_of_from_a_refused_reply_keeps_everything(ann, club, telegram):
    small = Group(-4001, "group")
    await ann.at(small).command("/goal Trip 5000 in 18 months")
    telegram.migrate(small.id, club.id)
    assert (await ann.at(small).command("/saved 200")).message["chat"]["id"] == club.id
    assert "200.00 of" in (await ann.at(club).command("/goals")).text
