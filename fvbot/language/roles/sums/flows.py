"""Describes a regular payment: how often it is made, and which way the money goes."""

from fractions import Fraction

from fvbot.finance.plan import MONTHLY
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.draft import Ask, Flow, Slot
from fvbot.language.groups import GAINS
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums.scene import MONEY_IN, MONEY_OUT, Scene, marks

_TAKEN = {*MONEY_OUT, Kind.FEE, Kind.CHARGE, *GAINS}
_INCOME = {Kind.RECEIVE, Kind.WANT, Kind.COST, Kind.EARN}


def describe(scene: Scene, amount: Phrase) -> Flow:
    frequency = _frequency(scene, amount)
    if amount.per and not frequency:
        scene.draft.needs.append(Slot.FREQUENCY)
    if amount.label in GAINS:
        # Only the interest is drawn, so the pot lasts.
        scene.draft.forever = True
    return Flow(abs(amount.number), frequency, out=_goes_out(scene, amount), extra=_is_extra(scene, amount))


def _frequency(scene: Scene, amount: Phrase) -> Fraction | None:
    if amount.per:
        return amount.per.time or None
    first_of_plan = scene.message.has(Kind.SIP, Kind.RECURRING) and not scene.flows
    if first_of_plan or marks(amount) & {Kind.SIP, Kind.RECURRING, Kind.EMI}:
        return None if scene.message.free(Kind.FREQUENCY) else MONTHLY
    return scene.flows[-1][1].frequency if scene.flows else None


def _is_extra(scene: Scene, amount: Phrase) -> bool:
    """As in "an extra 40", or "add 40" where there is already a payment to add it to."""
    if any(
        scene.message.at(cue, -1, Kind.WITH, Kind.INCLUDING) for cue in scene.message.every(Kind.EMPLOYER)
    ):
        # "With the match it is 90" may give the total.
        _require_clear_addition(scene, amount)
    if marks(amount) & {Kind.EXTRA, Kind.EMPLOYER}:
        return True
    if amount.label is Kind.NEXT or Kind.NEXT in amount.cues:
        return bool(scene.flows or scene.draft.is_loan or (scene.earlier and scene.earlier.flows))
    if amount.label is not Kind.ADD:
        return False
    if scene.flows or scene.draft.is_loan:
        return True
    _require_clear_addition(scene, amount)
    return False


def _require_clear_addition(scene: Scene, amount: Phrase) -> None:
    """After "I save 90 a month", "add 40 a month" may make it 130 or 40."""
    deposits = scene.earlier and any(flow.amount and not flow.out for flow in scene.earlier.flows)
    if deposits and amount.per and not amount.when:
        payment = f"{amount.text} {amount.per.text}"
        raise Doubt(
            f"Is {payment} on top of what you already pay in, or in its place?",
            Choice("On top", f"an extra {payment}"),
            Choice("In its place", f"payments of {payment}"),
        )


def _goes_out(scene: Scene, amount: Phrase) -> bool | None:
    """None where nothing says which way."""
    if scene.draft.is_loan or amount.label in MONEY_IN:
        return False
    if marks(amount) & _TAKEN or amount.number < 0:
        return not _is_taken_to_be_saved(scene)
    if _is_income(scene, amount):
        return _is_drawn_from_the_pot(scene, amount)
    if _is_being_valued(scene, amount):
        return True
    return scene.flows[-1][1].out if scene.flows and not amount.per else None


def _is_only_money(scene: Scene) -> bool:
    """One sum, and a question about what it comes to: there is no pot to draw it from."""
    return len(scene.message.every(Kind.AMOUNT)) == 1 and scene.looks_ahead


def _is_taken_to_be_saved(scene: Scene) -> bool:
    """As in "I spend 6 a day on snacks: what if I invested it?"."""
    withdrawn = any(cue.says("DRAWING") for cue in scene.message.every(Kind.WITHDRAW))
    return not withdrawn and _is_only_money(scene) and scene.message.has(Kind.INVEST, Kind.SAVE)


def _is_income(scene: Scene, amount: Phrase) -> bool:
    """As in "receive 700 a month" and "how much to get 700 a month"."""
    if amount.label is Kind.REACH and scene.draft.asked not in (None, Ask.FUTURE):
        return True
    return bool(marks(amount) & _INCOME) and not marks(amount) & MONEY_IN


def _is_drawn_from_the_pot(scene: Scene, income: Phrase) -> bool:
    """An income is saved instead if it is the only money, or every other sum is a goal."""
    if _is_only_money(scene):
        return scene.draft.asked is None and Kind.WANT in marks(income)
    others = [other for other in scene.message.every(Kind.AMOUNT) if other is not income]
    return not others or any(other.per or other.label not in (Kind.BECOME, Kind.REACH) for other in others)


def _is_being_valued(scene: Scene, amount: Phrase) -> bool:
    """As in "the present value of 400 a year"."""
    asked = scene.draft.asked is Ask.PRESENT and scene.message.has(Kind.PRESENT_VALUE)
    return asked and not marks(amount) & MONEY_IN
