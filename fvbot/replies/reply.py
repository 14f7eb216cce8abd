"""A reply, marked up by meaning. Each front end renders it in its own way."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from typing import Any


class Status(StrEnum):
    ANSWER = "answer"
    QUESTION = "question"
    DECLINED = "declined"
    INFO = "info"


class Role(StrEnum):
    HEADLINE = "headline"
    UNDERSTOOD = "understood"  # the restatement: sent back, it gives the same answer
    TEXT = "text"
    WARNING = "warning"
    NOTE = "note"  # quiet
    TABLE = "table"  # needs a fixed-width font; may hold several lines
    EXAMPLE = "example"  # something to copy


@dataclass(frozen=True)
class Line:
    text: str  # plain text, never markup
    role: Role = Role.TEXT

    @property
    def marked(self) -> str:
        """With the sign that sets a warning apart in every front end."""
        return f"⚠ {self.text}" if self.role is Role.WARNING else self.text


@dataclass(frozen=True)
class Button:
    """Pressing it is the same as sending `message` as a follow-up to the reply that holds it."""

    label: str
    message: str
    in_place: bool = False  # the new reply replaces the old one


@dataclass(frozen=True)
class Attachment:
    name: str
    content: bytes

    @property
    def is_image(self) -> bool:
        return self.name.endswith(".png")


@dataclass(frozen=True)
class Reply:
    status: Status
    lines: tuple[Line, ...]
    buttons: tuple[tuple[Button, ...], ...] = ()  # in rows
    attachment: Attachment | None = None
    kind: str | None = None
    value: Decimal | None = None  # the headline, unrounded
    warnings: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return "\n".join(line.marked for line in self.lines)

    @property
    def understood(self) -> str | None:
        return next((line.text for line in self.lines if line.role is Role.UNDERSTOOD), None)

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": self.status.value,
            "kind": self.kind,
            "value": None if self.value is None else _plain(self.value),
            "warnings": list(self.warnings),
            "text": self.text,
            "understood": self.understood,
            "buttons": [button.label for row in self.buttons for button in row],
        }


def _plain(value: Decimal) -> str:
    """Without an exponent, unless that would run to pages."""
    if abs(value.adjusted()) > 60 and value:
        return f"{value:.20e}"
    digits = f"{value:.20f}".rstrip("0").rstrip(".")
    return "0" if digits == "-0" else digits
