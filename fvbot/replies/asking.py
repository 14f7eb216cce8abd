"""Replies that ask for something, or decline."""

from collections.abc import Iterable, Iterator

from fvbot.language.doubt import Choice, Doubt
from fvbot.language.draft import Draft, Slot
from fvbot.replies import words
from fvbot.replies.reply import Button, Line, Reply, Role, Status
from fvbot.replies.style import Style

EXAMPLE = "what will 5000 be worth after 10 years at 6%"
_ROW_WIDTH, _ROW_BUTTONS = 36, 4

# Each choice is a reply that a person could have typed.
_QUESTIONS = {
    Slot.AMOUNT: ("How much money?", "1,000|10,000|100 a month|500 a month"),
    Slot.TARGET: ("What sum do you want to reach?", "10,000|50,000|100,000|1 million"),
    Slot.PAYMENT: ("How much is each payment?", "50|100|250|500"),
    Slot.FREQUENCY: (
        "How often are the payments?",
        "weekly|fortnightly|twice a month|monthly|quarterly|yearly",
    ),
    Slot.COMPOUNDING: ("How often is it compounded?", "daily|monthly|quarterly|half-yearly"),
    Slot.RATE: ("At what yearly rate?", "2%|4%|6%|8%"),
    Slot.TERM: ("For how long?", "5 years|10 years|20 years|30 years"),
    Slot.AGE: ("How old are you now?", "25|30|40|50"),
    Slot.FEE: ("What is the yearly fee?", "0%|0.25%|0.5%|1%"),
    Slot.TAX: ("What is the tax rate?", "0%|15%|20%|30%|40%"),
    Slot.TAXED: (
        "What is the tax charged on?",
        "on the interest each year|on the gain at the end|on everything at the end",
    ),
    Slot.TAX_LATER: ("What tax rate do you expect in retirement?", "12%|15%|22%|24%"),
    Slot.INFLATION: ("What rate of inflation?", "2%|2.5%|3%|5%"),
    Slot.STEP_UP: ("By how much do the payments rise each year?", "2%|3%|5%|10%"),
}
_FOR_LOANS = {
    Slot.AMOUNT: ("How much is borrowed?", "5,000|20,000|100,000|300,000"),
    Slot.RATE: ("At what yearly rate?", "4%|6%|10%|20%"),
    Slot.TERM: ("Over how long?", "3 years|5 years|15 years|30 years"),
}


def for_slot(slot: Slot, draft: Draft, style: Style) -> Reply:
    question, choices = (_FOR_LOANS if draft.is_loan and slot in _FOR_LOANS else _QUESTIONS)[slot]
    buttons = [Choice(text[0].upper() + text[1:], text.replace(",", "")) for text in choices.split("|")]
    return _question(question, buttons, " · ".join(_so_far(draft, style)))


def for_doubt(doubt: Doubt) -> Reply:
    return _question(doubt.question, doubt.choices)


def decline(reason: str, understood: str | None = None, example: bool = False) -> Reply:
    lines = [Line(reason), *([Line(f"I understood: {understood}.", Role.NOTE)] if understood else [])]
    if example:
        lines += [Line("Try something like:"), Line(EXAMPLE, Role.EXAMPLE)]
    return Reply(Status.DECLINED, tuple(lines))


def _so_far(draft: Draft, style: Style) -> Iterator[str]:
    """The main values that have been given."""
    if draft.start is not None:
        yield ("a loan of " if draft.is_loan else "") + style.amount(draft.start)
    for flow in draft.flows:
        if flow.amount is not None:
            often = words.per(flow.frequency) if flow.frequency else "each time"
            yield f"{style.amount(flow.amount)} {often}"
    if draft.target is not None:
        yield f"a target of {style.amount(draft.target)}"
    for quote in draft.rates[:2]:
        yield f"{style.percent(quote.value)} {words.per(quote.per)}"
    if draft.years is not None:
        yield words.span(draft.years, style)


def _question(text: str, choices: Iterable[Choice], understood: str = "") -> Reply:
    lines = [Line(text, Role.HEADLINE), *([Line(f"So far: {understood}", Role.NOTE)] if understood else [])]
    return Reply(Status.QUESTION, tuple(lines), _in_rows(choices), kind="clarify")


def _in_rows(choices: Iterable[Choice]) -> tuple[tuple[Button, ...], ...]:
    rows: list[list[Button]] = []
    for choice in choices:
        if not rows or not _fits(rows[-1], choice.label):
            rows.append([])
        rows[-1].append(Button(choice.label, choice.message))
    return tuple(map(tuple, rows))


def _fits(row: list[Button], label: str) -> bool:
    return len(row) < _ROW_BUTTONS and sum(len(button.label) for button in row) + len(label) <= _ROW_WIDTH
