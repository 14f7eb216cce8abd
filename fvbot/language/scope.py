"""Tells a question that the bot can work on from small talk, advice and puzzles."""

from fvbot.language.doubt import PUZZLE, Doubt, OutOfScope
from fvbot.language.draft import Draft
from fvbot.language.groups import DEBTS, INTEREST_NOUNS, METHODS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, TIMES, Kind, Phrase

_MONEY = (Kind.AMOUNT, Kind.MULTIPLE, Kind.MILLIONAIRE)
_RATE = (Kind.PERCENT, Kind.NO_INTEREST)
_TIME = (*TIMES, Kind.FOREVER, Kind.HOW_LONG)
CORE_VALUES = (_MONEY, _RATE, _TIME)
_SAID = (Kind.AMOUNT, Kind.PERCENT, Kind.DURATION)

_INTEREST_TERMS = (Kind.FREQUENCY, Kind.NO_INTEREST, *METHODS)
_PRICE_TERMS = (Kind.INFLATION, Kind.AFTER_INFLATION, Kind.TODAYS_MONEY, Kind.REAL, Kind.INDEXED)
_CHARGE_TERMS = (Kind.FEE, Kind.TAX, Kind.ON_GAIN, Kind.ON_WHOLE)
_TIMING_TERMS = (Kind.AT_START, Kind.AT_END, Kind.IN_ADVANCE, Kind.IN_ARREARS, Kind.UNIT, Kind.FOREVER)
_PAYMENT_TERMS = (Kind.PAYMENT, Kind.ONE_OFF, Kind.STEP_UP, Kind.LEVEL)
_TERMS = (*_INTEREST_TERMS, *_PRICE_TERMS, *_CHARGE_TERMS, *_TIMING_TERMS, *_PAYMENT_TERMS)
_RESULTS = (Kind.INTEREST, Kind.TOTAL_PAID, Kind.FUTURE_VALUE, Kind.PRESENT_VALUE)
# With no figure beside them, these can still edit the last question.
_EDITS = (*_TERMS, *_RESULTS, Kind.HOW_MUCH, Kind.HOW_LONG, Kind.CONFIRM, Kind.NOT)
_MOST_WORDS_IN_AN_EDIT = 4

_SAVING_TALK = (Kind.INVEST, Kind.SAVE, Kind.SIP, Kind.SAVINGS, Kind.PENSION, Kind.RETIRE)
_VALUE_TALK = (Kind.WORTH, Kind.FUTURE_VALUE, Kind.PRESENT_VALUE, Kind.MILLIONAIRE)
_GROWTH_TALK = (Kind.BECOME, Kind.GROW, Kind.REACH, Kind.MULTIPLE, Kind.INFLATION)
_RATE_TALK = (Kind.PERCENT, Kind.RATE, Kind.RETURN, Kind.EFFECTIVE, *INTEREST_NOUNS)
_TIME_TALK = (Kind.FREQUENCY, Kind.DURATION, Kind.LASTS)
_MONEY_TALK = (*_SAVING_TALK, *_VALUE_TALK, *_GROWTH_TALK, *_RATE_TALK, *_TIME_TALK, *DEBTS)


def require_supported(message: Message, may_follow: bool) -> None:
    if not message.has(*QUANTITIES, Kind.MILLIONAIRE):
        _require_an_edit(message, may_follow)
    elif reason := _refusal(message, may_follow):
        said = ", ".join(phrase.text for phrase in message.every(*_SAID)[:6])
        raise OutOfScope(reason, said or None)


def require_one_plan(message: Message, draft: Draft) -> None:
    """A question about a difference must not get one side's figure as its answer."""
    if any(_asks_for_a_gap(message, cue) for cue in message.every(Kind.COMPARE)) and not _has_a_gap(draft):
        raise Doubt(
            "What should I compare? Put “vs” between the options, as in “10k for 20 years at 4% vs 7%”."
        )


def _require_an_edit(message: Message, may_follow: bool) -> None:
    """With no figure, a message can only change the last question, as in "and compounded daily?"."""
    if all(phrase.kind in BREAKS for phrase in message.phrases):
        raise OutOfScope("Ask me about money over time: savings, loans or goals.")
    is_brief = len(message.every(Kind.WORD)) <= _MOST_WORDS_IN_AN_EDIT
    if not (may_follow and is_brief and message.has(*_EDITS)):
        raise OutOfScope("I do sums about money over time. I can't give advice, look up prices or chat.")


def _refusal(message: Message, may_follow: bool) -> str | None:
    for cue in message.every(Kind.PUZZLE):
        if message.sentence_has(cue, Kind.AMOUNT, Kind.PERCENT, Kind.QUERY):
            return PUZZLE
    for cue in (*message.every(Kind.UNSUPPORTED), *_interest_only(message)):
        if not message.before(cue, Kind.NOT, reach=3):
            return f"I can't allow for “{cue.text}”, and it would change the answer."
    if message.has(Kind.MARKET) and not (message.has(*_MONEY) and message.has(*_RATE)):
        return "I have no prices or forecasts. Give me a rate to assume, and I will do the sum."
    if not may_follow and not message.has(*_MONEY_TALK) and message.has(Kind.WORD):
        return "I do sums about money over time, and I don't see one there."
    return None


def _interest_only(message: Message) -> list[Phrase]:
    """As a kind of plan. In "how much interest only do I earn?" it is what is asked."""
    cues = [cue for cue in message.every(Kind.INTEREST) if cue.says("INTEREST_ONLY")]
    return [cue for cue in cues if message.has(*DEBTS) or not message.before(cue, Kind.HOW_MUCH, reach=2)]


def _asks_for_a_gap(message: Message, cue: Phrase) -> bool:
    """As "the difference" does, but not "my best guess" or "my answer differs"."""
    if cue.says("VARIES"):
        return message.sentence_has(cue, *QUANTITIES)
    return not cue.says("PREFERABLE")


def _has_a_gap(draft: Draft) -> bool:
    """Whether the one plan holds two figures to compare, such as a target and what falls short of it."""
    has_two_sides = draft.roth or draft.debt or draft.converting
    return any((has_two_sides, draft.is_loan, draft.fee, draft.target is not None))
