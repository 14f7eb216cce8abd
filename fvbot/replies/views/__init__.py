"""Ways to see and check an answer. Each is imported, with its libraries, when first asked for."""

from importlib import import_module

from fvbot.finance.arithmetic import exact
from fvbot.finance.engine import run
from fvbot.finance.requests import Formula, Request
from fvbot.finance.results import NoSolution
from fvbot.replies.reply import Reply
from fvbot.replies.style import Style


@exact
def show(name: str, argument: str, request: Request, style: Style) -> Reply:
    """The view called `name`. A formula is shown through the plan that it stands for."""
    from fvbot.replies.views.common import unsolved

    assert not isinstance(request, Formula)
    result = run(request)
    if isinstance(result, NoSolution):
        return unsolved(result, style)
    view = import_module(f"{__name__}.{name}")
    reply: Reply = view.show(result, style, argument) if name == "risk" else view.show(result, style)
    return reply
