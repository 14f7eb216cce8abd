import asyncio
from contextlib import aclosing
from datetime import date, datetime
from functools import partial

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import MetaData, select, text

from fvbot.storage.database import Database, Unavailable, open_database
from fvbot.storage.inbox import inbox
from fvbot.storage.migration import revisions, upgrade

pytestmark = pytest.mark.postgres

SAMPLES = {
    int: 1,
    str: "₹25,22,880 <b>'; --",
    bool: True,
    float: 1.5,
    date: date(2026, 1, 31),
    datetime: datetime(2026, 1, 31, 12, 30),
}


def tables(connection):
    found = MetaData()
    found.reflect(connection)
    return [table for table in found.sorted_tables if table.name != "alembic_version"]


def fill(connection):
    rows = {}
    for table in tables(connection):
        rows[table.name] = {column.name: SAMPLES[column.type.python_type] for column in table.columns}
        connection.execute(table.insert(), rows[table.name])
    return rows


def read(connection):
    return {table.name: connection.execute(select(table)).mappings().all() for table in tables(connection)}


async def test_the_migrations_build_exactly_what_the_models_describe(database):
    def differences(connection):
        context = MigrationContext.configure(connection, opts={"compare_server_default": True})
        return compare_metadata(context, inbox.metadata)

    assert await database.run(differences) == []


@pytest.mark.parametrize("revision", revisions())
async def test_a_database_written_at_each_revision_opens_whole(database_url, revision):
    async with aclosing(Database(database_url)) as old:
        await old.run(partial(upgrade, target=revision))
        written = await old.run(fill)
    async with open_database(database_url) as database:
        found = await database.run(read)
    assert written
    assert found.keys() == inbox.metadata.tables.keys()
    for name, row in written.items():
        assert [{column: kept[column] for column in row} for kept in found[name]] == [row]


async def test_a_database_from_a_newer_release_is_refused(database, database_url):
    await database.run(lambda c: c.execute(text("UPDATE alembic_version SET version_num = '9999'")))
    with pytest.raises(Unavailable, match=r"a newer release of fvbot wrote it \(revision 9999"):
        async with open_database(database_url):
            pass


async def test_a_migration_that_fails_half_way_changes_nothing(database_url):
    async with aclosing(Database(database_url)) as database:
        await database.run(lambda c: c.execute(text("CREATE TABLE seen_updates (other INTEGER)")))
        with pytest.raises(Unavailable, match="already exists"):
            async with open_database(database_url):
                pass
        assert (await database.run(read)).keys() == {"seen_updates"}


async def test_several_may_open_a_new_database_at_the_same_moment(database_url):
    async def revision():
        async with open_database(database_url) as database:
            return await database.run(lambda c: c.scalar(text("SELECT version_num FROM alembic_version")))

    assert await asyncio.gather(*(revision() for _ in range(4))) == revisions()[-1:] * 4
