"""Pay matters only as the base of a share, as in "10% of my 60k salary"."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums.scene import MONEY_IN
from fvbot.language.roles.timeline import Flows


def set_aside(message: Message, draft: Draft) -> tuple[list[Phrase], Flows]:
    """The sums that are not pay, and the payments that are shares of it."""
    amounts = message.every(Kind.AMOUNT)
    shares = [percent for percent in message.every(Kind.PERCENT) if percent.label is Kind.SALARY]
    pay = [amount for amount in amounts if _is_pay(amount, bool(shares) or amount is not amounts[-1])]
    others = [amount for amount in amounts if amount not in pay]
    if shares and len(pay) == 1:
        use(*pay, *shares)
        return others, [(share, _share_of(message, share, pay[0])) for share in shares]
    if _is_background(draft, others):
        use(*pay)
        return others, []
    return amounts, []


def _is_pay(amount: Phrase, more_is_said: bool) -> bool:
    """A salary, or "I earn 3000 a month" where a share or another sum comes with it."""
    earned_regularly = amount.label is Kind.EARN and amount.per is not None
    return amount.label is Kind.SALARY or (earned_regularly and more_is_said)


def _is_background(draft: Draft, others: list[Phrase]) -> bool:
    """Pay is only background once what is put in is given, or asked for."""
    given = any(amount.per or amount.label in MONEY_IN for amount in others)
    return bool(others) and (given or draft.asked in (Ask.PAYMENT, Ask.INPUT))


def _share_of(message: Message, share: Phrase, pay: Phrase) -> Flow:
    size = share.number * pay.number
    if not share.per:
        return Flow(size, pay.per.time if pay.per else None, out=False)
    if not pay.per or not pay.per.time:
        raise Doubt(
            f"Is the {pay.text} a year or a month?",
            *(message.rewritten(period, pay, f"{pay.text} {period}") for period in ("a year", "a month")),
        )
    pay_periods = pay.per.time / share.per.time
    return Flow(size * pay_periods.numerator / pay_periods.denominator, share.per.time, out=False)
