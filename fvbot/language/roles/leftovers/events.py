"""Withdrawals, pauses and extra payments that are mentioned, but are not in the plan."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind, Phrase

_PAUSED = (*TIMES, Kind.UNIT, Kind.FREQUENCY, Kind.PAYMENT, Kind.INVEST, Kind.SAVE, Kind.FOR)


def check(message: Message, draft: Draft) -> None:
    for cue in message.free(*_IS_UNREAD):
        if _IS_UNREAD[cue.kind](message, draft, cue) and not message.before(cue, Kind.INCLUDING, reach=2):
            raise Doubt(
                f"“{cue.text.capitalize()}” would change the sum. How much, and when?",
                message.rewritten("Leave it out", cue, ""),
            )


def _withdrawal(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "with withdrawals" and "take out a little". Taking it all out is only the end of the plan."""
    word = message.at(cue, 1, Kind.WORD)
    partial = word is not None and word.says_only("PART_OF_IT")
    repeated = cue.says("WITHDRAWALS") or message.has(Kind.SOME_PERIOD)
    return (partial or repeated) and not (draft.withdraws or draft.is_loan)


def _pause(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "skip a payment", but not "break even"."""
    has_other_object = message.at(cue, 1, Kind.WORD) and not message.after(cue, *_PAUSED, reach=2)
    of_payments = cue.says("PAUSING_ITSELF") or not has_other_object
    return of_payments and _payments_never_end(draft) and not draft.pauses


def _stop(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "then stop and leave it"."""
    if not cue.says("STOPPING_ITSELF") or not _payments_never_end(draft):
        return False
    left_to_grow = message.after(cue, Kind.LEAVE, Kind.FOR, past=(Kind.COMMA,))
    return bool(left_to_grow and message.before(cue, Kind.THEN, reach=3))


def _addition(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "and I keep adding", but not "interest is added"."""
    nothing = message.at(cue, 1, Kind.STOP_PAYING)
    if nothing or draft.flows or draft.lumps or draft.asked not in (None, Ask.FUTURE):
        return False
    interest_is_added = message.before(cue, Kind.INTEREST, reach=3)
    return not interest_is_added and not message.after(cue, Kind.INTEREST, Kind.PERCENT, reach=2)


def _match(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "my employer matches it"."""
    only_own_payments = len(draft.flows) == 1 and not draft.is_loan
    return cue.says("MATCHING_PAYMENTS") and only_own_payments and not message.at(cue, -1, Kind.WORD)


def _overpayment(message: Message, draft: Draft, cue: Phrase) -> bool:
    read = draft.lumps or any(flow.extra for flow in draft.flows)
    return draft.is_loan and cue.says("OVERPAYING") and not read


def _windfall(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "plus my bonus"."""
    return (
        bool(message.at(cue, -1, Kind.PLUS))
        and not draft.lumps
        and not message.at(cue, 1, Kind.RATE, Kind.INTEREST)
    )


def _annuity(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "the value of an ordinary annuity", of a plan that has no payments."""
    return cue.says("SERIES_OF_PAYMENTS") and not draft.flows and not draft.lumps


def _balloon(message: Message, draft: Draft, cue: Phrase) -> bool:
    return draft.target is None


def _payments_never_end(draft: Draft) -> bool:
    return bool(draft.flows) and not any(flow.ends for flow in draft.flows)


_IS_UNREAD = {
    Kind.WITHDRAW: _withdrawal,
    Kind.PAUSE: _pause,
    Kind.STOP_PAYING: _stop,
    Kind.ADD: _addition,
    Kind.EMPLOYER: _match,
    Kind.EXTRA: _overpayment,
    Kind.WINDFALL: _windfall,
    Kind.PAYMENT: _annuity,
    Kind.BALLOON: _balloon,
}
