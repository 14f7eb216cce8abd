"""Decides what a number is when only the words around it say: an age, a year, a rate, a count."""

import re
from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import YEARLY
from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, TIMES, Kind, Phrase
from fvbot.language.roles.compounds import as_months, is_months, is_year

_OLDEST = 110
_LINKS = (Kind.IS, Kind.OF)
_RATE_NOUNS = (Kind.RATE, Kind.NOMINAL, Kind.EFFECTIVE, Kind.INFLATION, Kind.RETURN)
_PAYMENTS = (
    Kind.PAYMENT,
    Kind.INSTALMENT,
    Kind.EMI,
    Kind.INVEST,
    Kind.SAVE,
    Kind.WITHDRAW,
    Kind.RECEIVE,
    Kind.SIP,
)
_SPANNING = (Kind.FOR, Kind.IN, Kind.AFTER)


def retype(message: Message) -> None:
    for rule in (
        _doubling_rate,
        _asked_unit,
        _one_period,
        _first_year,
        _another,
        _shares,
        _parallel,
        _labelled,
        _counts,
        _nth_payment,
        _calendar,
        _shorthand_ages,
        _ages,
        _unmarked_rate,
        _months,
    ):
        if rule(message):
            message.reindex()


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


def as_age(number: Phrase) -> None:
    number.kind, number.time = Kind.AGE, Fraction(number.number)


def _bare(message: Message) -> list[Phrase]:
    return [amount for amount in message.every(Kind.AMOUNT) if amount.bare]


def _one_period(message: Message) -> bool:
    """ "for a year" and "the next month" are lengths of time; "200 a year" is not."""
    changed = False
    for phrase in message.every(Kind.FREQUENCY):
        if not phrase.text.startswith("a "):
            continue
        lead = message.prior(
            phrase, *_SPANNING, Kind.PAUSE, Kind.WAIT, Kind.AT_END, Kind.TERM, over=(Kind.OF, Kind.IS)
        )
        # In "put 300 in a month for 5 years", "in" belongs to "put".
        if (
            lead
            and lead.kind is Kind.IN
            and message.at(lead, -1, Kind.AMOUNT)
            and message.at(phrase, 1, Kind.FOR)
        ):
            continue
        if lead or (
            message.at(phrase, 1, Kind.AGO, Kind.LATER, Kind.PAUSE)
            and not (
                message.at(phrase, -1, Kind.AMOUNT)
                and message.phrases[phrase.index + 1].text in ("away", "back")
            )
        ):
            phrase.kind, phrase.unit, phrase.time, changed = Kind.DURATION, phrase.time, 1 / phrase.time, True
    for unit in message.every(Kind.UNIT):
        lead = message.prior(unit, *_SPANNING, Kind.BY, Kind.AT_END, over=(Kind.NEXT,))
        whole = lead and (lead.kind is not Kind.AT_END or not message.has(*TIMES))
        if (
            whole
            and not unit.text.endswith("s")
            and not message.at(unit, 1, Kind.AMOUNT)
            and not (message.has(Kind.DURATION) and message.at(unit, -1) is lead)
        ):
            unit.kind, unit.time, changed = Kind.DURATION, 1 / unit.unit, True
    return changed


def _doubling_rate(message: Message) -> bool:
    """ "doubles every 8 years" is a rate of 100% in each 8 years."""
    multiples = message.every(Kind.MULTIPLE)
    if not multiples or message.has(Kind.PERCENT):
        return False
    first = multiples[0]
    period = message.next(first, Kind.FREQUENCY, Kind.DURATION, over=(Kind.WORD, Kind.IN))
    if (
        not period
        or not period.time
        or (
            period.kind is Kind.DURATION
            and (len(multiples) < 2 or message.sentence_has(first, Kind.RATE, Kind.RETURN))
        )
    ):
        return False
    period.time = period.time if period.kind is Kind.FREQUENCY else 1 / period.time
    first.kind, first.number, first.per = Kind.PERCENT, first.number - 1, period
    period.kind, period.used = Kind.FREQUENCY, True
    return True


