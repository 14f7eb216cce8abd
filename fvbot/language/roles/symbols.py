"""The letters of textbook formulas: "P = 500", "t = ?", "find r"."""

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, Kind, Phrase

_LETTERS = {
    "p": Kind.PRINCIPAL,
    **dict.fromkeys(("f", "s"), Kind.FUTURE_VALUE),
    **dict.fromkeys(("r", "j"), Kind.RATE),
    **dict.fromkeys(("t", "n"), Kind.TERM),
    "i": Kind.INTEREST,
}
_LABELS = (Kind.PRINCIPAL, Kind.FUTURE_VALUE, Kind.RATE, Kind.T_EQUALS, Kind.N_EQUALS)


def read(message: Message) -> None:
    changed = [word for word in message.every(Kind.WORD) if len(word.text) == 1 and _name(message, word)]
    changed += [label for label in message.every(*_LABELS) if _relabel(message, label)]
    if changed:
        message.reindex()


def _name(message: Message, letter: Phrase) -> bool:
    given = (
        message.at(letter, 1, Kind.IS)
        and message.phrases[letter.index + 1].text == "="
        and message.at(letter, 2, Kind.AMOUNT)
    )
    last = message.at(letter, 1) is None or message.at(letter, 1, *BREAKS, Kind.IF, Kind.WHEN, Kind.FOR)
    asked = last and message.prior(letter, Kind.WHAT, over=(Kind.IS, Kind.WORTH, Kind.OF))
    if asked and letter.text not in _LETTERS:
        # "find the value of x" leaves it to what is missing.
        use(message.prior(letter, Kind.WORTH, over=(Kind.OF,)))
    if given and letter.text == "m" and message.phrases[letter.index + 2].bare:
        letter.kind = Kind.COMPOUND
        return True
    if given and letter.text not in _LETTERS:
        raise Doubt(
            f"What does “{letter.text}” stand for? Give it in words, such as “payment” or “future value”."
        )
    if (given or asked) and letter.text in _LETTERS:
        letter.kind = _LETTERS[letter.text]
        if asked and letter.text == "i" and not message.has(Kind.PERCENT):
            letter.kind = Kind.RATE
        return True
    return False


def _relabel(message: Message, label: Phrase) -> bool:
    """ "t = ?" asks for the term, and "I = 120" is the interest where "i = 0.06" is the rate."""
    if label.kind in (Kind.T_EQUALS, Kind.N_EQUALS) and message.at(label, 1, Kind.QUERY):
        label.kind = Kind.TERM
        return True
    value = message.at(label, 1, Kind.AMOUNT, Kind.QUERY)
    if (
        label.text.replace(" ", "") == "i="
        and value
        and (value.number > 50 or value.currency or (value.kind is Kind.QUERY and message.has(Kind.SIMPLE)))
    ):
        label.kind = Kind.INTEREST
        return True
    return False
