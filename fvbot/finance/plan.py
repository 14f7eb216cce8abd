"""The one model behind every question. Money is Decimal; time is an exact Fraction of years from now."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

ZERO, ONE = Decimal(0), Decimal(1)
HALF_CENT = Decimal("0.005")  # anything smaller shows as zero
NOW = Fraction(0)
MAX_YEARS = 1000

# A frequency is a number of times a year.
YEARLY, HALF_YEARLY, QUARTERLY, MONTHLY = Fraction(1), Fraction(2), Fraction(4), Fraction(12)
TWICE_MONTHLY, FORTNIGHTLY, WEEKLY, DAILY = Fraction(24), Fraction(26), Fraction(52), Fraction(365)


class Method(StrEnum):
    """The ways to earn interest other than compounding at a frequency."""

    SIMPLE = "simple"  # on a loan with payments this is a flat rate: charged on the whole sum throughout
    CONTINUOUS = "continuous"
    EFFECTIVE = "effective"  # APY or AER: grows as yearly compounding does


Compounding = Method | Fraction


class Product(StrEnum):
    """Where the money is. It sets the wording and the plausible rates, never the arithmetic."""

    ANY = "any"
    SAVINGS = "savings"
    BONDS = "bonds"
    STOCKS = "stocks"
    PENSION = "pension"
    CRYPTO = "crypto"
    PRICE = "price"  # a cost that rises: its rate is inflation
    LOAN = "loan"
    MORTGAGE = "mortgage"
    CARD = "card"

    @property
    def is_debt(self) -> bool:
        return self in (Product.LOAN, Product.MORTGAGE, Product.CARD)

    @property
    def is_invested(self) -> bool:
        """Whether it earns a return that varies, as against interest."""
        return self in (Product.STOCKS, Product.PENSION, Product.CRYPTO)


@dataclass(frozen=True)
class Rate:
    """A rate that holds from `begins` until the next one does."""

    yearly: Decimal  # nominal, as a fraction: 1% a month is 0.12
    compounding: Compounding = YEARLY
    begins: Fraction = NOW
    quoted: Fraction = YEARLY  # the period it was given in, for wording only


@dataclass(frozen=True)
class Stream:
    """Regular payments: positive into the balance (a deposit, a repayment), negative out of it."""

    amount: Decimal
    frequency: Fraction = MONTHLY
    at_start: bool = False
    begins: Fraction = NOW
    ends: Fraction | None = None  # None runs to the end of the plan
    step_up: Decimal = ZERO  # the payment grows by this fraction after each full year
    step_by: Decimal = ZERO  # or by this much money, signed as `amount` is


@dataclass(frozen=True)
class Lump:
    """A one-off payment, signed as a stream's are."""

    amount: Decimal
    at: Fraction


@dataclass(frozen=True)
class Pause:
    """No regular payments are made in this span."""

    begins: Fraction
    ends: Fraction


class Taxed(StrEnum):
    YEARLY = "yearly"  # each year's interest, at the end of that year
    GAIN = "gain"  # the gain, at the end
    WHOLE = "whole"  # everything, at the end


@dataclass(frozen=True)
class Tax:
    rate: Decimal
    on: Taxed


class Measure(StrEnum):
    """A figure that can be read off the end of a plan."""

    BALANCE = "balance"
    TODAYS_MONEY = "todays_money"
    INTEREST = "interest"  # earned, or on a loan paid; after fees and tax
    PAID_IN = "paid_in"  # on a loan, the total repaid
    FEE_COST = "fee_cost"
    DRIFT = (
        "drift"  # how far the balance is from keeping pace with the withdrawals; at zero it lasts for ever
    )


@dataclass(frozen=True)
class Target:
    """What a plan must come to. A loan to clear, or a pot to spend, has a target of zero."""

    amount: Decimal
    measure: Measure = Measure.BALANCE


@dataclass(frozen=True)
class Plan:
    start: Decimal = ZERO  # below zero for a loan
    rates: tuple[Rate, ...] = (Rate(ZERO),)  # in order; the first begins now
    years: Fraction = NOW
    streams: tuple[Stream, ...] = ()
    lumps: tuple[Lump, ...] = ()
    pauses: tuple[Pause, ...] = ()
    target: Target | None = None
    fee: Decimal = ZERO  # subtracted from the yearly rate
    tax: Tax | None = None
    inflation: Decimal | None = None
    real: bool = False  # the rates are after inflation, so every figure is in today's money
    product: Product = Product.ANY
    down_payment: Decimal = ZERO  # paid towards the price before the loan starts; not part of `start`
    age: Fraction | None = None  # the saver's age now
    relative: bool = False  # no sum was named: `start` is 1 and the target is a multiple

    @property
    def rate(self) -> Rate:
        return self.rates[0]

    @property
    def is_loan(self) -> bool:
        return self.product.is_debt

    @property
    def counts_losses(self) -> bool:
        """Whether its "interest" is money lost: charged on a loan, or gone from a falling price."""
        return self.is_loan or (self.product is Product.PRICE and self.rate.yearly < 0)

    @property
    def forever(self) -> bool:
        """The plan never ends, and `years` is only how much of it to show."""
        return self.target is not None and self.target.measure is Measure.DRIFT

    @property
    def is_a_rate_alone(self) -> bool:
        """No sum and no goal were named, so all that it shows is what its rate earns."""
        return self.relative and self.target is None

    @property
    def withdraws(self) -> bool:
        return any(stream.amount < 0 for stream in self.streams) or any(
            lump.amount < 0 for lump in self.lumps
        )
