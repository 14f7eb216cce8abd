"""Sanity checks. They never change or block an answer: each gives a reason and a likely correction."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import YEARLY, Plan, Product, Rate
from fvbot.finance.rates import as_quoted
from fvbot.finance.requests import Compare, Overpay, RepayOrInvest, Request, RothOrTraditional, Solve, Unknown
from fvbot.finance.results import Compared, NoSolution, Result, Solved


@dataclass(frozen=True)
class Band:
    """Plausible yearly rates, in percent. With no products or no currencies, it holds for all."""

    products: tuple[Product, ...]
    currencies: str
    low: str
    high: str
    reason: str  # follows "12% a year is more than"

    @property
    def limits(self) -> tuple[Decimal, Decimal]:
        """As fractions."""
        return Decimal(self.low) / 100, Decimal(self.high) / 100


_DEBTS = (Product.LOAN, Product.MORTGAGE)
_MARKETS = (Product.ANY, Product.STOCKS, Product.PENSION, Product.CRYPTO)
_HIGH_INFLATION = "NGN EGP GHS RUB UAH PKR"
_EMERGING = "BRL MXN COP ZAR KES UGX TZS BDT LKR NPR IDR VND"
_US_STOCKS = "US stocks have returned in the long run (about 10%)"

# The first band that fits is the one that counts.
BANDS = (
    Band((), "TRY ARS", "0", "100", "even this currency's high inflation explains"),
    Band((Product.CARD,), "", "2", "48", "credit cards usually charge (about 20% to 40%)"),
    Band(_DEBTS, f"{_HIGH_INFLATION} {_EMERGING}", "0.5", "45", "banks usually charge in this currency"),
    Band((Product.LOAN,), "", "0.5", "36", "most lenders charge (up to about 36%)"),
    Band((Product.MORTGAGE,), "", "0.5", "15", "mortgages usually cost (about 3% to 10%)"),
    Band((), _HIGH_INFLATION, "0.1", "30", "deposits in this currency pay, even with its inflation"),
    Band((), _EMERGING, "0.1", "16", "savings or shares in this currency usually return"),
    Band((Product.PRICE,), "", "0", "15", "prices keep rising for long in a stable currency"),
    Band(_MARKETS, "INR", "0.1", "15", "Indian shares have returned in the long run (about 12% to 14%)"),
    Band((), "INR", "0.1", "10", "rupee deposits pay (about 6% to 9%)"),
    Band((Product.SAVINGS,), "", "0", "8", "savings accounts pay (up to about 5%, or 8% on small offers)"),
    Band((Product.BONDS,), "", "0", "10", "sound bonds pay (about 3% to 7%)"),
    Band((Product.STOCKS, Product.PENSION), "", "1", "10", _US_STOCKS),
    Band((), "", "0.1", "10", _US_STOCKS),
)
_HIGHEST_FEE = Decimal("0.03")
_STOCK_LIKE = Decimal("0.06")
_LONG_PLAN = 15
_UNBELIEVABLE_GROWTH = 10_000
# From here a term is more likely to be months.
_LONGEST = {Product.MORTGAGE: 51, Product.LOAN: 36, Product.CARD: 36}
_LIFETIME = 101
_CORRECTABLE = ("rates", "fee", "inflation", "years")


class Issue(Enum):
    HIGH_RATE = auto()
    LOW_RATE = auto()
    SHORT_PERIOD = auto()  # a rate per day, week or month that is absurd over a year
    SOLVED_RATE = auto()
    HIGH_FEE = auto()
    HIGH_INFLATION = auto()
    LONG_TERM = auto()
    HUGE_RESULT = auto()

    @property
    def code(self) -> str:
        codes = {Issue.LONG_TERM: "implausible_term", Issue.HUGE_RESULT: "implausible_result"}
        return codes.get(self, "implausible_rate")


@dataclass(frozen=True)
class Concern:
    issue: Issue
    plan: Plan  # the plan that it is about
    rate: Rate
    band: Band
    corrected: Plan | None = None


@exact
def concerns(result: Result, currency: str | None) -> list[Concern]:
    """At most one of each issue, since options that share a slip need telling once."""
    found: dict[Issue, Concern] = {}
    for request, solved in _plans(result):
        for concern in _of_plan(request, solved, currency):
            found.setdefault(concern.issue, concern)
    if len(found) > 1:
        found.pop(Issue.HUGE_RESULT, None)
    return list(found.values())


def is_before_inflation(solved: Solved) -> bool:
    """A long plan at a stock-like rate, whose figure flatters."""
    plan = solved.plan
    saving = not plan.is_loan and plan.product is not Product.PRICE and not plan.relative
    nominal = plan.inflation is None and not plan.real
    flatters = plan.years >= _LONG_PLAN and plan.rate.yearly >= _STOCK_LIKE
    return saving and nominal and flatters


def corrected(request: Request, concern: Concern) -> Request | None:
    """The request with the concern's correction made in every plan that has the same slip."""
    if not (right := concern.corrected):
        return None
    wrong = concern.plan

    def mend(plan: Plan) -> Plan:
        alike = (name for name in _CORRECTABLE if getattr(plan, name) == getattr(wrong, name))
        return replace(plan, **{name: getattr(right, name) for name in alike})

    return with_plans(request, mend)


