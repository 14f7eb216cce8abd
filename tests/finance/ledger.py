"""A plan worked out one period and one payment at a time, in mpmath. It shares no arithmetic with the bot."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import count, pairwise

from mpmath import MPContext

from fvbot.finance.plan import Method, Taxed

mp = MPContext()
mp.dps = 90


def real(value):
    value = Fraction(value)
    return mp.mpf(value.numerator) / value.denominator


@dataclass
class Ledger:
    balance: object = 0
    paid_in: object = 0
    taken_out: object = 0
    tax: object = 0

    def pay(self, amounts):
        for amount in amounts:
            self.balance += amount
            self.paid_in += max(amount, 0)
            self.taken_out += max(-amount, 0)

    def pay_tax(self, rate, base):
        due = real(rate) * max(base, 0)
        self.balance -= due
        self.tax += due


def ledger(plan):
    """Each of the plan's streams must run for a whole number of its periods."""
    payments, book, untaxed = _payments(plan), Ledger(), 0
    book.pay(payments[0])
    for before, after in pairwise(_dates(plan, payments)):
        interest = _interest(plan, book, before, after)
        book.balance += interest
        untaxed += interest
        book.pay(payments[after])
        if plan.tax and plan.tax.on is Taxed.YEARLY and (after == int(after) or after == plan.years):
            book.pay_tax(plan.tax.rate, untaxed)
            untaxed = 0
    if plan.tax and plan.tax.on is not Taxed.YEARLY:
        book.pay_tax(plan.tax.rate, untaxed if plan.tax.on is Taxed.GAIN else book.balance)
    return book


def _payments(plan):
    payments = defaultdict(list, {0: [real(plan.start)]})
    for lump in plan.lumps:
        payments[lump.at].append(real(lump.amount))
    for stream in plan.streams:
        for number in count():
            opens, closes = (stream.begins + n / stream.frequency for n in (number, number + 1))
            if closes > plan.years or (stream.ends is not None and closes > stream.ends):
                break
            # A payment at the end of a period belongs to the moment before it.
            moment = opens if stream.at_start else closes - Fraction(1, 10**9)
            if not any(pause.begins <= moment < pause.ends for pause in plan.pauses):
                years = int(opens - stream.begins)
                size = (
                    real(stream.amount) * (1 + real(stream.step_up)) ** years + real(stream.step_by) * years
                )
                payments[opens if stream.at_start else closes].append(size)
    return payments


def _dates(plan, payments):
    dates = {*payments, *(rate.begins for rate in plan.rates), plan.years}
    for times in {1, *(rate.compounding for rate in plan.rates if not isinstance(rate.compounding, Method))}:
        dates.update(Fraction(n) / times for n in range(int(plan.years * times) + 1))
    return sorted(date for date in dates if date <= plan.years)


def _interest(plan, book, before, after):
    rate = [rate for rate in plan.rates if rate.begins <= before][-1]
    yearly, span = real(rate.yearly) - real(plan.fee), after - before
    if rate.compounding is Method.SIMPLE:
        return (-book.taken_out if plan.is_loan else book.paid_in - book.taken_out) * yearly * real(span)
    if rate.compounding is Method.CONTINUOUS:
        return book.balance * mp.expm1(yearly * real(span))
    times = 1 if rate.compounding is Method.EFFECTIVE else rate.compounding
    return book.balance * ((1 + yearly / real(times)) ** real(span * times) - 1)
