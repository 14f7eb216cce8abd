"""/chart: what was paid in against growth, what is owed, or a line for each option."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import HALF_CENT, NOW, ZERO, Measure, Plan, Product
from fvbot.finance.requests import Overpay, Saving, Solve, Unknown
from fvbot.finance.results import Compared, Converted, Position, Solved
from fvbot.finance.schedule import measure, positions, price_level
from fvbot.replies.comparison import gap
from fvbot.replies.headline import value_name, value_text
from fvbot.replies.reply import Attachment, Reply
from fvbot.replies.style import Style
from fvbot.replies.views import common, look
from fvbot.replies.views.common import Answer
from fvbot.replies.views.compact import compact
from fvbot.replies.views.picture import Band, Curve, Picture, draw
from fvbot.replies.views.timeline import Clock, fine_times, path

_MOST_JUMPS = 60
_SAVINGS = {
    Saving.INTEREST: "Interest saved",
    Saving.TIME: "Time saved",
    Saving.NEW_TERM: "Time to pay it off",
}


def show(answer: Answer, style: Style) -> Reply:
    if isinstance(answer, Converted):
        return common.instead("A rate alone has no chart. The table lists its equivalents.", answer, "table")
    plans = common.plans(answer)
    if not any(plan.years for plan in plans):
        return common.instead("No time passes in this plan, so there is nothing to draw.", answer, "whatif")
    chart = picture(answer, style)
    if not chart.drawable:
        return common.instead("These figures are too large to draw. The table has them.", answer, "table")
    notes = common.caveats(plans[0], style)
    if any(map(common.taxed_at_end, plans)):
        notes.append("The drop at the end is the tax.")
    return common.info(
        [*common.heading(answer, style), *common.note(notes)],
        common.links(answer, "table", "risk", "excel"),
        attachment=Attachment("chart.png", draw(chart, style.for_plan(plans[0]))),
    )


def picture(answer: Solved | Compared, style: Style) -> Picture:
    clock = Clock.of(common.plans(answer))
    if isinstance(answer, Compared):
        return Picture(
            gap(answer, style), _about_the_gap(answer, style), clock, _options(answer, clock, style)
        )
    plan, points, figures = answer.plan, trace(answer), style.for_plan(answer.plan)
    main = _loan if plan.is_loan else _drawdown if answer.end.taken_out else _savings
    layers = [
        *main(plan, points, figures),
        *_references(plan, points, figures),
        *_checkpoint(answer, figures),
    ]
    name, value = common.name_and_value(answer, style)
    if not (
        plan.forever
        or answer.request.at
        or (answer.request.unknown is Unknown.TERM and not answer.request.report)
    ):
        name += f" · {style.term(plan.years)}"
    return Picture(value, name, clock, layers)


def _about_the_gap(answer: Compared, style: Style) -> str:
    if isinstance(answer.request, Overpay):
        about = _SAVINGS[answer.request.report]
    else:
        winner = common.names(answer, style)[answer.ranking[0]]
        about = "A tie" if common.ties(answer) else f"{winner[0].upper()}{winner[1:]} wins by this much"
    return about + (" · lines show debt" if answer.options[0].plan.is_loan else "")


def trace(solved: Solved) -> list[Position]:
    """Points to join up. A one-off payment, or tax at the end, shows as a step."""
    plan = solved.plan
    if not plan.years:
        return [solved.end]
    times = fine_times(plan)
    if len(plan.lumps) <= _MOST_JUMPS:
        times += [lump.at - lead for lump in plan.lumps for lead in (plan.years / 10_000, NOW)]
    *points, end = path(solved, times)
    untaxed = [replace(end, balance=end.balance + end.tax, tax=ZERO)] if common.taxed_at_end(plan) else []
    return [*points, *untaxed, end]


def legend(name: str, value: Decimal, style: Style) -> str:
    if abs(value) >= 10**9:
        return f"{name} {style.with_symbol(compact(value, style, 4))}"
    return f"{name} {style.with_symbol(style.number(value, style.digits if abs(value) < 1000 else 0))}"


def target_line(plan: Plan, times: Sequence[Fraction], style: Style) -> list[Curve]:
    """A target in today's money rises with prices, so the balance meets it where the answer says."""
    target = plan.target
    if not target or not target.amount or target.measure not in (Measure.BALANCE, Measure.TODAYS_MONEY):
        return []
    rises = target.measure is Measure.TODAYS_MONEY
    values = [abs(target.amount) * (price_level(plan, at) if rises else 1) for at in times]
    name = "Target at future prices" if values[0] != values[-1] else "Target"
    return [Curve(legend(name, values[-1], style), look.INK, times, values, dashed=True)]


