"""Reads a message into drafts: one, or one for each option of a comparison."""

from dataclasses import dataclass, replace
from datetime import date

from fvbot.defaults import Defaults
from fvbot.finance.arithmetic import exact
from fvbot.language import asides, followups, fragments, lettered, options, roles, scope
from fvbot.language.doubt import Doubt, Missing
from fvbot.language.draft import Ask, Draft, Slot
from fvbot.language.groups import OPENERS
from fvbot.language.message import Message
from fvbot.language.normalise import normalise
from fvbot.language.parser import parse
from fvbot.language.phrases import QUANTITIES, Kind
from fvbot.language.requests import to_request

_CONTINUING = (Kind.AND, Kind.PLUS, Kind.ADD, Kind.VERSUS, Kind.OR, Kind.CORRECTION, Kind.THEN)
# Beside one figure, these can make a whole question, as in "9% compounded daily".
_CONVERTING = (Kind.COMPOUND, Kind.FREQUENCY, Kind.CONTINUOUS, Kind.INFLATION)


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
    asides.require_relevant(message)
    return Reading(_as_follow_up(text, defaults, before, today), follows=True)


def _changes_subject(message: Message, before: Conversation) -> bool:
    """It says so, or brings a loan into a conversation that had none."""
    last = before.drafts[-1]
    expects_a_loan = last.is_loan or last.debt or before.pending
    names_a_loan = message.has(Kind.LOAN, Kind.MORTGAGE, Kind.CARD)
    return message.has(Kind.AFRESH) or (names_a_loan and not expects_a_loan)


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


def _as_follow_up(text: str, defaults: Defaults, before: Conversation, today: date) -> tuple[Draft, ...]:
    last = before.drafts[-1]
    defaults = Defaults(currency=last.currency, format=last.format).over(defaults)
    message = _message(fragments.spelled_out(_message(text, defaults), last, before.pending), defaults)
    adds_option = message.phrases[0].kind is Kind.VERSUS or fragments.compares(message)
    return followups.apply(before.drafts, _drafts(message, last, today), before.pending, adds_option)


@dataclass(frozen=True)
class _Signs:
    """What a message's phrases suggest about whether it is a question in its own right."""

    money: bool
    values: int  # how many it has of the money, the rate and the time
    opened: bool  # by a question word
    continues: bool  # as "what if" and "and" do
    converts: bool
    figures: int  # of any kind, since "P=500, r=0.05, t=3" shows no rate or time until it is labelled

    @staticmethod
    def of(message: Message) -> "_Signs":
        money, rate, time = (message.has(*kinds) for kinds in scope.CORE_VALUES)
        joined = any(first.kind in _CONTINUING for first in message.phrases[:1])
        return _Signs(
            money=money,
            values=money + rate + time,
            opened=message.has(*OPENERS),
            continues=joined or message.has(Kind.FOLLOW_UP, Kind.INSTEAD_OF),
            converts=message.has(*_CONVERTING),
            figures=len(message.every(*QUANTITIES)),
        )

    @property
    def may_be_whole(self) -> bool:
        asks_about_money = self.money and self.opened
        return self.values > 1 or self.figures > 2 or self.converts or asks_about_money

    @property
    def stands_alone(self) -> bool:
        says_more = self.opened or self.values > 1
        return self.money and says_more and not self.continues


def _as_new_question(
    message: Message, defaults: Defaults, before: Conversation, today: date
) -> tuple[Draft, ...]:
    """A complete question starts afresh, and so does an incomplete one that brings its own money."""
    signs = _Signs.of(message)
    if not signs.may_be_whole:
        return ()
    try:
        drafts = _drafts(message, None, today)
    except Doubt:
        if signs.values == len(scope.CORE_VALUES) or (signs.stands_alone and not before.pending):
            raise
        return ()
    if _is_complete(drafts, Defaults() if signs.continues or before.pending else defaults):
        return drafts
    answers = before.pending and not followups.overlap(before.drafts[-1], drafts[0])
    return drafts if signs.stands_alone and not answers and _is_a_new_plan(drafts[0], signs.opened) else ()


def _is_complete(drafts: tuple[Draft, ...], defaults: Defaults) -> bool:
    try:
        to_request(drafts, defaults)
    except (Missing, Doubt):
        return False
    return True


def _is_a_new_plan(draft: Draft, opened: bool) -> bool:
    """As "what will 20k be worth at 4%?" is, while "how long to reach 20k?" is about the last plan."""
    has_terms = bool(draft.rates) or draft.years is not None
    if draft.start is not None:
        return has_terms or (opened and draft.asked is not Ask.TERM)
    if draft.has_agreed_payment:
        return has_terms
    asks_for_money = opened and draft.asked not in (Ask.RATE, Ask.TERM)
    names_a_sum = draft.has_goal or bool(draft.lumps)
    return asks_for_money and names_a_sum and has_terms
