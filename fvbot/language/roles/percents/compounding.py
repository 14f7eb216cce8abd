"""The frequency that goes with a word for compounding, as in "compounded monthly"."""

from fvbot.language.groups import METHODS, PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.percents.cues import BOUNDS

_LINKS = (Kind.INTEREST, Kind.ON, Kind.IS, Kind.AT_END, Kind.COMPOUND, Kind.AND, Kind.TERM, Kind.PAY, Kind.TO)


def bind(message: Message) -> None:
    for cue in message.every(Kind.COMPOUND, Kind.COMPOUND_INTEREST):
        if frequency := _frequency(message, cue):
            _claim(message, cue, frequency)
        elif cue.says("INTEREST_PAID") and not message.at(cue, 1, Kind.CONTINUOUS):
            # With no frequency, "interest paid" is the money itself.
            cue.kind = Kind.INTEREST
            message.reindex()
    for method in message.every(*METHODS):
        method.label = Kind.COMPOUND


def _frequency(message: Message, cue: Phrase) -> Phrase | None:
    before, after = _adverb_before(message, cue), _frequency_after(message, cue)
    if not after or message.at(cue, -1, Kind.CONTINUOUS):
        return before
    # In "daily compounding, monthly deposits", the second frequency has a noun of its own.
    if message.at(after, 1, *PAYING) and (before or cue.is_gerund):
        return before
    # In "compound interest per year", it is the rate's period.
    of_the_rate = cue.kind is Kind.COMPOUND_INTEREST and not after.adverb
    return before if of_the_rate and not message.at(after, -1, Kind.COMPOUND) else after


def _adverb_before(message: Message, cue: Phrase) -> Phrase | None:
    frequency = message.at(cue, -1, Kind.FREQUENCY)
    return frequency if frequency and frequency.adverb and not frequency.used else None


def _frequency_after(message: Message, cue: Phrase) -> Phrase | None:
    bounds = (*PAYING, *BOUNDS, Kind.AT, Kind.FOR, Kind.RATE)
    linked = message.next(cue, Kind.FREQUENCY, over=_LINKS)
    return linked or message.after(cue, Kind.FREQUENCY, reach=3, unless=bounds)


def _claim(message: Message, cue: Phrase, frequency: Phrase) -> None:
    frequency.label = Kind.COMPOUND
    use(frequency, message.at(frequency, -1, Kind.AT_END), _gloss(message, frequency))
    if cue.kind is Kind.COMPOUND:
        use(cue)


def _gloss(message: Message, frequency: Phrase) -> Phrase | None:
    """As in "quarterly, or 4 times a year"."""
    gloss = message.next(frequency, Kind.FREQUENCY, over=(Kind.OR, Kind.COMMA))
    return gloss if gloss and gloss.time == frequency.time and gloss.says("SO_MANY_TIMES") else None
