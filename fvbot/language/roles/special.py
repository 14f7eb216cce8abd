"""Questions with a shape of their own: multiples, prices, Roth against Traditional, repaying against investing."""

from fvbot.finance.plan import ZERO, Method, Product
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.groups import LOANS, PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind
from fvbot.language.roles.timeline import Quotes

_INVESTING = (Kind.INVEST, Kind.STOCKS, Kind.SAVINGS, Kind.SAVE, Kind.PENSION, Kind.BONDS, Kind.SIP)


def is_roth_comparison(message: Message) -> bool:
    return message.has(Kind.ROTH) and message.has(Kind.TRADITIONAL)


def is_repay_or_invest(message: Message) -> bool:
    choice = message.has(Kind.OR, Kind.VERSUS, Kind.COMPARE, Kind.INSTEAD_OF)
    return (
        choice
        and message.has(*LOANS)
        and message.has(*_INVESTING)
        and message.has(Kind.REPAY, Kind.EXTRA, Kind.PAY, Kind.INVEST)
        and len([p for p in message.every(Kind.PERCENT) if p.label in (None, Kind.RATE, Kind.GROW)]) == 2
        and not message.has(Kind.DOWN)
    )


def before_rates(message: Message, draft: Draft) -> None:
    draft.roth = is_roth_comparison(message)
    if draft.roth or is_repay_or_invest(message):
        draft.asked = Ask.FUTURE
        draft.product = (
            Product.PENSION if draft.roth else Product.STOCKS if message.has(Kind.STOCKS) else None
        )
    _total_gain(message, draft)
    for multiple in message.every(Kind.MULTIPLE):
        # "double the payment" is no goal, but "double my investment" and "doubling time" are.
        doubled = message.at(multiple, 1, *PAYING, Kind.RATE, Kind.TERM)
        if draft.multiple in (None, multiple.number) and (
            not doubled or doubled.kind is Kind.INVEST or multiple.text.endswith("ing")
        ):
            draft.multiple = multiple.number
            use(multiple)


def _total_gain(message: Message, draft: Draft) -> None:
    """ "up 50% over 5 years: what is that a year?" gives a multiple, not a rate."""
    percents = [
        p
        for p in message.every(Kind.PERCENT)
        if p.label in (None, Kind.RATE, Kind.GROW, Kind.RISE, Kind.FALL)
        and not p.per
        and not message.at(p, -1, Kind.TO, Kind.AT, Kind.CHANGE)
    ]
    for percent in percents:
        whole = message.next(
            percent, Kind.TOTAL, over=(Kind.RETURN, Kind.PROFIT, Kind.INTEREST)
        ) or message.prior(percent, Kind.TOTAL, over=(Kind.RETURN, Kind.PROFIT, Kind.OF, Kind.IS))
        annualised = (
            len(percents) == 1
            and draft.asked in (Ask.RATE, Ask.PAYMENT)
            and message.has(*TIMES)
            and (draft.asked is Ask.RATE or not message.has(Kind.AMOUNT))
        )
        if (
            annualised
            and not any(amount.per for amount in message.every(Kind.AMOUNT))
            and not any(f.label is Kind.COMPOUND for f in message.every(Kind.FREQUENCY))
            and not message.has(Kind.INFLATION)
        ):
            percent.kind, percent.number, draft.asked = Kind.MULTIPLE, 1 + percent.number, Ask.RATE
            message.reindex()
        elif (
            draft.asked is Ask.TERM
            and percent.label in (Kind.RISE, Kind.GROW)
            and message.at(percent, -1, Kind.BY)
            and len(message.every(Kind.PERCENT)) == 2
            and not any(a.per for a in message.every(Kind.AMOUNT))
        ):
            percent.kind, percent.number = Kind.MULTIPLE, 1 + percent.number
            message.reindex()
        elif (
            whole
            and message.after(whole, *TIMES, reach=3, past=(Kind.PERCENT,), unless=(Kind.AFTER, Kind.IN))
            and whole.text != "total"
        ):
            raise Doubt(
                f"Is {percent.text} the rate for each year, or the gain over the whole time? I need a yearly rate."
            )


def after_rates(message: Message, draft: Draft, quotes: Quotes) -> None:
    if draft.roth and draft.tax is not None and draft.tax_later is not None:
        first = next(percent for percent in message.every(Kind.PERCENT) if percent.label is Kind.TAX)
        cue = message.after(
            first, Kind.NOW, Kind.RETIRE, Kind.LATER, reach=4, unless=(Kind.AND,)
        ) or message.before(first, Kind.NOW, Kind.RETIRE, Kind.LATER, reach=4)
        if cue and cue.kind is not Kind.NOW:
            draft.tax, draft.tax_later = draft.tax_later, draft.tax
    if is_repay_or_invest(message) and len(quotes) == 2:
        debts = message.every(*LOANS)
        assets = message.every(*_INVESTING)
        leaning = [
            min(abs(c.index - p.index) for c in debts) - min(abs(c.index - p.index) for c in assets)
            for p, _ in quotes
        ]
        draft.debt = quotes.pop(leaning.index(min(leaning)))[1]
        for amount in message.every(Kind.AMOUNT):
            if amount.label in LOANS and len(message.every(Kind.AMOUNT)) > 1:
                # The size of the debt does not matter, so long as the money fits into it.
                message.drop([amount])
            elif amount.label in (Kind.REPAY, Kind.EXTRA, *LOANS):
                amount.label = Kind.INVEST


