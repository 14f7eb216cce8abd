"""/whatif: the answer at other rates, terms and sums, with buttons that move each."""

import re
from decimal import Decimal
from string import ascii_uppercase

from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.engine import run
from fvbot.finance.plan import Measure
from fvbot.finance.requests import Overpay, Saving, Unknown
from fvbot.finance.results import Compared, Converted, NoSolution, Reason, Result, Solved
from fvbot.finance.schedule import measure
from fvbot.language.limits import MAX_LENGTH
from fvbot.replies.reply import Button, Line, Reply
from fvbot.replies.restate import restate
from fvbot.replies.style import Style, time_between
from fvbot.replies.views import common
from fvbot.replies.views.common import Answer
from fvbot.replies.views.compact import compact
from fvbot.replies.views.grid import Row, Signed, grid
from fvbot.replies.views.levers import Editable, Lever, levers, nudge, setting

_MARK = "›"
_TIME = re.compile(r"(\d+) (\w+)")
_REASONS = {
    Reason.RUNS_OUT: "runs out",
    Reason.PAID_OFF: "paid off",
    Reason.NEVER_RUNS_OUT: "for ever",
    Reason.NEVER_REPAID: "never",
    Reason.NEVER_REACHED: "never",
    Reason.TOO_LONG: "too long",
}


def show(answer: Answer, style: Style) -> Reply:
    rows: list[Row] = []
    buttons = []
    for lever in levers(answer.request):
        ladder = _ladder(answer, lever)
        rows.append([lever.name.capitalize(), *(("", "") if rows else _columns(answer))])
        for place, (request, result) in ladder.items():
            label = (_MARK if place == 0 else " ") + setting(request, answer.request, lever, style)
            rows.append([label, *_cells(result, answer, style)])
        moves = (
            Button(f"{sign} {lever.name}", f"/whatif {restate(ladder[place][0], style)}", in_place=True)
            for place, sign in ((-1, "−"), (1, "+"))
            if place in ladder and not isinstance(ladder[place][1], NoSolution)
        )
        buttons.append(tuple(move for move in moves if len(move.message) <= MAX_LENGTH))
    if not rows:
        return common.instead("These options have no value in common to vary.", answer, "chart", "table")
    table = grid(rows, style, names=True)
    notes = [
        f"One value changes at a time; {_MARK} is the plan as it stands.",
        *["Rounded to fit."] * table.rounded,
    ]
    return common.info(
        [*common.heading(answer, style), *_key(answer, style), table.line, *common.note(notes)],
        *buttons,
        common.links(answer, *(() if isinstance(answer, Converted) else ("chart", "risk", "excel"))),
    )


def _ladder(answer: Answer, lever: Lever) -> dict[int, tuple[Editable, Result]]:
    """The request and its result at each place around the present one, in order."""
    rungs: dict[int, tuple[Editable, Result]] = {0: (answer.request, answer)}
    for place in (1, 2, -1, -2) if lever.name == "rate" else (1, 2, -1):
        if edited := nudge(answer.request, lever, place):
            rungs[place] = edited, run(edited)
    return dict(sorted(rungs.items()))


def _ranks(answer: Answer) -> bool:
    return isinstance(answer, Compared) and not isinstance(answer.request, Overpay)


def _costs_interest(answer: Answer) -> bool:
    """A loan's longer term looks cheaper by the payment, so its interest is shown too."""
    return isinstance(answer, Solved) and answer.plan.is_loan and not answer.request.report


def _columns(answer: Answer) -> tuple[str, str]:
    if _ranks(answer):
        return "Best", "By"
    return "Answer", "Interest" if _costs_interest(answer) else "Change"


def _key(answer: Answer, style: Style) -> list[Line]:
    if not (isinstance(answer, Compared) and _ranks(answer)):
        return []
    return [Line(" · ".join(common.lettered(answer, style)))]


def _cells(result: Result, base: Answer, style: Style) -> Row:
    if isinstance(result, NoSolution):
        return _REASONS.get(result.reason, "none"), ""
    kind = _kind(base)
    value = _cell(result.value, kind, style)
    if isinstance(result, Compared) and _ranks(result):
        return "tie" if common.ties(result) else ascii_uppercase[result.ranking[0]], value
    if isinstance(result, Solved) and _costs_interest(result):
        return value, measure(result.plan, result.end, Measure.INTEREST)
    if result is base:
        return value, ""
    change = result.value - base.value
    gap = to_decimal(time_between(result.value, base.value)) if kind is Unknown.TERM else abs(change)
    size = _cell(gap, kind, style)
    return value, f"{'-' if change < 0 else '+'}{size}" if isinstance(size, str) else Signed(change)


def _kind(answer: Answer) -> Unknown:
    """RATE, TERM, or END for any sum of money."""
    if isinstance(answer, Converted):
        return Unknown.RATE
    if isinstance(answer.request, Overpay):
        return Unknown.END if answer.request.report is Saving.INTEREST else Unknown.TERM
    first = common.options(answer)[0]
    return Unknown.END if first.request.asks_for_money else first.request.unknown


def _cell(value: Decimal, kind: Unknown, style: Style) -> str | Decimal:
    if kind is Unknown.RATE:
        return (style.number(value * 100, 2) if abs(value) < 100 else compact(value * 100, style)) + "%"
    if kind is Unknown.TERM:
        return " ".join(f"{count}{unit[0]}" for count, unit in _TIME.findall(style.term(value)))
    return value
