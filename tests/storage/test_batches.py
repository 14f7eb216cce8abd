import asyncio

import pytest
from sqlalchemy import text

from fvbot.storage.batches import Batches

pytestmark = pytest.mark.postgres


@pytest.fixture
async def batches(database):
    batches = Batches(database)
    serving = asyncio.create_task(batches.serve())
    yield batches
    serving.cancel()


def insert(number):
    def work(connection):
        connection.execute(text("INSERT INTO seen_updates VALUES (:number, 0, 0)"), {"number": number})
        return number

    return work


async def test_work_asked_for_at_once_shares_a_transaction(batches):
    transactions = await asyncio.gather(*(batches.run(lambda c: c.get_transaction()) for _ in range(10)))
    assert len(set(map(id, transactions))) == 1


async def test_one_failure_costs_its_neighbours_nothing(batches):
    def half_done(connection):
        insert(9)(connection)
        raise ZeroDivisionError

    orders = [insert(1), half_done, insert(2), insert(2), insert(3)]
    outcomes = await asyncio.gather(*map(batches.run, orders), return_exceptions=True)
    named = [type(each).__name__ if isinstance(each, Exception) else each for each in outcomes]
    assert named == [1, "ZeroDivisionError", 2, "IntegrityError", 3]
    stored = await batches.run(
        lambda c: c.scalars(text("SELECT update_id FROM seen_updates ORDER BY 1")).all()
    )
    assert stored == [1, 2, 3]


async def test_urgent_work_goes_first_and_work_with_a_prelude_goes_alone(batches):
    transactions = {}

    def named(name):
        return lambda connection: transactions.setdefault(connection.get_transaction(), []).append(name)

    await asyncio.gather(
        *(batches.run(named(name)) for name in "ab"),
        batches.run(named("work"), prelude=named("prelude")),
        *(batches.run(named(name)) for name in "cd"),
        batches.run(named("urgent"), urgent=True),
    )
    assert list(transactions.values()) == [["urgent", "a", "b"], ["prelude"], ["work"], ["c", "d"]]
