import io

import pytest

from fvbot.errors import CannotRun
from tests.running import LocalBot, free_port
from tests.telegram.delivery.talk import answered, ask, count, message, question

HEADER = "X-Telegram-Bot-Api-Secret-Token"


@pytest.fixture
async def url(bot):
    port = free_port()
    await bot.restart(port=port, webhook_url=f"http://127.0.0.1:{port}/hook")
    return f"http://127.0.0.1:{port}"


def new_update(telegram):
    return telegram.update(message=message(telegram, 1, question(0)))


async def test_the_webhook_is_set_with_a_secret_that_does_not_give_the_token_away(telegram, bot, url):
    ask(telegram, 1)
    await bot.settled()
    assert answered(telegram) == [0]
    assert telegram.webhook["url"] == f"{url}/hook"
    assert "message" in telegram.webhook["allowed_updates"]
    assert len(telegram.webhook["secret_token"]) == 64
    assert telegram.token.split(":")[1] not in str(telegram.webhook)


async def test_an_update_is_stored_by_the_time_it_is_acknowledged(telegram, bot, url, http):
    release = telegram.stall("sendMessage")
    assert await telegram.post(http, new_update(telegram)) == 200
    assert await count(bot.database, "inbox") == 1
    release.set()


@pytest.mark.postgres
async def test_a_redelivered_update_is_acknowledged_and_ignored(telegram, bot, url, http):
    update = new_update(telegram)
    for _ in range(3):
        assert await telegram.post(http, update) == 200
        await bot.settled()
    assert answered(telegram) == [0]


@pytest.mark.parametrize("headers", [{}, {HEADER: ""}, {HEADER: "wrong"}, {HEADER: "wröng"}])
async def test_a_wrong_secret_is_refused(telegram, bot, url, http, headers):
    async with http.post(f"{url}/hook", json=new_update(telegram), headers=headers) as response:
        assert response.status == 403
    assert await count(bot.database, "seen_updates") == 0


@pytest.mark.parametrize(
    ("body", "status"),
    [
        (b" " * 2**21, 413),
        (b"{", 400),
        (b"\xff", 400),
        (b"[]", 400),
        (b"[" * 9999, 400),
        (b'{"update_id": 1}', 200),
    ],
    ids=["oversized", "cut short", "not text", "not an object", "too deep", "an update of an unknown kind"],
)
async def test_odd_bodies_get_their_status_and_harm_nothing(telegram, bot, url, http, body, status):
    headers = {HEADER: telegram.webhook["secret_token"]}
    async with http.post(f"{url}/hook", data=io.BytesIO(body), headers=headers) as response:
        assert response.status == status
    ask(telegram, 1)
    await bot.settled()
    assert answered(telegram) == [0]


async def test_a_polling_bot_with_a_port_serves_health_and_no_webhook(telegram, bot, url, http):
    await bot.restart(port=int(url.rpartition(":")[2]))
    assert telegram.webhook is None
    async with http.get(f"{url}/healthz") as health, http.post(f"{url}/hook", json={}) as hook:
        assert (health.status, hook.status) == (200, 404)


async def test_a_port_in_use_is_named(telegram, bot, url):
    with pytest.raises(CannotRun, match="cannot listen on PORT"):
        await LocalBot(telegram, bot.database).start(port=int(url.rpartition(":")[2]))


async def test_a_refused_webhook_stops_the_start(telegram, database):
    telegram.fail("setWebhook", 400, "bad webhook: An HTTPS URL must be provided for webhook")
    port = free_port()
    with pytest.raises(CannotRun, match=r"refused setWebhook.*(?i:https)"):
        await LocalBot(telegram, database).start(port=port, webhook_url=f"http://127.0.0.1:{port}")
