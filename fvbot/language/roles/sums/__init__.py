"""Sorts the sums of money: regular payments, one-offs, the start and the target."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import GAINS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums import lone, one_offs, regular, salary
from fvbot.language.roles.sums.scene import Scene
from fvbot.language.roles.timeline import Flows

_ADJUSTMENTS = (Kind.FEE, Kind.CHARGE, Kind.RISE, Kind.STEP_UP, Kind.FALL)


def sort(message: Message, draft: Draft, earlier: Draft | None) -> Flows:
    amounts, flows = salary.set_aside(message, draft)
    scene = Scene(message, draft, earlier, amounts, flows)
    rest = []
    for amount in amounts:
        _check_sign(amount)
        if regular.take(scene, amount) or _take_interest(scene, amount) or _take_down_payment(draft, amount):
            use(amount)
        elif _has_no_place(scene, amount):
            continue
        elif one_offs.take(scene, amount):
            use(amount, amount.when)
        else:
            rest.append(amount)
    lone.place(scene, rest)
    return sorted(flows, key=lambda item: item[0].index)


def _check_sign(amount: Phrase) -> None:
    """A minus means money out, but only on a cash flow or a present value."""
    cash_flow = amount.when or amount.per or amount.label is Kind.PRESENT_VALUE
    if amount.number < 0 and not cash_flow:
        raise Doubt(f"What does the minus in “{amount.text}” mean? Say “a loan of”, or “withdraw”, instead.")


def _take_interest(scene: Scene, amount: Phrase) -> bool:
    gained = _is_earned(scene, amount) if amount.label is Kind.EARN else _is_called_interest(scene, amount)
    if not gained or scene.draft.interest not in (None, amount.number):
        return False
    scene.draft.interest = amount.number
    return True


def _is_earned(scene: Scene, amount: Phrase) -> bool:
    """What is earned is the interest, and so is what is made if it is less than what went in."""
    verb = scene.message.before(amount, Kind.EARN)
    if verb and not verb.says("MAKING"):
        return True
    return any(other.number > amount.number for other in scene.amounts)


def _is_called_interest(scene: Scene, amount: Phrase) -> bool:
    """As in "the interest was 80". In "find the interest, 800 at 5%" the one sum is the principal."""
    if amount.label not in GAINS or amount.per:
        return False
    is_needed_as_start = scene.draft.asked in (Ask.FUTURE, Ask.INTEREST) and len(scene.amounts) == 1
    return not is_needed_as_start or bool(scene.message.at(amount, -1, Kind.IS, Kind.WAS, Kind.OF))


def _take_down_payment(draft: Draft, amount: Phrase) -> bool:
    if amount.label is not Kind.DOWN or not draft.is_loan:
        return False
    draft.down = (draft.down or 0) + amount.number
    return True


def _has_no_place(scene: Scene, amount: Phrase) -> bool:
    """A one-time fee, a rise or a second figure for the interest is left over, to be asked about."""
    return amount.label in _ADJUSTMENTS or (amount.label in GAINS and len(scene.amounts) > 1)
