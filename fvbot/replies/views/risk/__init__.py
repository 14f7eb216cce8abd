"""/risk: the plan under uneven returns, or with its list of returns in reverse."""

from dataclasses import replace
from decimal import Context, Decimal
from fractions import Fraction

from fvbot.finance.plan import HALF_CENT, ONE, ZERO, Measure, Plan, Product
from fvbot.finance.requests import RepayOrInvest
from fvbot.finance.results import Compared, Converted, Solved
from fvbot.finance.schedule import position, positions, price_level
from fvbot.finance.simulation import Market, Outcomes, simulate
from fvbot.replies.reply import Attachment, Line, Reply, Role
from fvbot.replies.style import Style
from fvbot.replies.views import common, look
from fvbot.replies.views.chart import target_line, trace
from fvbot.replies.views.common import FLOAT_LIMIT, Answer
from fvbot.replies.views.compact import compact
from fvbot.replies.views.grid import Row, grid
from fvbot.replies.views.picture import Band, Curve, Picture, draw
from fvbot.replies.views.risk.assumptions import USAGE, Assumptions, read
from fvbot.replies.views.risk.order import in_reverse
from fvbot.replies.views.timeline import Clock, fine_times

_BAD, _MIDDLE, _GOOD = 10, 50, 90


def show(answer: Answer, style: Style, argument: str) -> Reply:
    if isinstance(answer, Converted):
        return common.instead("A rate alone has no risk to show. Ask with a sum and a term.", answer, "table")
    if reason := next(filter(None, map(_unsuited, common.plans(answer))), None):
        return common.instead(reason, answer, "whatif", "table")
    if (assumed := read(argument)) is None:
        return common.info([Line(USAGE)], Assumptions().volatility_buttons())
    if isinstance(answer, Compared):
        return _compared(answer, assumed, style)
    # The order of returns matters only to money that moves in between.
    pays = answer.plan.streams or any(lump.at for lump in answer.plan.lumps)
    if not argument.strip() and pays and common.lists_returns(answer.plan):
        return in_reverse(answer, style)
    return _single(answer, assumed, style)


def _unsuited(plan: Plan) -> str | None:
    if plan.is_loan:
        return "A loan's rate is agreed, so it has no uneven returns. What if shows it at other rates."
    if not common.has_returns(plan):
        return "Simple interest is fixed, so it has no uneven returns. What if shows it at other rates."
    if not plan.years:
        return "No time passes in this plan, so there is no risk to show."
    balances = [at.balance for at in positions(plan)]
    growth = position(replace(plan, start=ONE, streams=(), lumps=(), tax=None)).balance
    if max(*balances, growth) > FLOAT_LIMIT:
        return "These figures are too large to simulate. Try a shorter term."
    return (
        "This plan's balance goes below zero, so it cannot be simulated."
        if min(balances) < -HALF_CENT
        else None
    )


def _goal(solved: Solved) -> Decimal | None:
    """The final balance that meets the target."""
    plan, target = solved.plan, solved.plan.target
    if not target or not target.amount:
        return None
    return {
        Measure.BALANCE: target.amount,
        Measure.TODAYS_MONEY: target.amount * price_level(plan, plan.years),
        Measure.INTEREST: target.amount + solved.end.paid_in - solved.end.taken_out,
    }.get(target.measure)


def _simulate(plan: Plan, market: Market, goal: Decimal | None) -> tuple[list[Fraction], Outcomes]:
    """Tax at the end gets a point of its own, so that it is drawn as a drop."""
    times = fine_times(plan)
    outcomes = simulate(plan, market, times, goal or ZERO)
    if not common.taxed_at_end(plan):
        return times, outcomes
    untaxed = simulate(replace(plan, tax=None), market, times).fan
    fan = {share: [*untaxed[share], balances[-1]] for share, balances in outcomes.fan.items()}
    return [*times, plan.years], replace(outcomes, fan=fan)


