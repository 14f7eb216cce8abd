"""Short replies, such as a bare "10", whose meaning lies in what came before."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft, Slot
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, Kind, Phrase

# How a reply is put in full, by what was asked and the kind of phrase that it is.
_REPLIES = {
    (Slot.AMOUNT, Kind.AMOUNT): "starting with {}",
    (Slot.TARGET, Kind.AMOUNT): "target {}",
    (Slot.PAYMENT, Kind.AMOUNT): "payments of {}",
    (Slot.TERM, Kind.AMOUNT): "for {} years",
    (Slot.AGE, Kind.AMOUNT): "now aged {}",
    (Slot.AGE, Kind.DURATION): "now aged {}",
    (Slot.COMPOUNDING, Kind.FREQUENCY): "compounded {}",
    (Slot.FREQUENCY, Kind.FREQUENCY): "payments {}",
}
_PERCENT_REPLIES = {
    Slot.RATE: "at {}",
    Slot.FEE: "{} fee",
    Slot.TAX: "{} tax",
    Slot.TAX_LATER: "{} tax",
    Slot.INFLATION: "{} inflation",
    Slot.STEP_UP: "step up {}",
}
_EMPTY = (Kind.WORD, Kind.FOLLOW_UP, Kind.IS, Kind.AND, Kind.VERSUS, Kind.OR, Kind.CORRECTION, Kind.IF, *BREAKS)


def spelled_out(message: Message, last: Draft, pending: Slot | None) -> str:
    """The text, with a lone value given the words that say what it is."""
    if pending is Slot.TAXED and not message.has(Kind.PERCENT) and last.tax is not None:
        return f"{last.tax * 100:f}% tax {message.text}"
    said = [phrase for phrase in message.phrases if phrase.kind not in _EMPTY]
    if len(said) != 1:
        return message.text
    value = said[0]
    if pending in _PERCENT_REPLIES and (value.kind is Kind.PERCENT or value.bare):
        wording = _PERCENT_REPLIES[pending].format("{}" if value.kind is Kind.PERCENT else "{}%")
        if pending is Slot.RATE and value.bare and value.number < 1:
            wording = "rate {}"
    elif pending and (pending, value.kind) in _REPLIES and (value.bare or pending not in (Slot.TERM, Slot.AGE) or value.kind is not Kind.AMOUNT):
        wording = "by {}" if pending is Slot.TERM and value.number > 1900 else _REPLIES[pending, value.kind]
    elif value.kind is Kind.AMOUNT:
        wording = _lone_number(message, value, last)
    else:
        return message.text
    return message.rewritten("", value, wording.format(value.text)).message


def _lone_number(message: Message, number: Phrase, last: Draft) -> str:
    if len(message.every(Kind.WORD)) > 2:
        return "{}"
    meanings = {}
    if last.start is not None:
        meanings["Borrowed" if last.is_loan else "To start"] = "a loan of {}" if last.is_loan else "starting with {}"
    if any(flow.amount is not None for flow in last.flows):
        meanings["Each payment"] = "payments of {}"
    if last.target is not None:
        meanings["Target"] = "target {}"
    if number.bare and number.number <= 100:
        meanings |= {f"{number.text} years": "for {} years", f"{number.text}%": "at {}%"}
        if last.age is not None and number.number > last.age:
            meanings[f"Age {number.text}"] = "until age {}"
    if len(meanings) > 1:
        choices = (message.rewritten(label, number, wording.format(number.text)) for label, wording in meanings.items())
        raise Doubt(f"What is the {number.text}?", *choices)
    return next(iter(meanings.values()), "{}")


def compares(message: Message) -> bool:
    """ "compare with 8%" adds an option, where "5% or 8%" brings its own."""
    return message.has(Kind.COMPARE) and not message.has(Kind.OR, Kind.VERSUS)
