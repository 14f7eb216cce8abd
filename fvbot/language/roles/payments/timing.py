"""Whether payments are made at the start or the end of each period."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft, Flow
from fvbot.language.groups import GAINS
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.payments.owners import nearest
from fvbot.language.roles.timeline import Flows

_STARTS = (Kind.AT_START, Kind.IN_ADVANCE)
_ENDS = (Kind.AT_END, Kind.IN_ARREARS, Kind.PERIOD_END)
_PERIODS = (Kind.FREQUENCY, Kind.UNIT, Kind.PER_PERIOD, Kind.SOME_PERIOD)


def read(message: Message, flows: Flows, earlier: Draft | None) -> None:
    cues = [cue for cue in message.every(*_STARTS, *_ENDS) if _times_payments(message, cue, earlier)]
    if len(flows) == 1 and _disagree(cues):
        cues = _plainest(message, cues)
    for cue in cues:
        if flows or earlier:
            owner = _owner(message, cue, flows)
            for flow in [owner] if len(cues) > 1 else [flow for _, flow in flows]:
                flow.at_start = cue.kind in _STARTS
        elif cue.kind is Kind.IN_ADVANCE:
            flows.append((cue, Flow(at_start=True)))
        use(cue)


def _times_payments(message: Message, cue: Phrase, earlier: Draft | None) -> bool:
    # "month end" may have been used already, as the frequency.
    free = not cue.used or cue.kind is Kind.PERIOD_END
    return free and _is_periodic(message, cue, earlier) and not _times_interest(message, cue)


def _is_periodic(message: Message, cue: Phrase, earlier: Draft | None) -> bool:
    """As in "at the end of each month" and "monthly, at the start", but not "at the end of 5 years"."""
    if cue.kind not in (Kind.AT_START, Kind.AT_END):
        return True
    if message.next(cue, *_PERIODS, over=(Kind.EACH, Kind.EVERY)):
        return True
    period_is_known = bool(earlier or message.at(cue, -1, Kind.FREQUENCY))
    return cue.kind is Kind.AT_START and period_is_known and not message.at(cue, 1, *TIMES)


def _times_interest(message: Message, cue: Phrase) -> bool:
    """As in "compounded at the end of each month"."""
    frequency = message.at(cue, 1, Kind.FREQUENCY)
    return frequency is not None and (frequency.label is Kind.COMPOUND or bool(message.at(cue, -1, *GAINS)))


def _disagree(cues: list[Phrase]) -> bool:
    return len({cue.kind in _STARTS for cue in cues}) > 1


def _plainest(message: Message, cues: list[Phrase]) -> list[Phrase]:
    """Of cues that disagree, those that can only be about the payments."""
    plain = [
        cue
        for cue in cues
        if message.at(cue, 1, Kind.FREQUENCY) or cue.kind in (Kind.IN_ADVANCE, Kind.IN_ARREARS)
    ]
    if not plain or _disagree(plain):
        raise Doubt("Are the payments made at the start or the end of each period? I see both.")
    return plain


def _owner(message: Message, cue: Phrase, flows: Flows) -> Flow:
    following = message.at(cue, 1)
    return next((flow for head, flow in flows if head.per and head.per is following), None) or nearest(
        cue, flows
    )
