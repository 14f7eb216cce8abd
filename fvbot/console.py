"""Replies as plain text or JSON on standard output. A file is saved, and its path printed."""

import itertools
import json
import tempfile
from pathlib import Path

from fvbot.replies.reply import Attachment, Reply


def show(reply: Reply, as_json: bool, *, choices: bool = False) -> None:
    """`choices` numbers the buttons, for a conversation in which one can be picked."""
    paths = [str(_save(reply.attachment))] if reply.attachment else []
    if as_json:
        print(json.dumps(reply.to_dict() | {"files": paths}), flush=True)
        return
    lines = [reply.text, *(f"Saved {path}" for path in paths)]
    if choices:
        numbers = itertools.count(1)
        lines += ["  ".join(f"[#{next(numbers)} {button.label}]" for button in row) for row in reply.buttons]
    print("\n".join(lines), flush=True)


def _save(file: Attachment) -> Path:
    try:
        return _save_in(Path.cwd(), file)
    except OSError:
        return _save_in(Path(tempfile.mkdtemp(prefix="fvbot-")), file)


def _save_in(folder: Path, file: Attachment) -> Path:
    """Under a name that is free, so that nothing is overwritten."""
    path = first = folder / file.name
    number = 1
    while True:
        try:
            with path.open("xb") as output:
                output.write(file.content)
        except FileExistsError:
            number += 1
            path = first.with_stem(f"{first.stem}-{number}")
        else:
            return path
