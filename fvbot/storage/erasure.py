"""Forgetting a person."""

from sqlalchemy import Connection, delete, update

from fvbot.storage import goals as stored_goals
from fvbot.storage.inbox import forget_updates
from fvbot.storage.sqlite import scrub_after_commit
from fvbot.storage.tables import defaults, deposits, entries, goals


def forget(connection: Connection, user_id: int) -> None:
    connection.execute(delete(entries).where(entries.c.user_id == user_id))
    connection.execute(delete(defaults).where(defaults.c.owner_id == user_id))
    for goal in stored_goals.in_chat(connection, user_id):
        stored_goals.remove(connection, goal.id)
    # A group's goal is other people's too, so its sums stay and only their owner goes.
    connection.execute(update(goals).where(goals.c.creator_id == user_id).values(creator_id=None))
    connection.execute(
        update(deposits).where(deposits.c.user_id == user_id).values(user_id=None, user_name=None)
    )
    forget_updates(connection, user_id)
    scrub_after_commit(connection)
