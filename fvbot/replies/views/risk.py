"""/risk: the plan under uneven returns, or with its list of returns in reverse."""

import re
from dataclasses import replace
from decimal import Context, Decimal

from fvbot.finance.plan import ONE, ZERO, Measure, Plan, Product
from fvbot.finance.requests import RepayOrInvest
from fvbot.finance.results import Compared, Converted, Solved
from fvbot.finance.schedule import position, positions, price_level
from fvbot.finance.simulation import Market, Outcomes, reversed_returns, simulate
from fvbot.replies.reply import Attachment, Button, Line, Reply, Role
from fvbot.replies.restate import labels
from fvbot.replies.style import Style
from fvbot.replies.views import common, look
from fvbot.replies.views.chart import legend, target_line, trace
from fvbot.replies.views.common import FLOAT_LIMIT, HALF_CENT, Answer
from fvbot.replies.views.compact import compact
from fvbot.replies.views.grid import Row, grid
from fvbot.replies.views.picture import Band, Curve, Picture, draw
from fvbot.replies.views.timeline import Clock, fine_times

# Round figures in percent, of the order that each kind of holding has shown from year to year.
_VOLATILITY = {
    Product.SAVINGS: (1, "savings"),
    Product.PRICE: (2, "prices"),
    Product.BONDS: (6, "bonds"),
    Product.ANY: (12, "a mix of shares and bonds"),
    Product.PENSION: (12, "a pension fund"),
    Product.STOCKS: (17, "shares"),
    Product.CRYPTO: (70, "crypto"),
}
_CHOICES = (5, 10, 15, 20)
_MOST_VOLATILE = 200
_BAD, _MIDDLE, _GOOD = 10, 50, 90
_NUMBER = re.compile(r"([0-9]{1,9}(?:[.,][0-9]{1,6})?)\s*(%|percent)?")
_FILLER = {"vol", "volatility", "at", "with", "as", "the", "and", "of", "a", "year", ",", "="}
_USAGE = (
    f"Give a volatility from 0% to {_MOST_VOLATILE}%, and median or mean if you like: "
    "/risk 20% or /risk 10% mean."
)


def show(answer: Answer, style: Style, argument: str) -> Reply:
    if isinstance(answer, Converted):
        return common.instead("A rate alone has no risk to show. Ask with a sum and a term.", answer, "table")
    if reason := next(filter(None, map(_unsuited, common.plans(answer))), None):
        return common.instead(reason, answer, "whatif", "table")
    if (choice := _read(argument)) is None:
        return common.info([Line(_USAGE)], _volatilities(None, False))
    volatility, mean = choice
    if isinstance(answer, Compared):
        return _compared(answer, volatility, mean, style)
    if not argument.strip() and _lists_returns(answer.plan):
        return _reversed(answer, style)
    return _single(answer, volatility, mean, style)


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


def _read(argument: str) -> tuple[Decimal | None, bool] | None:
    """The volatility, if one is given, and whether the rate is the mean. None if anything is left unread."""
    text = argument.lower()
    numbers = _NUMBER.findall(text)
    rest = set(_NUMBER.sub(" ", text).split()) - _FILLER
    if len(numbers) > 1 or len(rest) > 1 or not rest <= {"mean", "average", "median"}:
        return None
    mean = bool(rest - {"median"})
    if not numbers:
        return None, mean
    digits, percent = numbers[0]
    size = Decimal(digits.replace(",", "."))
    volatility = size if size < 1 and not percent else size / 100
    return (volatility, mean) if volatility * 100 <= _MOST_VOLATILE else None


def _market(plan: Plan, volatility: Decimal | None, mean: bool) -> Market:
    return Market(Decimal(_VOLATILITY[plan.product][0]) / 100 if volatility is None else volatility, mean)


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


