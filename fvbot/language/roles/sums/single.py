"""Decides whether the one sum that is left is the start or the target."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Slot
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.sums.scene import PRICES, Scene
from fvbot.language.roles.sums.stances import Stance, stance


def place(scene: Scene, amount: Phrase) -> None:
    draft, said = scene.draft, stance(scene.message, amount)
    if _is_target(scene, amount, said):
        draft.target = amount.number
        if _lacks_only_the_start(scene, amount) or _is_later_worth(scene, amount, said):
            draft.asked = draft.asked or Ask.PRESENT
    elif _may_be_regular(scene, amount):
        raise Doubt(
            f"Is the {amount.text} paid once, now, or each time?",
            scene.message.rewritten("Once, now", amount, f"one-off {amount.text} now"),
        )
    else:
        draft.start = abs(amount.number)
    use(amount)


def _lacks_only_the_start(scene: Scene, target: Phrase) -> bool:
    """As in "it grows to 900 in 3 years at 5%"."""
    message, draft = scene.message, scene.draft
    if scene.flows or scene.earlier or draft.is_loan:
        return False
    complete = bool(draft.rates) and message.has(*TIMES) and not message.free(Kind.FREQUENCY)
    return complete and target.label in (Kind.BECOME, Kind.FUTURE_VALUE)


def _is_later_worth(scene: Scene, amount: Phrase, said: Stance) -> bool:
    """As in "after 4 years it is worth 900"."""
    worth_then = said is Stance.OUTCOME and amount.label is Kind.WORTH and amount.when is not None
    return worth_then and not scene.flows and not scene.earlier


def _may_be_regular(scene: Scene, amount: Phrase) -> bool:
    """As in "100 a month, and I add 500"."""
    after_payments = bool(scene.flows) and amount.index > scene.flows[0][0].index
    said_once = amount.cues & {Kind.NOW, Kind.ONE_OFF}
    return after_payments and amount.label in (Kind.EXTRA, Kind.ADD) and not said_once


def _is_target(scene: Scene, amount: Phrase, said: Stance) -> bool:
    draft, earlier = scene.draft, scene.earlier
    if earlier and Kind.PRINCIPAL in amount.cues and not scene.message.has(Kind.HOW_MUCH, Kind.WHAT):
        # "change the opening balance to 900"
        return False
    if earlier and said is Stance.UNMARKED:
        return _awaits_a_target(earlier)
    if earlier and draft.asked in (None, earlier.asked):
        return amount.label is Kind.BALLOON or (said > Stance.UNMARKED and not draft.is_loan)
    if draft.asked is Ask.PRESENT:
        # A loan with payments ends at nothing, unless a last sum is named as such.
        return not (draft.is_loan and scene.flows) or amount.label is Kind.BALLOON
    if draft.is_loan:
        return amount.label is Kind.BALLOON or _is_repaid_in_one_sum(scene, amount)
    return _is_savings_target(scene, amount, said)


def _awaits_a_target(earlier: Draft) -> bool:
    """An unmarked sum in a follow-up fills the gap, or else replaces the only sum there was."""
    had_only_a_target = earlier.start is None and earlier.target is not None
    return Slot.TARGET in earlier.needs or (had_only_a_target and Slot.AMOUNT not in earlier.needs)


def _is_repaid_in_one_sum(scene: Scene, amount: Phrase) -> bool:
    """As in "I paid back 900: what was the rate?"."""
    repaid = amount.label in (Kind.REPAY, Kind.TOTAL_PAID, Kind.BECOME, Kind.TOTAL)
    is_the_debt = scene.draft.asked in (None, Ask.PAYMENT, Ask.INPUT, Ask.TERM, Ask.INTEREST)
    return repaid and not scene.flows and not is_the_debt


def _is_savings_target(scene: Scene, amount: Phrase, said: Stance) -> bool:
    message, spending = scene.message, _is_spending(scene, said)
    match scene.draft.asked:
        case Ask.INTEREST if amount.label is Kind.FUTURE_VALUE and message.has(Kind.BONDS):
            # A bond's interest is worked out on its face value.
            return False
        case Ask.FUTURE | Ask.INTEREST if amount.label is Kind.LEAVE:
            return False
        case Ask.FUTURE | Ask.TERM | Ask.PAYMENT | None if spending and _is_the_pot(scene, amount):
            return False
        case Ask.INPUT if spending:
            return said is Stance.AIMED
        case Ask.PAYMENT | Ask.INPUT if not spending:
            return said >= Stance.UNMARKED or amount.label in PRICES or _is_yet_to_be_saved(message, amount)
        case Ask.RATE if _is_paying_in(scene, spending):
            return _is_outcome_of_payments(scene, amount, said)
        case Ask.TERM if _is_paying_in(scene, spending):
            return _is_goal_of_payments(scene.draft, amount, said)
    return _is_called_a_target(scene, amount, said)


def _is_spending(scene: Scene, said: Stance) -> bool:
    message = scene.message
    if message.has(Kind.FOREVER):
        return True
    if scene.flows:
        return any(flow.out for _, flow in scene.flows)
    asks_for_income = any(
        message.before(cue, Kind.WHAT, Kind.HOW_MUCH, unless=(Kind.IF, Kind.TO))
        for cue in message.free(Kind.RECEIVE)
        if cue.says("INCOME")
    )
    if asks_for_income and scene.draft.asked is Ask.PAYMENT and said < Stance.AIMED:
        return True
    takes_time = scene.draft.asked is Ask.TERM or said is Stance.AIMED
    return bool(message.free(Kind.WITHDRAW, Kind.LASTS) or (message.free(Kind.TAKE) and not takes_time))


def _is_paying_in(scene: Scene, spending: bool) -> bool:
    return bool(scene.flows) and not spending and not scene.message.has(Kind.LASTS)


def _is_the_pot(scene: Scene, amount: Phrase) -> bool:
    """Money cannot be drawn from nothing, so where nothing else goes in the one sum is the pot."""
    other_money = scene.draft.lumps or any(flow.out is False for _, flow in scene.flows)
    return bool(amount.number) and not other_money


def _is_yet_to_be_saved(message: Message, amount: Phrase) -> bool:
    """As in "save 900", but not "I have saved 900"."""
    held = message.before(amount, Kind.HAVE, reach=2) or amount.cues & {Kind.NOW, Kind.HAVE}
    return amount.label is Kind.SAVE and not held and bool(message.before(amount, Kind.SAVE, reach=2))


def _is_goal_of_payments(draft: Draft, amount: Phrase, said: Stance) -> bool:
    """As in "100 a month, how long for 9000?". A sum that is to be doubled is the start."""
    if said is Stance.UNMARKED:
        return not draft.multiple
    return said > Stance.UNMARKED or amount.label in PRICES


def _is_outcome_of_payments(scene: Scene, amount: Phrase, said: Stance) -> bool:
    """As in "I saved 100 a month and have 9000: what was the rate?"."""
    head, flow = scene.flows[0]
    stated_first = said is Stance.UNMARKED and amount.index < head.index
    if flow.out is None and (amount.label in PRICES or stated_first):
        # The payments may be paying for it.
        return False
    reported = said is Stance.HELD and amount.label is not Kind.PAY and amount.index > head.index
    return reported or _is_goal_of_payments(scene.draft, amount, said)


def _is_called_a_target(scene: Scene, amount: Phrase, said: Stance) -> bool:
    """Where the question does not settle it, the sum's own words do."""
    if said is Stance.OUTCOME and amount.label is Kind.RECEIVE:
        return amount.when is not None and not scene.flows
    draft = scene.draft
    to_be_multiplied = draft.multiple and draft.interest is None and amount.label is not Kind.BECOME
    return _is_later_worth(scene, amount, said) or (said is Stance.AIMED and not to_be_multiplied)
