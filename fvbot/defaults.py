"""A person's or a group's saved defaults."""

from dataclasses import dataclass, fields
from decimal import Decimal
from enum import StrEnum

from fvbot.finance.plan import Compounding


class NumberFormat(StrEnum):
    """Each value is the locale whose separators it uses."""

    POINT = "en"  # 1,234,567.89
    COMMA = "de"  # 1.234.567,89
    SPACE = "fr"  # 1 234 567,89
    INDIAN = "en_IN"  # 12,34,567.89
    SWISS = "de_CH"  # 1’234’567.89

    @property
    def decimal_comma(self) -> bool:
        return self in (NumberFormat.COMMA, NumberFormat.SPACE)


class Timing(StrEnum):
    START = "start"
    END = "end"


@dataclass(frozen=True)
class Defaults:
    """None leaves the convention in force."""

    currency: str | None = None  # an ISO 4217 code
    compounding: Compounding | None = None
    rate: Decimal | None = None
    inflation: Decimal | None = None
    timing: Timing | None = None
    format: NumberFormat | None = None

    def over(self, weaker: "Defaults") -> "Defaults":
        """These defaults, with their gaps filled from `weaker`."""
        names = [field.name for field in fields(self)]
        return Defaults(**{n: getattr(weaker if getattr(self, n) is None else self, n) for n in names})
