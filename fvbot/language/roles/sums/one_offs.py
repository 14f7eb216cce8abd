"""Sums with a moment of their own, as against the start or the target that stands beside the term."""

from fvbot.finance.plan import Lump
from fvbot.language.draft import Ask
from fvbot.language.groups import LOANS
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums.scene import MONEY_IN, MONEY_OUT, ONE_OFFS, Scene, marks
from fvbot.language.roles.sums.stances import Stance, stance


def take(scene: Scene, amount: Phrase) -> bool:
    """Whether the sum found a place as a one-off."""
    when = amount.when
    if not when or not _is_still_to_come(when) or not _is_one_off(scene, amount, when):
        return False
    sign = -1 if _goes_out(scene, amount, when) else 1
    scene.draft.lumps.append(Lump(amount.number * sign, when.time))
    return True


def _is_still_to_come(when: Phrase) -> bool:
    return bool(when.time) and when.label is not Kind.AGO and not when.used


def _is_one_off(scene: Scene, amount: Phrase, when: Phrase) -> bool:
    is_last = when.time >= scene.last_time
    if (is_last and _is_loan_and_repayment(scene)) or _is_the_goal(scene, amount):
        return False
    marked = bool(marks(amount) & ONE_OFFS)
    added_to_earlier = scene.earlier and marked
    if not is_last or scene.draft.asked is Ask.TERM or added_to_earlier:
        return marked or scene.is_series or not _is_the_start(scene, amount, when)
    if scene.is_series:
        is_outcome = amount.label in (Kind.WORTH, Kind.HAVE, Kind.BALANCE)
        return not is_outcome or scene.draft.asked is Ask.FUTURE
    return marked and len(scene.amounts) > 1 and scene.looks_ahead


def _is_loan_and_repayment(scene: Scene) -> bool:
    """As in "borrow 800 and repay 900 after a year: what is the rate?"."""
    pair = len(scene.amounts) == 2 and scene.amounts[0].label in LOANS
    return pair and scene.draft.is_loan and scene.draft.asked in (Ask.RATE, Ask.TERM)


def _is_the_goal(scene: Scene, amount: Phrase) -> bool:
    """A sum that is aimed at, unless it is one of several to provide for."""
    one_of_several = scene.is_series and scene.draft.asked in (Ask.PRESENT, Ask.INPUT)
    return stance(scene.message, amount) is Stance.AIMED and not one_of_several


def _is_the_start(scene: Scene, amount: Phrase, when: Phrase) -> bool:
    """The first sum, where it is already held or the time only says when to look at it."""
    held = stance(scene.message, amount) is Stance.HELD or amount.label is Kind.PRINCIPAL
    return amount is scene.amounts[0] and (held or Kind.AFTER in when.cues)


def _goes_out(scene: Scene, amount: Phrase, when: Phrase) -> bool:
    cues, lumps = marks(amount), scene.draft.lumps
    put_in = amount.label in MONEY_IN or (amount.label is Kind.ONE_OFF and cues & MONEY_IN)
    if scene.draft.is_loan or put_in:
        return False
    if cues & MONEY_OUT or _is_a_return(scene, amount):
        return True
    continues_a_list = not cues and when.kind is not Kind.NTH
    return continues_a_list and bool(lumps) and lumps[-1].amount < 0


def _is_a_return(scene: Scene, amount: Phrase) -> bool:
    """A sum to be valued, or one that an outlay brings in where no goal is named."""
    asked = scene.draft.asked
    if scene.has_goal:
        return False
    return asked is Ask.PRESENT or (asked in (Ask.RATE, Ask.INPUT) and not marks(amount) & ONE_OFFS)
