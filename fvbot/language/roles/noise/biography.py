"""Numbers that are about the writer's life, and not their money: "I nursed for 20 years"."""

from collections.abc import Iterator
from itertools import takewhile

from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase
from fvbot.language.roles.compounds import is_year

# A clause of nothing but these says nothing about money, and nothing about what is to come.
_SMALL_TALK = (
    *(Kind.WORD, Kind.PEOPLE, Kind.HAVE, Kind.WAS, Kind.IS, Kind.IS_AGED, Kind.NOT),
    *(Kind.FOR, Kind.OF, Kind.TO, Kind.AT, Kind.IN, Kind.WITH),
)
_BOUNDS = (*BREAKS, Kind.AND, Kind.IF)
_OLDEST = 110
# The verbs of a story are not in the grammar, so only their shape shows their tense.
_PAST_ENDINGS = ("ed", "ght")


def details(message: Message) -> list[Phrase]:
    """They are dropped only where the rest of the message has a time and a sum of its own."""
    found = [number for number in message.every(Kind.DURATION, Kind.AMOUNT) if _is_detail(message, number)]
    keeps_time = set(message.every(Kind.HOW_LONG, *TIMES)).difference(found)
    keeps_sum = set(message.every(Kind.AMOUNT, Kind.MULTIPLE)).difference(found)
    return found if keeps_time and keeps_sum else []


def _is_detail(message: Message, number: Phrase) -> bool:
    lead = message.at(number, -1)
    if not lead or not _could_date_a_life(lead, number):
        return False
    clause = [*_until_bound(message.leftwards(lead)), *_until_bound(message.rightwards(number))]
    if not all(phrase.kind in _SMALL_TALK or phrase.says("PLACE_RELATIVE") for phrase in clause):
        return False
    story = [word for word in clause if word.kind is Kind.WORD and not word.plain]
    is_past = lead.says("TIME_SPENT") or any(map(_is_past_verb, story))
    return is_past or (bool(story) and lead.kind is Kind.OF)


def _could_date_a_life(lead: Phrase, number: Phrase) -> bool:
    """As in "for 20 years", "since 1998" and "a father of 3"."""
    if number.kind is Kind.DURATION:
        return lead.kind is Kind.FOR or lead.says("TIME_SPENT")
    if is_year(number):
        return lead.says("SINCE_A_YEAR")
    return number.bare and number.number <= _OLDEST and lead.kind in (Kind.OF, Kind.TO)


def _is_past_verb(word: Phrase) -> bool:
    return word.text.endswith(_PAST_ENDINGS) or word.says("IRREGULAR_PARTICIPLE")


def _until_bound(phrases: Iterator[Phrase]) -> Iterator[Phrase]:
    return takewhile(lambda phrase: phrase.kind not in _BOUNDS, phrases)
