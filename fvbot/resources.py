"""Finds the folders that ship with the code."""

from pathlib import Path


def folder(name: str) -> Path:
    """`grammar` or `migrations`: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name