def _single(solved: Solved, volatility: Decimal | None, mean: bool, style: Style) -> Reply:
    plan, figures = solved.plan, common.units(solved.plan, style)
    market, times, goal = _market(plan, volatility, mean), fine_times(plan), _goal(solved)
    outcomes = simulate(plan, market, times, goal or ZERO)
    low, high = ("Low", "High") if plan.product is Product.PRICE else ("Bad", "Good")
    ends = {f"{low}, 1 in 10": _BAD, "Middle": _MIDDLE, f"{high}, 1 in 10": _GOOD}
    level = price_level(plan, plan.years) if common.shows_todays_money(plan) else None
    lines = []
    for name, percentile in ends.items():
        end = outcomes.fan[percentile][-1]
        today = f" ({_rough(end / level, market, figures)} in today's money)" if level and end else ""
        lines.append(Line(f"{name}: {_rough(end, market, figures)}{today}"))
    lines.append(Line(f"With even returns: {figures.money(solved.end.balance)}"))
    chances = _chances(solved, outcomes, figures)
    spread = " to ".join(_rough(outcomes.fan[p][-1], market, figures) for p in (_BAD, _GOOD))
    title = chances[0] if chances else f"Likely {spread}"
    fan, points = outcomes.fan, trace(solved)
    layers: list[Curve | Band] = [
        Band("8 in 10 outcomes", look.BLUE, times, fan[_BAD], fan[_GOOD], opacity=0.18),
        Band("Middle half", look.BLUE, times, fan[25], fan[75], opacity=0.32),
        Curve("Middle outcome", look.BLUE, times, fan[_MIDDLE]),
        Curve(
            "Even returns", look.AMBER, [at.at for at in points], [at.balance for at in points], dashed=True
        ),
        *target_line(plan, times, figures),
    ]
    subtitle = f"After {style.term(plan.years)} · volatility {style.percent(market.volatility)}"
    return common.info(
        [
            Line(title, Role.HEADLINE),
            *map(Line, chances[1:]),
            Line(f"After {style.term(plan.years)}:"),
            *lines,
            *common.note([*_method([plan], volatility, mean, outcomes, style), *common.caveats(plan, style)]),
        ],
        *_buttons(volatility, mean),
        attachment=Attachment("risk.png", draw(Picture(title, subtitle, Clock.of([plan]), layers), figures)),
    )


def _chances(solved: Solved, outcomes: Outcomes, style: Style) -> list[str]:
    chances = []
    if _goal(solved) is not None:
        chances.append(f"{_chance(outcomes.reached).capitalize()} chance of reaching the target")
    if solved.end.taken_out:
        chances.append(f"{_chance(outcomes.ran_out).capitalize()} chance of running out")
    if outcomes.early_end:
        chances.append(f"1 time in 10 the money is gone within {style.term(outcomes.early_end)}.")
    return chances


def _compared(answer: Compared, volatility: Decimal | None, mean: bool, style: Style) -> Reply:
    plans, names = common.plans(answer), labels(answer.request, style)
    clock, figures = Clock.of(plans), common.units(plans[0], style)
    repaying = isinstance(answer.request, RepayOrInvest)
    rows: list[Row] = [["", "Bad", "Middle", "Good"]]
    layers: list[Curve | Band] = []
    lines = []
    for index, (name, colour, option) in enumerate(zip(names, look.PALETTE, answer.options, strict=False)):
        plan, letter = option.plan, chr(ord("A") + index)
        market = Market(ZERO) if repaying and not index else _market(plan, volatility, mean)
        goal = answer.options[0].end.balance if repaying else _goal(option)
        outcomes = simulate(plan, market, fine_times(plan), goal or ZERO)
        fan, times = outcomes.fan, [clock.delay(plan) + at for at in fine_times(plan)]
        rows.append([letter, *(_rounded(fan[p][-1], market) for p in (_BAD, _MIDDLE, _GOOD))])
        layers += [
            Band("", colour, times, fan[_BAD], fan[_GOOD], opacity=0.36 / len(plans)),
            Curve(name, colour, times, fan[_MIDDLE]),
        ]
        chances = ["certain"] if repaying and not index else _chances(option, outcomes, figures)[:1]
        lines.append(Line(" · ".join([f"{letter}: {name}", *map(str.lower, chances)])))
    title = (
        f"{_chance(outcomes.reached).capitalize()} chance that investing wins"
        if repaying
        else "With uneven returns"
    )
    picture = Picture(title, "Middle outcomes, with 8 in 10 shaded", clock, layers)
    notes = [
        "Final balances: 1 in 10 is worse than Bad, and 1 in 10 better than Good.",
        *_method(plans[1:] if repaying else plans, volatility, mean, outcomes, style),
        *common.caveats(plans[0], style),
    ]
    return common.info(
        [Line(title, Role.HEADLINE), *lines, grid(rows, figures).line, *common.note(notes)],
        *_buttons(volatility, mean),
        attachment=Attachment("risk.png", draw(picture, figures)),
    )


