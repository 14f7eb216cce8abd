"""Lays payments and rates out in time, phase by phase, and finds the term."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from fvbot.finance.plan import MONTHLY, NOW, Lump, Pause
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow, Quote
from fvbot.language.groups import GAINS, OPENERS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase

Flows = list[tuple[Phrase, Flow]]
Quotes = list[tuple[Phrase, Quote]]
_SPANS = (Kind.FOR, Kind.UNTIL)


@dataclass
class _Phase:
    first: int  # the index of its first phrase
    flows: Flows = field(default_factory=list)
    quotes: Quotes = field(default_factory=list)
    spans: list[Phrase] = field(default_factory=list)
    stops: bool = False  # the payments before it are said to stop


def lay_out(message: Message, draft: Draft, flows: Flows, quotes: Quotes, earlier: Draft | None) -> None:
    _refuse_single_year(message, draft)
    _counts(message, flows)
    _pauses(message, draft, flows)
    listed = _yearly_list(message, quotes)
    _beginnings(message, draft, flows, quotes)
    if earlier and earlier.flows and not flows and message.has(Kind.STOP_PAYING, Kind.PAUSE):
        flows.append((message.phrases[0], Flow()))
        _pauses(message, draft, flows)
    if draft.asked is Ask.TERM or draft.forever or earlier:
        _stops(message, flows)
    times = _asked_about(message, draft, _distinct(message))
    if (
        len(times) == 1
        and not any(flow.begins for _, flow in flows)
        and not _is_first_phase(message, times[0], flows, quotes)
    ):
        draft.years = times[0].time
        use(*times)
    elif times:
        _phases(message, draft, flows, quotes, times)
    if draft.years is None and draft.asked is not Ask.TERM:
        draft.years = listed or (None if earlier else _end_of_list(message, draft))
    _hand_over(message, flows)
    if quotes and message.has(Kind.AMOUNT):
        min((quote for _, quote in quotes), key=lambda quote: quote.begins).begins = NOW


def _refuse_single_year(message: Message, draft: Draft) -> None:
    """The interest in the third year is not the interest over three years."""
    for nth in message.free(Kind.NTH):
        if (
            draft.asked is Ask.INTEREST
            and nth.number > 1
            and nth.cues & {Kind.FOR, Kind.IN}
            and message.before(nth, *GAINS, Kind.EARN)
        ):
            unit = nth.text.split()[-1]
            both = message.rewritten("Show the gap", nth, f"{nth.number - 1} {unit}s vs {nth.number} {unit}s")
            raise Doubt(
                f"I count interest from the start. That of the {nth.text} alone is the gap between two totals.",
                both,
            )


def _stops(message: Message, flows: Flows) -> None:
    """Where the term is open, "stopping after 5 years" ends only the payments before it."""
    for time in message.free(*TIMES):
        flow = next((flow for head, flow in reversed(flows) if head.index <= time.index), None)
        if flow and time.label is Kind.UNTIL and message.before(time, Kind.STOP_PAYING, reach=4):
            flow.ends, time.used = time.time, True


def _distinct(message: Message) -> list[Phrase]:
    """The times not yet accounted for, less those that only say another again."""
    times: list[Phrase] = []
    sequenced = message.has(Kind.THEN, Kind.CHANGE) or len(message.every(Kind.PERCENT)) > 1
    for time in message.free(*TIMES):
        follows = time.label is Kind.FOR and (
            time.cues & {Kind.MORE}
            or sequenced
            and (Kind.NEXT in time.cues or _after_then(message, times, time))
            or Kind.NEXT in time.cues
            and message.phrases[time.index - 1].text != "next"
        )
        if not follows and time.label is not Kind.TOTAL and any(time.time == other.time for other in times):
            use(time)
        else:
            times.append(time)
    return times


def _asked_about(message: Message, draft: Draft, times: list[Phrase]) -> list[Phrase]:
    """A question about year 5 of a longer plan makes the plan's own end irrelevant."""
    if (
        len(times) != 2
        or draft.asked is not Ask.FUTURE
        or draft.is_loan
        or message.has(Kind.THEN, Kind.NEXT, Kind.LATER)
    ):
        return times
    plan, asked = times
    in_question = (
        message.before(asked, *OPENERS) and asked.sentence > plan.sentence and asked.label is Kind.IN
    )
    if in_question and asked.time < plan.time and plan.label is Kind.IN:
        use(plan)
        return [asked]
    return times