def _asked_unit(message: Message) -> bool:
    """ "years to reach a million?" asks how long."""
    units = [
        unit
        for unit in message.every(Kind.UNIT)
        if unit.text.endswith("s") and (not unit.index or message.at(unit, -1, *BREAKS))
    ]
    asking = [
        unit
        for unit in units
        if message.at(unit, 1, Kind.FOR, Kind.TO, Kind.UNTIL, Kind.REACH, Kind.QUERY, Kind.WANT)
    ]
    for unit in asking:
        unit.kind = Kind.HOW_LONG
    return bool(asking)


def _first_year(message: Message) -> bool:
    """ "3% in the first year, then 2%" gives the length of a first phase."""
    this = [
        unit
        for unit in message.every(Kind.UNIT)
        if message.text[: unit.start].endswith("of this ") and message.has(Kind.RISE, Kind.STEP_UP)
    ]
    nths = message.every(Kind.NTH) or this
    if (
        len(nths) != 1
        or (nths[0].number != 1 and nths is not this)
        or not message.at(nths[0], -1, Kind.IN, Kind.FOR, Kind.AT_END, Kind.AT_START, Kind.AMOUNT)
    ):
        return False
    first = nths[0]
    if message.has(Kind.RISE, Kind.STEP_UP, Kind.INDEXED, Kind.GROW) and not any(
        message.at(to, 1, Kind.AMOUNT, Kind.PERCENT)
        for to in message.rightwards(first, 5)
        if to.kind is Kind.TO
    ):
        opening = message.before(first, Kind.AMOUNT, reach=5, unless=(Kind.FREQUENCY,))
        first.kind, first.time = Kind.FREQUENCY if opening else Kind.WORD, first.unit
    elif message.at(first, -1, Kind.IN, Kind.FOR) and any(
        later.index > first.index
        for later in message.every(Kind.THEN, Kind.NEXT, Kind.CHANGE, Kind.LEFT, Kind.REST)
    ):
        as_duration(first, first.unit)
        message.phrases[first.index - 1].kind = Kind.FOR
    return True


def _another(message: Message) -> bool:
    """ "5 more years", and "another 20" after a length of time."""
    changed = False
    for number in _bare(message):
        more = message.at(number, 1, Kind.MORE, Kind.EXTRA, Kind.LESS, Kind.NEXT)
        unit = more and message.at(more, 1, Kind.UNIT)
        earlier = next((p for p in message.leftwards(number, 30) if p.kind is Kind.DURATION), None)
        closes = (
            message.at(number, 2 if more else 1, *BREAKS, Kind.AT)
            or number.index + bool(more) == len(message.phrases) - 1
        )
        if more and unit:
            as_duration(number, unit.unit)
            more.kind, unit.kind = Kind.LESS if more.kind is Kind.LESS else Kind.MORE, Kind.WORD
        elif (
            earlier
            and closes
            and number.number <= 60
            and (more or message.at(number, -1, Kind.NEXT))
            and not message.before(number, *_PAYMENTS, Kind.ADD, reach=2)
        ):
            as_duration(number, earlier.unit)
        else:
            continue
        changed = True
    return changed


def _shares(message: Message) -> bool:
    """ "falls to 40% of its value" is a multiple; "7% of the original sum each year" is simple interest."""
    changed = False
    for share in message.every(Kind.PERCENT, Kind.AMOUNT):
        fraction = (
            share.kind is Kind.AMOUNT
            and share.number < 1
            and not share.text[0].isdigit()
            and share.text[0] != "."
        )
        base = message.next(
            share, Kind.PRINCIPAL, Kind.WORTH, over=(Kind.OF, Kind.ON, Kind.FREQUENCY, Kind.INTEREST, Kind.IS)
        )
        if not base or not (
            fraction or share.kind is Kind.PERCENT and message.prior(base, Kind.OF, Kind.ON, over=(Kind.IS,))
        ):
            continue
        if message.prior(share, Kind.TO, Kind.BECOME, Kind.REACH, Kind.WORTH):
            share.kind = Kind.MULTIPLE
        elif base.text.startswith(("original", "initial")) and not message.has(Kind.COMPOUND):
            share.kind, base.kind = Kind.PERCENT, Kind.SIMPLE
        changed = True
    return changed


