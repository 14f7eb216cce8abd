"""The working for a level plan: the known values, the period, and the formula for the unknown."""

from decimal import Decimal

from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.plan import ONE, Measure, Method
from fvbot.finance.rates import growth
from fvbot.finance.requests import Unknown
from fvbot.finance.results import Solved
from fvbot.replies import words
from fvbot.replies.style import Style
from fvbot.replies.views.level import Level, aims_at_balance
from fvbot.replies.views.steps.notation import (
    Step,
    cents,
    equation,
    figure,
    periodic_rate,
    ratio,
    step,
    yearly_rate,
)

_SYMBOLS = {name: name for name in ("P", "M", "F", "I", "i", "n", "r", "t")}


def has_formula(solved: Solved, level: Level) -> bool:
    plan, unknown = solved.plan, solved.request.unknown
    if level.simple and plan.withdraws:
        return False
    if plan.forever:
        return unknown is not Unknown.TERM and not level.simple and level.periodic_rate > 0
    if plan.target and plan.target.measure is Measure.INTEREST and not plan.streams:
        return True
    return aims_at_balance(solved)


class Textbook:
    """Formulas are templates, written out in symbols and then in numbers. Sums have no sign."""

    def __init__(self, solved: Solved, level: Level, style: Style) -> None:
        plan = solved.plan
        self.solved, self.plan, self.level, self.style = solved, plan, level, style
        self.unknown = solved.request.unknown
        self.pays = bool(plan.streams)
        self.adds = (level.payment >= 0) != plan.is_loan
        # A lone sum at simple or continuous interest has no period: it is worked in years.
        self.in_years = not self.pays and level.rate.compounding in (Method.SIMPLE, Method.CONTINUOUS)
        self.aim = plan.target.measure if plan.target and self.unknown is not Unknown.END else Measure.BALANCE
        self.start = abs(plan.start)
        self.final = _without_dust(abs(solved.end.balance + solved.end.tax))
        self.periods = plan.years * level.frequency
        values = {
            "P": self.start,
            "M": abs(level.payment),
            "F": self.final,
            "I": abs(solved.end.growth),
            "i": level.periodic_rate,
            "r": level.rate.yearly,
        }
        self.numbers = {name: figure(value, style) for name, value in values.items()}
        self.numbers |= {"n": ratio(self.periods, style), "t": ratio(plan.years, style)}

    def steps(self) -> list[Step]:
        solve = {
            Unknown.END: self._end,
            Unknown.START: self._start,
            Unknown.PAYMENT: self._payment,
            Unknown.RATE: self._rate,
            Unknown.TERM: self._term,
        }
        return [self._known(), *self._goal(), *self._period(), *solve[self.unknown]()]

    def _known(self) -> Step:
        plan, style, unknown = self.plan, self.style, self.unknown
        timing = (
            f"at the {'start' if self.level.at_start else 'end'} of each {words.period(self.level.frequency)}"
        )
        payment = "Withdrawal" if self.level.payment < 0 else "Payment"
        rate = f"{style.percent(plan.rate.yearly)} a year"
        if plan.fee:
            net = style.percent(self.level.rate.yearly)
            rate = f"{style.percent(plan.rate.yearly)} − {style.percent(plan.fee)} fee = {net} a year"
        lines = {
            f"{'Loan' if plan.is_loan else 'Starting sum'} P = {self._given(self.start)}": (
                unknown is not Unknown.START and bool(self.start)
            ),
            f"{payment} M = {self._given(abs(self.level.payment))}, {timing}": self.pays
            and unknown is not Unknown.PAYMENT,
            f"{payment}s of M, {timing}": unknown is Unknown.PAYMENT,
            f"Rate r = {rate}, {words.compounded(plan.rate.compounding)}": unknown is not Unknown.RATE,
            f"Term t = {words.span(plan.years, style)}": unknown is not Unknown.TERM and not plan.forever,
            f"{'Owed at the end' if plan.is_loan else 'Final sum'} F = {self._given(self.final)}": (
                unknown is not Unknown.END and self.aim is Measure.BALANCE
            ),
            f"Interest I = {self._given(abs(self.solved.end.growth))}": self.aim is Measure.INTEREST,
        }
        return step("What we know", *(line for line, known in lines.items() if known))

    def _given(self, size: Decimal) -> str:
        return self.style.amount(round(size, 6) if size < 10**24 else size)

    def _goal(self) -> list[Step]:
        plan = self.plan
        if self.aim is Measure.TODAYS_MONEY and plan.target and plan.inflation and not plan.real:
            sum_ = (
                f"{figure(plan.target.amount, self.style)} × (1 + {figure(plan.inflation, self.style)})^{{t}}"
            )
            sides = sum_.format(**self.numbers), self.style.money(self.final)
            return [step("The target, at future prices", *equation("F", *sides))]
        if self.aim is Measure.TODAYS_MONEY:
            return [step("The target", f"F = {self.style.money(self.final)}")]
        if self.aim is Measure.INTEREST and self.unknown is not Unknown.START:
            sign = "+" if self.final >= self.start else "−"
            return [self._work("The final sum", "F", f"{{P}} {sign} {{I}}", self.style.money(self.final))]
        return []

    def _period(self) -> list[Step]:
        if self.in_years:
            return []
        level, name = self.level, words.period(self.level.frequency)
        rate = self._work(
            f"The rate for one {name}",
            "i",
            periodic_rate(level.rate, level.frequency, "{r}", self.style),
            self.numbers["i"],
        )
        each = "{t}" if level.frequency == 1 else f"{{t}} × {ratio(level.frequency, self.style)}"
        count = self._work("The number of periods", "n", each, figure(self.periods, self.style))
        wanted = {
            rate: self.unknown is not Unknown.RATE,
            count: self.unknown is not Unknown.TERM and not self.plan.forever,
        }
        return [found for found, known in wanted.items() if known]

    def _work(self, title: str, name: str, template: str, result: str) -> Step:
        """The template may hold {G}, the growth of a sum, and {A}, the worth of payments of 1."""
        spelt = template.replace("{G}", self._growth()).replace("{A}", self._annuity())
        sides = [spelt.format(**_SYMBOLS), spelt.format(**self.numbers)]
        if spelt != template:
            sides.append(template.format(**self.numbers, **self._factors()))
        if " " not in spelt:
            return step(title, f"{name} = {sides[0]} = {result}")
        return step(title, *equation(name, *sides, result))

    def _growth(self) -> str:
        if self.in_years:
            return "(1 + {r} × {t})" if self.level.simple else "e^({r} × {t})"
        return "(1 + {i} × {n})" if self.level.simple else "(1 + {i})^{n}"

    def _annuity(self) -> str:
        level = self.level
        if self._payments_earn_nothing():
            return "{n}"
        if level.simple:
            return f"({{n}} + {{i}} × {{n}} × ({{n}} {'+' if level.at_start else '−'} 1) / 2)"
        return "[((1 + {i})^{n} − 1) / {i}" + (" × (1 + {i})]" if level.at_start else "]")

    def _payments_earn_nothing(self) -> bool:
        """As at no interest, or on a flat-rate loan, which charges on the whole sum throughout."""
        return not self.level.rate.yearly or (self.level.simple and self.plan.is_loan)

    def _factors(self) -> dict[str, str]:
        level, i, n = self.level, self.level.periodic_rate, to_decimal(self.periods)
        grown = growth(level.rate.yearly, level.rate.compounding, self.plan.years)
        if self._payments_earn_nothing() or not i:
            annuity = n
        elif level.simple:
            annuity = n + i * n * (n + (1 if level.at_start else -1)) / 2
        else:
            annuity = (grown - 1) / i * (1 + i if level.at_start else ONE)
        return {"G": figure(grown, self.style), "A": figure(annuity, self.style)}

    def _balance(self) -> str:
        terms = ["{P} × {G}"] * bool(self.start or not self.pays) + ["{M} × {A}"] * self.pays
        return f" {'+' if self.adds else '−'} ".join(terms)

    def _is_present_value(self) -> bool:
        """Payments that use up a sum exactly have a shorter formula."""
        return not (self.final or self.adds or self.level.simple or self._payments_earn_nothing())

    def _end(self) -> list[Step]:
        title = "What is still owed" if self.plan.is_loan else "The final sum"
        return [self._work(title, "F", self._balance(), self.style.money(self.final))]

    def _start(self) -> list[Step]:
        due = " × (1 + {i})" if self.level.at_start else ""
        if self.plan.forever:
            template = "{M} / {i}" + due
        elif self.aim is Measure.INTEREST:
            gain = "({G} − 1)" if self.final >= self.start else "(1 − {G})"
            template = "{I} / " + ("({r} × {t})" if self.level.simple and self.final >= self.start else gain)
        elif not self.pays:
            template = "{F} / {G}"
        elif self._is_present_value():
            template = "{M} × (1 − (1 + {i})^−{n}) / {i}" + due
        else:
            template = f"({{F}} {'−' if self.adds else '+'} {{M}} × {{A}}) / {{G}}"
        title = "The loan" if self.plan.is_loan else "The starting sum"
        return [self._work(title, "P", template, self.style.money(self.start))]

    def _payment(self) -> list[Step]:
        due = " / (1 + {i})" if self.level.at_start else ""
        if self.plan.forever:
            template = "{P} × {i}" + due
        elif self._is_present_value():
            template = "{P} × {i} / (1 − (1 + {i})^−{n})" + due
        elif self.adds:
            template = "({F} − {P} × {G}) / {A}" if self.start else "{F} / {A}"
        else:
            template = "({P} × {G} − {F}) / {A}" if self.final else "{P} × {G} / {A}"
        return [self._work("The payment", "M", template, self.style.money(abs(self.level.payment)))]

    def _rate(self) -> list[Step]:
        level, style = self.level, self.style
        yearly = style.percent(level.rate.yearly, 6)
        title = f"The rate for one {words.period(level.frequency)}"
        if self.in_years:
            template = "({F} / {P} − 1) / {t}" if level.simple else "ln({F} / {P}) / {t}"
            steps = [self._work("The yearly rate", "r", template, yearly)]
        else:
            if self.plan.forever:
                first = self._work(
                    title, "i", "{M} / ({P} − {M})" if level.at_start else "{M} / {P}", self.numbers["i"]
                )
            elif self.pays:
                first = self._by_trial(title, "i")
            else:
                first = self._work(title, "i", "({F} / {P})^(1 / {n}) − 1", self.numbers["i"])
            steps = [
                first,
                self._work(
                    "The yearly rate", "r", yearly_rate(level.rate, level.frequency, "{i}", style), yearly
                ),
            ]
        if fee := self.plan.fee:
            total = f"{yearly} + {style.percent(fee)} = {style.percent(self.plan.rate.yearly, 6)}"
            steps.append(step("The rate before the fee", total))
        return steps

    def _term(self) -> list[Step]:
        level, years = self.level, f"{figure(self.plan.years, self.style)} years"
        if self.in_years and level.rate.yearly:
            template = "({F} / {P} − 1) / {r}" if level.simple else "ln({F} / {P}) / {r}"
            return [self._work("The term", "t", template, years)]
        title, each = "The number of periods", "{M} × (1 + {i})" if level.at_start else "{M}"
        if not self.periods or (level.simple and level.rate.yearly):
            first = self._by_trial(title, "n")
        else:
            sign = "+" if self.adds else "−"
            if not level.rate.yearly:
                template = "({F} − {P}) / {M}" if self.adds else "({P} − {F}) / {M}"
            elif not self.pays:
                template = "ln({F} / {P}) / ln(1 + {i})"
            else:
                top = f"({each} {sign} {{F}} × {{i}})" if self.final else each
                bottom = (
                    f"({each} {sign} {{P}} × {{i}})"
                    if self.start
                    else f"({each})"
                    if level.at_start
                    else each
                )
                template = f"ln({top} / {bottom}) / ln(1 + {{i}})"
            first = self._work(title, "n", template, figure(self.periods, self.style))
        per = "{n}" if level.frequency == 1 else f"{{n}} / {ratio(level.frequency, self.style)}"
        return [first, self._work("The term", "t", per, years)]

    def _by_trial(self, title: str, name: str) -> Step:
        spelt = self._balance().replace("{G}", self._growth()).replace("{A}", self._annuity())
        return step(
            title,
            f"F = {spelt.format(**_SYMBOLS)}",
            f"{cents(self.final, self.style)} = {spelt.format(**self.numbers | {name: name})}",
            f"Try values of {name} until the two sides match:",
            f"{name} = {self.numbers[name]}",
        )


def _without_dust(size: Decimal) -> Decimal:
    """Drops the dust that solving leaves, so that a cleared loan ends at exactly zero."""
    return round(size, 12) if size < 10**24 else size