def _after_then(message: Message, earlier: list[Phrase], time: Phrase) -> bool:
    between = message.phrases[earlier[-1].index : time.index] if earlier else []
    kinds = {phrase.kind for phrase in between}
    return (
        bool(kinds & {Kind.THEN, Kind.CHANGE} or (Kind.PERCENT in kinds and Kind.AND in kinds))
        and not kinds & set(OPENERS)
        or (Kind.THEN in kinds and Kind.WITHDRAW in kinds)
    )


def _is_first_phase(message: Message, time: Phrase, flows: Flows, quotes: Quotes) -> bool:
    """ "100 a month for 2 years, then 250": the one length is not the term."""
    then = next((cue for cue in message.every(Kind.THEN, Kind.CHANGE) if cue.index > time.index), None)
    if then is None or (time.label not in _SPANS and time.kind is not Kind.AGE):
        return False
    return any(
        items and items[0][0].index < time.index and items[-1][0].index > then.index
        for items in (flows, quotes)
    )


def _counts(message: Message, flows: Flows) -> None:
    for count in message.free(Kind.COUNT):
        if not flows and (
            noun := message.next(count, Kind.EMI, Kind.INSTALMENT, Kind.PAYMENT, over=(Kind.SAME_AS_TODAY,))
        ):
            flows.append((count, Flow(frequency=MONTHLY if noun.kind is Kind.EMI else None)))
        near = min(flows, key=lambda item: abs(item[0].index - count.index))[1] if flows else None
        own = message.at(count, 1, Kind.FREQUENCY)
        frequency = own.time if own else near.frequency if near else None
        spans = message.free(Kind.DURATION)
        if frequency:
            count.time = Fraction(count.number) / frequency
        elif near and len(spans) == 1 and spans[0].time and count.label is Kind.FOR:
            near.frequency, count.used = Fraction(count.number) / spans[0].time, True
        elif near and count.label is Kind.FOR:
            near.count, count.used = int(count.number), True
        else:
            count.kind = Kind.STRAY
            message.reindex()


def _pauses(message: Message, draft: Draft, flows: Flows) -> None:
    for cue in message.every(Kind.PAUSE, Kind.STOP_PAYING):
        near = [
            t
            for t in message.phrases[max(cue.index - 5, 0) : cue.index + 10]
            if t.kind in TIMES and t.sentence == cue.sentence and not t.used
        ]
        length = next((t for t in near if t.label is Kind.PAUSE), None)
        moments = sorted(
            (
                t
                for t in near
                if t.label in (Kind.IN, Kind.STARTING) or t.kind is Kind.NTH and t.label is Kind.FOR
            ),
            key=lambda t: abs(t.index - cue.index),
        )
        begins = next(
            (
                t
                for t in moments
                if t.index > cue.index or length and t.label is Kind.IN and Kind.AFTER in t.cues
            ),
            None,
        )
        ends = next((t for t in near if t.label is Kind.UNTIL and begins and t.index > begins.index), None)
        if (
            not begins
            or not flows
            or (cue.kind is Kind.STOP_PAYING and not length and not (ends and begins.label is Kind.STARTING))
        ):
            continue
        opens = begins.time - (
            1 / begins.unit
            if begins.kind is Kind.NTH
            and begins.label is not Kind.STARTING
            and not begins.cues & {Kind.AFTER, Kind.AT_END, Kind.AT_START}
            else 0
        )
        closes = opens + length.time if length else ends.time if ends else begins.time
        if closes > opens:
            draft.pauses.append(Pause(opens, closes))
            use(cue, begins, length, ends)


