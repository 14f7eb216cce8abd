"""How early in the plan the words around a sum put it."""

from enum import IntEnum, auto

from fvbot.language.groups import LOANS, OPENERS, TARGETS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums.scene import MONEY_OUT, PRICES, WISHES


class Stance(IntEnum):
    BEGUN = auto()  # "invest 500"
    HELD = auto()  # "I have 500"
    UNMARKED = auto()
    OUTCOME = auto()  # "get back 500"
    AIMED = auto()  # "reach 500"


_LABELS = {
    Stance.BEGUN: (
        *(Kind.INVEST, Kind.ADD, Kind.BUY, Kind.ONE_OFF, Kind.WINDFALL, *LOANS),
        *(Kind.PRINCIPAL, Kind.PRESENT_VALUE, Kind.FROM, Kind.TURNS),
    ),
    Stance.HELD: (Kind.HAVE, Kind.NOW, Kind.SAVE, Kind.ON, Kind.PAY, Kind.PLUS, Kind.EXTRA),
    Stance.OUTCOME: (
        Kind.RECEIVE,
        Kind.REPAY,
        Kind.TOTAL,
        Kind.EARN,
        Kind.TOTAL_PAID,
        Kind.UNTIL,
        *MONEY_OUT,
    ),
    Stance.AIMED: (*TARGETS, Kind.BALLOON, Kind.MILLIONAIRE),
}
_BY_LABEL = {label: stance for stance, labels in _LABELS.items() for label in labels}
_HOLDINGS = (Kind.HAVE, Kind.WORTH, Kind.BALANCE, Kind.SAVE)
_CAN_BE_WISHED = (*_HOLDINGS, *PRICES, Kind.EARN, Kind.TOTAL, Kind.LEFT, Kind.LEAVE)


def stance(message: Message, amount: Phrase) -> Stance:
    label, when = amount.label or amount.kind, amount.when
    if when and (when.label is Kind.AGO or not when.time):
        return Stance.BEGUN
    if label in _CAN_BE_WISHED and _is_in_prospect(message, amount, label):
        return Stance.UNMARKED if _is_asked_about(message, amount) else Stance.AIMED
    if _is_wanted_deposit(message, amount) or (label in _HOLDINGS and _is_waited_for(message, amount)):
        return Stance.AIMED
    if _is_held_later(amount, label):
        return Stance.OUTCOME
    return _BY_LABEL.get(label, Stance.HELD if Kind.NOW in amount.cues else Stance.UNMARKED)


def _is_in_prospect(message: Message, amount: Phrase, label: Kind) -> bool:
    """As in "it will cost 900" and "to save 900"."""
    ahead = message.before(amount, Kind.WILL, *WISHES, Kind.FUTURE_VALUE, reach=5, unless=(*OPENERS, Kind.IF))
    return bool(amount.cues & WISHES or ahead or message.prior(amount, Kind.TO, over=(label,)))


def _is_asked_about(message: Message, amount: Phrase) -> bool:
    """As in "what will a balance of 900 be"."""
    return not amount.cues & WISHES and bool(message.before(amount, Kind.WHAT, Kind.HOW_MUCH, reach=4))


def _is_wanted_deposit(message: Message, amount: Phrase) -> bool:
    """As in "wants a deposit of 50k in 5 years", but not "wants to make a deposit of 50k"."""
    wanted = amount.label is Kind.INVEST and Kind.WANT in amount.cues and amount.when is not None
    return wanted and bool(message.at(amount, -1, Kind.OF)) and not message.before(amount, Kind.TO, reach=4)


def _is_waited_for(message: Message, amount: Phrase) -> bool:
    """As in "how long before it is worth 900"."""
    conditions = (Kind.IF, Kind.WITH, Kind.LASTS, Kind.FOR, Kind.REPAY)
    return bool(message.before(amount, Kind.HOW_LONG, Kind.UNTIL, reach=5, unless=conditions))


def _is_held_later(amount: Phrase, label: Kind) -> bool:
    """As in "it is worth 900" and "900 in 3 years"."""
    if label is Kind.WORTH:
        return Kind.NOW not in amount.cues
    in_some_time = amount.when is not None and amount.when.label is Kind.IN
    return in_some_time and label in (Kind.HAVE, Kind.BALANCE, Kind.AMOUNT)
