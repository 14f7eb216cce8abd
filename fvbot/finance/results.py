"""What a request comes to."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from fractions import Fraction

from fvbot.finance.plan import ZERO, Plan
from fvbot.finance.requests import Compare, Convert, Overpay, RepayOrInvest, RothOrTraditional, Solve


@dataclass(frozen=True)
class Position:
    """Where a plan stands at one time. Every total runs from the start."""

    at: Fraction
    balance: Decimal  # below zero while a loan is owed
    paid_in: Decimal  # a positive starting sum, deposits and repayments
    taken_out: Decimal  # withdrawals, and a sum borrowed
    tax: Decimal = ZERO

    @property
    def growth(self) -> Decimal:
        """Interest after fees and tax; below zero on a loan."""
        return self.balance + self.taken_out - self.paid_in


@dataclass(frozen=True)
class Solved:
    request: Solve
    plan: Plan  # the request's plan, with the unknown filled in
    end: Position
    value: Decimal  # the headline: money, a yearly fraction or years


@dataclass(frozen=True)
class Compared:
    """Options in the order asked: Roth first, repaying first, the agreed loan first."""

    request: Compare | RothOrTraditional | RepayOrInvest | Overpay
    options: tuple[Solved, ...]
    ranking: tuple[int, ...]  # indexes of `options`, best first
    value: Decimal  # the gap between the best two, unless an overpayment reports something else
    break_even: Decimal | None = None  # the later tax rate, or the return, at which the two tie


@dataclass(frozen=True)
class Converted:
    request: Convert
    value: Decimal


class Reason(StrEnum):
    NEVER_REPAID = "never_repaid"  # the payment does not cover the interest
    NEVER_REACHED = "never_reached"
    NEVER_RUNS_OUT = "never_runs_out"
    TOO_LONG = "too_long"  # it happens, but past the limit on years
    RUNS_OUT = "runs_out"  # the money is gone before the term ends
    PAID_OFF = "paid_off"  # the loan is cleared before the term ends
    NO_RATE = "no_rate"
    NO_EFFECT = "no_effect"  # the unknown makes no difference, as with a payment over no time
    TOTAL_LOSS = "total_loss"  # a rate takes more than everything in one period


@dataclass(frozen=True)
class NoSolution:
    request: Solve
    reason: Reason
    remedies: tuple[Solved, ...] = ()  # nearby questions that do have an answer


Result = Solved | Compared | Converted | NoSolution