def _parallel(message: Message) -> bool:
    """In "5 or 6%" and "15 vs 30 years", the first number is of the second one's kind."""
    changed = False
    links = (Kind.OR, Kind.VERSUS, Kind.RANGE, Kind.COMMA)
    for number in reversed(_bare(message)):
        link = message.at(number, 1, *links)
        other = link and message.next(number, Kind.PERCENT, Kind.DURATION, over=links)
        if not link or not other or number.number > 100:
            continue
        # After a comma it takes a list: "10, 20 or 30 years", not "100, 20 years".
        if link.kind is Kind.COMMA and not (
            message.at(other, 1, *links) and message.next(other, other.kind, over=links)
        ):
            continue
        if other.kind is Kind.PERCENT:
            number.kind, number.number = Kind.PERCENT, number.number / 100
        else:
            as_duration(number, other.unit)
        changed = True
    for link in message.every(Kind.OR, Kind.VERSUS):
        other, following = message.at(link, -1, Kind.PERCENT, Kind.DURATION), message.at(link, 1, Kind.AMOUNT)
        if (
            other
            and following
            and following.bare
            and following.number <= 100
            and not message.at(following, 1, Kind.FREQUENCY, Kind.AT)
        ):
            following.kind, following.number, changed = other.kind, following.number / 100, True
            following.time, following.unit = Fraction(following.number * 100) / (other.unit or 1), other.unit
    return changed


def _labelled(message: Message) -> bool:
    """ "rate: 6", "years: 10", "t = 3", "year 3"."""
    changed = False
    for number in _bare(message):
        unit = message.prior(number, Kind.UNIT, over=(Kind.IS,))
        label = message.prior(
            number, *_RATE_NOUNS, Kind.TERM, Kind.T_EQUALS, Kind.N_EQUALS, Kind.HOW_LONG, over=_LINKS
        )
        regular = message.at(number, 1, Kind.FREQUENCY)
        often = message.prior(number, Kind.COMPOUND, over=_LINKS)
        if (
            often
            and number.number in (1, 2, 4, 12, 26, 52, 365)
            and (often.index + 1 < number.index or often.text.endswith(("ing", "frequency")))
        ):
            number.kind, number.time = Kind.FREQUENCY, Fraction(number.number)
        elif unit and is_year(number):
            number.kind, unit.kind = Kind.DATE, Kind.FILLED
        elif unit and number.number <= 1200:
            if unit.text.endswith("s") or message.at(unit, 1, Kind.IS):
                as_duration(number, unit.unit)
            else:
                number.kind, number.unit = Kind.NTH, unit.unit
            unit.kind = Kind.FILLED
        elif (
            label and label.kind in _RATE_NOUNS and number.number <= 50 and not _takes_percent(message, label)
        ):
            as_percent(message, number)
        elif (
            label
            and label.kind is Kind.N_EQUALS
            and message.has(Kind.T_EQUALS, Kind.DURATION)
            and number.number
        ):
            number.kind, number.time, label.kind = Kind.FREQUENCY, Fraction(number.number), Kind.COMPOUND
        elif label and label.kind is Kind.N_EQUALS and message.has(Kind.FREQUENCY):
            number.kind = Kind.COUNT
        elif label and label.kind in (Kind.T_EQUALS, Kind.N_EQUALS) and not regular:
            as_duration(number, YEARLY)
        elif (
            label
            and label.kind is Kind.HOW_LONG
            and message.at(label, 1, Kind.IS)
            and label.text.endswith("years")
        ):
            as_duration(number, YEARLY)
            label.kind = Kind.TERM
        elif (
            message.prior(number, Kind.TERM, *_SPANNING, over=_LINKS)
            and number.number <= 480
            and _is_unitless_term(message, number)
        ):
            units = (f"{number.text} {unit}" for unit in ("years", "months"))
            raise Doubt(
                f"Is that {number.text} years or months?",
                *(message.rewritten(term, number, term) for term in units),
            )
        else:
            continue
        changed = True
    if changed:
        message.arrange(phrase for phrase in message.phrases if phrase.kind is not Kind.FILLED)
    return False


