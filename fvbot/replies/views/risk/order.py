"""A list of returns, met in reverse order."""

from fvbot.finance.plan import HALF_CENT, ZERO
from fvbot.finance.results import Solved
from fvbot.finance.schedule import positions
from fvbot.finance.simulation import reversed_returns
from fvbot.replies.reply import Attachment, Line, Reply, Role
from fvbot.replies.style import Style
from fvbot.replies.views import common, look
from fvbot.replies.views.chart import legend, trace
from fvbot.replies.views.picture import Curve, Picture, draw
from fvbot.replies.views.risk.assumptions import Assumptions
from fvbot.replies.views.timeline import Clock


def in_reverse(solved: Solved, style: Style) -> Reply:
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
        Assumptions().volatility_buttons(),
        attachment=Attachment("risk.png", draw(picture, style)),
    )
