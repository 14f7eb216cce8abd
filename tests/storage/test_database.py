import pytest
from sqlalchemy import text
from sqlalchemy.exc import DBAPIError

from fvbot.storage.database import Unavailable, driver_url, open_database


@pytest.mark.parametrize(
    ("given", "used"),
    [
        ("postgres://u:p%40ss@db:5432/x", "postgresql+asyncpg://u:p%40ss@db:5432/x"),
        ("postgresql://u@db/x?sslmode=require", "postgresql+asyncpg://u@db/x?ssl=require"),
        (
            "postgresql://u@db/x?sslmode=require&channel_binding=require",
            "postgresql+asyncpg://u@db/x?ssl=require",
        ),
        ("sqlite+aiosqlite:///fvbot.db", "sqlite:///fvbot.db"),
        ("sqlite:////var/lib/fvbot.db", "sqlite:////var/lib/fvbot.db"),
    ],
)
def test_urls_are_taken_as_hosts_write_them(given, used):
    assert driver_url(given).render_as_string(hide_password=False) == used


@pytest.mark.parametrize(
    "url", ["fvbot.db", "mysql://db/x", "sqlite://", "sqlite:///:memory:", "sqlite://x.db"]
)
def test_other_urls_are_refused_with_an_example(url):
    with pytest.raises(ValueError, match="sqlite:///"):
        driver_url(url)


@pytest.mark.parametrize(
    ("pragma", "value"),
    [("journal_mode", "wal"), ("synchronous", 2), ("foreign_keys", 1), ("secure_delete", 1)],
)
async def test_sqlite_is_set_up(database, pragma, value):
    assert await database.run(lambda connection: connection.scalar(text(f"PRAGMA {pragma}"))) == value


async def test_a_new_file_and_its_folder_are_made_for_their_owner_alone(tmp_path):
    file = tmp_path / "new" / "fvbot.db"
    async with open_database(f"sqlite:///{file}"):
        assert file.stat().st_mode & 0o077 == 0


async def test_a_file_that_is_no_database_is_refused_and_left_alone(tmp_path):
    file = tmp_path / "notes.txt"
    file.write_text("Not a database. " * 100)
    with pytest.raises(Unavailable, match=r"notes\.txt: file is not a database"):
        async with open_database(f"sqlite:///{file}"):
            pass
    assert file.read_text() == "Not a database. " * 100


@pytest.mark.postgres
async def test_failed_work_leaves_nothing_behind(database):
    def work(connection):
        connection.execute(text("INSERT INTO seen_updates VALUES (1, 1, 1)"))
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        await database.run(work)
    assert await database.run(lambda c: c.scalar(text("SELECT count(*) FROM seen_updates"))) == 0


@pytest.mark.postgres
async def test_a_bad_query_is_no_outage_and_its_error_hides_the_values(database):
    with pytest.raises(DBAPIError) as raised:
        await database.run(lambda c: c.execute(text("SELECT :said FROM nowhere"), {"said": "my salary"}))
    assert "my salary" not in str(raised.value)
