"""Reads a number of payments as a length of time, or as their frequency."""

from fractions import Fraction

from fvbot.finance.plan import MONTHLY
from fvbot.language.draft import Draft, Flow
from fvbot.language.groups import LOANS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline.items import Flows


def read(message: Message, flows: Flows, earlier: Draft | None) -> None:
    for count in message.free(Kind.COUNT):
        if not flows:
            flows.extend(_implied_flows(message, count, earlier))
        flow = _nearest(flows, count)
        if frequency := _frequency(message, count, flow):
            count.time = Fraction(count.number) / frequency
        elif flow and count.label is Kind.FOR:
            _spread(message, count, flow)
        else:
            count.kind = Kind.STRAY
            message.reindex()


def _implied_flows(message: Message, count: Phrase, earlier: Draft | None) -> Flows:
    """As in "in 18 equal instalments", which gives no amount."""
    noun = message.next(count, Kind.EMI, Kind.INSTALMENT, Kind.PAYMENT, over=(Kind.SAME_AS_TODAY,))
    if not noun:
        return []
    if earlier and earlier.flows and earlier.flows[0].frequency:
        return [(count, Flow(frequency=earlier.flows[0].frequency))]
    # "after 24 payments" on a loan has no length to spread them over.
    monthly = noun.kind is Kind.EMI or (count.label is Kind.IN and message.has(*LOANS))
    return [(count, Flow(frequency=MONTHLY if monthly else None))]


def _nearest(flows: Flows, count: Phrase) -> Flow | None:
    return min(flows, key=lambda item: abs(item[0].index - count.index))[1] if flows else None


def _frequency(message: Message, count: Phrase, flow: Flow | None) -> Fraction | None:
    if own := message.at(count, 1, Kind.FREQUENCY):
        return own.time
    return flow.frequency if flow else None


def _spread(message: Message, count: Phrase, flow: Flow) -> None:
    """As in "8 payments over 2 years". With no length, the count waits for a frequency."""
    lengths = message.free(Kind.DURATION)
    if len(lengths) == 1 and lengths[0].time:
        flow.frequency = Fraction(count.number) / lengths[0].time
    else:
        flow.count = int(count.number)
    use(count)
