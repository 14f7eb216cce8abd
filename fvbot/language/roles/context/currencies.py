"""The one currency that a message is in."""

from fvbot.language import senses
from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.phrases import Kind

_OTHER_DOLLARS = {"CAD", "AUD", "NZD", "SGD", "HKD", "MXN"}
_WHERE_MIL_IS_A_THOUSAND = {"BRL", "MXN", "ARS", "COP", "CLP"}


def currency(message: Message) -> str | None:
    named = _named(message)
    amounts = message.every(Kind.AMOUNT)
    if len(named) > 1 and len({amount.currency for amount in amounts if amount.currency}) > 1:
        raise Doubt(
            f"That mixes {named[0]} and {named[1]}, and I have no exchange rates. "
            "Give me every sum in one currency."
        )
    if _WHERE_MIL_IS_A_THOUSAND.intersection(named):
        _check_scale(message)
    if named:
        return named[0]
    return "INR" if any(senses.ends_with(amount.text, "INDIAN_SCALE") for amount in amounts) else None


def _named(message: Message) -> list[str]:
    """The currencies in order of mention. Beside another dollar, as in "$5,000 CAD", "$" names none."""
    codes = dict.fromkeys(phrase.currency for phrase in message.phrases if phrase.currency)
    other_dollar = not _OTHER_DOLLARS.isdisjoint(codes)
    return [code for code in codes if code != "USD" or not other_dollar]


def _check_scale(message: Message) -> None:
    for amount in message.every(Kind.AMOUNT):
        if amount.says("THOUSAND_OR_MILLION"):
            raise Doubt(
                "Is “mil” a thousand or a million?",
                *(
                    message.rewritten(scale.capitalize(), amount, amount.text.replace("mil", scale))
                    for scale in ("thousand", "million")
                ),
            )
