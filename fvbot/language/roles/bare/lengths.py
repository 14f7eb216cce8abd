"""Lengths of time that lack a number or a unit: "for a year", "another 10", "18m"."""

from itertools import takewhile

from fvbot.language import senses
from fvbot.language.groups import COMPARATIVES, LOANS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase
from fvbot.language.roles.bare.cues import LINKS, PAYMENTS, SPANNING
from fvbot.language.roles.retyping import absorb, apply, as_duration, as_months, bare_numbers, is_months

_RISING = (Kind.RISE, Kind.STEP_UP)
_LATER_PHASE = (Kind.THEN, Kind.NEXT, Kind.CHANGE, Kind.LEFT, Kind.REST)
_PAYING = {Kind.PAY, Kind.INVEST, Kind.SAVE}
_ASKING_A_PAYMENT = {*_PAYING, Kind.HOW_MUCH, Kind.IN, Kind.FOR, Kind.WANT, Kind.WORD}
_LONGEST_EXTENSION = 60
_TWO_M = 2_000_000


def asked_units(message: Message) -> None:
    apply(message, _asks_how_long, message.every(Kind.UNIT))


def single_periods(message: Message) -> None:
    apply(message, _single_period, message.every(Kind.FREQUENCY, Kind.UNIT))


def each_period(message: Message) -> None:
    if len(durations := message.every(Kind.DURATION)) > 1:
        apply(message, _one_for_each, durations)


def first_period(message: Message) -> None:
    """The message's one mention of a first period, as in "in the first year" or "the end of this year"."""
    if nths := message.every(Kind.NTH):
        firsts = nths if nths[0].number == 1 else []
    elif message.has(*_RISING):
        firsts = [unit for unit in message.every(Kind.UNIT) if message.follows(unit, "OF_THE_PRESENT_PERIOD")]
    else:
        return
    if len(firsts) == 1:
        apply(message, _first_period, firsts)


def further(message: Message) -> None:
    apply(message, _further, bare_numbers(message))


def months(message: Message) -> None:
    """As in "for 18m", where a time is wanted and the money is already there."""
    amounts = message.every(Kind.AMOUNT)
    if len(amounts) < 2 or message.has(Kind.DURATION, Kind.AGE, Kind.DATE, Kind.HOW_LONG):
        return
    for amount in filter(is_months, reversed(amounts)):
        is_led = message.prior(amount, *SPANNING, Kind.TERM, over=LINKS)
        if is_led or (amount is not amounts[0] and _is_listed_term(message, amount)):
            as_months(amount)
            message.reindex()
            return


def _is_listed_term(message: Message, amount: Phrase) -> bool:
    """As in "4000 5% 18m". A last "1m" or "2m" is more likely a target."""
    follows_value = message.at(amount, -1, Kind.PERCENT, Kind.COMMA, Kind.AMOUNT, Kind.FREQUENCY)
    return bool(follows_value) and amount.number > _TWO_M


def _asks_how_long(message: Message, unit: Phrase) -> bool:
    """As in "months to reach 5000?"."""
    opens = not unit.index or message.at(unit, -1, *BREAKS)
    aims = message.at(unit, 1, Kind.FOR, Kind.TO, Kind.UNTIL, Kind.REACH, Kind.QUERY, Kind.WANT)
    if not (unit.is_plural and opens and aims):
        return False
    unit.kind = Kind.HOW_LONG
    return True


def _single_period(message: Message, period: Phrase) -> bool:
    if period.kind is Kind.UNIT and _is_each_period(message, period):
        absorb(message.at(period, -1))
        period.kind, period.time = Kind.FREQUENCY, period.unit
        return True
    if period.kind is Kind.FREQUENCY and _is_a_period(message, period):
        period.unit = period.time
    elif period.kind is not Kind.UNIT or not _is_the_period(message, period):
        return False
    period.kind, period.time = Kind.DURATION, 1 / period.unit
    return True


def _is_each_period(message: Message, unit: Phrase) -> bool:
    """As in "200 in month" and "200 at month", which is how several languages say "a month"."""
    if (
        unit.is_plural
        or message.at(unit, 1, Kind.AMOUNT, Kind.OF)
        or message.follows(unit, "DEFINITE_DETERMINER")
    ):
        return False
    return bool(
        message.at(unit, -1, Kind.IN, Kind.AT) and message.at(unit, -2, Kind.AMOUNT, Kind.PAY, Kind.RECEIVE)
    )


