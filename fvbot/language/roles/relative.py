"""Follow-ups that give a change, not a value: "1% lower", "5 more years"."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase

_UP = (Kind.MORE, Kind.NEXT, Kind.EXTRA, Kind.ADD, Kind.RISE, Kind.PLUS)
_DOWN = (Kind.LESS, Kind.FALL, Kind.SOONER, Kind.AGO)


def make_absolute(message: Message, last: Draft) -> None:
    values = message.every(*QUANTITIES)
    cues = [
        cue
        for cue in message.every(*_UP, *_DOWN, Kind.LATER)
        if not message.at(cue, 1, Kind.TO) and values and _is_beside(message, cue, values[0])
    ]
    if (
        len(values) != 1
        or not cues
        or message.has(Kind.FEE, Kind.TAX, Kind.INFLATION, Kind.STARTING, Kind.PAUSE)
    ):
        return
    value, sign = values[0], -1 if any(cue.kind in _DOWN for cue in cues) else 1
    relative = any(cue.kind in (Kind.MORE, Kind.LESS, Kind.EXTRA, Kind.NEXT) for cue in cues) or bool(
        message.at(value, -1, Kind.BY, Kind.PLUS, Kind.ADD)
    )
    payments = [flow for flow in last.flows if flow.amount is not None]
    if value.kind is Kind.DURATION and last.years is not None:
        value.time = last.years + sign * value.time
    elif value.kind is Kind.DURATION:
        raise Doubt("The time is what I worked out. Give me a whole length of time, such as “for 15 years”.")
    elif (
        value.kind is Kind.PERCENT
        and len(last.rates) == 1
        and relative
        and not message.has(Kind.FREQUENCY, Kind.SAVE, Kind.PAY, Kind.INVEST)
    ):
        value.number = last.rates[0].value + sign * value.number
    elif (
        value.kind is Kind.AMOUNT
        and sign < 0
        and relative
        and len(payments) == 1
        and [f.time for f in message.every(Kind.FREQUENCY)] == [payments[0].frequency]
    ):
        value.number = (payments[0].amount or 0) - value.number
    elif (
        value.kind is Kind.AMOUNT
        and relative
        and not message.has(Kind.FREQUENCY)
        and len(payments) == 1
        and message.has(Kind.SIP, Kind.PAYMENT, Kind.EMI, Kind.INSTALMENT)
    ):
        value.number = (payments[0].amount or 0) + sign * value.number
        cues += message.every(Kind.BY)
    elif (
        value.kind is Kind.AMOUNT
        and relative
        and last.start is not None
        and not message.has(Kind.FREQUENCY)
        and message.has(Kind.BORROW, Kind.PRINCIPAL)
    ):
        value.number = last.start + sign * value.number
    elif (
        value.kind is Kind.AMOUNT
        and (sign < 0 or message.at(value, -1, Kind.BY))
        and not message.at(value, 1, Kind.FREQUENCY)
    ):
        raise Doubt(f"What changes by {value.text}? Give me its new figure.")
    else:
        return
    message.drop(cues)


def _is_beside(message: Message, cue: Phrase, value: Phrase) -> bool:
    over = (
        Kind.BY,
        Kind.FREQUENCY,
        Kind.WORD,
        Kind.RATE,
        Kind.TERM,
        Kind.IS,
        Kind.FOR,
        Kind.SIP,
        Kind.PAYMENT,
        Kind.EMI,
        Kind.INSTALMENT,
    )
    return cue in (message.prior(value, cue.kind, over=over), message.next(value, cue.kind, over=over))
