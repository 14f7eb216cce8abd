"""Finds the payments that end before the plan does."""

from itertools import pairwise

from fvbot.finance.plan import NOW
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind
from fvbot.language.roles.timeline.items import Flows


def read_stops(message: Message, flows: Flows) -> None:
    """Where the term is open, "stopping after 5 years" ends only the payments before it."""
    for time in message.free(*TIMES):
        if time.label is not Kind.UNTIL or not message.before(time, Kind.STOP_PAYING, reach=4):
            continue
        if flow := next((flow for head, flow in reversed(flows) if head.index <= time.index), None):
            flow.ends = time.time
            use(time)


def hand_over(message: Message, flows: Flows) -> None:
    _replace_earlier_payments(message, flows)
    if not message.has(Kind.PLUS):
        _stop_saving_to_spend(flows)


def _replace_earlier_payments(message: Message, flows: Flows) -> None:
    """A later payment replaces an earlier one unless it is said to be on top."""
    for (_, earlier), (phrase, later) in pairwise(flows):
        on_top = later.extra or message.before(phrase, Kind.PLUS, reach=3)
        if later.begins > earlier.begins and earlier.ends is None and not on_top:
            earlier.ends = later.begins


def _stop_saving_to_spend(flows: Flows) -> None:
    spending = min((flow.begins for _, flow in flows if flow.out), default=NOW)
    for _, flow in flows:
        if not flow.out and flow.begins < spending and flow.ends is None:
            flow.ends = spending