def _savings(plan: Plan, points: list[Position], style: Style) -> list[Curve | Band]:
    times, end = [at.at for at in points], points[-1]
    balances, paid = [at.balance for at in points], [at.paid_in for at in points]
    kept = list(map(min, balances, paid))
    base, gain = ("Price now", "Rise") if plan.product is Product.PRICE else ("Paid in", "Growth")
    layers: list[Curve | Band] = [
        Band(
            legend("Start" if plan.relative else base, end.paid_in, style),
            look.BLUE,
            times,
            [ZERO] * len(times),
            kept,
        ),
    ]
    if any(at.growth > HALF_CENT for at in points):
        label = legend(gain, end.growth, style) if end.growth >= 0 else gain
        layers.append(Band(label, look.GREEN, times, kept, balances))
    if any(at.growth < -HALF_CENT for at in points):
        label = legend("Loss", -end.growth, style) if end.growth < 0 else "Loss"
        layers.append(Band(label, look.RED, times, kept, paid, opacity=0.3))
    return [*layers, Curve("", look.GREEN if end.growth >= 0 else look.RED, times, balances)]


def _drawdown(plan: Plan, points: list[Position], style: Style) -> list[Curve | Band]:
    times, end = [at.at for at in points], points[-1]
    balances = [at.balance for at in points]
    layers: list[Curve | Band] = [
        Band("", look.GREEN, times, [ZERO] * len(times), balances, opacity=0.3),
        Curve(
            legend("Left", end.balance, style) if end.balance >= HALF_CENT else "Balance",
            look.GREEN,
            times,
            balances,
        ),
        Curve(legend("Taken out", end.taken_out, style), look.PURPLE, times, [at.taken_out for at in points]),
    ]
    if end.paid_in != points[0].paid_in:
        layers.append(
            Curve(legend("Paid in", end.paid_in, style), look.BLUE, times, [at.paid_in for at in points])
        )
    return layers


def _loan(plan: Plan, points: list[Position], style: Style) -> list[Curve | Band]:
    times, end = [at.at for at in points], points[-1]
    owed = [-at.balance for at in points]
    paid = "Interest" if end.paid_in else "Interest added"
    return [
        Band("", look.BLUE, times, [ZERO] * len(times), owed, opacity=0.3),
        Curve(
            "Still owed" if owed[-1] < HALF_CENT else legend("Owed", owed[-1], style), look.BLUE, times, owed
        ),
        Curve(legend(paid, -end.growth, style), look.RED, times, [-at.growth for at in points]),
    ]


def _references(plan: Plan, points: list[Position], style: Style) -> list[Curve]:
    times = [at.at for at in points]
    curves = target_line(plan, times, style)
    if common.shows_todays_money(plan):
        today = [measure(plan, at, Measure.TODAYS_MONEY) for at in points]
        curves.append(Curve(legend("In today's money", today[-1], style), look.AMBER, times, today))
    if plan.fee and not plan.is_loan:
        free = positions(replace(plan, fee=ZERO), times)
        label, values = legend("With no fee", free[-1].balance, style), [at.balance for at in free]
        curves.append(Curve(label, look.MUTED, [at.at for at in free], values, dashed=True))
    return curves


def _checkpoint(solved: Solved, style: Style) -> list[Curve]:
    if not (early := common.part_way(solved)):
        return []
    at = early.plan.years
    return [
        Curve(legend(f"After {style.term(at)}:", early.value, style), look.INK, [at, at], [ZERO, early.value])
    ]


def _options(answer: Compared, clock: Clock, style: Style) -> list[Curve]:
    curves = []
    for label, colour, option in zip(common.names(answer, style), look.PALETTE, answer.options, strict=False):
        points, sign = trace(option), -1 if option.plan.is_loan else 1
        times = [clock.delay(option.plan) + at.at for at in points]
        # Where the figure is not simply the end of the line, it needs its name.
        name = "" if option.request == Solve(option.plan) else f"{value_name(option.request).lower()} "
        balances = [sign * at.balance for at in points]
        curves.append(Curve(f"{label}: {name}{value_text(option, style)}", colour, times, balances))
    first = answer.options[0].plan
    if len({(plan.target, clock.delay(plan)) for plan in common.plans(answer)}) == 1:
        longest = max((curve.times for curve in curves), key=lambda times: times[-1])
        curves += target_line(first, longest, style.for_plan(first))
    return curves
