"""A request in words. Sent back as a message, they give the same request."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from string import ascii_uppercase

from fvbot.finance.arithmetic import exact, to_decimal
from fvbot.finance.engine import Comparison
from fvbot.finance.plan import NOW, YEARLY, Lump, Measure, Method, Plan, Product, Rate, Stream, Taxed
from fvbot.finance.requests import (
    Compare,
    Convert,
    Formula,
    Overpay,
    RepayOrInvest,
    Request,
    RothOrTraditional,
    Saving,
    Solve,
    Unknown,
)
from fvbot.language import numerals
from fvbot.replies import words
from fvbot.replies.style import Style

_PLACES = {
    Product.SAVINGS: "in a savings account",
    Product.BONDS: "in bonds",
    Product.STOCKS: "in stocks",
    Product.PENSION: "in a pension",
    Product.CRYPTO: "in crypto",
}
_DEBTS = {Product.LOAN: "loan", Product.MORTGAGE: "mortgage", Product.CARD: "credit card"}
_MULTIPLES = {Decimal(2): "to double", Decimal(3): "to triple", Decimal("0.5"): "to halve"}
_TAXED = {
    Taxed.YEARLY: "on the interest each year",
    Taxed.GAIN: "on the gain at the end",
    Taxed.WHOLE: "on everything at the end",
}
_REPORTS = {
    Measure.BALANCE: "What is still owed",
    Measure.INTEREST: "How much interest",
    Measure.FEE_COST: "What does the fee cost",
}
_SAVINGS = {
    Saving.INTEREST: "How much interest is saved",
    Saving.TIME: "How much sooner",
    Saving.NEW_TERM: "How long",
}


@exact
def restate(request: Request, style: Style) -> str:
    match request:
        case Formula():
            return request.text
        case Convert():
            return _conversion(request, style)
        case Solve():
            return _sentence(clauses(request, style), _question(request, style))
        case Compare():
            shared, own = _factored(request, style)
            lines = [
                f"{letter}: {', '.join(option)}" for letter, option in zip(ascii_uppercase, own, strict=False)
            ]
            return "\n".join([_sentence(shared, _question(request.options[0], style)), *lines]).strip()
        case RothOrTraditional():
            taxes = f"{style.percent(request.tax_now)} tax now, {style.percent(request.tax_later)} tax in retirement"
            plan = replace(request.plan, product=Product.ANY)
            return _sentence([*clauses(Solve(plan), style), taxes], "Roth or Traditional")
        case RepayOrInvest():
            return _sentence(
                clauses(Solve(request.plan), style), f"Invest, or repay a debt {_rate(request.debt, style)}"
            )
        case Overpay():
            extras = [f"plus an extra {_payments(stream, style)}" for stream in request.streams]
            extras += [f"plus an extra one-off {_lump(lump, style)}" for lump in request.lumps]
            return _sentence([*clauses(request.loan, style), *extras], _SAVINGS[request.report])


@exact
def labels(request: Comparison, style: Style) -> list[str]:
    """A short name for each option: what sets it apart."""
    match request:
        case RothOrTraditional():
            return ["Roth", "Traditional"]
        case RepayOrInvest():
            return ["Repaying the debt", "Investing"]
        case Overpay():
            return ["As agreed", "Paying extra"]
    return [_shortened(", ".join(option)) for option in _factored(request, style)[1]]


def _shortened(label: str) -> str:
    for filler in ("at the end of each", "at ", "for ", "with "):
        label = label.replace(filler, "each") if " of " in filler else label.removeprefix(filler)
    return label.replace("% a year", "%")


def _factored(request: Compare, style: Style) -> tuple[list[str], list[list[str]]]:
    """The clauses that every option has, and those of each alone."""
    every = [clauses(option, style) for option in request.options]
    if any(_has_phases(option.plan) for option in request.options):
        every = [clauses(option, style, phased=True) for option in request.options]
    shared = [clause for clause in every[0] if all(clause in other for other in every)]
    own = [[clause for clause in option if clause not in shared] for option in every]
    for parts in (shared, *own):
        parts[:1] = [part.removeprefix("plus ") for part in parts[:1]]
    return shared, [option or ["nothing else"] for option in own]


def _sentence(parts: list[str], question: str | None) -> str:
    text = ""
    for part in parts:
        # "5,000 at 6%" and "300 a month in stocks" read better unbroken.
        joins = part.startswith(("at ", "in a ", "in stocks", "in bonds", "in crypto")) and ", " not in text
        text += part if not text else f" {part}" if joins else f", {part}"
    text = text[:1].upper() + text[1:] if text[:2].islower() and not text.startswith("kr") else text
    return f"{text}. {question}?".removeprefix(". ") if question else text


@exact
def clauses(request: Solve, style: Style, phased: bool = False) -> list[str]:
    """Each stands by itself, so that the options of a comparison can share some."""
    plan = request.plan
    waits = (
        phased
        and len(plan.streams) == 1
        and plan.streams[0].ends is None
        and not plan.lumps
        and not plan.rates[1:]
        and not plan.pauses
    )
    if waits:
        # The start is a clause of its own, so that it can be all that sets an option apart.
        begins, request = (
            plan.streams[0].begins,
            replace(request, plan=replace(plan, streams=(replace(plan.streams[0], begins=NOW),))),
        )
    parts = [*_money(request, style), *([_PLACES[plan.product]] if plan.product in _PLACES else [])]
    parts += _rates(request, style)
    parts += _times(request, style, phased)
    if waits:
        parts.append(f"starting in {words.span(begins, style)}" if begins else "starting now")
    parts += _costs(plan, style)
    return parts + _goal(request, style)


def _money(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    known = request.unknown is not Unknown.START
    if plan.is_loan:
        debt, price = _DEBTS[plan.product], plan.down_payment - plan.start
        sized = f"on a price of {_sum(price, style)}" if plan.down_payment else f"of {_sum(price, style)}"
        yield f"a {debt} {sized}" if known else f"a {debt}"
        if plan.down_payment:
            yield f"{_sum(plan.down_payment, style)} down"
        if not plan.streams:
            yield "repaid all at once"
    elif plan.product is Product.PRICE:
        yield f"a price of {_sum(plan.start, style)}" if known and not plan.relative else "prices"
    elif known and not plan.relative and (plan.start or not (plan.streams or plan.lumps)):
        alone = request.unknown is Unknown.END and not plan.streams and not plan.lumps
        yield _sum(plan.start, style) + ("" if alone else " now")
    for index, stream in enumerate(plan.streams):
        asked = request.unknown is Unknown.PAYMENT and index == request.stream
        verb = "paying " if plan.is_loan else "withdrawing " if stream.amount < 0 else "saving "
        plain = request.unknown is Unknown.END and not plan.is_loan and not plan.withdraws
        lead = "plus " if index or (plain and plan.start) else ""
        yield (
            lead
            + ("" if plain else verb)
            + _payments(stream, style, asked, request.unknown is Unknown.TERM or plan.forever)
        )
    for lump in plan.lumps:
        yield f"{'withdrawing' if lump.amount < 0 else 'adding'} a one-off {_lump(lump, style)}"
    for pause in plan.pauses:
        yield f"pausing for {words.span(pause.ends - pause.begins, style)} after {words.span(pause.begins, style)}"


def _sum(amount: Decimal, style: Style) -> str:
    """With enough decimals to read one way only: "5.000" alone could be five."""
    size = abs(amount)
    digits = replace(style, currency=None).amount(size)
    point, comma = numerals.readings(digits)
    if (
        None in (point, comma)
        or point == comma
        or numerals.Hints(None, None, style.currency).money(digits) == size
    ):
        return style.amount(size)
    return style.with_symbol(style.number(size, 4 if size % 1 else 2))


def _lump(lump: Lump, style: Style) -> str:
    return f"{_sum(lump.amount, style)} {f'after {words.span(lump.at, style)}' if lump.at else 'now'}"


def _payments(stream: Stream, style: Style, asked: bool = False, open_ended: bool = False) -> str:
    text = "" if asked else f"{_sum(stream.amount, style)} "
    text += f"at the {'start' if stream.at_start else 'end'} of {words.each(stream.frequency)}"
    if stream.begins:
        text += f" starting in {words.span(stream.begins, style)}"
    if stream.ends is not None:
        length, end = (words.span(time, style) for time in (stream.ends - stream.begins, stream.ends))
        text += f" stopping after {end}" if open_ended else f" for {length}"
    if stream.step_up:
        text += f", rising {style.percent(stream.step_up)} a year"
    if stream.step_by:
        text += f", rising by {_sum(stream.step_by, style)} a year"
    return text


def _quoted(rate: Rate, style: Style) -> str:
    return f"{style.percent(rate.yearly / to_decimal(rate.quoted))} {words.per(rate.quoted)}"


def _rate(rate: Rate, style: Style) -> str:
    return f"at {_quoted(rate, style)}, {words.compounded(rate.compounding)}"


def _rates(request: Solve, style: Style) -> Iterator[str]:
    plan, first = request.plan, request.plan.rate
    method = (
        "flat rate"
        if plan.is_loan and plan.streams and first.compounding is Method.SIMPLE
        else words.compounded(first.compounding)
    )
    if request.unknown is Unknown.RATE:
        yield method
    elif any(rate.compounding != first.compounding for rate in plan.rates):
        yield ", ".join(_rate(rate, style) + _from(rate, style) for rate in plan.rates)
    else:
        if (
            len(plan.rates) > 2
            and [rate.begins for rate in plan.rates] == list(range(int(plan.years)))
            and {rate.quoted for rate in plan.rates} == {YEARLY}
        ):
            yield "yearly returns of " + ", ".join(style.percent(rate.yearly) for rate in plan.rates)
        else:
            verb = "rising" if plan.product is Product.PRICE else "at"
            rates = plan.rates
            if plan.counts_losses and not plan.is_loan and not rates[1:]:
                verb, rates = "falling", (replace(first, yearly=-first.yearly),)
            yield f"{verb} " + ", then ".join(_quoted(rate, style) + _from(rate, style) for rate in rates)
        if plan.product is not Product.PRICE or first.compounding != YEARLY:
            yield method
    if plan.real:
        yield "as a real return"


def _from(rate: Rate, style: Style) -> str:
    return f" starting in {words.span(rate.begins, style)}" if rate.begins else ""


def _times(request: Solve, style: Style, phased: bool) -> Iterator[str]:
    plan = request.plan
    if plan.forever:
        yield "for ever"
    elif request.unknown is not Unknown.TERM:
        yield f"for {words.span(plan.years, style)}" + (" in all" if phased or _has_phases(plan) else "")
    if plan.age is not None:
        yield f"now aged {style.count(plan.age, 4)}"


def _has_phases(plan: Plan) -> bool:
    uneven = any(stream.begins or stream.ends is not None for stream in plan.streams)
    return uneven or bool(plan.lumps or plan.pauses or plan.rates[1:])


def _costs(plan: Plan, style: Style) -> Iterator[str]:
    if plan.fee:
        yield f"with a {style.percent(plan.fee)} yearly fee"
    if plan.tax:
        yield f"with {style.percent(plan.tax.rate)} tax {_TAXED[plan.tax.on]}"
    if plan.inflation:
        yield f"with {style.percent(plan.inflation)} inflation"
        if any(stream.amount < 0 and not stream.step_up for stream in plan.streams):
            yield "level withdrawals"


def _goal(request: Solve, style: Style) -> list[str]:
    plan, target = request.plan, request.plan.target
    parts = ["in today's money"] if request.report is Measure.TODAYS_MONEY else []
    if not target or plan.forever or (not target.amount and (plan.is_loan or plan.withdraws)):
        return parts
    amount = _sum(target.amount, style)
    if target.measure is Measure.INTEREST:
        return [*parts, f"with interest of {amount}"]
    if plan.is_loan:
        return [*parts, f"with a balloon of {amount}" if plan.streams else f"growing to {amount}"]
    multiple = _MULTIPLES.get(target.amount) or f"to grow {style.count(target.amount, 10)} times"
    goal = multiple if plan.relative else f"to reach {amount}"
    return [*parts, goal + (" in today's money" if target.measure is Measure.TODAYS_MONEY else "")]


def _question(request: Solve, style: Style) -> str | None:
    plan = request.plan
    if request.report and request.report is not Measure.TODAYS_MONEY:
        total = "What is the total repaid" if plan.is_loan else "What is the total paid in"
        if request.report is Measure.BALANCE and not plan.is_loan:
            return "What is the final balance"
        return _REPORTS.get(request.report, total) + _after(request.at, style)
    match request.unknown:
        case Unknown.END:
            return "What is owed" if plan.is_loan else "Is it enough" if plan.target else None
        case Unknown.START:
            return "How much can I borrow" if plan.is_loan else "What starting sum"
        case Unknown.PAYMENT:
            return "What withdrawal" if plan.streams[request.stream].amount < 0 else "What payment"
        case Unknown.RATE:
            return "What rate" + ("" if plan.rate.quoted == YEARLY else f" {words.per(plan.rate.quoted)}")
        case Unknown.TERM:
            return "How long"


def _after(time: Fraction | None, style: Style) -> str:
    return f" after {words.span(time, style)}" if time else ""


def _conversion(request: Convert, style: Style) -> str:
    given = f"{_quoted(request.rate, style)}, {words.compounded(request.rate.compounding)}"
    if request.inflation is not None:
        given += f", with {style.percent(request.inflation)} inflation"
    real = "" if request.inflation is None else "real "
    if request.per != YEARLY:
        return f"{given}. What is the {real}rate {words.per(request.per)}?"
    if request.to is Method.EFFECTIVE:
        return f"{given}. What is the {real or 'effective '}rate?"
    return f"{given}. What is the {real}rate {words.compounded(request.to)}?"
