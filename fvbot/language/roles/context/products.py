"""Whether a message is about a debt or an investment, and of which kind."""

from fvbot.finance.plan import Product
from fvbot.language import senses
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import LOANS, OPENERS, TARGETS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

Labels = set[Kind | None]

# In each table, the first that a message names wins.
_DEBTS = {Kind.CARD: Product.CARD, Kind.MORTGAGE: Product.MORTGAGE}
_INVESTMENTS = {
    Kind.CRYPTO: Product.CRYPTO,
    Kind.STOCKS: Product.STOCKS,
    Kind.SIP: Product.STOCKS,
    Kind.PENSION: Product.PENSION,
    Kind.ROTH: Product.PENSION,
    Kind.BONDS: Product.BONDS,
    Kind.RECURRING: Product.SAVINGS,
    Kind.SAVINGS: Product.SAVINGS,
}
_OF_SAVINGS = (Kind.SAVE, Kind.SAVINGS, Kind.PENSION, Kind.STOCKS, Kind.WITHDRAW, Kind.RECEIVE)


def product(message: Message, draft: Draft, earlier: Draft | None) -> Product | None:
    if earlier and not message.has(*LOANS):
        if earlier.is_loan:
            return earlier.product
        if not message.has(*_INVESTMENTS):
            return None
    if _is_debt(message, draft):
        return _first_named(message, _DEBTS) or Product.LOAN
    return _first_named(message, _INVESTMENTS)


def _first_named(message: Message, products: dict[Kind, Product]) -> Product | None:
    return next((product for kind, product in products.items() if message.has(kind)), None)


def _is_debt(message: Message, draft: Draft) -> bool:
    """Plain signs of a debt come first, then signs of saving, then hints of a debt."""
    labels = {amount.label for amount in message.every(Kind.AMOUNT)}
    if _speaks_of_repaying(message) or _clears_a_balance(message, labels) or _has_loan_terms(message, labels):
        return True
    saving = _is_saving(message, draft, labels)
    if message.has(*LOANS, Kind.LENDER) and not _only_adds_up_payments(message, draft):
        return not saving or message.has(Kind.EXTRA) or Kind.REPAY in labels
    if saving or message.has(*_OF_SAVINGS):
        return False
    instalments = message.has(Kind.REPAY, Kind.INSTALMENT) and not message.has(Kind.INVEST)
    affording = message.has(Kind.AFFORD) and draft.asked is Ask.PRESENT
    paying = _asks_about_payments(message, draft, labels) or _spreads_a_sum(message, draft)
    return instalments or affording or paying or _buys_on_terms(message, draft, labels)


def _only_adds_up_payments(message: Message, draft: Draft) -> bool:
    """As in "900 a month once the mortgage is gone: what does it come to?", where nothing is owed."""
    only_payments = all(amount.per for amount in message.every(Kind.AMOUNT))
    return draft.asked is Ask.FUTURE and only_payments and not message.has(Kind.OWE, Kind.LEFT, Kind.BALANCE)


def _speaks_of_repaying(message: Message) -> bool:
    """As in "what are the repayments?", where nothing is saved or invested."""
    repaying = any(cue.says("REPAYING_ITSELF") for cue in message.every(Kind.REPAY, Kind.INSTALMENT))
    return repaying and not message.has(Kind.SAVE) and not _investing_cues(message)


def _investing_cues(message: Message) -> list[Phrase]:
    """All but "deposit", which a buyer pays too."""
    return [cue for cue in message.every(Kind.INVEST) if not cue.says_only("DEPOSIT_NOUN")]


def _clears_a_balance(message: Message, labels: Labels) -> bool:
    """As in "clear a balance of 900"."""
    saving = labels & {*TARGETS, Kind.INVEST, Kind.SAVE} or message.has(*_INVESTMENTS, Kind.SAVE)
    return message.has(Kind.REPAY) and bool(labels & {None, Kind.BALANCE, Kind.LEFT}) and not saving


def _has_loan_terms(message: Message, labels: Labels) -> bool:
    """A sum borrowed, a balloon, an EMI, or a down payment that is not being saved for."""
    if labels & {*LOANS, Kind.EMI, Kind.BALLOON} or message.has(Kind.EMI):
        return True
    sum_down = Kind.DOWN in labels and len(message.every(Kind.AMOUNT)) > 1
    share_down = any(percent.label is Kind.DOWN for percent in message.every(Kind.PERCENT))
    return (sum_down or share_down) and not message.has(Kind.SAVE)


def _is_saving(message: Message, draft: Draft, labels: Labels) -> bool:
    """Something is saved or invested. To "put 900 down" is neither."""
    invests = any(
        not message.after(cue, Kind.DOWN, reach=3, past=(Kind.AMOUNT, Kind.PERCENT))
        for cue in _investing_cues(message)
    )
    asks_what_to_save = draft.asked is Ask.INPUT and message.has(Kind.SAVE)
    return invests or asks_what_to_save or bool(labels & {Kind.SAVE, Kind.SIP, Kind.RECURRING})


def _buys_on_terms(message: Message, draft: Draft, labels: Labels) -> bool:
    """As in "buy it with nothing down", but not "9000 for a down payment"."""
    down = any(not message.at(cue, -1, Kind.FOR) for cue in message.every(Kind.DOWN))
    terms = message.has(Kind.PAYMENT, Kind.BUY, Kind.INSTALMENT, Kind.COST, Kind.PERCENT)
    grows = draft.asked is Ask.FUTURE or labels & set(TARGETS)
    return down and terms and not grows


def _asks_about_payments(message: Message, draft: Draft, labels: Labels) -> bool:
    """As in "9000 over 3 years: what is the payment?" or "what do I pay?", of a sum not held or aimed at."""
    if labels & {*TARGETS, Kind.HAVE, Kind.INVEST, Kind.PRESENT_VALUE}:
        return False
    named = any(senses.starts_with(cue.text, "PAYMENT_ITSELF") for cue in message.every(Kind.PAYMENT))
    verbs = [verb for verb in message.free(Kind.PAY) if message.sentence_has(verb, *OPENERS, Kind.QUERY)]
    pays = any(not message.at(verb, 1, Kind.FOR) for verb in verbs)
    if draft.asked is Ask.PAYMENT:
        return named or pays
    return named and draft.asked is Ask.RATE


def _spreads_a_sum(message: Message, draft: Draft) -> bool:
    """As in "pay 9000 in equal monthly amounts"."""
    evenly = message.has(Kind.SAME_AS_TODAY) and message.has(Kind.PAY)
    return evenly and draft.asked is Ask.PAYMENT and len(message.every(Kind.AMOUNT)) == 1
