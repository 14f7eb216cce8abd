"""Applies a follow-up to the last question. What it does not mention stays as it was."""

from collections.abc import Sequence
from dataclasses import fields, replace

from fvbot.finance.plan import YEARLY, Compounding, Method, Product
from fvbot.language.doubt import Doubt, Missing, OutOfScope
from fvbot.language.draft import Ask, Draft, Flow, Quote, Slot
from fvbot.language.options import require_few
from fvbot.language.unknowns import choose_unknown

_BLANK = Draft()
# These are merged by rules of their own. Any other field is simply replaced when the follow-up gives it.
_MERGED = {"flows", "lumps", "pauses", "rates", "needs", "age", "asked", "converting"}


def has_money(draft: Draft) -> bool:
    sums = (draft.start, draft.target, draft.interest, draft.multiple, *(flow.amount for flow in draft.flows))
    return bool(draft.lumps) or any(amount is not None for amount in sums)


def overlap(earlier: Draft, later: Draft) -> bool:
    """Whether both give the same one of the money, the rate and the time."""
    given = [(has_money(draft), bool(draft.rates), draft.years is not None) for draft in (earlier, later)]
    return any(first and second for first, second in zip(*given, strict=True))


def apply(
    earlier: Sequence[Draft], edits: Sequence[Draft], pending: Slot | None, adds_option: bool
) -> tuple[Draft, ...]:
    if adds_option:
        drafts = [*earlier, *(_merge(earlier[-1], edit, pending) for edit in edits)]
    else:
        drafts = [
            _merge(draft, edit, pending)
            for draft in (earlier if len(edits) == 1 else earlier[:1])
            for edit in edits
        ]
    if all(replace(edit, format=None, product=None) == _BLANK for edit in edits):
        raise OutOfScope(
            "I don't see what to change. Name a value, as in “what about 8%”, or ask a new question."
        )
    distinct = [draft for index, draft in enumerate(drafts) if draft not in drafts[:index]]
    require_few(len(distinct))
    return tuple(distinct)


def _merge(earlier: Draft, edit: Draft, pending: Slot | None) -> Draft:
    draft, edit = earlier.copy(), edit.copy()
    if pending is Slot.TAX_LATER and edit.tax is not None:
        edit.tax, edit.tax_later = None, edit.tax
    if draft.product is Product.PRICE and edit.inflation is not None:
        edit.rates, edit.inflation = [Quote(edit.inflation)], None
    if not pending:
        _make_room(draft, edit)
    _ages(draft, edit)
    if draft.is_loan and edit.product is Product.LOAN:
        edit.product = draft.product
    for field in fields(Draft):
        value = getattr(edit, field.name)
        if field.name not in _MERGED and value != getattr(_BLANK, field.name):
            setattr(draft, field.name, value)
    if edit.target is not None or edit.multiple is not None or edit.interest is not None:
        draft.target, draft.multiple, draft.interest = edit.target, edit.multiple, edit.interest
    if edit.down is not None or edit.down_share is not None:
        draft.down, draft.down_share = edit.down, edit.down_share
    if edit.inflation == 0:
        draft.todays_money = False
    _rates(draft, edit, earlier.compounding)
    for flow in edit.flows:
        _flow(draft, flow, edit.asked)
    draft.flows = [flow for flow in draft.flows if flow.amount != 0]
    draft.asked = edit.asked or draft.asked
    draft.lumps += edit.lumps
    draft.pauses += edit.pauses
    draft.needs = [
        slot
        for slot in dict.fromkeys(draft.needs + edit.needs)
        if slot in edit.needs or not _is_met(draft, slot)
    ]
    return draft


def _make_room(draft: Draft, edit: Draft) -> None:
    """One value must stay unknown: giving the last answer's, or asking for another, frees a different one."""
    if draft.converting:
        return
    try:
        was = choose_unknown(draft)[1].value
    except (Doubt, Missing):
        return
    pays = any(flow.amount is not None and not flow.extra for flow in edit.flows)
    given = {
        "rate": bool(edit.rates),
        "term": edit.years is not None,
        "payment": pays,
        "start": edit.start is not None,
    }
    goal = edit.target is not None or edit.multiple is not None
    match edit.asked:
        case Ask.TERM if not draft.is_loan or pays:
            draft.years = draft.end_age = None
        case Ask.PRESENT if draft.is_loan and pays:
            draft.start = None
        case Ask.PRESENT if was == "payment" and not draft.is_loan:
            draft.start, draft.flows = None, [flow for flow in draft.flows if flow.amount is not None]
        case Ask.RATE if goal:
            draft.rates = []
        case Ask.PAYMENT | Ask.INPUT if edit.flows and (goal or edit.years is not None or was != "end"):
            draft.flows = [replace(flow, amount=None) for flow in draft.flows[-1:]]
        case None if (
            was == "start"
            and not draft.flows
            and any(flow.amount is None and flow.frequency for flow in edit.flows)
        ):
            draft.asked = Ask.PAYMENT
        case None if given.get(was) and (draft.is_loan or any(flow.out for flow in draft.flows)):
            _free_term_or_payment(draft, was)
        case None if given.get(was):
            draft.asked = Ask.FUTURE
            draft.multiple = draft.interest = None


