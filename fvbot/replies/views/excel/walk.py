"""The walk of finance.schedule, as rows of formulas.

Each row runs to its own time or to the end of the plan, whichever is first, so the term can be changed too.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from fractions import Fraction

from fvbot.finance.plan import NOW, Measure, Method, Plan, Taxed
from fvbot.finance.schedule import positions
from fvbot.replies.views.excel.book import Look, Sheet, Unit
from fvbot.replies.views.excel.inputs import Inputs
from fvbot.replies.views.excel.terms import ONE, ZERO, Term, call, term

_COLUMNS = (
    "Balance",
    "Paid in",
    "Taken out",
    "Interest on the balance",
    "One-off",
    "Gain not yet taxed",
    "Tax",
)
_BALANCE, _PAID_IN, _TAKEN_OUT, _INTEREST, _ONE_OFF, _UNTAXED, _TAX = range(1, len(_COLUMNS) + 1)
_STREAM_COLUMNS = ("Payments so far", "Paid in this row", "With their interest")
# Times such as a month are inexact as floats.
_INSTANT = Term("1E-10", 1e-10)


@dataclass(frozen=True)
class Stop:
    """Where the plan stands at the end of one row, before any tax that is due at the end."""

    mark: Fraction
    at: Term
    balance: Term
    paid_in: Term
    taken_out: Term
    one_off: Term = ZERO
    untaxed: Term = ZERO

    @property
    def growth(self) -> Term:
        return self.balance + self.taken_out - self.paid_in


def marks(plan: Plan, horizon: Fraction, extra: Iterable[Fraction] = ()) -> list[Fraction]:
    """The times at which rows end: every change in the plan, if it ran to `horizon`."""
    times = {at.at for at in positions(replace(plan, years=horizon))}.union(extra)
    for stream in plan.streams:
        # Such payments do not fall evenly into years, so a row could hold two of different sizes.
        if (stream.step_up or stream.step_by) and stream.frequency.denominator != 1:
            times.update(
                stream.begins + n / stream.frequency for n in range(math.ceil(horizon * stream.frequency))
            )
    return sorted(time for time in times if NOW < time <= horizon)


def walk(sheet: Sheet, title: str, inputs: Inputs, times: list[Fraction]) -> list[Stop]:
    plan = inputs.plan
    sheet.text(sheet.next_row(skip=1), 0, title, Look.TITLE)
    sheet.header("Years", *_COLUMNS, *_STREAM_COLUMNS * len(plan.streams))
    row = sheet.next_row()
    opening = [inputs.start, *_lumps(inputs, NOW)]
    stops = [
        Stop(
            NOW,
            sheet.formula(row, 0, ZERO, Unit.NUMBER),
            sheet.formula(row, _BALANCE, sum(opening, ZERO), Unit.MONEY),
            sheet.formula(row, _PAID_IN, _positive(opening), Unit.MONEY),
            sheet.formula(row, _TAKEN_OUT, _negative(opening), Unit.MONEY),
        )
    ]
    made = dict.fromkeys(range(len(plan.streams)), ZERO)
    for mark in times:
        stops.append(_Row(sheet, inputs, stops[-1], mark, last=mark == times[-1]).write(made))
    return stops


def after_tax(inputs: Inputs, stop: Stop) -> Stop:
    tax = inputs.plan.tax
    if not tax or tax.on is Taxed.YEARLY:
        return stop
    due = inputs.one("tax") * call("MAX", stop.growth if tax.on is Taxed.GAIN else stop.balance, 0)
    return replace(stop, balance=stop.balance - due)


def measure(sheet: Sheet, inputs: Inputs, last: Stop, what: Measure, times: list[Fraction]) -> Term:
    plan, end = inputs.plan, after_tax(inputs, last)
    match what:
        case Measure.BALANCE:
            return end.balance
        case Measure.TODAYS_MONEY:
            return end.balance / inputs.price_level()
        case Measure.INTEREST:
            return -end.growth if plan.counts_losses else end.growth
        case Measure.PAID_IN:
            return end.paid_in - call("MAX", end.balance, 0) if plan.is_loan else end.paid_in
        case Measure.FEE_COST:
            free = walk(sheet, "With no fee", inputs.having(("fee", 0), ZERO), times)
            return after_tax(inputs, free[-1]).balance - end.balance
        case Measure.DRIFT:
            fastest = max(range(len(plan.streams)), key=lambda index: plan.streams[index].step_up, default=0)
            return end.balance / (ONE + inputs["step_up", fastest]) ** inputs.one("years") - inputs.start


def rate_index(plan: Plan, at: Fraction) -> int:
    return max(index for index, rate in enumerate(plan.rates) if rate.begins <= at)


def _lumps(inputs: Inputs, at: Fraction) -> list[Term]:
    lumps = enumerate(inputs.plan.lumps)
    return [inputs.signed(("lump", index), lump.amount < 0) for index, lump in lumps if lump.at == at]


def _positive(flows: Iterable[Term]) -> Term:
    return sum((call("MAX", flow, 0) for flow in flows), ZERO)


def _negative(flows: Iterable[Term]) -> Term:
    return sum((call("MAX", -flow, 0) for flow in flows), ZERO)


class _Row:
    def __init__(self, sheet: Sheet, inputs: Inputs, before: Stop, mark: Fraction, last: bool) -> None:
        self.sheet, self.inputs, self.before, self.mark, self.last = sheet, inputs, before, mark, last
        self.plan, self.years, self.row = inputs.plan, inputs.one("years"), sheet.next_row()
        self.rate = rate_index(self.plan, before.mark)
        self.simple = self.plan.rates[self.rate].compounding is Method.SIMPLE
        self.at = sheet.formula(
            self.row, 0, self.years if last else call("MIN", mark, self.years), Unit.NUMBER
        )

    def write(self, made: dict[int, Term]) -> Stop:
        """`made` holds how many payments each stream has made, and is brought up to date."""
        before, inputs, plan = self.before, self.inputs, self.plan
        interest = self._money(
            _INTEREST, self._earning() * (inputs.growth(self.rate, self.at - before.at) - 1)
        )
        flows, worths = [], ZERO
        for index, stream in enumerate(plan.streams):
            if stream.begins <= before.mark and (stream.ends is None or before.mark < stream.ends):
                made[index], paid, worth = self._stream(index, made[index])
                flows.append(paid)
                worths += worth
        gain = interest + worths - sum(flows, ZERO)
        once = ZERO
        if lumps := _lumps(inputs, self.mark):
            reached = self.years + _INSTANT >= self.mark
            once = self._money(_ONE_OFF, call("IF", reached, sum(lumps, ZERO), 0))
            flows += [once] if len(lumps) == 1 else [call("IF", reached, lump, 0) for lump in lumps]
        tax, untaxed = self._yearly_tax(gain)
        return Stop(
            self.mark,
            self.at,
            self._money(_BALANCE, before.balance + interest + worths + once - tax),
            self._money(_PAID_IN, before.paid_in + _positive(flows)),
            self._money(_TAKEN_OUT, before.taken_out + _negative(flows)),
            once,
            untaxed,
        )

    def _money(self, column: int, value: Term) -> Term:
        return self.sheet.formula(self.row, column, value, Unit.MONEY)

    def _earning(self) -> Term:
        before = self.before
        if not self.simple:
            return before.balance
        return -before.taken_out if self.plan.is_loan else before.paid_in - before.taken_out

    def _yearly_tax(self, gain: Term) -> tuple[Term, Term]:
        """The tax taken in this row, and the gain that waits for a later one."""
        if not self.plan.tax or self.plan.tax.on is not Taxed.YEARLY:
            return ZERO, ZERO
        untaxed = self._money(_UNTAXED, self.before.untaxed + gain)
        due = self.inputs.one("tax") * call("MAX", untaxed, 0)
        if self.mark.denominator == 1 or self.last:
            return self._money(_TAX, due), ZERO
        ended = self.at >= self.years
        return self._money(_TAX, call("IF", ended, due, 0)), call("IF", ended, 0, untaxed)

    def _stream(self, index: int, earlier: Term) -> tuple[Term, Term, Term]:
        """The payments made so far, the sum of this row's, and that sum with its interest."""
        stream, inputs = self.plan.streams[index], self.inputs
        column = len(_COLUMNS) + 1 + index * len(_STREAM_COLUMNS)
        elapsed = (call("MAX", self.at - stream.begins, 0) if stream.begins else self.at) * stream.frequency
        by_mark = (self.mark - stream.begins) * stream.frequency
        between_payments = by_mark.denominator != 1 and self.mark != stream.ends and not self.last
        made = self.sheet.formula(
            self.row, column, self._made(index, elapsed) if between_payments else elapsed, Unit.NUMBER
        )
        if any(pause.begins <= self.before.mark < pause.ends for pause in self.plan.pauses):
            return made, ZERO, ZERO
        steps = stream.step_up or stream.step_by
        year = call("INT", call("ROUND", earlier / stream.frequency, 9)) if steps else ZERO
        rise = inputs.signed(("step_by", index), stream.amount.is_signed())
        size = inputs.payment(index) * (ONE + inputs["step_up", index]) ** year + rise * year
        count, wait = made - earlier, (elapsed - made if between_payments else ZERO) + int(stream.at_start)
        paid = self._money(column + 1, size * count)
        if self.simple and self.plan.is_loan:
            worth = paid
        elif self.simple:
            worth = paid * inputs.growth(self.rate, (wait + (count - 1) / 2) / stream.frequency)
        else:
            each = inputs.periodic_rate(self.rate, stream.frequency)
            waited = inputs.growth(self.rate, wait / stream.frequency) if wait.text != "0" else ONE
            worth = call("FV", each, count, -size) * waited
        return made, paid, self._money(column + 2, worth)

    def _made(self, index: int, elapsed: Term) -> Term:
        """Whole payments while the plan goes on; a part of one counts only at its end."""
        stream = self.plan.streams[index]
        by_mark = (self.mark - stream.begins) * stream.frequency
        whole = term(math.floor(by_mark))
        if stream.at_start:
            end = self.years if stream.ends is None else call("MIN", stream.ends, self.years)
            in_all = call("INT", call("ROUND", (end - stream.begins) * stream.frequency, 9))
            whole = call("MIN", math.ceil(by_mark), in_all)
        return call("IF", self.years - _INSTANT > self.mark, whole, elapsed)
