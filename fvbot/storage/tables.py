"""The tables behind conversations, defaults and goals."""

from decimal import Decimal

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Connection,
    Date,
    DateTime,
    Dialect,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    TypeDecorator,
)
from sqlalchemy.dialects import postgresql, sqlite

metadata = MetaData()

# SQLite numbers rows only in a column declared INTEGER, which there is 64 bits wide.
_SERIAL = BigInteger().with_variant(Integer, "sqlite")


class Money(TypeDecorator[Decimal]):
    """Kept as text, because SQLite would round a NUMERIC to a float."""

    impl = Text
    cache_ok = True

    def process_bind_param(self, value: Decimal | None, dialect: Dialect) -> str | None:
        return None if value is None else str(value)

    def process_result_value(self, value: str | None, dialect: Dialect) -> Decimal | None:
        return None if value is None else Decimal(value)


# One row for each reply. Buttons carry its id, so an id is never used twice.
entries = Table(
    "entries",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("user_id", BigInteger, nullable=False),
    Column("chat_id", BigInteger, nullable=False),
    Column("thread_id", BigInteger, nullable=False),  # 0 outside a forum topic
    Column("created_at", DateTime, nullable=False),  # UTC
    Column("asked", Text, nullable=False),
    Column("topic", Text),  # versioned JSON, where this reply moved the conversation on
    Column("basis_id", BigInteger),  # the entry whose topic the message followed
    Column("reply", Text, nullable=False),  # JSON
    Column("listed", Boolean, nullable=False),  # in the history
    Column("has_file", Boolean, nullable=False),
    Column("question_id", BigInteger),  # the front end's ids for the two messages
    Column("answer_id", BigInteger),
    Index("entries_by_user", "user_id", "chat_id", "id"),
    Index("entries_by_question", "chat_id", "question_id"),
    Index("entries_by_answer", "chat_id", "answer_id"),
    sqlite_autoincrement=True,
)

defaults = Table(
    "defaults",
    metadata,
    Column("owner_id", BigInteger, primary_key=True, autoincrement=False),  # a person or a group
    Column("saved", Text, nullable=False),  # JSON
)

# The groups that have been greeted, and where each upgraded one went.
groups = Table(
    "groups",
    metadata,
    Column("id", BigInteger, primary_key=True, autoincrement=False),
    Column("moved_to", BigInteger),
)

goals = Table(
    "goals",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("chat_id", BigInteger, nullable=False),
    Column("creator_id", BigInteger),  # null once the creator is forgotten
    Column("terms", Text, nullable=False),  # JSON
    Column("began", Date, nullable=False),
    Index("goals_by_chat", "chat_id"),
    Index("goals_by_creator", "creator_id"),
    sqlite_autoincrement=True,
)

# A goal's balance is worked out from these rows, so no entry can overwrite another.
deposits = Table(
    "deposits",
    metadata,
    Column("id", _SERIAL, primary_key=True),
    Column("goal_id", BigInteger, ForeignKey("goals.id"), nullable=False),
    Column("user_id", BigInteger),  # null, as is the name, once the saver is forgotten
    Column("user_name", Text),
    Column("kind", Text, nullable=False),
    Column("amount", Money, nullable=False),
    Column("currency", Text),
    Column("day", Date, nullable=False),
    Index("deposits_by_goal", "goal_id"),
    Index("deposits_by_user", "user_id"),
    sqlite_autoincrement=True,
)


def upsert(table: Table, connection: Connection) -> postgresql.Insert | sqlite.Insert:
    """An INSERT that takes an ON CONFLICT clause."""
    return postgresql.insert(table) if connection.dialect.name == "postgresql" else sqlite.insert(table)
