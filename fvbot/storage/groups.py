"""Joining and leaving a group, and following it to a new id."""

from sqlalchemy import Connection, delete, select, update

from fvbot.defaults import Defaults
from fvbot.storage import preferences
from fvbot.storage.tables import deposits, entries, goals, groups, upsert


def join(connection: Connection, chat_id: int) -> bool:
    """False if the bot was there already."""
    row = upsert(groups, connection).values(id=chat_id).on_conflict_do_nothing()
    return connection.scalar(row.returning(groups.c.id)) is not None


def leave(connection: Connection, chat_id: int) -> None:
    """Goals and defaults stay, since a bot must be removed and added again to change its privacy mode."""
    connection.execute(delete(groups).where(groups.c.id == chat_id, groups.c.moved_to.is_(None)))


def moved_to(connection: Connection, chat_id: int) -> int | None:
    new: int | None = connection.scalar(select(groups.c.moved_to).where(groups.c.id == chat_id))
    return new


def move(connection: Connection, old: int, new: int) -> None:
    """Safe to repeat: news of one upgrade arrives up to three times."""
    row = upsert(groups, connection).values(id=old, moved_to=new)
    connection.execute(row.on_conflict_do_update(index_elements=["id"], set_={"moved_to": new}))
    join(connection, new)

    # Message ids start again in the new chat, so the old ones would point at the wrong messages.
    connection.execute(
        update(entries).where(entries.c.chat_id == old).values(chat_id=new, question_id=None, answer_id=None)
    )
    # An anonymous admin acts under the group's own id.
    for column in (goals.c.chat_id, goals.c.creator_id, entries.c.user_id, deposits.c.user_id):
        connection.execute(update(column.table).where(column == old).values({column: new}))

    if (carried := preferences.load(connection, old)) != Defaults():
        preferences.save(connection, new, preferences.load(connection, new).over(carried))
        preferences.save(connection, old, Defaults())
