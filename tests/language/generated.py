"""Requests of every shape, as the bot itself would build them."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from hypothesis import strategies as st

from fvbot.defaults import NumberFormat
from fvbot.finance.plan import (
    MONTHLY,
    YEARLY,
    ZERO,
    Lump,
    Measure,
    Method,
    Pause,
    Plan,
    Product,
    Rate,
    Stream,
    Target,
    Tax,
    Taxed,
)
from fvbot.finance.requests import (
    Compare,
    Convert,
    Overpay,
    RepayOrInvest,
    RothOrTraditional,
    Saving,
    Solve,
    Unknown,
)
from fvbot.replies.style import Style

pick = st.sampled_from
sums = st.one_of(st.integers(1, 5000), st.integers(1, 10**9)).flatmap(
    lambda digits: pick([Decimal(digits), Decimal(digits) * 100, Decimal(digits) / 100])
)
percents = st.integers(1, 2500).map(lambda points: Decimal(points) / 10_000)
frequencies = pick(
    [Fraction(times) for times in (12, 1, 2, 4, 24, 26, 52, 365)] + [Fraction(1, 2), Fraction(6)]
)
compoundings = st.one_of(frequencies.filter(lambda times: times >= 1), pick(list(Method)))
terms = st.one_of(
    st.integers(2, 60).map(Fraction), st.integers(13, 480).map(lambda months: Fraction(months, 12))
)
styles = st.builds(
    Style, pick([None, "USD", "EUR", "INR", "GBP", "ZAR", "CHF", "CAD"]), pick(list(NumberFormat))
)


def rarely(strategy, otherwise=None):
    return st.one_of(st.just(otherwise), st.just(otherwise), st.just(otherwise), strategy)


def before(years):
    return st.integers(1, max(int(years) - 1, 1)).map(Fraction)


@st.composite
def rates(draw):
    if draw(st.integers(0, 9)) == 9:
        return Rate(draw(percents) * 12, MONTHLY, quoted=MONTHLY)
    return Rate(draw(percents), draw(compoundings))


@st.composite
def savings(draw, uneven=True):
    years, rate = draw(terms), draw(rates())
    plan = Plan(
        start=draw(st.one_of(sums, st.just(ZERO))),
        rates=(rate,),
        years=years,
        fee=draw(rarely(percents, ZERO)),
        tax=draw(rarely(st.builds(Tax, percents, pick(list(Taxed))))),
        inflation=draw(rarely(percents)),
        product=draw(pick([Product.ANY, Product.SAVINGS, Product.STOCKS, Product.PENSION, Product.BONDS])),
        age=draw(rarely(st.integers(1, 70).map(Fraction))),
    )
    if not plan.start or draw(st.booleans()):
        stream = Stream(
            draw(sums), draw(frequencies), draw(st.booleans()), step_up=draw(rarely(percents, ZERO))
        )
        plan = replace(plan, streams=(stream,))
    return draw(unevenly(plan)) if uneven and years > 3 else plan


@st.composite
def unevenly(draw, plan):
    change, streams = draw(before(plan.years)), plan.streams
    match draw(st.integers(0, 11)):
        case 4:
            signs = st.lists(pick([1, 1, -1]), min_size=3, max_size=3)
            lumps = (Lump(draw(sums) * sign, Fraction(year)) for year, sign in enumerate(draw(signs), 1))
            return replace(plan, lumps=tuple(lumps))
        case 5:
            return replace(plan, lumps=(Lump(draw(sums) * draw(pick([1, -1])), change),))
        case 6:
            return replace(plan, rates=(plan.rate, replace(draw(rates()), begins=change)))
        case 7 if streams:
            return replace(plan, pauses=(Pause(change, change + 1),))
        case 8 if streams:
            return replace(plan, streams=(replace(streams[0], ends=change),))
        case 9 if streams:
            return replace(plan, streams=(replace(streams[0], begins=change),))
        case 10 | 11 if streams:
            later = Stream(
                draw(sums) * draw(pick([1, -1])), streams[0].frequency, streams[0].at_start, change
            )
            return replace(plan, streams=(replace(streams[0], ends=change), later))
    return plan


def without(plan, unknown):
    """The plan with the unknown's place emptied, as a Solve."""
    last = len(plan.streams) - 1
    match unknown:
        case Unknown.START:
            plan = replace(plan, start=ZERO)
        case Unknown.RATE:
            plan = replace(plan, rates=(replace(plan.rate, yearly=ZERO),))
        case Unknown.TERM:
            plan = replace(plan, years=Fraction(0))
        case Unknown.PAYMENT:
            asked = replace(plan.streams[last], amount=Decimal(1).copy_sign(plan.streams[last].amount))
            return Solve(replace(plan, streams=(*plan.streams[:last], asked)), unknown, stream=last)
    return Solve(plan, unknown)


