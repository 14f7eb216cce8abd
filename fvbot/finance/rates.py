"""What a rate does to one unit of money."""

from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from fvbot.finance.arithmetic import exact, to_decimal
from fvbot.finance.plan import YEARLY, Compounding, Method, Rate


def periods_a_year(compounding: Compounding) -> Fraction | None:
    """None for simple and continuous interest, which have no period."""
    if compounding is Method.EFFECTIVE:
        return YEARLY
    return None if isinstance(compounding, Method) else compounding


@lru_cache(maxsize=1024)
@exact
def growth(yearly: Decimal, compounding: Compounding, years: Fraction) -> Decimal:
    if times := periods_a_year(compounding):
        return (1 + yearly / to_decimal(times)) ** to_decimal(times * years) if years else Decimal(1)
    interest = yearly * to_decimal(years)
    return 1 + interest if compounding is Method.SIMPLE else interest.exp()


@exact
def nominal(yearly_growth: Decimal, compounding: Compounding) -> Decimal:
    """The yearly rate that, so compounded, multiplies money by `yearly_growth` in a year."""
    if times := periods_a_year(compounding):
        return to_decimal(times) * (yearly_growth ** to_decimal(1 / times) - 1)
    return yearly_growth - 1 if compounding is Method.SIMPLE else yearly_growth.ln()


def effective(rate: Rate) -> Decimal:
    return growth(rate.yearly, rate.compounding, YEARLY) - 1


def as_quoted(rate: Rate) -> Decimal:
    """For the period that it was given in: 1% a month is 0.01."""
    return rate.yearly / to_decimal(rate.quoted)


def takes_everything(yearly: Decimal, compounding: Compounding) -> bool:
    times = periods_a_year(compounding)
    return times is not None and yearly <= -to_decimal(times)
