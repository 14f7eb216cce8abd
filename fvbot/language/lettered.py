"""Options that are named, as in "A: 5% monthly. B: 5.1% yearly". Each is read as a message of its own."""

from dataclasses import replace
from itertools import pairwise

from fvbot.language.draft import Draft
from fvbot.language.followups import has_money
from fvbot.language.groups import OPENERS
from fvbot.language.message import Message
from fvbot.language.options import require_few
from fvbot.language.phrases import ENDS, QUANTITIES, Kind, Phrase

_ORDERS = ("abcdefg", "1234567", "xyz")


def split(message: Message) -> list[Message]:
    """What comes before the first option and after the last belongs to each."""
    heads = [head for head in message.every(Kind.OPTION) if _has_values(message, head)]
    names = [head.text.strip(" :")[-1] for head in heads]
    if len(heads) < 2 or names not in (list(order[: len(names)]) for order in _ORDERS):
        return []
    require_few(len(heads))
    phrases = message.phrases
    end = _end_of_last(message, heads[-1])
    bounds = [*(head.index for head in heads), end]
    comma, stop = Phrase(Kind.COMMA, 0, 0), Phrase(Kind.STOP, 0, 0)
    opening = [phrase for phrase in phrases[: bounds[0]] if phrase.kind is not Kind.COMPARE]
    closing = [phrase for phrase in phrases[end:] if phrase.kind is not Kind.OR]
    return [
        Message(
            message.text,
            [
                replace(phrase)
                for phrase in (*opening, stop, *_trimmed(phrases[first + 1 : last]), comma, *closing)
            ],
        )
        for first, last in pairwise(bounds)
    ]


def _has_values(message: Message, head: Phrase) -> bool:
    return head.text.endswith(":") or bool(message.after(head, *QUANTITIES, reach=10, unless=(Kind.OPTION,)))


def _trimmed(phrases: list[Phrase]) -> list[Phrase]:
    while phrases and phrases[-1].kind in (Kind.OR, Kind.VERSUS, Kind.AND, Kind.COMMA):
        phrases = phrases[:-1]
    return phrases


def _end_of_last(message: Message, head: Phrase) -> int:
    rest = message.phrases[head.index :]
    return next(
        (phrase.index for phrase in rest if phrase.kind in (*ENDS, *OPENERS, Kind.COMPARE)),
        len(message.phrases),
    )


def share(drafts: list[Draft]) -> list[Draft]:
    """An option that names no sum, or no time, takes its neighbour's."""
    funded = next((draft for draft in drafts if has_money(draft)), None)
    timed = next((draft for draft in drafts if draft.years is not None), None)
    for draft in drafts:
        if funded and not has_money(draft):
            draft.start, draft.flows, draft.target = funded.start, funded.flows, funded.target
            draft.product = funded.product if funded.is_loan else draft.product
        if timed and draft.years is None:
            draft.years = timed.years
    return drafts
