"""Reads the single values that commands take: a setting, a sum of money, a goal."""

import re
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction

from babel.numbers import is_currency

from fvbot.defaults import Defaults, NumberFormat, Timing
from fvbot.finance.arithmetic import exact
from fvbot.finance.plan import MONTHLY, ZERO, Compounding, Method, Rate
from fvbot.language import numerals, roles
from fvbot.language.conventions import as_rate
from fvbot.language.doubt import Doubt
from fvbot.language.doubt import Unreadable as Unreadable
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.message import Message
from fvbot.language.normalise import normalise
from fvbot.language.parser import parse
from fvbot.language.phrases import BREAKS, Kind, Phrase
from fvbot.language.requests import require_within_limits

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
_TIMINGS = {
    "start": Timing.START,
    "begin": Timing.START,
    "advance": Timing.START,
    "end": Timing.END,
    "arrears": Timing.END,
}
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
    return next(
        (
            found[0].currency
            for form in (f"{text}1", f"1 {text}")
            if len(found := _phrases(form)) == 1 and found[0].currency
        ),
        None,
    )


def _compounding(text: str) -> Compounding | None:
    said = [phrase for phrase in _phrases(text) if phrase.kind is not Kind.COMPOUND]
    if len(said) != 1:
        return None
    return (
        said[0].time
        if said[0].kind is Kind.FREQUENCY and 1 <= said[0].time <= 365
        else _METHODS.get(said[0].kind)
    )


def _timing(text: str) -> Timing | None:
    said = {timing for word, timing in _TIMINGS.items() if re.search(rf"\b{word}", text)}
    return said.pop() if len(said) == 1 else None


def _format(text: str) -> NumberFormat | None:
    if text.upper() in NumberFormat.__members__:
        return NumberFormat[text.upper()]
    return (
        numerals.shown_format([text])
        if re.fullmatch(r"\d[\d.,' ]{3,20}\d", text) and numerals.readings(text) != (None, None)
        else None
    )


def _percent(text: str) -> Decimal | None:
    said = [
        phrase
        for phrase in _phrases(text if "%" in text or not text[-1:].isdigit() else f"{text}%")
        if phrase.kind is not Kind.FREQUENCY or phrase.time != 1
    ]
    if len(said) != 1 or said[0].kind is not Kind.PERCENT:
        return None
    if "%" not in text and text[-1].isdigit() and 0 < said[0].number < Decimal("0.01"):
        raise Unreadable(
            f"Is that {text}% or {(said[0].number * 10_000).normalize():f}%? Send it again with the % sign."
        )
    return said[0].number if Decimal("-0.5") <= said[0].number <= 1 else None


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
    """ "$" and "kr" mean the saved currency, where that is a dollar or a krona."""
    shares_sign = {
        "USD": ("CAD", "AUD", "NZD", "SGD", "HKD", "MXN"),
        "KR": ("SEK", "NOK", "DKK"),
        "JPY": ("CNY",),
    }
    return saved if said and saved in shares_sign.get(said, ()) else said


@exact
def read_goal(text: str, defaults: Defaults, today: date) -> GoalTerms:
    """The name is what comes before the terms, and may hold numbers itself: "Japan 2027 5000 in 1 year"."""
    words = text.split()
    starts = [index for index, word in enumerate(words[:12]) if _opens_sum(word)]
    problem = f"A goal needs a name, an amount and a time. {_GOAL_EXAMPLE}"
    for start in starts:
        if start + 1 in starts and _are_two_sums(" ".join(words[start : start + 2])):
            continue
        try:
            draft = _goal_draft(" ".join(words[start:]), defaults, today)
        except Doubt as doubt:
            problem = f"{doubt.question} {_GOAL_EXAMPLE}"
            continue
        if (
            draft.target
            and draft.years
            and not draft.flows
            and not draft.lumps
            and len(draft.rates) < 2
            and not (draft.fee or draft.tax or draft.inflation)
        ):
            quote = draft.rates[0] if draft.rates else Quote(defaults.rate or ZERO)
            rate = as_rate(quote, draft.compounding or defaults.compounding, MONTHLY)
            currency = currency_meant(draft.currency, defaults.currency) or defaults.currency
            return GoalTerms(
                " ".join(words[:start]).strip(" :,-"),
                draft.target,
                draft.years,
                rate,
                draft.start or ZERO,
                currency,
            )
    raise Unreadable(problem)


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
