"""Nouns that name what is asked for: "the rate", "the monthly payment"."""

from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase
from fvbot.language.roles.question import Question

ASKS = {
    **dict.fromkeys((Kind.RATE, Kind.RETURN, Kind.NOMINAL, Kind.EFFECTIVE, Kind.REAL), Ask.RATE),
    **dict.fromkeys(GAINS, Ask.INTEREST),
    **dict.fromkeys((Kind.PRINCIPAL, Kind.PRESENT_VALUE, Kind.ONE_OFF, Kind.AFFORD), Ask.PRESENT),
    **dict.fromkeys((Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.SIP, Kind.WITHDRAW), Ask.PAYMENT),
    Kind.FUTURE_VALUE: Ask.FUTURE,
    Kind.TERM: Ask.TERM,
    Kind.TOTAL_PAID: Ask.TOTAL_PAID,
    Kind.SOONER: Ask.TIME_SAVED,
    Kind.FEE: Ask.FEE_COST,
}
_ENDS_UP = (Kind.WORTH, Kind.BECOME, Kind.GROW, Kind.LEFT)


def stands_out(message: Message, noun: Phrase) -> bool:
    """Whether a noun asks with no question word to lead it: "emi for…", "…, end value"."""
    if noun.kind in (Kind.SIP, Kind.WITHDRAW, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.TERM, Kind.REAL):
        alone = noun.kind is Kind.ONE_OFF and not message.has(*QUANTITIES)
        return alone or bool(message.after(noun, Kind.WANT, Kind.FOR, Kind.REACH, reach=3))
    if noun.text == "payments" and message.at(
        noun, 1, Kind.FREQUENCY, Kind.AT_START, Kind.AT_END, Kind.IN_ADVANCE
    ):
        return False
    if (
        noun.kind is Kind.EFFECTIVE
        and message.has(Kind.PERCENT)
        and message.has(Kind.AMOUNT, Kind.MULTIPLE, Kind.DURATION)
    ):
        return False
    if noun.kind not in GAINS:
        return (
            noun.kind in ASKS
            and noun.kind is not Kind.FEE
            and not (noun.kind is Kind.RETURN and message.at(noun, 1, Kind.AMOUNT))
        )
    if message.next(noun, Kind.TAX, Kind.COMPOUND, Kind.FREQUENCY, over=(Kind.IS,)) or _is_given(
        message, noun
    ):
        return False
    on_a_sum = message.next(noun, Kind.ON, Kind.EARN, Kind.PAY, Kind.FOR, over=(Kind.FREQUENCY,))
    return bool(on_a_sum or message.at(noun, -1, Kind.TOTAL)) or noun.kind in (Kind.PROFIT, Kind.INTEREST)


def read(question: Question, noun: Phrase) -> Ask | None:
    """None where the noun only describes the plan."""
    message, ask = question.message, ASKS.get(noun.kind)
    if question.how_much and question.has(*GAINS, Kind.RETURN, Kind.GROW) and ask is not Ask.INTEREST:
        # "how much of the final balance is interest"
        if message.prior(noun, Kind.OF, Kind.FROM, over=(Kind.TOTAL,)):
            return None
    match ask:
        case Ask.INTEREST:
            return _interest(question, noun)
        case Ask.RATE:
            return _rate(question, noun)
        case Ask.PAYMENT:
            return _payment(question, noun)
        case Ask.PRESENT:
            return _present(question, noun)
        case Ask.FUTURE if message.at(noun, 1, Kind.OF, Kind.IN) and message.at(noun, 2, *GAINS):
            return None
        case Ask.FUTURE if (
            message.before(noun, Kind.WANT, reach=3)
            and any(amount.per for amount in question.amounts)
            and message.has(Kind.WITHDRAW, Kind.TAKE, Kind.RECEIVE)
        ):
            return Ask.PRESENT
        case Ask.TERM if message.has(Kind.DURATION) or _is_given(message, noun):
            return None
        case Ask.FEE_COST if (
            _is_given(message, noun)
            or message.at(noun, -1, Kind.OF)
            or question.has(Kind.WORTH, Kind.FUTURE_VALUE, Kind.BECOME)
            or all(p.label is not Kind.FEE for p in message.every(Kind.PERCENT))
        ):
            return None
        case Ask.TIME_SAVED if not message.has(Kind.EXTRA):
            return None
    return ask


def _is_given(message: Message, noun: Phrase) -> bool:
    return message.at(noun, -1, Kind.AT, Kind.WITH, Kind.ON, Kind.AFTER, Kind.FROM) is not None


def _interest(question: Question, noun: Phrase) -> Ask | None:
    message = question.message
    if message.next(noun, Kind.RATE, over=(Kind.FREQUENCY,)):
        return Ask.RATE
    if noun.kind is Kind.INTEREST and not message.has(Kind.PERCENT) and message.has(Kind.DURATION, Kind.AGE):
        # "what interest do I need to double it"
        both_sums = not question.how_much and len(question.amounts) > 1
        if question.has(Kind.WANT) or message.has(Kind.MULTIPLE) or both_sums:
            return Ask.RATE
    method = noun.kind is Kind.SIMPLE_INTEREST and message.at(noun, -1, Kind.WORD) and not question.how_much
    return (
        None if method or (_is_given(message, noun) and not message.at(noun, -1, Kind.ON)) else Ask.INTEREST
    )


def _rate(question: Question, noun: Phrase) -> Ask | None:
    if not question.rate_given or not question.amounts or noun.kind in (Kind.EFFECTIVE, Kind.REAL):
        return Ask.RATE
    if noun.kind is not Kind.RETURN:
        return None
    # With the rate known, "the return" is money.
    whole = noun.text == "growth" and not question.how_much and not question.message.at(noun, -1, Kind.IS)
    return Ask.FUTURE if whole else Ask.INTEREST


def _payment(question: Question, noun: Phrase) -> Ask | None:
    message = question.message
    sized = any(amount.per or amount.label in (Kind.SIP, noun.kind) for amount in question.amounts)
    if (
        message.at(noun, -1, Kind.WITH)
        or (sized and question.has(*_ENDS_UP))
        or (message.at(noun, -1, Kind.COUNT) and message.at(noun, -2, Kind.AFTER))
    ):
        return None
    if (
        noun.text.endswith("s")
        and message.prior(
            noun,
            Kind.TOTAL,
            Kind.BALANCE,
            Kind.FUTURE_VALUE,
            Kind.PRINCIPAL,
            over=(Kind.OF, Kind.WORD, Kind.FREQUENCY, Kind.COUNT),
        )
        and message.before(noun, Kind.OF, reach=4, past=(Kind.COUNT,))
        and message.before(noun, Kind.TOTAL, reach=5, past=(Kind.COUNT,))
    ):
        return Ask.TOTAL_PAID
    if message.at(noun, 1, Kind.NOW) and not question.has(Kind.FREQUENCY):
        return Ask.PRESENT
    once = question.has(Kind.NOW) and not question.has(Kind.FREQUENCY) and message.has(Kind.FREQUENCY)
    return Ask.PRESENT if once and not message.has(*LOANS) else Ask.PAYMENT


def _present(question: Question, noun: Phrase) -> Ask | None:
    if noun.kind is Kind.AFFORD and question.has(Kind.WITHDRAW):
        return Ask.PAYMENT
    grows = question.has(
        Kind.LEFT, Kind.GROW, Kind.BECOME, Kind.FUTURE_VALUE, Kind.HAVE
    ) and not question.has(Kind.WANT)
    return None if grows and noun.kind in (Kind.PRINCIPAL, Kind.ONE_OFF) else Ask.PRESENT