def _lists_returns(plan: Plan) -> bool:
    """Whether it gives a return for each year, and has payments for their order to matter to."""
    begins = [rate.begins for rate in plan.rates]
    yearly = len(begins) > 1 and begins == list(range(len(begins))) and plan.years <= len(begins)
    return yearly and bool(plan.streams or any(lump.at for lump in plan.lumps))


def _reversed(solved: Solved, style: Style) -> Reply:
    plan, given = solved.plan, trace(solved)
    turned = positions(reversed_returns(plan), (at.at for at in given))
    empty = next((at.at for at in turned if at.balance < -HALF_CENT), None)
    turned = [at for at in turned if empty is None or at.at <= empty]
    end = max(turned[-1].balance, ZERO)
    gap = end - solved.end.balance
    if empty is None:
        title = style.money(end)
        result = f"{title}, which is {style.money(abs(gap))} {'less' if gap < 0 else 'more'}"
    else:
        title, result = "Runs out", f"the money is gone within {style.term(empty)}"
    curves = [
        Curve(
            legend("As given", solved.end.balance, style),
            look.BLUE,
            [at.at for at in given],
            [at.balance for at in given],
        ),
        Curve(
            legend("Reversed", end, style),
            look.AMBER,
            [at.at for at in turned],
            [max(at.balance, ZERO) for at in turned],
        ),
    ]
    picture = Picture(title, "The same returns in reverse order", Clock.of([plan]), curves)
    why = "The average return is the same. A year counts for most when the balance is largest."
    return common.info(
        [
            Line(f"In reverse order: {result}", Role.HEADLINE),
            Line(f"In the order given: {style.money(solved.end.balance)}"),
            *common.note([why, "Tap a volatility to simulate more unevenness on top of these returns."]),
        ],
        _volatilities(None, False),
        attachment=Attachment("risk.png", draw(picture, style)),
    )


def _method(
    plans: list[Plan], volatility: Decimal | None, mean: bool, outcomes: Outcomes, style: Style
) -> list[str]:
    if volatility is None:
        usual = dict.fromkeys(_VOLATILITY[plan.product] for plan in plans)
        stated = " and ".join(f"{size}% a year, assumed for {holding}" for size, holding in usual)
    else:
        stated = f"{style.percent(volatility)} a year"
    centre = "mean return, so the middle outcome falls short of it" if mean else "median return"
    return [
        f"Volatility {stated}; to change it, send /risk 25%.",
        f"Your rate is taken as the {centre}.",
        f"{style.number(Decimal(outcomes.paths))} simulated paths: a model, not a forecast.",
    ]


def _buttons(volatility: Decimal | None, mean: bool) -> list[tuple[Button, ...]]:
    size = "" if volatility is None else f" {(volatility * 100).normalize():f}%"
    other = "median" if mean else "mean"
    return [
        _volatilities(volatility, mean),
        (Button(f"Take the rate as the {other}", f"/risk{size} {other}", in_place=True),),
    ]


def _volatilities(current: Decimal | None, mean: bool) -> tuple[Button, ...]:
    return tuple(
        Button(f"{size}%", f"/risk {size}%{' mean' if mean else ''}", in_place=True)
        for size in _CHOICES
        if Decimal(size) / 100 != current
    )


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
