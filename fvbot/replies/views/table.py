"""/table: a plan year by year."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from string import ascii_uppercase

from fvbot.finance.amortisation import Instalment, amortise
from fvbot.finance.engine import run
from fvbot.finance.plan import (
    DAILY,
    HALF_YEARLY,
    MONTHLY,
    NOW,
    QUARTERLY,
    WEEKLY,
    YEARLY,
    ZERO,
    Compounding,
    Measure,
    Method,
    Product,
)
from fvbot.finance.requests import Convert
from fvbot.finance.results import Compared, Converted, Position, Solved
from fvbot.finance.schedule import measure
from fvbot.replies import words
from fvbot.replies.headline import value_name, value_text
from fvbot.replies.reply import Line, Reply, Role
from fvbot.replies.style import Style, plural
from fvbot.replies.views import common
from fvbot.replies.views.common import Answer
from fvbot.replies.views.grid import Grid, Row, grid
from fvbot.replies.views.timeline import Clock, path

_MOST_ROWS = 30
_MOST_INSTALMENTS = 36
_MOST_COLUMNS = 3
_COMPOUNDINGS: tuple[Compounding, ...] = (
    YEARLY,
    HALF_YEARLY,
    QUARTERLY,
    MONTHLY,
    WEEKLY,
    DAILY,
    Method.CONTINUOUS,
)


def show(answer: Answer, style: Style) -> Reply:
    if isinstance(answer, Converted):
        body = _equivalents(answer.request, style)
    elif not any(plan.years for plan in common.plans(answer)):
        return common.instead("No time passes in this plan, so there is nothing to list.", answer, "whatif")
    elif isinstance(answer, Compared):
        body = _side_by_side(answer, style)
    else:
        body = (_loan if answer.plan.is_loan else _savings)(answer, style.for_plan(answer.plan))
    others = ("steps", "excel") if isinstance(answer, Converted) else ("chart", "risk", "excel")
    return common.info([*common.heading(answer, style), *body], common.links(answer, *others))


def _savings(solved: Solved, style: Style) -> list[Line]:
    plan, end = solved.plan, solved.end
    clock = Clock.of([plan])
    points = path(solved, [NOW, *clock.rows(_MOST_ROWS)])
    columns = _columns(solved, points[0])
    rows: list[Row] = [[clock.label(at.at, style), *(read(at) for read in columns.values())] for at in points]
    table = grid([[clock.name, *columns], *rows], style)
    totals = {"Paid in": end.paid_in, "taken out": end.taken_out, "growth": end.growth, "tax": end.tax}
    if plan.product is Product.PRICE:
        totals = {"Price now": end.paid_in, "rise": end.growth}
    if plan.relative:
        totals = {"Start": totals.pop("Paid in", end.paid_in), **totals}
    totals["at the end"] = end.balance
    if common.shows_todays_money(plan):
        totals["in today's money"] = measure(plan, end, Measure.TODAYS_MONEY)
    summary = [
        f"{name} {style.money(total)}" for name, total in totals.items() if total or name == "at the end"
    ]
    notes = {
        "Net in is what was paid in, less what was taken out.": "Net in" in columns,
        "Today is the balance in today's money.": "Today" in columns,
        "Growth is after fees.": bool(plan.fee) and not plan.tax,
        "Growth is after fees and tax.": bool(plan.fee and plan.tax),
        "Growth is after tax.": bool(plan.tax) and not plan.fee,
        "The tax comes off in the last row.": common.taxed_at_end(plan),
    }
    said = [text for text, applies in notes.items() if applies]
    return [
        table.line,
        Line(" · ".join(summary)),
        *common.note([_reading("Running totals", table, style), *said, *common.caveats(plan, style)]),
    ]


def _columns(solved: Solved, first: Position) -> dict[str, Callable[[Position], Decimal]]:
    """At most three. A column that would not change is left out."""
    plan, end = solved.plan, solved.end
    columns: dict[str, Callable[[Position], Decimal]] = {}
    if end.paid_in != first.paid_in and end.taken_out:
        columns["Net in"] = lambda at: at.paid_in - at.taken_out
    elif end.paid_in != first.paid_in:
        columns["Paid in"] = lambda at: at.paid_in
    elif end.taken_out:
        columns["Taken"] = lambda at: at.taken_out
    price, today = plan.product is Product.PRICE, common.shows_todays_money(plan)
    if not (columns and today):
        columns["Rise" if price else "Growth"] = lambda at: at.growth
    columns["Price" if price else "Balance"] = lambda at: at.balance
    if today:
        columns["Today"] = lambda at: measure(plan, at, Measure.TODAYS_MONEY)
    return columns


def _loan(solved: Solved, style: Style) -> list[Line]:
    plan = solved.plan
    clock = Clock.of([plan])
    early = common.part_way(solved)
    times = clock.rows(_MOST_ROWS, [early.plan.years] if early else [])
    # A figure from part of the way through is unrounded, and its row must match it.
    bill = None if early else amortise(solved, style.digits)
    if bill and len(bill) <= _MOST_INSTALMENTS:
        name, rows = "No.", [_billed(str(number), [each]) for number, each in enumerate(bill, 1)]
    elif bill:
        spans = list(pairwise([Fraction(-1), *times[:-1], max(times[-1], bill[-1].at)]))
        batches = [(last, [each for each in bill if first < each.at <= last]) for first, last in spans]
        name, rows = clock.name, [_billed(clock.label(at, style), batch) for at, batch in batches if batch]
    else:
        opening = Position(NOW, plan.start, max(plan.start, ZERO), max(-plan.start, ZERO))
        name, rows = (
            clock.name,
            [
                [clock.label(b.at, style), a.growth - b.growth, b.balance - a.balance, -b.balance]
                for a, b in pairwise([opening, *path(solved, times)])
            ],
        )
    table = grid([[name, "Interest", "Repaid", "Owed"], *rows], style)
    interest = measure(plan, solved.end, Measure.INTEREST)
    summary = f"Total paid {style.money(solved.end.paid_in)} · interest {style.money(interest)}"
    if early:
        paid, charged, owed = map(style.money, (early.end.paid_in, -early.end.growth, -early.end.balance))
        summary = f"After {style.term(early.plan.years)}: paid {paid} · interest {charged} · owed {owed}"
    notes = [_reading("Payments, split into interest and debt repaid", table, style)]
    if bill:
        summary = _bill_summary(bill, style)
        notes += _rounding(solved, sum((each.interest for each in bill), ZERO), interest, style)
    return [table.line, Line(summary), *common.note([*notes, *common.caveats(plan, style)])]


def _billed(label: str, batch: Sequence[Instalment]) -> Row:
    interest = sum((each.interest for each in batch), ZERO)
    return [label, interest, sum((each.payment for each in batch), ZERO) - interest, batch[-1].owed]


def _bill_summary(bill: Sequence[Instalment], style: Style) -> str:
    sizes = {each.payment for each in bill[:-1]}
    last = style.money(bill[-1].payment)
    if sizes <= {bill[-1].payment}:
        payments = f"{plural(len(bill), 'payment')} of {last}"
    elif len(sizes) == 1:
        payments = f"{plural(len(bill) - 1, 'payment')} of {style.money(*sizes)} and a last of {last}"
    else:
        payments = f"{plural(len(bill), 'payment')}, the last of {last}"
    return f"{payments} · interest as billed {style.money(sum((each.interest for each in bill), ZERO))}"


def _rounding(solved: Solved, billed: Decimal, unrounded: Decimal, style: Style) -> list[str]:
    if style.money(billed) == style.money(unrounded):
        return []
    part = any((solved.plan.years * stream.frequency).denominator != 1 for stream in solved.plan.streams)
    part = part and not common.ends_on_a_payment_date(solved)
    return [
        "A lender rounds each payment, and the last one absorbs the difference. "
        f"With no rounding{' and no wait for the last payment' if part else ''}, "
        f"the interest is {style.money(unrounded)}."
    ]


def _side_by_side(answer: Compared, style: Style) -> list[Line]:
    plans = common.plans(answer)
    clock, figures = Clock.of(plans), style.for_plan(plans[0])
    tables = -(-len(plans) // _MOST_COLUMNS)
    ends = [clock.delay(plan) + plan.years for plan in plans]
    times = [NOW, *clock.rows(_MOST_ROWS // tables, ends)]
    columns: list[list[str | Decimal]] = []
    key = []
    for letter, label, option in zip(
        ascii_uppercase, common.lettered(answer, style), answer.options, strict=False
    ):
        delay, sign = clock.delay(option.plan), -1 if option.plan.is_loan else 1
        # Another option's last day may fall between this one's payments.
        own = [at - delay for at in times if clock.is_round(at) or at == delay + option.plan.years]
        found = {at.at + delay: sign * at.balance for at in path(option, own)}
        columns.append([letter, *(found.get(at, "") for at in times)])
        key.append(Line(f"{label} · {value_name(option.request).lower()} {value_text(option, style)}"))
    when = [clock.name, *(clock.label(at, style) for at in times)]
    each = -(-len(columns) // tables)
    grids = [
        grid(list(zip(when, *columns[first : first + each], strict=True)), figures)
        for first in range(0, len(columns), each)
    ]
    what = "What is still owed" if plans[0].is_loan else "Balances"
    notes = [_reading(what, max(grids, key=lambda table: table.rounded), figures)]
    if any(map(common.taxed_at_end, plans)):
        notes.append("Tax due at the end comes off in the last row.")
    tables_line = Line("\n\n".join(table.line.text for table in grids), Role.TABLE)
    return [*key, tables_line, *common.note([*notes, *common.caveats(plans[0], style)])]


def _equivalents(request: Convert, style: Style) -> list[Line]:
    rows: list[Row] = [["Compounded", "A year"]]
    for compounding in _COMPOUNDINGS:
        same = run(Convert(request.rate, compounding, inflation=request.inflation))
        assert isinstance(same, Converted)
        name = words.compounded(compounding).removeprefix("compounded ")
        rows.append([name, style.number(same.value * 100, 4) + "%"])
    after = "" if request.inflation is None else ", after inflation"
    return [
        grid(rows, style, names=True).line,
        Line(f"Each of these gives the same growth{after}.", Role.NOTE),
    ]


def _reading(what: str, table: Grid, style: Style) -> str:
    currency = f", in {style.currency}" if style.currency else ""
    return f"{what}{currency}{', rounded to fit' if table.rounded else ''}."
