"""Reads a message into drafts: one, or one for each option of a comparison."""

from dataclasses import dataclass, replace
from datetime import date

from fvbot.defaults import Defaults
from fvbot.finance.arithmetic import exact
from fvbot.language import followups, fragments, lettered, options, roles, scope
from fvbot.language.doubt import Doubt, Missing
from fvbot.language.draft import Ask, Draft, Slot
from fvbot.language.message import Message
from fvbot.language.normalise import normalise
from fvbot.language.parser import parse
from fvbot.language.phrases import Kind
from fvbot.language.requests import to_request

_CONTINUING = (Kind.AND, Kind.PLUS, Kind.ADD, Kind.VERSUS, Kind.OR, Kind.CORRECTION, Kind.THEN)


@dataclass(frozen=True)
class Conversation:
    """What a message may refer back to."""

    drafts: tuple[Draft, ...] = ()
    pending: Slot | None = None  # the value that was just asked for


@dataclass(frozen=True)
class Reading:
    drafts: tuple[Draft, ...]
    follows: bool = False  # it edits the last question, where otherwise it starts afresh


@exact
def read(text: str, defaults: Defaults, before: Conversation, today: date) -> Reading:
    """Raises Doubt where the person must be asked, and Unreadable where the text is of no use."""
    text = normalise(text)
    message = _message(text, defaults)
    scope.require_supported(message, bool(before.drafts))
    if not before.drafts or _changes_subject(message, before):
        return Reading(_drafts(message, None, today))
    if fresh := _as_new_question(message, defaults, before, today):
        return Reading(fresh)
    last = before.drafts[-1]
    defaults = Defaults(currency=last.currency, format=last.format).over(defaults)
    message = _message(fragments.spelled_out(_message(text, defaults), last, before.pending), defaults)
    adds_option = message.phrases[0].kind is Kind.VERSUS or fragments.compares(message)
    edits = _drafts(message, last, today)
    return Reading(followups.apply(before.drafts, edits, before.pending, adds_option), follows=True)


def _changes_subject(message: Message, before: Conversation) -> bool:
    to_a_loan = (
        message.has(Kind.LOAN, Kind.MORTGAGE, Kind.CARD)
        and not before.drafts[-1].is_loan
        and not before.pending
    )
    return message.has(Kind.AFRESH) or (to_a_loan and not before.drafts[-1].debt)


def _message(text: str, defaults: Defaults) -> Message:
    return Message(text, *parse(text, defaults))


def _drafts(message: Message, earlier: Draft | None, today: date) -> tuple[Draft, ...]:
    if parts := lettered.split(message):
        drafts = lettered.share(
            [roles.assemble(part, roles.label(part, earlier), earlier, today) for part in parts]
        )
    else:
        asked = roles.label(message, earlier)
        drafts = [roles.assemble(part, asked, earlier, today) for part in options.split(message)]
    if len(drafts) == 1 and not earlier:
        scope.require_one_plan(message, drafts[0])
    return tuple(replace(draft, format=message.format) for draft in drafts)


def _as_new_question(
    message: Message, defaults: Defaults, before: Conversation, today: date
) -> tuple[Draft, ...]:
    """A complete question starts afresh, and so does an incomplete one that brings its own money."""
    values = [message.has(*kinds) for kinds in scope.CORE_VALUES]
    if (
        sum(values) < 2
        and not message.has(Kind.COMPOUND, Kind.FREQUENCY, Kind.CONTINUOUS, Kind.INFLATION)
        and not (values[0] and message.has(Kind.WHAT, Kind.HOW_MUCH, Kind.HOW_LONG))
    ):
        return ()
    continues = message.has(Kind.FOLLOW_UP, Kind.INSTEAD_OF) or message.phrases[0].kind in _CONTINUING
    opened = message.has(Kind.WHAT, Kind.HOW_MUCH, Kind.HOW_LONG)
    stands_alone = values[0] and not continues and (opened or sum(values) > 1)
    try:
        drafts = _drafts(message, None, today)
    except Doubt:
        if all(values) or (stands_alone and not before.pending):
            raise
        return ()
    try:
        to_request(drafts, Defaults() if continues or before.pending else defaults)
    except (Missing, Doubt):
        completes = before.pending and not followups.overlap(before.drafts[-1], drafts[0])
        return drafts if stands_alone and not completes and _is_a_new_plan(drafts[0], opened) else ()
    return drafts


def _is_a_new_plan(draft: Draft, opened: bool) -> bool:
    """ "how long to reach 20k?" is about the last plan; "what will 20k be worth at 4%?" is not."""
    saves = draft.start is not None or any(flow.amount is not None and not flow.extra for flow in draft.flows)
    if saves:
        return (
            bool(draft.rates)
            or draft.years is not None
            or (opened and draft.start is not None and draft.asked is not Ask.TERM)
        )
    aims = followups.has_money(replace(draft, flows=[]))
    return (
        aims
        and opened
        and draft.asked not in (Ask.RATE, Ask.TERM)
        and (bool(draft.rates) or draft.years is not None)
    )
