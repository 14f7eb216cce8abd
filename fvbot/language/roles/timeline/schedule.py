"""Runs a plan's phases one after another, and takes the term from them."""

from dataclasses import replace
from fractions import Fraction

from fvbot.finance.plan import NOW
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.groups import OPENERS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, QUANTITIES, TIMES, Kind, Phrase
from fvbot.language.roles.timeline.items import Flows, Quotes
from fvbot.language.roles.timeline.phases import Phase, follows_on, split


class Schedule:
    def __init__(
        self, message: Message, draft: Draft, flows: Flows, quotes: Quotes, times: list[Phrase]
    ) -> None:
        self.message, self.draft, self.flows, self.quotes = message, draft, flows, quotes
        self.phases = split(message, flows, quotes, times)
        spans = {span for phase in self.phases for span in phase.spans}
        self.whole = [time for time in times if time not in spans]  # these belong to no one phase
        self.running: list[Flow] = []  # the payments still going on

    def lay_out(self) -> None:
        end = self._run()
        if self.whole:
            self._take_stated_term(end)
        elif self.draft.asked is Ask.TERM:
            self._end_running(end)
        else:
            self.draft.years = end or _last_payment(self.flows)

    def _run(self) -> Fraction | None:
        """Returns when the last phase ends, if that is said."""
        cursor = NOW
        for phase in self.phases:
            if phase.is_empty:
                continue
            if phase is not self.phases[0]:
                self._enter(phase, cursor)
            self.running += [flow for _, flow in phase.flows]
            length = self._length(phase)
            if not length:
                return None
            use(length)
            begins = max(cursor, phase.flows[0][1].begins) if len(phase.flows) == 1 else cursor
            cursor = _end(length, begins)
        return cursor

    def _enter(self, phase: Phase, cursor: Fraction) -> None:
        """Starts a later phase's payments and rates, and ends the earlier payments unless they carry on."""
        phase.begin_at(cursor)
        opening = self.message.phrases[phase.first : phase.first + 6]
        resume = next((cue for cue in opening[:4] if cue.kind is Kind.RESUME), None)
        has_lapsed = self.flows and not self.running and not phase.flows
        if resume and has_lapsed:
            again = replace(self.flows[0][1], begins=cursor, ends=None)
            self.flows.append((resume, again))
            self.running = [again]
        elif not _carries_on(phase, resume):
            self._end_running(cursor)
            self.running = []
            use(*(cue for cue in opening if cue.kind in (Kind.STOP_PAYING, Kind.PAUSE)))

    def _end_running(self, end: Fraction | None) -> None:
        for flow in self.running:
            flow.ends = flow.ends or end

    def _length(self, phase: Phase) -> Phrase | None:
        """The phase's own. Any other length in it is one payment's, or the whole plan's."""
        spans = self._not_of_payments(phase)
        if len(self.phases) > 1 and len(spans) == 2:
            self.whole.append(spans.pop(0 if phase is self.phases[0] else 1))
        if len(spans) == 1 and self._is_closing_term(phase, spans[0]):
            _require_clear_extent(self.message, spans[0])
            self.whole.append(spans.pop())
        return spans[0] if spans else None

    def _not_of_payments(self, phase: Phase) -> list[Phrase]:
        """Ends each payment that has its own length, as in "60 a month for 2 years and 90 a year for 5"."""
        spans, flows = list(phase.spans), dict(phase.flows)
        if len(spans) < 2 and len(flows) < 2:
            return spans
        longest = max((span.time for span in spans), default=NOW)
        for span in phase.spans:
            flow = _payment_before(self.message, span, flows)
            is_partial = self.whole or (len(spans) > 1 and span.time < longest)
            if flow and flow.ends is None and is_partial:
                flow.ends = _end(span, flow.begins) if span.label is Kind.FOR else span.time
                spans.remove(span)
                use(span)
        return spans

    def _is_closing_term(self, phase: Phase, span: Phrase) -> bool:
        """As in "…, then 6%. What is it worth over 10 years?"."""
        if self.whole or len(self.phases) == 1 or phase is not self.phases[-1]:
            return False
        return span.label is Kind.FOR and not follows_on(span) and _is_apart(self.message, phase, span)

    def _take_stated_term(self, end: Fraction | None) -> None:
        """A term that disagrees with the phases is left over, so that the person is asked."""
        term = max(self.whole, key=lambda time: time.time)
        self.draft.years = term.time
        use(term)
        if not end or end == term.time:
            return
        if end < term.time:
            term.used = bool(self.running)
            self._end_running(end)
        elif self.draft.is_loan and len(self.phases) == len(self.whole) == 1:
            self.draft.years, self.draft.checkpoint = end, term.time
        else:
            term.used = self._may_be_cut_short() and self.message.sentence_has(term, *OPENERS, Kind.QUERY)

    def _may_be_cut_short(self) -> bool:
        """As in "locked in at 4% for 5 years; what is it worth after 2?"."""
        return len(self.phases) == 1 and bool(self.quotes) and self.draft.asked in (Ask.FUTURE, Ask.INTEREST)


def _end(span: Phrase, begins: Fraction) -> Fraction:
    """A length counts from `begins`; a moment already counts from the start of the plan."""
    is_length = span.label in (Kind.FOR, Kind.PAUSE) and span.kind is not Kind.NTH
    return begins + span.time if is_length else span.time


def _last_payment(flows: Flows) -> Fraction | None:
    ends = [flow.ends for _, flow in flows if flow.ends is not None]
    return max(ends, default=None) if len(ends) == len(flows) else None


def _carries_on(phase: Phase, resume: Phrase | None) -> bool:
    """Earlier payments go on through a phase that only adds to them, or only changes the rate."""
    if phase.flows:
        return all(flow.extra for _, flow in phase.flows)
    return not phase.stops and bool(phase.quotes or resume)


def _payment_before(message: Message, span: Phrase, flows: dict[Phrase, Flow]) -> Flow | None:
    past = (*TIMES, Kind.PERCENT) if span.label is Kind.UNTIL else TIMES
    for other in message.leftwards(span):
        if other in flows:
            return flows[other]
        if other.kind in (*QUANTITIES, *BREAKS, Kind.AND, Kind.PLUS) and other.kind not in past:
            break
    return None


def _is_apart(message: Message, phase: Phase, span: Phrase) -> bool:
    """Whether a break stands between a phase's payment or rate and its length."""
    first = min((phrase.index for phrase, _ in (*phase.flows, *phase.quotes)), default=span.index)
    broken = any(phrase.kind in BREAKS for phrase in message.phrases[first : span.index])
    return broken and not message.at(span, -2, Kind.FREQUENCY, Kind.CONTINUOUS)


def _require_clear_extent(message: Message, span: Phrase) -> None:
    """As in "…, then 6%, for 10 years"."""
    if Kind.FOR in span.cues and not message.sentence_has(span, *OPENERS):
        raise Doubt(
            f"Is {span.text} the whole plan, or only its last part?",
            message.rewritten("The whole plan", span, f"{span.text} in all"),
            message.rewritten("The last part", span, f"another {span.text}"),
        )
