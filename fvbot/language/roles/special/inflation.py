"""With no return given, inflation either raises a price or eats a sum."""

from decimal import Decimal

from fvbot.finance.plan import ZERO, Product
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase

_OF_PRICES = (
    *(Kind.COST, Kind.CHARGE, Kind.PAY, Kind.BUY, Kind.SALARY, Kind.WITHDRAW),
    *(Kind.SAME_AS_TODAY, Kind.WANT, Kind.AGO, Kind.GROW),
)


def read_alone(message: Message, draft: Draft) -> None:
    amounts = message.every(Kind.AMOUNT)
    if draft.inflation is None:
        if draft.todays_money and _is_due_later(message, amounts):
            draft.asked, draft.todays_money = Ask.PRESENT, False
        return
    if _has_a_return(message, draft, amounts):
        return
    if _asks_for_a_past_price(message, amounts):
        draft.asked = Ask.PRESENT
        _raise_the_price(draft, draft.inflation)
    elif (priced := _is_a_price(message, draft, amounts)) is None:
        return
    elif priced:
        _raise_the_price(draft, draft.inflation)
    else:
        _erode_the_sum(draft)
    if draft.asked is not Ask.PRESENT and len(amounts) == 1:
        amounts[0].label, amounts[0].per, amounts[0].cues = Kind.PRINCIPAL, None, set()
    use(*message.every(Kind.FREQUENCY, Kind.INFLATION, Kind.WITHDRAW, Kind.INDEXED))


def _is_due_later(message: Message, amounts: list[Phrase]) -> bool:
    """As in "900 three years from now". With no inflation, its worth today is its present value."""
    when = amounts[0].when if len(amounts) == 1 else None
    return when is not None and Kind.LATER in when.cues and not message.has(Kind.INFLATION)


def _has_a_return(message: Message, draft: Draft, amounts: list[Phrase]) -> bool:
    """One is given or asked for, or the money is lent or invested and so must have one."""
    if draft.rates or draft.asked is Ask.RATE or draft.is_loan:
        return True
    asks_what_to_save = draft.asked in (Ask.PAYMENT, Ask.INPUT) and message.has(
        Kind.INVEST, Kind.SAVE, Kind.SIP
    )
    return asks_what_to_save or any(map(_is_invested, amounts))


def _is_invested(amount: Phrase) -> bool:
    saved_regularly = amount.per is not None and amount.label in (Kind.SAVE, Kind.ADD)
    return saved_regularly or amount.label in (Kind.INVEST, Kind.SIP)


def _asks_for_a_past_price(message: Message, amounts: list[Phrase]) -> bool:
    """As in "it is 900 now: what was it 10 years ago?"."""
    undated = not any(amount.when for amount in amounts) and not message.has(Kind.NOW)
    return message.has(Kind.AGO) and (undated or any(Kind.NOW in amount.cues for amount in amounts))


def _is_a_price(message: Message, draft: Draft, amounts: list[Phrase]) -> bool | None:
    """False for a sum that is kept, and None where there is neither."""
    if _asks_for_todays_worth(message, draft):
        return False
    dated_back = any(date.label is Kind.AGO for date in message.every(Kind.DATE))
    if message.has(*_OF_PRICES) or (draft.multiple or 0) > 1 or dated_back:
        return True
    if message.has(Kind.WORTH, Kind.CASH, Kind.FALL) or draft.multiple:
        return False
    if not amounts:
        return None
    if _is_what_something_is(message, amounts[0]):
        return True
    raise Doubt(
        "Do you want what that will cost, or what the money will buy?",
        Choice("What it will cost", f"{message.text}, what will it cost"),
        Choice("What it will buy", f"{message.text}, in today's money"),
    )


def _asks_for_todays_worth(message: Message, draft: Draft) -> bool:
    """As in "what is 900 in 10 years in today's money?"."""
    to_keep_up = message.has(Kind.SAME_AS_TODAY, Kind.WANT, Kind.COST)
    return draft.asked is Ask.PRESENT or (draft.todays_money and not to_keep_up)


def _is_what_something_is(message: Message, amount: Phrase) -> bool:
    """As in "a ticket is 40" and "a ticket now 40"."""
    stated = message.prior(amount, Kind.IS, Kind.WAS, Kind.WORD, over=(Kind.NOW,))
    return bool(stated) and amount.label in (None, Kind.NOW) and not message.at(amount, -1, Kind.WORD)


def _raise_the_price(draft: Draft, inflation: Decimal) -> None:
    draft.product, draft.rates = Product.PRICE, [Quote(inflation)]
    draft.inflation, draft.todays_money = None, False
    if draft.asked in (Ask.INPUT, Ask.PAYMENT, Ask.TOTAL_PAID):
        draft.asked = Ask.FUTURE


def _erode_the_sum(draft: Draft) -> None:
    draft.rates, draft.todays_money = [Quote(ZERO)], True
    draft.asked = Ask.TERM if draft.asked is Ask.TERM else Ask.FUTURE
