"""Goals, and what has been put towards them."""

from dataclasses import asdict, dataclass
from datetime import date
from decimal import Decimal
from enum import StrEnum

from pydantic import TypeAdapter
from sqlalchemy import ColumnElement, Connection, delete, insert, select, update

from fvbot.language.values import GoalTerms
from fvbot.storage.tables import deposits, goals

_TERMS = TypeAdapter(GoalTerms)


@dataclass(frozen=True)
class Goal:
    id: int
    chat_id: int
    creator_id: int | None
    terms: GoalTerms
    began: date

    @property
    def name(self) -> str:
        return self.terms.name


class Kind(StrEnum):
    SAVED = "saved"  # adds to the balance
    OPENING = "opening"  # these two state the balance
    BALANCE = "balance"


@dataclass(frozen=True)
class Deposit:
    goal_id: int
    user_id: int | None
    user_name: str | None
    kind: Kind
    amount: Decimal
    currency: str | None
    day: date


def create(connection: Connection, chat_id: int, creator_id: int, terms: GoalTerms, began: date) -> Goal:
    row = insert(goals).values(chat_id=chat_id, creator_id=creator_id, **_columns(terms, began))
    goal_id = connection.execute(row.returning(goals.c.id)).scalar_one()
    return Goal(goal_id, chat_id, creator_id, terms, began)


def change(connection: Connection, goal: Goal) -> None:
    connection.execute(update(goals).where(goals.c.id == goal.id).values(_columns(goal.terms, goal.began)))


def remove(connection: Connection, goal_id: int) -> None:
    connection.execute(delete(deposits).where(deposits.c.goal_id == goal_id))
    connection.execute(delete(goals).where(goals.c.id == goal_id))


def in_chat(connection: Connection, chat_id: int) -> list[Goal]:
    return _goals(connection, goals.c.chat_id == chat_id)


def involving(connection: Connection, user_id: int) -> list[Goal]:
    """The goals that this person set or has paid into."""
    paid_into = select(deposits.c.goal_id).where(deposits.c.user_id == user_id)
    return _goals(connection, (goals.c.creator_id == user_id) | goals.c.id.in_(paid_into))


def record(connection: Connection, deposit: Deposit) -> int:
    row = insert(deposits).values(asdict(deposit)).returning(deposits.c.id)
    return int(connection.execute(row).scalar_one())


def ledger(connection: Connection, goal_id: int) -> dict[int, Deposit]:
    """By id, oldest first."""
    rows = connection.execute(select(deposits).where(deposits.c.goal_id == goal_id).order_by(deposits.c.id))
    return {
        row.id: Deposit(
            goal_id, row.user_id, row.user_name, Kind(row.kind), row.amount, row.currency, row.day
        )
        for row in rows
    }


def undo(connection: Connection, deposit_id: int) -> None:
    connection.execute(delete(deposits).where(deposits.c.id == deposit_id))


def _columns(terms: GoalTerms, began: date) -> dict[str, object]:
    return {"terms": _TERMS.dump_json(terms).decode(), "began": began}


def _goals(connection: Connection, condition: ColumnElement[bool]) -> list[Goal]:
    rows = connection.execute(select(goals).where(condition).order_by(goals.c.id))
    return [
        Goal(row.id, row.chat_id, row.creator_id, _TERMS.validate_json(row.terms), row.began) for row in rows
    ]
