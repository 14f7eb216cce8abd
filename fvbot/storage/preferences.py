"""The defaults that a person or a group has saved."""

from pydantic import TypeAdapter
from sqlalchemy import Connection, ScalarSelect, bindparam, delete, select

from fvbot.defaults import Defaults
from fvbot.storage.tables import defaults, upsert

_DEFAULTS = TypeAdapter(Defaults)
_NONE = Defaults()


def saved_by(parameter: str) -> ScalarSelect[str]:
    """One owner's defaults as part of a larger query, for `decode`."""
    return select(defaults.c.saved).where(defaults.c.owner_id == bindparam(parameter)).scalar_subquery()


def decode(saved: str | None) -> Defaults:
    return _DEFAULTS.validate_json(saved) if saved else _NONE


def load(connection: Connection, owner_id: int) -> Defaults:
    return decode(connection.scalar(select(defaults.c.saved).where(defaults.c.owner_id == owner_id)))


def save(connection: Connection, owner_id: int, chosen: Defaults) -> None:
    if chosen == _NONE:
        connection.execute(delete(defaults).where(defaults.c.owner_id == owner_id))
        return
    saved = _DEFAULTS.dump_json(chosen, exclude_none=True).decode()
    row = upsert(defaults, connection).values(owner_id=owner_id, saved=saved)
    connection.execute(row.on_conflict_do_update(index_elements=["owner_id"], set_={"saved": saved}))
