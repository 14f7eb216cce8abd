"""Why a plan has no answer, and what would make it work."""

from fvbot.finance.plan import MAX_YEARS, Plan
from fvbot.finance.rates import growth
from fvbot.finance.requests import Unknown
from fvbot.finance.results import NoSolution, Reason, Solved
from fvbot.replies import words
from fvbot.replies.headline import headline, value_text
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.restate import restate
from fvbot.replies.style import Style

_REASONS = {
    Reason.NEVER_REPAID: "Never: the payments do not keep up with the interest.",
    Reason.NEVER_REACHED: "Never: on these terms the balance cannot come to that.",
    Reason.NEVER_RUNS_OUT: "It never runs out: the growth covers the withdrawals.",
    Reason.TOO_LONG: f"That takes longer than my limit of {MAX_YEARS:,} years.",
    Reason.RUNS_OUT: "The money runs out before the end.",
    Reason.PAID_OFF: "The loan is paid off before then.",
    Reason.NO_RATE: "No rate gives that. Check that the sums, and which way they go, are right.",
    Reason.NO_EFFECT: "No value makes any difference here, since no money has time to grow. Check the term.",
    Reason.TOTAL_LOSS: "That rate takes everything, or more, so nothing is left to work with.",
}


def explain(result: NoSolution, understood: Line, style: Style) -> Reply:
    lines = [Line(_reason(result, style), Role.HEADLINE), *(Line(_remedy(r, style)) for r in result.remedies)]
    buttons = tuple((Button(headline(r, style), restate(r.request, style)),) for r in result.remedies)
    return Reply(Status.DECLINED, (*lines, understood), buttons, kind="no_solution")


def _reason(result: NoSolution, style: Style) -> str:
    plan = result.request.plan
    match result.reason:
        case Reason.NEVER_REPAID if _is_steady(plan):
            return f"Never: interest alone is {_first_interest(plan, style)}."
        case Reason.NEVER_RUNS_OUT if _is_steady(plan) and not plan.streams[0].begins:
            return f"It never runs out: interest alone is {_first_interest(plan, style)}."
        case Reason.NEVER_REACHED if result.request.unknown is Unknown.TERM and _may_not_grow(plan):
            return "Never: at that rate the money does not grow."
    return _REASONS[result.reason]


def _is_steady(plan: Plan) -> bool:
    """Whether one payment and one period's interest tell the whole story."""
    return len(plan.streams) == len(plan.rates) == 1 and not plan.lumps and not plan.tax


def _first_interest(plan: Plan, style: Style) -> str:
    frequency = plan.streams[0].frequency
    factor = growth(plan.rate.yearly - plan.fee, plan.rate.compounding, 1 / frequency)
    return f"{style.money(abs(plan.start) * (factor - 1))} {words.per(frequency)}"


def _may_not_grow(plan: Plan) -> bool:
    return not plan.streams and (plan.rate.yearly <= plan.fee or bool(plan.inflation))


def _remedy(remedy: Solved, style: Style) -> str:
    plan, value = remedy.plan, value_text(remedy, style)
    term = style.term(plan.years)
    match remedy.request.unknown:
        case Unknown.TERM:
            return f"It is paid off after {value}." if plan.is_loan else f"It lasts {value}."
        case Unknown.PAYMENT if plan.is_loan:
            return f"{value} clears it in {term}."
        case Unknown.PAYMENT:
            spent = plan.streams[remedy.request.stream].amount < 0
            return f"{value} {'uses it up' if spent else 'gets there'} in {term}."
    return f"With no withdrawals it comes to {value}."
