"""Says how each time is meant.

Its label is one of FOR (a length), IN (a moment), STARTING, UNTIL, TOTAL (the whole plan), AGO and PAUSE.
"""

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase

_EDGES = (Kind.AT_START, Kind.AT_END)
# The words that lead into a time, with the label that each gives it.
_LEADS = {
    **dict.fromkeys((Kind.FOR, Kind.TERM), Kind.FOR),
    **dict.fromkeys((Kind.IN, Kind.AFTER, Kind.AT, Kind.BY, Kind.WHEN, Kind.ON, *_EDGES), Kind.IN),
    **dict.fromkeys((Kind.UNTIL, Kind.TO, Kind.RANGE, Kind.REACH), Kind.UNTIL),
    Kind.FROM: Kind.STARTING,
    Kind.TOTAL: Kind.TOTAL,
}
_LEAD_REACH = 4
_AGEING = (Kind.IS_AGED, Kind.TURNS, Kind.RETIRE)
_AFTER_A_LEAD = (Kind.NEXT, Kind.ORDINAL, Kind.IS, Kind.OF, Kind.LEFT, Kind.LASTS, Kind.WORD, *_AGEING)
_PAYING = (Kind.INVEST, Kind.SAVE, Kind.WITHDRAW, Kind.PAY, Kind.PAYMENT, Kind.SIP)
# What may stand between "start" or "stop" and its time.
_DOING = (*_PAYING, Kind.TO, Kind.WHEN, Kind.IS_AGED)
_CHANGES = (Kind.RATE, Kind.CHANGE, Kind.FOLLOW_UP)
_EVENTS = (*_CHANGES, Kind.RETIRE, Kind.STOP_PAYING, Kind.LASTS, Kind.WITHDRAW)
_LENGTHS = (Kind.DURATION, Kind.COUNT)


def label(message: Message) -> None:
    times = message.every(*TIMES)
    is_term = len(times) == 1 and _lacks_only_a_term(message)
    for time in times:
        lead = _lead(message, time)
        time.cues = _cues(message, time, lead)
        if len(times) > 1:
            _require_known_origin(message, time)
        time.label = _meaning(message, time, lead, is_term)
        if lead and lead.kind in _EDGES:
            use(lead)


def _lacks_only_a_term(message: Message) -> bool:
    needs_none = message.has(Kind.HOW_LONG, Kind.FOREVER, Kind.VERSUS, Kind.OR, Kind.FOLLOW_UP)
    return message.has(Kind.AMOUNT) and message.has(Kind.PERCENT) and not needs_none


def _lead(message: Message, time: Phrase) -> Phrase | None:
    lead = message.prior(time, *_LEADS, over=_AFTER_A_LEAD)
    return lead if lead and time.index - lead.index <= _LEAD_REACH else None


def _cues(message: Message, time: Phrase, lead: Phrase | None) -> set[Kind]:
    before = message.leftwards(time, time.index - lead.index if lead else 1)
    after = message.at(time, 1, Kind.MORE, Kind.LATER)
    return {phrase.kind for phrase in (*before, after) if phrase}


def _require_known_origin(message: Message, time: Phrase) -> None:
    """As in "4 years after the change", which is not year 4."""
    if time.kind is not Kind.DURATION or message.at(time, -1, Kind.FOR):
        return
    after = message.at(time, 1, Kind.AFTER, Kind.IRRELEVANT)
    if not after or not after.says("AFTER_AN_EVENT"):
        return
    # "After the last payment" is one phrase, with its event inside it.
    if after.kind is Kind.IRRELEVANT or message.at(after, 1, *_EVENTS):
        raise Doubt(
            f"How long is the whole plan? Give me the time from the start, in place of “{time.text} after…”."
        )


