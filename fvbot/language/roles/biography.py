"""Numbers that are about the writer's life, and not their money: "I taught for 34 years"."""

from collections.abc import Iterator
from itertools import takewhile

from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase
from fvbot.language.roles.compounds import is_year

# A clause of nothing but these says nothing about money, and nothing about what is to come.
_SMALL_TALK = (
    Kind.WORD,
    Kind.PEOPLE,
    Kind.HAVE,
    Kind.WAS,
    Kind.IS,
    Kind.IS_AGED,
    Kind.NOT,
    Kind.FOR,
    Kind.OF,
    Kind.TO,
    Kind.AT,
    Kind.IN,
    Kind.WITH,
)
_BOUNDS = (*BREAKS, Kind.AND, Kind.IF)


def details(message: Message) -> list[Phrase]:
    """They are dropped only where the rest of the message has a time of its own."""
    found = [number for number in message.every(Kind.DURATION, Kind.AMOUNT) if _is_detail(message, number)]
    timed = message.has(Kind.HOW_LONG) or any(time not in found for time in message.every(*TIMES))
    return (
        found
        if timed
        and len(message.every(Kind.AMOUNT, Kind.MULTIPLE)) > sum(p.kind is Kind.AMOUNT for p in found)
        else []
    )


def _is_detail(message: Message, number: Phrase) -> bool:
    lead = message.at(number, -1)
    if not lead:
        return False
    if number.kind is Kind.DURATION:
        fits = lead.kind is Kind.FOR or lead.text == "spent"
    else:
        fits = number.bare and (
            lead.text == "since"
            if is_year(number)
            else number.number <= 110 and lead.kind in (Kind.OF, Kind.TO)
        )
    clause = [*_until_bound(message.leftwards(lead)), *_until_bound(message.rightwards(number))]
    if not fits or any(phrase.kind not in _SMALL_TALK and phrase.text != "where" for phrase in clause):
        return False
    story = [word for word in clause if word.kind is Kind.WORD and not word.plain]
    past = any(word.text.endswith(("ed", "ght", "been")) for word in story) or lead.text == "spent"
    return past or (bool(story) and lead.kind is Kind.OF)


def _until_bound(phrases: Iterator[Phrase]) -> Iterator[Phrase]:
    return takewhile(lambda phrase: phrase.kind not in _BOUNDS, phrases)
