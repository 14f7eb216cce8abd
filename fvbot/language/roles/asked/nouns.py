"""Nouns that name what is asked for: "the rate", "the monthly payment"."""

from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.asked.question import Question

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


def read(question: Question, noun: Phrase) -> Ask | None:
    """None where the noun only describes the plan."""
    message, ask = question.message, ASKS.get(noun.kind)
    if ask is not Ask.INTEREST and _is_the_whole(question, noun):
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
        case Ask.FUTURE:
            return _future(question, noun)
        case Ask.FEE_COST:
            return _fee(question, noun)
        case Ask.TERM if message.has(Kind.DURATION) or is_given(message, noun):
            return None
        case Ask.TIME_SAVED if not message.has(Kind.EXTRA):
            return None
    return ask


def is_given(message: Message, noun: Phrase) -> bool:
    """As in "with fees" and "at simple interest"."""
    return message.at(noun, -1, Kind.AT, Kind.WITH, Kind.ON, Kind.AFTER, Kind.FROM) is not None


def _is_the_whole(question: Question, noun: Phrase) -> bool:
    """As in "how much of the final balance is interest", which asks for a part."""
    asks_for_gain = question.how_much and question.has(*GAINS, Kind.RETURN, Kind.GROW)
    return asks_for_gain and bool(question.message.prior(noun, Kind.OF, Kind.FROM, over=(Kind.TOTAL,)))


def _interest(question: Question, noun: Phrase) -> Ask | None:
    message = question.message
    if message.next(noun, Kind.RATE, over=(Kind.FREQUENCY,)):
        return Ask.RATE
    if noun.kind is Kind.INTEREST and _lacks_only_the_rate(question):
        return Ask.RATE
    method = noun.kind is Kind.SIMPLE_INTEREST and message.at(noun, -1, Kind.WORD) and not question.how_much
    given = is_given(message, noun) and not message.at(noun, -1, Kind.ON)
    return None if method or given else Ask.INTEREST


def _lacks_only_the_rate(question: Question) -> bool:
    """As in "what interest do I need to double it in 9 years"."""
    message = question.message
    if message.has(Kind.PERCENT) or not message.has(Kind.DURATION, Kind.AGE):
        return False
    both_sums = not question.how_much and len(question.amounts) > 1
    return question.has(Kind.WANT) or message.has(Kind.MULTIPLE) or both_sums


def _rate(question: Question, noun: Phrase) -> Ask | None:
    if not question.rate_given or not question.amounts or noun.kind in (Kind.EFFECTIVE, Kind.REAL):
        return Ask.RATE
    if noun.kind is not Kind.RETURN:
        return None
    if question.message.has(*LOANS) and question.message.at(noun, -1, Kind.WANT, Kind.WILL, Kind.TO):
        # A borrower who "must return" money pays it all back.
        return Ask.TOTAL_PAID
    # With the rate known, "the return" is money.
    whole = noun.says("GROWTH_NOUN") and not question.how_much and not question.message.at(noun, -1, Kind.IS)
    return Ask.FUTURE if whole else Ask.INTEREST


def _payment(question: Question, noun: Phrase) -> Ask | None:
    message = question.message
    if _describes_the_payments(question, noun):
        return None
    if _is_totalled(message, noun):
        return Ask.TOTAL_PAID
    if message.at(noun, 1, Kind.NOW) and not question.has(Kind.FREQUENCY):
        return Ask.PRESENT
    # One payment now, set against regular ones elsewhere in the message.
    once = question.just_now and message.has(Kind.FREQUENCY) and not message.has(*LOANS)
    return Ask.PRESENT if once else Ask.PAYMENT


def _describes_the_payments(question: Question, noun: Phrase) -> bool:
    """As in "with monthly payments", "after 2 years of payments" and "what are my payments worth"."""
    message = question.message
    if message.at(noun, -1, Kind.WITH):
        return True
    if message.at(noun, -1, Kind.COUNT) and message.at(noun, -2, Kind.AFTER):
        return True
    spanning = message.prior(noun, Kind.OF, over=(Kind.FREQUENCY,))
    if spanning and message.at(spanning, -1, Kind.DURATION):
        return True
    sized = question.payment_given or question.gives(Kind.SIP, noun.kind)
    return sized and question.has(Kind.WORTH, Kind.BECOME, Kind.GROW, Kind.LEFT)


def _is_totalled(message: Message, noun: Phrase) -> bool:
    """As in "the total of the 36 payments"."""
    sums = (Kind.TOTAL, Kind.BALANCE, Kind.FUTURE_VALUE, Kind.PRINCIPAL)
    links = (Kind.OF, Kind.WORD, Kind.FREQUENCY, Kind.COUNT)
    if not noun.is_plural or not message.prior(noun, *sums, over=links):
        return False
    of = message.before(noun, Kind.OF, reach=4, past=(Kind.COUNT,))
    return bool(of and message.before(noun, Kind.TOTAL, reach=5, past=(Kind.COUNT,)))


def _present(question: Question, noun: Phrase) -> Ask | None:
    if noun.kind is Kind.AFFORD and question.has(Kind.WITHDRAW):
        return Ask.PAYMENT
    if noun.kind is Kind.PRINCIPAL and question.message.at(noun, -1, Kind.WITH, Kind.PLUS):
        # "how much do I get with the capital"
        return None
    # "what will the principal grow to"
    grows = question.has(Kind.LEFT, Kind.GROW, Kind.BECOME, Kind.FUTURE_VALUE, Kind.HAVE)
    is_subject = noun.kind in (Kind.PRINCIPAL, Kind.ONE_OFF) and grows and not question.has(Kind.WANT)
    return None if is_subject else Ask.PRESENT


def _future(question: Question, noun: Phrase) -> Ask | None:
    message = question.message
    # "the total amount of interest"
    if message.at(noun, 1, Kind.OF, Kind.IN) and message.at(noun, 2, *GAINS):
        return None
    # The sum that is needed to draw an income from stands at the start of that income.
    drawn_on = question.payment_given and message.has(Kind.WITHDRAW, Kind.TAKE, Kind.RECEIVE)
    return Ask.PRESENT if drawn_on and message.before(noun, Kind.WANT, reach=3) else Ask.FUTURE


def _fee(question: Question, noun: Phrase) -> Ask | None:
    """As in "what do the fees cost me", but not "what is it worth net of fees"."""
    message = question.message
    if is_given(message, noun) or message.at(noun, -1, Kind.OF):
        return None
    if question.has(Kind.WORTH, Kind.FUTURE_VALUE, Kind.BECOME):
        return None
    charged = any(percent.label is Kind.FEE for percent in message.every(Kind.PERCENT))
    return Ask.FEE_COST if charged else None
