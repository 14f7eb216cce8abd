"""The sums that stand beside a loan: a price, a down payment, an overpayment made now."""

from fvbot.finance.plan import NOW, Lump
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import LOANS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.sums.scene import PRICES, Scene, marks


def set_aside(scene: Scene, lone: list[Phrase]) -> list[Phrase]:
    """Gives those sums their roles, and returns the others."""
    draft = scene.draft
    borrowed = next((amount for amount in lone if amount.label in LOANS), None)
    price = next((amount for amount in lone if amount.label in (*PRICES, Kind.WORTH)), None)
    for amount in lone:
        if borrowed and amount is price and _is_background(draft, amount, borrowed):
            use(amount)
        elif amount is not lone[0] and _is_overpayment(draft, amount):
            draft.lumps.append(Lump(amount.number, NOW))
            use(amount)
        elif not borrowed and _is_down_payment(scene.message, amount, price, lone[0]):
            draft.down = (draft.down or 0) + amount.number
            use(amount)
    return [amount for amount in lone if not amount.used]


def _is_background(draft: Draft, price: Phrase, borrowed: Phrase) -> bool:
    """As in "it costs 9000 and I borrow 7000"."""
    return price.number >= borrowed.number and draft.down is None and draft.down_share is None


def _is_overpayment(draft: Draft, amount: Phrase) -> bool:
    """As in "I owe 7000 and put in a lump sum of 500"."""
    once = bool(marks(amount) & {Kind.EXTRA, Kind.ONE_OFF, Kind.WINDFALL})
    return once and amount.label not in (Kind.REPAY, *LOANS) and draft.asked is not Ask.RATE


def _is_down_payment(message: Message, amount: Phrase, price: Phrase | None, first: Phrase) -> bool:
    """As in "it costs 9000 and I pay 2000", or "9000: I settle 2000 and finance the rest"."""
    paid = amount.label in (Kind.PAY, Kind.INVEST, Kind.PRINCIPAL)
    if message.has(Kind.REST):
        return (paid or amount.label is Kind.REPAY) and amount.number < first.number
    return paid and price is not None and amount.number < price.number
