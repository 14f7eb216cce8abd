"""Options that are named, as in "A: 5% monthly. B: 5.1% yearly". Each is read as a message of its own."""

from dataclasses import replace
from itertools import pairwise

from fvbot.language.draft import Draft
from fvbot.language.groups import OPENERS
from fvbot.language.message import Message
from fvbot.language.options import require_few
from fvbot.language.phrases import ENDS, QUANTITIES, Kind, Phrase

_ORDERS = ("abcdefg", "1234567", "xyz")


def split(message: Message) -> list[Message]:
    """What comes before the first option and after the last belongs to each."""
    heads = [head for head in message.every(Kind.OPTION) if _has_values(message, head)]
    if len(heads) < 2 or not _are_in_order(heads):
        return []
    require_few(len(heads))
    phrases = message.phrases
    bounds = [*(head.index for head in heads), _end_of_last(message, heads[-1])]
    opening = [phrase for phrase in phrases[: bounds[0]] if phrase.kind is not Kind.COMPARE]
    closing = [phrase for phrase in phrases[bounds[-1] :] if phrase.kind is not Kind.OR]
    bodies = [_trimmed(phrases[head + 1 : end]) for head, end in pairwise(bounds)]
    return [Message(message.text, _joined(opening, body, closing)) for body in bodies]


def share(drafts: list[Draft]) -> list[Draft]:
    """An option that names no sum, or no time, takes its neighbour's."""
    funded = next((draft for draft in drafts if draft.has_money), None)
    timed = next((draft for draft in drafts if draft.years is not None), None)
    for draft in drafts:
        if funded and not draft.has_money:
            draft.start, draft.flows, draft.target = funded.start, funded.flows, funded.target
            draft.product = funded.product if funded.is_loan else draft.product
        if timed and draft.years is None:
            draft.years = timed.years
    return drafts


def _has_values(message: Message, head: Phrase) -> bool:
    return head.text.endswith(":") or bool(message.after(head, *QUANTITIES, reach=10, unless=(Kind.OPTION,)))


def _are_in_order(heads: list[Phrase]) -> bool:
    names = "".join(head.text.strip(" :")[-1] for head in heads)
    return any(order.startswith(names) for order in _ORDERS)


def _end_of_last(message: Message, head: Phrase) -> int:
    """The last option runs to the end of its sentence, or to the question."""
    rest = message.phrases[head.index :]
    ends = (phrase.index for phrase in rest if phrase.kind in (*ENDS, *OPENERS, Kind.COMPARE))
    return next(ends, len(message.phrases))


def _trimmed(phrases: list[Phrase]) -> list[Phrase]:
    """Without the words that lead on to the next option."""
    while phrases and phrases[-1].kind in (Kind.OR, Kind.VERSUS, Kind.AND, Kind.COMMA):
        phrases = phrases[:-1]
    return phrases


def _joined(opening: list[Phrase], body: list[Phrase], closing: list[Phrase]) -> list[Phrase]:
    """Copies of the phrases, with breaks that keep one part's cues from another's values."""
    stop, comma = Phrase(Kind.STOP, 0, 0), Phrase(Kind.COMMA, 0, 0)
    return [replace(phrase) for phrase in (*opening, stop, *body, comma, *closing)]
