"""A request in words. Sent back as a message, they give the same request."""

from dataclasses import replace
from string import ascii_uppercase

from fvbot.finance.arithmetic import exact
from fvbot.finance.engine import Comparison
from fvbot.finance.plan import YEARLY, Method, Product
from fvbot.finance.requests import (
    Compare,
    Convert,
    Formula,
    Overpay,
    RepayOrInvest,
    Request,
    RothOrTraditional,
    Saving,
    Solve,
)
from fvbot.replies import words
from fvbot.replies.restate import money, rates
from fvbot.replies.restate.plans import PLACES, clauses, has_phases
from fvbot.replies.restate.questions import question
from fvbot.replies.style import Style

_SAVINGS = {
    Saving.INTEREST: "How much interest is saved",
    Saving.TIME: "How much sooner",
    Saving.NEW_TERM: "How long",
}
# "5,000 at 6%" and "300 a month in stocks" read better with no comma.
_UNBROKEN = ("at ", *PLACES.values())


@exact
def restate(request: Request, style: Style) -> str:
    match request:
        case Formula():
            return request.text
        case Convert():
            return _conversion(request, style)
        case Solve():
            return _sentence(clauses(request, style), question(request, style))
        case Compare():
            return _comparison(request, style)
        case RothOrTraditional():
            return _roth_or_traditional(request, style)
        case RepayOrInvest():
            choice = f"Invest, or repay a debt at {rates.in_full(request.debt, style)}"
            return _sentence(clauses(Solve(request.plan), style), choice)
        case Overpay():
            return _overpayment(request, style)


@exact
def labels(request: Comparison, style: Style) -> list[str]:
    """A short name for each option: what sets it apart."""
    match request:
        case RothOrTraditional():
            return ["Roth", "Traditional"]
        case RepayOrInvest():
            return ["Repaying the debt", "Investing"]
        case Overpay():
            return ["As agreed", "Paying extra"]
    return [_shortened(", ".join(option)) for option in _factored(request, style)[1]]


def _shortened(label: str) -> str:
    label = label.replace("at the end of each", "each")
    for preposition in ("at ", "for ", "with "):
        label = label.removeprefix(preposition)
    return label.replace("% a year", "%")


def _conversion(request: Convert, style: Style) -> str:
    given = rates.in_full(request.rate, style)
    real = "" if request.inflation is None else "real "
    if request.inflation is not None:
        given += f", with {style.percent(request.inflation)} inflation"
    if request.per != YEARLY:
        return f"{given}. What is the {real}rate {words.per(request.per)}?"
    if request.to is Method.EFFECTIVE:
        return f"{given}. What is the {real or 'effective '}rate?"
    return f"{given}. What is the {real}rate {words.compounded(request.to)}?"


def _comparison(request: Compare, style: Style) -> str:
    shared, own = _factored(request, style)
    lines = [f"{letter}: {', '.join(parts)}" for letter, parts in zip(ascii_uppercase, own, strict=False)]
    return "\n".join([_sentence(shared, question(request.options[0], style)), *lines]).strip()


def _roth_or_traditional(request: RothOrTraditional, style: Style) -> str:
    taxes = f"{style.percent(request.tax_now)} tax now, {style.percent(request.tax_later)} tax in retirement"
    plan = replace(request.plan, product=Product.ANY)
    return _sentence([*clauses(Solve(plan), style), taxes], "Roth or Traditional")


def _overpayment(request: Overpay, style: Style) -> str:
    extras = [f"plus an extra {money.payments(stream, style)}" for stream in request.streams]
    extras += [f"plus an extra one-off {money.one_off(lump, style)}" for lump in request.lumps]
    return _sentence([*clauses(request.loan, style), *extras], _SAVINGS[request.report])


def _factored(request: Compare, style: Style) -> tuple[list[str], list[list[str]]]:
    """The clauses that every option has, and those of each alone."""
    phased = any(has_phases(option.plan) for option in request.options)
    every = [clauses(option, style, phased) for option in request.options]
    shared = [clause for clause in every[0] if all(clause in other for other in every)]
    own = [[clause for clause in option if clause not in shared] for option in every]
    for parts in (shared, *own):
        parts[:1] = [part.removeprefix("plus ") for part in parts[:1]]
    return shared, [option or ["nothing else"] for option in own]


def _sentence(parts: list[str], ending: str | None) -> str:
    text = ""
    for part in parts:
        gap = " " if part.startswith(_UNBROKEN) and ", " not in text else ", "
        text = f"{text}{gap}{part}" if text else part
    # The krona's sign is no word, so it takes no capital.
    if text[:2].islower() and not text.startswith("kr"):
        text = text[0].upper() + text[1:]
    return f"{text}. {ending}?".removeprefix(". ") if ending else text