def _yearly_list(message: Message, quotes: Quotes) -> Fraction | None:
    """ "returns of 12%, -20% and 8%": one for each year in turn."""
    if len(quotes) < 2:
        return None
    if all(
        phrase.when and phrase.when.kind is Kind.NTH and phrase.when.label in (Kind.IN, Kind.FOR)
        for phrase, _ in quotes
    ):
        for phrase, quote in quotes:
            assert phrase.when
            quote.begins, phrase.when.used = phrase.when.time - 1 / phrase.when.unit, True
        quotes.sort(key=lambda item: item[1].begins)
        consecutive = all(quote.begins == year for year, (_, quote) in enumerate(quotes))
        if not consecutive:
            raise Doubt(
                "Which rate holds in each year? Give me one for every year, or say “5% for 3 years, then 6%”."
            )
        return Fraction(len(quotes))
    if not is_yearly_list(message, [phrase for phrase, _ in quotes]):
        return None
    for year, (_, quote) in enumerate(quotes):
        quote.begins = Fraction(year)
    return Fraction(len(quotes))


def is_yearly_list(message: Message, rates: list[Phrase]) -> bool:
    between = {phrase.kind for phrase in message.phrases[rates[0].index : rates[-1].index]}
    if not between <= {
        Kind.PERCENT,
        Kind.COMMA,
        Kind.AND,
        Kind.THEN,
        Kind.STOP,
        Kind.FALL,
        Kind.PROFIT,
        Kind.PLUS,
        Kind.GROW,
        Kind.RISE,
    }:
        return False
    terms = {time.time for time in message.every(Kind.DURATION)}
    named = message.has(Kind.RETURN, Kind.THEN, Kind.IN_TURN) or any(rate.number < 0 for rate in rates)
    return named and not message.has(Kind.COMPARE, Kind.AGE, Kind.DATE) and terms <= {len(rates)}


def _beginnings(message: Message, draft: Draft, flows: Flows, quotes: Quotes) -> None:
    for position, (phrase, flow) in enumerate(flows):
        when = phrase.when
        later = (
            position > 0
            and when
            and when.label is Kind.IN
            and (Kind.AFTER in when.cues or when.index < phrase.index)
            and len(message.free(*TIMES)) + (draft.asked is Ask.TERM) > 1
        )
        first = (
            when
            and flow.frequency
            and when.label is Kind.IN
            and when.time * flow.frequency == 1
            and len(message.free(*TIMES)) > 1
        )
        if when and first and not position:
            use(when)
        if when and not when.used and (when.label is Kind.STARTING or later):
            flow.begins, when.used = _start_of(flow, when), True
    for position, (phrase, quote) in enumerate(quotes):
        # A lone rate that changes "to" something follows one in an earlier message.
        changes = position or (
            len(quotes) == 1
            and message.at(phrase, -1, Kind.TO, Kind.CHANGE, Kind.THEN)
            and not message.has(Kind.AMOUNT)
        )
        when = phrase.when if changes else None
        if (
            when
            and not when.used
            and (
                when.label is Kind.STARTING
                or when.label is Kind.IN
                and (Kind.AFTER in when.cues or when.index < phrase.index)
            )
        ):
            quote.begins, when.used = when.time, True
    outgoing = [flow for _, flow in flows if flow.out and not flow.begins]
    for time in message.free(*TIMES):
        retires = time.label is Kind.IN and message.before(time, Kind.RETIRE, reach=4)
        if outgoing and (
            time.label is Kind.STARTING
            or (retires and (len(message.free(*TIMES)) > 1 or draft.asked is Ask.TERM or draft.forever))
        ):
            for flow in outgoing:
                flow.begins = _start_of(flow, time)
            use(time)
        elif time.label is Kind.STARTING and (flows or draft.start is not None):
            for _, flow in flows:
                flow.begins = flow.begins or _start_of(flow, time)
            if not flows and draft.start is not None:
                draft.lumps.insert(0, Lump(draft.start, time.time))
                draft.start = None
                for length in message.free(Kind.DURATION):
                    length.time += time.time if length.label is Kind.FOR else 0
            use(time)
        elif time.label is Kind.STARTING:
            # With no money named, it is about payments named before or still to come.
            flows.append((time, Flow(begins=time.time)))
            use(time)


def _start_of(flow: Flow, time: Phrase) -> Fraction:
    """A payment at the end of a period falls one period after the payments begin."""
    if not flow.frequency or flow.at_start:
        return time.time
    period = 1 / flow.frequency
    names_first = Kind.FIRST_PAYMENT in time.cues or (
        time.time == period and flow.at_start is None and time.label is Kind.STARTING
    )
    return max(time.time - period, NOW) if names_first else time.time