def _meaning(message: Message, time: Phrase, lead: Phrase | None, is_term: bool) -> Kind:
    if opening := _first_payment(message, time, lead):
        time.cues = time.cues | {Kind.FIRST_PAYMENT}
        use(opening)
        return Kind.STARTING
    if pause := _pause(message, time, lead):
        use(pause)
        return Kind.PAUSE
    if time.kind is Kind.DURATION and message.at(time, 1, Kind.AGO):
        return Kind.AGO
    if lead and message.prior(lead, Kind.STOP_PAYING, over=_DOING):
        return _of_a_stop(message, lead)
    if _claim_start(message, time, lead, is_term):
        return Kind.STARTING
    if total := _total(message, time):
        use(total)
        return Kind.TOTAL
    if (
        not lead
        and time.kind is Kind.DURATION
        and message.at(time, 1, Kind.AFTER)
        and message.at(time, 2, Kind.WORD)
    ):
        # "8 years after it was opened"
        return Kind.IN
    return Kind.STARTING if _opens_a_range(message, time) else _plain_meaning(time, lead)


def _first_payment(message: Message, time: Phrase, lead: Phrase | None) -> Phrase | None:
    """As in "first payment in 3 years", or with no noun, "the first 3 years from now"."""
    if (not lead or lead.kind is Kind.IN) and message.at(time, 1, Kind.AFTER, Kind.LATER):
        ordinal = message.before(time, Kind.ORDINAL, reach=4)
        if ordinal and ordinal.number == 1:
            return ordinal
    return message.before(lead or time, Kind.FIRST_PAYMENT, reach=5)


def _pause(message: Message, time: Phrase, lead: Phrase | None) -> Phrase | None:
    """As in "pause for 6 months" and "a 2 year break"."""
    if time.kind not in _LENGTHS or (lead and _LEADS[lead.kind] is not Kind.FOR):
        return None
    return message.before(time, Kind.PAUSE, reach=4) or message.next(time, Kind.PAUSE, over=(Kind.WORD,))


def _of_a_stop(message: Message, lead: Phrase) -> Kind:
    """As in "stop after 5 years" and "stop for 2 years, then resume"."""
    if _LEADS[lead.kind] is not Kind.FOR:
        return Kind.UNTIL
    return Kind.PAUSE if message.has(Kind.RESUME) else Kind.FOR


def _claim_start(message: Message, time: Phrase, lead: Phrase | None, is_term: bool) -> bool:
    """As in "start saving in 3 years" and "wait 3 years", but not "start saving for 3 years"."""
    cue = message.prior(lead or time, Kind.STARTING, Kind.WAIT, over=_DOING)
    if not cue:
        return False
    if is_term and time.kind is Kind.DURATION:
        # With no other time to run to, "school starts in 9 years" is the term.
        use(cue)
        return False
    is_length = lead.kind is Kind.FOR if lead else time.kind is Kind.DURATION and Kind.LATER not in time.cues
    if cue.kind is Kind.STARTING and is_length:
        return False
    use(cue)
    return True


def _total(message: Message, time: Phrase) -> Phrase | None:
    """As in "12 years in all", but not "12 years total interest"."""
    total = message.at(time, 1, Kind.TOTAL)
    if not total or time.kind is not Kind.DURATION:
        return None
    ends_clause = not message.at(total, 1) or message.at(total, 1, *BREAKS, Kind.AT)
    return total if ends_clause or not total.says_only("OPENING_TOTAL") else None


def _opens_a_range(message: Message, time: Phrase) -> bool:
    """As in "age 30 to 55"."""
    linked = message.at(time, 1, Kind.TO, Kind.RANGE, Kind.UNTIL) and message.at(time, 2, time.kind)
    return bool(linked) and time.kind is not Kind.DURATION


def _plain_meaning(time: Phrase, lead: Phrase | None) -> Kind:
    is_duration = time.kind is Kind.DURATION
    if not lead or (is_duration and lead.kind in (Kind.TO, Kind.ON)):
        return Kind.FOR if time.kind in _LENGTHS and Kind.LATER not in time.cues else Kind.IN
    # "In the first 3 years" is a length, whatever leads into it.
    if is_duration and (time.cues & {Kind.ORDINAL, Kind.NEXT} or lead.says("IN_BETWEEN")):
        return Kind.FOR
    return _LEADS[lead.kind]
