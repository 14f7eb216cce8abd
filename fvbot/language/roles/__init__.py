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
    draft = Draft(asked=ask, currency=context.currency(message))
    draft.product = context.product(message, draft, earlier)
    draft.confirmed = message.has(Kind.CONFIRM)
    draft.forever = message.has(Kind.FOREVER)
    special.before_rates(message, draft)
    clock.to_offsets(message, draft, earlier.age if earlier else None, today)
    clock.attach(message)
    quotes = interest.read(message, draft, earlier)
    special.after_rates(message, draft, quotes)
    draft.rates = [quote for _, quote in quotes]
    context.money_kind(message, draft)
    special.inflation_alone(message, draft, earlier)
    payments.claim_frequency(message, draft)
    flows = sums.sort(message, draft, earlier)
    payments.complete(message, draft, flows, earlier)
    timeline.lay_out(message, draft, flows, quotes, earlier)
    draft.flows = [flow for _, flow in flows]
    special.after_timeline(message, draft, quotes)
    leftovers.check(message, draft)
    if not earlier:
        coherence.check(message, draft, flows)
    return draft
