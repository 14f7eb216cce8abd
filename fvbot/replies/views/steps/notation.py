"""How working is written down."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from fvbot.finance.arithmetic import CONTEXT, to_decimal
from fvbot.finance.plan import Method, Rate
from fvbot.finance.rates import periods_a_year
from fvbot.replies.style import Style

_FIGURES = 11


@dataclass(frozen=True)
class Step:
    title: str
    lines: tuple[str, ...]


def step(title: str, *lines: str) -> Step:
    return Step(title, lines)


def equation(name: str, *sides: str) -> tuple[str, ...]:
    """A chain of equal things, one a line. A side that repeats the last is dropped."""
    first, *rest = dict.fromkeys(sides)
    return (f"{name} = {first}", *(f"= {side}" for side in rest))


def trimmed(value: Decimal | Fraction, figures: int) -> Decimal:
    size = to_decimal(value) if isinstance(value, Fraction) else value
    return Context(figures, ROUND_HALF_UP, CONTEXT.Emin, CONTEXT.Emax).normalize(size)


def figure(value: Decimal | Fraction, style: Style) -> str:
    """With enough digits to redo the sum on a calculator, and bracketed where a formula needs it."""
    size = to_decimal(value) if isinstance(value, Fraction) else value
    rounded = trimmed(size, max(_FIGURES, min(size.adjusted() + 3, 32)))
    if rounded and rounded.adjusted() < -15:
        text = f"{figure(rounded.scaleb(-rounded.adjusted()), style)} × 10^{rounded.adjusted()}"
    else:
        text = style.number(rounded, max(0, -int(rounded.as_tuple().exponent)))
    return f"({text})" if rounded < 0 or "×" in text else text


def cents(value: Decimal, style: Style) -> str:
    """Money inside a formula, where a symbol would be clutter."""
    text = style.number(value, style.digits)
    return f"({text})" if text.startswith("-") or "×" in text else text


def ratio(value: Fraction, style: Style) -> str:
    """Exactly: "2.5", or "(90 / 365)" where the decimals would not end."""
    if (value * 10**6).denominator == 1 or value.denominator > 10**4:
        return figure(value, style)
    under = next((times for times in (12, 52, 365) if (value * times).denominator == 1), value.denominator)
    return f"({value * under} / {under})"


def periodic_rate(rate: Rate, frequency: Fraction, r: str, style: Style) -> str:
    """The formula for the rate of one period, given the yearly rate as `r`."""
    times, p = periods_a_year(rate.compounding), ratio(frequency, style)
    share = r if frequency == 1 else f"{r} / {p}"
    if rate.compounding is Method.CONTINUOUS:
        return f"e^({share}) − 1"
    if times is None or times == frequency:
        return share
    m = ratio(times, style)
    return f"(1 + {r if times == 1 else f'{r} / {m}'})^{m if frequency == 1 else f'({m} / {p})'} − 1"


def yearly_rate(rate: Rate, frequency: Fraction, i: str, style: Style) -> str:
    """The inverse of `periodic_rate`."""
    times, p = periods_a_year(rate.compounding), ratio(frequency, style)
    scale = "" if frequency == 1 else f" × {p}"
    if rate.compounding is Method.CONTINUOUS:
        return f"ln(1 + {i}){scale}"
    if times is None or times == frequency:
        return f"{i}{scale}"
    m = ratio(times, style)
    return f"(1 + {i})^{p} − 1" if times == 1 else f"((1 + {i})^({p} / {m}) − 1) × {m}"
