"""Ways to see and check an answer. Each is imported, with its libraries, when first asked for."""

from dataclasses import replace
from decimal import Decimal
from importlib import import_module

from fvbot.finance.arithmetic import exact
from fvbot.finance.engine import run
from fvbot.finance.requests import Compare, Formula, Request
from fvbot.finance.results import NoSolution
from fvbot.replies.reply import Line, Reply, Role
from fvbot.replies.style import Style
from fvbot.replies.views import common

_SAMPLE_SUM = Decimal(10_000)


@exact
def show(name: str, argument: str, request: Request, style: Style) -> Reply:
    """The view called `name`. For a formula, pass the plan that it stands for."""
    assert not isinstance(request, Formula)
    if isinstance(request, Compare) and all(o.plan.is_a_rate_alone for o in request.options):
        return _on_a_sample_sum(name, argument, request, style)
    result = run(request)
    if isinstance(result, NoSolution):
        return common.unsolved(result, style)
    if name != "whatif" and not all(map(common.can_be_followed, common.options(result))):
        return common.instead("This plan grows too fast to follow year by year.", result, "whatif")
    view = import_module(f"{__name__}.{name}")
    reply: Reply = view.show(result, style, argument) if name == "risk" else view.show(result, style)
    return reply


def _on_a_sample_sum(name: str, argument: str, request: Compare, style: Style) -> Reply:
    """Bare rates differ by too little to see on a sum of 1."""
    options = (replace(o, plan=replace(o.plan, start=_SAMPLE_SUM, relative=False)) for o in request.options)
    reply = show(name, argument, Compare(tuple(options)), style)
    note = Line(f"You named no sum, so this is for {style.amount(_SAMPLE_SUM)}.", Role.NOTE)
    return replace(reply, lines=(*reply.lines, note))
