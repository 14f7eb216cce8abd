"""Conversations, defaults, groups and goals."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

SERIAL = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def upgrade() -> None:
    op.create_table(
        "entries",
        sa.Column("id", SERIAL, primary_key=True),
        sa.Column("user_id", sa.BigInteger, nullable=False),
        sa.Column("chat_id", sa.BigInteger, nullable=False),
        sa.Column("thread_id", sa.BigInteger, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        sa.Column("asked", sa.Text, nullable=False),
        sa.Column("topic", sa.Text),
        sa.Column("basis_id", sa.BigInteger),
        sa.Column("reply", sa.Text, nullable=False),
        sa.Column("listed", sa.Boolean, nullable=False),
        sa.Column("has_file", sa.Boolean, nullable=False),
        sa.Column("question_id", sa.BigInteger),
        sa.Column("answer_id", sa.BigInteger),
        sqlite_autoincrement=True,
    )
    op.create_index("entries_by_user", "entries", ["user_id", "chat_id", "id"])
    op.create_index("entries_by_question", "entries", ["chat_id", "question_id"])
    op.create_index("entries_by_answer", "entries", ["chat_id", "answer_id"])

    op.create_table(
        "defaults",
        sa.Column("owner_id", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("saved", sa.Text, nullable=False),
    )
    op.create_table(
        "groups",
        sa.Column("id", sa.BigInteger, primary_key=True, autoincrement=False),
        sa.Column("moved_to", sa.BigInteger),
    )

    op.create_table(
        "goals",
        sa.Column("id", SERIAL, primary_key=True),
        sa.Column("chat_id", sa.BigInteger, nullable=False),
        sa.Column("creator_id", sa.BigInteger),
        sa.Column("terms", sa.Text, nullable=False),
        sa.Column("began", sa.Date, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_index("goals_by_chat", "goals", ["chat_id"])
    op.create_index("goals_by_creator", "goals", ["creator_id"])

    op.create_table(
        "deposits",
        sa.Column("id", SERIAL, primary_key=True),
        sa.Column("goal_id", sa.BigInteger, sa.ForeignKey("goals.id"), nullable=False),
        sa.Column("user_id", sa.BigInteger),
        sa.Column("user_name", sa.Text),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("amount", sa.Text, nullable=False),
        sa.Column("currency", sa.Text),
        sa.Column("day", sa.Date, nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_index("deposits_by_goal", "deposits", ["goal_id"])
    op.create_index("deposits_by_user", "deposits", ["user_id"])
