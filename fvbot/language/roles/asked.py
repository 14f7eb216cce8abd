"""Finds what is asked for, from the cue words that describe no value."""

from collections.abc import Iterator

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS, OPENERS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, ENDS, TIMES, Kind, Phrase
from fvbot.language.roles import asked_nouns, asked_verbs
from fvbot.language.roles.question import Question

_CLAUSE_ENDS = (*ENDS, Kind.INCLUDING, Kind.IF, Kind.WHEN, *OPENERS)
# Only so many are looked at, which keeps reading linear in length.
_MOST_QUESTIONS = 20


def find(message: Message) -> Ask | None:
    """None where the words do not say, and what is missing must."""
    if _asks_in_interest(message):
        return Ask.INTEREST
    questions = list(_questions(message))
    sentences = {opener.sentence for opener in message.every(*OPENERS)}
    nouns = [noun for noun in message.phrases if not sentences or noun.sentence in sentences]
    standing = Question(message, [noun for noun in nouns if asked_nouns.stands_out(message, noun)])
    for question in questions:
        # With no question word, "total interest on a loan paid monthly?" turns on its noun, not its last words.
        if (
            not sentences
            and not question.has(*asked_nouns.ASKS)
            and question.has(Kind.PAY, Kind.REPAY)
            and (ask := _read(standing))
        ):
            return ask
        if ask := _read(question):
            return ask
    if _values_receipts(message):
        return Ask.PRESENT
    if message.has(Kind.ENOUGH) or any(asked_verbs.looks_ahead(question) for question in questions):
        return Ask.FUTURE
    if ask := _read(standing):
        return ask
    if any(_names_something_unknown(question) for question in questions):
        choices = (("The final sum", "future value"), ("The interest", "total interest"))
        raise Doubt("What should I work out?", *(message.extended(*choice) for choice in choices))
    return None


def _questions(message: Message) -> Iterator[Question]:
    """The clauses that may hold the question, likeliest first."""
    # A question mark picks the real question out of a story.
    openers = [opener for opener in message.every(*OPENERS) if not _is_narrated(message, opener)][
        :_MOST_QUESTIONS
    ]
    openers.sort(key=lambda opener: not message.sentence_has(opener, Kind.QUERY))
    for opener in openers:
        yield Question(message, _after(message, opener), opener)
    for opener in openers:
        # "the total interest is how much?"
        yield Question(message, [*_before(message, opener), *_after(message, opener)], opener)
    gaps = [cue for cue in message.every(Kind.COMPARE) if "how much" in cue.text][:1]
    for gap in gaps:
        yield Question(message, _after(message, gap), gap)
    for query in [] if gaps else reversed(message.every(Kind.QUERY)[-_MOST_QUESTIONS:]):
        clause = _before(message, query)
        if not message.sentence_has(query, *OPENERS) or all(
            phrase.kind not in (Kind.IF, Kind.WHEN) for phrase in clause
        ):
            yield Question(message, clause)


def _is_narrated(message: Message, opener: Phrase) -> bool:
    """ "every calculator I find" asks nothing."""
    subject = message.at(opener, -1, Kind.WORD)
    return (
        bool(subject and subject.text == "i")
        and not message.sentence_has(opener, Kind.QUERY)
        and message.has(Kind.QUERY)
    )


def _after(message: Message, opener: Phrase) -> list[Phrase]:
    clause: list[Phrase] = []
    for other in message.rightwards(opener, 30):
        named = other.kind is Kind.COMMA and any(p.kind in asked_nouns.ASKS and not p.used for p in clause)
        if other.kind in _CLAUSE_ENDS or named:
            break
        clause.append(other)
    return clause


def _before(message: Message, end: Phrase) -> list[Phrase]:
    clause: list[Phrase] = []
    for other in message.leftwards(end, 8):
        if other.kind in BREAKS:
            break
        clause.insert(0, other)
    return clause


def _read(question: Question) -> Ask | None:
    message, opener = question.message, question.opener
    if opener and opener.kind is Kind.HOW_LONG:
        saved = message.sentence_has(opener, Kind.SOONER) and message.has(Kind.EXTRA)
        return Ask.TIME_SAVED if saved else Ask.TERM
    if question.asks_about_the_past():
        return Ask.PRESENT
    for cue in question.cues:
        if ask := asked_nouns.read(question, cue):
            cue.label = cue.label or Kind.WHAT
            cue.used = cue.kind in (Kind.FEE, Kind.SOONER)
            return ask
        if ask := asked_verbs.read(question, cue):
            return ask
    return asked_verbs.read_together(question)


def _asks_in_interest(message: Message) -> bool:
    """ "what will I have paid in interest" is about the interest, whatever its verb."""
    past, unless = (*TIMES, Kind.AMOUNT), (Kind.IF, Kind.INCLUDING)
    return any(
        message.at(gain, -1, Kind.IN)
        and message.before(gain, Kind.WHAT, Kind.HOW_MUCH, past=past, unless=unless)
        for gain in message.free(*GAINS)
    )


def _values_receipts(message: Message) -> bool:
    """Payments that come to someone who saves nothing, and who speaks of "now", are being priced."""
    amounts = message.every(Kind.AMOUNT)
    if (
        len(amounts) != 1
        or not amounts[0].per
        or amounts[0].label not in (Kind.RECEIVE, Kind.PAY, Kind.PAYMENT)
    ):
        return False
    saving = message.has(Kind.INVEST, Kind.SAVE, Kind.FUTURE_VALUE, *LOANS)
    return bool(message.free(Kind.NOW, Kind.ONE_OFF)) and not saving


def _names_something_unknown(question: Question) -> bool:
    """ "find the markup": the final sum would be only a guess at what that is."""
    message, opener = question.message, question.opener
    if not opener or opener.kind is not Kind.WHAT:
        return False
    head = message.next(opener, Kind.WORD, over=(Kind.IS, Kind.SIMPLE, Kind.COMPOUND, Kind.FREQUENCY))
    is_noun = head and not head.plain and {"the", "my"} & set(message.text[opener.end : head.start].split())
    return bool(is_noun) and not message.has(Kind.COMPARE) and len(question.amounts) == 1
