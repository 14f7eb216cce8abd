import pytest

QUESTION = "5000 at 6% for 10 years"


async def test_the_menu_sets_and_resets_in_one_message(ann):
    first = menu = await ann.say("/settings")
    for setting, choice in (("Compounding", "quarterly"), ("Currency", "GBP")):
        menu = await ann.tap(await ann.tap(menu, setting), choice)
        assert menu.rewrites(first)
        assert choice in menu.text
    answer = await ann.say(QUESTION)
    assert "£9,070.09" in answer.text
    assert "quarterly" in answer.text
    assert (await ann.tap(menu, "Reset")).text == first.text
    assert "8,954.24" in (await ann.say(QUESTION)).text


@pytest.mark.parametrize(
    ("language", "figure"),
    [
        ("en", "179,084.77"),
        ("de", "179.084,77"),
        ("pt-br", "179.084,77"),
        ("fr", "179 084,77"),
        ("hi", "1,79,084.77"),
        ("de-CH", "179’084.77"),
        ("zh-hans", "179,084.77"),
        ("??", "179,084.77"),
    ],
)
async def test_the_number_format_starts_from_the_telegram_language(ann, language, figure):
    answer = await ann.speaking(language).say("100000 at 6% for 10 years")
    assert figure in " ".join(answer.text.split()).replace("'", "’")


async def test_a_chosen_format_wins_over_the_language(ann):
    ann = ann.speaking("de")
    assert "1.234,56" in (await ann.say("/settings")).text
    await ann.say("/set number format 1,234.56")
    assert "8,954.24" in (await ann.say(QUESTION)).text


@pytest.mark.postgres
async def test_history_pages_both_ways_in_one_message(ann):
    def amounts(page):
        return [amount for amount in range(101, 113) if f"{amount} at" in page.text]

    for amount in range(101, 113):
        await ann.say(f"{amount} at 6% for 10 years")
    first = await ann.say("/history")
    second = await ann.tap(first, "Older")
    last = await ann.tap(second, "Older")
    assert [amounts(page) for page in (first, second, last)] == [
        [108, 109, 110, 111, 112],
        [103, 104, 105, 106, 107],
        [101, 102],
    ]
    assert last.rewrites(first)
    assert not any("Older" in key["text"] for key in last.keys)
    back = await ann.tap(await ann.tap(last, "Newer"), "Newer")
    assert (back.text, len(back.keys)) == (first.text, len(first.keys))


async def test_a_reopened_answer_is_the_same_and_can_be_followed_up(ann):
    answer = await ann.say(QUESTION)
    await ann.say("700 at 2% for 3 years")
    await ann.say("/set compounding daily")
    reopened = await ann.tap(await ann.say("/history"), "Open 2")
    assert reopened.text == answer.text
    assert "8,954.24" in (await ann.tap(reopened, "Table")).text
    assert "10,794.62" in (await ann.say("what about 8%")).text
    assert (await ann.say("/history")).text.count("8,954.24") == 1


async def test_deleting_an_entry_leaves_the_others(ann):
    await ann.say(QUESTION)
    await ann.say("what about 8%")
    page = await ann.say("/history")
    after = await ann.tap(page, "🗑 2")
    assert after.rewrites(page)
    assert "8,954.24" not in after.text
    assert "10,794.62" in after.text
    assert "23,304.79" in (await ann.say("what about 20 years")).text
