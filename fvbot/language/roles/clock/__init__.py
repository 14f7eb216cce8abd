"""Says how each time is meant, turns it into years from the start, and finds what happens at it."""

from fvbot.language.roles.clock.labels import label
from fvbot.language.roles.clock.offsets import to_offsets
from fvbot.language.roles.clock.owners import attach

__all__ = ["attach", "label", "to_offsets"]