def inflation_alone(message: Message, draft: Draft, earlier: Draft | None) -> None:
    """With no return given, inflation either raises a price or eats a sum."""
    amounts = message.every(Kind.AMOUNT)
    if (
        draft.todays_money
        and draft.inflation is None
        and not earlier
        and len(amounts) == 1
        and amounts[0].when
        and Kind.LATER in amounts[0].when.cues
        and not message.has(Kind.INFLATION)
    ):
        # A sum due later, with a rate and no inflation: its worth today is its present value.
        draft.asked, draft.todays_money = Ask.PRESENT, False
    if draft.inflation is None or draft.rates or earlier or draft.asked is Ask.RATE or draft.is_loan:
        return
    if (
        draft.asked in (Ask.PAYMENT, Ask.INPUT)
        and message.has(Kind.INVEST, Kind.SAVE, Kind.SIP)
        or any(
            a.label in (Kind.INVEST, Kind.SIP) or (a.per and a.label in (Kind.SAVE, Kind.ADD))
            for a in amounts
        )
    ):
        return
    future_sum = (
        draft.asked is Ask.PRESENT or draft.todays_money and not message.has(Kind.SAME_AS_TODAY, Kind.WANT)
    )
    if (
        message.has(Kind.AGO)
        and not any(a.when for a in amounts)
        and not message.has(Kind.NOW)
        or message.has(Kind.AGO)
        and any(Kind.NOW in a.cues for a in amounts)
    ):
        draft.asked, priced = Ask.PRESENT, True
    elif future_sum and not (message.has(Kind.COST) and draft.asked is not Ask.PRESENT):
        priced = False
    elif (
        message.has(
            Kind.COST,
            Kind.CHARGE,
            Kind.PAY,
            Kind.SAME_AS_TODAY,
            Kind.WANT,
            Kind.BUY,
            Kind.SALARY,
            Kind.WITHDRAW,
            Kind.AGO,
            Kind.GROW,
        )
        or (draft.multiple or 0) > 1
        or any(t.label is Kind.AGO for t in message.every(Kind.DATE))
    ):
        priced = True
    elif message.has(Kind.WORTH, Kind.CASH, Kind.FALL) or draft.multiple:
        priced = False
    elif (
        amounts
        and message.prior(amounts[0], Kind.IS, Kind.WAS, Kind.WORD, over=(Kind.NOW,))
        and amounts[0].label in (None, Kind.NOW)
        and not message.at(amounts[0], -1, Kind.WORD)
    ):
        priced = True
    elif amounts:
        raise Doubt(
            "Do you want what that will cost, or what the money will buy?",
            Choice("What it will cost", f"{message.text}, what will it cost"),
            Choice("What it will buy", f"{message.text}, in today's money"),
        )
    else:
        return
    if priced:
        draft.product, draft.rates, draft.inflation, draft.todays_money = (
            Product.PRICE,
            [Quote(draft.inflation)],
            None,
            False,
        )
        if draft.asked in (Ask.INPUT, Ask.PAYMENT, Ask.TOTAL_PAID):
            draft.asked = Ask.FUTURE
    else:
        draft.rates, draft.todays_money = [Quote(ZERO)], True
        draft.asked = Ask.TERM if draft.asked is Ask.TERM else Ask.FUTURE
    if draft.asked is not Ask.PRESENT and len(amounts) == 1:
        amounts[0].label, amounts[0].per, amounts[0].cues = Kind.PRINCIPAL, None, set()
    use(*message.every(Kind.FREQUENCY, Kind.INFLATION, Kind.WITHDRAW, Kind.INDEXED))


def after_timeline(message: Message, draft: Draft, quotes: Quotes) -> None:
    for phrase, quote in quotes[1:]:
        phrase.used = quote.begins > 0
    if draft.is_loan and not draft.flows:
        at_end = any(
            not cue.used or cue.kind is Kind.ONE_OFF and draft.target
            for cue in message.every(Kind.AT_END, Kind.ONE_OFF)
        ) or message.has(Kind.COMPOUND_INTEREST, Kind.FUTURE_VALUE)
        if (
            at_end
            or message.has(Kind.DENIED)
            and any(cue.label in (Kind.PAYMENT, Kind.INSTALMENT) for cue in message.every(Kind.DENIED))
        ):
            draft.one_repayment = True
        elif message.has(Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.MORTGAGE, Kind.DOWN, Kind.FLAT) or any(
            "amorti" in cue.text or "financ" in cue.text for cue in message.every(Kind.BORROW)
        ):
            draft.one_repayment = False
    if (
        draft.is_loan
        and draft.compounding is Method.SIMPLE
        and not message.has(Kind.FLAT)
        and not any(cue.text == "hire purchase" for cue in message.every(Kind.LOAN))
        and any(flow.amount is None or not flow.extra for flow in draft.flows)
    ):
        simple = message.every(Kind.SIMPLE, Kind.SIMPLE_INTEREST)[0]
        raise Doubt(
            "Is the interest charged on the whole loan throughout, or on what is still owed?",
            message.rewritten("On the whole loan", simple, "flat rate"),
            message.rewritten("On what is owed", simple, ""),
        )
