"""The goals of one chat: finding the one that is meant, and showing it."""

import re
from collections.abc import Sequence
from dataclasses import replace

from fvbot.dispatcher.goals import card
from fvbot.dispatcher.goals.progress import currency
from fvbot.dispatcher.turn import Refused, Turn, in_rows, info, row_id
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.style import Style
from fvbot.storage import goals
from fvbot.storage.goals import Deposit, Goal

EXAMPLE = "Trip 5000 in 18 months at 3%"
_JOINER = r"(?:\b(?:for|to|towards?|into|in|on)\s+)?(?:\b(?:the|my|our)\s+)?"


class Shelf:
    def __init__(self, turn: Turn) -> None:
        self.turn = turn
        self.goals = goals.in_chat(turn.connection, turn.chat.id)

    def require_any(self) -> None:
        if not self.goals:
            raise Refused(
                f"There is no goal here yet. Set one like this: {self.turn.command('goal')} {EXAMPLE}"
            )

    def named(self, text: str) -> Goal | None:
        """By its name, or by the `#id` that a button carries. Only this chat's goals can match."""
        if text.startswith("#") and (goal_id := row_id(text[1:])) is not None:
            for goal in self.goals:
                if goal.id == goal_id:
                    return goal
            raise Refused("That goal is not here any more.")
        wanted = " ".join(text.split()).casefold()
        return next((goal for goal in self.goals if goal.name.casefold() == wanted), None)

    def pick_out(self, text: str) -> tuple[Goal | None, str]:
        """The goal that `text` mentions, or else the only one; and the rest of the text."""
        if reference := re.search(r"#[0-9]{1,18}$", text):
            return self.named(reference[0]), text[: reference.start()].strip()
        for goal in sorted(self.goals, key=lambda goal: -len(goal.name)):
            mention = rf"(?<!\S){_JOINER}{re.escape(goal.name)}(?:[:,]?(?!\S))"
            rest = re.sub(mention, " ", text, count=1, flags=re.IGNORECASE).strip()
            if rest and rest != text:
                return goal, rest
        return (self.goals[0] if len(self.goals) == 1 else None), text

    def which(self, command: str) -> Reply:
        buttons = [Button(goal.name, f"{command} #{goal.id}", in_place=True) for goal in self.goals]
        return Reply(Status.QUESTION, (Line("Which goal?"),), in_rows(buttons, 2))

    def may_change(self, goal: Goal) -> bool:
        return self.turn.runs_the_chat or goal.creator_id == self.turn.sender.id

    def require_control(self, goal: Goal) -> None:
        if not self.may_change(goal):
            raise Refused(f"Only an admin or the person who set {goal.name} can change or delete it.")

    def ledger(self, goal: Goal) -> tuple[Deposit, ...]:
        return tuple(goals.ledger(self.turn.connection, goal.id).values())

    def style(self, goal: Goal, ledger: Sequence[Deposit]) -> Style:
        return replace(self.turn.style, currency=currency(goal, ledger))

    def summary(self, goal: Goal) -> list[Line]:
        ledger = self.ledger(goal)
        style = self.style(goal, ledger)
        savers = card.savers(ledger, style, named=self.turn.chat.is_group)
        return [*card.summary(goal, ledger, self.turn.today, style), *savers]

    def show(self, goal: Goal, news: str | None = None, action: Button | None = None) -> Reply:
        terms = card.terms_text(goal, self.style(goal, self.ledger(goal)))
        lines = [*([Line(news)] if news else []), *self.summary(goal), Line(f"The plan: {terms}.", Role.NOTE)]
        buttons = (
            Button("Chart", f"/goal chart #{goal.id}"),
            action or Button("Delete", f"/goal delete #{goal.id}"),
        )
        return replace(info(*lines, buttons=[buttons]), kind="goal")
