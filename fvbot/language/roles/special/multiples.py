"""Goals that are a multiple of the start: "to double", or "up 50%" over the whole time."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase


def read(message: Message, draft: Draft) -> None:
    _read_total_gains(message, draft)
    for multiple in message.every(Kind.MULTIPLE):
        if draft.multiple in (None, multiple.number) and _is_a_goal(message, multiple):
            draft.multiple = multiple.number
            use(multiple)


def _is_a_goal(message: Message, multiple: Phrase) -> bool:
    """As in "double my investment" and "doubling time", but not "double the payment"."""
    multiplied = message.at(multiple, 1, *PAYING, Kind.RATE, Kind.TERM)
    return not multiplied or multiplied.kind is Kind.INVEST or multiple.is_gerund


def _read_total_gains(message: Message, draft: Draft) -> None:
    changes = [percent for percent in message.every(Kind.PERCENT) if _may_be_a_total(message, percent)]
    for percent in changes:
        if len(changes) == 1 and _asks_for_it_yearly(message, draft):
            draft.asked = Ask.RATE
            _make_multiple(message, percent)
        elif _is_the_gain_awaited(message, draft, percent):
            _make_multiple(message, percent)
        elif _is_called_overall(message, percent):
            raise Doubt(
                f"Is {percent.text} the rate for each year, or the gain over the whole time? "
                "I need a yearly rate."
            )


def _may_be_a_total(message: Message, percent: Phrase) -> bool:
    is_change = percent.label in (None, Kind.RATE, Kind.GROW, Kind.RISE, Kind.FALL)
    return is_change and not percent.per and not message.at(percent, -1, Kind.TO, Kind.AT, Kind.CHANGE)


def _asks_for_it_yearly(message: Message, draft: Draft) -> bool:
    """As in "up 50% over 5 years: what is that a year?"."""
    compounded = any(frequency.label is Kind.COMPOUND for frequency in message.every(Kind.FREQUENCY))
    if compounded or _has_payments(message) or message.has(Kind.INFLATION):
        return False
    of_money = message.has(Kind.AMOUNT, Kind.PAY, *PAYING)
    asked = draft.asked is Ask.RATE or (draft.asked is Ask.PAYMENT and not of_money)
    return asked and message.has(*TIMES)


def _is_the_gain_awaited(message: Message, draft: Draft, percent: Phrase) -> bool:
    """As in "how long to grow by 40% at 6%?"."""
    grows_by = percent.label in (Kind.RISE, Kind.GROW) and bool(message.at(percent, -1, Kind.BY))
    beside_a_rate = len(message.every(Kind.PERCENT)) == 2 and not _has_payments(message)
    return draft.asked is Ask.TERM and grows_by and beside_a_rate


def _is_called_overall(message: Message, percent: Phrase) -> bool:
    """As in "40% in all over 5 years". A plain "total" may only be a "total return"."""
    whole = message.next(percent, Kind.TOTAL, over=(Kind.RETURN, Kind.PROFIT, Kind.INTEREST))
    whole = whole or message.prior(percent, Kind.TOTAL, over=(Kind.RETURN, Kind.PROFIT, Kind.OF, Kind.IS))
    if not whole or whole.says_only("TOTAL_ITSELF"):
        return False
    return bool(message.after(whole, *TIMES, reach=3, past=(Kind.PERCENT,), unless=(Kind.AFTER, Kind.IN)))


def _has_payments(message: Message) -> bool:
    return any(amount.per for amount in message.every(Kind.AMOUNT))


def _make_multiple(message: Message, percent: Phrase) -> None:
    percent.kind, percent.number = Kind.MULTIPLE, 1 + percent.number
    message.reindex()
