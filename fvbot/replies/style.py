"""Numbers as one reader wants to see them. Rounding happens here and nowhere else."""

import math
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache, lru_cache

from babel import Locale, numbers

from fvbot.defaults import NumberFormat
from fvbot.finance.arithmetic import exact, to_decimal
from fvbot.finance.plan import Plan

# Where the everyday symbol is not the one that English locale data gives.
_SYMBOLS = {"ZAR": "R", "NGN": "₦", "TRY": "₺", "RUB": "₽", "UAH": "₴", "THB": "฿", "KR": "kr"}
# Past this the working precision no longer reaches the cents.
_ASTRONOMICAL = Decimal("1e30")


@dataclass(frozen=True)
class Style:
    currency: str | None = None
    format: NumberFormat = NumberFormat.POINT

    @property
    def digits(self) -> int:
        return _currency(self.currency)[1] if self.currency else 2

    @property
    def symbol(self) -> str:
        return _currency(self.currency)[0] if self.currency else ""

    def for_plan(self, plan: Plan) -> "Style":
        """A plan that names no sum has multiples, not money."""
        return replace(self, currency=None) if plan.relative else self

    @exact
    def number(self, value: Decimal, places: int = 0) -> str:
        if abs(value) >= _ASTRONOMICAL:
            return f"{self.number(value.scaleb(-value.adjusted()), 2)} × 10^{value.adjusted()}"
        rounded = value.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)
        rounded = rounded or abs(rounded)
        if self.format is NumberFormat.INDIAN:
            return str(_indian(places).apply(rounded, Locale.parse(self.format.value)))
        # Babel's patterns cost ten times as much, and drop the Swiss apostrophes as if they were quotes.
        return f"{rounded:,f}".translate(_separators(self.format))

    def money(self, value: Decimal) -> str:
        """A result, with all of the currency's digits."""
        return self.with_symbol(self.number(value, self.digits))

    def amount(self, value: Decimal) -> str:
        """An input, with only the decimals that it has."""
        places = _places(value)
        return self.with_symbol(self.number(value, places and max(places, self.digits)))

    def with_symbol(self, number: str) -> str:
        symbol = self.symbol
        if not symbol:
            return number
        if (self.format.decimal_comma and symbol[-1] not in "$£₹R¥₦") or symbol == "kr":
            return f"{number} {symbol}"
        sign, digits = ("-", number[1:]) if number.startswith("-") else ("", number)
        return f"{sign}{symbol}{' ' if len(symbol) > 1 and symbol.isalpha() else ''}{digits}"

    @exact
    def percent(self, fraction: Decimal, places: int | None = None) -> str:
        """To at most `places` decimals; with none given, as many as it has, up to six."""
        rounded = (
            round(fraction * 100, 6 if places is None else places) if abs(fraction) < 1e20 else fraction * 100
        )
        return self.number(rounded, _places(rounded)) + "%"

    def term(self, years: Fraction | Decimal) -> str:
        """As "10 years 3 months". A part of a month counts as a whole one, since the wait is not over."""
        span = Fraction(years)
        months = math.ceil(round(span * 12, 6))
        if span < 1 and (span * 12).denominator != 1:
            if (span * 52).denominator == 1:
                return plural(int(span * 52), "week")
            if span < Fraction(1, 4) or (span * 365).denominator == 1:
                return plural(math.ceil(round(span * 365, 6)), "day")
        parts = [
            plural(count, unit)
            for count, unit in zip(divmod(months, 12), ("year", "month"), strict=True)
            if count
        ]
        return " ".join(parts) or "0 years"

    def count(self, value: Fraction | Decimal, places: int = 2) -> str:
        """A plain quantity, with no trailing zeros."""
        rounded = round(to_decimal(Fraction(value)), places)
        return self.number(rounded, _places(rounded))


def time_between(first: Decimal | Fraction, second: Decimal | Fraction) -> Fraction:
    """The gap between two terms as they are written, which is in whole months."""
    if min(first, second) < 1:
        return abs(Fraction(first) - Fraction(second))
    one, other = (math.ceil(round(Fraction(years) * 12, 6)) for years in (first, second))
    return Fraction(abs(one - other), 12)


def plural(count: int, unit: str) -> str:
    return f"{count} {unit}{'' if count == 1 else 's'}"


@exact
def _places(value: Decimal) -> int:
    return min(max(0, -int(value.normalize().as_tuple().exponent)), 10)


@lru_cache(maxsize=256)
def _currency(code: str) -> tuple[str, int]:
    return _SYMBOLS.get(code) or numbers.get_currency_symbol(code, "en"), numbers.get_currency_precision(code)


@cache
def _separators(format: NumberFormat) -> dict[int, str]:
    group, point = numbers.get_group_symbol(format.value), numbers.get_decimal_symbol(format.value)
    return str.maketrans({",": group.replace("'", "’"), ".": point})


@cache
def _indian(places: int) -> numbers.NumberPattern:
    return numbers.parse_pattern("#,##,##0" + ("." + "0" * places if places else ""))
