"""Splits a comparison into one message for each option."""

from itertools import pairwise

from fvbot.language.doubt import Unreadable
from fvbot.language.message import Message
from fvbot.language.options import cuts, methods, mirror, sharing
from fvbot.language.phrases import Kind
from fvbot.language.roles import special

MAX_OPTIONS = 6


def split(message: Message) -> list[Message]:
    if _is_one_plan(message):
        return [message]
    if methods.are_compared(message):
        return methods.split(message)
    starts = cuts.find(message)
    if not starts:
        return [message]
    require_few(len(starts) + 1)
    segments = [message.phrases[start:end] for start, end in pairwise([0, *starts, len(message.phrases)])]
    for left, right in pairwise(segments):
        mirror.lend_words(message, left, right)
    return sharing.complete(message, segments)


def require_few(count: int) -> None:
    if count > MAX_OPTIONS:
        raise Unreadable(f"That is past my limit of {MAX_OPTIONS} options in a comparison.")


def _is_one_plan(message: Message) -> bool:
    """Some choices are worked out as a whole."""
    return special.is_roth_comparison(message) or special.is_repay_or_invest(message) or _is_one_deal(message)


def _is_one_deal(message: Message) -> bool:
    """As in "700 cash or 8 payments of 95: what rate?"."""
    asks_rate = message.has(Kind.RATE, Kind.NOMINAL) and not message.has(Kind.PERCENT)
    return asks_rate and message.has(Kind.COUNT)
