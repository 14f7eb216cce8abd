"""Why a plan has no answer, and what would make it work."""

from fvbot.finance.plan import MAX_YEARS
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
    if len(plan.streams) == 1 and len(plan.rates) == 1 and not plan.lumps and not plan.tax:
        frequency = plan.streams[0].frequency
        factor = growth(plan.rate.yearly - plan.fee, plan.rate.compounding, 1 / frequency)
        interest = f"{style.money(abs(plan.start) * (factor - 1))} {words.per(frequency)}"
        if result.reason is Reason.NEVER_REPAID:
            return f"Never: interest alone is {interest}."
        if result.reason is Reason.NEVER_RUNS_OUT and not plan.streams[0].begins:
            return f"It never runs out: interest alone is {interest}."
    if result.reason is Reason.NEVER_REACHED and result.request.unknown is Unknown.TERM and not plan.streams:
        growing = plan.rate.yearly - plan.fee > 0 and not plan.inflation
        return _REASONS[result.reason] if growing else "Never: at that rate the money does not grow."
    return _REASONS[result.reason]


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
