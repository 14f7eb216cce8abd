"""A sum as the subject of a verb, or as what a verb says of its subject."""

from fvbot.language.groups import GAINS
from fvbot.language.message import Message, use
from fvbot.language.phrases import ENDS, Kind, Phrase
from fvbot.language.roles.amounts.cues import WEAK
from fvbot.language.senses import ends_with

_VERBS = (
    Kind.INVEST,
    Kind.SAVE,
    Kind.WITHDRAW,
    Kind.RECEIVE,
    Kind.REPAY,
    Kind.BORROW,
    Kind.HAVE,
    Kind.WANT,
    Kind.ADD,
    Kind.REACH,
    Kind.BALANCE,
)
_BEFORE_THE_VERB = (
    Kind.IS,
    Kind.WAS,
    Kind.WILL,
    Kind.FREQUENCY,
    Kind.NOW,
    Kind.AT_END,
    Kind.AT_START,
    Kind.TO,
    Kind.EACH,
)
# Labels that may have come from the middle of a long subject.
_YIELD_TO_A_SUBJECT = (
    None,
    Kind.BECOME,
    Kind.TO,
    Kind.BALANCE,
    Kind.ON,
    Kind.PRINCIPAL,
    Kind.INVEST,
    Kind.EARN,
    Kind.RECEIVE,
)
_TAKE_AN_OBJECT = (Kind.AT, Kind.OF, Kind.WITH, Kind.PERCENT, Kind.ON, Kind.EARN, Kind.PAY, Kind.WHAT)
_LONGEST_SUBJECT = 20


def bind_following(message: Message, amount: Phrase) -> None:
    """As in "5000 is invested", "a 50k goal" and "700 so far"."""
    cue = message.next(amount, *_VERBS, over=_BEFORE_THE_VERB)
    if cue and cue.kind is Kind.RECEIVE and ends_with(cue.text, "YIELDS"):
        return
    if cue and not cue.used and _looks_back(cue):
        _add(amount, cue)
        if amount.label in WEAK and cue.kind not in WEAK:
            amount.label = cue.kind
    if (now := _now(message, amount)) and not now.used:
        _add(amount, now)


def _looks_back(cue: Phrase) -> bool:
    """As in "9000 is needed", where "9000 needs" and "9000 reaches" lead on to something else."""
    if cue.kind is Kind.REACH:
        return cue.says("GOAL_NOUN")
    return cue.kind is not Kind.WANT or cue.is_past


def _now(message: Message, amount: Phrase) -> Phrase | None:
    """As in "700 saved now" and "the 700 I already have"."""
    owned = message.at(amount, 3, Kind.HAVE) and message.next(amount, Kind.NOW, over=(Kind.WORD,))
    return owned or message.next(amount, Kind.NOW, over=(*_VERBS, Kind.IS, Kind.FREQUENCY))


def _add(amount: Phrase, cue: Phrase) -> None:
    amount.cues = amount.cues | {cue.kind}
    amount.label = amount.label or cue.kind
    use(cue)


def bind_subject(message: Message, amount: Phrase) -> None:
    """In "the interest on it for 2 years at 5% is 400", the subject names the sum."""
    verb = message.prior(
        amount, Kind.IS, Kind.WAS, Kind.BECOME, Kind.TO, over=(Kind.TOTAL, Kind.SAME_AS_TODAY)
    )
    if not verb or verb.text == ":" or amount.label not in _YIELD_TO_A_SUBJECT:
        return
    for other in message.leftwards(verb, _LONGEST_SUBJECT):
        if other.kind in (*ENDS, Kind.AND, Kind.IF, Kind.HOW_LONG, Kind.HOW_MUCH):
            return
        if other.kind in (*GAINS, Kind.EMI) and _is_subject(message, other):
            amount.label = other.kind
            use(other)
            return


def _is_subject(message: Message, noun: Phrase) -> bool:
    participle = (Kind.EARN, Kind.RECEIVE, Kind.PAY, Kind.WORD, Kind.BY)
    described = message.next(noun, Kind.ON, Kind.FOR, Kind.IN, Kind.AFTER, over=participle)
    return bool(described) and not message.prior(noun, *_TAKE_AN_OBJECT, over=(Kind.FREQUENCY,))
