"""Ages that are not marked as ages: "I'm 41", "until 60", "35F"."""

from decimal import Decimal
from functools import partial
from itertools import pairwise

from fvbot.language import senses
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, Kind, Phrase
from fvbot.language.roles.retyping import apply, as_age, bare_numbers

_YOUNGEST_ADULT = 16
_OLDEST = 110
_DEADLINES = (Kind.AT, Kind.BY, Kind.UNTIL)
_LEADS = (*_DEADLINES, Kind.TO, Kind.FROM, Kind.REACH, Kind.RANGE, Kind.VERSUS, Kind.OR, Kind.AND)


def read(message: Message) -> None:
    has_money = len(message.every(Kind.AMOUNT, Kind.MILLIONAIRE)) > 1
    numbers = [number for number in bare_numbers(message) if number.number <= _OLDEST]
    apply(message, partial(_age, has_other_money=has_money), numbers)


def shorthand(message: Message) -> None:
    """An age that opens the message, as in "35F" and "I have 35 years"."""
    _years_had_and_reached(message)
    for first in message.phrases[:4]:
        if _is_age_and_sex(message, first):
            first.number = Decimal(first.text[:2])
        elif not _is_years_had(message, first):
            continue
        as_age(first)
        message.reindex()
        return


def follow_up_ages(message: Message) -> None:
    """By itself, "until 60" or "start at 40" gives an age."""
    numbers = message.every(*QUANTITIES)
    if len(numbers) == 1 and not message.has(Kind.FREQUENCY):
        apply(message, _lone_age, numbers)


def _years_had_and_reached(message: Message) -> None:
    """As in "I have 35 years and stop at 60 years"."""
    for had, reached in pairwise(message.every(Kind.DURATION)):
        in_order = had.unit == reached.unit == 1 and _YOUNGEST_ADULT <= had.time < reached.time <= _OLDEST
        if in_order and message.at(had, -1, Kind.HAVE) and message.at(reached, -1, *_DEADLINES):
            as_age(had)
            as_age(reached)
            message.reindex()


def _lone_age(message: Message, number: Phrase) -> bool:
    lead = message.at(number, -1, *_DEADLINES, Kind.TO, Kind.FROM)
    if not (lead and number.bare and _YOUNGEST_ADULT <= number.number <= _OLDEST):
        return False
    if message.at(lead, -1, Kind.FOLLOW_UP, Kind.RISE, Kind.PAYMENT):
        return False
    as_age(number)
    return True


def _age(message: Message, number: Phrase, has_other_money: bool) -> bool:
    frequency = message.at(number, 1, Kind.FREQUENCY)
    if frequency and not frequency.adverb:
        return False
    may_be_implied = has_other_money and number.number >= _YOUNGEST_ADULT
    if not (_is_stated(message, number) or (may_be_implied and _is_implied(message, number))):
        return False
    as_age(number)
    if link := message.at(number, -1, Kind.RANGE, Kind.AND):
        link.kind = Kind.TO
    return True


def _is_stated(message: Message, number: Phrase) -> bool:
    """As in "I'm now 41" and "she turns 18", but not "turn 50 into 500"."""
    if message.prior(number, Kind.IS_AGED, over=(Kind.NOW, Kind.TURNS)):
        return True
    return bool(message.at(number, -1, Kind.TURNS)) and not message.at(number, 1, Kind.INTO, Kind.TO)


def _is_implied(message: Message, number: Phrase) -> bool:
    if have := message.at(number, -1, Kind.HAVE, Kind.FUTURE_VALUE):
        # "When I have 60" is how many languages give an age.
        return bool(message.before(have, Kind.WHEN, reach=2))
    if lead := message.at(number, -1, *_LEADS):
        return not message.at(number, 1, Kind.INTO) and _leads_an_age(message, lead, number)
    return _stands_alone(message, number) and _precedes_an_age(message, number)


def _leads_an_age(message: Message, lead: Phrase, number: Phrase) -> bool:
    match lead.kind:
        case Kind.VERSUS | Kind.OR | Kind.RANGE:  # "at 60 or 65"
            return bool(message.at(lead, -1, Kind.AGE))
        case Kind.AND:  # "between age 30 and 60"
            return bool(message.at(lead, -1, Kind.AGE) and message.at(lead, -2, Kind.FROM))
        case Kind.AT:  # with no other sign of a rate or an age, "at 18" may be the rate
            return message.has(Kind.PERCENT, Kind.RATE, Kind.RETURN, Kind.AGE, Kind.RETIRE, Kind.IS_AGED)
        case _ if message.has(Kind.HOW_LONG):  # "how long from 50 to 100"
            return False
        case Kind.FROM:
            return _follows_an_age(message, number) or len(message.every(Kind.AMOUNT)) > 2
        case Kind.TO | Kind.REACH:
            return number.text.isdigit() and _follows_an_age(message, number)
        case _:  # "by 60", but not "raise it by 60"
            return not message.prior(lead, Kind.RISE, Kind.STEP_UP, over=(Kind.WORD,))


def _follows_an_age(message: Message, number: Phrase) -> bool:
    return any(other.kind is Kind.AGE for other in message.leftwards(number, 200))


def _stands_alone(message: Message, number: Phrase) -> bool:
    """As in "41 now," and "my aunt is 58 and", where no "current age" is given."""
    opens = not number.index or message.at(number, -1, *BREAKS, Kind.IS, Kind.NOW)
    closes = message.at(number, 1, Kind.NOW, Kind.COMMA, Kind.AND, Kind.WITH, Kind.STOP)
    if not (opens and closes and number.text.isdigit()):
        return False
    return not any(message.at(age, -1, Kind.NOW) and age.says("AGE_NOUN") for age in message.every(Kind.AGE))


def _precedes_an_age(message: Message, number: Phrase) -> bool:
    """Whether an age follows, or a greater number placed as one, as in "retiring at 60"."""
    for later in message.rightwards(number, 80):
        is_older = later.bare and number.number < later.number <= _OLDEST
        if later.kind is Kind.AGE or (is_older and message.at(later, -1, *_DEADLINES)):
            return True
    return False


def _is_age_and_sex(message: Message, number: Phrase) -> bool:
    """As in "35F". Since "35M" could be millions, it needs a later age, or to head a list of other sums."""
    digits, letter = number.text[:2], message.text[number.start + 2 : number.start + 3]
    is_shaped = len(digits) == 2 and digits.isdigit() and letter in senses.listed("SEX_LETTER")
    if not is_shaped or number.kind is not Kind.AMOUNT or number.currency:
        return False
    others = len(message.every(Kind.AMOUNT)) - 1
    if _names_an_age(message):
        return others > 1
    heads_a_list = not number.index and message.at(number, 1, Kind.COMMA, Kind.STOP)
    return (number.bare and others > 0) or (bool(heads_a_list) and others > 1)


def _is_years_had(message: Message, length: Phrase) -> bool:
    """As in "I have 35 years and", where another age shows that this is one."""
    if length.kind is not Kind.DURATION or not message.at(length, -1, Kind.HAVE):
        return False
    return bool(message.at(length, 1, Kind.AND, Kind.COMMA, Kind.STOP)) and _names_an_age(message)


def _names_an_age(message: Message) -> bool:
    """As in "age 60", "by 60" and "when I hit 60"."""
    timed = [
        number
        for number in bare_numbers(message)
        if message.at(number, -1, *_DEADLINES) or message.before(number, Kind.WHEN, reach=3)
    ]
    return any(age.number <= _OLDEST for age in (*message.every(Kind.AGE), *timed))
