"""The ways in which a message can fall short of a request."""

from dataclasses import dataclass

from fvbot.language.draft import Slot

PUZZLE = "That reads as an algebra puzzle. I solve for one unknown in one plan."


@dataclass(frozen=True)
class Choice:
    label: str
    message: str  # what to send to settle the matter


class Unreadable(ValueError):
    """The text cannot be used. `str()` tells the person why."""


class OutOfScope(Unreadable):
    """The message is no question that the bot can work on."""

    def __init__(self, reason: str, understood: str | None = None) -> None:
        super().__init__(reason)
        self.understood = understood


class Doubt(Exception):
    """Something is left over, or two readings remain, so the person must be asked."""

    def __init__(self, question: str, *choices: Choice) -> None:
        super().__init__(question)
        self.question = question
        self.choices = choices


class Missing(Exception):
    """One value is still needed."""

    def __init__(self, slot: Slot) -> None:
        super().__init__(slot)
        self.slot = slot
