"""What a message says as a whole: the product, the currency, and which kind of money it wants."""

from fvbot.finance.plan import ZERO, Product
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.groups import LOANS, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind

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


def currency(message: Message) -> str | None:
    named = list(dict.fromkeys(phrase.currency for phrase in message.phrases if phrase.currency))
    # "$5,000 CAD" names one currency.
    distinct = [
        code
        for code in named
        if code != "USD" or not any(other.endswith("D") and other != code for other in named)
    ]
    if len(distinct) > 1 and len({p.currency for p in message.every(Kind.AMOUNT) if p.currency}) > 1:
        raise Doubt(
            f"That mixes {distinct[0]} and {distinct[1]}, and I have no exchange rates. Give me every sum in one currency."
        )
    mil = next((amount for amount in message.every(Kind.AMOUNT) if "mil" in amount.text.split()), None)
    if mil and set(named) & {"BRL", "MXN", "ARS", "COP", "CLP"}:
        raise Doubt(
            "Is “mil” a thousand or a million?",
            *(
                message.rewritten(scale.capitalize(), mil, mil.text.replace("mil", scale))
                for scale in ("thousand", "million")
            ),
        )
    if not named and any(
        amount.text.rstrip("s").endswith(("lakh", "lac", "crore", "cr", "l"))
        and not amount.text.endswith("il")
        and not amount.text.endswith("ill")
        for amount in message.every(Kind.AMOUNT)
    ):
        return "INR"
    return distinct[0] if distinct else None


def product(message: Message, draft: Draft, earlier: Draft | None) -> Product | None:
    if earlier and not message.has(*LOANS) and (earlier.is_loan or not message.has(*_INVESTMENTS)):
        return earlier.product if earlier.is_loan else None
    if _is_debt(message, draft):
        return (
            Product.CARD
            if message.has(Kind.CARD)
            else Product.MORTGAGE
            if message.has(Kind.MORTGAGE)
            else Product.LOAN
        )
    return next((product for kind, product in _INVESTMENTS.items() if message.has(kind)), None)


def _is_debt(message: Message, draft: Draft) -> bool:
    amounts = message.every(Kind.AMOUNT)
    labels = {amount.label for amount in amounts}
    paid_down = (Kind.DOWN in labels and len(amounts) > 1) or any(
        p.label is Kind.DOWN for p in message.every(Kind.PERCENT)
    )
    if (
        any(cue.text.startswith("repa") for cue in message.every(Kind.REPAY, Kind.INSTALMENT))
        and not message.has(Kind.SAVE)
        and all(cue.text == "deposit" for cue in message.every(Kind.INVEST))
    ):
        return True
    if (
        message.has(Kind.REPAY)
        and not labels & {*TARGETS, Kind.INVEST, Kind.SAVE}
        and not message.has(*_INVESTMENTS, Kind.SAVE)
        and labels & {None, Kind.BALANCE, Kind.LEFT}
    ):
        return True
    if (
        labels & {*LOANS, Kind.EMI, Kind.BALLOON}
        or message.has(Kind.EMI)
        or (paid_down and not message.has(Kind.SAVE))
    ):
        return True
    saving = bool(labels & {Kind.SAVE, Kind.SIP, Kind.RECURRING}) or any(
        cue.text != "deposit" and not message.after(cue, Kind.DOWN, reach=3, past=(Kind.AMOUNT, Kind.PERCENT))
        for cue in message.every(Kind.INVEST)
    )
    saving = saving or (draft.asked is Ask.INPUT and message.has(Kind.SAVE))
    if message.has(*LOANS, Kind.LENDER):
        return not saving or message.has(Kind.EXTRA) or Kind.REPAY in labels
    if saving or message.has(Kind.SAVE, Kind.SAVINGS, Kind.PENSION, Kind.STOCKS, Kind.WITHDRAW, Kind.RECEIVE):
        return False
    repaying = (
        message.has(Kind.REPAY, Kind.INSTALMENT)
        and not message.has(Kind.INVEST)
        or any(not message.at(cue, -1, Kind.FOR) for cue in message.every(Kind.DOWN))
        and draft.asked is not Ask.FUTURE
        and message.has(Kind.PAYMENT, Kind.BUY, Kind.INSTALMENT, Kind.COST, Kind.PERCENT)
        and not labels & set(TARGETS)
    )
    paying = (
        (
            any(cue.text.startswith("payment") for cue in message.every(Kind.PAYMENT))
            or draft.asked is Ask.PAYMENT
            and any(not message.at(pay, 1, Kind.FOR) for pay in message.free(Kind.PAY))
        )
        and not labels & {*TARGETS, Kind.HAVE, Kind.INVEST, Kind.PRESENT_VALUE}
        and draft.asked in (Ask.PAYMENT, Ask.RATE)
    )
    paying = paying or (
        message.has(Kind.SAME_AS_TODAY)
        and message.has(Kind.PAY)
        and draft.asked is Ask.PAYMENT
        and len(amounts) == 1
    )
    affording = message.has(Kind.AFFORD) and draft.asked is Ask.PRESENT
    return bool(repaying or paying or affording)


def money_kind(message: Message, draft: Draft) -> None:
    """Whether figures are wanted, or given, in today's money."""
    draft.real = (
        any(cue.used or cue.text != "real" for cue in message.every(Kind.REAL))
        and draft.asked is not Ask.RATE
    )
    for cue in message.every(Kind.AFTER_INFLATION):
        rate = message.prior(
            cue, Kind.PERCENT, over=(Kind.RETURN, Kind.RATE, Kind.FREQUENCY, Kind.INTEREST)
        ) or message.next(cue, Kind.PERCENT, over=(Kind.RETURN, Kind.RATE, Kind.OF))
        if rate and rate.label is not Kind.INFLATION and draft.inflation is None:
            draft.real = True
        else:
            draft.todays_money = True
    asks_of_today = any(
        message.before(now, Kind.OF, Kind.IN, reach=2) and now.text == "today"
        for now in message.free(Kind.NOW)
    )
    if (
        message.has(Kind.TODAYS_MONEY)
        or (draft.inflation is not None and asks_of_today)
        or (
            draft.inflation is not None
            and draft.asked is not Ask.RATE
            and message.free(Kind.TODAYS, Kind.REAL)
            and not draft.real
        )
    ):
        draft.todays_money = True
    if message.has(Kind.NO_INTEREST) or (
        message.has(Kind.CASH)
        and not draft.rates
        and draft.asked is not Ask.RATE
        and (draft.inflation is not None or "cash" not in message.text)
    ):
        draft.rates = draft.rates or [Quote(ZERO)]
    for cue in message.every(Kind.DENIED):
        if cue.label in (Kind.FEE, Kind.CHARGE) and draft.fee is None:
            draft.fee = ZERO
        elif cue.label is Kind.TAX and draft.tax is None:
            draft.tax = ZERO
        elif cue.label is Kind.INFLATION and draft.inflation is None:
            draft.inflation = ZERO
    use(*message.every(Kind.AFTER_INFLATION, Kind.TODAYS_MONEY))
