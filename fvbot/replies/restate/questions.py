"""The question that ends a restatement."""

from fvbot.finance.plan import YEARLY, Measure, Product
from fvbot.finance.requests import Solve, Unknown
from fvbot.replies import words
from fvbot.replies.style import Style

_REPORTS = {
    Measure.BALANCE: "What is still owed",
    Measure.INTEREST: "How much interest",
    Measure.FEE_COST: "What does the fee cost",
}


def question(request: Solve, style: Style) -> str | None:
    """None where it goes without saying: what savings come to."""
    plan = request.plan
    if request.report and request.report is not Measure.TODAYS_MONEY:
        return _for_report(request, request.report, style)
    match request.unknown:
        case Unknown.END if plan.is_loan:
            return "What is owed"
        case Unknown.END:
            return "Is it enough" if plan.target else None
        case Unknown.START:
            return "How much can I borrow" if plan.is_loan else "What starting sum"
        case Unknown.PAYMENT:
            return "What withdrawal" if plan.streams[request.stream].amount < 0 else "What payment"
        case Unknown.RATE:
            return "What rate" + ("" if plan.rate.quoted == YEARLY else f" {words.per(plan.rate.quoted)}")
        case Unknown.TERM:
            return "How long"


def _for_report(request: Solve, report: Measure, style: Style) -> str:
    is_loan = request.plan.is_loan
    if report is Measure.INTEREST and request.plan.product is Product.PRICE:
        return "What is the loss" if request.plan.counts_losses else "What is the gain"
    if report is Measure.BALANCE and not is_loan:
        return "What is the final balance"
    total = "What is the total repaid" if is_loan else "What is the total paid in"
    when = f" after {words.span(request.at, style)}" if request.at else ""
    return _REPORTS.get(report, total) + when
