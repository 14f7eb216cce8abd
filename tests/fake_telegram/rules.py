"""What a request must look like, whatever the state of the chats."""

import json
import re

from tests.fake_telegram.markup import length, parse_html
from tests.fake_telegram.refusal import Refusal, require

SEND = "chat_id* message_thread_id disable_notification reply_parameters reply_markup"
EDIT = "chat_id message_id inline_message_id reply_markup"
# The fields of each method and type; a star marks those that are required.
METHODS = {
    "getMe": "",
    "getUpdates": "offset limit timeout allowed_updates",
    "setWebhook": "url* secret_token allowed_updates max_connections drop_pending_updates",
    "deleteWebhook": "drop_pending_updates",
    "sendMessage": f"{SEND} text* parse_mode link_preview_options",
    "sendPhoto": f"{SEND} photo* caption parse_mode",
    "sendDocument": f"{SEND} document* caption parse_mode",
    "sendChatAction": "chat_id* message_thread_id action*",
    "editMessageText": f"{EDIT} text* parse_mode link_preview_options",
    "editMessageCaption": f"{EDIT} caption parse_mode",
    "editMessageMedia": f"{EDIT} media*",
    "editMessageReplyMarkup": EDIT,
    "deleteMessage": "chat_id* message_id*",
    "answerCallbackQuery": "callback_query_id* text show_alert url cache_time",
    "answerInlineQuery": "inline_query_id* results* cache_time is_personal next_offset button",
    "answerGuestQuery": "guest_query_id* result*",
    "getChatMember": "chat_id* user_id*",
    "setMyCommands": "commands* scope language_code",
    "setMyDescription": "description language_code",
    "setMyShortDescription": "short_description language_code",
}
ACTIONS = "url callback_data switch_inline_query switch_inline_query_current_chat copy_text"
TYPES = {
    "InlineKeyboardMarkup": "inline_keyboard*",
    "InlineKeyboardButton": f"text* style {ACTIONS}",
    "ForceReply": "force_reply* input_field_placeholder selective",
    "ReplyParameters": "message_id* chat_id allow_sending_without_reply",
    "InlineQueryResultArticle": "type* id* title* input_message_content* reply_markup description",
    "InlineQueryResultsButton": "text* start_parameter",
    "InputTextMessageContent": "message_text* parse_mode link_preview_options",
    "InputMediaPhoto": "type* media* caption parse_mode",
    "BotCommand": "command* description*",
}
STRINGS = {"text", "caption", "parse_mode", "url", "secret_token", "action", "photo", "document"}
STRINGS |= {"description", "short_description", "language_code", "next_offset"}
STRINGS |= {"inline_message_id", "callback_query_id", "inline_query_id", "guest_query_id"}


def decode(name, value):
    """In a form, everything but a string is JSON."""
    try:
        return value if name in STRINGS else json.loads(value)
    except ValueError:
        raise Refusal(f"can't parse {name}") from None


def check_fields(given, fields):
    known = {field.rstrip("*"): field.endswith("*") for field in fields.split()}
    for name in given:
        require(name in known, f"unknown field {name}")
    for name, required in known.items():
        require(name in given or not required, f"{name} is required")


def content(fields, key):
    """The part of a Message that holds its text or caption."""
    source, mode = fields.get(key, ""), fields.get("parse_mode")
    require(mode in (None, "HTML"), "unsupported parse_mode")
    text, entities = parse_html(source) if mode else (source, [])
    require(len(entities) <= 100, "ENTITIES_TOO_LONG")
    if key == "caption":
        require(length(text) <= 1024, "message caption is too long")
        return {"caption": text, "caption_entities": entities}
    require(text.strip(), "message text is empty")
    require(length(text) <= 4096, "message is too long")
    return {"text": text, "entities": entities}


def keyboard(fields):
    """The part of a Message that holds its buttons."""
    markup = fields.get("reply_markup", {"inline_keyboard": []})
    if "force_reply" in markup:
        check_fields(markup, TYPES["ForceReply"])
        return {}
    check_fields(markup, TYPES["InlineKeyboardMarkup"])
    rows = markup["inline_keyboard"]
    require(sum(map(len, rows)) <= 100 and all(len(row) <= 8 for row in rows), "reply markup is too long")
    for row in rows:
        for button in row:
            check_button(button)
    return {"reply_markup": markup} if any(rows) else {}


def check_button(button):
    check_fields(button, TYPES["InlineKeyboardButton"])
    require(button["text"], "button text is empty")
    require(len(button.keys() & ACTIONS.split()) == 1, "text buttons are unallowed in the inline keyboard")
    require(button.get("style", "primary") in ("primary", "success", "danger"), "invalid button style")
    require(1 <= len(button.get("callback_data", "-").encode()) <= 64, "BUTTON_DATA_INVALID")
    require(1 <= length(button.get("copy_text", {"text": "-"})["text"]) <= 256, "BUTTON_COPY_TEXT_INVALID")
    require(length(button.get("switch_inline_query", "")) <= 256, "the inline query is too long")
    require(re.match("https?://|tg://", button.get("url", "tg://")), "BUTTON_URL_INVALID")


def article(result):
    """The Message that an inline result would post."""
    check_fields(result, TYPES["InlineQueryResultArticle"])
    require(result["type"] == "article", "type is unsupported for the inline query result")
    require(isinstance(result["id"], str) and 1 <= len(result["id"].encode()) <= 64, "RESULT_ID_INVALID")
    require(result["title"].strip(), "ARTICLE_TITLE_EMPTY")
    check_fields(result["input_message_content"], TYPES["InputTextMessageContent"])
    return content(result["input_message_content"], "message_text") | keyboard(result)


def check_inline_answer(params):
    results = params["results"]
    require(len(results) <= 50, "RESULTS_TOO_MUCH")
    for result in results:
        article(result)
    require(len({result["id"] for result in results}) == len(results), "RESULT_ID_DUPLICATE")
    if "button" in params:
        check_fields(params["button"], TYPES["InlineQueryResultsButton"])
        start = params["button"].get("start_parameter", "")
        require(re.fullmatch(r"[A-Za-z0-9_-]{1,64}", start), "START_PARAM_INVALID")


def check_commands(commands):
    require(len(commands) <= 100, "BOT_COMMANDS_TOO_MUCH")
    for command in commands:
        check_fields(command, TYPES["BotCommand"])
        require(re.fullmatch(r"[a-z0-9_]{1,32}", command["command"]), "BOT_COMMAND_INVALID")
        require(1 <= length(command["description"]) <= 256, "BOT_COMMAND_DESCRIPTION_INVALID")


def attachment(kind, files, part):
    """The part of a Message that holds an uploaded photo or document."""
    require(part in files, f"there is no {kind} in the request")
    name, data = files[part]
    require(data, "file must be non-empty")
    require(len(data) <= (10 if kind == "photo" else 50) * 2**20, "file is too big")
    file = {"file_id": f"file{hash(data)}", "file_unique_id": f"{hash(data)}", "file_size": len(data)}
    if kind == "document":
        return {"document": file | {"file_name": name}}
    require(data.startswith((b"\x89PNG", b"\xff\xd8")), "IMAGE_PROCESS_FAILED")
    return {"photo": [file | {"width": 1280, "height": 720}]}
