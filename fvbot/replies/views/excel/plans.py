"""One plan's sheet: its answer, its inputs and its schedule."""

import math
from dataclasses import dataclass, field, replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import HALF_CENT, MAX_YEARS, Measure, Plan
from fvbot.finance.requests import RothOrTraditional, Unknown
from fvbot.finance.results import Solved
from fvbot.finance.solver import drawdown_begins
from fvbot.replies.headline import value_name
from fvbot.replies.style import Style
from fvbot.replies.views import common
from fvbot.replies.views.excel.book import Look, Sheet, Unit
from fvbot.replies.views.excel.inputs import Field, Inputs, Key, fields, unknown_key
from fvbot.replies.views.excel.terms import ONE, Term, call
from fvbot.replies.views.excel.unknowns import Search
from fvbot.replies.views.excel.walk import Stop, after_tax, marks, measure, walk
from fvbot.replies.views.timeline import Clock

_MOST_ROWS = 150
_ASK_AGAIN = "These inputs are too far from the first ones for this sheet to solve. Ask the bot again."


@dataclass(frozen=True)
class Page:
    sheet: Sheet
    answer: Term
    unit: Unit
    years: Term
    balance: Term


@dataclass
class Planner:
    """Lays out plans. An input that a plan shares with an earlier one follows that one's cell."""

    style: Style
    working: Sheet = field(default_factory=lambda: Sheet("Working", 12))
    shared: dict[tuple[Key, Decimal | Fraction], Term] = field(default_factory=dict)

    def page(self, name: str, title: str, solved: Solved, roth: RothOrTraditional | None = None) -> Page:
        """With `roth`, the plan's sums are entered before the tax that they pay on the way in."""
        sheet, plan, key = Sheet(name, 44), solved.plan, unknown_key(solved.request)
        sheet.text(sheet.next_row(), 0, title, Look.QUESTION)
        sheet.text(sheet.next_row(), 0, "Change a yellow cell, and everything else follows.", Look.NOTE)
        top = sheet.next_row(skip=1)
        values = fields(roth.plan if roth else plan, self.style)
        if solved.request.unknown is Unknown.START and plan.down_payment:
            values["down_payment", 0] = Field("Down payment", plan.down_payment, Unit.MONEY)
        if solved.request.at:
            values["at", 0] = Field("Answer after, years", solved.request.at, Unit.NUMBER)
        if roth:
            values["tax_now", 0] = Field("Tax on the way in", roth.tax_now, Unit.PERCENT)
        clock = _with_spare_time(plan)
        inputs = self._inputs(sheet, plan, {k: v for k, v in values.items() if k != key}, clock.span)
        search, sure = None, True
        if key:
            search = Search(solved, inputs, key, values[key].value, self.working, clock.span)
            formula, sure = search.formula()
            sheet.header("Worked out", "")
            row = sheet.next_row()
            sheet.text(row, 0, values[key].label)
            inputs = inputs.having(key, sheet.formula(row, 1, formula, values[key].unit))
            self.shared[key, values[key].value] = inputs[key]
        times = marks(plan, clock.span, clock.rows(_MOST_ROWS))
        stops = exact = walk(self.working, f"{name}: the schedule", inputs, times)
        if common.ends_on_a_payment_date(solved):
            stops = walk(self.working, f"{name}: to the last payment", _to_next_payment(inputs), times)
        answer, unit = self._answer(solved, inputs, stops[-1], clock.span)
        sheet.text(top, 0, answer_label(solved), Look.ANSWER)
        answer = sheet.formula(top, 1, answer, unit, Look.ANSWER)
        if search and not sure:
            _warn(sheet, top + 1, search.miss(inputs, exact[-1]), exact[-1])
        _schedule(sheet, inputs, stops, clock)
        return Page(sheet, answer, unit, inputs.one("years"), after_tax(inputs, stops[-1]).balance)

    def _inputs(self, sheet: Sheet, plan: Plan, values: dict[Key, Field], horizon: Fraction) -> Inputs:
        sheet.header("Inputs", "")
        cells = {}
        for key, each in values.items():
            row = sheet.next_row()
            sheet.text(row, 0, each.label)
            if earlier := self.shared.get((key, each.value)):
                cells[key] = sheet.formula(row, 1, earlier, each.unit)
            else:
                cells[key] = self.shared[key, each.value] = sheet.input(row, float(each.value), each.unit)
            if key == ("years", 0):
                sheet.ceilings[row, 1] = float(horizon)
        inputs = Inputs(plan, cells)
        return replace(inputs, kept=ONE - inputs.one("tax_now"))

    def _answer(self, solved: Solved, inputs: Inputs, last: Stop, horizon: Fraction) -> tuple[Term, Unit]:
        request, plan = solved.request, solved.plan
        if request.report:
            times = marks(plan, horizon)
            if request.at:
                inputs = inputs.having(("years", 0), call("MIN", inputs.one("at"), inputs.one("years")))
                last = walk(self.working, "Up to the time asked about", inputs, times)[-1]
            figure = measure(self.working, inputs, last, request.report, times)
            return call("ABS", figure) if request.report is Measure.BALANCE else figure, Unit.MONEY
        match request.unknown:
            case Unknown.END:
                balance = after_tax(inputs, last).balance
                return call("MAX", -balance, 0) if plan.is_loan else balance, Unit.MONEY
            case Unknown.START:
                return inputs.one("start") + inputs.one("down_payment"), Unit.MONEY
            case Unknown.PAYMENT:
                return inputs["payment", request.stream], Unit.MONEY
            case Unknown.RATE:
                return inputs.one("rate"), Unit.PERCENT
            case Unknown.TERM:
                return inputs.one("years") - drawdown_begins(plan), Unit.NUMBER


