"""Telegram's HTML: a few tags, four named entities, and nothing left open."""

import html
import re

from tests.fake_telegram.refusal import require

ENTITY_OF_TAG = {
    "b": "bold",
    "strong": "bold",
    "i": "italic",
    "em": "italic",
    "u": "underline",
    "ins": "underline",
    "s": "strikethrough",
    "strike": "strikethrough",
    "del": "strikethrough",
    "tg-spoiler": "spoiler",
    "a": "text_link",
    "code": "code",
    "pre": "pre",
    "blockquote": "blockquote",
}
PIECE = re.compile(
    r"<(?P<closing>/?)(?P<tag>[\w-]+)(?P<attributes>\s[^<>]*)?>"
    r"|(?P<escape>&(?:lt|gt|amp|quot|#\d+|#x[\da-fA-F]+);)"
    r"|(?P<plain>[^<>&]+)"
    r"|(?P<stray>.)"
)


def length(text):
    """In UTF-16 code units, as Telegram counts."""
    return len(text.encode("utf-16-le")) // 2


def parse_html(source):
    """The plain text and its entities."""
    text, entities, opened = "", [], []
    for piece in PIECE.finditer(source):
        tag = piece["tag"]
        require(not piece["stray"], f"can't parse entities: unescaped {piece[0]!r} at {piece.start()}")
        if not tag:
            text += piece["plain"] or html.unescape(piece["escape"])
        elif not piece["closing"]:
            require(tag in ENTITY_OF_TAG, f'can\'t parse entities: Unsupported start tag "{tag}"')
            expandable = "expandable_" if "expandable" in (piece["attributes"] or "") else ""
            opened.append((tag, {"type": expandable + ENTITY_OF_TAG[tag], "offset": length(text)}))
        else:
            require(opened and opened[-1][0] == tag, f'can\'t parse entities: Unmatched end tag "{tag}"')
            entity = opened.pop()[1]
            entities.append(entity | {"length": length(text) - entity["offset"]})
    require(not opened, "can't parse entities: Can't find end tag corresponding to start tag")
    return text, sorted(entities, key=lambda entity: entity["offset"])
