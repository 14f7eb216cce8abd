"""Why a formula has no value."""

from decimal import Decimal
from enum import Enum, auto

MAX_AMOUNT = Decimal("1e18")


class Problem(Enum):
    AMOUNT_LIMIT = auto()
    YEARS_LIMIT = auto()
    OVERFLOW = auto()  # the inputs are within the limits, but the result is past what a spreadsheet holds
    DIVISION_BY_ZERO = auto()
    NOT_REAL = auto()  # a root or logarithm of a negative number, or 0^0
    TIMING = auto()  # `type` is neither 0 nor 1
    NO_PERIODS = auto()
    TOTAL_LOSS = auto()  # a rate of -100% or less
    SAME_SIGNS = auto()
    OPPOSITE_SIGNS = auto()
    NO_RATE = auto()
    NEVER_REPAID = auto()  # the payment does not cover the interest
    NEVER_REACHED = auto()
    RATE_NOT_POSITIVE = auto()
    AMOUNT_NOT_POSITIVE = auto()
    FREQUENCY = auto()  # too few periods a year


class Unsolvable(Exception):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem


def require(condition: object, problem: Problem) -> None:
    if not condition:
        raise Unsolvable(problem)