def answer_label(solved: Solved) -> str:
    name = value_name(solved.request)
    if solved.request.asks_for_money:
        return name
    return f"{name}, in years" if solved.request.unknown is Unknown.TERM else f"{name}, yearly"


def _to_next_payment(inputs: Inputs) -> Inputs:
    stream = next(stream for stream in inputs.plan.streams if stream.ends is None)
    periods = call("ROUND", (inputs.one("years") - stream.begins) * stream.frequency, 9)
    return inputs.having(("years", 0), -call("INT", -periods) / stream.frequency + stream.begins)


def _with_spare_time(plan: Plan) -> Clock:
    """Rows run on past the end, so that the term can grow."""
    clock = Clock.of([plan])
    units = math.ceil(2 * plan.years * clock.units_a_year) + 10
    return replace(clock, span=max(plan.years, min(units / clock.units_a_year, Fraction(MAX_YEARS))))


def _warn(sheet: Sheet, row: int, miss: Term, last: Stop) -> None:
    """Trials may fail to close in after a large change, and a wrong answer must not look right."""
    scale = (last.paid_in + last.taken_out + call("ABS", last.balance)) * Decimal("1e-9") + HALF_CENT
    missed = call("ABS", miss) > scale
    if missed.value:
        # The plan jumps its target, or passes it anyway: then only a different miss is a sign of change.
        missed = call("ABS", miss - Decimal(miss.value)) > scale
        sheet.only_if(
            row,
            0,
            missed,
            "The plan does not end exactly on its target; check the last row.",
            Unit.TEXT,
            Look.WARNING,
        )
    else:
        sheet.only_if(row, 0, missed, _ASK_AGAIN, Unit.TEXT, Look.WARNING)


def _schedule(sheet: Sheet, inputs: Inputs, stops: list[Stop], clock: Clock) -> None:
    plan = inputs.plan
    sheet.header(clock.name, *_columns(inputs, stops[0]))
    for before, stop in zip([None, *stops], stops, strict=False):
        row, shown = sheet.next_row(), stop.at > before.at + Decimal("1e-9") if before else ONE
        taxed = after_tax(inputs, stop)
        if common.taxed_at_end(plan):
            stop = replace(
                stop, balance=call("IF", stop.at >= inputs.one("years"), taxed.balance, stop.balance)
            )
        when = call("ROUND", stop.at * clock.units_a_year + (clock.first_age or 0), 2)
        sheet.only_if(row, 0, shown, when, Unit.NUMBER, Look.TIME)
        for column, value in enumerate(_columns(inputs, stop).values(), 1):
            sheet.only_if(row, column, shown, value, Unit.MONEY)


def _columns(inputs: Inputs, stop: Stop) -> dict[str, Term]:
    plan = inputs.plan
    if plan.is_loan:
        paid = stop.paid_in - call("MAX", stop.balance, 0)
        return {"Owed": call("MAX", -stop.balance, 0), "Paid so far": paid, "Interest so far": -stop.growth}
    columns = {"Balance": stop.balance, "Paid in": stop.paid_in}
    if plan.withdraws:
        columns["Taken out"] = stop.taken_out
    columns["Growth"] = stop.growth
    if ("inflation", 0) in inputs.cells:
        columns["In today's money"] = stop.balance / (ONE + inputs.one("inflation")) ** stop.at
    return columns
