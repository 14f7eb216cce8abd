"""/steps: the working, as a teacher would write it."""

from dataclasses import replace
from decimal import Decimal

from fvbot.finance.plan import HALF_CENT, YEARLY, Measure, Method, Rate, Taxed
from fvbot.finance.rates import effective
from fvbot.finance.requests import Overpay, RepayOrInvest, RothOrTraditional, Saving, Unknown
from fvbot.finance.results import Compared, Converted, Solved
from fvbot.finance.schedule import measure
from fvbot.replies import words
from fvbot.replies.headline import in_units, value_text
from fvbot.replies.reply import Line, Reply, Role
from fvbot.replies.style import Style
from fvbot.replies.views import common
from fvbot.replies.views.common import Answer
from fvbot.replies.views.level import level
from fvbot.replies.views.steps import spreadsheet
from fvbot.replies.views.steps.notation import (
    Step,
    cents,
    equation,
    figure,
    periodic_rate,
    ratio,
    step,
    yearly_rate,
)
from fvbot.replies.views.steps.stages import stages
from fvbot.replies.views.steps.textbook import Textbook, has_formula

# A comparison is cut down to each option's last steps, so that it stays one message.
_ROOM = 3300
_UNKNOWNS = {
    Unknown.END: "The final sum",
    Unknown.START: "The sum at the start",
    Unknown.PAYMENT: "The payment",
    Unknown.RATE: "The yearly rate",
    Unknown.TERM: "The term in years",
}


def show(answer: Answer, style: Style) -> Reply:
    if isinstance(answer, Converted):
        body = _numbered(_conversion(answer, style))
        ending = _copyable("In a spreadsheet:", spreadsheet.conversion(answer.request, style))
    elif isinstance(answer, Compared):
        body, ending = _comparison(answer, style), []
    else:
        body, ending = _numbered(working(answer, style)), _formula(common.part_way(answer) or answer, style)
    caveats = [text for plan in common.plans(answer) for text in common.caveats(plan, style)]
    return common.info(
        [
            *body,
            Line(common.headline(answer, style), Role.HEADLINE),
            *ending,
            *common.note(["Figures are rounded here, but not in the calculation.", *caveats]),
        ],
        common.links(answer, "table", "excel"),
    )


def working(solved: Solved, style: Style) -> list[Step]:
    if early := common.part_way(solved):
        whole = working(replace(solved, request=replace(solved.request, report=None, at=None)), style)
        stop = step("Stop part of the way through", f"t = {words.span(early.plan.years, style)}")
        return [*whole, stop, *(each for each in working(early, style)[1:] if each not in whole)]
    figures, found = style.for_plan(solved.plan), level(solved)
    if found and has_formula(solved, found):
        return [*Textbook(solved, found, figures).steps(), *_afterwards(solved, figures)]
    return [*stages(solved, figures), *_afterwards(solved, figures)]


def _afterwards(solved: Solved, style: Style) -> list[Step]:
    """From the balance to whatever else the answer gives."""
    plan, end, steps = solved.plan, solved.end, []
    if plan.tax and common.taxed_at_end(plan):
        gross = cents(end.balance + end.tax, style)
        gain = f"({gross} − {cents(end.paid_in - end.taken_out, style)})"
        base = gain if plan.tax.on is Taxed.GAIN else gross
        sum_ = f"{gross} − {figure(plan.tax.rate, style)} × {base}" if end.tax else gross
        title = f"Less tax on {'the gain' if plan.tax.on is Taxed.GAIN else 'all of it'}"
        steps.append(step(title, *equation("After tax", sum_, style.money(end.balance))))
    if solved.request.unknown is Unknown.START and plan.down_payment:
        sum_ = f"{cents(abs(plan.start), style)} + {cents(plan.down_payment, style)}"
        steps.append(
            step(
                "With the down payment",
                *equation("Price", sum_, style.money(abs(plan.start) + plan.down_payment)),
            )
        )
    report = solved.request.report
    if not report and solved.request.unknown is Unknown.END and common.shows_todays_money(plan):
        report = Measure.TODAYS_MONEY
    return steps + ([_reported(solved, report, style)] if report and report is not Measure.BALANCE else [])


def _reported(solved: Solved, report: Measure, style: Style) -> Step:
    plan, end = solved.plan, solved.end
    value = measure(plan, end, report)
    balance, paid, taken = (cents(size, style) for size in (abs(end.balance), end.paid_in, end.taken_out))
    result = style.money(value)
    if report is Measure.TODAYS_MONEY and plan.inflation and not plan.real:
        sum_ = f"{balance} / (1 + {figure(plan.inflation, style)})^{ratio(plan.years, style)}"
        return step("In today's money", *equation("Value", sum_, result))
    if report is Measure.INTEREST and plan.is_loan:
        owed = f" + {balance} still owed" if abs(end.balance) >= HALF_CENT else ""
        return step("The interest", *equation("I", f"{paid} paid{owed} − {taken} borrowed", result))
    if report is Measure.INTEREST and plan.counts_losses:
        return step("The value lost", *equation("Loss", f"{paid} − {balance}", result))
    if report is Measure.INTEREST:
        out = f" + {taken} taken out" if end.taken_out else ""
        return step("The interest", *equation("I", f"{balance}{out} − {paid} paid in", result))
    if report is Measure.FEE_COST:
        sum_ = f"{cents(end.balance + value, style)} with no fee − {balance}"
        return step("What the fee costs", *equation("Cost", sum_, result))
    if report is Measure.PAID_IN:
        return step("Add up everything paid", f"Total = {result}")
    return step("In today's money", f"Value = {result}")


