"""Cuts a message into phases, as in "80 a month for 3 years, then 120 for 4 more"."""

from dataclasses import dataclass, field
from fractions import Fraction

from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, Kind, Phrase
from fvbot.language.roles.timeline.items import Flows, Quotes

_TURNS = (Kind.THEN, Kind.CHANGE, Kind.STOP_PAYING, Kind.PAUSE)
_STOPS = (Kind.STOP_PAYING, Kind.LEAVE, Kind.PAUSE, Kind.DENIED)


@dataclass
class Phase:
    first: int  # the index of its first phrase
    flows: Flows = field(default_factory=list)
    quotes: Quotes = field(default_factory=list)
    spans: list[Phrase] = field(default_factory=list)  # the times that could say when it ends
    stops: bool = False  # the payments before it are said to stop

    @property
    def is_empty(self) -> bool:
        return not any((self.flows, self.quotes, self.spans, self.stops))

    def begin_at(self, time: Fraction) -> None:
        """Starts those of its payments and rates that have no start of their own."""
        for _, flow in self.flows:
            flow.begins = flow.begins or time
        for _, quote in self.quotes:
            quote.begins = quote.begins or time


def split(message: Message, flows: Flows, quotes: Quotes, times: list[Phrase]) -> list[Phase]:
    """A phase ends at the first cut that follows its length."""
    cuts = _cuts(message, flows, quotes, times)
    spans = {time for time in times if _is_span(time, cuts)}
    flow_at, quote_at = dict(flows), dict(quotes)
    phases = [Phase(0)]
    for phrase in message.phrases:
        if phrase.index in cuts and phases[-1].spans:
            phases.append(Phase(phrase.index))
        phase = phases[-1]
        if phrase in flow_at:
            phase.flows.append((phrase, flow_at[phrase]))
        if phrase in quote_at:
            phase.quotes.append((phrase, quote_at[phrase]))
        if phrase in spans:
            phase.spans.append(phrase)
        phase.stops |= phrase.kind in _STOPS
    return phases


def follows_on(time: Phrase) -> bool:
    """As in "for the next 4 years", "for 4 more years" and "for the remaining 4 years"."""
    return time.label is Kind.FOR and bool(time.cues & {Kind.NEXT, Kind.MORE, Kind.LEFT})


def _cuts(message: Message, flows: Flows, quotes: Quotes, times: list[Phrase]) -> set[int]:
    """At a "then", and at the clause that brings a further rate, a further length or the withdrawals."""
    heads = [phrase for phrase, quote in quotes[1:] if not quote.begins]
    heads += filter(follows_on, times)
    if flows and not flows[0][1].out:
        heads += [phrase for phrase, flow in flows[1:] if flow.out and not flow.begins]
    turns = {cue.index for cue in message.every(*_TURNS)}
    return turns | {_clause_start(message, head) for head in heads}


def _clause_start(message: Message, head: Phrase) -> int:
    links = (phrase for phrase in message.leftwards(head) if phrase.kind in (*BREAKS, Kind.AND, Kind.THEN))
    return next(links, head).index


def _is_span(time: Phrase, cuts: set[int]) -> bool:
    if time.label is Kind.IN and time.kind is Kind.AGE:
        # "At 50" ends a phase only if another follows.
        return any(cut > time.index for cut in cuts)
    return time.label in (Kind.FOR, Kind.UNTIL, Kind.PAUSE)
