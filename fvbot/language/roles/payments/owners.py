"""What a detail belongs to: which payments, or the interest instead."""

from fvbot.language.draft import Flow
from fvbot.language.groups import RATE_NOUNS
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Flows

_RISES = (Kind.INFLATION, Kind.GROW, Kind.STEP_UP, Kind.RISE, Kind.INDEXED)
_RATES = (*RATE_NOUNS, *_RISES, Kind.FEE, Kind.TAX, Kind.SALARY)


def nearest(detail: Phrase, flows: Flows) -> Flow:
    """The payments that a detail follows. With none, it describes payments still to be named."""
    if not flows:
        flows.append((detail, Flow()))
    return next((flow for head, flow in reversed(flows) if head.index <= detail.index + 2), flows[0][1])


def is_about_interest(message: Message, frequency: Phrase) -> bool:
    """As in "monthly interest" and "the return is paid each quarter"."""
    links = (Kind.IS, Kind.PAY, Kind.WORD, Kind.AT_END, Kind.EARN)
    return bool(message.at(frequency, 1, *_RATES) or message.prior(frequency, *_RATES, over=links))
