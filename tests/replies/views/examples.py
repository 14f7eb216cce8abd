"""One request of each kind, and a generator of plans that mix every feature."""

from dataclasses import replace
from decimal import Decimal as D
from fractions import Fraction as F

from hypothesis import assume
from hypothesis import strategies as st

from fvbot.finance.plan import (
    DAILY,
    MONTHLY,
    QUARTERLY,
    YEARLY,
    Lump,
    Measure,
    Method,
    Pause,
    Product,
    Stream,
    Target,
    Tax,
    Taxed,
)
from fvbot.finance.requests import (
    Compare,
    Convert,
    Overpay,
    RepayOrInvest,
    RothOrTraditional,
    Saving,
    Solve,
    Unknown,
)
from fvbot.finance.results import Solved
from fvbot.finance.schedule import measure
from fvbot.finance.solver import solve
from fvbot.replies.style import Style
from fvbot.replies.views import show
from tests.finance.plans import FOR_EVER, loan, mixed_plans, plan, rate, returns, sometimes, without

MORTGAGE = Solve(loan(250_000, 6.5, 30, product=Product.MORTGAGE), Unknown.PAYMENT)
PHASES = (Stream(D(100), ends=F(2)), Stream(D(250), begins=F(2)))
RETIRING = (Stream(D(800), ends=F(25)), Stream(D(-4000), begins=F(25)))

EXAMPLES = {
    "lump sum": Solve(plan(5000)),
    "saving": Solve(plan(0, 12, 40, 500)),
    "at the start": Solve(plan(2000, 7, 15, streams=(Stream(D(300), at_start=True),), compounding=QUARTERLY)),
    "inflation": Solve(plan(10_000, 7, 30, 400, inflation=D("0.03"), age=F(35)), report=Measure.TODAYS_MONEY),
    "fee": Solve(plan(100_000, 7, 30, compounding=YEARLY, fee=D("0.01")), report=Measure.FEE_COST),
    "yearly tax": Solve(plan(20_000, 5, 10, compounding=YEARLY, tax=Tax(D("0.25"), Taxed.YEARLY))),
    "tax on the gain": Solve(plan(20_000, 5, 10, 100, tax=Tax(D("0.15"), Taxed.GAIN))),
    "step-up": Solve(plan(0, 6, 20, streams=(Stream(D(300), step_up=D("0.03")),))),
    "phases": Solve(
        plan(1000, 5, 10, streams=PHASES, lumps=(Lump(D(5000), F(4)),), pauses=(Pause(F(6), F(7)),))
    ),
    "returns": Solve(plan(10_000, years=4, rates=returns(12, -20, 8, 15))),
    "returns with payments": Solve(plan(10_000, years=6, pay=300, rates=returns(22, 15, 8, 3, -12, -20))),
    "simple": Solve(plan(5000, 8, 3, compounding=Method.SIMPLE), report=Measure.INTEREST),
    "continuous": Solve(plan(5000, 6, F(15, 2), compounding=Method.CONTINUOUS)),
    "loss": Solve(plan(10_000, -4, 12, 50)),
    "no interest": Solve(plan(0, 0, 0, 200, target=Target(D(5000))), Unknown.TERM),
    "price": Solve(plan(10_000, 4, 18, compounding=YEARLY, product=Product.PRICE)),
    "three days": Solve(plan(50_000, 4, F(3, 365), compounding=DAILY)),
    "part period": Solve(plan(1000, 6, F(5, 2), streams=(Stream(D(500), YEARLY),), compounding=YEARLY)),
    "millennium": Solve(plan(1, 3, 1000, streams=(Stream(D(1), DAILY),), compounding=DAILY)),
    "huge": Solve(plan(10**18, 7, 30, 10**15)),
    "present value": Solve(plan(0, 5, 8, target=Target(D(20_000))), Unknown.START),
    "goal": Solve(
        plan(5000, 6, 18, 1, target=Target(D(80_000), Measure.TODAYS_MONEY), inflation=D("0.04")),
        Unknown.PAYMENT,
    ),
    "goal with phases": Solve(
        plan(0, 6, 12, streams=(PHASES[0], replace(PHASES[1], amount=D(1))), target=Target(D(60_000))),
        Unknown.PAYMENT,
        stream=1,
    ),
    "rate": Solve(plan(1000, 0, 10, 100, target=Target(D(20_000))), Unknown.RATE),
    "rate with a bonus": Solve(
        plan(1000, 0, 10, 100, lumps=(Lump(D(900), F(3)),), target=Target(D(20_000))), Unknown.RATE
    ),
    "term": Solve(plan(10_000, 7, 0, 500, target=Target(D(250_000))), Unknown.TERM),
    "term in today's money": Solve(
        plan(10_000, 7, 0, 500, target=Target(D(250_000), Measure.TODAYS_MONEY), inflation=D("0.02")),
        Unknown.TERM,
    ),
    "doubling": Solve(plan(1, 7, 0, compounding=YEARLY, target=Target(D(2)), relative=True), Unknown.TERM),
    "drawdown": Solve(plan(500_000, 4, 0, -3000, target=Target(D(0))), Unknown.TERM),
    "save then spend": Solve(
        plan(20_000, 5, 0, streams=RETIRING, target=Target(D(0)), age=F(40)), Unknown.TERM
    ),
    "for ever": Solve(plan(0, 5, 30, -2000, target=FOR_EVER), Unknown.START),
    "mortgage": MORTGAGE,
    "short loan": Solve(loan(1200, 9, 1), Unknown.PAYMENT),
    "flat loan": Solve(loan(12_000, 5, 4, compounding=Method.SIMPLE), Unknown.PAYMENT),
    "payoff": Solve(loan(5000, 22, 0, 150, product=Product.CARD), Unknown.TERM),
    "affordable": Solve(loan(0, 6, 25, 1500, down_payment=D(40_000)), Unknown.START),
    "still owed": Solve(loan(200_000, 5, 7, 1200, target=None)),
    "owed part-way": replace(MORTGAGE, report=Measure.BALANCE, at=F(7)),
    "interest part-way": replace(MORTGAGE, report=Measure.INTEREST, at=F(5, 2)),
    "two rates": Compare((Solve(plan(50_000, 2.5, 5)), Solve(plan(50_000, 1.5, 5)))),
    "six rates": Compare(tuple(Solve(plan(0, percent, 30, 300)) for percent in range(3, 9))),
    "start later": Compare((Solve(plan(0, 6, 40, 200, age=F(25))), Solve(plan(0, 6, 30, 200, age=F(35))))),
    "loan terms": Compare(
        tuple(Solve(loan(250_000, 6, n), Unknown.PAYMENT, Measure.INTEREST) for n in (15, 30))
    ),
    "roth": RothOrTraditional(
        plan(0, 7, 30, streams=(Stream(D(6000), YEARLY),), compounding=YEARLY), D("0.24"), D("0.15")
    ),
    "repay": RepayOrInvest(plan(5000, 7, compounding=YEARLY), rate(4, YEARLY)),
    "overpay": Overpay(MORTGAGE, (Stream(D(200)),)),
    "overpay once": Overpay(MORTGAGE, lumps=(Lump(D(20_000), F(5)),), report=Saving.TIME),
    "conversion": Convert(rate(6), Method.EFFECTIVE),
    "real rate": Convert(rate(8, Method.CONTINUOUS), MONTHLY, MONTHLY, D("0.03")),
}