def _takes_percent(message: Message, label: Phrase) -> bool:
    return bool(
        message.prior(label, Kind.PERCENT, over=(Kind.FREQUENCY,)) and not message.at(label, 1, Kind.IS)
    )


def _is_unitless_term(message: Message, number: Phrase) -> bool:
    ends = message.at(number, 1) is None or message.at(number, 1, *BREAKS, Kind.AT)
    return bool(ends) and not message.has(*TIMES, Kind.HOW_LONG) and len(message.every(Kind.AMOUNT)) > 1


def _counts(message: Message) -> bool:
    """ "33 monthly deposits of 500", "in 24 instalments"."""
    changed = False
    for number in _bare(message):
        noun = message.next(
            number,
            *_PAYMENTS,
            over=(
                Kind.FREQUENCY,
                Kind.SAME_AS_TODAY,
                Kind.LEVEL,
                Kind.MORE,
                Kind.PERIOD_END,
                Kind.AT_END,
                Kind.AT_START,
                Kind.UNIT,
            ),
        )
        if not noun or not noun.text.endswith("s") or number.number not in range(1, 2000):
            continue
        frequency = message.at(number, 1, Kind.FREQUENCY)
        sized = message.next(noun, Kind.AMOUNT, over=(Kind.OF, Kind.EACH))
        if (
            sized
            or not number.text[0].isdigit()
            and number.number < 100
            or (
                not (frequency and not frequency.adverb)
                and not message.has(Kind.DURATION, Kind.AGE, Kind.HOW_LONG)
            )
        ):
            number.kind, changed = Kind.COUNT, True
        elif not frequency and message.has(Kind.DURATION):
            number.kind, changed = Kind.COUNT, True
    return changed


def _nth_payment(message: Message) -> bool:
    """ "after the 20th deposit" counts the payments; "the 10th and last year" names a time too."""
    changed = False
    for ordinal in message.every(Kind.ORDINAL):
        if (
            ordinal.number > 1
            and (noun := message.after(ordinal, *_PAYMENTS, reach=2))
            and not noun.text.endswith("s")
        ):
            ordinal.kind, changed = Kind.COUNT, True
    return changed


def _calendar(message: Message) -> bool:
    years = [n for n in _bare(message) if is_year(n) and not message.at(n, 1, Kind.FREQUENCY)]
    for number in years:
        certain = message.prior(number, Kind.IN, Kind.BY, Kind.AT_END, Kind.AT_START)
        since = message.prior(number, Kind.STARTING) and not message.has(Kind.DURATION, Kind.HOW_LONG)
        until = message.prior(number, Kind.UNTIL) and not message.has(Kind.HOW_LONG, Kind.DURATION)
        listed = (
            len(years) > 1
            and message.at(number, 1, Kind.IS)
            and message.at(number, 2, Kind.AMOUNT, Kind.PERCENT)
        )
        if (certain and not _is_put_in(message, certain)) or since or until or listed:
            number.kind = Kind.DATE
    others = len(message.every(Kind.AMOUNT)) > 2 and not message.has(Kind.DURATION, Kind.HOW_LONG)
    for first, second in zip(years, years[1:], strict=False):
        if (
            others
            and message.next(first, Kind.AMOUNT, over=(Kind.TO, Kind.UNTIL, Kind.AND, Kind.RANGE)) is second
        ):
            first.kind = second.kind = Kind.DATE
            if link := message.at(first, 1, Kind.RANGE, Kind.AND):
                link.kind = Kind.TO
    return bool(years)


