import pytest

from fvbot.replies.reply import Status

QUESTION = "5000 at 6% for 10 years"


@pytest.mark.parametrize(
    ("setting", "question", "figure"),
    [
        ("currency eur", QUESTION, "€8,954.24"),
        ("compounding quarterly", QUESTION, "9,070.09"),
        ("Compounding = continuous", QUESTION, "9,110.59"),
        ("rate to 6%", "what will 5000 be worth in 10 years", "8,954.24"),
        ("inflation 3%", QUESTION, "6,662.79"),
        ("timing start", "200 a month for 10 years at 6%", "32,939.75"),
        ("format 1.234,56", QUESTION, "8.954,24"),
    ],
)
async def test_a_default_is_used_until_it_is_cleared(talk, setting, question, figure):
    assert (await talk(f"/set {setting}")).status is Status.INFO
    assert figure in (await talk(question)).text
    await talk(f"/set {setting.split()[0]} none")
    assert figure not in (await talk(question)).text


@pytest.mark.parametrize(
    "setting",
    [
        "colour red",
        "currency doubloons",
        "compounding often",
        "rate lots",
        "rate 4% 5%",
        "timing soon",
        "format x",
    ],
)
async def test_a_bad_setting_is_refused_and_changes_nothing(talk, setting):
    before = (await talk("/settings")).text
    assert (await talk(f"/set {setting}")).status is Status.DECLINED
    assert (await talk("/settings")).text == before


@pytest.mark.parametrize("name", ["currency", "compounding", "rate", "inflation", "timing", "format"])
async def test_every_choice_in_the_menu_is_saved_as_labelled(talk, name):
    *rows, _ways_out = (await talk(f"/settings {name}")).buttons
    for label in [button.label for row in rows for button in row]:
        await talk.tap(label)
        assert f"✓ {label}" in (await talk(f"/settings {name}")).to_dict()["buttons"]
