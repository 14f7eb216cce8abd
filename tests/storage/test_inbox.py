import time

import pytest
from sqlalchemy import select

from fvbot.storage import inbox
from fvbot.storage.inbox import Arrival, Superseded

pytestmark = pytest.mark.postgres

ANN, BOB = 2**40, 2**40 + 1


def store(connection, *rows):
    inbox.add(connection, [Arrival(0, lane, user_id, body) for lane, user_id, body in rows])


def bodies(connection):
    return connection.scalars(select(inbox.inbox.c.body).order_by(inbox.inbox.c.id)).all()


async def test_the_head_of_a_lane_is_its_oldest_update(database):
    await database.run(lambda c: store(c, ("a", ANN, "1"), ("b", BOB, "2"), ("a", BOB, "3"), ("c", ANN, "4")))
    heads = await database.run(lambda c: inbox.heads(c, ["b", "a", "empty"]))
    assert [(item.body, item.lane_length) for item in heads] == [("1", 2), ("2", 1)]


@pytest.mark.parametrize("steps", ["[]", None])
async def test_an_update_is_marked_handled_only_once(database, steps):
    await database.run(lambda c: store(c, ("a", ANN, "1")))
    [item] = await database.run(lambda c: inbox.heads(c, ["a"]))
    await database.run(lambda c: inbox.mark_handled(c, item.id, "[]"))
    with pytest.raises(Superseded):
        await database.run(lambda c: inbox.mark_handled(c, item.id, steps))


async def test_forgetting_erases_a_persons_earlier_updates_and_no_others(database):
    def forget(connection):
        store(connection, (None, ANN, "set aside"), ("group", ANN, "earlier"), ("group", BOB, "another's"))
        store(connection, ("private", ANN, "the request"), ("private", ANN, "later"))
        with inbox.handling(connection, inbox.heads(connection, ["private"])[0].id):
            inbox.forget_updates(connection, ANN)
        return bodies(connection)

    assert await database.run(forget) == ["another's", "the request", "later"]


async def test_pruning_waits_two_days_and_spares_what_is_still_to_be_answered(database):
    def prune_after(seconds, connection):
        inbox.prune(connection, time.time() + seconds)
        return bodies(connection), inbox.is_new(connection, Arrival(1, "a", ANN, "{}"))

    await database.run(lambda c: store(c, (None, ANN, "set aside"), ("a", ANN, "waiting")))
    assert await database.run(lambda c: prune_after(0, c)) == (["set aside", "waiting"], True)
    assert await database.run(lambda c: prune_after(47 * 3600, c)) == (["set aside", "waiting"], False)
    assert await database.run(lambda c: prune_after(49 * 3600, c)) == (["waiting"], True)
