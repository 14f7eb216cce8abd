"""Finds what is asked for, from the cue words that describe no value."""

from fvbot.language import senses
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS, OPENERS
from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind
from fvbot.language.roles.asked import clauses, hints, nouns, verbs
from fvbot.language.roles.asked.question import Question


def find(message: Message) -> Ask | None:
    """None where the words do not say, and what is missing must."""
    if _asks_in_interest(message):
        return Ask.INTEREST
    questions = list(clauses.questions(message))
    headings = clauses.headings(message)
    for question in questions:
        if _only_describes_paying(question) and (ask := _read(headings)):
            return ask
        if ask := _read(question):
            return ask
    if _values_receipts(message):
        return Ask.PRESENT
    if message.has(Kind.ENOUGH) or any(map(hints.looks_ahead, questions)):
        return Ask.FUTURE
    if ask := _read(headings):
        return ask
    if any(map(_names_something_unknown, questions)):
        choices = (("The final sum", "future value"), ("The interest", "total interest"))
        raise Doubt("What should I work out?", *(message.extended(*choice) for choice in choices))
    return None


def _read(question: Question) -> Ask | None:
    message, opener = question.message, question.opener
    if opener and opener.kind is Kind.HOW_LONG:
        saved = message.sentence_has(opener, Kind.SOONER) and message.has(Kind.EXTRA)
        return Ask.TIME_SAVED if saved else Ask.TERM
    if hints.looks_back(question):
        return Ask.PRESENT
    for cue in question.cues:
        if ask := nouns.read(question, cue):
            cue.label = cue.label or Kind.WHAT
            cue.used |= cue.kind in (Kind.FEE, Kind.SOONER)
            return ask
        if ask := verbs.read(question, cue):
            return ask
    return hints.read(question)


def _asks_in_interest(message: Message) -> bool:
    """As in "what will I have paid in interest", which is about the interest whatever its verb."""
    past, unless = (*TIMES, Kind.AMOUNT), (Kind.IF, Kind.INCLUDING)
    return any(
        message.at(gain, -1, Kind.IN)
        and message.before(gain, Kind.WHAT, Kind.HOW_MUCH, past=past, unless=unless)
        for gain in message.free(*GAINS)
    )


def _only_describes_paying(question: Question) -> bool:
    """With no question word, "total interest on a loan paid monthly?" turns on its noun, not its end."""
    if question.message.has(*OPENERS):
        return False
    return question.has(Kind.PAY, Kind.REPAY) and not question.has(*nouns.ASKS)


def _values_receipts(message: Message) -> bool:
    """Payments that come to someone who saves nothing, and who speaks of "now", are being priced."""
    amounts = message.every(Kind.AMOUNT)
    if len(amounts) != 1 or message.has(Kind.INVEST, Kind.SAVE, Kind.FUTURE_VALUE, *LOANS):
        return False
    received = amounts[0].per and amounts[0].label in (Kind.RECEIVE, Kind.PAY, Kind.PAYMENT)
    return bool(received and message.free(Kind.NOW, Kind.ONE_OFF))


def _names_something_unknown(question: Question) -> bool:
    """As in "find the markup", where the final sum would be only a guess at what that is."""
    message, opener = question.message, question.opener
    if not opener or opener.kind is not Kind.WHAT:
        return False
    head = message.next(opener, Kind.WORD, over=(Kind.IS, Kind.SIMPLE, Kind.COMPOUND, Kind.FREQUENCY))
    if not head or head.plain:
        return False
    is_noun = senses.holds(message.text[opener.end : head.start], "DEFINITE")
    return is_noun and not message.has(Kind.COMPARE) and len(question.amounts) == 1
