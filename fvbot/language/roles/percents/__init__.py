"""Says what each percentage is, and which frequencies are about interest."""

from fvbot.language.message import Message
from fvbot.language.phrases import Kind
from fvbot.language.roles.percents import compounding, nouns, periods, verbs


def bind(message: Message) -> None:
    _label_indexing(message)
    compounding.bind(message)
    nouns.bind(message)
    for percent in message.every(Kind.PERCENT):
        verbs.bind(message, percent)
        periods.bind(message, percent)
    _label_second_fee(message)


def _label_indexing(message: Message) -> None:
    """As in "rising with inflation at 2%". A lone "after inflation at 4%" gives the return instead."""
    several = len(message.every(Kind.PERCENT)) > 1
    for cue in message.every(Kind.INDEXED, Kind.AFTER_INFLATION):
        percent = message.at(cue, 1, Kind.AT, Kind.OF) and message.at(cue, 2, Kind.PERCENT)
        if percent and (several or cue.kind is Kind.INDEXED):
            percent.label = Kind.INFLATION


def _label_second_fee(message: Message) -> None:
    """In "at 6%, one has a 0.3% fee and the other 1%", the last is a fee too."""
    percents = message.every(Kind.PERCENT)
    for rate, fee, last in zip(percents, percents[1:], percents[2:], strict=False):
        unnamed = last.label is None and not message.at(last, -1, Kind.AT, Kind.EARN, Kind.THEN, Kind.TO)
        after_a_fee = rate.label in (None, Kind.RATE, Kind.GROW) and fee.label is Kind.FEE
        if unnamed and after_a_fee and last.number < rate.number / 2:
            last.label = Kind.FEE
