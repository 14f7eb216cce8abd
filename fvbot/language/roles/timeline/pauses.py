"""Reads breaks in the payments, as in "after 3 years I pause for 6 months"."""

from fractions import Fraction

from fvbot.finance.plan import Pause
from fvbot.language.draft import Draft
from fvbot.language.groups import PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.timeline.items import Flows


def read(message: Message, draft: Draft, flows: Flows) -> None:
    if not flows:
        return
    for cue in (*message.every(Kind.PAUSE, Kind.STOP_PAYING), *_denials(message)):
        if pause := _claim(cue, _times_near(message, cue)):
            draft.pauses.append(pause)


def _denials(message: Message) -> list[Phrase]:
    """As in "no deposits from year 3 to year 5"."""
    denied = [cue for cue in message.every(Kind.DENIED) if cue.label in PAYING]
    return [
        cue
        for cue in denied
        if message.at(cue, 1, Kind.FROM, Kind.IN, Kind.FOR)
        and message.at(cue, 2, Kind.NTH, Kind.AGE, Kind.DATE)
    ]


def _times_near(message: Message, cue: Phrase) -> list[Phrase]:
    around = message.phrases[max(cue.index - 5, 0) : cue.index + 10]
    return [time for time in around if time.kind in TIMES and time.sentence == cue.sentence and not time.used]


def _claim(cue: Phrase, times: list[Phrase]) -> Pause | None:
    length = next((time for time in times if time.label is Kind.PAUSE), None)
    begins = _beginning(cue, times, length)
    if not begins:
        return None
    ends = next((time for time in times if time.label is Kind.UNTIL and time.index > begins.index), None)
    ends = None if length else ends
    is_bounded = length or (ends and begins.label is Kind.STARTING)
    if cue.kind is Kind.STOP_PAYING and not is_bounded:
        return None
    opens = _opening(begins)
    closes = opens + length.time if length else (ends or begins).time
    if closes <= opens:
        return None
    use(cue, begins, length, ends)
    return Pause(opens, closes)


def _beginning(cue: Phrase, times: list[Phrase], length: Phrase | None) -> Phrase | None:
    """The nearest moment. It may come before the cue only as in "after 3 years, skip 6 months"."""
    for moment in sorted(filter(_is_moment, times), key=lambda time: abs(time.index - cue.index)):
        may_lead = length and moment.label is Kind.IN and Kind.AFTER in moment.cues
        if moment.index > cue.index or may_lead:
            return moment
    return None


def _is_moment(time: Phrase) -> bool:
    return time.label in (Kind.IN, Kind.STARTING) or (time.kind is Kind.NTH and time.label is Kind.FOR)


def _opening(begins: Phrase) -> Fraction:
    """As in "skip year 4", which takes in all of that year."""
    is_edge = begins.label is Kind.STARTING or begins.cues & {Kind.AFTER, Kind.AT_END, Kind.AT_START}
    return begins.time - 1 / begins.unit if begins.kind is Kind.NTH and not is_edge else begins.time