def _one_for_each(message: Message, period: Phrase) -> bool:
    """In "how much do I pay in one month?", beside a longer term, it is every month."""
    if period.time * period.unit != 1 or period.time == 1 or message.at(period, -1, Kind.AFTER):
        return False
    clause = {
        phrase.kind
        for side in (message.leftwards(period), message.rightwards(period))
        for phrase in takewhile(lambda other: other.kind not in BREAKS, side)
    }
    is_paid = clause & _PAYING or message.has(*LOANS)
    if not (is_paid and Kind.HOW_MUCH in clause and clause <= _ASKING_A_PAYMENT):
        return False
    period.kind, period.time = Kind.FREQUENCY, period.unit
    return True


def _is_a_period(message: Message, period: Phrase) -> bool:
    """Whether it is a length, as in "for a year" and "a year ago", where "200 a year" is not."""
    if not senses.starts_with(period.text, "ONE_PERIOD_ARTICLE"):
        return False
    if lead := message.prior(period, *SPANNING, Kind.PAUSE, Kind.WAIT, Kind.AT_END, Kind.TERM, over=LINKS):
        return not _is_put_in(message, lead, period)
    if message.at(period, 1, Kind.SOONER, Kind.LESS, Kind.MORE):
        return not message.has(Kind.AMOUNT, Kind.PERCENT)
    tail = message.at(period, 1, Kind.AGO, Kind.LATER, Kind.PAUSE)
    if not tail:
        return False
    # In "put 50 a month away", the last word belongs to the verb.
    return not (message.at(period, -1, Kind.AMOUNT) and tail.says("PARTICLE_OR_TIME"))


def _is_put_in(message: Message, lead: Phrase, period: Phrase) -> bool:
    """In "put 300 in a month for 5 years", "in" belongs to the verb."""
    follows_sum = lead.kind is Kind.IN and message.at(lead, -1, Kind.AMOUNT)
    return bool(follows_sum and message.at(period, 1, Kind.FOR))


def _is_the_period(message: Message, unit: Phrase) -> bool:
    """As in "over the next month" and, with no other time, "at the end of the year"."""
    lead = message.prior(unit, *SPANNING, Kind.BY, Kind.AT_END, over=(Kind.NEXT,))
    if not lead or unit.is_plural or message.at(unit, 1, Kind.AMOUNT):
        return False
    if lead.kind is Kind.AT_END:
        return not message.has(*TIMES)
    return bool(message.at(unit, -1, Kind.NEXT)) or not message.has(Kind.DURATION)


def _first_period(message: Message, first: Phrase) -> bool:
    if not message.at(first, -1, Kind.IN, Kind.FOR, Kind.AT_END, Kind.AT_START, Kind.AMOUNT):
        return False
    return _opens_a_rising_series(message, first) or _opens_a_phase(message, first)


def _opens_a_rising_series(message: Message, first: Phrase) -> bool:
    """In "900 in the first year, rising 3%", the sum is yearly."""
    to_a_level = any(
        word.kind is Kind.TO and message.at(word, 1, Kind.AMOUNT, Kind.PERCENT)
        for word in message.rightwards(first, 5)
    )
    if to_a_level or not message.has(*_RISING, Kind.INDEXED, Kind.GROW):
        return False
    payment = message.before(first, Kind.AMOUNT, reach=5, unless=(Kind.FREQUENCY,))
    first.kind, first.time = Kind.FREQUENCY if payment else Kind.WORD, first.unit
    return True


def _opens_a_phase(message: Message, first: Phrase) -> bool:
    """As in "4% in the first year, then 2%", which is 4% for one year."""
    lead = message.at(first, -1, Kind.IN, Kind.FOR)
    if not lead or not any(later.index > first.index for later in message.every(*_LATER_PHASE)):
        return False
    as_duration(first, first.unit)
    lead.kind = Kind.FOR
    return True


def _further(message: Message, number: Phrase) -> bool:
    return _more_units(message, number) or _more_of_the_same(message, number)


def _more_units(message: Message, number: Phrase) -> bool:
    """As in "5 more years" and "6 fewer months"."""
    more, unit = message.at(number, 1, *COMPARATIVES), message.at(number, 2, Kind.UNIT)
    if not more or not unit:
        return False
    as_duration(number, unit.unit)
    more.kind, unit.kind = Kind.LESS if more.kind is Kind.LESS else Kind.MORE, Kind.WORD
    return True


def _more_of_the_same(message: Message, number: Phrase) -> bool:
    """As in "another 10" or "10 more" after a length of time, whose unit it takes."""
    more = message.at(number, 1, *COMPARATIVES)
    if not (more or message.at(number, -1, Kind.NEXT)) or number.number > _LONGEST_EXTENSION:
        return False
    last = more or number
    closes = not message.at(last, 1) or message.at(last, 1, *BREAKS, Kind.AT)
    earlier = next((other for other in message.leftwards(number, 30) if other.kind is Kind.DURATION), None)
    if not closes or not earlier or message.before(number, *PAYMENTS, Kind.ADD, reach=2):
        return False
    as_duration(number, earlier.unit)
    return True
