"""A loan as its lender would bill it: in whole cents, with the last payment absorbing the rounding."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from itertools import pairwise

from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import NOW, ONE, ZERO, Method, Plan, Stream
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Solved
from fvbot.finance.schedule import payment, periods, positions

_MOST_PAYMENTS = 5000
_LARGEST = Decimal("1e24")


@dataclass(frozen=True)
class Instalment:
    at: Fraction
    payment: Decimal
    interest: Decimal
    owed: Decimal  # after the payment


@exact
def amortise(loan: Solved, digits: int) -> list[Instalment] | None:
    """Every payment, rounded to `digits` decimals.

    None where no such bill would match the plan: it leaves a balance or borrows again, or runs so long that
    the rounding, with its interest, outgrows a payment.
    """
    plan = loan.plan
    cent = ONE.scaleb(-digits)
    flat = {rate.compounding is Method.SIMPLE for rate in plan.rates}
    if (
        plan.start >= 0
        or plan.withdraws
        or plan.tax
        or len(flat) > 1
        or abs(loan.end.balance) >= cent / 2
        or max(loan.end.paid_in, -plan.start) > _LARGEST
        or sum(periods(plan, stream) for stream in plan.streams) > _MOST_PAYMENTS
    ):
        return None
    if not (due := _due(loan, cent)):
        return None
    times = sorted(due)
    owed = borrowed = _round(-plan.start, cent)
    bill = []
    for at, rate in zip(times, _rates(plan, times), strict=True):
        interest = (borrowed if any(flat) else owed) * rate
        if abs(interest) > _LARGEST:
            return None
        interest = _round(interest, cent)
        paid = owed + interest if at == times[-1] else due[at]
        owed += interest - paid
        bill.append(Instalment(at, paid, interest, owed))
    return bill if 0 < bill[-1].payment < 2 * max(due.values()) else None


def _round(amount: Decimal, cent: Decimal) -> Decimal:
    return amount.quantize(cent, ROUND_HALF_UP)


def _due(loan: Solved, cent: Decimal) -> dict[Fraction, Decimal]:
    """What is to be paid on each date. A term that was solved for ends on the next date of payment."""
    plan = loan.plan
    flows = [(lump.at, lump.amount) for lump in plan.lumps if lump.at <= plan.years]
    waits = loan.request.unknown is Unknown.TERM and all(at != plan.years for at, _ in flows)
    for stream in plan.streams:
        count = round(periods(plan, stream), 9)
        if count.denominator != 1 and stream.ends is not None and stream.ends < plan.years:
            return {}
        for index in range(math.ceil(count)):
            at = stream.begins + (index + (not stream.at_start)) / stream.frequency
            if not _paused(plan, stream, at):
                flows.append((at if waits else min(at, plan.years), payment(stream, index)))
    last = min((at for at, _ in flows if at >= plan.years), default=plan.years)
    due: dict[Fraction, Decimal] = defaultdict(Decimal)
    for at, amount in flows:
        if at <= last and ZERO < amount < _LARGEST:
            due[at] += _round(amount, cent)
    return due


def _paused(plan: Plan, stream: Stream, at: Fraction) -> bool:
    if stream.at_start:
        return any(pause.begins <= at < pause.ends for pause in plan.pauses)
    return any(pause.begins < at <= pause.ends for pause in plan.pauses)


def _rates(plan: Plan, times: list[Fraction]) -> list[Decimal]:
    """The interest on a debt of 1 from each date to the next, beginning now."""
    unit = replace(plan, start=-ONE, streams=(), lumps=(), years=times[-1])
    owed = {at.at: -at.balance for at in positions(unit, [NOW, *times])}
    spans = pairwise([NOW, *times])
    if plan.rate.compounding is Method.SIMPLE:
        return [owed[after] - owed[before] for before, after in spans]
    return [owed[after] / owed[before] - 1 for before, after in spans]
