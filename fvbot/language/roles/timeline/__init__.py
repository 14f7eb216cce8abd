"""Lays payments and rates out in time, and finds the term. This holds the order of the steps."""

from fvbot.finance.plan import NOW
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.message import Message
from fvbot.language.phrases import Kind
from fvbot.language.roles.timeline import beginnings, counts, endings, part_way, pauses, term, yearly
from fvbot.language.roles.timeline.items import Flows, Quotes
from fvbot.language.roles.timeline.yearly import is_yearly_list

__all__ = ["Flows", "Quotes", "is_yearly_list", "lay_out"]


def lay_out(message: Message, draft: Draft, flows: Flows, quotes: Quotes, earlier: Draft | None) -> None:
    term.refuse_single_period(message, draft)
    counts.read(message, flows, earlier)
    pauses.read(message, draft, flows)
    listed_years = yearly.read(message, quotes)
    beginnings.read(message, draft, flows, quotes)
    if not flows and _interrupts(message, earlier):
        flows.append((message.phrases[0], Flow()))
        pauses.read(message, draft, flows)
    if draft.asked is Ask.TERM or draft.forever or earlier:
        endings.read_stops(message, flows)
    if earlier:
        beginnings.require_clear(message, flows, quotes, earlier)
    term.read(message, draft, flows, quotes)
    part_way.read(message, draft, earlier)
    if draft.years is None and draft.asked is not Ask.TERM:
        draft.years = listed_years or (None if earlier else term.end_of_list(message, draft))
    endings.hand_over(message, flows)
    if quotes and message.has(Kind.AMOUNT):
        min((quote for _, quote in quotes), key=lambda quote: quote.begins).begins = NOW


def _interrupts(message: Message, earlier: Draft | None) -> bool:
    """As in "what if I stop after 5 years", which is about the payments of the last question."""
    return bool(earlier and earlier.flows) and message.has(Kind.STOP_PAYING, Kind.PAUSE)
