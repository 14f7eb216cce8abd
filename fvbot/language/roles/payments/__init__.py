"""Details of regular payments: how often, when in the period, how they rise, and the one asked for."""

from fvbot.finance.plan import YEARLY, ZERO
from fvbot.language.draft import Draft, Flow, Slot
from fvbot.language.groups import PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind
from fvbot.language.roles.payments import frequencies, timing, unsized
from fvbot.language.roles.payments.claims import claim_frequency
from fvbot.language.roles.payments.owners import nearest
from fvbot.language.roles.timeline import Flows

__all__ = ["claim_frequency", "complete"]


def complete(message: Message, draft: Draft, flows: Flows, earlier: Draft | None) -> None:
    if earlier and earlier.flows and not flows:
        _read_stop(message, flows)
    frequencies.place(message, draft, flows, earlier)
    unsized.settle(message, draft, flows)
    _read_step_ups(message, flows)
    _read_indexing(message, flows, earlier)
    if all(flow.frequency for _, flow in flows):
        draft.needs = [slot for slot in draft.needs if slot is not Slot.FREQUENCY]
    timing.read(message, flows, earlier)
    draft.sip = message.has(Kind.SIP, Kind.RECURRING)


def _read_stop(message: Message, flows: Flows) -> None:
    """As in "what if I add nothing"."""
    stopped = next((cue for cue in message.every(Kind.DENIED) if cue.label in PAYING), None)
    if stopped and not message.has(*TIMES):
        flows.append((stopped, Flow(ZERO, out=stopped.label is Kind.WITHDRAW)))


def _read_step_ups(message: Message, flows: Flows) -> None:
    """As in "rising 4% a year". A second one for the same payments is left over."""
    for percent in message.free(Kind.PERCENT):
        if percent.label is Kind.STEP_UP and (not percent.per or percent.per.time == YEARLY):
            flow = nearest(percent, flows)
            percent.used = flow.step_up is None
            flow.step_up = percent.number


def _read_indexing(message: Message, flows: Flows, earlier: Draft | None) -> None:
    """As in "rising with inflation" and "staying the same"."""
    for cue in message.free(Kind.INDEXED, Kind.LEVEL):
        if flows or cue.kind is Kind.INDEXED or earlier:
            nearest(cue, flows).indexed = cue.kind is Kind.INDEXED
        use(cue)
