"""Writes one follow-up's values over one draft."""

from dataclasses import fields, replace

from fvbot.finance.plan import YEARLY, Compounding, Method, Product
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Quote, Slot
from fvbot.language.followups import payments, room

_BLANK = Draft()
# These are merged by rules of their own. Any other field is simply replaced when the follow-up gives it.
_MERGED = {"flows", "lumps", "pauses", "rates", "needs", "age", "converting"}


def merge(earlier: Draft, edit: Draft, pending: Slot | None) -> Draft:
    if _asks_for_its_effective_rate(earlier, edit):
        return _conversion(earlier)
    draft, edit = earlier.copy(), edit.copy()
    _read_in_context(draft, edit, pending)
    _require_target_ahead(draft, edit)
    if not pending:
        room.make(draft, edit)
    _end_age(draft, edit)
    _age(draft, edit)
    _plain_values(draft, edit)
    _compounding(draft, edit, earlier.compounding)
    _rates(draft, edit)
    payments.merge(draft, edit)
    draft.lumps += edit.lumps
    draft.pauses += edit.pauses
    _needs(draft, edit)
    return draft


def _asks_for_its_effective_rate(earlier: Draft, edit: Draft) -> bool:
    """As in "what is that as an APY?", after a plan."""
    asks = (
        edit.asked is Ask.RATE and edit.compounding is Method.EFFECTIVE and not (edit.rates or edit.has_goal)
    )
    return asks and len(earlier.rates) == 1 and not earlier.converting


def _conversion(plan: Draft) -> Draft:
    quote = plan.rates[0]
    usual = next((flow.frequency for flow in plan.flows), None) if quote.per == YEARLY else quote.per
    given = replace(quote, compounding=quote.compounding or plan.compounding or usual, maybe_per=False)
    return Draft(Ask.RATE, rates=[given], compounding=Method.EFFECTIVE, converting=True)


def _read_in_context(draft: Draft, edit: Draft, pending: Slot | None) -> None:
    """A tax may be the later one just asked for, a price's inflation is its rate, and "loan" is any debt."""
    if pending is Slot.TAX_LATER and edit.tax is not None:
        edit.tax, edit.tax_later = None, edit.tax
    if draft.product is Product.PRICE and edit.inflation is not None:
        edit.rates, edit.inflation = [Quote(edit.inflation)], None
    if draft.is_loan and edit.product is Product.LOAN:
        edit.product = draft.product


def _require_target_ahead(draft: Draft, edit: Draft) -> None:
    """A first target that savings have passed already is more likely some other sum."""
    is_first = draft.target is None and edit.asked is None and not (draft.is_loan or draft.withdraws)
    if is_first and edit.target is not None and draft.start and edit.target < draft.start and draft.flows:
        raise Doubt("Is that a new payment, or a new starting sum? Send it again saying which.")


def _end_age(draft: Draft, edit: Draft) -> None:
    """An edit keeps its end age only where that could not be turned into a term."""
    if edit.end_age is None:
        return
    if draft.age is not None:
        raise Doubt(
            f"You are {draft.age} now, so the plan cannot end at {edit.end_age}. At what age should it end?"
        )
    draft.years = None


def _age(draft: Draft, edit: Draft) -> None:
    """A new age now keeps the age at the end."""
    if edit.age is None:
        return
    end = draft.end_age if draft.age is None or draft.years is None else draft.age + draft.years
    if end is not None and edit.years is None and edit.age != draft.age:
        if end <= edit.age:
            raise Doubt(f"The plan ends at age {end}, so it must start before that. How old are you now?")
        draft.years = end - edit.age
    draft.age, draft.end_age = edit.age, None


def _plain_values(draft: Draft, edit: Draft) -> None:
    for field in fields(Draft):
        value = getattr(edit, field.name)
        if field.name not in _MERGED and value != getattr(_BLANK, field.name):
            setattr(draft, field.name, value)
    # One way of giving a goal, or a down payment, displaces the others.
    if edit.has_goal:
        draft.target, draft.multiple, draft.interest = edit.target, edit.multiple, edit.interest
    if edit.down is not None or edit.down_share is not None:
        draft.down, draft.down_share = edit.down, edit.down_share
    if edit.inflation == 0:
        draft.todays_money = False


def _compounding(draft: Draft, edit: Draft, converted_to: Compounding | None) -> None:
    """In a conversion it is the given rate's, unless both that and the wanted one were named."""
    if edit.compounding is None:
        return
    if not draft.converting:
        draft.rates = [replace(quote, compounding=None, maybe_per=False) for quote in draft.rates]
    elif draft.rates[0].compounding is None or converted_to in (None, Method.EFFECTIVE):
        draft.rates[0].compounding, draft.compounding = edit.compounding, converted_to


def _rates(draft: Draft, edit: Draft) -> None:
    """A rate from a later time keeps those before it. One for another keeps its period and compounding."""
    if not edit.rates:
        return
    new = edit.rates[0]
    kept = [quote for quote in draft.rates if quote.begins < new.begins] if new.begins else []
    if not new.begins and len(edit.rates) == len(draft.rates) == 1:
        old = draft.rates[0]
        new.per = old.per if new.per == YEARLY and not new.per_said else new.per
        new.compounding = new.compounding or old.compounding
    draft.rates, draft.confirmed = kept + edit.rates, False


def _needs(draft: Draft, edit: Draft) -> None:
    mentioned = dict.fromkeys(draft.needs + edit.needs)
    draft.needs = [slot for slot in mentioned if slot in edit.needs or not _is_met(draft, slot)]


def _is_met(draft: Draft, slot: Slot) -> bool:
    return {
        Slot.FEE: draft.fee is not None,
        Slot.TAX: draft.tax is not None,
        Slot.INFLATION: draft.inflation is not None,
        Slot.STEP_UP: any(flow.step_up is not None or flow.step_by is not None for flow in draft.flows),
        Slot.FREQUENCY: all(flow.frequency for flow in draft.flows),
    }.get(slot, True)