def _formula(solved: Solved, style: Style) -> list[Line]:
    before = ", before tax," if common.taxed_at_end(solved.plan) else ""
    plan, unknown = solved.plan, solved.request.unknown
    name = _UNKNOWNS[unknown]
    if plan.is_loan and unknown in (Unknown.START, Unknown.END):
        name = (
            "What is still owed"
            if unknown is Unknown.END
            else "The price"
            if plan.down_payment
            else "The loan"
        )
    return _copyable(f"{name}{before} in a spreadsheet:", spreadsheet.formula(solved, style))


def _copyable(lead: str, formula: str | None) -> list[Line]:
    return [Line(lead), Line(formula, Role.EXAMPLE)] if formula else []


def _numbered(steps: list[Step]) -> list[Line]:
    return [Line("\n".join([f"{n}. {each.title}", *each.lines, ""])) for n, each in enumerate(steps, 1)]


def _comparison(answer: Compared, style: Style) -> list[Line]:
    workings = [working(option, style) for option in answer.options]
    names = common.lettered(answer, style)
    for kept in (slice(None), slice(-2, None), slice(-1, None), slice(0)):
        lines = _premise(answer, style)
        for name, option, steps in zip(names, answer.options, workings, strict=True):
            lines += [
                Line(f"{name} · {value_text(option, style)}", Role.HEADLINE),
                *_numbered(steps[kept]),
            ]
        if sum(len(line.text) + 1 for line in lines) <= _ROOM:
            break
    if kept != slice(None):
        lines += common.note(["Shortened to fit. Ask about one option alone to see all of its steps."])
    return [*lines, Line(_gap(answer, style))]


def _premise(answer: Compared, style: Style) -> list[Line]:
    match answer.request:
        case RothOrTraditional(tax_now=now):
            return [Line(f"A Roth is taxed first, so only {style.percent(1 - now)} of each sum goes in.\n")]
        case RepayOrInvest():
            return [Line("Money put against a debt earns the debt's rate, with no fee and no tax.\n")]
    return []


def _gap(answer: Compared, style: Style) -> str:
    first, second = (answer.options[index] for index in answer.ranking[:2])
    request = answer.request
    if isinstance(request, Overpay) and request.report is not Saving.INTEREST:
        return f"Paid off in {style.term(first.plan.years)}, not {style.term(second.plan.years)}."
    values: list[Decimal] = sorted((first.value, second.value), reverse=True)
    larger, smaller, gap = (_exactly(first, value, style) for value in (*values, answer.value))
    return f"The gap: {larger} − {smaller} = {gap}"


def _exactly(solved: Solved, value: Decimal, style: Style) -> str:
    if solved.request.asks_for_money:
        return in_units(solved.request, value, style)
    return (
        style.percent(value, 4)
        if solved.request.unknown is Unknown.RATE
        else f"{style.count(value, 4)} years"
    )


def _conversion(answer: Converted, style: Style) -> list[Step]:
    asked = answer.request
    rate, yearly = asked.rate, effective(asked.rate)
    sides = (periodic_rate(rate, YEARLY, r, style) for r in ("r", figure(rate.yearly, style)))
    steps = [
        step(
            "What we know",
            f"Rate r = {style.percent(rate.yearly)} a year, {words.compounded(rate.compounding)}",
        ),
        step("The effective rate, or growth in one year", *equation("E", *sides, figure(yearly, style))),
    ]
    if asked.inflation is not None:
        sum_ = f"(1 + {figure(yearly, style)}) / (1 + {figure(asked.inflation, style)}) − 1"
        yearly = (1 + yearly) / (1 + asked.inflation) - 1
        steps.append(step("Less inflation", *equation("E", sum_, figure(yearly, style))))
    nominal = answer.value * asked.per.numerator / asked.per.denominator
    if asked.to not in (Method.EFFECTIVE, Method.SIMPLE, YEARLY):
        wanted = Rate(nominal, asked.to)
        sides = (yearly_rate(wanted, YEARLY, e, style) for e in ("E", figure(yearly, style)))
        title = f"The yearly rate, {words.compounded(asked.to)}"
        steps.append(step(title, *equation("R", *sides, figure(nominal, style))))
    if asked.per != YEARLY:
        sum_ = f"{figure(nominal, style)} / {ratio(asked.per, style)}"
        steps.append(
            step(f"For one {words.period(asked.per)}", *equation("i", sum_, figure(answer.value, style)))
        )
    return steps
