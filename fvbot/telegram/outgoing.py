"""Replies as Bot API calls."""

import re
from dataclasses import dataclass

from fvbot.dispatcher.events import Replaced
from fvbot.dispatcher.prompts import awaited_command
from fvbot.replies.reply import Reply, Status
from fvbot.storage.entries import encode_buttons
from fvbot.telegram.calls import Call, Json, Upload
from fvbot.telegram.markup import CAPTION_LIMIT, clipped, length, to_html

QUERY_LIMIT = 256
_ROW_LIMIT, _BUTTON_LIMIT, _LABEL_LIMIT, _NOTICE_LIMIT = 8, 99, 64, 200
_DATA = re.compile(r"([0-9]{1,18}):([0-9]{1,2})")


@dataclass(frozen=True)
class Destination:
    chat_id: int
    thread: int = 0
    reply_to: int | None = None
    entry_id: int | None = None
    replaces: Replaced | None = None
    can_share: bool = False


def calls(reply: Reply, to: Destination, *, keep_buttons: bool = False) -> list[Call]:
    """One message, unless a file's text is too long to be its caption."""
    kept = encode_buttons(reply) if keep_buttons and reply.buttons else None
    keyboard, file = _keyboard(reply, to), reply.attachment
    # A text cannot take a file's place, nor should a file swallow a text.
    rewrites = to.replaces and to.replaces.has_file == bool(file)
    old = {"chat_id": to.chat_id, "message_id": to.replaces.id} if to.replaces and rewrites else None
    if not old and awaited_command(reply.text):
        keyboard = {"reply_markup": {"force_reply": True, "selective": to.reply_to is not None}}
    if not file:
        method = "editMessageText" if old else "sendMessage"
        return [Call(method, (old or _new(to)) | text_content(reply) | keyboard, None, to.entry_id, kept)]

    kind = "photo" if file.is_image else "document"
    upload, send = Upload(kind, file.name, file.content), f"send{kind.title()}"
    if length(reply.text) > CAPTION_LIMIT:
        words = Call("sendMessage", _new(to) | text_content(reply) | keyboard, None, to.entry_id, kept)
        return [Call(send, _new(to), upload), words]
    caption = {"caption": to_html(reply.lines), "parse_mode": "HTML"}
    if old:
        media = {"media": {"type": kind, "media": f"attach://{kind}"} | caption}
        return [Call("editMessageMedia", old | media | keyboard, upload, to.entry_id, kept)]
    return [Call(send, _new(to) | caption | keyboard, upload, to.entry_id, kept)]


def text_content(reply: Reply, field: str = "text") -> Json:
    return {field: to_html(reply.lines), "parse_mode": "HTML", "link_preview_options": {"is_disabled": True}}


def plain(text: str, to: Destination) -> Call:
    return Call("sendMessage", _new(to) | {"text": text})


def acknowledge(query: Json, notice: str | None = None) -> Call:
    """Stops a button's spinner."""
    text = {"text": clipped(notice, _NOTICE_LIMIT)} if notice else {}
    return Call("answerCallbackQuery", {"callback_query_id": query["id"]} | text)


def read_data(data: object) -> tuple[int, int] | None:
    """The entry and the index of the button that callback data names."""
    found = _DATA.fullmatch(data) if isinstance(data, str) else None
    return (int(found[1]), int(found[2])) if found else None


def _new(to: Destination) -> Json:
    params: Json = {"chat_id": to.chat_id}
    if to.thread:
        params["message_thread_id"] = to.thread
    if to.reply_to:
        params["reply_parameters"] = {"message_id": to.reply_to, "allow_sending_without_reply": True}
    return params


def _keyboard(reply: Reply, to: Destination) -> Json:
    if to.entry_id is None:
        return {}
    rows: list[list[Json]] = []
    index = 0
    for row in reply.buttons:
        keys = [
            {"text": clipped(button.label, _LABEL_LIMIT), "callback_data": f"{to.entry_id}:{number}"}
            for number, button in zip(range(index, _BUTTON_LIMIT), row, strict=False)
        ]
        index += len(row)
        rows += [keys[start : start + _ROW_LIMIT] for start in range(0, len(keys), _ROW_LIMIT)]
    if to.can_share and (query := _share_query(reply, to)):
        share = {"text": "Share", "switch_inline_query": query}
        if rows and len(rows[-1]) < 3 and all(len(key["text"]) <= 10 for key in rows[-1]):
            rows[-1].append(share)
        else:
            rows.append([share])
    return {"reply_markup": {"inline_keyboard": rows}} if rows else {}


def _share_query(reply: Reply, to: Destination) -> str | None:
    """The restatement; or where that is too long, the entry, which only its owner's own chat can recall."""
    question = reply.understood
    if reply.status is not Status.ANSWER or not question:
        return None
    if length(question) < QUERY_LIMIT and "\n" not in question:
        return question
    return f"#{to.entry_id}" if to.chat_id > 0 else None
