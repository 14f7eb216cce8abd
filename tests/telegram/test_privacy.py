import csv
import io
from decimal import Decimal

import pytest

from tests.running import until
from tests.telegram.people import BOT, Person, stored

SECRET = "4321 at 6% for 10 years"


async def leave_traces(person):
    for text in ("/set rate 4.5%", "/goal Ring 4321 in 2 years", "/saved 43.21", f"/fv {SECRET}", "/history"):
        await person.command(text)


def reveals(text):
    return any(trace in text for trace in ("4321", "4,321", "43.21", "Ring", "7,738"))


def rows_of(export, delimiter=","):
    assert export.file.startswith(b"\xef\xbb\xbf"), "Excel reads UTF-8 only after a byte order mark"
    return list(csv.DictReader(io.StringIO(export.file.decode("utf-8-sig")), delimiter=delimiter))


@pytest.mark.postgres
async def test_the_export_holds_all_of_your_data_and_nobody_elses(ann, bob, club):
    await leave_traces(ann)
    await bob.at(club).command("/goal Trip 5000 in 18 months")
    await bob.at(club).command("/saved 777")
    await bob.at(club).ask("888 at 2% for 3 years")
    await ann.at(club).command("/saved 200")
    await ann.at(club).ask("€700 at 2% for 3 years")
    rows = rows_of(await ann.say("/export"))
    group = f"group {club.id}"
    assert [(row["type"], row["chat"], row["value"] and round(Decimal(row["value"]), 2)) for row in rows] == [
        ("default", "", ""),
        ("question", "private", Decimal("7738.25")),
        ("question", group, Decimal("742.85")),
        ("goal", "private", 4321),
        ("saved", "private", Decimal("43.21")),
        ("saved", group, 200),
    ]
    assert "€700" in rows[2]["text"]


async def test_exported_text_that_looks_like_a_formula_stays_text(newcomer):
    saver = newcomer(9, "@SUM(A1)")
    for text in ("=FV(0.06,10,0,-5000)", "/goal =A1+B1 5000 in 18 months", "/saved 200", "/saved -50"):
        await saver.say(text)
    rows = rows_of(await saver.say("/export"))
    cells = {cell for row in rows for column, cell in row.items() if column != "value"}
    assert {"'=FV(0.06,10,0,-5000)", "'=A1+B1", "'@SUM(A1)"} <= cells
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)
    assert rows[-1]["value"] == "-50"


async def test_the_export_suits_an_excel_that_uses_decimal_commas(ann):
    await ann.say(SECRET)
    [row] = rows_of(await ann.speaking("de").say("/export"), delimiter=";")
    assert row["value"].startswith("7738,25")


@pytest.mark.postgres
async def test_forget_erases_everything_after_one_confirmation(ann, bob, club, bot):
    await leave_traces(ann)
    await bob.say("5000 at 6% for 10 years")
    for text in ("/goal Trip 5000 in 18 months", "/saved 200", f"/fv {SECRET}"):
        await ann.at(club).command(text)
    await ann.tap(await ann.say("/forget"), "Cancel")
    assert reveals((await ann.say("/history")).text)

    await ann.tap(await ann.say("/forget"), "Erase")
    tables = await stored(bot)
    del tables["seen_updates"]  # ids, checksums and times
    assert not any(trace in str(tables) for trace in (str(ann.id), "Ann", "Ring", "4321 ", '"4321"'))
    assert "8,954.24" in (await bob.say("/history")).text
    assert "200.00 of" in (await bob.at(club).command("/goals")).text


async def test_a_deleted_answer_leaves_no_trace_of_its_drafts_views_or_copies(ann, bot):
    await ann.say("what will 4321 be worth at 6%")
    answer = await ann.say("10")
    await ann.tap(answer, "Table")
    await ann.say("with 20% tax")
    await ann.tap(await ann.tap(answer, "What if"), "+ rate")
    await ann.tap(await ann.say("/history"), "Open 1")
    await ann.tap(await ann.say("/history"), "🗑 1")
    assert not [row for row in (await stored(bot))["entries"] if '"4321' in row or "4,321" in row]


async def test_privacy_says_what_is_kept_and_how_to_be_rid_of_it(ann, club):
    for person in (ann, ann.at(club)):
        text = (await person.command("/privacy")).text
        assert all(word in text for word in ("questions", "goals", "/export", "/forget"))


async def test_nothing_from_a_private_chat_shows_in_a_group(ann, club):
    await leave_traces(ann)
    commands = "history|history open 3|goals|goal #1|goal chart #1|saved 5|undo|export|forget confirm|table"
    for command in [*commands.split("|"), "fv what about 8%", "settings"]:
        shown = await ann.at(club, "creator").command(f"/{command}")
        assert shown.call.method == "sendMessage"
        assert not reveals(shown.text), command
    assert "43.21 of" in (await ann.say("/goals")).text


async def test_made_up_button_data_reaches_nobody_elses_history_or_goals(ann, bob, club, bot):
    await leave_traces(ann)
    before = await stored(bot)
    for person in (bob, bob.at(club, "creator"), ann.at(club)):
        own = await person.command("/privacy")
        for entry in range(1, len(before["entries"]) + 1):
            for index in range(2):
                assert not reveals((await person.press(f"{entry}:{index}", message=own.message)).notice)
    for entry in range(1, len(before["entries"]) + 1):
        for command in ("/history open ", "/history delete ", "/goal delete! #", "/undo entry #"):
            assert not reveals((await bob.say(f"{command}{entry}")).text)
    assert await stored(bot) | {"seen_updates": []} == before | {"seen_updates": []}


async def test_a_history_in_a_group_obeys_only_its_owner(ann, bob, club):
    await ann.at(club).ask(SECRET)
    page = await ann.at(club).command("/history")
    for label in ("Open 1", "🗑 1"):
        assert (await bob.at(club, "creator").tap(page, label)).notice
    assert not reveals((await bob.at(club).command("/history")).text)
    assert reveals((await ann.at(club).command("/history")).text)


async def test_the_log_holds_no_message_text(telegram, spawn):
    process = await spawn()
    process.telegram = telegram
    saver = Person(process, {"id": 9, "is_bot": False, "first_name": "Zebedee"})
    telegram.fail("sendMessage", 400, "can't parse entities")
    for message in (
        saver.write("zebra 98765 at 6% for 10 years"),
        saver.write("/goal zebra"),
        {"text": "zebra"},
    ):
        telegram.push(message=message)
    telegram.push(inline_query={"id": "1", "query": f"{BOT} zebra"})
    await until(lambda: len(telegram.sent("sendMessage")) == 2 and process.log.count("ERROR") >= 3)
    assert not any(word in process.log for word in ("zebra", "98,765", "Zebedee"))
