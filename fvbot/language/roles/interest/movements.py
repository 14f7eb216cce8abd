"""Settles whether "rising 3%" is the rate itself, a step-up or a price rise, by what else there is."""

from fvbot.finance.plan import Product
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase

_PRICES = (Kind.COST, Kind.SALARY)
_SUBJECTS = (*_PRICES, Kind.BUY, *PAYING, Kind.PERCENT)


def settle(message: Message, draft: Draft, earlier: Draft | None) -> None:
    regular = _has_payments(message, earlier)
    for percent in sorted(message.every(Kind.PERCENT), key=lambda percent: percent.label is not Kind.RISE):
        if percent.label is Kind.FALL:
            percent.label = Kind.RATE
            if not regular and _is_depreciation(message):
                draft.product = draft.product or Product.PRICE
        elif percent.label in (Kind.RISE, Kind.GROW):
            _settle_rise(message, draft, percent, regular)


def _has_payments(message: Message, earlier: Draft | None) -> bool:
    sized = any(amount.per or amount.label is Kind.SIP for amount in message.every(Kind.AMOUNT))
    return sized or bool(message.free(Kind.FREQUENCY, Kind.SIP)) or bool(earlier and earlier.flows)


def _is_depreciation(message: Message) -> bool:
    """As in "it loses 15% a year", of something that is not invested."""
    return len(message.every(Kind.PERCENT)) == 1 and not message.has(Kind.INVEST, Kind.SAVE)


def _settle_rise(message: Message, draft: Draft, percent: Phrase, regular: bool) -> None:
    subject = _subject(message, percent)
    has_rival = _has_another_rate(message, draft, percent)
    payments_grow = has_rival and subject not in (None, Kind.PERCENT)
    if not has_rival and _is_only_a_price(message, subject):
        percent.label = Kind.RATE
        _ask_of_a_price(message, draft)
    elif subject is Kind.COST and not _has_regular_cost(message):
        percent.label = Kind.INFLATION
    elif regular and (percent.label is Kind.RISE or payments_grow):
        percent.label = Kind.STEP_UP
    else:
        percent.label = Kind.RATE


def _subject(message: Message, percent: Phrase) -> Kind | None:
    """The kind of the last thing named that could be what rises."""
    for phrase in message.leftwards(percent, 25):
        is_payment = phrase.kind is Kind.AMOUNT and phrase.per and phrase.label not in _PRICES
        if is_payment or phrase.kind in _SUBJECTS:
            return phrase.kind
    return None


def _has_another_rate(message: Message, draft: Draft, percent: Phrase) -> bool:
    others = (other for other in message.every(Kind.PERCENT) if other is not percent)
    return draft.asked is Ask.RATE or any(other.label in (None, Kind.RATE, Kind.GROW) for other in others)


def _is_only_a_price(message: Message, subject: Kind | None) -> bool:
    """As in "it costs 900 and goes up 4% a year", with nothing saved towards it."""
    priced = subject in _PRICES or (message.has(Kind.COST) and not message.has(*PAYING))
    return priced and len(message.every(Kind.AMOUNT)) <= 2 and not message.has(Kind.INVEST, Kind.SAVE)


def _has_regular_cost(message: Message) -> bool:
    return any(amount.per and amount.label is Kind.COST for amount in message.every(Kind.AMOUNT))


def _ask_of_a_price(message: Message, draft: Draft) -> None:
    """Of a rising price, "how much a month?" asks what it becomes."""
    draft.product = Product.PRICE
    nothing_is_paid = len(message.every(Kind.AMOUNT)) == 1 and not message.has(*PAYING)
    if nothing_is_paid and draft.asked in (Ask.PAYMENT, Ask.INPUT):
        draft.asked = Ask.FUTURE
        use(*message.every(Kind.FREQUENCY))
