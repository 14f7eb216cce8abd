"""The error that ends a command with one line and no traceback."""


class CannotRun(Exception):
    """str() tells the operator what is wrong, and holds no secret."""
