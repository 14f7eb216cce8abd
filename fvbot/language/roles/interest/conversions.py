"""Questions that turn one rate into another, as in "6% compounded monthly as an APY"."""

from fvbot.finance.plan import Method
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.groups import OPENERS, REGULAR
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

_CONVERTS = (Kind.CONVERT, Kind.SAME_AS_TODAY, Kind.TO, Kind.INTO)
# These lead from the rate given to the rate wanted.
_TURNS = (*_CONVERTS, *OPENERS)
_ASKS = (*OPENERS, Kind.QUERY)


def is_wanted(message: Message, draft: Draft, marks: list[Phrase]) -> bool:
    if message.has(Kind.MULTIPLE):
        return False
    if draft.asked is Ask.RATE:
        return True
    if message.has(Kind.AMOUNT, Kind.DURATION, Kind.FOLLOW_UP) or _asks_for_a_payment(message, draft):
        return False
    asks_for_a_period = message.has(Kind.WHAT, Kind.HOW_MUCH, Kind.QUERY) and message.free(Kind.FREQUENCY)
    turns = message.has(*_CONVERTS) or message.free(Kind.EFFECTIVE, Kind.NOMINAL) or asks_for_a_period
    return bool(turns) and bool(marks or message.free(Kind.FREQUENCY, Kind.NOMINAL))


def _asks_for_a_payment(message: Message, draft: Draft) -> bool:
    """As in "what is it a month at 5%?", but not "5%: what is that a month?"."""
    is_charged = any(message.at(percent, -1, Kind.AT, Kind.TO) for percent in message.every(Kind.PERCENT))
    return draft.asked is Ask.PAYMENT and (is_charged or message.has(*REGULAR))


def describes_given_rate(message: Message, mark: Phrase, percent: Phrase, quote: Quote) -> bool:
    """Whether a way of compounding is said of the rate given, as against the rate wanted."""
    if quote.compounding is Method.EFFECTIVE and mark.kind is Kind.FREQUENCY:
        return False
    asked_elsewhere = message.has(*_ASKS) and not message.sentence_has(mark, *_ASKS)
    if asked_elsewhere and mark.sentence == percent.sentence:
        return True
    if mark.kind is Kind.EFFECTIVE:
        return mark.used and _is_called_effective(message, mark, percent)
    return quote.compounding is None and not _is_of_wanted_rate(message, mark, percent)


def _is_called_effective(message: Message, mark: Phrase, percent: Phrase) -> bool:
    """As in "5% APY" and "an APY of 5%", but not "what is the APY of 5%"."""
    if mark.index == percent.index + 1:
        return True
    asked = mark.label is Kind.WHAT or message.prior(mark, Kind.WHAT, over=(Kind.IS,))
    apart = (*_TURNS, Kind.IN, Kind.FOR, Kind.ON, Kind.IF)
    return not asked and not any(kind in apart for kind in _between(message, mark, percent))


def _is_of_wanted_rate(message: Message, mark: Phrase, percent: Phrase) -> bool:
    """As in "what rate compounded daily equals 5%", but not "5% comes to what if compounded daily"."""
    between = _between(message, mark, percent)
    turned = any(kind in _TURNS for kind in between)
    if mark.index < percent.index:
        return turned or any(phrase.label is Kind.WHAT for phrase in message.leftwards(mark, 4))
    return turned and Kind.IF not in between[-5:]


def _between(message: Message, one: Phrase, other: Phrase) -> list[Kind]:
    low, high = sorted((one.index, other.index))
    return [phrase.kind for phrase in message.phrases[low + 1 : high]]
