"""Where a goal stands. Its plan is one equal payment at the end of each month."""

import calendar
import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import NOW, ONE, ZERO, Plan, Stream, Target
from fvbot.finance.requests import Solve, Unknown
from fvbot.finance.results import Solved
from fvbot.finance.schedule import positions
from fvbot.finance.solver import solve
from fvbot.language.values import GoalTerms
from fvbot.storage.goals import Deposit, Goal, Kind


@dataclass(frozen=True)
class Progress:
    balance: Decimal  # only what people have entered: interest is never assumed to have been paid
    projected: Decimal  # the plan at the end of the last full month
    years_left: Fraction
    needed: Decimal | None  # each month from here; None with under a month to go


def schedule(terms: GoalTerms, start: Decimal, years: Fraction) -> Solved | None:
    """The monthly payments that take `start` to the target."""
    plan = Plan(start, (terms.rate,), years, (Stream(ONE),), target=Target(terms.target))
    result = solve(Solve(plan, Unknown.PAYMENT))
    return result if isinstance(result, Solved) else None


@exact
def progress(goal: Goal, ledger: Iterable[Deposit], today: date) -> Progress:
    terms, now = goal.terms, balance(ledger)
    elapsed = terms.years if today >= due(goal) else Fraction(math.floor(months_since(goal.began, today)), 12)
    left = terms.years - elapsed
    rest = schedule(terms, now, left) if left * 12 >= 1 else None
    return Progress(now, projection(terms, [elapsed])[0], left, rest.value if rest else None)


def projection(terms: GoalTerms, times: list[Fraction]) -> list[Decimal]:
    """The plan's balance at each of `times`. It asks for no more than the target."""
    planned = schedule(terms, terms.start, terms.years)
    assert planned, "a goal with no plan is refused when it is set"
    return [min(at.balance, terms.target) for at in positions(planned.plan, times)]


@exact
def balances(ledger: Iterable[Deposit]) -> list[Decimal]:
    """The balance after each entry."""
    running = [ZERO]
    for deposit in ledger:
        running.append(deposit.amount + (running[-1] if deposit.kind is Kind.SAVED else ZERO))
    return running[1:]


def balance(ledger: Iterable[Deposit]) -> Decimal:
    return [ZERO, *balances(ledger)][-1]


def currency(goal: Goal, ledger: Iterable[Deposit]) -> str | None:
    """A goal that named none takes the first that is paid in."""
    return goal.terms.currency or next((each.currency for each in ledger if each.currency), None)


def due(goal: Goal) -> date:
    years = goal.terms.years
    if (years * 12).denominator == 1:
        return _months_after(goal.began, int(years * 12))
    if years < 2 and (years * 52).denominator == 1:
        return goal.began + timedelta(weeks=int(years * 52))
    whole, part = divmod(years, 1)
    return _months_after(goal.began, 12 * whole) + timedelta(days=max(round(part * 365), 1))


def months_since(began: date, day: date) -> Fraction:
    """By the calendar: a month after 31 January is the end of February."""
    whole = (day.year - began.year) * 12 + day.month - began.month
    whole -= _months_after(began, whole) > day
    last, coming = _months_after(began, whole), _months_after(began, whole + 1)
    return max(whole + Fraction((day - last).days, (coming - last).days), NOW)


def _months_after(day: date, months: int) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