def _single(solved: Solved, assumed: Assumptions, style: Style) -> Reply:
    plan, figures = solved.plan, style.for_plan(solved.plan)
    market = assumed.market(plan)
    times, outcomes = _simulate(plan, market, _goal(solved))
    low, high = ("Low", "High") if plan.product is Product.PRICE else ("Bad", "Good")
    ends = {f"{low}, 1 in 10": _BAD, "Middle": _MIDDLE, f"{high}, 1 in 10": _GOOD}
    level = price_level(plan, plan.years) if common.shows_todays_money(plan) else None
    lines = []
    for name, percentile in ends.items():
        end = outcomes.fan[percentile][-1]
        today = f" ({_rough(end / level, market, figures)} in today's money)" if level and end else ""
        lines.append(Line(f"{name}: {_rough(end, market, figures)}{today}"))
    lines.append(Line(f"With no ups and downs: {figures.money(solved.end.balance)}"))
    chances = _chances(solved, outcomes, figures)
    spread = " to ".join(_rough(outcomes.fan[p][-1], market, figures) for p in (_BAD, _GOOD))
    title = chances[0] if chances else f"Likely {spread}"
    fan = outcomes.fan
    layers: list[Curve | Band] = [
        Band("8 in 10 outcomes", look.BLUE, times, fan[_BAD], fan[_GOOD], opacity=0.18),
        Band("Middle half", look.BLUE, times, fan[25], fan[75], opacity=0.32),
        Curve("Middle outcome", look.BLUE, times, fan[_MIDDLE]),
        *target_line(plan, times, figures),
    ]
    # Around the median, the plan's own line would only muddy the middle one.
    if market.mean:
        points = trace(solved)
        planned = [at.balance for at in points]
        layers.append(Curve("No ups and downs", look.AMBER, [at.at for at in points], planned, dashed=True))
    subtitle = f"After {style.term(plan.years)} · volatility {style.percent(market.volatility)}"
    return common.info(
        [
            Line(title, Role.HEADLINE),
            *map(Line, chances[1:]),
            Line(f"After {style.term(plan.years)}:"),
            *lines,
            *common.note([*assumed.explained([plan], outcomes.paths, style), *_caveats([plan], style)]),
        ],
        *assumed.buttons(),
        attachment=Attachment("risk.png", draw(Picture(title, subtitle, Clock.of([plan]), layers), figures)),
    )


def _chances(solved: Solved, outcomes: Outcomes, style: Style) -> list[str]:
    chances = []
    if _goal(solved) is not None:
        chances.append(f"{_chance(outcomes.reached).capitalize()} chance of reaching the target")
    if solved.end.taken_out:
        chances.append(f"{_chance(outcomes.ran_out).capitalize()} chance of running out")
    if outcomes.early_end:
        chances.append(
            f"1 time in 10 the money is gone {style.term(outcomes.early_end)} from now, or sooner."
        )
    return chances


def _compared(answer: Compared, assumed: Assumptions, style: Style) -> Reply:
    plans, names, keys = common.plans(answer), common.names(answer, style), common.lettered(answer, style)
    clock, figures = Clock.of(plans), style.for_plan(plans[0])
    repaying = isinstance(answer.request, RepayOrInvest)
    rows: list[Row] = [["", "Bad", "Middle", "Good"]]
    layers: list[Curve | Band] = []
    lines = []
    for index, (name, colour, option) in enumerate(zip(names, look.PALETTE, answer.options, strict=False)):
        plan, letter = option.plan, chr(ord("A") + index)
        market = Market(ZERO) if repaying and not index else assumed.market(plan)
        goal = answer.options[0].end.balance if repaying else _goal(option)
        times, outcomes = _simulate(plan, market, goal)
        fan, times = outcomes.fan, [clock.delay(plan) + at for at in times]
        rows.append([letter, *(_rounded(fan[p][-1], market) for p in (_BAD, _MIDDLE, _GOOD))])
        layers += [
            Band("", colour, times, fan[_BAD], fan[_GOOD], opacity=0.36 / len(plans)),
            Curve(name, colour, times, fan[_MIDDLE]),
        ]
        chances = ["certain"] if repaying and not index else _chances(option, outcomes, figures)[:1]
        lines.append(Line(" · ".join([keys[index], *map(str.lower, chances)])))
    title = (
        f"{_chance(outcomes.reached).capitalize()} chance that investing wins"
        if repaying
        else "With uneven returns"
    )
    picture = Picture(title, "Middle outcomes, with 8 in 10 shaded", clock, layers)
    notes = [
        "Final balances: 1 in 10 is worse than Bad, and 1 in 10 better than Good.",
        *assumed.explained(plans[1:] if repaying else plans, outcomes.paths, style),
        *_caveats(plans, style),
    ]
    return common.info(
        [
            Line(title, Role.HEADLINE),
            *lines,
            grid(rows, figures, cents=plans[0].relative).line,
            *common.note(notes),
        ],
        *assumed.buttons(),
        attachment=Attachment("risk.png", draw(picture, figures)),
    )


def _caveats(plans: list[Plan], style: Style) -> list[str]:
    taxed = ["Final figures are after tax."] if any(map(common.taxed_at_end, plans)) else []
    return [*taxed, *common.caveats(plans[0], style)]


def _rounded(value: Decimal, market: Market) -> Decimal:
    """A simulation is good for three figures. With no volatility it is the plan itself."""
    return Context(prec=3).plus(value) if market.volatility else value


def _rough(value: Decimal, market: Market, style: Style) -> str:
    if not market.volatility or 0 < value < 100:
        return style.money(_rounded(value, market))
    rounded = _rounded(value, market)
    return style.with_symbol(style.number(rounded) if rounded < 10**9 else compact(rounded, style))


def _chance(share: float) -> str:
    return "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else f"{share:.0%}"
