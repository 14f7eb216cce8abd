"""Finds where each option after the first begins."""

from itertools import pairwise

from fvbot.language.message import Message
from fvbot.language.options.keys import Key, key_of
from fvbot.language.phrases import ENDS, QUANTITIES, Kind, Phrase
from fvbot.language.roles.timeline import is_yearly_list

# With no "or" to go by, the first of these that is given twice is what differs.
_RIVALS = (Key.RATE, Key.COMPOUNDING, Key.TERM, Key.PAYMENT, Key.FEE, Key.BEGINS)


def find(message: Message) -> list[int]:
    if not message.has(Kind.VERSUS, Kind.OR, Kind.COMPARE) and len(message.every(Kind.PERCENT)) < 3:
        return []
    if cuts := [cue.index for cue in message.every(Kind.VERSUS, Kind.OR) if _divides(message, cue)]:
        return _commas_before(message, cuts[0]) + cuts
    return [_clause_start(message, earlier, later) for earlier, later in pairwise(_rivals(message))]


def _divides(message: Message, cue: Phrase) -> bool:
    """An "or" makes a comparison only between values that are alike, or close to it."""
    left = next((near for near in message.leftwards(cue, 12) if _is_value(near, Kind.NOW)), None)
    right = next(
        (near for near in message.rightwards(cue, 10) if _is_value(near, Kind.FREQUENCY, *ENDS)), None
    )
    if not left or not right or right.kind in ENDS:
        return False
    close = cue.index - left.index <= 3 and right.index - cue.index <= 3
    return cue.kind is Kind.VERSUS or close or key_of(right) in map(key_of, message.phrases[: cue.index])


def _is_value(phrase: Phrase, *also: Kind) -> bool:
    return phrase.kind in also or key_of(phrase) not in (None, Key.PRODUCT)


def _commas_before(message: Message, cut: int) -> list[int]:
    """As in "5%, 6% or 7%". Sums side by side may be a start and a payment, so they make no list."""
    item = next((phrase for phrase in reversed(message.phrases[:cut]) if phrase.kind is not Kind.COMMA), None)
    if not item or item.kind not in QUANTITIES or item.kind is Kind.AMOUNT:
        return []
    commas: list[int] = []
    while (comma := message.at(item, -1, Kind.COMMA)) and (previous := message.at(comma, -1, item.kind)):
        commas.insert(0, comma.index)
        item = previous
    return commas


def _rivals(message: Message) -> list[Phrase]:
    """As in "compare 4% and 6%"."""
    for key in _RIVALS:
        rivals = [phrase for phrase in message.phrases if key_of(phrase) == key]
        if len(rivals) < 2:
            continue
        if message.has(Kind.COMPARE) or (key is Key.RATE and _is_plain_list(message, rivals)):
            return rivals
    return []


def _is_plain_list(message: Message, rates: list[Phrase]) -> bool:
    """As in "at 3%, 5% and 7%", unless they could be one for each year."""
    between = {phrase.kind for phrase in message.phrases[rates[0].index : rates[-1].index]}
    if not between <= {Kind.PERCENT, Kind.COMMA, Kind.AND} or is_yearly_list(message, rates):
        return False
    return all(term.time != len(rates) for term in message.every(Kind.DURATION))


def _clause_start(message: Message, earlier: Phrase, later: Phrase) -> int:
    """The strongest break between two rivals."""
    between = message.phrases[earlier.index + 1 : later.index]
    for kinds in (ENDS, (Kind.AND,), (Kind.COMMA,)):
        if found := [phrase for phrase in between if phrase.kind in kinds]:
            return found[-1].index
    return later.index
