"""Rates that are not written as rates: "at 0.06", "doubles every 9 years", "a quarter of the original"."""

from fvbot.finance.plan import YEARLY
from fvbot.language.groups import LOANS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.bare.cues import LINKS, PAYMENTS, RATE_LABELS
from fvbot.language.roles.retyping import apply, as_percent, bare_numbers

_QUOTES = (Kind.NOMINAL, Kind.EFFECTIVE)
HIGHEST_LABELLED = 50
_HIGHEST_UNLABELLED = 20


def doubling(message: Message) -> None:
    if not message.has(Kind.PERCENT):
        apply(message, _multiplies_each_period, message.every(Kind.MULTIPLE)[:1])


def shares(message: Message) -> None:
    apply(message, _share, message.every(Kind.PERCENT, Kind.AMOUNT))


def unmarked(message: Message) -> None:
    if rate := _unmarked_rate(message):
        as_percent(message, rate)
        message.reindex()


def _multiplies_each_period(message: Message, multiple: Phrase) -> bool:
    """As in "doubles every 9 years", which is a rate of 100% in each 9 years."""
    period = message.next(multiple, Kind.FREQUENCY, Kind.DURATION, over=(Kind.WORD, Kind.IN))
    if not period or not period.time:
        return False
    if period.kind is Kind.DURATION:
        # "Doubles in 9 years" gives a rate only on the way to another multiple.
        if len(message.every(Kind.MULTIPLE)) < 2 or message.sentence_has(multiple, Kind.RATE, Kind.RETURN):
            return False
        period.kind, period.time = Kind.FREQUENCY, 1 / period.time
    multiple.kind, multiple.number, multiple.per = Kind.PERCENT, multiple.number - 1, period
    period.used = True
    return True


def _share(message: Message, share: Phrase) -> bool:
    """While "falls to 30% of its value" is a multiple, "5% of the original sum" is simple interest."""
    base = _base(message, share)
    if not base:
        return False
    if message.prior(share, Kind.TO, Kind.BECOME, Kind.REACH, Kind.WORTH):
        share.kind = Kind.MULTIPLE
    elif base.says("UNCHANGING_BASE") and not message.has(Kind.COMPOUND):
        share.kind, base.kind = Kind.PERCENT, Kind.SIMPLE
    else:
        return False
    return True


def _base(message: Message, share: Phrase) -> Phrase | None:
    """What a percentage, or a fraction in words, is a share of."""
    between = (Kind.OF, Kind.ON, Kind.FREQUENCY, Kind.INTEREST, Kind.IS)
    base = message.next(share, Kind.PRINCIPAL, Kind.WORTH, over=between)
    if share.kind is Kind.PERCENT:
        return base if base and message.prior(base, Kind.OF, Kind.ON, over=(Kind.IS,)) else None
    return base if share.number < 1 and share.is_spelled else None


def _unmarked_rate(message: Message) -> Phrase | None:
    numbers = bare_numbers(message)
    if quoted := next((number for number in numbers if _is_quoted(message, number)), None):
        return quoted
    if message.has(Kind.PERCENT) or len(message.every(Kind.AMOUNT, Kind.MULTIPLE)) < 2:
        return None
    likely = (number for number in numbers if _is_placed(message, number) or _is_decimal(message, number))
    return next(likely, None)


def _is_quoted(message: Message, number: Phrase) -> bool:
    """As in "6 APR", but not "40 APR 6%"."""
    if number.number > HIGHEST_LABELLED or not message.at(number, 1, *_QUOTES):
        return False
    return not message.next(number, Kind.PERCENT, over=(*_QUOTES, *LINKS))


def _is_placed(message: Message, number: Phrase) -> bool:
    """As in "at 6" and "6 interest", but not "at 6 a week"."""
    if number.number > _HIGHEST_UNLABELLED or message.has(Kind.RATE):
        return False
    frequency = message.at(number, 1, Kind.FREQUENCY)
    if frequency and frequency.time != YEARLY and not frequency.adverb:
        return False
    lead = message.prior(number, Kind.AT, Kind.INTEREST, over=LINKS)
    return bool(lead or message.at(number, 1, Kind.INTEREST, *RATE_LABELS))


def _is_decimal(message: Message, number: Phrase) -> bool:
    """As in "0.06", unless it is paid, as in "0.5 now"."""
    if not (0 < number.number < 1 and number.text[0] in "0."):
        return False
    is_paid = message.prior(
        number, Kind.PAY, Kind.NOW, Kind.REACH, Kind.COST, *LOANS, *PAYMENTS, over=(Kind.OF,)
    )
    is_timed = message.at(number, 1, Kind.FREQUENCY, Kind.AT_END, Kind.AT_START, Kind.NOW, Kind.DOWN)
    return not (is_paid or is_timed)
