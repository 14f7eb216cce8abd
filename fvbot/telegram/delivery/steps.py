"""Calls and jobs as text, for the inbox and the worker. Later releases must still read it."""

import json
from base64 import b64decode, b64encode
from collections.abc import Sequence

from fvbot.telegram.calls import Call, Job, Json, Upload

Step = Call | Job


def encode(steps: Sequence[Step]) -> str | None:
    return json.dumps([_to_json(step) for step in steps]) if steps else None


def decode(text: str) -> list[Step]:
    return [_from_json(fields) for fields in json.loads(text)]


def _to_json(step: Step) -> Json:
    if isinstance(step, Job):
        return {"job": step.payload}
    fields = {
        "method": step.method,
        "params": step.params,
        "entry_id": step.entry_id,
        "buttons": step.buttons,
    }
    if upload := step.upload:
        return fields | {"upload": [upload.field, upload.name, b64encode(upload.content).decode()]}
    return fields


def _from_json(fields: Json) -> Step:
    if "job" in fields:
        return Job(fields["job"])
    upload = None
    if "upload" in fields:
        field, name, content = fields["upload"]
        upload = Upload(field, name, b64decode(content))
    return Call(fields["method"], fields["params"], upload, fields["entry_id"], fields["buttons"])
