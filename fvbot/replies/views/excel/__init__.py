"""/excel: a workbook with input cells and live formulas."""

from decimal import Decimal
from string import ascii_uppercase

from fvbot.finance.engine import more_is_better
from fvbot.finance.plan import HALF_CENT, Method
from fvbot.finance.requests import Convert, Overpay, RothOrTraditional, Saving
from fvbot.finance.results import Compared, Converted, Solved
from fvbot.replies.reply import Attachment, Line, Reply
from fvbot.replies.restate import labels, restate
from fvbot.replies.style import Style
from fvbot.replies.views import common
from fvbot.replies.views.common import FLOAT_LIMIT, Answer
from fvbot.replies.views.excel.book import Look, Sheet, TooLarge, Unit, to_bytes
from fvbot.replies.views.excel.inputs import grown, nominal, rate_label
from fvbot.replies.views.excel.plans import Page, Planner, answer_label
from fvbot.replies.views.excel.terms import ONE, Term, call

_AGREEMENT = 1e-9
_TOO_FINE = "A spreadsheet cannot follow this plan closely enough. The table has its figures."
_TOO_LARGE = "This plan has too many changes for a workbook. Try a shorter term, or see the table."


def show(answer: Answer, style: Style) -> Reply:
    solved = common.options(answer)
    if any(max(abs(each.end.balance), each.end.paid_in, abs(each.value)) > FLOAT_LIMIT for each in solved):
        return common.instead(_TOO_FINE, answer, "table")
    try:
        sheets, value, pages = _sheets(answer, style)
    except TooLarge:
        return common.instead(_TOO_LARGE, answer, "table")
    # A workbook that would show another figure than the answer's is not sent.
    if not all(sheet.computes for sheet in sheets) or not all(map(_agrees, pages, solved)):
        return common.instead(_TOO_FINE, answer, "table")
    notes = ["Change a yellow cell, such as the rate, and the formulas recompute it."]
    if abs(Decimal(value.value) - answer.value) >= HALF_CENT:
        notes.append("A spreadsheet keeps only 15 digits, so its last ones differ from the answer's.")
    figures = style.for_plan(solved[0].plan) if solved else style
    return common.info(
        [*common.heading(answer, style), *map(Line, notes)],
        attachment=Attachment("plan.xlsx", to_bytes(sheets, figures)),
    )


def _agrees(page: Page, solved: Solved) -> bool:
    end = solved.end
    scale = float(max(abs(end.balance), end.paid_in, end.taken_out)) * _AGREEMENT + float(HALF_CENT)
    balance = min(page.balance.value, 0) if solved.plan.is_loan else page.balance.value
    allowed = scale if page.unit is Unit.MONEY else 1e-6 * max(1, abs(page.answer.value))
    return (
        abs(balance - float(end.balance)) <= scale and abs(page.answer.value - float(solved.value)) <= allowed
    )


def _sheets(answer: Answer, style: Style) -> tuple[list[Sheet], Term, list[Page]]:
    """The answer is always in B4 of the first sheet."""
    question, planner = restate(answer.request, style), Planner(style)
    if isinstance(answer, Converted):
        sheet = _front("Rate", question)
        name, _ = common.name_and_value(answer, style)
        sheet.text(3, 0, name, Look.ANSWER)
        return [sheet], sheet.formula(3, 1, _conversion(sheet, answer.request), Unit.PERCENT, Look.ANSWER), []
    if isinstance(answer, Solved):
        page = planner.page("Plan", question, answer)
        return [page.sheet, planner.working], page.answer, [page]
    names = labels(answer.request, style)
    roth = answer.request if isinstance(answer.request, RothOrTraditional) else None
    pages = [
        planner.page(f"Option{letter}", name, option, roth if letter == "A" else None)
        for letter, name, option in zip(ascii_uppercase, names, answer.options, strict=False)
    ]
    sheet = _front("Comparison", question, "Each option has a sheet of inputs. Shared ones are on the first.")
    sheet.header("Option", answer_label(answer.options[0]))
    values = []
    for letter, name, page in zip(ascii_uppercase, names, pages, strict=False):
        row = sheet.next_row()
        sheet.text(row, 0, f"{letter}: {name}")
        values.append(sheet.formula(row, 1, page.answer, page.unit))
    label, gap, unit = _gap(answer, pages, values)
    sheet.text(3, 0, label, Look.ANSWER)
    value = sheet.formula(3, 1, gap, unit, Look.ANSWER)
    return [sheet, *(page.sheet for page in pages), planner.working], value, pages


def _front(name: str, question: str, hint: str = "Change a yellow cell, and the answer follows.") -> Sheet:
    sheet = Sheet(name, 44, row=4)
    sheet.text(0, 0, question, Look.QUESTION)
    sheet.text(1, 0, hint, Look.NOTE)
    return sheet


def _gap(answer: Compared, pages: list[Page], values: list[Term]) -> tuple[str, Term, Unit]:
    if isinstance(answer.request, Overpay):
        agreed, faster = pages
        return {
            Saving.INTEREST: ("Interest saved", values[0] - values[1], Unit.MONEY),
            Saving.TIME: ("Years saved", agreed.years - faster.years, Unit.NUMBER),
            Saving.NEW_TERM: ("Years to pay it off", faster.years, Unit.NUMBER),
        }[answer.request.report]
    if len(values) == 2:
        return "The gap", call("ABS", values[0] - values[1]), pages[0].unit
    more = more_is_better(answer.options[0].request)
    ranked = sorted((value.value for value in values), reverse=more)
    cells = f"{values[0].text}:{values[-1].text}"
    best, second = (Term(f"{'LARGE' if more else 'SMALL'}({cells},{n + 1})", ranked[n]) for n in range(2))
    return "The gap between the best two", call("ABS", best - second), pages[0].unit


def _conversion(sheet: Sheet, request: Convert) -> Term:
    def cell(label: str, value: float, unit: Unit) -> Term:
        row = sheet.next_row()
        sheet.text(row, 0, label)
        return sheet.input(row, value, unit)

    sheet.header("Inputs", "")
    given = request.rate.compounding
    rate = cell(rate_label(given), float(request.rate.yearly), Unit.PERCENT)
    times, wanted = (
        None if isinstance(compounding, Method) else cell(label, float(compounding), Unit.NUMBER)
        for label, compounding in (("Compounded, times a year", given), ("Wanted, times a year", request.to))
    )
    growth = grown(rate, given, times, ONE)
    if request.inflation is not None:
        growth /= ONE + cell("Inflation", float(request.inflation), Unit.PERCENT)
    return nominal(growth, request.to, wanted) / request.per
