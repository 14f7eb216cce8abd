"""The clauses about a plan's sums and payments."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from fvbot.finance.plan import Lump, Product, Stream
from fvbot.finance.requests import Solve, Unknown
from fvbot.language import numerals
from fvbot.replies import words
from fvbot.replies.style import Style

_DEBTS = {Product.LOAN: "loan", Product.MORTGAGE: "mortgage", Product.CARD: "credit card"}


def clauses(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    yield from _loan(request, style) if plan.is_loan else _start(request, style)
    yield from _streams(request, style)
    yield from _lumps(request, style)
    for pause in plan.pauses:
        length, wait = (words.span(time, style) for time in (pause.ends - pause.begins, pause.begins))
        yield f"pausing for {length} after {wait}"


def size(amount: Decimal, style: Style) -> str:
    """With no sign, and with enough decimals to read one way only: "5.000" alone could be five."""
    amount = abs(amount)
    digits = replace(style, currency=None).amount(amount)
    point, comma = numerals.readings(digits)
    reads_one_way = None in (point, comma) or point == comma
    if reads_one_way or numerals.Hints(None, None, style.currency).money(digits) == amount:
        return style.amount(amount)
    return style.with_symbol(style.number(amount, 4 if amount % 1 else 2))


def one_off(lump: Lump, style: Style) -> str:
    when = f"after {words.span(lump.at, style)}" if lump.at else "now"
    return f"{size(lump.amount, style)} {when}"


def payments(stream: Stream, style: Style, asked: bool = False, open_ended: bool = False) -> str:
    text = "" if asked else f"{size(stream.amount, style)} "
    text += f"at the {'start' if stream.at_start else 'end'} of {words.each(stream.frequency)}"
    if stream.begins:
        text += f" starting in {words.span(stream.begins, style)}"
    if stream.ends is not None:
        length, end = (words.span(time, style) for time in (stream.ends - stream.begins, stream.ends))
        text += f" stopping after {end}" if open_ended else f" for {length}"
    if stream.step_up:
        text += f", rising {style.percent(stream.step_up)} a year"
    if stream.step_by:
        text += f", rising by {size(stream.step_by, style)} a year"
    return text


def _loan(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    debt, price = _DEBTS[plan.product], size(plan.down_payment - plan.start, style)
    if request.unknown is Unknown.START:
        yield f"a {debt}"
    else:
        yield f"a {debt} on a price of {price}" if plan.down_payment else f"a {debt} of {price}"
    if plan.down_payment:
        yield f"{size(plan.down_payment, style)} down"
    if not plan.streams:
        yield "repaid all at once"


def _start(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    named = request.unknown is not Unknown.START and not plan.relative
    alone = not plan.streams and not plan.lumps
    if plan.product is Product.PRICE:
        yield f"a price of {size(plan.start, style)}" if named else "prices"
    elif named and (plan.start or alone):
        yield size(plan.start, style) + ("" if alone and request.unknown is Unknown.END else " now")


def _lumps(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    by_year = len(plan.lumps) > 2 and all(lump.at >= 1 and lump.at.denominator == 1 for lump in plan.lumps)
    # With no goal, a list that is being valued would be read as money coming out.
    valued = request.unknown in (Unknown.START, Unknown.RATE) and not (plan.target and plan.target.amount)
    if by_year and not valued and not plan.is_loan:
        entries = (f"year {x.at}: {'-' * (x.amount < 0)}{size(x.amount, style)}" for x in plan.lumps)
        yield "; ".join(entries)
        return
    for lump in plan.lumps:
        yield f"{'withdrawing' if lump.amount < 0 else 'adding'} a one-off {one_off(lump, style)}"


def _streams(request: Solve, style: Style) -> Iterator[str]:
    plan = request.plan
    # Deposits whose outcome is asked for need no verb: "500 plus 20 a month".
    plain = request.unknown is Unknown.END and not plan.is_loan and not plan.withdraws
    open_ended = request.unknown is Unknown.TERM or plan.forever
    for index, stream in enumerate(plan.streams):
        lead = "plus " if index or (plain and plan.start) else ""
        verb = "" if plain else _verb(stream, plan.is_loan)
        asked = request.unknown is Unknown.PAYMENT and index == request.stream
        yield lead + verb + payments(stream, style, asked, open_ended)


def _verb(stream: Stream, on_a_loan: bool) -> str:
    if on_a_loan:
        return "paying "
    return "withdrawing " if stream.amount < 0 else "saving "