def _split(message: Message, flows: Flows, quotes: Quotes, times: list[Phrase]) -> list[_Phase]:
    """A phase ends at a "then" that follows a length, or where a second rate takes over."""
    cuts = {cue.index for cue in message.every(Kind.THEN, Kind.CHANGE, Kind.STOP_PAYING, Kind.PAUSE)}
    heads = [phrase for phrase, quote in quotes[1:] if not quote.begins]
    heads += [
        time for time in times if time.label is Kind.FOR and time.cues & {Kind.NEXT, Kind.MORE, Kind.LEFT}
    ]
    heads += [phrase for phrase, flow in flows[1:] if flow.out and not flows[0][1].out and not flow.begins]
    for head in heads:
        clause = next(
            (other for other in message.leftwards(head) if other.kind in (*BREAKS, Kind.AND, Kind.THEN)), None
        )
        cuts.add(clause.index if clause else head.index)
    phases = [_Phase(0)]
    items = {phrase: (phrase, flow) for phrase, flow in flows}
    rates = {phrase: (phrase, quote) for phrase, quote in quotes}
    spans = {
        time
        for time in times
        if time.label in _SPANS
        or (time.label is Kind.IN and time.kind is Kind.AGE and any(cut > time.index for cut in cuts))
        or time.label is Kind.PAUSE
    }
    for phrase in message.phrases:
        phase = phases[-1]
        if phrase.index in cuts and phase.spans:
            phases.append(phase := _Phase(phrase.index))
        phase.flows += [items[phrase]] if phrase in items else []
        phase.quotes += [rates[phrase]] if phrase in rates else []
        phase.spans += [phrase] if phrase in spans else []
        phase.stops |= phrase.kind in (Kind.STOP_PAYING, Kind.LEAVE, Kind.PAUSE, Kind.DENIED)
    return phases


def _phases(message: Message, draft: Draft, flows: Flows, quotes: Quotes, times: list[Phrase]) -> None:
    phases = _split(message, flows, quotes, times)
    whole = [time for time in times if not any(time in phase.spans for phase in phases)]
    cursor: Fraction | None = NOW
    running: list[Flow] = []
    for position, phase in enumerate(phases):
        if cursor is None or not (phase.spans or phase.flows or phase.quotes or phase.stops):
            continue
        if position:
            running = _enter(message, phase, cursor, running, flows)
        running += [flow for _, flow in phase.flows]
        spans = _own_spans(message, draft, phase, phases, whole)
        begins = max([cursor, *(flow.begins for _, flow in phase.flows[-1:] if len(phase.flows) == 1)])
        ends = [
            span.time + (begins if span.label in (Kind.FOR, Kind.PAUSE) and span.kind is not Kind.NTH else 0)
            for span in spans
        ]
        use(*spans[:1])
        cursor = ends[0] if ends else None
    ends = [flow.ends for _, flow in flows if flow.ends is not None]
    if draft.is_loan and cursor and len(whole) == 1 and whole[0].time < cursor and len(phases) == 1:
        draft.years, draft.checkpoint = cursor, whole[0].time
        use(*whole)
    elif whole:
        term = max(whole, key=lambda time: time.time)
        draft.years = term.time
        use(term)
        if (
            cursor
            and cursor > term.time
            and not (len(phases) == 1 and quotes and draft.asked in (Ask.FUTURE, Ask.INTEREST))
        ):
            term.used = False
        if cursor and cursor < term.time:
            if not running:
                term.used = False
            for flow in running:
                flow.ends = flow.ends or cursor
    elif draft.asked is not Ask.TERM:
        draft.years = cursor or (max(ends) if ends and len(ends) == len(flows) else None)
    else:
        for flow in running:
            flow.ends = flow.ends or cursor


