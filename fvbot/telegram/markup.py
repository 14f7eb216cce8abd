"""A reply's lines as Telegram HTML, within Telegram's limits."""

from collections.abc import Sequence
from html import escape

from fvbot.replies.reply import Line, Role
from fvbot.telegram.calls import Json

TEXT_LIMIT, CAPTION_LIMIT = 4096, 1024
_MOST_ENTITIES = 100
_FOLD_OVER = 400
_TAGS = {
    Role.HEADLINE: "b",
    Role.UNDERSTOOD: "blockquote",
    Role.NOTE: "i",
    Role.TABLE: "pre",
    Role.EXAMPLE: "code",  # a tap copies it
}


def length(text: str) -> int:
    """Telegram counts UTF-16 units, so most emoji count twice."""
    return len(text.encode("utf-16-le", "replace")) // 2


def clipped(text: str, limit: int) -> str:
    if length(text) <= limit:
        return text
    return text.encode("utf-16-le", "replace")[: 2 * (limit - 1)].decode("utf-16-le", "ignore") + "…"


def to_html(lines: Sequence[Line]) -> str:
    parts = []
    entities = 0
    for line in _fitted(_with_tables_joined([Line(each.marked, each.role) for each in lines])):
        text, tag = escape(line.text, quote=False), _TAGS.get(line.role)
        if tag and text.strip() and entities < _MOST_ENTITIES:
            entities += 1
            folded = line.role is Role.UNDERSTOOD and len(line.text) > _FOLD_OVER
            text = f"<{tag}{' expandable' if folded else ''}>{text}</{tag}>"
        parts.append(text)
    return "\n".join(parts)


def understood_in(message: Json) -> str | None:
    """The restatement in a message that `to_html` wrote."""
    for entity in message.get("entities", ()):
        if entity["type"].endswith("blockquote"):
            units = str(message["text"]).encode("utf-16-le", "replace")[2 * entity["offset"] :]
            return units[: 2 * entity["length"]].decode("utf-16-le", "replace")
    return None


def _with_tables_joined(lines: Sequence[Line]) -> list[Line]:
    joined: list[Line] = []
    for line in lines:
        if joined and joined[-1].role is line.role is Role.TABLE:
            line = Line(f"{joined.pop().text}\n{line.text}", Role.TABLE)
        joined.append(line)
    return joined


def _fitted(lines: list[Line]) -> list[Line]:
    """Shortens the longest lines, so that a warning after a long restatement is never what gets lost."""
    sizes = [length(line.text) for line in lines]
    if sum(sizes) + len(lines) - 1 <= TEXT_LIMIT:
        return lines
    if len(lines) > _MOST_ENTITIES:
        rest = "\n".join(line.text for line in lines[_MOST_ENTITIES - 1 :])
        return _fitted([*lines[: _MOST_ENTITIES - 1], Line(rest)])
    room, share = TEXT_LIMIT - len(lines), TEXT_LIMIT
    for done, size in enumerate(sorted(sizes)):
        share = room // (len(lines) - done)
        if size > share:
            break
        room -= size
    return [Line(_cut(line.text, share), line.role) for line in lines]


def _cut(text: str, limit: int) -> str:
    """Between rows or words, since half a number reads as a different number."""
    if length(text) <= limit:
        return text
    head = clipped(text, limit)[:-1]
    end = head.rfind("\n") if "\n" in head else head.rfind(" ")
    return (head[: end + 1] or head) + "…"
