"""What can be asked. These are stored as JSON, so a field may be added but never renamed or removed."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction
from typing import Literal

from fvbot.finance.plan import YEARLY, Compounding, Lump, Measure, Plan, Rate, Stream


class Unknown(StrEnum):
    END = "end"
    START = "start"
    PAYMENT = "payment"
    RATE = "rate"
    TERM = "term"


@dataclass(frozen=True)
class Solve:
    """A plan with one unknown. Its place in the plan holds zero; an unknown payment holds 1 or -1."""

    plan: Plan
    unknown: Unknown = Unknown.END
    report: Measure | None = None  # the headline, where that is not the unknown itself
    stream: int = 0  # which stream's payment is unknown
    at: Fraction | None = None  # when `report` is read, if not at the end: what is owed 5 years into a loan
    type: Literal["solve"] = "solve"

    @property
    def asks_for_money(self) -> bool:
        """Whether the headline is a sum, as against a rate or a time."""
        return bool(self.report) or self.unknown not in (Unknown.RATE, Unknown.TERM)


@dataclass(frozen=True)
class Compare:
    options: tuple[Solve, ...]
    type: Literal["compare"] = "compare"


@dataclass(frozen=True)
class RothOrTraditional:
    """The same pre-tax money, taxed going in or coming out."""

    plan: Plan
    tax_now: Decimal
    tax_later: Decimal
    type: Literal["roth"] = "roth"


@dataclass(frozen=True)
class RepayOrInvest:
    """The plan's money, invested as the plan says or put against a debt for the same time."""

    plan: Plan
    debt: Rate
    type: Literal["repay"] = "repay"


class Saving(StrEnum):
    """Which effect of paying extra is the headline."""

    INTEREST = "interest"
    TIME = "time"
    NEW_TERM = "new_term"


@dataclass(frozen=True)
class Overpay:
    """A loan as agreed, against the same loan with extra payments."""

    loan: Solve
    streams: tuple[Stream, ...] = ()
    lumps: tuple[Lump, ...] = ()
    report: Saving = Saving.INTEREST
    type: Literal["overpay"] = "overpay"


@dataclass(frozen=True)
class Convert:
    """The rate with the same growth, compounded as `to`, quoted `per` period, net of any inflation."""

    rate: Rate
    to: Compounding
    per: Fraction = YEARLY
    inflation: Decimal | None = None
    type: Literal["convert"] = "convert"


@dataclass(frozen=True)
class Formula:
    """A spreadsheet formula or calculator keys, in canonical spelling."""

    text: str
    type: Literal["formula"] = "formula"


Request = Solve | Compare | RothOrTraditional | RepayOrInvest | Overpay | Convert | Formula
