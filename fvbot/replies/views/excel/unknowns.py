"""Live formulas for a plan's unknown."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from fvbot.finance.plan import NOW, Measure, Method
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Solved
from fvbot.finance.schedule import positions
from fvbot.finance.solver import drawdown_begins
from fvbot.replies.views.excel.book import Sheet, Unit
from fvbot.replies.views.excel.inputs import Inputs, Key, nominal
from fvbot.replies.views.excel.terms import ONE, ZERO, Term, call, term
from fvbot.replies.views.excel.walk import Stop, marks, measure, rate_index, walk
from fvbot.replies.views.level import Level, aims_at_balance, level, meets_target

_TRIALS = 8


@dataclass(frozen=True)
class Search:
    """Finds the unknown in the cell `key` from the other inputs, with its working on `sheet`."""

    solved: Solved
    inputs: Inputs
    key: Key
    found: Decimal | Fraction  # what the bot found
    sheet: Sheet
    horizon: Fraction

    def formula(self) -> tuple[Term, bool]:
        """The formula, and whether it is sure to hold for other inputs too."""
        plain = level(self.solved)
        if plain and not plain.simple and aims_at_balance(self.solved):
            return self._function(plain), True
        if self._crosses():
            return self._crossing(), False
        # A target that is jumped or already passed leaves nothing for trials to close in on.
        if self.solved.request.unknown is Unknown.TERM and not meets_target(self.solved):
            return term(self.found), False
        return self._trials(), False

    def miss(self, inputs: Inputs, last: Stop) -> Term:
        target = inputs.plan.target
        what = target.measure if target else Measure.BALANCE
        return measure(self.sheet, inputs, last, what, marks(inputs.plan, self.horizon)) - inputs.target

    def _function(self, plain: Level) -> Term:
        inputs, plan, due = self.inputs, self.inputs.plan, int(plain.at_start)
        today = plan.target and plan.target.measure is Measure.TODAYS_MONEY
        start, end = -inputs.start, inputs.target * (inputs.price_level() if today else ONE)
        payment = -sum(map(inputs.payment, range(len(plan.streams))), ZERO)
        rate, count = inputs.periodic_rate(0, plain.frequency), inputs.one("years") * plain.frequency
        match self.solved.request.unknown:
            case Unknown.START:
                value = call("PV", rate, count, payment, end, due)
                return value if plan.is_loan else -value
            case Unknown.PAYMENT:
                value = call("PMT", rate, count, start, end, due)
                return value if plain.payment.is_signed() else -value
            case Unknown.TERM:
                return call("NPER", rate, payment, start, end, due) / plain.frequency
        yearly = (ONE + call("RATE", count, payment, start, end, due, plain.periodic_rate)) ** plain.frequency
        return nominal(yearly, plan.rate.compounding, inputs.cells.get(("times", 0))) + inputs.one("fee")

    def _crosses(self) -> bool:
        """Whether the balance follows one smooth curve through the row in which it meets the target."""
        plan = self.solved.plan
        if self.solved.request.unknown is not Unknown.TERM or plan.tax or not aims_at_balance(self.solved):
            return False
        times = [NOW, *marks(plan, self.horizon)]
        around = (
            max(time for time in times if time < plan.years or not time),
            min(t for t in times if t >= plan.years),
        )
        aligned = all(
            ((time - s.begins) * s.frequency).denominator == 1 for s in plan.streams for time in around
        )
        compounds = all(rate.compounding is not Method.SIMPLE for rate in plan.rates)
        return aligned and compounds and plan.years > drawdown_begins(plan)

    def _crossing(self) -> Term:
        """Runs the plan on, and finds the moment within a row at which it first meets the target."""
        plan, sheet = self.solved.plan, self.sheet
        inputs, since = self.inputs.having(self.key, term(self.horizon)), drawdown_begins(plan)
        stops = walk(sheet, "The plan, run on past its target", inputs, marks(plan, self.horizon))
        rises = positions(plan, [since])[0].balance < (plan.target.amount if plan.target else 0)

        def past(balance: Term) -> Term:
            return balance >= inputs.target if rises else inputs.target >= balance

        sheet.header("Years", "Target met by")
        first = term(self.horizon)
        for before, after in pairwise(stop for stop in stops if stop.mark >= since):
            span, smooth = after.at - before.at, after.balance - after.one_off
            growth = inputs.growth(rate_index(plan, before.mark), span)
            share = (inputs.target - before.balance) / (smooth - before.balance)
            curved = call(
                "IF", growth.equals(1), share, call("LN", ONE + (growth - 1) * share) / call("LN", growth)
            )
            met = call(
                "IF",
                past(smooth),
                before.at + span * curved,
                call("IF", past(after.balance), after.at, first),
            )
            row = sheet.next_row()
            sheet.formula(row, 0, after.at, Unit.NUMBER)
            earliest = call("MIN", first, call("IF", past(before.balance), before.at, met))
            first = sheet.formula(row, 1, earliest, Unit.NUMBER)
        return first

    def _trials(self) -> Term:
        """The secant method, from the bot's own answer. A sum acts linearly, so it needs few trials."""
        unknown, plan, sheet = self.solved.request.unknown, self.solved.plan, self.sheet
        money = unknown in (Unknown.START, Unknown.PAYMENT)
        unit = Unit.MONEY if money else Unit.NUMBER
        found, times = term(self.found), marks(plan, self.horizon)
        guesses, misses = [found * Decimal("0.9") + (1 if money else Decimal("0.001")), found], []
        for number in range((4 if plan.tax else 2) if money else _TRIALS):
            row = sheet.next_row(skip=1)
            sheet.text(row, 0, "Try")
            guesses[number] = guess = sheet.formula(row, 1, guesses[number], unit)
            inputs = self.inputs.having(self.key, guess)
            miss = self.miss(inputs, walk(sheet, f"Trial {number + 1}", inputs, times)[-1])
            row = sheet.next_row()
            sheet.text(row, 0, "Misses by")
            misses.append(sheet.formula(row, 1, miss, Unit.MONEY))
            if number:
                slope = misses[-1] - misses[-2]
                better = call(
                    "IF", slope.equals(0), guess, guess - misses[-1] * (guess - guesses[number - 1]) / slope
                )
                guesses.append(self._within_bounds(better))
        return guesses[-1]

    def _within_bounds(self, guess: Term) -> Term:
        match self.solved.request.unknown:
            case Unknown.RATE:
                return call("MAX", guess, min(Decimal("-0.9"), self.solved.plan.rate.yearly))
            case Unknown.TERM:
                return call("MIN", call("MAX", guess, drawdown_begins(self.solved.plan)), self.horizon)
        return call("MAX", guess, 0)