def _enter(
    message: Message, phase: _Phase, cursor: Fraction, running: list[Flow], flows: Flows
) -> list[Flow]:
    """Starts a later phase's payments and rates, and returns the earlier payments that carry on."""
    for _, item in (*phase.flows, *phase.quotes):
        item.begins = item.begins or cursor
    resumed = next((p for p in message.phrases[phase.first : phase.first + 4] if p.kind is Kind.RESUME), None)
    if resumed and not phase.flows and not running and flows:
        again = replace(flows[0][1], begins=cursor, ends=None)
        flows.append((resumed, again))
        return [again]
    adds = phase.flows and all(flow.extra for _, flow in phase.flows)
    if adds or (not phase.flows and not phase.stops and (phase.quotes or resumed)):
        return running
    for flow in running:
        flow.ends = flow.ends or cursor
    use(
        *(
            p
            for p in message.phrases[phase.first : phase.first + 6]
            if p.kind in (Kind.STOP_PAYING, Kind.PAUSE)
        )
    )
    return []


def _own_spans(
    message: Message, draft: Draft, phase: _Phase, phases: list[_Phase], whole: list[Phrase]
) -> list[Phrase]:
    """The phase's length. A second length is a payment's own, or the whole plan's."""
    spans = list(phase.spans)
    flows = {phrase: flow for phrase, flow in phase.flows}
    if len(spans) > 1 or (whole and len(flows) > 1):
        for span in list(spans):
            owner = message.before(
                span,
                Kind.AMOUNT,
                *(p.kind for p in flows),
                past=(*TIMES, Kind.PERCENT) if span.label is Kind.UNTIL else TIMES,
                unless=(Kind.AND, Kind.PLUS),
            )
            if (
                owner in flows
                and flows[owner].ends is None
                and (len(spans) > 1 or whole)
                and (span.time < max(s.time for s in (*phase.spans, *whole)) or whole)
            ):
                flows[owner].ends = span.time + (
                    flows[owner].begins if span.label is Kind.FOR and span.kind is not Kind.NTH else 0
                )
                spans.remove(span)
                use(span)
        if len(phases) > 1 and len(spans) == 2:
            whole.append(spans.pop(0 if phase is phases[0] else 1))
    if (
        len(spans) == 1
        and phase is phases[-1]
        and len(phases) > 1
        and not whole
        and spans[0].label is Kind.FOR
    ):
        if _is_apart(message, phase, spans[0]) and not spans[0].cues & {Kind.NEXT, Kind.MORE, Kind.LEFT}:
            if Kind.FOR in spans[0].cues and not message.sentence_has(spans[0], *OPENERS):
                raise Doubt(
                    f"Is {spans[0].text} the whole plan, or only its last part?",
                    message.rewritten("The whole plan", spans[0], f"{spans[0].text} in all"),
                    message.rewritten("The last part", spans[0], f"another {spans[0].text}"),
                )
            whole.append(spans.pop())
    return spans


def _is_apart(message: Message, phase: _Phase, span: Phrase) -> bool:
    """Whether a break stands between a phase's payment or rate and its length."""
    heads = [phrase.index for phrase, _ in (*phase.flows, *phase.quotes) if phrase.index < span.index]
    return (
        bool(heads)
        and any(phrase.kind in BREAKS for phrase in message.phrases[min(heads) : span.index])
        and not message.at(span, -2, Kind.FREQUENCY, Kind.CONTINUOUS)
    )


def _end_of_list(message: Message, draft: Draft) -> Fraction | None:
    """A list of sums by year ends with the list."""
    listed = [amount.when for amount in message.every(Kind.AMOUNT) if amount.when and amount.when.used]
    if draft.lumps and (
        all(time.kind in (Kind.NTH, Kind.DATE) for time in listed) or draft.asked in (Ask.PRESENT, Ask.RATE)
    ):
        return max(lump.at for lump in draft.lumps) or None
    return None


def _hand_over(message: Message, flows: Flows) -> None:
    """A later payment replaces an earlier one unless it is said to be on top, and saving stops when spending starts."""
    for (_, earlier), (phrase, later) in zip(flows, flows[1:], strict=False):
        alongside = later.extra or message.before(phrase, Kind.PLUS, reach=3)
        if later.begins > earlier.begins and earlier.ends is None and not alongside:
            earlier.ends = later.begins
    spending = min((flow.begins for _, flow in flows if flow.out), default=NOW)
    for phrase, flow in flows:
        if spending > flow.begins and not flow.out and flow.ends is None and not message.has(Kind.PLUS):
            flow.ends = spending
