"""The lines and buttons that several views share."""

from collections.abc import Iterable
from decimal import Decimal
from string import ascii_uppercase

from fvbot.finance.plan import HALF_CENT, Method, Plan, Taxed
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.results import Compared, Converted, NoSolution, Solved
from fvbot.finance.schedule import position
from fvbot.finance.solver import on_the_next_date, until
from fvbot.replies import words
from fvbot.replies.buttons import view_buttons
from fvbot.replies.comparison import gap, letter_names, verdict
from fvbot.replies.headline import value_name, value_text
from fvbot.replies.reply import Attachment, Button, Line, Reply, Role, Status
from fvbot.replies.restate import labels, restate
from fvbot.replies.style import Style

Answer = Solved | Compared | Converted

# Charts, simulations and spreadsheets work in floats; this leaves them room.
FLOAT_LIMIT = Decimal("1e100")
_LONGEST_QUESTION, _LONGEST_LABEL = 500, 40


def info(lines: Iterable[Line], *rows: tuple[Button, ...], attachment: Attachment | None = None) -> Reply:
    return Reply(Status.INFO, tuple(lines), tuple(row for row in rows if row), attachment)


def instead(reason: str, answer: Answer, *views: str) -> Reply:
    """Why a view does not suit, with buttons for those that do."""
    return info([Line(reason)], links(answer, *views))


def unsolved(result: NoSolution, style: Style) -> Reply:
    remedies = [
        (Button(headline(remedy, style), restate(remedy.request, style)),) for remedy in result.remedies
    ]
    advice = "Tap a version that works." if remedies else "Change one of its values first."
    return info([Line(f"That plan has no answer, so there is nothing to show. {advice}")], *remedies)


def links(answer: Answer, *views: str) -> tuple[Button, ...]:
    """Buttons for other views. Risk is offered only where returns can vary."""
    varies = any(map(has_returns, plans(answer)))
    return view_buttons(*(view for view in views if view != "risk" or varies))


def has_returns(plan: Plan) -> bool:
    return not plan.is_loan and all(rate.compounding is not Method.SIMPLE for rate in plan.rates)


def lists_returns(plan: Plan) -> bool:
    """Whether it gives a return for each of its years."""
    begins = [rate.begins for rate in plan.rates]
    return len(begins) > 1 and begins == list(range(len(begins))) and plan.years <= len(begins)


def part_way(solved: Solved) -> Solved | None:
    """The plan up to the time asked about, where that is not its end."""
    if not (solved.request.at and solved.request.report):
        return None
    plan = until(solved.plan, solved.request.at)
    return Solved(Solve(plan, report=solved.request.report), plan, position(plan), solved.value)


def ends_on_a_payment_date(solved: Solved) -> bool:
    """Whether a loan's interest runs past its exact term, to the date of its last payment."""
    plan = solved.plan
    cleared = plan.is_loan and not (plan.target and plan.target.amount)
    return cleared and solved.request.unknown is Unknown.TERM and on_the_next_date(plan) is not None


def options(answer: Answer) -> tuple[Solved, ...]:
    if isinstance(answer, Converted):
        return ()
    return answer.options if isinstance(answer, Compared) else (answer,)


def plans(answer: Answer) -> list[Plan]:
    return [option.plan for option in options(answer)]


def name_and_value(answer: Solved | Converted, style: Style) -> tuple[str, str]:
    """The headline in two parts: what the figure is, and the figure."""
    if isinstance(answer, Solved):
        when = f" after {style.term(answer.request.at)}" if answer.request.at else ""
        return value_name(answer.request) + when, value_text(answer, style)
    asked = answer.request
    name = "Real rate" if asked.inflation is not None else "Rate"
    return f"{name} {words.per(asked.per)}, {words.compounded(asked.to)}", style.percent(answer.value, 4)


def names(answer: Compared, style: Style) -> list[str]:
    """What to call each option. The question gives their letters, for when their labels are too long."""
    found = labels(answer.request, style)
    fit = max(map(len, found)) <= _LONGEST_LABEL
    return found if fit else letter_names(len(found))


def lettered(answer: Compared, style: Style) -> list[str]:
    pairs = zip(ascii_uppercase, names(answer, style), strict=False)
    return [name if name == f"Option {letter}" else f"{letter}: {name}" for letter, name in pairs]


def can_be_followed(solved: Solved) -> bool:
    """False where growth is so vast that rounding in the value found swamps the walk to its target."""
    if solved.request.unknown in (Unknown.END, Unknown.TERM):
        return True
    end = solved.end.balance
    return abs(position(solved.plan).balance - end) <= max(HALF_CENT, abs(end) / 10**20)


def ties(answer: Compared) -> bool:
    return answer.value < (HALF_CENT if answer.options[0].request.asks_for_money else Decimal("1e-9"))


def headline(answer: Answer, style: Style) -> str:
    if not isinstance(answer, Compared):
        return ": ".join(name_and_value(answer, style))
    if (called := names(answer, style)) == labels(answer.request, style):
        return verdict(answer, style)
    return "A tie" if ties(answer) else f"{called[answer.ranking[0]]} wins by {gap(answer, style)}"


def heading(answer: Answer, style: Style) -> list[Line]:
    """The headline, and the question too unless it is a long list."""
    question = restate(answer.request, style)
    asked = [Line(question, Role.UNDERSTOOD)] if len(question) <= _LONGEST_QUESTION else []
    return [Line(headline(answer, style), Role.HEADLINE), *asked]


def taxed_at_end(plan: Plan) -> bool:
    return plan.tax is not None and plan.tax.on is not Taxed.YEARLY


def shows_todays_money(plan: Plan) -> bool:
    return bool(plan.inflation) and not plan.real and not plan.is_loan


def caveats(plan: Plan, style: Style) -> list[str]:
    """What a reader must know about every figure of this plan."""
    notes = {
        "Figures are for each 1 at the start.": plan.relative,
        "Figures are in today's money.": plan.real,
        f"The plan has no end, so only its first {style.term(plan.years)} are shown.": plan.forever,
    }
    return [note for note, applies in notes.items() if applies]


def note(sentences: Iterable[str]) -> list[Line]:
    text = " ".join(dict.fromkeys(sentences))
    return [Line(text, Role.NOTE)] if text else []
