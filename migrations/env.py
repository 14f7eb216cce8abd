"""Alembic's entry point. `fvbot migrate` runs it, inside one transaction on the connection given here."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