@st.composite
def growing(draw):
    plan = draw(savings())
    reports = [None, None, Measure.INTEREST, Measure.PAID_IN]
    reports += [Measure.TODAYS_MONEY] * bool(plan.inflation) + [Measure.FEE_COST] * bool(plan.fee)
    return Solve(plan, report=draw(pick(reports)))


@st.composite
def aiming(draw):
    plan = draw(savings())
    measure = Measure.TODAYS_MONEY if plan.inflation and draw(st.booleans()) else Measure.BALANCE
    plan = replace(plan, target=Target(plan.start + draw(sums), measure))
    unknowns = [Unknown.START, Unknown.TERM] + [Unknown.RATE] * (len(plan.rates) == 1)
    return without(plan, draw(pick(unknowns + [Unknown.PAYMENT] * bool(plan.streams))))


@st.composite
def spending(draw):
    plan = draw(savings(uneven=False))
    stream = Stream(-draw(sums), draw(frequencies), draw(st.booleans()), step_up=draw(rarely(percents, ZERO)))
    unknown = draw(pick(list(Unknown)))
    target = None if unknown is Unknown.END else Target(ZERO)
    return without(replace(plan, start=draw(sums), streams=(stream,), target=target), unknown)


@st.composite
def loans(draw, unknowns=(Unknown.PAYMENT, Unknown.TERM, Unknown.RATE, Unknown.START)):
    plan = Plan(
        start=-draw(sums),
        rates=(draw(rates()),),
        years=draw(terms),
        streams=(Stream(draw(sums), draw(frequencies), draw(st.booleans())),),
        target=Target(ZERO),
        product=draw(pick([Product.LOAN, Product.MORTGAGE, Product.CARD])),
        down_payment=draw(rarely(sums, ZERO)),
    )
    return without(plan, draw(pick(unknowns)))


@st.composite
def loan_reports(draw):
    loan = draw(loans([Unknown.PAYMENT]))
    report = draw(pick([Measure.INTEREST, Measure.PAID_IN, Measure.BALANCE]))
    return replace(
        loan, report=report, at=draw(before(loan.plan.years)) if report is Measure.BALANCE else None
    )


@st.composite
def multiples(draw):
    target = Target(draw(pick([Decimal(2), Decimal(3), Decimal(10), Decimal("1.5")])))
    plan = Plan(Decimal(1), (draw(rates()),), draw(terms), target=target, relative=True)
    return without(plan, draw(pick([Unknown.RATE, Unknown.TERM])))


@st.composite
def comparisons(draw):
    plan = draw(savings(uneven=False))
    changes = st.one_of(
        rates().map(lambda rate: {"rates": (rate,)}),
        terms.map(lambda years: {"years": years}),
        percents.map(lambda fee: {"fee": fee}),
        sums.map(lambda start: {"start": start}),
    )
    others = (replace(plan, **change) for change in draw(st.lists(changes, min_size=1, max_size=5)))
    options = tuple(map(Solve, dict.fromkeys([plan, *others])))
    return Compare(options) if len(options) > 1 else options[0]


@st.composite
def overpayments(draw):
    loan = draw(loans([Unknown.PAYMENT, Unknown.TERM]))
    extra = replace(loan.plan.streams[0], amount=draw(sums))
    return Overpay(loan, (extra,), report=draw(pick(list(Saving))))


@st.composite
def choices(draw):
    plan = replace(draw(savings(uneven=False)), tax=None)
    if draw(st.booleans()):
        return RothOrTraditional(replace(plan, product=Product.PENSION), draw(percents), draw(percents))
    return RepayOrInvest(replace(plan, product=Product.ANY), replace(plan.rate, yearly=draw(percents) * 12))


@st.composite
def conversions(draw):
    rate = draw(rates().filter(lambda rate: rate.compounding is not Method.SIMPLE))
    if draw(st.booleans()):
        return Convert(rate, Method.EFFECTIVE, inflation=draw(rarely(percents)))
    times = draw(frequencies.filter(lambda times: times > 1))
    return Convert(rate, times, draw(pick([YEARLY, times])))


SHAPES = {
    shape.__name__: shape()
    for shape in (
        growing,
        aiming,
        spending,
        loans,
        loan_reports,
        multiples,
        comparisons,
        overpayments,
        choices,
        conversions,
    )
}
