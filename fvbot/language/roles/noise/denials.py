"""What the writer rules out: "not 5%", "no withdrawals", "rather than take out a loan"."""

from itertools import takewhile

from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase

# What a "no" or "without" cancels.
_DENIABLE = (
    *(Kind.WITHDRAW, Kind.ADD, Kind.INVEST, Kind.SAVE, Kind.EXTRA, Kind.PAYMENT, Kind.INSTALMENT, Kind.SIP),
    *(Kind.LOAN, Kind.BORROW, Kind.MORTGAGE, Kind.DOWN, Kind.TOTAL, Kind.STEP_UP, Kind.RISE, Kind.INTEREST),
    *(Kind.FEE, Kind.CHARGE, Kind.TAX, Kind.INFLATION, Kind.SIMPLE, Kind.SIMPLE_INTEREST, Kind.PRINCIPAL),
    *(Kind.FREQUENCY, Kind.COMPOUND_INTEREST, Kind.RATE, Kind.FUTURE_VALUE, Kind.BALANCE),
)
# A denial reaches across these, and stops at any other.
_IN_SCOPE = (*_DENIABLE, Kind.WORD, Kind.OR, Kind.TO, Kind.EARN, Kind.TAKE, Kind.MORE, Kind.NEXT, Kind.PAY)


def cancel(message: Message) -> None:
    cues = [cue for cue in message.every(Kind.NOT, Kind.INSTEAD_OF, Kind.STOP_PAYING) if _denies(cue)]
    gone: set[Phrase | None] = set()
    for cue in cues:
        quantity = _quantity(message, cue)
        if _compares(message, cue, quantity):
            cue.kind = Kind.VERSUS
        elif quantity and not cue.says_only("DENIES_NO_FIGURE"):
            gone |= {cue, quantity, message.at(quantity, 1, Kind.FREQUENCY)}
        else:
            _deny_cues(message, cue)
    if cues:
        message.arrange(phrase for phrase in message.phrases if phrase not in gone)


def _denies(cue: Phrase) -> bool:
    """Of the ways to stop paying, "no more" denies and "quit" does not."""
    return cue.kind is not Kind.STOP_PAYING or cue.says("NO_ITSELF")


def _quantity(message: Message, cue: Phrase) -> Phrase | None:
    """The figure under the cue, as in "without 500" and "not for 10 years"."""
    if cue.kind is Kind.STOP_PAYING:
        return None
    contrasts = cue.kind is Kind.INSTEAD_OF or cue.says("NOT_ITSELF")
    return message.next(cue, *QUANTITIES, over=(Kind.AT, Kind.FOR, Kind.IN) if contrasts else ())


def _compares(message: Message, cue: Phrase, quantity: Phrase | None) -> bool:
    """As in "how much sooner at 6% instead of 5%", where both are wanted."""
    if cue.kind is not Kind.INSTEAD_OF or not message.has(Kind.COMPARE, Kind.SAVE, Kind.SOONER):
        return False
    timing = message.next(cue, Kind.FREQUENCY, Kind.AT_END, Kind.AT_START, over=(Kind.COMPOUND,))
    return bool(quantity or timing)


def _deny_cues(message: Message, denial: Phrase) -> None:
    """As in "no fees or tax". A cue that has a figure of its own stands."""
    for cue in takewhile(lambda phrase: phrase.kind in _IN_SCOPE, message.rightwards(denial, 6)):
        figure = message.next(cue, Kind.AMOUNT, Kind.PERCENT, over=(Kind.OF, Kind.IS, Kind.TO))
        if cue.kind in _DENIABLE and not figure:
            cue.label, cue.kind = cue.kind, Kind.DENIED
