"""A goal's plan against its actual balance."""

import math
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from pydantic import TypeAdapter

from fvbot.dispatcher.goals import card
from fvbot.dispatcher.goals.progress import balances, due, months_since, progress, projection
from fvbot.replies.reply import Attachment, Reply, Status
from fvbot.replies.style import Style
from fvbot.storage.goals import Deposit, Goal

_POINTS = 120
_Curve = list[tuple[float, float]]  # months since the plan began, and money


@dataclass(frozen=True)
class GoalChart:
    goal: Goal
    ledger: tuple[Deposit, ...]
    today: date
    style: Style

    def to_json(self) -> str:
        return _CHART.dump_json(self).decode()

    @staticmethod
    def from_json(text: str) -> "GoalChart":
        return _CHART.validate_json(text)

    def planned(self) -> _Curve:
        terms = self.goal.terms
        months = math.ceil(terms.years * 12)
        times = [*(Fraction(m, 12) for m in range(0, months, math.ceil(months / _POINTS))), terms.years]
        return [(float(t * 12), float(y)) for t, y in zip(times, projection(terms, times), strict=True)]

    def actual(self) -> _Curve:
        """The balance at the close of each day on which it changed, and today."""
        began = self.goal.began
        days = {began: 0.0}
        for deposit, balance in zip(self.ledger, balances(self.ledger), strict=True):
            days[max(deposit.day, began)] = float(balance)
        days.setdefault(self.today, days[max(days)])
        return [(float(months_since(began, day)), balance) for day, balance in sorted(days.items())]

    def render(self) -> Reply:
        lines = card.summary(self.goal, self.ledger, self.today, self.style)
        return Reply(Status.INFO, tuple(lines), attachment=Attachment("goal.png", self._draw()), kind="goal")

    def _draw(self) -> bytes:
        from fvbot.replies.views import look  # loads matplotlib

        style, target = self.style, self.goal.terms.target
        now = progress(self.goal, self.ledger, self.today)
        planned, actual = self.planned(), self.actual()
        end = max(planned[-1][0], actual[-1][0])
        unit, months = ("Years", 12.0) if end > 60 else ("Months", 1.0) if end >= 2 else ("Days", 12 / 365)
        plan_x, actual_x = ([month / months for month, _ in curve] for curve in (planned, actual))
        plan_y, actual_y = ([money for _, money in curve] for curve in (planned, actual))

        # The goal's name stays in the caption: the font has no emoji, nor every script.
        state = "Reached" if now.balance >= target else card.standing(now, style)
        axes = look.canvas(
            f"{style.money(now.balance)} of {style.amount(target)}",
            f"{state} · due {card.day_text(due(self.goal))}",
        )
        colour = look.GREEN if now.balance >= now.projected else look.AMBER
        axes.step(
            actual_x, actual_y, where="post", color=colour, lw=look.LINE_WIDTH, label="Actual", zorder=3
        )
        axes.fill_between(actual_x, actual_y, step="post", color=colour, alpha=0.15, lw=0)
        axes.plot(plan_x, plan_y, color=look.BLUE, lw=2, dashes=(3, 2), label="Plan")
        look.dot(axes, plan_x[-1], plan_y[-1], look.BLUE)
        look.dot(axes, actual_x[-1], actual_y[-1], colour)
        look.money_axis(axes, style)
        look.time_axis(axes, f"{unit} since {card.day_text(self.goal.began)}", 0, end / months, style)
        return look.png(axes)


_CHART = TypeAdapter(GoalChart)
