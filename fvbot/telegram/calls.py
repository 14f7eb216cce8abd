"""Where understanding an update meets delivering its replies."""

from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True)
class Upload:
    field: str  # the parameter that holds the file: "photo" or "document"
    name: str
    content: bytes


@dataclass(frozen=True)
class Call:
    """One Bot API call. It is stored with its update until sent, so a restart can finish the job."""

    method: str
    params: Json
    upload: Upload | None = None
    entry_id: int | None = None  # the entry to link the sent message to, so that replies and edits find it
    buttons: str | None = None  # for that entry to keep, where a job made them after it was stored


@dataclass(frozen=True)
class Job:
    """Slow work, such as a chart. A worker process turns it into calls, outside any transaction."""

    payload: Json