def with_plans(request: Request, change: Callable[[Plan], Plan]) -> Request:
    match request:
        case Solve() | RothOrTraditional() | RepayOrInvest():
            return replace(request, plan=change(request.plan))
        case Compare():
            return Compare(tuple(replace(option, plan=change(option.plan)) for option in request.options))
        case Overpay():
            return replace(request, loan=replace(request.loan, plan=change(request.loan.plan)))
    return request


def _plans(result: Result) -> list[tuple[Solve, Solved | None]]:
    match result:
        case Solved():
            return [(result.request, result)]
        case NoSolution():
            return [(result.request, None)]
        case Compared(request=RepayOrInvest()):
            return [(result.options[1].request, result.options[1])]
        case Compared(request=Overpay()):
            return [(result.options[0].request, result.options[0])]
        case Compared():
            return [(option.request, option) for option in result.options]
    return []


def band_for(product: Product, currency: str | None) -> Band:
    return next(
        band
        for band in BANDS
        if (not band.products or product in band.products)
        and (not band.currencies or currency in band.currencies.split())
    )


def _of_plan(request: Solve, solved: Solved | None, currency: str | None) -> Iterator[Concern]:
    plan, band = request.plan, band_for(request.plan.product, currency)
    if request.unknown is not Unknown.RATE:
        yield from _of_given_rates(plan, band)
    elif solved and round(solved.plan.rate.yearly * 100, 2) > Decimal(band.high):
        yield Concern(Issue.SOLVED_RATE, plan, solved.plan.rate, band)
    if plan.fee > _HIGHEST_FEE:
        yield Concern(Issue.HIGH_FEE, plan, plan.rate, band, replace(plan, fee=plan.fee / 10))
    prices = band_for(Product.PRICE, currency)
    if plan.inflation and plan.inflation * 100 > Decimal(prices.high):
        milder = replace(plan, inflation=plan.inflation / 10)
        yield Concern(Issue.HIGH_INFLATION, plan, plan.rate, prices, milder)
    if _may_mean_months(plan):
        yield Concern(Issue.LONG_TERM, plan, plan.rate, band, replace(plan, years=plan.years / 12))
    if solved and request.unknown is Unknown.END and _is_unbelievable(solved):
        yield Concern(Issue.HUGE_RESULT, plan, plan.rate, band)


def _may_mean_months(plan: Plan) -> bool:
    too_long = plan.years >= _LONGEST.get(plan.product, _LIFETIME)
    return too_long and plan.years.denominator == 1 and plan.age is None


def _is_unbelievable(solved: Solved) -> bool:
    return solved.end.balance > _UNBELIEVABLE_GROWTH * solved.end.paid_in > 0


def _of_given_rates(plan: Plan, band: Band) -> Iterator[Concern]:
    # Single years in a list of returns are meant to be wild.
    if len(plan.rates) > 2 or any(rate.yearly < 0 for rate in plan.rates):
        return
    for rate in plan.rates:
        if slip := _slip(rate, band):
            issue, meant = slip
            yield Concern(issue, plan, rate, band, _with_rate(plan, rate, meant) if meant else None)


def _slip(rate: Rate, band: Band) -> tuple[Issue, Rate | None] | None:
    """What is wrong with a rate outside the band, and the rate that was probably meant."""
    low, high = band.limits
    if rate.yearly > high and rate.quoted > YEARLY:
        return Issue.SHORT_PERIOD, replace(rate, yearly=as_quoted(rate), quoted=YEARLY)
    if rate.yearly > high:
        return Issue.HIGH_RATE, _first_within(high, rate, rate.yearly / 10, rate.yearly / 100)
    if 0 < rate.yearly < low:
        return Issue.LOW_RATE, _first_within(high * Decimal("1.5"), rate, rate.yearly * 100, rate.yearly * 10)
    return None


def _first_within(limit: Decimal, rate: Rate, *guesses: Decimal) -> Rate | None:
    return next((replace(rate, yearly=guess) for guess in guesses if guess <= limit), None)


def _with_rate(plan: Plan, old: Rate, new: Rate) -> Plan:
    return replace(plan, rates=tuple(new if rate is old else rate for rate in plan.rates))
