"""Completes a draft into a request, with saved defaults and conventions. It never invents a figure."""

from dataclasses import dataclass

from fvbot.defaults import Defaults, Timing
from fvbot.finance.requests import Request, Solve
from fvbot.language.conventions import plans, rates, saved, tradeoffs
from fvbot.language.doubt import Missing
from fvbot.language.draft import Draft, Slot
from fvbot.language.unknowns import choose_unknown


@dataclass(frozen=True)
class Completed:
    request: Request
    defaults_used: frozenset[str] = frozenset()


def complete(said: Draft, defaults: Defaults) -> Completed:
    _require_figures(said, defaults)
    figures = saved.figures(said, defaults)
    draft = saved.filled(said, figures)
    if draft.converting:
        return Completed(rates.conversion(draft))
    draft, unknown, report = choose_unknown(draft)
    habits = saved.habits(draft, defaults)
    compounding = rates.compounding_of(draft, habits.compounding)
    at_start = habits.timing is Timing.START if habits.timing else draft.sip
    plan = plans.build(draft, unknown, compounding, at_start)
    asked = next((index for index, flow in enumerate(draft.flows) if flow.amount is None), 0)
    solve = Solve(plan, unknown, report, asked, at=draft.checkpoint)
    request = tradeoffs.find(draft, solve, compounding) or solve
    return Completed(request, saved.names(figures.over(habits)))


def _require_figures(draft: Draft, defaults: Defaults) -> None:
    """Asks for what was mentioned with no figure."""
    for slot in draft.needs:
        if slot is not Slot.INFLATION or defaults.inflation is None:
            raise Missing(slot)
