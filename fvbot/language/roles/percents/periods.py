"""A frequency beside a percentage: the period that it is for, or how often it compounds."""

from decimal import Decimal

from fvbot.finance.plan import YEARLY
from fvbot.language.doubt import Doubt
from fvbot.language.groups import DEBTS, INTEREST_NOUNS, PAYING, RATE_NOUNS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, Kind, Phrase
from fvbot.language.senses import starts_with

_NOUNS = (
    *RATE_NOUNS,
    Kind.SIMPLE,
    Kind.FEE,
    Kind.TAX,
    Kind.INFLATION,
    Kind.STEP_UP,
    Kind.RISE,
    Kind.FALL,
    Kind.CHARGE,
)
_BEFORE_THE_PAY = (Kind.OF, Kind.AMOUNT, Kind.FREQUENCY)
# "2% monthly interest" is per month; above this it may as well be a yearly rate, paid monthly.
_LIKELY_PER_PERIOD = Decimal("0.03")


def bind(message: Message, percent: Phrase) -> None:
    before = message.prior(percent, Kind.FREQUENCY, over=(*_NOUNS, Kind.OF, Kind.IS, Kind.BY))
    if before and not before.used and _leads(message, before, percent):
        percent.per = before
        use(before)
    after = _frequency_after(message, percent)
    if after and _is_free(message, after):
        use(after)
        if percent.label in (None, Kind.RATE, Kind.GROW):
            _bind_to_rate(message, percent, after)
            _bind_second_frequency(message, after)
        else:
            percent.per = percent.per or after
    elif not percent.per and percent.label in (None, Kind.RATE):
        _bind_fronted(message, percent)
    _bind_paid(message, percent)


def _leads(message: Message, frequency: Phrase, percent: Phrase) -> bool:
    """As in "a monthly rate of 1%". In "200 a month return 7%" the frequency is the payment's."""
    if message.at(frequency, -1, Kind.AMOUNT, *PAYING):
        return False
    if message.at(frequency, -1, *_NOUNS):
        return True
    between = message.phrases[frequency.index + 1 : percent.index]
    return frequency.adverb and any(phrase.kind in _NOUNS for phrase in between)


def _bind_fronted(message: Message, rate: Phrase) -> None:
    """A clause that opens with "monthly 1% interest" says what "1% monthly interest" does."""
    frequency = message.at(rate, -1, Kind.FREQUENCY)
    if not frequency or frequency.used or not frequency.adverb:
        return
    if not message.at(frequency, -1, *BREAKS, Kind.AT, Kind.WITH):
        return
    may_be_the_period = rate.number <= _LIKELY_PER_PERIOD
    if frequency.time == YEARLY or (may_be_the_period and message.at(rate, 1, *RATE_NOUNS)):
        rate.per = frequency
        use(frequency)
    elif may_be_the_period:
        frequency.label, rate.cues = Kind.COMPOUND, {Kind.FREQUENCY}
        use(frequency)


def _frequency_after(message: Message, percent: Phrase) -> Phrase | None:
    pay = percent.label is Kind.SALARY and message.next(percent, Kind.SALARY, over=_BEFORE_THE_PAY)
    if pay:
        # "10% of my salary each month" says how often the share is paid.
        return message.at(pay, 1, Kind.FREQUENCY)
    taxed = (Kind.ON, Kind.PAY, Kind.WORD, Kind.OF) if percent.label is Kind.TAX else ()
    if frequency := message.next(percent, Kind.FREQUENCY, over=(*_NOUNS, Kind.ON_GAIN, *taxed)):
        return frequency
    # "1% interest at the end of each month", where no sum could be what is paid then.
    if message.at(percent, 1, *INTEREST_NOUNS) and not message.before(percent, Kind.AMOUNT):
        return message.next(percent, Kind.FREQUENCY, over=(*_NOUNS, Kind.AT_END))
    return None


def _is_free(message: Message, frequency: Phrase) -> bool:
    return not frequency.used and not _is_about_payments(message, frequency)


def _is_about_payments(message: Message, frequency: Phrase) -> bool:
    """As in "at 6% monthly payment?" and "7% monthly is 200"."""
    if not frequency.adverb:
        return False
    if noun := message.at(frequency, 1, *PAYING, Kind.BALANCE):
        return not noun.used
    return bool(message.at(frequency, 1, Kind.IS) and message.next(frequency, Kind.AMOUNT, over=(Kind.IS,)))


def _bind_to_rate(message: Message, rate: Phrase, frequency: Phrase) -> None:
    """A rate is for the period in "1% a month", and compounds by it in "6% monthly"."""
    named = message.at(frequency, 1, *RATE_NOUNS) or message.at(frequency, -1, Kind.RETURN, Kind.PROFIT)
    has_period = rate.per or message.at(frequency, -1, Kind.NOMINAL, Kind.EFFECTIVE)
    if frequency.time == YEARLY:
        rate.per = rate.per or frequency
    elif frequency.adverb and (has_period or not named):
        frequency.label = Kind.COMPOUND
        rate.cues = set() if has_period or rate.number > _LIKELY_PER_PERIOD else {Kind.FREQUENCY}
    elif has_period:
        frequency.used = False
    else:
        _guard_high_rate(message, rate, frequency)
        rate.per = frequency


def _guard_high_rate(message: Message, rate: Phrase, frequency: Phrase) -> None:
    """As in "6% monthly interest", which few mean to the letter."""
    if rate.number <= _LIKELY_PER_PERIOD:
        return
    on_interest = frequency.adverb and message.at(frequency, 1, *INTEREST_NOUNS)
    if on_interest or _may_be_the_deposits(message, rate, frequency):
        how_often = f"compounded {frequency.text}" if frequency.adverb else frequency.text
        raise Doubt(
            f"Is that {rate.text} a year, or {rate.text} in each period?",
            message.rewritten("A year", frequency, f"a year, {how_often}"),
            message.rewritten(
                "Each period", rate, f"a rate {frequency.text} of {rate.text},", through=frequency
            ),
        )


def _may_be_the_deposits(message: Message, rate: Phrase, frequency: Phrase) -> bool:
    """As in "deposit 200 in an account paying 6% each month"."""
    if not starts_with(frequency.text, "EACH_TIME") or message.at(frequency, -1, Kind.AT_END):
        return False
    return message.sentence_has(rate, Kind.INVEST, Kind.SAVE) and len(message.every(Kind.FREQUENCY)) == 1


def _bind_second_frequency(message: Message, first: Phrase) -> None:
    """As in "6% a year monthly". On a loan, that is how often it is repaid."""
    second = message.next(first, Kind.FREQUENCY, over=RATE_NOUNS)
    if not second or message.has(*DEBTS):
        return
    if second.adverb and _is_free(message, second):
        second.label = Kind.COMPOUND
        use(second)


def _bind_paid(message: Message, percent: Phrase) -> None:
    """As in "4% a year, paid quarterly". On a loan, that is how often it is repaid."""
    verb = _next_free_word(message, percent)
    if not verb or not verb.says("PAID_OUT") or message.has(*DEBTS):
        return
    if frequency := message.at(verb, 1, Kind.FREQUENCY):
        frequency.label = Kind.COMPOUND
        use(verb, frequency)


def _next_free_word(message: Message, phrase: Phrase) -> Phrase | None:
    while word := message.next(phrase, Kind.PAY, Kind.WORD, Kind.FREQUENCY, over=(*_NOUNS, Kind.COMMA)):
        if not word.used:
            return word
        phrase = word
    return None
