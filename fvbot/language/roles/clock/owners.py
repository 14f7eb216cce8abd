"""Gives each moment to the sum or rate that it stands beside."""

from fvbot.language.groups import OPENERS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, ENDS, TIMES, Kind, Phrase

_MOMENTS = (Kind.IN, Kind.STARTING, Kind.AGO)
_OWNERS = (Kind.AMOUNT, Kind.PERCENT)
_RATE_LABELS = (None, Kind.RATE, Kind.GROW, Kind.FALL)
_REACH = 8
_LINKS = (Kind.AND, Kind.THEN, Kind.IF)
_LEFT_LIMITS = (*OPENERS, *_LINKS, Kind.PLUS, Kind.PAUSE, Kind.STOP_PAYING, Kind.RETIRE)
_RIGHT_LIMITS = (*OPENERS, Kind.IF, Kind.AT, Kind.WITH, Kind.AND, Kind.FOR)


def attach(message: Message) -> None:
    for time in message.free(*TIMES):
        if time.label not in _MOMENTS and (time.kind is not Kind.NTH or time.label is Kind.UNTIL):
            continue
        owner = _headed(message, time) or _on_the_left(message, time) or _on_the_right(message, time)
        if owner and _can_be_timed(owner):
            owner.when = time


def _can_be_timed(owner: Phrase) -> bool:
    return not owner.when and (owner.kind is Kind.AMOUNT or owner.label in _RATE_LABELS)


def _headed(message: Message, time: Phrase) -> Phrase | None:
    """As in "year 3: 2000"."""
    return message.at(time, 1, Kind.IS) and message.at(time, 2, *_OWNERS)


def _on_the_left(message: Message, time: Phrase) -> Phrase | None:
    """As in "2000 after 3 years" and "50 a month for 4 years starting at 30"."""
    past = (Kind.DURATION,) if time.label is Kind.STARTING else ()
    owner = message.before(time, *_OWNERS, reach=_REACH, past=past, unless=_LEFT_LIMITS)
    return owner if owner and not owner.when else None


def _on_the_right(message: Message, time: Phrase) -> Phrase | None:
    """As in "after 3 years, add 2000"."""
    past = (Kind.COMMA,) if _opens_a_clause(message, time) else ()
    # A time that opens its sentence holds for the whole of it.
    opens = message.at(time, -1, *ENDS) and Kind.LATER in time.cues
    limits = [kind for kind in _RIGHT_LIMITS if not (opens and kind is Kind.AND)]
    return message.after(time, *_OWNERS, reach=_REACH + 2 * bool(opens), past=past, unless=limits)


def _opens_a_clause(message: Message, time: Phrase) -> bool:
    if time.index <= 1 or time.kind is Kind.NTH:
        return True
    if not message.at(time, 1, Kind.COMMA) or time.cues <= {Kind.COMMA}:
        return False
    return bool(message.prior(time, *BREAKS, *_LINKS, over=(*time.cues, Kind.STARTING)))
