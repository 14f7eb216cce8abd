"""A number among alternatives is of their kind: "5 or 6%", "15 years vs 30"."""

from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.retyping import apply, as_duration, bare_numbers

_LINKS = (Kind.OR, Kind.VERSUS, Kind.RANGE, Kind.COMMA)
_MODELS = (Kind.PERCENT, Kind.DURATION)


def read(message: Message) -> None:
    apply(message, _like_the_next, reversed(_small_numbers(message)))
    apply(message, _like_the_last, _small_numbers(message))


def _small_numbers(message: Message) -> list[Phrase]:
    return [number for number in bare_numbers(message) if number.number <= 100]


def _like_the_next(message: Message, number: Phrase) -> bool:
    """As in "4 or 5%". After a comma it takes a list: "10, 20 or 30 years", not "100, 20 years"."""
    link, model = message.at(number, 1, *_LINKS), message.next(number, *_MODELS, over=_LINKS)
    if not link or not model:
        return False
    list_goes_on = message.at(model, 1, *_LINKS) and message.next(model, model.kind, over=_LINKS)
    if link.kind is Kind.COMMA and not list_goes_on:
        return False
    _make_like(number, model)
    return True


def _like_the_last(message: Message, number: Phrase) -> bool:
    """As in "4% or 5", but not "4% or 50 a month"."""
    link, model = message.at(number, -1, Kind.OR, Kind.VERSUS), message.at(number, -2, *_MODELS)
    if not link or not model or message.at(number, 1, Kind.FREQUENCY, Kind.AT):
        return False
    _make_like(number, model)
    return True


def _make_like(number: Phrase, model: Phrase) -> None:
    if model.kind is Kind.PERCENT:
        number.kind, number.number = Kind.PERCENT, number.number / 100
    else:
        as_duration(number, model.unit)
