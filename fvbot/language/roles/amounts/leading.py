"""Chooses among the cues that come before a sum, as in "I want the balance to reach 9000"."""

from fvbot.language.groups import GAINS, REGULAR, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, QUANTITIES, Kind, Phrase
from fvbot.language.roles.amounts.cues import CLAUSE_ENDS, FIRM, WEAK
from fvbot.language.roles.amounts.ties import can_lead

_REACH = 9
_FIRM_REACH = 5
_OF_THE_QUESTION = (Kind.SAVE, Kind.INVEST, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.ADD, Kind.NOW, Kind.WANT)
# Where a sum has its name already, these may be what is asked about it.
_ASKABLE = (Kind.PRESENT_VALUE, Kind.FUTURE_VALUE, *REGULAR, *GAINS)
# These belong to the sum even from beyond the cue that names it.
_QUALIFIERS = (Kind.WANT, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.EXTRA, Kind.EMPLOYER)


def bind(message: Message, amount: Phrase) -> None:
    cues = _without_the_question(message, amount, _gather(message, amount))
    amount.cues = {cue.kind for cue in cues}
    if amount.label:
        use(*(cue for cue in cues if cue.kind not in _ASKABLE))
    elif cues:
        _label(message, amount, cues)


def _gather(message: Message, amount: Phrase) -> list[Phrase]:
    """The cues in the sum's own clause, nearest first."""
    cues = []
    for other in message.leftwards(amount, _REACH):
        if _ends_the_clause(message, other, amount):
            break
        if other.kind in (*FIRM, *WEAK) and not other.used and can_lead(message, other, amount):
            cues.append(other)
    return cues


def _ends_the_clause(message: Message, other: Phrase, amount: Phrase) -> bool:
    if other.kind in (*QUANTITIES, *BREAKS, *CLAUSE_ENDS):
        return not (other.index == amount.index - 1 and _is_transparent(message, other))
    if other.kind is Kind.AND:
        return not message.at(other, -1, Kind.INVEST, Kind.SAVE)
    return other.text == ":" and not message.prior(other, *FIRM, *WEAK, over=(Kind.FREQUENCY,))


def _is_transparent(message: Message, neighbour: Phrase) -> bool:
    """The dash in "loan - 9000", or the adjective in "borrow a 4-year 9000"."""
    if neighbour.kind is Kind.COMMA:
        return neighbour.text == "-"
    measure = neighbour.kind in (Kind.DURATION, Kind.COUNT, Kind.PERCENT)
    return measure and not message.at(neighbour, -1, Kind.FOR, Kind.IN, Kind.AT, Kind.AFTER)


def _without_the_question(message: Message, amount: Phrase, cues: list[Phrase]) -> list[Phrase]:
    """In "how much must I save to reach 9000", only "reach" is about the sum."""
    aimed_at = len(cues) > 1 and cues[0].kind in (*TARGETS, Kind.HAVE)
    needed = any(cue.kind is Kind.WANT for cue in cues) and any(cue.kind is Kind.INVEST for cue in cues)
    openers = (Kind.HOW_MUCH, Kind.WHAT) if needed else (Kind.HOW_MUCH,)
    if aimed_at and message.before(amount, *openers, reach=10, unless=CLAUSE_ENDS):
        return [cues[0], *(cue for cue in cues[1:] if cue.kind not in _OF_THE_QUESTION)]
    return cues


def _label(message: Message, amount: Phrase, cues: list[Phrase]) -> None:
    chosen = cues[0]
    if firm := next((cue for cue in cues if cue.kind in FIRM), None):
        if _is_what_is_valued(firm, chosen):
            amount.cues = amount.cues - {firm.kind}
        elif amount.index - firm.index <= _FIRM_REACH and not _is_gained_on(firm, chosen):
            chosen = firm
    later = chosen.kind is Kind.PRESENT_VALUE and message.after(chosen, Kind.WILL, reach=1)
    amount.label = Kind.FUTURE_VALUE if later else chosen.kind
    use(*(cue for cue in cues if cue.index >= chosen.index - 1 or cue.kind in _QUALIFIERS))


def _is_what_is_valued(firm: Phrase, nearest: Phrase) -> bool:
    """In "my investment is worth 9000", that sum is not what was invested."""
    if firm.kind not in (Kind.INVEST, Kind.SAVE):
        return False
    if nearest.kind is Kind.WORTH and firm.index < nearest.index - 1:
        return True
    return nearest.kind in (Kind.WORTH, Kind.PAY) and firm.says("INVESTMENT_NOUN")


def _is_gained_on(firm: Phrase, nearest: Phrase) -> bool:
    """In "what do I get on 9000", that sum is not what is received."""
    return nearest.kind is Kind.ON and firm.kind in (Kind.RECEIVE, Kind.EARN, Kind.WANT, Kind.SAVE)
