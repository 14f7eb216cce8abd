"""Finds the start and the target among two or more sums. One that fits neither is left over."""

from decimal import Decimal

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS
from fvbot.language.message import use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.sums.scene import PRICES, Scene
from fvbot.language.roles.sums.stances import Stance, stance

Stances = dict[Phrase, Stance]

_GAIN_OR_TOTAL = (None, Kind.RECEIVE, Kind.HAVE, Kind.PAY, Kind.RETURN, Kind.REPAY)


def place(scene: Scene, lone: list[Phrase]) -> None:
    draft = scene.draft
    stances = {amount: stance(scene.message, amount) for amount in lone}
    aimed = [amount for amount in lone if stances[amount] is Stance.AIMED]
    held = [amount for amount in lone if amount not in aimed]
    rival_goals = len(aimed) > 1 and draft.asked not in (Ask.RATE, Ask.TERM)
    if _are_joined(scene, held, stances) and _can_be_added_up(scene, aimed):
        draft.start = sum((amount.number for amount in held), Decimal(0))
        draft.target = aimed[0].number if aimed else None
        use(*lone)
    elif len(lone) > 2 or rival_goals:
        # Account for the plainest, so that the person is asked about one that is not.
        use(min(lone, key=stances.__getitem__), aimed[0] if len(aimed) == 1 else None)
    else:
        first, second = reversed(lone) if _end_comes_first(scene, lone[0], lone[1], stances) else lone
        _place_pair(scene, first, second, stances)


def _are_joined(scene: Scene, held: list[Phrase], stances: Stances) -> bool:
    """As in "I have 500 and 700"."""
    linked = all(scene.message.before(amount, Kind.AND, Kind.PLUS, reach=4) for amount in held[1:])
    together = len({amount.sentence for amount in held}) == 1
    return (
        len(held) > 1 and linked and together and all(stances[amount] <= Stance.UNMARKED for amount in held)
    )


def _can_be_added_up(scene: Scene, aimed: list[Phrase]) -> bool:
    """Whether the question stands without taking one of the held sums as its target."""
    if aimed:
        return len(aimed) == 1
    if scene.draft.asked is None:
        return scene.message.has(Kind.PERCENT) and scene.message.has(*TIMES)
    return _asks_for_the_outcome(scene)


def _asks_for_the_outcome(scene: Scene) -> bool:
    outcomes = (Ask.FUTURE, Ask.INTEREST, Ask.FEE_COST, Ask.TOTAL_PAID)
    return scene.draft.asked in outcomes and not scene.draft.is_loan


def _has_payments(scene: Scene) -> bool:
    return bool(scene.flows) or scene.draft.asked is Ask.PAYMENT


def _end_comes_first(scene: Scene, first: Phrase, second: Phrase, stances: Stances) -> bool:
    """As in "to reach 900 from 500" and "it costs 900 and I have 500"."""
    saved_for = first.label in PRICES and scene.draft.asked is not Ask.RATE
    plain = stances[first] > Stance.UNMARKED or stances[second] is Stance.BEGUN or saved_for
    return plain and stances[first] > stances[second]


def _place_pair(scene: Scene, first: Phrase, second: Phrase, stances: Stances) -> None:
    draft = scene.draft
    use(first)
    if draft.is_loan and _has_payments(scene) and second.label not in (Kind.BALLOON, Kind.OWE, Kind.LEFT):
        return
    if _may_be_the_interest(scene, first, second):
        raise Doubt(
            f"Is {second.text} the interest, or the final sum?",
            scene.message.rewritten("The interest", second, f"interest of {second.text}"),
            scene.message.rewritten("The final sum", second, f"final value {second.text}"),
        )
    draft.start = first.number
    if _is_called_the_end(scene, second, stances[second]) or _is_measured_against(
        scene, first, second, stances
    ):
        draft.target = second.number
        use(second)


def _may_be_the_interest(scene: Scene, first: Phrase, second: Phrase) -> bool:
    """As in "I lent 900 and received 90: what was the rate?"."""
    if _has_payments(scene) or scene.draft.asked not in (Ask.RATE, Ask.TERM):
        return False
    should_grow = scene.message.has(*GAINS, *LOANS) and not scene.message.has(Kind.FALL)
    return should_grow and second.number < first.number and second.label in _GAIN_OR_TOTAL


def _is_called_the_end(scene: Scene, amount: Phrase, said: Stance) -> bool:
    if _asks_for_the_outcome(scene):
        return said is Stance.AIMED
    saved_for = amount.label in PRICES and scene.draft.asked is not None
    return said > Stance.UNMARKED or saved_for or amount.label in (Kind.LEAVE, Kind.LEFT)


def _is_measured_against(scene: Scene, first: Phrase, second: Phrase, stances: Stances) -> bool:
    """As in "I put in 500 and have 900 now", where the rate or the time is what is missing."""
    asked = scene.draft.asked
    measured = asked in (Ask.RATE, Ask.TERM) or (asked is None and not scene.message.has(Kind.PERCENT))
    valued = second.label in (Kind.WORTH, Kind.NOW, Kind.BALANCE) and stances[first] is Stance.BEGUN
    came_of_it = valued or second.number > first.number
    return measured and stances[second] > Stance.BEGUN and came_of_it