def _is_put_in(message: Message, lead: Phrase) -> bool:
    """ "pop in 2000" puts money in; "5000 in 2030" names a year."""
    return lead.kind is Kind.IN and len(message.every(Kind.AMOUNT)) == 1 and not message.has(Kind.MULTIPLE)


def _ages(message: Message) -> bool:
    changed = False
    money = len(message.every(Kind.AMOUNT, Kind.MILLIONAIRE))
    for number in _bare(message):
        if number.number > _OLDEST or number.kind is not Kind.AMOUNT:
            continue
        regular = message.at(number, 1, Kind.FREQUENCY)
        stated = message.prior(number, Kind.IS_AGED, over=(Kind.NOW, Kind.TURNS)) or (
            message.prior(number, Kind.TURNS) and not message.at(number, 1, Kind.INTO, Kind.TO)
        )
        has = message.at(number, -1, Kind.HAVE, Kind.FUTURE_VALUE)
        stated = stated or (
            has and message.before(has, Kind.WHEN, reach=2) and number.number >= 16 and money > 1
        )
        lead = message.prior(
            number,
            Kind.AT,
            Kind.BY,
            Kind.UNTIL,
            Kind.TO,
            Kind.FROM,
            Kind.REACH,
            Kind.RANGE,
            Kind.VERSUS,
            Kind.OR,
            Kind.AND,
        )
        timed = (
            lead
            and money > 1
            and number.number >= 16
            and not message.at(number, 1, Kind.INTO)
            and _is_age_after(message, lead, number)
        )
        alone = not lead and money > 1 and number.number >= 16 and _stands_as_age(message, number)
        if (stated or timed or alone) and not (regular and not regular.adverb):
            as_age(number)
            changed = True
            if lead and lead.kind in (Kind.RANGE, Kind.AND):
                lead.kind = Kind.TO
    return changed


def follow_up_ages(message: Message) -> None:
    """By itself, "until 60" or "start at 40" gives an age."""
    numbers = message.every(*QUANTITIES)
    if (
        len(numbers) == 1
        and numbers[0].bare
        and 16 <= numbers[0].number <= _OLDEST
        and not message.has(Kind.FREQUENCY)
    ):
        lead = message.at(numbers[0], -1, Kind.UNTIL, Kind.BY, Kind.AT, Kind.TO, Kind.FROM)
        if lead and not message.at(lead, -1, Kind.FOLLOW_UP, Kind.RISE, Kind.PAYMENT):
            as_age(numbers[0])
            message.reindex()


def _shorthand_ages(message: Message) -> bool:
    """ "29F" and "I have 34 years", where a later age shows that they are ages."""
    later = [
        n
        for n in message.every(Kind.AMOUNT, Kind.AGE)
        if n.number <= _OLDEST
        and (
            n.kind is Kind.AGE
            or n.bare
            and (message.at(n, -1, Kind.AT, Kind.BY, Kind.UNTIL) or message.before(n, Kind.WHEN, reach=3))
        )
    ]
    for first in message.phrases[:4]:
        sexed = (
            first.kind is Kind.AMOUNT
            and re.fullmatch(r"\d\d[mf]", message.text[first.start : first.start + 3])
            and not first.currency
            and len(message.every(Kind.AMOUNT)) > 1 + bool(later)
        )
        had = (
            first.kind is Kind.DURATION
            and message.at(first, -1, Kind.HAVE)
            and message.at(first, 1, Kind.AND, Kind.COMMA, Kind.STOP)
        )
        if (
            sexed
            and (
                later
                or first.bare
                or message.at(first, 1, Kind.COMMA, Kind.STOP)
                and not first.index
                and len(message.every(Kind.AMOUNT)) > 2
            )
            or had
            and later
        ):
            first.number = Decimal(first.text[:2]) if sexed else first.number
            as_age(first)
            return True
    return False


