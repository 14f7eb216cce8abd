"""Tells a follow-up from a remark that only happens to hold a figure, such as "my phone is on 3%"."""

from collections.abc import Iterator

from fvbot.language import senses
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.groups import LOANS, RATE_NOUNS, REGULAR
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, Kind, Phrase

_ASKING = (Kind.FOLLOW_UP, Kind.INSTEAD_OF, Kind.HOW_MUCH, Kind.HOW_LONG, Kind.VERSUS)
_PRODUCTS = (Kind.SAVINGS, Kind.PENSION, Kind.LENDER)
_PLAN_TERMS = (Kind.PRINCIPAL, Kind.INFLATION, Kind.TAX, Kind.FEE, Kind.COMPOUND, Kind.WINDFALL)
# Everyday talk uses these too: a birthday card, and a friend who owes a drink.
_EVERYDAY = (Kind.OWE, Kind.CARD, Kind.REAL, Kind.FLAT)
_SAVING = (Kind.ADD, Kind.SAVE, Kind.INVEST, Kind.EXTRA, Kind.NEXT)
_OTHER_SUBJECTS = (Kind.THING, Kind.NUMBERED, Kind.PEOPLE)
_FINANCE = {*RATE_NOUNS, *LOANS, *REGULAR, *_PRODUCTS, *_PLAN_TERMS} - {*_EVERYDAY}


def require_relevant(message: Message) -> None:
    """Asks before using a figure whose clause is about something else."""
    if _asks(message):
        return
    for clause in _clauses(message):
        figure = next((phrase for phrase in clause if phrase.kind in QUANTITIES), None)
        if figure and _is_aside(message, clause):
            raise Doubt(
                f"Should I use “{figure.text}” in the last question?",
                Choice("Yes, use it", f"what about {message.text}"),
            )


def _asks(message: Message) -> bool:
    """As "what if" and "what would" do, but not "what a day" or "also"."""
    looks_ahead = any(message.at(what, 1, Kind.WILL, Kind.WANT) for what in message.every(Kind.WHAT))
    return looks_ahead or any(not cue.says_only("JOINS_ANY_REMARK") for cue in message.every(*_ASKING))


def _clauses(message: Message) -> Iterator[list[Phrase]]:
    """Those that a break or a "so" parts. What follows "so" is the point of a story."""
    clause: list[Phrase] = []
    for phrase in message.phrases:
        skipped = message.text[clause[-1].end : phrase.start] if clause else ""
        if phrase.kind in BREAKS or senses.holds(skipped, "THEREFORE"):
            yield clause
            clause = []
        clause.append(phrase)
    yield clause


def _is_aside(message: Message, clause: list[Phrase]) -> bool:
    return any(map(_is_foreign, clause)) and not any(_is_about_money(message, phrase) for phrase in clause)


def _is_about_money(message: Message, phrase: Phrase) -> bool:
    """As "4% a year" and "add 50 a month" are, but not "rent is 900 a month"."""
    is_saved = phrase.kind is Kind.AMOUNT and message.before(phrase, *_SAVING, reach=2)
    recurs = (is_saved or phrase.kind is Kind.PERCENT) and message.at(phrase, 1, Kind.FREQUENCY)
    return bool(recurs) or phrase.kind in _FINANCE or phrase.says("HOLDS_MONEY")


def _is_foreign(phrase: Phrase) -> bool:
    is_unknown = phrase.kind is Kind.WORD and not phrase.plain
    return phrase.kind in _OTHER_SUBJECTS or (is_unknown and not phrase.says("USUAL_IN_AN_EDIT"))
