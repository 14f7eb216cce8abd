"""Which of a person's saved defaults bear on a draft."""

from dataclasses import replace

from fvbot.defaults import Defaults
from fvbot.finance.plan import YEARLY, Product
from fvbot.language.doubt import Missing
from fvbot.language.draft import Ask, Draft, Quote, Slot


def figures(draft: Draft, defaults: Defaults) -> Defaults:
    """The saved rate and inflation that apply. They help to decide the unknown."""
    return Defaults(
        rate=defaults.rate if _takes_rate(draft) else None,
        inflation=defaults.inflation if _takes_inflation(draft) else None,
    )


def habits(draft: Draft, defaults: Defaults) -> Defaults:
    """The saved compounding and timing that apply, once the unknown has settled what payments there are."""
    untimed = not draft.is_loan and any(flow.at_start is None for flow in draft.flows)
    return Defaults(
        compounding=defaults.compounding if _takes_compounding(draft) else None,
        timing=defaults.timing if untimed else None,
    )


def filled(draft: Draft, figures: Defaults) -> Draft:
    if figures.rate is not None:
        draft = replace(draft, rates=[Quote(figures.rate)])
    if figures.inflation is not None:
        draft = replace(draft, inflation=figures.inflation)
    if _lacks_inflation(draft) and _needs_inflation(draft):
        raise Missing(Slot.INFLATION)
    return draft


def names(used: Defaults) -> frozenset[str]:
    return frozenset(name for name, value in vars(used).items() if value is not None)


def _takes_rate(draft: Draft) -> bool:
    """A saved rate is what savings earn, so it says nothing about a loan."""
    return not draft.rates and not draft.is_loan and not _solves_for_rate(draft)


def _solves_for_rate(draft: Draft) -> bool:
    """The rate is asked for, or is all that is left out, as in "800 to 1200 in 6 years"."""
    if draft.asked:
        return draft.asked is Ask.RATE
    funded = draft.start is not None or draft.multiple is not None or any(flow.amount for flow in draft.flows)
    return funded and draft.has_goal and draft.years is not None


def _takes_inflation(draft: Draft) -> bool:
    return _lacks_inflation(draft) and (_needs_inflation(draft) or _inflation_only_informs(draft))


def _lacks_inflation(draft: Draft) -> bool:
    return draft.inflation is None and not draft.real


def _needs_inflation(draft: Draft) -> bool:
    return draft.todays_money or Slot.INFLATION in draft.needs or any(flow.indexed for flow in draft.flows)


def _inflation_only_informs(draft: Draft) -> bool:
    """Whether it would add a line about today's money, and leave the answer alone."""
    changes_answer = draft.converting or draft.target_today or draft.draws_income
    return _is_savings(draft) and not changes_answer


def _takes_compounding(draft: Draft) -> bool:
    bare_rates = all(quote.per == YEARLY and not quote.compounding for quote in draft.rates)
    return draft.compounding is None and bare_rates and _is_savings(draft)


def _is_savings(draft: Draft) -> bool:
    return not draft.is_loan and draft.product is not Product.PRICE
