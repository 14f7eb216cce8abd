"""Sums that are neither payments nor one-offs: weeds them, and places the rest as start and target."""

from decimal import Decimal

from fvbot.language.draft import Ask
from fvbot.language.groups import TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums import loans, several, single
from fvbot.language.roles.sums.scene import MONEY_OUT, ONE_OFFS, PRICES, WISHES, Scene

_WEAK_LABELS = (None, Kind.HAVE, Kind.ON, Kind.TO, Kind.NEXT, Kind.WORTH)
_SAID_OF_MONEY = (Kind.BECOME, Kind.TO, Kind.INTO, Kind.REACH, Kind.AT, Kind.NOW)


def place(scene: Scene, amounts: list[Phrase]) -> None:
    lone = _only_money(scene, [*_once_each(amounts), *_named_goals(scene.message, amounts)])
    lone = loans.set_aside(scene, lone) if scene.draft.is_loan else _less_what_is_spent(scene.message, lone)
    if len(lone) == 1:
        single.place(scene, lone[0])
    elif lone:
        several.place(scene, lone)
    _note_todays_price(scene, lone)


def _named_goals(message: Message, amounts: list[Phrase]) -> list[Phrase]:
    """As in "become a millionaire", unless the figure is given too."""
    given = {amount.number for amount in amounts}
    return [word for word in message.every(Kind.MILLIONAIRE) if word.number not in given]


def _once_each(amounts: list[Phrase]) -> list[Phrase]:
    """A sum that is mentioned twice counts once, unless the second is added or aimed at."""
    kept: list[Phrase] = []
    for amount in amounts:
        same = [other for other in kept if other.number == amount.number]
        wished = next((other for other in same if other.cues & WISHES), None)
        if wished and amount.label in TARGETS:
            kept[kept.index(wished)] = amount
            use(wished)
        elif same and not _counts_again(amount, kept[-1]):
            use(amount)
        else:
            kept.append(amount)
    return kept


def _counts_again(amount: Phrase, previous: Phrase) -> bool:
    listed = amount.label is None and amount.index - previous.index <= 5
    return listed or amount.label in (*TARGETS, *ONE_OFFS, Kind.PLUS, Kind.LEAVE)


def _only_money(scene: Scene, lone: list[Phrase]) -> list[Phrase]:
    largest = max((amount.number for amount in scene.message.every(Kind.AMOUNT)), default=Decimal(0))
    doubtful = [
        amount for amount in lone if _may_not_be_money(scene, amount, largest) or _echoes(scene, amount)
    ]
    return [amount for amount in lone if amount not in doubtful]


def _echoes(scene: Scene, amount: Phrase) -> bool:
    """A sum with no word of its own, the same as a payment before it, may only be that payment again."""
    same = any(flow.amount == amount.number and head.index < amount.index for head, flow in scene.flows)
    return same and amount.label is None


def _may_not_be_money(scene: Scene, amount: Phrase, largest: Decimal) -> bool:
    """A small number that no word calls money is more likely a count, a rate or a time."""
    if not (amount.bare and 0 < amount.number <= 100):
        return False
    if scene.earlier and amount.label not in (Kind.PRINCIPAL, Kind.REACH, Kind.LOAN):
        return True
    dwarfed = amount.number * 50 < largest
    return dwarfed and amount.label in _WEAK_LABELS and not scene.message.at(amount, 1, *_SAID_OF_MONEY)


def _less_what_is_spent(message: Message, lone: list[Phrase]) -> list[Phrase]:
    """As in "has 5000, spends 1000 and invests the rest"."""
    if len(lone) != 2 or not message.has(Kind.REST):
        return lone
    whole, part = lone
    if part.label not in (*MONEY_OUT, Kind.PAY, Kind.LEAVE) or part.number >= whole.number:
        return lone
    whole.number -= part.number
    use(part)
    return [whole]


def _note_todays_price(scene: Scene, lone: list[Phrase]) -> None:
    """A goal that "costs 9000" is in today's money, and one that "will cost 9000" is not."""
    draft = scene.draft
    target = next((amount for amount in lone if amount.used and amount.number == draft.target), None)
    if not target or draft.asked not in (Ask.PAYMENT, Ask.INPUT, Ask.PRESENT, Ask.TERM):
        return
    if Kind.NOW in target.cues or target.label in PRICES:
        draft.target_today = not scene.message.before(target, Kind.WILL, reach=3)
