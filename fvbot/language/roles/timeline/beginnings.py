"""Finds the payments and rates that are said to begin later than the plan."""

from fractions import Fraction

from fvbot.finance.plan import NOW, Lump
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.timeline.items import Flows, Quotes

_BESIDE = 5


def read(message: Message, draft: Draft, flows: Flows, quotes: Quotes) -> None:
    _begin_flows(message, draft, flows)
    _begin_rates(message, quotes)
    _begin_the_rest(message, draft, flows)


def require_clear(message: Message, flows: Flows, quotes: Quotes, earlier: Draft) -> None:
    """In a follow-up, "800 a month after 5 years" may be a later change or a shorter plan."""
    for head, _ in (*flows, *quotes):
        when = head.when
        if not when or when.used or not earlier.years or when.time >= earlier.years:
            continue
        if after := message.at(when, -1, Kind.AFTER):
            raise Doubt(
                f"Does the {head.text} start after {when.text}, or does the plan end then?",
                message.rewritten("It starts then", after, "starting after"),
                message.rewritten("It ends then", after, "for"),
            )


def _begin_flows(message: Message, draft: Draft, flows: Flows) -> None:
    for position, (phrase, flow) in enumerate(flows):
        when = phrase.when
        if not when or when.used:
            continue
        is_spare = _has_spare_time(message)
        takes_over = position > 0 and _is_a_change(phrase, when)
        if position == 0 and is_spare and _is_one_period_on(flow, when):
            use(when)
        elif when.label is Kind.STARTING or (takes_over and (is_spare or draft.asked is Ask.TERM)):
            flow.begins = _start_of(flow, when)
            use(when)


def _has_spare_time(message: Message) -> bool:
    """Whether one time can go to a beginning and still leave another for the term."""
    return len(message.free(*TIMES)) > 1


def _is_a_change(phrase: Phrase, when: Phrase) -> bool:
    """As in "7% after 4 years" and "in year 4 it goes to 7%"."""
    return when.label is Kind.IN and (Kind.AFTER in when.cues or when.index < phrase.index)


def _is_one_period_on(flow: Flow, when: Phrase) -> bool:
    """As in "900 a year, in a year's time", which is when the first would fall anyway."""
    return flow.frequency is not None and when.label is Kind.IN and when.time * flow.frequency == 1


def _begin_rates(message: Message, quotes: Quotes) -> None:
    follows_up = len(quotes) == 1 and _changes_an_earlier_rate(message, quotes[0][0])
    for phrase, quote in quotes if follows_up else quotes[1:]:
        when = phrase.when
        if not when or when.used:
            continue
        if when.label is Kind.STARTING or _is_a_change(phrase, when):
            quote.begins = when.time
            use(when)


def _changes_an_earlier_rate(message: Message, rate: Phrase) -> bool:
    """As in "it drops to 3% after 4 years" and "3% starting in 4 years", with no sum."""
    starts = rate.when is not None and rate.when.label is Kind.STARTING
    return bool(starts or message.at(rate, -1, Kind.TO, Kind.CHANGE, Kind.THEN)) and not message.has(
        Kind.AMOUNT
    )


def _begin_the_rest(message: Message, draft: Draft, flows: Flows) -> None:
    """A start that stands beside no sum is that of the withdrawals, or else of all the money."""
    withdrawals = [flow for _, flow in flows if flow.out and not flow.begins]
    for time in message.free(*TIMES):
        starts = time.label is Kind.STARTING
        if withdrawals and (starts or _is_retirement(message, draft, time)):
            for flow in withdrawals:
                flow.begins = _start_of(flow, time)
            use(time)
        elif starts:
            _begin_all(message, draft, flows, time)
            use(time)


def _is_retirement(message: Message, draft: Draft, time: Phrase) -> bool:
    """As in "I retire in 12 years", unless that is needed for the term."""
    if time.label is not Kind.IN or not message.before(time, Kind.RETIRE, reach=4):
        return False
    return _has_spare_time(message) or draft.asked is Ask.TERM or draft.forever


def _begin_all(message: Message, draft: Draft, flows: Flows, time: Phrase) -> None:
    if flows:
        # It is the start of every payment, unless it directly follows a later one.
        nearest = [flow for head, flow in flows[1:] if 0 < time.index - head.index <= _BESIDE][-1:]
        for flow in nearest or [flow for _, flow in flows]:
            flow.begins = flow.begins or _start_of(flow, time)
    elif draft.start is not None:
        draft.lumps.insert(0, Lump(draft.start, time.time))
        draft.start = None
        for length in message.free(Kind.DURATION):
            if length.label is Kind.FOR:
                length.time += time.time
    else:
        # With no money named, it is about payments named before or still to come.
        flows.append((time, Flow(begins=time.time)))


def _start_of(flow: Flow, time: Phrase) -> Fraction:
    """A payment at the end of a period falls one period after the payments begin."""
    if not flow.frequency or flow.at_start:
        return time.time
    period = 1 / flow.frequency
    starts_a_period_on = time.label is Kind.STARTING and time.time == period and flow.at_start is None
    names_first = Kind.FIRST_PAYMENT in time.cues or starts_a_period_on
    return max(time.time - period, NOW) if names_first else time.time
