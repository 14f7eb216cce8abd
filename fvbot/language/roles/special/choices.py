"""Two choices that are answered as one plan: Roth against Traditional, and repaying against investing."""

from fvbot.finance.plan import Product
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import LOANS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Quotes

_INVESTING = (Kind.INVEST, Kind.STOCKS, Kind.SAVINGS, Kind.SAVE, Kind.PENSION, Kind.BONDS, Kind.SIP)
# Repaying against investing has a word from each of these.
_REPAY_OR_INVEST = (
    (Kind.OR, Kind.VERSUS, Kind.COMPARE, Kind.INSTEAD_OF),
    LOANS,
    _INVESTING,
    (Kind.REPAY, Kind.EXTRA, Kind.PAY, Kind.INVEST),
)


def is_roth_comparison(message: Message) -> bool:
    return message.has(Kind.ROTH) and message.has(Kind.TRADITIONAL)


def is_repay_or_invest(message: Message) -> bool:
    """As in "overpay a 5% loan or invest at 7%?"."""
    if message.has(Kind.DOWN) or not all(message.has(*kinds) for kinds in _REPAY_OR_INVEST):
        return False
    return sum(percent.label in (None, Kind.RATE, Kind.GROW) for percent in message.every(Kind.PERCENT)) == 2


def recognise(message: Message, draft: Draft) -> None:
    draft.roth = is_roth_comparison(message)
    if draft.roth:
        draft.asked, draft.product = Ask.FUTURE, Product.PENSION
    elif is_repay_or_invest(message):
        draft.asked, draft.product = Ask.FUTURE, Product.STOCKS if message.has(Kind.STOCKS) else None


def set_debt_aside(message: Message, draft: Draft, quotes: Quotes) -> None:
    """Takes out the debt's rate and size, which leaves the plan of investing the money."""
    if len(quotes) != 2 or not is_repay_or_invest(message):
        return
    debt = min(
        quotes, key=lambda item: _distance(message, item[0], LOANS) - _distance(message, item[0], _INVESTING)
    )
    draft.debt = quotes.pop(quotes.index(debt))[1]
    for amount in message.every(Kind.AMOUNT):
        if amount.label in LOANS and len(message.every(Kind.AMOUNT)) > 1:
            # The size of the debt does not matter, so long as the money fits into it.
            message.drop([amount])
        elif amount.label in (Kind.REPAY, Kind.EXTRA, *LOANS):
            amount.label = Kind.INVEST


def _distance(message: Message, percent: Phrase, kinds: tuple[Kind, ...]) -> int:
    return min(abs(cue.index - percent.index) for cue in message.every(*kinds))
