"""Replies to spreadsheet formulas and calculator keys."""

from dataclasses import replace

from fvbot.finance.arithmetic import exact
from fvbot.finance.requests import Formula, Solve
from fvbot.finance.spreadsheet.evaluation import Evaluated, Failed, evaluate
from fvbot.finance.spreadsheet.expressions import Number, Tree, walk
from fvbot.finance.spreadsheet.plans import as_plan, main_step
from fvbot.language.doubt import Unreadable
from fvbot.language.formulas import parse
from fvbot.language.formulas.spelling import spell
from fvbot.replies.formulas.figures import headline
from fvbot.replies.formulas.meaning import meaning
from fvbot.replies.formulas.notes import notes
from fvbot.replies.formulas.reasons import reason, remedy
from fvbot.replies.formulas.slips import find_slip
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.style import Style

_CURRENCIES = {"$": "USD", "€": "EUR", "£": "GBP", "₹": "INR", "¥": "JPY"}


@exact
def answer_formula(formula: Formula, style: Style) -> Reply:
    tree = _tree(formula)
    result, style = evaluate(tree), _with_own_currency(tree, style)
    understood = Line(formula.text, Role.UNDERSTOOD)
    if isinstance(result, Failed):
        lines = (Line(reason(result, style), Role.HEADLINE), understood, *remedy(tree, result, style))
        reply = Reply(Status.DECLINED, lines, kind="formula")
    else:
        top = Line(headline(tree, result, style), Role.HEADLINE)
        lines = (top, understood, *meaning(tree, result, style), *notes(tree, result, style))
        reply = Reply(Status.ANSWER, lines, kind="formula", value=result.value)
    return _with_warning(reply, tree, result, style)


def equivalent(formula: Formula) -> Solve | None:
    """The same question as a Plan, where there is one. A period of unknown length becomes a year."""
    tree = _tree(formula)
    result = evaluate(tree)
    step = main_step(tree, result) if isinstance(result, Evaluated) else None
    return as_plan(step) if step else None


def _tree(formula: Formula) -> Tree:
    if tree := parse(formula.text):
        return tree
    raise Unreadable("That is not a formula.")


def _with_own_currency(tree: Tree, style: Style) -> Style:
    """A sign in the formula wins over a saved currency, unless it is that currency's sign."""
    symbol = next((node.symbol for node in walk(tree) if isinstance(node, Number) and node.symbol), "")
    return style if symbol in style.symbol else replace(style, currency=_CURRENCIES[symbol])


def _with_warning(reply: Reply, tree: Tree, result: Evaluated | Failed, style: Style) -> Reply:
    slip = find_slip(tree, result, style)
    if slip is None:
        return reply
    text, buttons = slip.text, reply.buttons
    if slip.corrected and isinstance(outcome := evaluate(slip.corrected), Evaluated):
        text += f" Did you mean {slip.change}? That gives {headline(slip.corrected, outcome, style)}."
        buttons = ((Button(f"Use {slip.change}", spell(slip.corrected)),),)
    plain = [line for line in reply.lines if line.role is not Role.NOTE]
    quiet = [line for line in reply.lines if line.role is Role.NOTE]
    lines = (*plain, Line(text, Role.WARNING), *quiet)
    return replace(reply, lines=lines, buttons=buttons, warnings=("implausible_rate",))
