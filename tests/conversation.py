"""A conversation with the core alone. The topic goes through JSON between messages, as it does in storage."""

from datetime import date

from fvbot.answers import Deferred, respond
from fvbot.defaults import Defaults
from fvbot.topic import Topic

TODAY = date(2026, 12, 21)


class Conversation:
    def __init__(self, **defaults):
        self.defaults = Defaults(**defaults)
        self.topic = self.reply = None

    def say(self, *texts):
        for text in texts:
            response = respond(text, self.defaults, self.topic, TODAY)
            self.topic = Topic.from_json(response.topic.to_json()) if response.topic else self.topic
            self.reply = response.reply.render() if isinstance(response.reply, Deferred) else response.reply
        return self.reply

    @property
    def buttons(self):
        return {button.label: button.message for row in self.reply.buttons for button in row}

    def tap(self, label):
        return self.say(self.buttons[label])