def _free_term_or_payment(draft: Draft, was: str) -> None:
    if was == "payment":
        draft.years, draft.asked = None, Ask.TERM
    else:
        draft.flows, draft.asked = [replace(flow, amount=None) for flow in draft.flows[:1]], Ask.PAYMENT


def _ages(draft: Draft, edit: Draft) -> None:
    """A new age now keeps the age at the end."""
    if edit.end_age is not None and draft.age is not None:
        raise Doubt(
            f"You are {draft.age} now, so the plan cannot end at {edit.end_age}. At what age should it end?"
        )
    if edit.end_age is not None:
        draft.years = None
    if edit.age is None:
        return
    end = draft.end_age if draft.age is None or draft.years is None else draft.age + draft.years
    if end is not None and edit.years is None and edit.age != draft.age:
        if end <= edit.age:
            raise Doubt(f"The plan ends at age {end}, so it must start before that. How old are you now?")
        draft.years = end - edit.age
    draft.age, draft.end_age = edit.age, None


def _rates(draft: Draft, edit: Draft, earlier_target: Compounding | None) -> None:
    if edit.compounding is not None and not draft.converting:
        draft.rates = [replace(quote, compounding=None, maybe_per=False) for quote in draft.rates]
    elif edit.compounding is not None and (
        draft.rates[0].compounding is None or earlier_target in (None, Method.EFFECTIVE)
    ):
        draft.rates[0].compounding, draft.compounding = edit.compounding, earlier_target
    if not edit.rates:
        return
    if begins := edit.rates[0].begins:
        edit.rates = [*(quote for quote in draft.rates if quote.begins < begins), *edit.rates]
    elif len(edit.rates) == 1 and len(draft.rates) == 1:
        old, new = draft.rates[0], edit.rates[0]
        new.per = old.per if new.per == YEARLY and not new.per_said else new.per
        new.compounding = new.compounding or old.compounding
    draft.rates, draft.confirmed = edit.rates, False


def _flow(draft: Draft, edit: Flow, asked: Ask | None) -> None:
    alike = [flow for flow in draft.flows if edit.out is None or bool(flow.out) == edit.out]
    if edit.amount is None:
        if (
            not alike
            and asked not in (Ask.PAYMENT, Ask.INPUT)
            and edit.frequency is None
            and not draft.is_loan
        ):
            raise Doubt("That describes regular payments, and this plan has none. How much, and how often?")
    elif (
        edit.extra
        and not draft.is_loan
        and not edit.begins
        and len(alike) == 1
        and alike[0].amount
        and edit.frequency in (None, alike[0].frequency)
    ):
        edit.amount, edit.extra = edit.amount + alike[0].amount, False
    elif edit.extra or edit.begins:
        edit.frequency = edit.frequency or (alike[-1].frequency if alike else None)
        for flow in alike if not edit.extra else ():
            flow.ends = flow.ends or edit.begins
        alike = [flow for flow in alike if flow.extra and draft.is_loan]
    elif len(alike) > 1:
        alike = [flow for flow in alike if flow.amount is None or not flow.extra][:2]
        if len(alike) > 1:
            raise Doubt(
                "This plan has more than one regular payment. Send it again with the one that changes."
            )
    for flow in alike:
        for field in fields(Flow):
            if (value := getattr(edit, field.name)) != field.default:
                setattr(flow, field.name, value)
    if not alike:
        draft.flows.append(edit)


def _is_met(draft: Draft, slot: Slot) -> bool:
    return {
        Slot.FEE: draft.fee is not None,
        Slot.TAX: draft.tax is not None,
        Slot.INFLATION: draft.inflation is not None,
        Slot.STEP_UP: any(flow.step_up is not None or flow.step_by is not None for flow in draft.flows),
        Slot.FREQUENCY: all(flow.frequency for flow in draft.flows),
    }.get(slot, True)
