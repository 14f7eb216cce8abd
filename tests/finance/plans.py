"""Short ways to write a plan, and generators of plans that mix every feature."""

from dataclasses import replace
from decimal import Decimal as D
from fractions import Fraction as F

from hypothesis import strategies as st

from fvbot.finance.plan import (
    DAILY,
    FORTNIGHTLY,
    HALF_YEARLY,
    MONTHLY,
    QUARTERLY,
    WEEKLY,
    YEARLY,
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
from fvbot.finance.requests import Unknown

FOR_EVER = Target(D(0), Measure.DRIFT)
FREQUENCIES = [MONTHLY, YEARLY, HALF_YEARLY, QUARTERLY, FORTNIGHTLY, WEEKLY, DAILY]
COMPOUNDINGS = st.sampled_from([*FREQUENCIES, *Method])
NEAR_ZERO = st.builds(lambda digit, power: D(digit).scaleb(-power), st.integers(-9, 9), st.integers(6, 60))


def rate(percent, compounding=MONTHLY, begins=0):
    return Rate(D(str(percent)) / 100, compounding, F(begins))


def plan(start=0, percent=6, years=10, pay=None, compounding=MONTHLY, **more):
    if pay is not None:
        more["streams"] = (Stream(D(pay)),)
    return Plan(D(start), more.pop("rates", (rate(percent, compounding),)), F(years), **more)


def loan(sum_, percent, years, pay=1, **more):
    return plan(-sum_, percent, years, pay, **{"product": Product.LOAN, "target": Target(D(0)), **more})


def returns(*percents):
    return tuple(rate(percent, YEARLY, year) for year, percent in enumerate(percents))


def without(given, unknown):
    """The plan as a question holds it, with the unknown blank. An unknown payment is the first."""
    match unknown:
        case Unknown.START:
            return replace(given, start=D(0))
        case Unknown.RATE:
            return replace(given, rates=(replace(given.rate, yearly=D(0)), *given.rates[1:]))
        case Unknown.TERM:
            return replace(given, years=F(0))
        case Unknown.PAYMENT:
            first, *others = given.streams
            return replace(given, streams=(replace(first, amount=D(1).copy_sign(first.amount)), *others))
    return given


def sometimes(strategy, otherwise=None):
    return st.one_of(st.just(otherwise), strategy)


def hundredths(low, high):
    return st.integers(low, high).map(lambda n: D(n) / 100)


@st.composite
def level_plans(draw, rates):
    """A sum, regular deposits or both, for a whole number of periods."""
    frequency = draw(st.sampled_from(FREQUENCIES))
    deposits = st.builds(Stream, hundredths(1, 10**6), st.just(frequency), st.booleans())
    stream = draw(sometimes(deposits))
    return Plan(
        draw(hundredths(0 if stream else 1, 10**11)),
        (Rate(draw(rates), draw(COMPOUNDINGS)),),
        draw(st.integers(2, min(int(40 * frequency), 400))) / frequency,
        (stream,) if stream else (),
    )


@st.composite
def mixed_plans(draw, whole_periods=False, signs=(1, 1, -1)):
    """Savings or a loan, with any of the features at once."""
    odd = [] if whole_periods else [F(7, 2), F(29, 12), F(90, 365), F(37, 10)]
    years = draw(st.sampled_from([F(10), F(3), F(25), F(1), *odd]))
    times = st.integers(1, 11).map(lambda n: F(max(1, round(years * n)), 12))
    compounding = draw(st.sampled_from([MONTHLY, YEARLY, QUARTERLY, DAILY, *Method]))
    yearly = hundredths(-300, 1500).map(lambda percent: percent / 100)
    rates = [Rate(draw(yearly), compounding)]
    if change := draw(sometimes(times)):
        rates.append(Rate(draw(yearly), compounding, change))
    debt = draw(st.integers(0, 3)) == 3
    sign = st.sampled_from([1] if debt else signs)
    streams = [draw(_streams(draw(sign), times)) for _ in range(draw(st.sampled_from([1, 0, 2])))]
    if whole_periods:
        streams = [_to_whole_periods(stream, years) for stream in streams]
    lumps = st.builds(lambda side, size, at: Lump(side * size, at), sign, hundredths(100, 500_000), times)
    start = draw(hundredths(0, 50_000_000))
    return Plan(
        -start - 50_000 if debt else start,
        tuple(rates),
        years,
        tuple(streams),
        tuple(draw(sometimes(st.lists(lumps, max_size=2), []))),
        draw(sometimes(times.map(lambda at: (Pause(at, at + F(1, 2)),)), ())),
        fee=D(0) if debt else draw(sometimes(st.just(D("0.0075")), D(0))),
        tax=None if debt else draw(sometimes(st.builds(Tax, st.just(D("0.2")), st.sampled_from(Taxed)))),
        inflation=draw(sometimes(st.just(D("0.025")))),
        product=Product.LOAN if debt else Product.ANY,
        age=draw(sometimes(st.just(F(30)))),
    )


@st.composite
def _streams(draw, sign, times):
    begins = draw(sometimes(times, F(0)))
    return Stream(
        sign * draw(hundredths(100, 40_000)),
        draw(st.sampled_from([MONTHLY, YEARLY, QUARTERLY, WEEKLY, F(1, 2)])),
        draw(st.booleans()),
        begins,
        draw(sometimes(times.map(begins.__add__))),
        **draw(sometimes(st.sampled_from([{"step_up": D("0.05")}, {"step_by": sign * D(10)}]), {})),
    )


def _to_whole_periods(stream, years):
    count = (min(stream.ends or years, years) - stream.begins) * stream.frequency
    return (
        stream
        if count.denominator == 1
        else replace(stream, ends=stream.begins + int(count) / stream.frequency)
    )
