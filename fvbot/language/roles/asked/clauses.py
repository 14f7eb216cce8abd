"""Where in a message its question may be."""

from collections.abc import Iterator
from itertools import takewhile

from fvbot.language.groups import GAINS, OPENERS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, ENDS, QUANTITIES, Kind, Phrase
from fvbot.language.roles.asked import nouns
from fvbot.language.roles.asked.question import Question

_CLAUSE_ENDS = (*ENDS, Kind.INCLUDING, Kind.IF, Kind.WHEN, *OPENERS)
# These more often describe the plan than ask about it.
_DESCRIPTIVE = (Kind.SIP, Kind.WITHDRAW, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.TERM, Kind.REAL)
# Only so much is looked at, which keeps reading linear in length.
_MOST_QUESTIONS = 20
_REACH_AFTER = 30
_REACH_BEFORE = 8


def questions(message: Message) -> Iterator[Question]:
    """The clauses that may hold the question, likeliest first."""
    openers = _openers(message)
    for opener in openers:
        yield Question(message, _after(message, opener), opener)
    for opener in openers:
        # "the total interest is how much?"
        yield Question(message, [*_before(message, opener), *_after(message, opener)], opener)
    if gap := next((cue for cue in message.every(Kind.COMPARE) if cue.says("BY_HOW_MUCH")), None):
        yield Question(message, _after(message, gap), gap)
    else:
        yield from _before_question_marks(message)


def _openers(message: Message) -> list[Phrase]:
    """A question mark picks the real question out of a story."""
    openers = [opener for opener in message.every(*OPENERS) if not _is_narrated(message, opener)]
    return sorted(openers[:_MOST_QUESTIONS], key=lambda opener: not message.sentence_has(opener, Kind.QUERY))


def _is_narrated(message: Message, opener: Phrase) -> bool:
    """As in "the best rate I find", which asks nothing."""
    subject = message.at(opener, -1, Kind.WORD)
    asked_elsewhere = message.has(Kind.QUERY) and not message.sentence_has(opener, Kind.QUERY)
    return asked_elsewhere and subject is not None and subject.says("NARRATOR")


def _before_question_marks(message: Message) -> Iterator[Question]:
    for mark in reversed(message.every(Kind.QUERY)[-_MOST_QUESTIONS:]):
        clause = _before(message, mark)
        is_condition = any(phrase.kind in (Kind.IF, Kind.WHEN) for phrase in clause)
        if not (is_condition and message.sentence_has(mark, *OPENERS)):
            yield Question(message, clause)


def _after(message: Message, opener: Phrase) -> list[Phrase]:
    """A comma ends the clause only once a noun has said what is asked."""
    clause = []
    named = False
    for other in message.rightwards(opener, _REACH_AFTER):
        if other.kind in _CLAUSE_ENDS or (named and other.kind is Kind.COMMA):
            break
        clause.append(other)
        named |= other.kind in nouns.ASKS and not other.used
    return clause


def _before(message: Message, end: Phrase) -> list[Phrase]:
    backwards = takewhile(lambda other: other.kind not in BREAKS, message.leftwards(end, _REACH_BEFORE))
    return list(backwards)[::-1]


def headings(message: Message) -> Question:
    """The nouns that ask with no question word to lead them, as in "emi for…" and "…, end value"."""
    asking = {opener.sentence for opener in message.every(*OPENERS)}
    candidates = (noun for noun in message.phrases if not asking or noun.sentence in asking)
    return Question(message, [noun for noun in candidates if _stands_out(message, noun)])


def _stands_out(message: Message, noun: Phrase) -> bool:
    if noun.kind in _DESCRIPTIVE:
        alone = noun.kind is Kind.ONE_OFF and not message.has(*QUANTITIES)
        return alone or bool(message.after(noun, Kind.WANT, Kind.FOR, Kind.REACH, reach=3))
    if noun.kind in GAINS:
        return _gain_stands_out(message, noun)
    match noun.kind:
        case Kind.PAYMENT if noun.says("PAYMENTS_NOUN"):
            return not message.at(noun, 1, Kind.FREQUENCY, Kind.AT_START, Kind.AT_END, Kind.IN_ADVANCE)
        case Kind.EFFECTIVE:
            return not (message.has(Kind.PERCENT) and message.has(Kind.AMOUNT, Kind.MULTIPLE, Kind.DURATION))
        case Kind.RETURN:
            return not message.at(noun, 1, Kind.AMOUNT)
    return noun.kind in nouns.ASKS and noun.kind is not Kind.FEE


def _gain_stands_out(message: Message, noun: Phrase) -> bool:
    """As in "compound interest on 900", but not "interest is monthly" or "at simple interest"."""
    described = message.next(noun, Kind.TAX, Kind.COMPOUND, Kind.FREQUENCY, over=(Kind.IS,))
    if described or nouns.is_given(message, noun):
        return False
    on_a_sum = message.next(noun, Kind.ON, Kind.EARN, Kind.PAY, Kind.FOR, over=(Kind.FREQUENCY,))
    return bool(on_a_sum or message.at(noun, -1, Kind.TOTAL)) or noun.kind in (Kind.PROFIT, Kind.INTEREST)
