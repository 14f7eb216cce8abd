"""Numbers that count or name something other than money and its time: "my 2 kids", "question 4"."""

from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, ENDS, QUANTITIES, Kind, Phrase
from fvbot.language.roles.retyping import bare_numbers

_COUNTABLE = (
    *(Kind.WORD, Kind.OPTION, Kind.RATE),
    *(Kind.SAVINGS, Kind.BONDS, Kind.STOCKS, Kind.LOAN, Kind.MORTGAGE),
)
_SMALL = 100
_SCHOOL_YEARS = 14


def find(message: Message) -> list[Phrase]:
    return [
        *(number for number in bare_numbers(message) if _is_incidental(message, number)),
        *(part for dash in message.every(Kind.RANGE) for part in _rest_of_heading(message, dash)),
        *(length for length in message.every(Kind.DURATION) if _is_no_term(message, length)),
        *(nth for nth in message.every(Kind.NTH) if _is_stage_of_life(message, nth)),
        *(part for year in message.every(Kind.FREQUENCY) for part in _school_year(message, year)),
    ]


def repeated(message: Message) -> list[Phrase]:
    """As in "that 750", which is the one already named."""
    seen, found = set(), []
    for amount in message.every(Kind.AMOUNT):
        points_back = amount.number in seen and message.follows(amount, "POINTING_BACK")
        if points_back and not message.at(amount, 1, Kind.FREQUENCY):
            found.append(amount)
        seen.add(amount.number)
    return found


def counted_noun(message: Message, number: Phrase) -> Phrase | None:
    """As in "3 bedrooms" and "2 young children"."""
    if number.number < _SMALL and message.at(number, 1, Kind.WORD):
        return message.at(number, 2, Kind.PEOPLE)
    return message.at(number, 1, Kind.PEOPLE, Kind.THING)


def _is_incidental(message: Message, number: Phrase) -> bool:
    tests = (counted_noun, _is_heading, _is_measure, _is_reference, _is_nothing_left, _is_pronoun)
    return any(test(message, number) for test in tests)


def _is_heading(message: Message, number: Phrase) -> bool:
    """As in "chapter 5" and "my credit score is 700"."""
    noun = message.at(number, -1, Kind.NUMBERED)
    return noun is not None and (number.number < _SMALL or noun.says("NUMBERED_IN_HUNDREDS"))


def _rest_of_heading(message: Message, dash: Phrase) -> list[Phrase]:
    """As in "problem 4-12"."""
    return message.phrases[dash.index : dash.index + 2] if message.at(dash, -2, Kind.NUMBERED) else []


def _is_measure(message: Message, number: Phrase) -> bool:
    """As in "buy a 20 foot boat"."""
    unit = message.at(number, 1, Kind.WORD)
    if not unit or unit.plain or number.number >= _SMALL:
        return False
    return bool(message.at(number, -1, Kind.BUY) and message.at(number, 2, Kind.WORD))


def _is_nothing_left(message: Message, number: Phrase) -> bool:
    """As in "with 0 left" and "leaving a balance of zero"."""
    left = message.at(number, 1, Kind.BALANCE, Kind.LEFT) or message.before(number, Kind.LEAVE, reach=3)
    return not number.number and bool(left)


def _is_pronoun(message: Message, number: Phrase) -> bool:
    """As in "a new one", "two loans" and "the better of two"."""
    if not number.text.isalpha() or message.at(number, 1, Kind.FREQUENCY) or len(message.phrases) == 1:
        return False
    counts = message.at(number, 1, *_COUNTABLE) or message.at(number, -1, Kind.OF)
    return number.number == 1 or (number.number < 10 and bool(counts))


def _is_reference(message: Message, number: Phrase) -> bool:
    """A small number that labels a full question or gives its marks: "(3)", "4.2", "algebra 2"."""
    if number.number >= 20 or len(message.every(*QUANTITIES)) < 4:
        return False
    if message.text[number.start - 1 : number.end + 1] in (f"({number.text})", f"[{number.text}]"):
        return not message.at(number, 1) or bool(message.at(number, 1, *ENDS))
    if not number.index:
        is_section = "." in number.text and number.number > 1
        return is_section and bool(message.at(number, 1, Kind.AMOUNT, Kind.WORD))
    return _is_in_a_title(message, number)


def _is_in_a_title(message: Message, number: Phrase) -> bool:
    """A whole number among words, ahead of every quantity."""
    is_named = number.text.isdigit() and message.at(number, -1, Kind.WORD, Kind.WHAT)
    if not (is_named and message.at(number, 1, Kind.WORD, Kind.NUMBERED, *BREAKS)):
        return False
    return not any(other.kind in QUANTITIES for other in message.leftwards(number, 40))


def _is_no_term(message: Message, length: Phrase) -> bool:
    """As in "90 days notice", "question 4d" and, beside a real term, "one year's tuition"."""
    is_heading = message.at(length, -1, Kind.NUMBERED) and len(length.text) < 4
    if is_heading or message.at(length, 1, Kind.NOTICE):
        return True
    measures = length.text.endswith("'s") and message.at(length, 1, Kind.COST, Kind.SALARY, Kind.WORD)
    return bool(measures) and len(message.every(Kind.DURATION)) > 1


def _is_stage_of_life(message: Message, nth: Phrase) -> bool:
    """As in "second year student here" and "covers the first year of school"."""
    if not nth.index:
        describes = message.at(nth, 1, Kind.WORD, Kind.INVEST, Kind.SAVE)
        return bool(describes) and len(message.every(Kind.NTH)) == 1
    of_something = message.at(nth, 1, Kind.OF) and message.at(nth, 2, Kind.WORD, Kind.COST)
    return bool(of_something and message.at(nth, -1, Kind.WORD, Kind.PEOPLE))


def _school_year(message: Message, year: Phrase) -> list[Phrase]:
    """As in "a Year 9 pupil"."""
    grade = message.at(year, 1, Kind.AMOUNT)
    if not grade or not grade.bare or grade.number >= _SCHOOL_YEARS:
        return []
    describes = message.at(grade, 1, Kind.WORD) and not message.at(year, -1, *QUANTITIES)
    return [year, grade] if describes and year.says_only("A_SCHOOL_YEAR") else []
