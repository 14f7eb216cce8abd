"""The Bot API methods that read and change chats. Each is named as in the API."""

import itertools
import time

from tests.fake_telegram import rules
from tests.fake_telegram.markup import length
from tests.fake_telegram.refusal import Refusal, require

MESSAGE_KINDS = ("message", "edited_message", "channel_post")


class Chats:
    def __init__(self):
        self.me = {"id": 123456, "is_bot": True, "first_name": "Future Value", "username": "fv_test_bot"}
        self.messages = {}  # the bot's own, by (chat id, message id) or by inline message id
        self.members = {}  # a status by (chat id, user id), where it is not "member"
        self.next_message_id = itertools.count(1000).__next__
        self._chats = {}
        self._heard = {}
        self._open_queries = set()
        self._blocked = set()
        self._migrated = {}

    def block(self, chat_id):
        self._blocked.add(chat_id)

    def migrate(self, old, new):
        self._migrated[old] = new
        self._chats[new] = {"id": new, "type": "supergroup", "title": "Upgraded"}

    def learn(self, update):
        """Notes what an update entitles the bot to answer."""
        for kind, event in update.items():
            if kind in ("callback_query", "inline_query"):
                self._open_queries.add((kind, event["id"]))
                if "message" in event:
                    self._chats.setdefault(event["message"]["chat"]["id"], event["message"]["chat"])
            elif kind == "guest_message":
                self._open_queries.add((kind, event["guest_query_id"]))
            elif kind in (*MESSAGE_KINDS, "my_chat_member"):
                self._chats[event["chat"]["id"]] = event["chat"]
                self._heard[event["chat"]["id"], event.get("message_id")] = event

    def getMe(self, params, files):
        return self.me

    def sendMessage(self, params, files):
        return self._post(params, rules.content(params, "text"))

    def sendPhoto(self, params, files):
        return self._post(
            params, rules.content(params, "caption") | rules.attachment("photo", files, "photo")
        )

    def sendDocument(self, params, files):
        document = rules.attachment("document", files, "document")
        return self._post(params, rules.content(params, "caption") | document)

    def sendChatAction(self, params, files):
        self._chat(params)
        require(params["action"] in ("typing", "upload_photo", "upload_document"), "wrong parameter action")
        return True

    def editMessageText(self, params, files):
        require("text" in self._own(params), "there is no text in the message to edit")
        return self._edit(params, rules.content(params, "text"))

    def editMessageCaption(self, params, files):
        require("caption" in self._own(params), "there is no caption in the message to edit")
        return self._edit(params, rules.content(params, "caption"))

    def editMessageMedia(self, params, files):
        media = params["media"]
        rules.check_fields(media, rules.TYPES["InputMediaPhoto"])
        file = rules.attachment(media["type"], files, media["media"].removeprefix("attach://"))
        replaced = ("text", "entities", "photo", "document")
        return self._edit(params, rules.content(media, "caption") | file, replaced)

    def editMessageReplyMarkup(self, params, files):
        return self._edit(params, {})

    def deleteMessage(self, params, files):
        key = self._chat(params)["id"], params["message_id"]
        require(self.messages.pop(key, None), "message to delete not found")
        return True

    def answerCallbackQuery(self, params, files):
        require(length(params.get("text", "")) <= 200, "MESSAGE_TOO_LONG")
        return self._close_query("callback_query", params["callback_query_id"])

    def answerInlineQuery(self, params, files):
        rules.check_inline_answer(params)
        return self._close_query("inline_query", params["inline_query_id"])

    def answerGuestQuery(self, params, files):
        message = rules.article(params["result"])
        self._close_query("guest_message", params["guest_query_id"])
        inline_message_id = f"guest{params['guest_query_id']}"
        self.messages[inline_message_id] = message
        return {"inline_message_id": inline_message_id}

    def getChatMember(self, params, files):
        status = self.members.get((self._chat(params)["id"], params["user_id"]), "member")
        return {"status": status, "user": {"id": params["user_id"], "is_bot": False, "first_name": "Member"}}

    def setMyCommands(self, params, files):
        rules.check_commands(params["commands"])
        return True

    def setMyDescription(self, params, files):
        require(length(params.get("description", "")) <= 512, "BOT_DESC_INVALID")
        return True

    def setMyShortDescription(self, params, files):
        require(length(params.get("short_description", "")) <= 120, "BOT_SHARETEXT_INVALID")
        return True

    def _chat(self, params):
        chat_id = params.get("chat_id")
        if chat_id in self._blocked:
            raise Refusal("bot was blocked by the user", 403)
        if new := self._migrated.get(chat_id):
            raise Refusal("group chat was upgraded to a supergroup chat", migrate_to_chat_id=new)
        require(chat_id in self._chats, "chat not found")
        return self._chats[chat_id]

    def _post(self, params, content):
        chat = self._chat(params)
        message = {"message_id": self.next_message_id(), "date": int(time.time()), "chat": chat}
        message |= {"from": self.me} | content | rules.keyboard(params)
        if thread := params.get("message_thread_id"):
            require(chat.get("is_forum") or chat["type"] == "private", "message thread not found")
            message |= {"message_thread_id": thread, "is_topic_message": True}
        if reply := params.get("reply_parameters"):
            rules.check_fields(reply, rules.TYPES["ReplyParameters"])
            key = chat["id"], reply["message_id"]
            if original := self._heard.get(key) or self.messages.get(key):
                message["reply_to_message"] = {k: v for k, v in original.items() if k != "reply_to_message"}
            require(original or reply.get("allow_sending_without_reply"), "message to be replied not found")
        self.messages[chat["id"], message["message_id"]] = message
        return message

    def _key(self, params):
        return params.get("inline_message_id") or (self._chat(params)["id"], params.get("message_id"))

    def _own(self, params):
        require(self._key(params) in self.messages, "message to edit not found")
        return self.messages[self._key(params)]

    def _edit(self, params, content, replaced=()):
        before = self._own(params)
        kept = {name: value for name, value in before.items() if name not in (*replaced, "reply_markup")}
        after = kept | content | rules.keyboard(params)
        require(after != before, "message is not modified: specified new message content is the same")
        self.messages[self._key(params)] = after
        return True if "inline_message_id" in params else after

    def _close_query(self, kind, query_id):
        is_open = (kind, query_id) in self._open_queries
        require(is_open, "query is too old and response timeout expired or query ID is invalid")
        self._open_queries.remove((kind, query_id))
        return True
