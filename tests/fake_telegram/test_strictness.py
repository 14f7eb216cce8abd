import json
from contextlib import aclosing
from pathlib import Path

import pytest
from telegram.error import BadRequest

from fvbot.telegram.calls import Upload
from fvbot.telegram.delivery.api import Api
from tests.fake_telegram import rules

SPECIFICATION = Path(__file__).parents[3] / "shared" / "reference" / "bot-api-10.0.json"
ARTICLE = {"type": "article", "id": "1", "title": "A", "input_message_content": {"message_text": "a"}}


@pytest.fixture
async def api(telegram):
    telegram.update(message={"message_id": 1, "chat": {"id": 1, "type": "private"}})
    telegram.update(callback_query={"id": "1"}, inline_query={"id": "1"})
    async with aclosing(Api(telegram.token, telegram.url)) as api:
        yield api
    telegram.refused.clear()


def keyboard(**button):
    return {"reply_markup": {"inline_keyboard": [[{"text": "Tap", **button}]]}}


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"text": "a < b"}, "parse entities"),
        ({"text": "<b>a"}, "parse entities"),
        ({"text": "<b><i>a</b></i>"}, "parse entities"),
        ({"text": "a<br>b"}, "parse entities"),
        ({"text": "&nbsp;"}, "parse entities"),
        ({"text": "<b> </b>"}, "empty"),
        ({"text": "a" * 4097}, "too long"),
        ({"text": "📈" * 2049}, "too long"),
        (keyboard(callback_data="€" * 22), "button_data_invalid"),
        (keyboard(), "text buttons"),
        ({"chat_id": 2}, "chat not found"),
        ({"reply_parameters": {"message_id": 2}}, "replied not found"),
        ({"colour": 1}, "unknown field"),
    ],
)
async def test_a_bad_message_is_refused(api, telegram, params, reason):
    with pytest.raises(BadRequest, match=f"(?i){reason}"):
        await api.call("sendMessage", {"chat_id": 1, "text": "a", "parse_mode": "HTML"} | params)
    assert len(telegram.refused) == 1


async def test_length_is_counted_after_parsing_and_an_edit_must_change_something(api):
    params = {"chat_id": 1, "text": f"<b>{'&lt;' * 4096}</b>", "parse_mode": "HTML"}
    message = await api.call("sendMessage", params)
    assert message["entities"] == [{"type": "bold", "offset": 0, "length": 4096}]
    with pytest.raises(BadRequest, match="not modified"):
        await api.call("editMessageText", params | {"message_id": message["message_id"]})


async def test_a_photo_needs_an_image_and_a_short_caption(api):
    photo = Upload("photo", "chart.png", b"\x89PNG...")
    assert "photo" in await api.call("sendPhoto", {"chat_id": 1, "caption": "a" * 1024}, photo)
    with pytest.raises(BadRequest, match="caption is too long"):
        await api.call("sendPhoto", {"chat_id": 1, "caption": "a" * 1025}, photo)
    with pytest.raises(BadRequest, match=r"(?i)image_process_failed"):
        await api.call("sendPhoto", {"chat_id": 1}, Upload("photo", "chart.png", b"text"))


async def test_a_button_is_answered_once(api):
    assert await api.call("answerCallbackQuery", {"callback_query_id": "1"})
    with pytest.raises(BadRequest, match="too old"):
        await api.call("answerCallbackQuery", {"callback_query_id": "1"})


@pytest.mark.parametrize("results", [[ARTICLE] * 2, [ARTICLE | {"id": "a" * 65}], [ARTICLE | {"title": ""}]])
async def test_bad_inline_results_are_refused(api, results):
    with pytest.raises(BadRequest):
        await api.call("answerInlineQuery", {"inline_query_id": "1", "results": results})
    assert await api.call("answerInlineQuery", {"inline_query_id": "1", "results": [ARTICLE]})


async def test_an_unknown_method_is_refused(api):
    with pytest.raises(BadRequest, match="no method"):
        await api.call("sendMoney", {})


@pytest.mark.skipif(not SPECIFICATION.exists(), reason="needs the Bot API specification beside the checkout")
@pytest.mark.parametrize(("section", "ours"), [("methods", rules.METHODS), ("types", rules.TYPES)])
def test_names_and_required_fields_are_those_of_the_specification(section, ours):
    specified = json.loads(SPECIFICATION.read_text())[section]
    for name, fields in ours.items():
        known = {field["name"] + "*" * field["required"] for field in specified[name].get("fields", ())}
        assert {field for field in known if field.endswith("*")} <= set(fields.split()) <= known, name
