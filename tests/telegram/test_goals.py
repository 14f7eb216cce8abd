from datetime import UTC, datetime

import pytest

from fvbot.dispatcher.events import FOREIGN, STALE
from fvbot.telegram import handler
from tests.telegram.people import BOT

TRIP = "/goal Trip 5000 in 18 months at 3%"


@pytest.fixture(autouse=True)
def set_date(monkeypatch):
    def set_date(*day):
        class Clock:
            now = staticmethod(lambda _: datetime(*day, tzinfo=UTC))

        monkeypatch.setattr(handler, "datetime", Clock)

    set_date(2030, 1, 15)
    return set_date


def monthly(target, start, months, rate=0.03 / 12):
    growth = (1 + rate) ** months
    return (target - start * growth) * rate / (growth - 1)


@pytest.mark.postgres
async def test_a_goal_shows_its_bar_savers_standing_and_what_is_now_needed(ann, bob, club, set_date, bot):
    ann, bob, payment = ann.at(club), bob.at(club), monthly(5000, 0, 18)
    assert f"{payment:.2f} a month" in (await ann.command(TRIP)).text
    await ann.command("/saved 200")
    await bob.command("/saved 850.50")
    await bot.restart()

    set_date(2030, 3, 20)
    card = (await bob.command("/goals")).text
    assert "1,050.50 of 5,000" in card
    assert "▰▰▱▱▱▱▱▱▱▱ 21%" in card
    assert card.index("Bob: 850.50") < card.index("Ann: 200.00")
    assert f"{1050.5 - payment * 2.0025:.2f} ahead" in card
    assert f"{monthly(5000, 1050.5, 16):.2f} a month" in card

    set_date(2030, 7, 15)
    card = (await bob.command("/goals")).text
    assert f"{payment * (1.0025**6 - 1) / 0.0025 - 1050.5:.2f} behind" in card
    assert f"{monthly(5000, 1050.5, 12):.2f} a month" in card


@pytest.mark.parametrize("in_group", [False, True])
async def test_a_command_sent_bare_from_the_menu_asks_for_the_rest(ann, bob, club, in_group):
    setter, admin = (ann.at(club), bob.at(club, "administrator")) if in_group else (ann, ann)
    for person, command, rest, expected in (
        (setter, "/goal", "Trip 5000 in 18 months", "0.00 of 5,000"),
        (setter, "/saved", "200", "200.00 of"),
        (admin, "/balance", "450", "450.00 of"),
        (setter, "/fv", "5000 at 6% for 10 years", "8,954.24"),
    ):
        question = await person.command(command)
        assert question.call.params["reply_markup"] == {"force_reply": True, "selective": in_group}
        assert expected in (await person.say(rest, to=question)).text


async def test_the_chart_is_a_picture_that_follows_the_balance(ann):
    card = await ann.say(TRIP)
    before = await ann.tap(card, "Chart")
    await ann.say("/saved 200")
    after = await ann.say("/goal chart")
    assert before.call.method == after.call.method == "sendPhoto"
    assert before.file != after.file
    assert "200.00 of 5,000" in after.text


async def test_the_actual_balance_can_be_stated_and_slips_undone(ann):
    await ann.say(TRIP)
    await ann.say("/saved 200")
    card = (await ann.say("/balance 203.10")).text
    assert "203.10 of" in card
    assert ": 3.10" in card
    assert "2,203.10 of" in (await ann.say("/saved 2000")).text
    for balance in ("203.10", "200.00", "0.00"):
        assert f": {balance} of" in (await ann.say("/undo")).text
    assert "no such entry" in (await ann.say("/undo")).text


async def test_undo_takes_back_only_your_own_entry_and_only_once(ann, bob, club):
    ann, bob = ann.at(club), bob.at(club, "creator")
    await ann.command(TRIP)
    first = await ann.command("/saved 100")
    await ann.command("/saved 20")
    await bob.command("/saved 3")
    assert (await bob.tap(first, "Undo")).notice == FOREIGN.text
    assert "23.00 of" in (await ann.tap(first, "Undo")).text
    assert (await ann.tap(first, "Undo")).notice == STALE.text
    assert ": 3.00 of" in (await ann.command("/undo")).text


@pytest.mark.postgres
async def test_entries_at_the_same_moment_are_all_counted_once_each(ann, newcomer, club, telegram, bot):
    await ann.at(club).command(TRIP)
    savers = [newcomer(100 + number, f"Saver {number}").at(club) for number in range(15)]
    updates = [telegram.push(message=saver.write(f"/saved{BOT} 10.01")) for saver in savers * 2]
    await bot.settled()
    for update in updates:
        telegram.redeliver(update)
    await bot.settled()
    card = (await ann.at(club).command("/goals")).text
    assert "300.30 of" in card
    assert "Everyone else: 100.10" in card


@pytest.mark.parametrize("status", ["member", "restricted"])
async def test_a_member_cannot_change_or_delete_anothers_goal(ann, bob, club, status):
    ann, bob = ann.at(club), bob.at(club, status)
    card = await ann.command(TRIP)
    for text in ("/goal trip 9 in 2 years", "/balance 9", "/goal delete Trip", "/goal delete! Trip"):
        assert "Only an admin" in (await bob.command(text)).text
    assert "Only an admin" in (await bob.tap(card, "Delete")).notice
    assert (await bob.tap(await ann.tap(card, "Delete"), "Delete")).notice == FOREIGN.text
    assert (await bob.command("/goals")).text in card.text


@pytest.mark.parametrize("who", ["creator", "admin", "anonymous admin"])
async def test_its_creator_or_an_admin_changes_and_deletes_a_goal(ann, bob, club, who):
    admin = bob.at(club, "administrator")
    actor = {"creator": ann.at(club), "admin": admin, "anonymous admin": admin.anonymously()}[who]
    await ann.at(club).command(TRIP)
    await ann.at(club).command("/saved 200")
    assert "450.00 of" in (await actor.command("/balance 450")).text
    assert "200.00 of" in (await actor.command("/undo")).text
    changed = await actor.command("/goal Trip 6000 in 2 years at 3%")
    assert f"{monthly(6000, 200, 24):.2f} a month" in changed.text
    kept = await actor.tap(await actor.tap(changed, "Delete"), "Keep")
    assert "200.00 of 6,000" in kept.text
    await actor.tap(await actor.tap(kept, "Delete"), "Delete")
    assert "No goals" in (await actor.command("/goals")).text
    assert (await actor.tap(changed, "Chart")).notice


async def test_with_two_goals_an_entry_names_one_or_is_asked_which(ann):
    await ann.say(TRIP)
    await ann.say("/goal New car 9000 in 3 years")
    assert "New car: 50.00 of" in (await ann.say("/saved 50 for the new car")).text
    which = await ann.say("/saved 200")
    assert "Trip: 200.00 of" in (await ann.tap(which, "Trip")).text
    assert (await ann.tap(which, "Trip")).notice == STALE.text
    both = (await ann.say("/goals")).text
    assert "Trip: 200.00 of" in both
    assert "New car: 50.00 of" in both
