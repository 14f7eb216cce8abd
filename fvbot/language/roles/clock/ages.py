"""Turns ages into years from the age at which the plan starts."""

from fractions import Fraction

from fvbot.finance.plan import NOW
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase

_ARRIVING = (Kind.WHEN, Kind.REACH, Kind.RETIRE)
# An age under one of these is not the age now.
_ANOTHER_TIME = {*_ARRIVING, Kind.UNTIL, Kind.BY, Kind.TO, Kind.AT, Kind.FROM, Kind.ON, Kind.AFTER}


def to_offsets(message: Message, draft: Draft, known_age: Fraction | None) -> None:
    if not message.has(Kind.AGE):
        return
    ages = _without_companions(message, message.every(Kind.AGE))
    start = _starting_age(message, ages, known_age)
    if start is None:
        draft.end_age = None if message.has(Kind.DURATION, Kind.HOW_LONG) else ages[0].time
        use(*ages)
        return
    draft.age = start
    for age in ages:
        if age.time < start:
            raise Doubt(
                f"The plan ends at {age.number:f} but starts later than that. Which ages did you mean?"
            )
        age.time -= start
        age.used = not age.time


def _without_companions(message: Message, ages: list[Phrase]) -> list[Phrase]:
    """In "I am 48 and he is 52; what will I have when I turn 60?", his age does not count."""
    current = [age for age in ages if _is_current(message, age)]
    mine = [age for age in current if message.follows(age, "SPEAKER_IS")]
    if len(mine) != 1 or len(current) == 1:
        return ages
    if not all(message.follows(age, "SPEAKER_REACHES") for age in ages if age not in current):
        return ages
    use(*current)
    return [age for age in ages if age in mine or age not in current]


def _starting_age(message: Message, ages: list[Phrase], known_age: Fraction | None) -> Fraction | None:
    """None where the only age is the one to finish at."""
    current = {age.time for age in ages if _is_current(message, age)}
    if len(current) > 1:
        raise Doubt(
            "Whose age should I count from? Give me one age now and the age to finish at, "
            "or a number of years."
        )
    if current:
        return current.pop()
    if message.has(Kind.BORN):
        return NOW
    youngest = min(ages, key=lambda age: age.time)
    if known_age is not None and youngest.time > known_age:
        return known_age
    if youngest.label is Kind.STARTING or any(age.time > youngest.time for age in ages):
        return youngest.time
    return None


def _is_current(message: Message, age: Phrase) -> bool:
    if age.cues & _ANOTHER_TIME or age.label is Kind.STARTING:
        return False
    return not message.before(age, Kind.WHEN, Kind.UNTIL, Kind.WILL, Kind.RETIRE, reach=3)
