"""The letters of textbook formulas: "P = 500", "t = ?", "find r"."""

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, Kind, Phrase
from fvbot.language.roles.retyping import apply

_MEANINGS = {
    "PRINCIPAL_LETTER": Kind.PRINCIPAL,
    "FUTURE_VALUE_LETTER": Kind.FUTURE_VALUE,
    "RATE_LETTER": Kind.RATE,
    "TERM_LETTER": Kind.TERM,
    "INTEREST_LETTER": Kind.INTEREST,
}
_HIGHEST_RATE = 50


def read(message: Message) -> None:
    apply(message, _letter, [word for word in message.every(Kind.WORD) if len(word.text) == 1])
    apply(message, _unknown_term, message.every(Kind.T_EQUALS, Kind.N_EQUALS))
    apply(message, _sum_of_money, message.every(Kind.RATE))


def _letter(message: Message, letter: Phrase) -> bool:
    return _given(message, letter) or _asked(message, letter)


def _meaning(letter: Phrase) -> Kind | None:
    return next((kind for sense, kind in _MEANINGS.items() if letter.says(sense)), None)


def _given(message: Message, letter: Phrase) -> bool:
    """As in "S = 900" and "m = 4"."""
    sign, value = message.at(letter, 1, Kind.IS), message.at(letter, 2, Kind.AMOUNT)
    if not sign or sign.text != "=" or not value:
        return False
    meaning = Kind.COMPOUND if value.bare and letter.says("COMPOUNDING_LETTER") else _meaning(letter)
    if not meaning:
        raise Doubt(
            f"What does “{letter.text}” stand for? Give it in words, such as “payment” or “future value”."
        )
    letter.kind = meaning
    return True


def _asked(message: Message, letter: Phrase) -> bool:
    """As in "find r". A letter with no meaning, as in "the value of x", leaves it to what is missing."""
    is_last = not message.at(letter, 1) or message.at(letter, 1, *BREAKS, Kind.IF, Kind.WHEN, Kind.FOR)
    if not is_last or not message.prior(letter, Kind.WHAT, over=(Kind.IS, Kind.WORTH, Kind.OF)):
        return False
    meaning = _meaning(letter)
    if not meaning:
        use(message.prior(letter, Kind.WORTH, over=(Kind.OF,)))
        return False
    lacks_rate = meaning is Kind.INTEREST and not message.has(Kind.PERCENT)
    letter.kind = Kind.RATE if lacks_rate else meaning
    return True


def _unknown_term(message: Message, label: Phrase) -> bool:
    """As in "t = ?"."""
    if not message.at(label, 1, Kind.QUERY):
        return False
    label.kind = Kind.TERM
    return True


def _sum_of_money(message: Message, label: Phrase) -> bool:
    """So "I = 120" is the interest and "R = 120" the payment, where "i = 0.06" is the rate."""
    value = message.at(label, 1, Kind.AMOUNT)
    is_money = value and (value.number > _HIGHEST_RATE or value.currency)
    is_asked = message.at(label, 1, Kind.QUERY) and message.has(Kind.SIMPLE)
    if (is_money or is_asked) and label.says("INTEREST_EQUALS"):
        label.kind = Kind.INTEREST
    elif is_money and label.says("RATE_LETTER") and not label.text.endswith("%"):
        label.kind = Kind.PAYMENT
    return label.kind is not Kind.RATE
