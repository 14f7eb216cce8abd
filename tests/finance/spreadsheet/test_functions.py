"""The functions against mpmath, which here moves money one period at a time wherever it can."""

from decimal import Decimal

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvbot.finance.spreadsheet.evaluation import evaluate
from fvbot.language.formulas import parse

mp = mpmath.mp.clone()
mp.dps = 150

RATES = st.one_of(
    st.decimals("-0.2", "0.25", places=5),
    st.builds(lambda digit, power: Decimal(digit).scaleb(-power), st.integers(-9, 9), st.integers(6, 70)),
)
AMOUNTS = st.decimals("0.01", "1000000", places=2)


def value(text):
    return mp.mpf(str(evaluate(parse(text)).value))


def balance(rate, periods, payment, start, at_start):
    total, payment, growth = mp.mpf(str(start)), mp.mpf(str(payment)), 1 + mp.mpf(str(rate))
    for _ in range(periods):
        total = (total + payment) * growth if at_start else total * growth + payment
    return total


def assert_close(got, expected, tolerance="1e-18"):
    expected = mp.mpf(str(expected))
    assert abs(got - expected) <= mp.mpf(tolerance) * max(1, abs(expected))


@given(RATES, st.integers(2, 60), AMOUNTS, AMOUNTS, st.sampled_from([0, 1]))
def test_each_function_returns_the_value_that_was_put_in(rate, periods, payment, start, timing):
    end = mp.nstr(balance(rate, periods, payment, start, timing), 45)
    assert_close(value(f"=FV({rate}, {periods}, -{payment}, -{start}, {timing})"), end)
    assert_close(value(f"=PV({rate}, {periods}, -{payment}, {end}, {timing})"), -start)
    assert_close(value(f"=PMT({rate}, {periods}, -{start}, {end}, {timing})"), -payment)
    assert_close(value(f"=RATE({periods}, -{payment}, -{start}, {end}, {timing})"), rate)
    if payment * (1 + rate * timing) + start * rate:  # a balance that never moves has no one term
        assert_close(value(f"=NPER({rate}, -{payment}, -{start}, {end}, {timing})"), periods)


@pytest.mark.parametrize("years", [5, 40, 1000])
@pytest.mark.parametrize("yearly", ["0.02", "0.000001", "1e-12", "-0.02"])
@pytest.mark.parametrize("payment", [0, 10])
def test_rate_recovers_daily_compounding(years, yearly, payment):
    rate = mp.mpf(yearly) / 365
    growth = (1 + rate) ** (365 * years)
    end = mp.nstr(5000 * growth + payment * (growth - 1) / rate, 45)
    found = value(f"=RATE({years}*365, -{payment}, -5000, {end})*365")
    assert abs(found / mp.mpf(yearly) - 1) < 1e-9


@given(st.decimals("-0.5", "2", places=4), st.lists(AMOUNTS, min_size=1, max_size=12))
def test_irr_returns_the_rate_that_priced_the_flows(rate, flows):
    price = sum(mp.mpf(str(flow)) / (1 + mp.mpf(str(rate))) ** at for at, flow in enumerate(flows, 1))
    assert_close(value(f"=IRR({{-{mp.nstr(price, 45)}, {', '.join(map(str, flows))}}})"), rate)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("=EFFECT(6%, 12.9)", (1 + mp.mpf("0.005")) ** 12 - 1),
        ("=EFFECT(1e-60, 12)*1e15^4", 1),
        ("=NOMINAL(21%, 2)", "0.2"),
        ("=RRI(10, 100, 200)", mp.root(2, 10) - 1),
        ("=PDURATION(6%, 1, 2)", mp.log(2) / mp.log(mp.mpf("1.06"))),
        ("=FVSCHEDULE(1000, {10%, -50%, 20%})", 660),
        ("=FV(0, 10, -100, -5)", 1005),
        ("=FV(10%, 5000, -100, 1000)", -1000),
        ("=FV(21%, 0.5, 0, -100)", 110),
        ("=NPER(0, -100, 250)", "2.5"),
        ("=RATE(10, -100, 1000)", 0),
        ("=RATE(0.5, 0, -100, 110)", "0.21"),
        ("=IRR({0, 0, -100, 110, 0})", "0.1"),
        ("=ROUND(-2.5, 0)+ROUND(1250, -2)+ABS(-1)", 1298),
        ("=LN(EXP(2))*SQRT(9)*POWER(2, 3)", 48),
        ("=-2^2", 4),
        ("=0-2^2", -4),
        ("=2^3^2", 64),
        ("=2^-1", "0.5"),
        ("=400%^50%", 2),
        ("=1+2*3-8/4/2", 6),
    ],
)
def test_known_values(text, expected):
    assert_close(value(text), expected)


@pytest.mark.parametrize(
    ("text", "rates"),
    [
        ("=IRR({-100, 230, -132})", ["0.1", "0.2"]),
        ("=IRR({-100, 230, -132}, 0.16)", ["0.2", "0.1"]),
        ("=IRR({-100, 230, -132}, -0.5)", ["0.1", "0.2"]),
        ("=IRR({-1000, 3600, -4310, 1716}, 0.5)", ["0.3", "0.2", "0.1"]),
        ("=IRR({-10000, 23010, -13236.5})", ["0.15", "0.151"]),
        ("=IRR({-100, 230, -132.25})", ["0.15"]),
        ("=IRR({-100, 205, -105})", ["0.05", "0"]),
        ("=RATE(2, 230, -100, -362, 0, 0.3)", ["0.2", "0.1"]),
        ("=RATE(2, 23010, -10000, -36246.5)", ["0.15", "0.151"]),
    ],
)
def test_every_rate_is_found_and_the_guess_chooses(text, rates):
    step = evaluate(parse(text)).steps[0]
    assert [round(rate, 12) for rate in (step.value, *step.others)] == list(map(Decimal, rates))
