"""Numbers that count payments: "in 24 instalments", "after the 15th deposit"."""

from fvbot.language.groups import DEBTS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, Kind, Phrase
from fvbot.language.roles.bare.cues import PAYMENTS
from fvbot.language.roles.retyping import apply, bare_numbers

# What may stand before the noun, as in "10 equal year-end payments".
_DESCRIBING = (
    *(Kind.FREQUENCY, Kind.SAME_AS_TODAY, Kind.LEVEL, Kind.MORE),
    *(Kind.PERIOD_END, Kind.AT_END, Kind.AT_START, Kind.UNIT),
)
_MOST_PAYMENTS = 2000
_COUNTS = range(1, _MOST_PAYMENTS)


def read(message: Message) -> None:
    apply(message, _count, bare_numbers(message))
    apply(message, _last_payment, message.every(Kind.ORDINAL))


def _count(message: Message, number: Phrase) -> bool:
    noun = message.next(number, *PAYMENTS, over=_DESCRIBING)
    if not noun or number.number not in _COUNTS:
        return False
    is_tiny = _is_too_small_to_repay(message, number)
    if not (noun.is_plural or is_tiny):
        return False
    is_sized = message.next(noun, Kind.AMOUNT, over=(Kind.OF, Kind.EACH))
    is_small_word = number.is_spelled and number.number < 100
    if not (is_sized or is_small_word or is_tiny) and _may_be_their_size(message, number):
        return False
    number.kind = Kind.COUNT
    return True


def _is_too_small_to_repay(message: Message, number: Phrase) -> bool:
    """As in "24 monthly instalments" on a loan of 600,000."""
    loan = message.has(*DEBTS) and message.before(number, Kind.AMOUNT, reach=30, past=(*QUANTITIES, *BREAKS))
    return bool(loan and number.number * _MOST_PAYMENTS < loan.number)


def _may_be_their_size(message: Message, number: Phrase) -> bool:
    """As in "200 a month deposits", and in "200 monthly deposits" where the time is given or asked for."""
    if frequency := message.at(number, 1, Kind.FREQUENCY):
        return not frequency.adverb or message.has(Kind.DURATION, Kind.AGE, Kind.HOW_LONG)
    return message.has(Kind.AGE, Kind.HOW_LONG) and not message.has(Kind.DURATION)


def _last_payment(message: Message, ordinal: Phrase) -> bool:
    """As in "after the 15th deposit"."""
    noun = message.after(ordinal, *PAYMENTS, reach=2)
    if ordinal.number <= 1 or not noun or noun.is_plural:
        return False
    ordinal.kind = Kind.COUNT
    return True
