"""Brings a database up to date with the revisions in migrations/."""

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, text

from fvbot.resources import folder

_LOCK = int.from_bytes(b"fvbot")


class UnknownRevision(Exception):
    pass


def upgrade(connection: Connection, target: str = "head") -> None:
    if connection.dialect.name == "postgresql":
        # Processes that start together take turns. On SQLite, the transaction is that lock.
        connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _LOCK})
    current = MigrationContext.configure(connection).get_current_revision()
    known = revisions()
    if current is not None and current not in known:
        raise UnknownRevision(
            f"a newer release of fvbot wrote it (revision {current}; this release knows up to {known[-1]}). "
            "Upgrade fvbot, or restore a back-up"
        )
    if current != known[-1]:
        command.upgrade(_config(connection), target)


def revisions() -> list[str]:
    """Oldest first."""
    return [script.revision for script in ScriptDirectory(folder("migrations")).walk_revisions()][::-1]


def _config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(folder("migrations")).replace("%", "%%"))
    return config
