"""A comparison in words: the winner, the gap, and each option's own figure."""

from string import ascii_uppercase

from fvbot.finance.plan import Measure
from fvbot.finance.requests import Overpay, RepayOrInvest, RothOrTraditional, Saving, Unknown
from fvbot.finance.results import Compared, Solved
from fvbot.replies import words
from fvbot.replies.headline import in_units, value_name, value_text
from fvbot.replies.restate import labels
from fvbot.replies.style import Style, time_between

_LONGEST_NAME = 24


def gap(result: Compared, style: Style) -> str:
    request, first = result.request, result.options[0]
    if isinstance(request, Overpay) and request.report is Saving.NEW_TERM:
        return style.term(result.value)
    if isinstance(request, Overpay) and request.report is Saving.TIME:
        return style.term(time_between(*(option.plan.years for option in result.options)))
    if first.request.unknown is Unknown.TERM and not first.request.report:
        return style.term(time_between(*(result.options[index].value for index in result.ranking[:2])))
    if _are_rates(result):
        return f"{style.percent(result.value, 4)} a year"
    return in_units(first.request, result.value, style)


def verdict(result: Compared, style: Style) -> str:
    request, size = result.request, gap(result, style)
    if isinstance(request, Overpay):
        return {
            Saving.INTEREST: f"Paying extra saves {size} in interest",
            Saving.TIME: f"Paying extra ends it {size} sooner",
            Saving.NEW_TERM: f"Paid off in {size}",
        }[request.report]
    best, second = (_names(result, style)[index] for index in result.ranking[:2])
    if not any(digit in size for digit in "123456789"):
        return f"A tie: {best} and {second} come to the same"
    measure = " in interest" if result.options[0].request.report is Measure.INTEREST else ""
    return f"{best[0].upper()}{best[1:]} wins by {size}{measure}"


def details(result: Compared, style: Style) -> list[str]:
    request, names = result.request, _names(result, style)
    overpaying = isinstance(request, Overpay)
    order = range(len(names)) if overpaying else result.ranking
    lines = [f"{names[index]}: {_outcome(result, result.options[index], style)}" for index in order]
    if result.break_even is not None:
        even = style.percent(result.break_even, 2)
        if isinstance(request, RothOrTraditional):
            lines.append(f"They break even at {even} tax in retirement; above that, Roth wins")
        elif isinstance(request, RepayOrInvest):
            lines.append(f"They break even at a return of {even}. Repaying is certain; a return is not")
    return lines


def letter_names(count: int) -> list[str]:
    return [f"Option {letter}" for letter in ascii_uppercase[:count]]


def _names(result: Compared, style: Style) -> list[str]:
    """Long names give way to the letters that the restatement has given the options."""
    names = labels(result.request, style)
    if any(len(name) > _LONGEST_NAME or ", " in name for name in names):
        return letter_names(len(names))
    return names


def _are_rates(result: Compared) -> bool:
    """No sum was named, so the options are compared by what they earn in a year."""
    return result.options[0].request.plan.is_a_rate_alone


def _outcome(result: Compared, option: Solved, style: Style) -> str:
    plan = option.plan
    if _are_rates(result):
        return f"{style.percent(option.end.growth, 4)} effective"
    if not plan.is_loan or not option.request.report or not plan.streams:
        return value_text(option, style)
    cost = f"{style.term(plan.years)} · {value_name(option.request).lower()} {value_text(option, style)}"
    if isinstance(result.request, Overpay):
        return cost
    stream = plan.streams[0]
    return f"{style.money(stream.amount)} {words.per(stream.frequency)} for {cost}"
