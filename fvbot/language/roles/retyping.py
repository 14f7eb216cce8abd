"""How a rule changes the kind of a phrase."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

# Looks at one phrase, and says whether it changed the kind of any.
Rule = Callable[[Message, Phrase], bool]


def apply(message: Message, rule: Rule, phrases: Iterable[Phrase]) -> None:
    """Tries the rule on each phrase, then re-indexes the message without those that were absorbed."""
    changed = [phrase for phrase in phrases if rule(message, phrase)]
    if changed:
        message.arrange(phrase for phrase in message.phrases if phrase.kind is not Kind.FILLED)


def absorb(*phrases: Phrase | None) -> None:
    """Marks words whose meaning a neighbour now holds."""
    for phrase in filter(None, phrases):
        phrase.kind = Kind.FILLED


def bare_numbers(message: Message) -> list[Phrase]:
    return [amount for amount in message.every(Kind.AMOUNT) if amount.bare]


def as_percent(message: Message, number: Phrase) -> None:
    """0.06 is 6% and so is 6, but 0.5 could be either."""
    if Decimal("0.25") <= number.number < 1:
        low, high = f"{number.number.normalize():f}%", f"{(number.number * 100).normalize():f}%"
        raise Doubt(
            f"Is the rate {low} or {high}?", *(message.rewritten(rate, number, rate) for rate in (low, high))
        )
    number.kind, number.number = Kind.PERCENT, number.number / (1 if number.number < 1 else 100)


def as_duration(number: Phrase, unit: Fraction) -> None:
    number.kind, number.unit, number.time = Kind.DURATION, unit, Fraction(number.number) / unit


def as_frequency(number: Phrase) -> None:
    number.kind, number.time = Kind.FREQUENCY, Fraction(number.number)


def as_age(number: Phrase) -> None:
    number.kind, number.time = Kind.AGE, Fraction(number.number)


def is_months(amount: Phrase) -> bool:
    """Whether "18m" could be months as well as millions."""
    return amount.text[:-1].strip().isdigit() and amount.says("MONTHS_OR_MILLIONS")


def as_months(amount: Phrase) -> None:
    amount.kind, amount.unit, amount.time = Kind.DURATION, Fraction(12), Fraction(int(amount.text[:-1]), 12)
