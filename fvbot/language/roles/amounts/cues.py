"""The kinds of cue that can say what a sum is."""

from fvbot.language.groups import GAINS, LOANS, OPENERS, REGULAR, TARGETS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

# Nouns that can follow their sum: "a 250k mortgage", "20k down".
TRAILING = (
    *LOANS,
    *REGULAR,
    Kind.DOWN,
    Kind.BALLOON,
    Kind.FEE,
    Kind.SALARY,
    Kind.WINDFALL,
    Kind.ONE_OFF,
    Kind.EXTRA,
    Kind.PRINCIPAL,
    Kind.EMPLOYER,
    Kind.STEP_UP,
    Kind.ADD,
    Kind.LEFT,
)
# These settle what a sum is.
FIRM = (
    *TRAILING,
    *TARGETS,
    *GAINS,
    Kind.INVEST,
    Kind.SAVE,
    Kind.WITHDRAW,
    Kind.TAKE,
    Kind.RECEIVE,
    Kind.REPAY,
    Kind.PRESENT_VALUE,
    Kind.AFFORD,
    Kind.BUY,
    Kind.COST,
    Kind.TURNS,
    Kind.RISE,
    Kind.EARN,
    Kind.LEAVE,
    Kind.TOTAL_PAID,
    Kind.FROM,
    Kind.CHANGE,
    Kind.FALL,
    Kind.CHARGE,
)
# These give way to a firm cue nearby.
WEAK = (
    Kind.HAVE,
    Kind.BALANCE,
    Kind.WORTH,
    Kind.TOTAL,
    Kind.NOW,
    Kind.PAY,
    Kind.UNTIL,
    Kind.ON,
    Kind.PLUS,
    Kind.NEXT,
)
CLAUSE_ENDS = (*OPENERS, Kind.IF, Kind.VERSUS, Kind.OR, Kind.WHEN, Kind.THEN)
LINKS = (Kind.OF, Kind.IS, Kind.WAS)


def kinds_between(message: Message, first: Phrase, last: Phrase) -> list[Kind]:
    return [phrase.kind for phrase in message.phrases[first.index + 1 : last.index]]
