"""Single words that imply what is asked for: "how much must I save", "what can I borrow"."""

from fvbot.language.draft import Ask
from fvbot.language.groups import LOANS, TARGETS
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.asked import nouns
from fvbot.language.roles.asked.question import OUTCOMES, Question


def read(question: Question, cue: Phrase) -> Ask | None:
    match cue.kind:
        case Kind.INVEST | Kind.SAVE | Kind.ADD if _is_the_questions_verb(question, cue):
            return _putting_in(question, cue)
        case Kind.BORROW if _asks_what_to_borrow(question, cue):
            return Ask.PRESENT
        case Kind.LOAN | Kind.MORTGAGE | Kind.BUY if _is_sized_by_its_payment(question, cue):
            return Ask.PRESENT
        case Kind.FALL if _asks_what_is_lost(question, cue):
            return Ask.INTEREST
        case Kind.INFLATION if _asks_for_inflation(question, cue):
            cue.used = True
            return Ask.RATE
        case Kind.EACH if _asks_about_each_one(question, cue):
            return Ask.PAYMENT
        case Kind.TAKE if question.how_much and question.has(Kind.FREQUENCY):
            return Ask.PAYMENT
    return None


def _is_the_questions_verb(question: Question, verb: Phrase) -> bool:
    """As in "how much do I save" and "deposit monthly?", but not "in the investment" or "12 deposits"."""
    message, opener = question.message, question.opener
    if message.at(verb, -1, Kind.COUNT) or (verb.says("INVESTMENT_NOUN") and question.has(Kind.EARN)):
        return False
    if question.obliged:
        return True
    if message.at(verb, -1, Kind.IN, Kind.INTO, Kind.ON, Kind.OF):
        return False
    led = opener and (verb.index > opener.index or message.at(verb, 1) is opener)
    return bool(led or message.at(verb, -1, Kind.FREQUENCY) or message.at(verb, 1, Kind.FREQUENCY))


def _putting_in(question: Question, verb: Phrase) -> Ask | None:
    message = question.message
    if _is_invested_now(question, verb):
        return Ask.PRESENT
    if message.at(verb, -1, Kind.FREQUENCY, Kind.PERIOD_END) and not question.payment_given:
        # "what monthly deposit will grow to 9000"
        return Ask.PAYMENT
    if not question.obliged and question.has(*OUTCOMES, Kind.WILL, Kind.FUTURE_VALUE):
        return None
    if message.has(Kind.EXTRA) and message.has(*LOANS):
        # What overpaying a loan saves is interest.
        return Ask.INTEREST
    if question.just_now or _names_a_lump_sum(question):
        return Ask.PRESENT
    regular = verb.says_only("BIT_BY_BIT") and not message.has(Kind.WITHDRAW, Kind.FREQUENCY, Kind.RECEIVE)
    return Ask.PAYMENT if regular else Ask.INPUT


def _is_invested_now(question: Question, verb: Phrase) -> bool:
    """As in "how much invested today will be worth 9000"."""
    now = verb.is_past and question.message.at(verb, 1, Kind.NOW)
    return bool(now) and question.how_much and question.gives(Kind.WORTH, *TARGETS)


def _names_a_lump_sum(question: Question) -> bool:
    return any(
        cue.kind in (Kind.ONE_OFF, Kind.PRINCIPAL) and nouns.read(question, cue) for cue in question.cues
    )


def _asks_what_to_borrow(question: Question, verb: Phrase) -> bool:
    """As in "how much can I borrow" and "the amount borrowed"."""
    if question.how_much or question.message.at(verb, -1, Kind.BALANCE):
        return True
    return question.opener is not None and not question.gives(*LOANS)


def _is_sized_by_its_payment(question: Question, noun: Phrase) -> bool:
    """As in "how big a mortgage does 1500 a month get?"."""
    message, opener = question.message, question.opener
    sums = [amount for amount in question.amounts if amount.label is not Kind.DOWN]
    if not opener or len(sums) != 1:
        return False
    is_payment = sums[0].per or sums[0].label in (Kind.EMI, Kind.PAYMENT)
    heads = message.prior(noun, opener.kind, over=(Kind.OF, Kind.WORD, Kind.IS, Kind.BALANCE))
    modifies = message.next(noun, *nouns.ASKS, Kind.BALANCE, over=(Kind.FREQUENCY,))
    return bool(is_payment and heads and not modifies)


def _asks_what_is_lost(question: Question, cue: Phrase) -> bool:
    """As in "how much does it lose", but not "what does it depreciate to"."""
    if not question.opener or not cue.says("VALUE_LOST"):
        return False
    goes_on = question.message.next(cue, Kind.TO, Kind.RATE, Kind.PERCENT, over=(Kind.AT, Kind.BY, Kind.OF))
    return question.rate_given and not goes_on


def _asks_for_inflation(question: Question, noun: Phrase) -> bool:
    """As in "it cost 4 then and 6 now, what was inflation?"."""
    message = question.message
    if not question.opener or message.at(noun, -1, Kind.AFTER, Kind.WITH, Kind.FOR):
        return False
    return len(question.amounts) == 2 and not message.has(Kind.PERCENT)


def _asks_about_each_one(question: Question, each: Phrase) -> bool:
    """As in "how large is each one?"."""
    after_verb = question.message.at(each, -1, Kind.IS, Kind.WILL, Kind.WAS)
    return question.how_much and bool(after_verb) and not question.payment_given
