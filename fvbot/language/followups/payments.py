"""Decides whether a follow-up's regular payments change the plan's, or join them."""

from dataclasses import fields
from decimal import Decimal

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow


def merge(draft: Draft, edit: Draft) -> None:
    for new in edit.flows:
        alike = [flow for flow in draft.flows if new.out is None or bool(flow.out) == new.out]
        if not alike and not draft.is_loan:
            _require_a_payment(new, edit.asked)
        changed = alike if new.amount is None else _changed_by_amount(draft, new, alike)
        for flow in changed:
            _overwrite(flow, new)
        if not changed:
            draft.flows.append(new)
    draft.flows = [flow for flow in draft.flows if flow.amount != 0]


def _require_a_payment(new: Flow, asked: Ask | None) -> None:
    """Words such as "in advance" need payments to describe."""
    if new.amount is None and new.frequency is None and asked not in (Ask.PAYMENT, Ask.INPUT):
        raise Doubt("That describes regular payments, and this plan has none. How much, and how often?")


def _changed_by_amount(draft: Draft, new: Flow, alike: list[Flow]) -> list[Flow]:
    """Which of the payments that go the same way take the new amount. With none, it is a new payment."""
    if not draft.is_loan and len(alike) == 1 and (total := _topped_up(alike[0], new)) is not None:
        new.amount, new.extra = total, False
        return alike
    if new.extra or new.begins:
        _follow_on(new, alike)
        return [flow for flow in alike if flow.extra and draft.is_loan]
    if len(alike) > 1:
        alike = [flow for flow in alike if flow.amount is None or not flow.extra]
    if len(alike) > 1:
        raise Doubt("This plan has more than one regular payment. Send it again with the one that changes.")
    return alike


def _topped_up(old: Flow, new: Flow) -> Decimal | None:
    """The two as one payment, as in "40 more a month" after "100 a month"."""
    alongside = new.extra and not new.begins and new.frequency in (None, old.frequency)
    return new.amount + old.amount if alongside and old.amount and new.amount is not None else None


def _follow_on(new: Flow, alike: list[Flow]) -> None:
    """An extra or later payment keeps the earlier ones' frequency, and a later one takes over from them."""
    if alike:
        new.frequency = new.frequency or alike[-1].frequency
    if not new.extra:
        for flow in alike:
            flow.ends = flow.ends or new.begins


def _overwrite(flow: Flow, new: Flow) -> None:
    for field in fields(Flow):
        if (value := getattr(new, field.name)) != field.default:
            setattr(flow, field.name, value)
