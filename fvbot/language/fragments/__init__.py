"""Short replies whose meaning lies in what came before: a bare "10", "what if I pay 300", "half that"."""

from fvbot.language.draft import Draft, Slot
from fvbot.language.fragments import edits, lone, replies
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, Kind, Phrase
from fvbot.language.roles import compounds, noise


def spelled_out(message: Message, last: Draft, pending: Slot | None) -> str:
    """The text, with a lone value given the words that say what it is."""
    if pending is Slot.TAXED and not message.has(Kind.PERCENT) and last.tax is not None:
        return f"{last.tax * 100:f}% tax {message.text}"
    if removal := edits.removal(message, last):
        return removal
    compounds.join(message)
    noise.clear(message)
    value = replies.sole_value(message)
    if pending and value and (wording := replies.wording(value, pending)):
        return _reworded(message, value, wording)
    numbers = message.every(*QUANTITIES)
    if len(numbers) != 1:
        return message.text
    wording = edits.scaled(message, numbers[0], last) or lone.wording(message, numbers[0], last)
    return _reworded(message, numbers[0], wording) if wording else message.text


def compares(message: Message) -> bool:
    """As in "compare with 8%", which adds an option where "5% or 8%" brings its own."""
    asks = any(not cue.says_only("MERE_COMPARATIVE") for cue in message.every(Kind.COMPARE))
    return asks and not message.has(Kind.OR, Kind.VERSUS)


def _reworded(message: Message, value: Phrase, wording: str) -> str:
    return message.rewritten("", value, wording.format(value.text)).message
