"""A plan's values, as the cells that hold them."""

from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import Compounding, Measure, Method, Plan, Product, Stream, Taxed
from fvbot.finance.rates import periods_a_year
from fvbot.finance.requests import Solve, Unknown
from fvbot.replies import words
from fvbot.replies.style import Style
from fvbot.replies.views.excel.book import Unit
from fvbot.replies.views.excel.terms import ONE, ZERO, Operand, Term, call, term

# A value's name in a plan, and which of its kind it is.
Key = tuple[str, int]

_TARGETS = {
    Measure.BALANCE: "Target",
    Measure.TODAYS_MONEY: "Target in today's money",
    Measure.INTEREST: "Target interest",
    Measure.PAID_IN: "Target total paid",
    Measure.FEE_COST: "Target cost of the fee",
}
_TAXES = {
    Taxed.YEARLY: "each year's interest",
    Taxed.GAIN: "the gain, at the end",
    Taxed.WHOLE: "it all, at the end",
}


@dataclass(frozen=True)
class Field:
    label: str
    value: Decimal | Fraction  # money is a size: the plan knows its sign
    unit: Unit


@dataclass(frozen=True)
class Inputs:
    """The plan gives the shape, such as when things happen; the cells give the values."""

    plan: Plan
    cells: dict[Key, Term]
    kept: Term = ONE  # the share of each sum that is left after tax on the way in

    def __getitem__(self, key: Key) -> Term:
        return self.cells.get(key, ZERO)

    def one(self, name: str) -> Term:
        return self[name, 0]

    def having(self, key: Key, value: Term) -> "Inputs":
        return replace(self, cells={**self.cells, key: value})

    def signed(self, key: Key, negative: bool) -> Term:
        size = self[key] * self.kept
        return -size if negative else size

    @property
    def start(self) -> Term:
        return self.signed(("start", 0), self.plan.is_loan or self.plan.start < 0)

    @property
    def target(self) -> Term:
        return -self.one("target") if _owes(self.plan) else self.one("target")

    def payment(self, index: int) -> Term:
        return self.signed(("payment", index), self.plan.streams[index].amount.is_signed())

    def growth(self, index: int, years: Operand) -> Term:
        """What the plan's rate number `index` does to 1, after the fee."""
        rate = self["rate", index] - self.one("fee")
        compounding = self.plan.rates[index].compounding
        return grown(rate, compounding, self.cells.get(("times", index)), term(years))

    def periodic_rate(self, index: int, frequency: Fraction) -> Term:
        return self.growth(index, 1 / frequency) - 1

    def price_level(self) -> Term:
        return (ONE + self.one("inflation")) ** self.one("years") if ("inflation", 0) in self.cells else ONE


def grown(rate: Term, compounding: Compounding, times: Term | None, years: Term) -> Term:
    if compounding is Method.SIMPLE:
        return ONE + rate * years
    if compounding is Method.CONTINUOUS:
        return call("EXP", rate * years)
    times = times or term(periods_a_year(compounding) or 1)
    return (ONE + rate / times) ** (times * years)


def nominal(yearly_growth: Term, compounding: Compounding, times: Term | None) -> Term:
    """The inverse of `grown` over one year."""
    if compounding is Method.CONTINUOUS:
        return call("LN", yearly_growth)
    times = times or term(periods_a_year(compounding) or 1)
    return times * (yearly_growth ** (ONE / times) - 1)


def unknown_key(request: Solve) -> Key | None:
    return {
        Unknown.START: ("start", 0),
        Unknown.PAYMENT: ("payment", request.stream),
        Unknown.RATE: ("rate", 0),
        Unknown.TERM: ("years", 0),
    }.get(request.unknown)


def rate_label(compounding: Compounding) -> str:
    return "Yearly rate" + (f", {words.compounded(compounding)}" if isinstance(compounding, Method) else "")


def fields(plan: Plan, style: Style) -> dict[Key, Field]:
    """Every value that a reader may change, in the order to list them."""
    start = "Loan" if plan.is_loan else "Price now" if plan.product is Product.PRICE else "Starting sum"
    found = {("start", 0): Field(start, abs(plan.start), Unit.MONEY)}
    for index, rate in enumerate(plan.rates):
        since = f" after {words.span(rate.begins, style)}" if index else ""
        found["rate", index] = Field(rate_label(rate.compounding) + since, rate.yearly, Unit.PERCENT)
    if len(plan.rates) == 1 and not isinstance(plan.rate.compounding, Method):
        found["times", 0] = Field("Compounded, times a year", plan.rate.compounding, Unit.NUMBER)
    found["years", 0] = Field("Years", plan.years, Unit.NUMBER)
    for index, stream in enumerate(plan.streams):
        found["payment", index] = Field(_stream_label(stream, style), abs(stream.amount), Unit.MONEY)
        if stream.step_up:
            found["step_up", index] = Field("  rising each year by", stream.step_up, Unit.PERCENT)
        if stream.step_by:
            rise = -stream.step_by if stream.amount.is_signed() else stream.step_by
            found["step_by", index] = Field("  rising each year by", rise, Unit.MONEY)
    for index, lump in enumerate(plan.lumps):
        when = f"after {words.span(lump.at, style)}" if lump.at else "now"
        found["lump", index] = Field(
            f"{'Taken out' if lump.amount < 0 else 'Paid'} {when}", abs(lump.amount), Unit.MONEY
        )
    if plan.target and plan.target.measure in _TARGETS:
        label = "Owed at the end" if _owes(plan) else _TARGETS[plan.target.measure]
        found["target", 0] = Field(label, abs(plan.target.amount), Unit.MONEY)
    if plan.fee:
        found["fee", 0] = Field("Yearly fee", plan.fee, Unit.PERCENT)
    if plan.tax:
        found["tax", 0] = Field(f"Tax on {_TAXES[plan.tax.on]}", plan.tax.rate, Unit.PERCENT)
    if plan.inflation is not None and not plan.real:
        found["inflation", 0] = Field("Inflation", plan.inflation, Unit.PERCENT)
    return found


def _stream_label(stream: Stream, style: Style) -> str:
    since = f" after {words.span(stream.begins, style)}" if stream.begins else ""
    until = "" if stream.ends is None else f" until {words.span(stream.ends, style)}"
    name = "Withdrawal" if stream.amount.is_signed() else "Payment"
    return f"{name} {words.per(stream.frequency)}{', at the start' if stream.at_start else ''}{since}{until}"


def _owes(plan: Plan) -> bool:
    """Whether the target is a debt left at the end."""
    target = plan.target
    return target is not None and (target.amount < 0 or (plan.is_loan and target.measure is Measure.BALANCE))
