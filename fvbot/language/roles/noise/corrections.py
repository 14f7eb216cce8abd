"""What the writer takes back, or offers only to be checked: "5000, sorry, 6000", "I got 812"."""

from collections.abc import Set
from fractions import Fraction

from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.retyping import absorb, apply

_CORRECTABLE = (Kind.AMOUNT, Kind.PERCENT, Kind.DURATION, Kind.AGE, Kind.FREQUENCY)
_PAUSES = (Kind.COMMA, Kind.STOP)
_BEFORE_THE_NEW = (*_PAUSES, Kind.IS, Kind.AT, Kind.FOR, Kind.CORRECTION, Kind.FOLLOW_UP, Kind.NOT)


def make(message: Message) -> None:
    """The new value takes the place of the old one."""
    gone: set[Phrase] = set()
    for cue in message.every(Kind.CORRECTION, Kind.NOT):
        new = message.next(cue, *_CORRECTABLE, over=_BEFORE_THE_NEW)
        if not new or new in gone or not _corrects(message, cue):
            continue
        if old := _replaced(message, cue, new, gone):
            _overwrite(old, new)
            gone.update(message.phrases[cue.index : new.index + 1], _carry_frequency(message, old, new))
    message.drop(gone)


def drop_own_answers(message: Message) -> None:
    """The figure that the writer expected, or worked out, is not an input."""
    if len(message.every(Kind.AMOUNT)) > 1:
        apply(message, _guess, message.every(Kind.GUESS))
    apply(message, _claim, message.every(Kind.CLAIM))


def _corrects(message: Message, cue: Phrase) -> bool:
    """A "no" does so only after a value, as in "4%, no, 5%"."""
    if cue.kind is Kind.CORRECTION:
        return True
    return cue.says("NO_ITSELF") and bool(message.prior(cue, *_CORRECTABLE, over=_PAUSES))


def _replaced(message: Message, cue: Phrase, new: Phrase, gone: Set[Phrase]) -> Phrase | None:
    earlier = [old for old in message.leftwards(cue, 60) if old.kind in _CORRECTABLE and old not in gone]
    last = next((old for old in earlier if old.kind is not Kind.FREQUENCY or old.kind is new.kind), None)
    if last and _is_slip(last, cue, new):
        return last
    if message.at(new, 1, Kind.FEE, Kind.TAX, Kind.INFLATION):
        return None
    alike = [old for old in earlier if old.kind is new.kind]
    if len(alike) > 1:
        alike = [old for old in alike if _is_regular(message, old) == _is_regular(message, new)]
    return alike[0] if len(alike) == 1 else None


def _is_slip(last: Phrase, cue: Phrase, new: Phrase) -> bool:
    """Whether the value just given is the one put right, as in "4%, sorry, 5%" and "4%, sorry, 5"."""
    if last.kind is new.kind:
        return cue.index - last.index <= 4
    return new.bare and new.number <= 100 and last.kind in (Kind.PERCENT, Kind.DURATION, Kind.AGE)


def _is_regular(message: Message, value: Phrase) -> bool:
    return bool(message.at(value, 1, Kind.FREQUENCY))


def _overwrite(old: Phrase, new: Phrase) -> None:
    """A bare new number keeps the old one's unit."""
    if old.kind is new.kind:
        old.number, old.time, old.unit = new.number, new.time, new.unit
    elif old.kind is Kind.PERCENT:
        old.number = new.number / 100
    else:
        old.time = Fraction(new.number) / (old.unit or 1)
    old.currency = new.currency or old.currency


def _carry_frequency(message: Message, old: Phrase, new: Phrase) -> list[Phrase]:
    """As in "50 a week, I mean 200 a month". Returns the frequency that is now spare."""
    original, repeated = message.at(old, 1, Kind.FREQUENCY), message.at(new, 1, Kind.FREQUENCY)
    if not original or not repeated:
        return []
    original.time = repeated.time
    return [repeated]


def _guess(message: Message, cue: Phrase) -> bool:
    """As in "I was expecting 9000"."""
    amount = message.at(cue, 1, Kind.AMOUNT)
    absorb(amount)
    return bool(amount)


def _claim(message: Message, cue: Phrase) -> bool:
    """As in "I got 812, is that right?". With nothing to check, "I got 812" is money in hand."""
    amount = message.next(cue, Kind.AMOUNT, over=(Kind.IS,))
    if amount and message.has(Kind.CHECK) and not _is_regular(message, amount):
        absorb(cue, amount)
    elif cue.says("CLAIM_OR_HAVING"):
        cue.kind = Kind.HAVE
    elif cue.says("CLAIM_OR_RECEIVING"):
        cue.kind = Kind.RECEIVE
    else:
        cue.kind = Kind.WORD
    return True