def view(name, request, argument="", **style):
    return show(name, argument, request, Style(**style))


def lines(reply, role):
    return [line.text for line in reply.lines if line.role is role]


@st.composite
def solved_plans(draw):
    """Any unknown, with a target near where the plan ends anyway, so that most have an answer."""
    given = draw(mixed_plans())
    outcome = solve(Solve(given))
    assume(isinstance(outcome, Solved) and outcome.end.balance)
    measures = [Measure.BALANCE, Measure.BALANCE, Measure.INTEREST, Measure.TODAYS_MONEY]
    unknown = draw(
        st.sampled_from([each for each in Unknown if given.streams or each is not Unknown.PAYMENT])
    )
    report = draw(sometimes(st.sampled_from([*measures[2:], Measure.PAID_IN, Measure.FEE_COST])))
    if given.is_loan and report in (Measure.TODAYS_MONEY, Measure.FEE_COST):
        report = None
    if unknown is not Unknown.END:
        aim = Measure.BALANCE if given.is_loan else draw(st.sampled_from(measures))
        cleared = (given.is_loan or given.withdraws) and aim is Measure.BALANCE and draw(st.booleans())
        target = Target(D(0) if cleared else round(measure(given, outcome.end, aim), 2), aim)
        given = replace(without(given, unknown), target=target)
    solved = solve(Solve(given, unknown, report))
    assume(isinstance(solved, Solved) and 0 < solved.plan.years <= 100 and abs(solved.plan.rate.yearly) < 1)
    return solved
