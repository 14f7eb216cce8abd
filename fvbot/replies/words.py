"""The names of frequencies, compounding and settings."""

from decimal import Decimal
from fractions import Fraction

from fvbot.defaults import NumberFormat, Timing
from fvbot.finance.plan import Compounding, Method, Rate
from fvbot.finance.rates import as_quoted
from fvbot.replies.style import Style

_PERIODS = {
    1: ("year", "yearly"),
    2: ("half-year", "half-yearly"),
    4: ("quarter", "quarterly"),
    12: ("month", "monthly"),
    24: ("half-month", "twice a month"),
    26: ("fortnight", "fortnightly"),
    52: ("week", "weekly"),
    365: ("day", "daily"),
}
_NEGLIGIBLE = Fraction(1, 10**20)
_NAMES = {Fraction(times): names for times, names in _PERIODS.items()}


def span(years: Fraction, style: Style) -> str:
    """A length of time exactly as it can be typed back, where `Style.term` would round it."""
    if (years * 12).denominator == 1:
        return style.term(years)
    for unit, times in (("week", 52), ("day", 365)):
        if (years * times).denominator == 1:
            return f"{years * times} {unit}{'' if years * times == 1 else 's'}"
    whole, rest = divmod(years, 1)
    for unit, times in (("year", 1), ("month", 12), ("week", 52), ("day", 365)):
        if (years * times * 100).denominator == 1:
            return f"{style.count(years * times)} {unit}s"
    return f"{whole} {rest} years" if whole else f"{rest} years"


def period(frequency: Fraction) -> str:
    """As in "each month"."""
    return _NAMES[frequency][0] if frequency in _NAMES else span(1 / frequency, Style())


def each(frequency: Fraction) -> str:
    """As in "at the end of each month"."""
    return f"{'each' if frequency in _NAMES else 'every'} {period(frequency)}"


def per(frequency: Fraction) -> str:
    """As in "200 a month"."""
    return f"a {period(frequency)}" if frequency in _NAMES else f"every {period(frequency)}"


def often(frequency: Fraction) -> str:
    """As in "compounded monthly"."""
    if frequency in _NAMES:
        return _NAMES[frequency][1]
    return f"{frequency} times a year" if frequency.denominator == 1 else per(frequency)


def quoted(rate: Rate, style: Style, places: int | None = None) -> str:
    """As in "1% a month"."""
    return f"{_percent(as_quoted(rate), style, places)} {per(rate.quoted)}"


def _percent(value: Decimal, style: Style, places: int | None) -> str:
    """A rate that no decimal holds keeps its fraction, as in "16 2/3%"."""
    exactly = Fraction(value) * 100
    near = exactly.limit_denominator(12)
    if near == exactly or near < 1 or abs(near - exactly) > _NEGLIGIBLE:
        return style.percent(value, places)
    return f"{int(near)} {near % 1}%" if near % 1 else style.percent(value, places)


def compounded(compounding: Compounding) -> str:
    match compounding:
        case Method.SIMPLE:
            return "simple interest"
        case Method.CONTINUOUS:
            return "compounded continuously"
        case Method.EFFECTIVE:
            return "effective"
    return f"compounded {often(compounding)}"


def setting_text(name: str, value: object, style: Style) -> str:
    match value:
        case NumberFormat():
            sample = "123456.78" if value is NumberFormat.INDIAN else "1234.56"
            return Style(format=value).number(Decimal(sample), 2)
        case Decimal():
            return style.percent(value)
        case Fraction():
            return often(value)
        case Method() | Timing():
            return value.value
    return str(value)
