"""Why a formula has no answer, and what would make it work."""

from collections.abc import Iterator

from fvbot.finance.spreadsheet.evaluation import Evaluated, Failed, Use, evaluate
from fvbot.finance.spreadsheet.expressions import Bracketed, Chain, Expression, Listed, Negated, Tree
from fvbot.finance.spreadsheet.problems import Problem
from fvbot.language.formulas.limits import PAST_LIMIT
from fvbot.language.formulas.spelling import spell
from fvbot.replies.formulas.edits import edited, written
from fvbot.replies.formulas.figures import headline, period_name
from fvbot.replies.reply import Line, Role
from fvbot.replies.style import Style

_SIGNS = "Make money you pay negative, and money you receive positive."
# For each problem: the reason, then what would make it work.
_WORDS = {
    Problem.OVERFLOW: (
        "The result is far past my limit of 10^18 on amounts, and too large for a spreadsheet.",
        "Check that the rate is for one period, and that the number of periods is right.",
    ),
    Problem.DIVISION_BY_ZERO: ("That divides by zero.", "Check each divisor and the number of periods."),
    Problem.NOT_REAL: (
        "That has no real value: it takes 0^0, a root of a negative number or a logarithm of zero or less.",
        "Check the signs, and that no rate is -100% or less.",
    ),
    Problem.TIMING: (
        "The type argument must be 0 (payments at the end of each period) or 1 (at the start).",
        "If a comma inside a number pushed the arguments along, leave it out.",
    ),
    Problem.NO_PERIODS: ("There is no time for anything to happen.", "Give a number of periods above zero."),
    Problem.TOTAL_LOSS: (
        "A rate of -100% or less loses everything in one period.",
        "Give a rate, and any guess, above -100%.",
    ),
    Problem.SAME_SIGNS: ("No answer: the money only goes one way, as no two amounts differ in sign.", _SIGNS),
    Problem.OPPOSITE_SIGNS: (
        "No answer: growth never changes a sum's sign.",
        "RRI takes both sums positive.",
    ),
    Problem.NO_RATE: ("No one rate makes these amounts balance.", f"Check their sizes. {_SIGNS}"),
    Problem.NEVER_REACHED: (
        "Never: at this rate the balance does not get there.",
        f"It needs a different rate or payment, or other signs. {_SIGNS}",
    ),
    Problem.RATE_NOT_POSITIVE: (
        "This function takes only a rate above zero, as in Excel.",
        "For a negative rate, write the sum out, as in =(1-1%/12)^12-1, or use NPER.",
    ),
    Problem.AMOUNT_NOT_POSITIVE: (
        "This function needs sums above zero.",
        "Give both sums as positive numbers.",
    ),
    Problem.FREQUENCY: ("There are too few periods in a year.", "Give 1 or more, such as 12 for monthly."),
}
_ABOUT_SIGNS = (
    Problem.SAME_SIGNS,
    Problem.OPPOSITE_SIGNS,
    Problem.AMOUNT_NOT_POSITIVE,
    Problem.NEVER_REACHED,
)


def reason(failure: Failed, style: Style) -> str:
    if failure.use and failure.problem is Problem.NEVER_REPAID:
        numbers = failure.use.numbers
        rate = numbers["rate"]
        interest = abs(numbers["pv"]) * rate / (1 + rate * numbers.get("type", 0))
        return f"Never: interest alone is {style.money(interest)} a {period_name(failure.use)}."
    return PAST_LIMIT.get(failure.problem) or _WORDS[failure.problem][0]


def remedy(tree: Tree, failure: Failed, style: Style) -> list[Line]:
    if failure.problem in PAST_LIMIT:
        return []
    if failure.problem is Problem.NEVER_REPAID:
        return [Line("The balance falls only if the payment is larger than that.")]
    advice = Line(_WORDS[failure.problem][1])
    if failure.use and failure.problem in _ABOUT_SIGNS:
        for changed in _with_one_sign_changed(tree, failure.use):
            result = evaluate(changed)
            if isinstance(result, Evaluated) and (failure.use.name != "NPER" or result.value > 0):
                example = Line(f"With one sign changed, this gives {headline(changed, result, style)}:")
                return [advice, example, Line(spell(changed), Role.EXAMPLE)]
    return [advice]


def _with_one_sign_changed(tree: Tree, use: Use) -> Iterator[Tree]:
    # With a final sum it is the odd one out; a loan's is the payment.
    has_payments = use.numbers.get("pmt")
    order = ("fv", "pmt", "pv") if has_payments and use.numbers.get("fv") else ("pmt", "pv", "fv")
    for name in (*order, "values"):
        node = written(use, name)
        if isinstance(node, Listed):
            changed = edited(tree, use, name, Listed((_opposite(node.items[0]), *node.items[1:])))
        else:
            changed = edited(tree, use, name, _opposite(node)) if node and use.numbers[name] else None
        if changed:
            yield changed


def _opposite(node: Expression) -> Expression:
    match node:
        case Negated(operand):
            return operand
        case Chain((first, *rest), operators) if operators[0] in "*/":
            return Chain((_opposite(first), *rest), operators)
        case Chain():
            return Negated(Bracketed(node))
    return Negated(node)
