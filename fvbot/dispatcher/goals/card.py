"""A goal's progress in words."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from decimal import Decimal

from fvbot.dispatcher.goals.progress import Progress, due, progress, schedule
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import ZERO
from fvbot.replies.reply import Line, Role
from fvbot.replies.style import Style
from fvbot.replies.words import compounded, span
from fvbot.storage.goals import Deposit, Goal, Kind

_BAR = 10
_NAMED_SAVERS = 10


def summary(goal: Goal, ledger: Sequence[Deposit], today: date, style: Style) -> list[Line]:
    now, target = progress(goal, ledger, today), goal.terms.target
    return [
        Line(f"{goal.name}: {style.money(now.balance)} of {style.amount(target)}", Role.HEADLINE),
        Line(_bar(now.balance, target)),
        *map(Line, _outlook(goal, now, style)),
    ]


@exact
def savers(ledger: Sequence[Deposit], style: Style, *, named: bool) -> list[Line]:
    """What the balance is made of, largest saver first."""
    paid: dict[int | None, Decimal] = defaultdict(Decimal)
    names: dict[int | None, str] = {}
    opening = corrections = ZERO
    for deposit in ledger:
        if deposit.kind is Kind.SAVED:
            paid[deposit.user_id] += deposit.amount
            names[deposit.user_id] = (deposit.user_name or "Unnamed") if named else "You put in"
        elif deposit.kind is Kind.OPENING:
            opening, corrections = deposit.amount - sum(paid.values()), ZERO
        else:
            corrections = deposit.amount - opening - sum(paid.values())
    ranked = sorted(paid, key=paid.__getitem__, reverse=True)
    parts = [(names[saver], paid[saver]) for saver in ranked[:_NAMED_SAVERS]]
    others = sum((paid[saver] for saver in ranked[_NAMED_SAVERS:]), ZERO)
    parts += [("Everyone else", others), ("Starting sum", opening), ("Interest and corrections", corrections)]
    lines = [Line(f"• {name}: {style.money(amount)}") for name, amount in parts if amount]
    return lines if named or len(lines) > 1 else []


def terms_text(goal: Goal, style: Style) -> str:
    terms = goal.terms
    text = f"{style.amount(terms.target)} by {day_text(due(goal))}"
    if terms.start:
        text += f", from {style.amount(terms.start)}"
    if terms.rate.yearly:
        text += f", at {style.percent(terms.rate.yearly)} a year, {compounded(terms.rate.compounding)}"
    else:
        text += ", with no interest"
    planned = schedule(terms, terms.start, terms.years)
    if planned and planned.value and terms.years * 12 >= 1:
        text += f": {style.money(planned.value)} at the end of each month"
    return text


@exact
def standing(now: Progress, style: Style) -> str:
    lead = now.balance - now.projected
    if style.money(lead) == style.money(ZERO):
        return "On plan"
    return f"{style.money(abs(lead))} {'ahead of' if lead > 0 else 'behind'} plan"


@exact
def _outlook(goal: Goal, now: Progress, style: Style) -> list[str]:
    short = goal.terms.target - now.balance
    if short <= 0:
        return ["🎉 Reached" + (f", with {style.money(-short)} to spare" if short else "")]
    if not now.years_left:
        return [f"{style.money(short)} short; it was due on {day_text(due(goal))}"]
    if now.needed is None:
        return [f"{style.money(short)} to go by {day_text(due(goal))}"]
    pace = standing(now, style) + (f" ({style.money(now.projected)} by now)" if now.projected else "")
    if not now.needed:
        return [pace, "Interest alone will get there in time"]
    return [pace, f"Needs {style.money(now.needed)} a month for {span(now.years_left, style)}"]


@exact
def _bar(balance: Decimal, target: Decimal) -> str:
    """Rounded down, so that it is full only when the goal is met."""
    percent = int(min(balance, target) * 100 / target)
    filled = percent * _BAR // 100
    return f"{'▰' * filled}{'▱' * (_BAR - filled)} {percent}%"


def day_text(day: date) -> str:
    return f"{day.day} {day:%b %Y}"
