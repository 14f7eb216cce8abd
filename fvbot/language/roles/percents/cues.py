"""The kinds of cue that name a percentage, or that part it from a name."""

from fvbot.language.groups import OPENERS
from fvbot.language.phrases import Kind

NOT_RATES = (
    Kind.FEE,
    Kind.TAX,
    Kind.GAINS_TAX,
    Kind.INFLATION,
    Kind.STEP_UP,
    Kind.DOWN,
    Kind.EMPLOYER,
    Kind.BALLOON,
)
BOUNDS = (Kind.AND, Kind.WITH, Kind.IF, Kind.VERSUS, Kind.OR, Kind.THEN, Kind.EARN, *OPENERS)