def _is_age_after(message: Message, lead: Phrase, number: Phrase) -> bool:
    aged = any(other.kind is Kind.AGE for other in message.leftwards(number, 200))
    match lead.kind:
        case Kind.VERSUS | Kind.OR | Kind.RANGE:
            return bool(message.at(lead, -1, Kind.AGE))
        case Kind.AND:
            return bool(message.at(lead, -1, Kind.AGE) and message.at(lead, -2, Kind.FROM))
        case Kind.FROM:
            return not message.has(Kind.HOW_LONG) and (aged or len(message.every(Kind.AMOUNT)) > 2)
        case Kind.TO | Kind.REACH:
            return aged and not message.has(Kind.HOW_LONG)
        case Kind.AT:
            return message.has(Kind.PERCENT, Kind.RATE, Kind.RETURN, Kind.AGE, Kind.RETIRE, Kind.IS_AGED)
    return not message.has(Kind.HOW_LONG) and not message.prior(
        lead, Kind.RISE, Kind.STEP_UP, over=(Kind.WORD,)
    )


def _stands_as_age(message: Message, number: Phrase) -> bool:
    """ "34 now, retiring at 60", "son is 6"."""
    opens = number.index == 0 or message.at(number, -1, *BREAKS, Kind.IS, Kind.NOW)
    closes = message.at(number, 1, Kind.NOW, Kind.COMMA, Kind.AND, Kind.WITH, Kind.STOP)
    later = (
        o
        for o in message.rightwards(number, 80)
        if o.kind is Kind.AGE or (o.bare and number.number < o.number <= _OLDEST)
    )
    return (
        bool(opens and closes)
        and number.text.isdigit()
        and not any("age" in age.text and message.at(age, -1, Kind.NOW) for age in message.every(Kind.AGE))
        and any(o.kind is Kind.AGE or message.at(o, -1, Kind.AT, Kind.BY, Kind.UNTIL) for o in later)
    )


def _unmarked_rate(message: Message) -> bool:
    """ "at 0.06", and "at 6" where nothing else could be the rate."""
    for number in _bare(message):
        if (
            message.at(number, 1, Kind.NOMINAL, Kind.EFFECTIVE)
            and number.number <= 50
            and not message.next(number, Kind.PERCENT, over=(Kind.NOMINAL, Kind.EFFECTIVE, *_LINKS))
        ):
            as_percent(message, number)
            return True
    if message.has(Kind.PERCENT) or len(message.every(Kind.AMOUNT, Kind.MULTIPLE)) < 2:
        return False
    for number in _bare(message):
        regular = message.at(number, 1, Kind.FREQUENCY)
        marked = message.prior(number, Kind.AT, Kind.INTEREST, over=_LINKS) or message.at(
            number, 1, Kind.INTEREST, *_RATE_NOUNS
        )
        plausible = number.number <= 20 and not (regular and regular.time != YEARLY and not regular.adverb)
        if (marked and plausible and not message.has(Kind.RATE)) or (
            0 < number.number < 1
            and number.text[0] in "0."
            and not regular
            and not message.at(number, -1, Kind.PAY, Kind.NOW, *_PAYMENTS)
            and not message.at(number, 1, Kind.AT_END, Kind.AT_START, Kind.NOW, Kind.DOWN)
        ):
            as_percent(message, number)
            return True
    return False


def _months(message: Message) -> bool:
    """ "18m" is months where a time is wanted and the money is already there."""
    amounts = message.every(Kind.AMOUNT)
    if len(amounts) < 2 or message.has(Kind.DURATION, Kind.AGE, Kind.DATE, Kind.HOW_LONG):
        return False
    for amount in reversed(amounts):
        timed = message.prior(amount, *_SPANNING, Kind.TERM, over=_LINKS)
        unled = amount.index > amounts[0].index and message.at(
            amount, -1, Kind.PERCENT, Kind.COMMA, Kind.AMOUNT, Kind.FREQUENCY
        )
        if is_months(amount) and (timed or (unled and amount.number > 2_000_000)):
            as_months(amount)
            return True
    return False
