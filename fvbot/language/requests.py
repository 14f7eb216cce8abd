"""Turns drafts into a request: one plan, or a comparison of like with like."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from fvbot.defaults import Defaults
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import ONE, YEARLY, Lump, Measure
from fvbot.finance.requests import Compare, Request, Solve, Unknown
from fvbot.language.conventions import Completed, complete
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow
from fvbot.language.limits import require_within_limits


@exact
def to_request(drafts: Sequence[Draft], defaults: Defaults) -> Completed:
    for draft in drafts:
        require_within_limits(draft)
    if len(drafts) == 1:
        return complete(drafts[0], defaults)
    if all(map(_is_a_rate_alone, drafts)):
        return _rates_alone(drafts, defaults)
    completed = [complete(draft, defaults) for draft in _from_one_age(drafts)]
    options = list(dict.fromkeys(each.request for each in completed))
    used = frozenset().union(*(each.defaults_used for each in completed))
    return Completed(_comparison(options, drafts[0].asked) if options[1:] else options[0], used)


def _comparison(options: Sequence[Request], asked: Ask | None) -> Compare:
    solves = [option for option in options if isinstance(option, Solve)]
    if len(solves) < len(options):
        raise Doubt("That is a comparison inside a comparison. Ask for one at a time.")
    if asked not in (Ask.PAYMENT, Ask.TERM, Ask.RATE) and all(map(_is_judged_by_interest, solves)):
        solves = [replace(solve, report=Measure.INTEREST) for solve in solves]
    if len({(solve.report or solve.unknown, solve.plan.is_loan) for solve in solves}) > 1:
        raise Doubt("Those options leave out different things, so I can't compare them. Give each in full.")
    return Compare(tuple(solves))


def _is_judged_by_interest(solve: Solve) -> bool:
    """Of two loans of known size, the better is the one that costs less."""
    return solve.plan.is_loan and solve.unknown is not Unknown.START and not solve.report


def _is_a_rate_alone(draft: Draft) -> bool:
    return bool(draft.rates) and not draft.has_money and not draft.years


def _rates_alone(drafts: Sequence[Draft], defaults: Defaults) -> Completed:
    """With no sum and no term, rates are compared by what 1 earns in a year."""
    if any(draft.is_loan for draft in drafts):
        # That does not rank loans, so this asks for what the first one lacks.
        return complete(replace(drafts[0], converting=False), defaults)
    units = [
        replace(draft, start=ONE, years=YEARLY, asked=None, converting=False, product=None)
        for draft in drafts
    ]
    requests = [complete(unit, Defaults()).request for unit in units]
    solves = [request for request in requests if isinstance(request, Solve)]
    return Completed(Compare(tuple(replace(each, plan=replace(each.plan, relative=True)) for each in solves)))


def _from_one_age(drafts: Sequence[Draft]) -> Sequence[Draft]:
    """Starting at 25 or at 35 are two plans for a 25-year-old, one of which waits."""
    ages = [draft.age for draft in drafts if draft.age is not None]
    return [_seen_from(min(ages), draft) for draft in drafts] if ages else drafts


def _seen_from(age: Fraction, draft: Draft) -> Draft:
    if draft.age is None or draft.age == age or draft.years is None:
        return draft
    has_dated_parts = draft.lumps or draft.pauses or draft.rates[1:]
    if has_dated_parts or draft.is_loan:
        return draft
    wait = draft.age - age
    flows = [_delayed(flow, wait) for flow in draft.flows]
    lumps = [Lump(draft.start, wait)] if draft.start else []
    return replace(draft, age=age, years=draft.years + wait, flows=flows, lumps=lumps, start=None)


def _delayed(flow: Flow, wait: Fraction) -> Flow:
    return replace(flow, begins=flow.begins + wait, ends=None if flow.ends is None else flow.ends + wait)
