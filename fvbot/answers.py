"""The core, with no I/O: one message and the last topic in, one reply and the new topic out."""

import json
from dataclasses import dataclass, replace
from datetime import date

from fvbot.defaults import Defaults, NumberFormat
from fvbot.finance.arithmetic import exact
from fvbot.finance.engine import run
from fvbot.finance.requests import Formula, Request, Solve
from fvbot.language.doubt import Doubt, Missing, OutOfScope, Unreadable
from fvbot.language.draft import Draft
from fvbot.language.formulas import read_formula
from fvbot.language.limits import MAX_LENGTH
from fvbot.language.normalise import normalise
from fvbot.language.reader import Conversation, Reading, read
from fvbot.language.requests import to_request
from fvbot.language.values import currency_meant
from fvbot.replies import asking, words
from fvbot.replies.answer import answer, with_change
from fvbot.replies.buttons import VIEWS, view_buttons
from fvbot.replies.formulas import answer_formula, equivalent
from fvbot.replies.nearby import nearby
from fvbot.replies.reply import Line, Reply, Role, Status
from fvbot.replies.restate import restate
from fvbot.replies.style import Style
from fvbot.replies.views import show
from fvbot.replies.warnings import with_period_offer, with_warnings
from fvbot.topic import Topic


@dataclass(frozen=True)
class Deferred:
    """A view that is yet to be made. That can be slow, so a front end chooses where it runs."""

    view: str
    argument: str
    topic: Topic

    def render(self) -> Reply:
        request = self.topic.request
        assert request
        if isinstance(request, Formula) and not (request := equivalent(request)):
            return asking.decline("That formula is no one plan, so I can't show it that way.")
        return show(self.view, self.argument, request, self.topic.style)

    def to_json(self) -> str:
        return json.dumps([self.view, self.argument, self.topic.to_json()])

    @staticmethod
    def from_json(text: str) -> "Deferred":
        view, argument, topic = json.loads(text)
        return Deferred(view, argument, Topic.from_json(topic))


@dataclass(frozen=True)
class Response:
    reply: Reply | Deferred
    topic: Topic | None = None  # None leaves the conversation where it was


@exact
def respond(text: str, defaults: Defaults, last: Topic | None, today: date) -> Response:
    if len(text) > MAX_LENGTH:
        return Response(asking.decline(f"That is past my limit of {MAX_LENGTH:,} characters in a message."))
    name, _, argument = text.strip().partition(" ")
    if name.startswith("/") and name[1:] in VIEWS:
        return _view(name[1:], argument.strip(), defaults, last, today)
    try:
        if formula := read_formula(text):
            return _formula(formula, defaults)
        reading = read(_chosen(text, last), defaults, _conversation(last, today), today)
    except Doubt as doubt:
        before = last or Topic(None, Style())
        return Response(asking.for_doubt(doubt), replace(before, choices=doubt.choices))
    except OutOfScope as reason:
        return Response(asking.decline(str(reason), reason.understood, example=True))
    except Unreadable as reason:
        return Response(asking.decline(str(reason)))
    return _question(reading, defaults, last)


def alternatives(topic: Topic) -> list[str]:
    """Questions close to an answered one."""
    if not isinstance(topic.request, Solve):
        return []
    return [restate(request, topic.style) for request in nearby(topic.request)]


def _view(name: str, argument: str, defaults: Defaults, last: Topic | None, today: date) -> Response:
    """A view of the last answer, or of the question that follows the command."""
    topic = None
    if argument and name != "risk":
        asked = respond(argument.lstrip("/"), defaults, last, today)
        if not isinstance(asked.reply, Reply) or asked.reply.status is not Status.ANSWER:
            return asked
        last, topic, argument = asked.topic, asked.topic, ""
    if not last or not last.answered:
        return Response(asking.decline(f"/{name} works on an answer, and there is none yet.", example=True))
    return Response(Deferred(name, argument, last), topic)


def _chosen(text: str, last: Topic | None) -> str:
    """Typing a choice, or the one word that sets it apart, is the same as tapping it."""
    if not last or not last.choices:
        return text
    said = set(normalise(text).strip(".!").split())
    if not said:
        return text
    fitting = [choice for choice in last.choices if said <= _words_in(choice.label)]
    return fitting[0].message if len(fitting) == 1 else text


def _words_in(label: str) -> set[str]:
    return set(normalise(label).replace(",", "").split())


def _conversation(last: Topic | None, today: date) -> Conversation:
    if last and isinstance(last.request, Formula) and (plan := equivalent(last.request)):
        try:
            return Conversation(read(restate(plan, last.style), Defaults(), Conversation(), today).drafts)
        except (Doubt, Unreadable):
            return Conversation()
    return Conversation(last.drafts, last.pending) if last else Conversation()


def _formula(formula: Formula, defaults: Defaults) -> Response:
    style = _style(Draft(), defaults)
    reply = answer_formula(formula, style)
    if reply.status is Status.ANSWER and equivalent(formula):
        reply = replace(reply, buttons=(*reply.buttons, view_buttons("chart", "table", "steps")))
    return Response(reply, Topic(formula, style))


def _question(reading: Reading, defaults: Defaults, last: Topic | None) -> Response:
    drafts, varied = reading.drafts, last if reading.follows else None
    if varied and varied.answered:
        # A variation changes only what it names, whoever sends it and whatever they have saved since.
        defaults = replace(varied.defaults, format=defaults.format)
    style = _style(drafts[0], defaults)
    topic = Topic(None, style, drafts, defaults=replace(defaults, format=None))
    try:
        completed = to_request(drafts, defaults)
    except Missing as missing:
        return Response(asking.for_slot(missing.slot, drafts[0], style), replace(topic, pending=missing.slot))
    except Doubt as doubt:
        return Response(asking.for_doubt(doubt), replace(topic, choices=doubt.choices))
    except Unreadable as reason:
        return Response(asking.decline(str(reason)))
    if varied and varied.answered and varied.drafts == drafts and not drafts[0].confirmed:
        # The same figure again would pass for the answer to a change that was not understood.
        return Response(
            asking.decline("As I read it, that changes nothing. Name the value and its new figure.")
        )
    reply = _answer(completed.request, drafts[0], style, varied)
    reply = _with_saved(reply, completed.defaults_used, defaults, style)
    return Response(reply, replace(topic, request=completed.request, kind=reply.kind, value=reply.value))


def _answer(request: Request, draft: Draft, style: Style, varied: Topic | None) -> Reply:
    """`varied` is the question that this one is a follow-up to."""
    assert not isinstance(request, Formula)
    result = run(request)
    reply = answer(request, result, style)
    if varied and varied.value is not None and varied.kind == reply.kind:
        reply = with_change(reply, result, varied.value, style)
    if draft.confirmed:
        return reply
    if draft.rates and draft.rates[0].maybe_per:
        reply = with_period_offer(reply, request, style)
    return with_warnings(reply, request, result, style)


def _with_saved(reply: Reply, used: frozenset[str], defaults: Defaults, style: Style) -> Reply:
    saved = [f"{name} {words.setting_text(name, getattr(defaults, name), style)}" for name in sorted(used)]
    if not saved:
        return reply
    return replace(reply, lines=(*reply.lines, Line(f"From saved settings: {', '.join(saved)}.", Role.NOTE)))


def _style(draft: Draft, defaults: Defaults) -> Style:
    currency = currency_meant(draft.currency, defaults.currency) or defaults.currency
    format = defaults.format or draft.format or NumberFormat.POINT
    in_lakhs = currency == "INR" and format is NumberFormat.POINT
    return Style(currency, NumberFormat.INDIAN if in_lakhs else format)
