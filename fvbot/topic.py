"""What a conversation is about: the last question, as said and as understood."""

import json
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from pydantic import Discriminator, TypeAdapter

from fvbot.defaults import Defaults
from fvbot.finance.requests import Request
from fvbot.language.doubt import Choice
from fvbot.language.draft import Draft, Slot
from fvbot.replies.style import Style

# Raise this, and convert the older form in `from_json`, for any change but a new field with a default.
VERSION = 1


@dataclass(frozen=True)
class Topic:
    """Stored as JSON without the fields that hold their defaults, so a default must never change."""

    request: Annotated[Request, Discriminator("type")] | None  # None while the bot is still asking
    style: Style
    drafts: tuple[Draft, ...] = ()
    pending: Slot | None = None
    choices: tuple[Choice, ...] = ()  # the ways to settle a doubt
    kind: str | None = None
    value: Decimal | None = None
    defaults: Defaults = Defaults()  # those that filled the drafts' gaps  # noqa: RUF009 (it is frozen)

    @property
    def answered(self) -> bool:
        return self.request is not None

    def to_json(self) -> str:
        data = _ADAPTER.dump_python(self, mode="json", exclude_defaults=True)
        if self.request:
            data["request"]["type"] = self.request.type
        return json.dumps({"version": VERSION, **data}, separators=(",", ":"))

    @staticmethod
    def from_json(text: str) -> "Topic":
        return _ADAPTER.validate_json(text)


_ADAPTER = TypeAdapter(Topic)
