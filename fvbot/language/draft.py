"""What a person has said so far, before conventions and defaults fill the gaps.

Drafts are stored as JSON, so a field may be added but never renamed or removed.
"""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum, auto
from fractions import Fraction
from typing import Any

from fvbot.defaults import NumberFormat
from fvbot.finance.plan import NOW, YEARLY, Compounding, Lump, Pause, Product, Taxed


class Ask(StrEnum):
    FUTURE = auto()
    PRESENT = auto()
    PAYMENT = auto()
    INPUT = auto()  # money to put in, without saying whether once or regularly
    RATE = auto()
    TERM = auto()
    INTEREST = auto()
    TOTAL_PAID = auto()
    FEE_COST = auto()
    TIME_SAVED = auto()


class Slot(StrEnum):
    """A value that the bot can ask for."""

    AMOUNT = auto()
    TARGET = auto()
    PAYMENT = auto()
    FREQUENCY = auto()
    COMPOUNDING = auto()
    RATE = auto()
    TERM = auto()
    AGE = auto()
    FEE = auto()
    TAX = auto()
    TAXED = auto()
    TAX_LATER = auto()
    INFLATION = auto()
    STEP_UP = auto()


@dataclass
class Quote:
    """A rate as it was given."""

    value: Decimal
    per: Fraction = YEARLY
    begins: Fraction = NOW
    compounding: Compounding | None = None
    per_said: bool = False
    maybe_per: bool = False  # "2% monthly" might have meant 2% each month


@dataclass
class Flow:
    """Regular payments as they were described. With no amount, that is asked for or still to come."""

    amount: Decimal | None = None
    frequency: Fraction | None = None
    out: bool | None = None
    at_start: bool | None = None
    begins: Fraction = NOW
    ends: Fraction | None = None
    step_up: Decimal | None = None
    step_by: Decimal | None = None
    indexed: bool | None = None  # rises with inflation
    extra: bool = False  # on top of what was there
    count: int | None = None  # so many payments, at a frequency not yet known


@dataclass
class Draft:
    asked: Ask | None = None
    product: Product | None = None
    currency: str | None = None
    format: NumberFormat | None = None

    start: Decimal | None = None  # on a loan, the sum borrowed or the price
    target: Decimal | None = None
    interest: Decimal | None = None
    multiple: Decimal | None = None
    down: Decimal | None = None
    down_share: Decimal | None = None
    flows: list[Flow] = field(default_factory=list)
    lumps: list[Lump] = field(default_factory=list)
    pauses: list[Pause] = field(default_factory=list)

    rates: list[Quote] = field(default_factory=list)
    compounding: Compounding | None = None
    rate_per: Fraction | None = None  # the period that an asked rate is wanted in
    converting: bool = False
    nominal_wanted: bool = False

    years: Fraction | None = None
    checkpoint: Fraction | None = None  # the time asked about, where that is before a loan ends
    age: Fraction | None = None
    end_age: Fraction | None = None
    forever: bool = False

    fee: Decimal | None = None
    tax: Decimal | None = None
    taxed: Taxed | None = None
    inflation: Decimal | None = None
    real: bool = False
    todays_money: bool = False
    target_today: bool = False

    one_repayment: bool | None = None  # a loan is repaid in one sum at the end
    sip: bool = False
    roth: bool = False
    tax_later: Decimal | None = None
    debt: Quote | None = None  # a debt to weigh against investing
    confirmed: bool = False  # the person has seen the warnings, and means it
    needs: list[Slot] = field(default_factory=list)  # mentioned, but with no figure

    @property
    def is_loan(self) -> bool:
        return self.product is not None and self.product.is_debt

    @property
    def has_goal(self) -> bool:
        """Whether it says what the money comes to: a sum, a multiple or the interest."""
        return any(goal is not None for goal in (self.target, self.multiple, self.interest))

    @property
    def has_money(self) -> bool:
        return self.has_goal or self.has_funds

    @property
    def has_funds(self) -> bool:
        """Whether it gives a figure for any money that goes in or comes out."""
        sized = any(flow.amount is not None for flow in self.flows)
        return self.start is not None or sized or bool(self.lumps)

    @property
    def has_term(self) -> bool:
        return self.years is not None or self.forever or any(flow.count for flow in self.flows)

    @property
    def term_slot(self) -> Slot:
        """What to ask for when there is no term."""
        return Slot.TERM if self.end_age is None else Slot.AGE

    @property
    def has_agreed_payment(self) -> bool:
        """Whether it gives the size of a regular payment that is not an extra one."""
        return any(flow.amount is not None and not flow.extra for flow in self.flows)

    @property
    def draws_income(self) -> bool:
        return any(flow.out for flow in self.flows)

    @property
    def withdraws(self) -> bool:
        """Regularly or once."""
        return self.draws_income or any(lump.amount < 0 for lump in self.lumps)

    @property
    def counts_inflation(self) -> bool:
        """Whether prices rise, and the rates do not already allow for that."""
        return bool(self.inflation) and not self.real

    def copy(self) -> "Draft":
        """Shares nothing that can change. `deepcopy` would take a tenth of the time spent on a question."""
        return Draft(**{name: _copied(value) for name, value in vars(self).items()})


def _copied(value: Any) -> Any:
    if type(value) is list:
        return [_copied(item) for item in value]
    return replace(value) if type(value) in (Flow, Quote) else value
