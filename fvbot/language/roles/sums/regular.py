"""Tells which sums are paid regularly, or change a regular payment."""

from fvbot.finance.plan import YEARLY, Product
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Flow
from fvbot.language.groups import GAINS, OPENERS, TARGETS
from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.sums import flows
from fvbot.language.roles.sums.scene import MONEY_OUT, Scene, marks

_ALWAYS_REGULAR = (Kind.SIP, Kind.RECURRING, Kind.EMI, Kind.INSTALMENT)
_ONCE = {Kind.ONE_OFF, Kind.PRINCIPAL, Kind.NOW, Kind.WINDFALL}
_PAYMENT_WORDS = (Kind.PAYMENT, Kind.INVEST, Kind.WITHDRAW, Kind.SAVE, Kind.RECEIVE)
_BRING_ANOTHER = (Kind.PLUS, Kind.THEN, Kind.RESUME, Kind.FOLLOW_UP, Kind.EMPLOYER, Kind.AND)


def take(scene: Scene, amount: Phrase) -> bool:
    """Whether the sum found a place among the regular payments."""
    latest = scene.flows[-1][1] if scene.flows else None
    if latest and _is_instead(scene.message, amount, latest):
        scene.flows.append((amount, _overpayment(scene, amount, latest)))
    elif latest and _is_step(scene.message, amount):
        latest.step_by = amount.number
    elif _is_regular(scene, amount):
        flow = flows.describe(scene, amount)
        if not _repeats(scene, amount, flow):
            scene.flows.append((amount, flow))
    else:
        return False
    return True


def _is_instead(message: Message, amount: Phrase, agreed: Flow) -> bool:
    """As in "the payment is 340 a month, but I will pay 500 instead"."""
    if amount.when or Kind.EXTRA in marks(amount):
        return False
    cue = message.next(amount, Kind.FOLLOW_UP, over=(Kind.FREQUENCY,))
    cue = cue or message.before(amount, Kind.FOLLOW_UP, reach=4)
    same_period = not amount.per or amount.per.time == agreed.frequency
    return cue is not None and cue.says("PAID_INSTEAD") and same_period


def _overpayment(scene: Scene, amount: Phrase, agreed: Flow) -> Flow:
    if scene.draft.is_loan and agreed.amount and amount.number > agreed.amount:
        return Flow(amount.number - agreed.amount, agreed.frequency, out=False, extra=True)
    raise Doubt(
        f"Which payment should I use? Give me one, or compare them: “{agreed.amount} vs {amount.text}”."
    )


def _is_step(message: Message, amount: Phrase) -> bool:
    """As in "rising by 50 each year"."""
    yearly = amount.per is not None and amount.per.time == YEARLY
    return yearly and amount.label in (Kind.RISE, Kind.STEP_UP) and not message.at(amount, -1, Kind.TO)


def _repeats(scene: Scene, amount: Phrase, flow: Flow) -> bool:
    """A later sentence that names the same payment again adds no second one."""
    if flow.extra or amount.when or scene.message.before(amount, *_BRING_ANOTHER, reach=5):
        return False
    same = (flow.amount, flow.frequency, bool(flow.out))
    return any(
        (other.amount, other.frequency, bool(other.out)) == same and head.sentence < amount.sentence
        for head, other in scene.flows
    )


def _is_regular(scene: Scene, amount: Phrase) -> bool:
    if scene.draft.product is Product.PRICE and len(scene.amounts) <= 2:
        return False
    if amount.label in GAINS:
        return amount.per is not None and not scene.message.has(*TIMES)
    if amount.per or amount.label in _ALWAYS_REGULAR:
        return True
    if amount.cues & _ONCE or amount.label is Kind.ONE_OFF:
        return False
    signs = (_is_added_to_each_payment, _is_one_of_many, _is_the_payment, _is_the_plans_sum, _is_next_stage)
    return any(sign(scene, amount) for sign in signs)


def _is_added_to_each_payment(scene: Scene, amount: Phrase) -> bool:
    """As in "an extra 75 with the instalment"."""
    if amount.label is not Kind.EXTRA or not scene.draft.is_loan:
        return False
    return bool(scene.message.after(amount, Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, reach=4, unless=OPENERS))


def _is_one_of_many(scene: Scene, amount: Phrase) -> bool:
    """As in "deposits of 250" and "an annuity of 900"."""
    message = scene.message
    noun = message.before(amount, *_PAYMENT_WORDS, reach=2)
    if not noun or not message.at(noun, 1, Kind.OF):
        return False
    series = noun.is_plural or noun.says("ANNUITY")
    return (series and not amount.when) or bool(message.at(noun, -1, Kind.COUNT))


def _is_the_payment(scene: Scene, amount: Phrase) -> bool:
    """As in "pmt 120", or "a payment of 120" on a loan or beside a count of payments."""
    if amount.label is not Kind.PAYMENT or amount.when:
        return False
    if scene.draft.is_loan or scene.message.has(Kind.COUNT):
        return True
    noun = scene.message.before(amount, *_PAYMENT_WORDS, reach=2)
    return not noun or noun.says("PAYMENT_SYMBOL")


def _is_the_plans_sum(scene: Scene, amount: Phrase) -> bool:
    """As in "2000 for 5 years in a recurring deposit"."""
    only_sum = len(scene.amounts) == 1 and amount.label not in TARGETS
    return only_sum and scene.message.has(Kind.SIP, Kind.RECURRING) and scene.looks_ahead


def _is_next_stage(scene: Scene, amount: Phrase) -> bool:
    """As in "100 a month for 2 years, then 250" and "my employer adds 50"."""
    if not scene.flows or amount.label in (*MONEY_OUT, Kind.WANT, Kind.REACH, Kind.BECOME, Kind.HAVE):
        return False
    lead = scene.message.before(
        amount, Kind.THEN, Kind.CHANGE, Kind.EMPLOYER, Kind.RISE, reach=5, unless=OPENERS
    )
    if not lead:
        return False
    return amount.label is not None if lead.kind is Kind.EMPLOYER else amount.label is not Kind.ADD
