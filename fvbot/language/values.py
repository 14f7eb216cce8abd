"""Reads the single values that commands take: a setting, a sum of money, a goal."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from babel.numbers import is_currency

from fvbot.defaults import Defaults, NumberFormat, Timing
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import DAILY, MONTHLY, ONE, YEARLY, ZERO, Compounding, Method, Rate
from fvbot.language import numerals, roles, senses
from fvbot.language.conventions.rates import as_rate
from fvbot.language.doubt import Doubt, Unreadable
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.limits import require_within_limits
from fvbot.language.message import Message
from fvbot.language.normalise import normalise
from fvbot.language.parser import parse
from fvbot.language.phrases import BREAKS, Kind, Phrase

_HINTS = {
    "currency": "a code or a sign, such as USD, € or rupees",
    "compounding": "yearly, half-yearly, quarterly, monthly, weekly, daily, continuous or simple",
    "rate": "a yearly percentage between -50% and 100%, such as 6%",
    "inflation": "a yearly percentage between -50% and 100%, such as 3%",
    "timing": "start or end",
    "format": "a sample: 1,234.56 or 1.234,56 or 1 234,56 or 1,23,456.78 or 1’234.56",
}
_METHODS = {
    Kind.SIMPLE: Method.SIMPLE,
    Kind.SIMPLE_INTEREST: Method.SIMPLE,
    Kind.CONTINUOUS: Method.CONTINUOUS,
}
_TIMINGS = {"PAID_AT_START": Timing.START, "PAID_AT_END": Timing.END}
_LOWEST_RATE, _HIGHEST_RATE = Decimal("-0.5"), ONE
# The other currencies that are written with each one's sign.
_SHARED_SIGNS = {
    "USD": ("CAD", "AUD", "NZD", "SGD", "HKD", "MXN"),
    "KR": ("SEK", "NOK", "DKK"),
    "JPY": ("CNY",),
}
_MOST_NAME_WORDS = 11
_GOAL_EXAMPLE = "For example: /goal Trip 5000 in 18 months at 3%"


@dataclass(frozen=True)
class Amount:
    value: Decimal
    currency: str | None


@dataclass(frozen=True)
class GoalTerms:
    name: str
    target: Decimal
    years: Fraction
    rate: Rate
    start: Decimal
    currency: str | None


@exact
def read_setting(name: str, text: str) -> str | Compounding | Decimal | Timing | NumberFormat:
    clean = normalise(text)
    readers = {"currency": _currency, "compounding": _compounding, "timing": _timing, "format": _format}
    value = readers.get(name, _percent)(clean)
    if value is None:
        raise Unreadable(f"I can't read “{text.strip()[:40]}” as your {name}. Give me {_HINTS[name]}.")
    return value


def _phrases(text: str, defaults: Defaults | None = None) -> list[Phrase]:
    try:
        return [phrase for phrase in parse(text, defaults or Defaults())[0] if phrase.kind not in BREAKS]
    except Doubt as doubt:
        raise Unreadable(f"{doubt.question} Write it without the separator.") from None


def _currency(text: str) -> str | None:
    if len(text) == 3 and is_currency(text.upper()):
        return text.upper()
    for priced in (f"{text}1", f"1 {text}"):
        match _phrases(priced):
            case [only] if only.currency:
                return only.currency
    return None


def _compounding(text: str) -> Compounding | None:
    match [phrase for phrase in _phrases(text) if phrase.kind is not Kind.COMPOUND]:
        case [Phrase(kind=Kind.FREQUENCY, time=frequency)] if YEARLY <= frequency <= DAILY:
            return frequency
        case [only]:
            return _METHODS.get(only.kind)
    return None


def _timing(text: str) -> Timing | None:
    said = [timing for sense, timing in _TIMINGS.items() if senses.holds(text, sense)]
    return said.pop() if len(said) == 1 else None


def _format(text: str) -> NumberFormat | None:
    if text.upper() in NumberFormat.__members__:
        return NumberFormat[text.upper()]
    is_sample = re.fullmatch(r"\d[\d.,' ]{3,20}\d", text) and numerals.readings(text) != (None, None)
    return numerals.shown_format([text]) if is_sample else None


def _percent(text: str) -> Decimal | None:
    unsigned = "%" not in text and text[-1:].isdigit()
    phrases = _phrases(f"{text}%" if unsigned else text)
    said = [phrase for phrase in phrases if phrase.kind is not Kind.FREQUENCY or phrase.time != YEARLY]
    if len(said) != 1 or said[0].kind is not Kind.PERCENT:
        return None
    rate = said[0].number
    if unsigned and 0 < rate < Decimal("0.01"):
        as_fraction = (rate * 10_000).normalize()
        raise Unreadable(f"Is that {text}% or {as_fraction:f}%? Send it again with the % sign.")
    return rate if _LOWEST_RATE <= rate <= _HIGHEST_RATE else None


@exact
def read_amount(text: str, defaults: Defaults) -> Amount:
    said = [
        phrase for phrase in _phrases(normalise(text), defaults) if phrase.kind not in (Kind.PLUS, Kind.NOW)
    ]
    if len(said) != 1 or said[0].kind is not Kind.AMOUNT:
        raise Unreadable("I need one amount and nothing else, such as 200.")
    require_within_limits(Draft(start=said[0].number))
    return Amount(said[0].number, currency_meant(said[0].currency, defaults.currency))


def currency_meant(said: str | None, saved: str | None) -> str | None:
    """A "$" or a "kr" means the saved currency, where that is a dollar or a krona."""
    return saved if said and saved in _SHARED_SIGNS.get(said, ()) else said


@exact
def read_goal(text: str, defaults: Defaults, today: date) -> GoalTerms:
    """The name is what comes before the terms, and may hold numbers itself: "Japan 2027 5000 in 1 year"."""
    words = text.split()
    problem = "A goal needs a name, an amount and a time."
    for start in _starts_of_terms(words):
        try:
            draft = _goal_draft(" ".join(words[start:]), defaults, today)
        except Doubt as doubt:
            problem = doubt.question
            continue
        if goal := _goal(_name(words[:start], words[start:]), draft, defaults):
            return goal
    raise Unreadable(f"{problem} {_GOAL_EXAMPLE}")


def _name(before: list[str], after: list[str]) -> str:
    """It comes first, unless only a verb does, as in "save 900 for a bike in 6 months"."""
    name = " ".join(before).strip(" :,-")
    if any(
        phrase.kind not in (Kind.SAVE, Kind.WANT, Kind.REACH, Kind.TO)
        for phrase in _phrases(normalise(re.sub(r"[.,]", "", name)))
    ):
        return name
    later = _phrases(normalise(" ".join(word for word in after if word.isalpha())))
    return (
        " ".join(word.text for word in later if word.kind is Kind.WORD and not word.plain).capitalize()
        or name
    )


def _starts_of_terms(words: list[str]) -> Iterator[int]:
    """Each place where the name may end. Of two sums in a row, the first is part of the name."""
    starts = [index for index, word in enumerate(words[: _MOST_NAME_WORDS + 1]) if _opens_sum(word)]
    for start in starts:
        if start + 1 not in starts or not _are_two_sums(" ".join(words[start : start + 2])):
            yield start


def _goal(name: str, draft: Draft, defaults: Defaults) -> GoalTerms | None:
    """None unless the draft is a target and a time, with at most a starting sum and one rate."""
    extras = (draft.flows, draft.lumps, draft.rates[1:], draft.fee, draft.tax, draft.inflation)
    if not draft.target or not draft.years or any(extras):
        return None
    quote = draft.rates[0] if draft.rates else Quote(defaults.rate or ZERO)
    rate = as_rate(quote, draft.compounding or defaults.compounding, MONTHLY)
    currency = currency_meant(draft.currency, defaults.currency) or defaults.currency
    return GoalTerms(name, draft.target, draft.years, rate, draft.start or ZERO, currency)


def _opens_sum(word: str) -> bool:
    """A number, or a currency that may stand before one."""
    first = _phrases(normalise(re.sub(r"[.,]", "", word)) + ("" if re.search(r"\d", word) else " 1"))
    return bool(first) and first[0].kind is Kind.AMOUNT and (first[0].text != "1" or word == "1")


def _are_two_sums(words: str) -> bool:
    """As "2027 5000" is, and "10 000" is not."""
    said = _phrases(normalise(re.sub(r"[.,]", "", words)))
    return [phrase.kind for phrase in said] == [Kind.AMOUNT, Kind.AMOUNT]


def _goal_draft(terms: str, defaults: Defaults, today: date) -> Draft:
    text = f"target {normalise(terms)}"
    message = Message(text, *parse(text, defaults))
    roles.label(message)
    draft = roles.assemble(message, Ask.INPUT, None, today)
    require_within_limits(draft)
    return draft
