"""Gives every phrase a role, or asks. Each module is one step; this one holds their order."""

from datetime import date

from fvbot.language.draft import Ask, Draft
from fvbot.language.message import Message
from fvbot.language.phrases import Kind
from fvbot.language.roles import (
    amounts,
    asked,
    bare,
    clock,
    coherence,
    compounds,
    context,
    interest,
    leftovers,
    noise,
    payments,
    percents,
    relative,
    special,
    sums,
    symbols,
    timeline,
)
from fvbot.language.roles.timeline import Flows, Quotes


def label(message: Message, earlier: Draft | None = None) -> Ask | None:
    """Says what each quantity is from the words around it, and returns what is asked for."""
    compounds.join(message)
    symbols.read(message)
    noise.clear(message)
    bare.retype(message)
    if earlier:
        bare.follow_up_ages(message)
        relative.make_absolute(message, earlier)
    percents.bind(message)
    amounts.bind(message)
    clock.label(message)
    return asked.find(message)


def assemble(message: Message, ask: Ask | None, earlier: Draft | None, today: date) -> Draft:
    """Puts labelled quantities together. `earlier` is what a follow-up refers to."""
    draft = _outline(message, ask, earlier)
    clock.to_offsets(message, draft, earlier.age if earlier else None, today)
    clock.attach(message)
    quotes = _read_rates(message, draft, earlier)
    flows = _read_sums(message, draft, earlier)
    _lay_out(message, draft, flows, quotes, earlier)
    leftovers.check(message, draft)
    if not earlier:
        coherence.check(message, draft, flows)
    return draft


def _outline(message: Message, ask: Ask | None, earlier: Draft | None) -> Draft:
    """What kind of question it is."""
    draft = Draft(asked=ask, currency=context.currency(message))
    draft.product = context.product(message, draft, earlier)
    draft.confirmed = message.has(Kind.CONFIRM)
    draft.forever = message.has(Kind.FOREVER)
    special.choices.recognise(message, draft)
    special.multiples.read(message, draft)
    return draft


def _read_rates(message: Message, draft: Draft, earlier: Draft | None) -> Quotes:
    quotes = interest.read(message, draft, earlier)
    special.choices.set_debt_aside(message, draft, quotes)
    draft.rates = [quote for _, quote in quotes]
    context.money_kind(message, draft)
    if not earlier:
        special.inflation.read_alone(message, draft)
    return quotes


def _read_sums(message: Message, draft: Draft, earlier: Draft | None) -> Flows:
    payments.claim_frequency(message, draft)
    flows = sums.sort(message, draft, earlier)
    payments.complete(message, draft, flows, earlier)
    return flows


def _lay_out(message: Message, draft: Draft, flows: Flows, quotes: Quotes, earlier: Draft | None) -> None:
    timeline.lay_out(message, draft, flows, quotes, earlier)
    draft.flows = [flow for _, flow in flows]
    for percent, quote in quotes[1:]:
        # A further rate has a role only if it takes over at some time.
        percent.used = quote.begins > 0
    if draft.is_loan:
        special.repayment.read(message, draft)
