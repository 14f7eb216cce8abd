"""Digits and their separators, in any country's style."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from babel.numbers import get_currency_precision

from fvbot.defaults import NumberFormat

_GROUPED = r"[1-9]\d{0,2}(?:G\d{3})+|[1-9]\d?(?:G\d\d)+G\d{3}"
_POINT = re.compile(rf"(?:\d*|{_GROUPED.replace('G', '''[,' ]''')})(?:\.\d+)?(?:e[+-]?\d+)?")
_COMMA = re.compile(rf"(?:\d+|{_GROUPED.replace('G', '''[.' ]''')})(?:,\d+)?")
_INDIAN = re.compile(r"\d\d?(?:,\d\d)+,\d{3}(?:\.\d+)?")
# Currencies whose users group digits with a point, and whose smallest coin rules out three decimals.
_POINT_GROUPERS = {"EUR", "BRL", "TRY", "IDR", "VND", "DKK", "KR", "ARS", "COP", "CLP", "RON", "HUF"}


def readings(numeral: str) -> tuple[Decimal | None, Decimal | None]:
    """Its value with a decimal point, and with a decimal comma. None where it cannot be read that way."""
    if numeral.isdigit():
        return Decimal(numeral), Decimal(numeral)
    point = Decimal(re.sub("[,' ]", "", numeral)) if _POINT.fullmatch(numeral) else None
    comma = Decimal(re.sub("[.' ]", "", numeral).replace(",", ".")) if _COMMA.fullmatch(numeral) else None
    return point, comma


def shown_format(numerals: Iterable[str]) -> NumberFormat | None:
    """The format that a message's own numbers show, where they agree on one."""
    shown = set(filter(None, map(_format_of, numerals)))
    if len({format.decimal_comma for format in shown}) != 1:
        return None
    # Any other format says more than a plain point or comma does.
    return min(shown, key=lambda format: (format is NumberFormat.POINT, format is NumberFormat.COMMA, format))


def _format_of(numeral: str) -> NumberFormat | None:
    point, comma = readings(numeral)
    if point is None and comma is not None:
        return NumberFormat.SPACE if " " in numeral else NumberFormat.COMMA
    if _INDIAN.fullmatch(numeral):
        return NumberFormat.INDIAN
    if "'" in numeral:
        return NumberFormat.SWISS
    return NumberFormat.POINT if comma is None else None


@dataclass(frozen=True)
class Hints:
    """What is known of how the writer writes numbers."""

    shown: NumberFormat | None
    saved: NumberFormat | None
    currency: str | None

    def money(self, numeral: str) -> Decimal | None:
        """A sum such as 1.000 or 1,000, which reads two ways. None if nothing settles it."""
        point, comma = readings(numeral)
        format = self.shown or self.saved
        decimal_comma = format is not None and format.decimal_comma
        if "," in numeral:
            return None if decimal_comma else point
        if self.currency and get_currency_precision(self.currency) == 3:
            return point
        return comma if decimal_comma or self.currency in _POINT_GROUPERS else None


def small(numeral: str) -> Decimal | None:
    """A rate, a time or a count of millions that reads two ways: 4.125% and 4,125% are both decimals."""
    point, comma = readings(numeral)
    return point if "." in numeral or numeral.endswith("00") else comma
