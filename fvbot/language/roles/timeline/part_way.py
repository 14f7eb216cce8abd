"""Questions about a moment within a loan, as in "what do I owe after 5 years?"."""

from fvbot.language.doubt import Doubt, Missing
from fvbot.language.draft import Ask, Draft
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.unknowns import choose_unknown

_OWED = (Kind.BALANCE, Kind.LEFT, Kind.OWE, Kind.FUTURE_VALUE, Kind.BALLOON)


def read(message: Message, draft: Draft, earlier: Draft | None) -> None:
    times = message.every(Kind.DURATION, Kind.NTH, Kind.COUNT)
    if earlier and _has_instalments(earlier):
        _follow_up(message, draft, earlier, times[0] if len(times) == 1 else None)
    repeats_the_question = earlier and earlier.checkpoint and draft.asked is None
    if draft.checkpoint and not repeats_the_question:
        _require_clear_question(message, draft)


def _has_instalments(loan: Draft) -> bool:
    try:
        return loan.is_loan and bool(choose_unknown(loan)[0].flows)
    except (Doubt, Missing):
        return False


def _follow_up(message: Message, draft: Draft, earlier: Draft, time: Phrase | None) -> None:
    """A time to look at leaves the loan's term as it is."""
    is_looked_at = time and _is_looked_at(message, draft, time)
    if draft.asked is Ask.FUTURE and not (is_looked_at or message.has(*_OWED, Kind.TOTAL, Kind.AT_END)):
        # "What would that be at 4%?" asks for the same figure as before.
        draft.asked = None
    if not time or not draft.years:
        return
    if is_looked_at:
        if earlier.years and draft.years >= earlier.years:
            raise Doubt("The loan is paid off by then. Give me an earlier time, or a new term.")
        draft.checkpoint, draft.years = draft.years, None
        if message.free(*_OWED):
            draft.asked = draft.asked or Ask.FUTURE
    elif earlier.checkpoint and draft.asked is None and not message.has(Kind.TERM):
        raise Doubt(
            f"Is {time.text} the loan's term, or the time to look at?",
            message.rewritten("Its term", time, f"a term of {time.text}"),
            message.rewritten("The time to look at", time, f"after {time.text}"),
        )


def _is_looked_at(message: Message, draft: Draft, time: Phrase) -> bool:
    """As in "interest in the first 2 years", but not "interest over 2 years" or "clear it after 2 years"."""
    is_moment = time.kind is Kind.NTH or message.at(time, -1, Kind.AFTER) or message.follows(time, "EARLIEST")
    match draft.asked:
        case Ask.FUTURE:
            return bool(is_moment) or message.has(*_OWED, Kind.REPAY, Kind.PAY, Kind.INVEST)
        case Ask.INTEREST | Ask.TOTAL_PAID:
            return bool(is_moment)
        case None:
            return bool(is_moment) and not message.has(Kind.REPAY)
    return False


def _require_clear_question(message: Message, draft: Draft) -> None:
    """What is "paid off" may be the payments, or only the debt that they cleared."""
    unnamed = draft.asked in (None, Ask.FUTURE) and not message.has(*_OWED)
    paid_off = any(cue.says("OF_THE_DEBT_ITSELF") for cue in message.every(Kind.REPAY))
    if unnamed or (paid_off and draft.asked is Ask.TOTAL_PAID and not message.has(Kind.TOTAL_PAID)):
        raise Doubt(
            "Do you want the total paid by then, or what is still owed?",
            message.extended("Total paid", "total paid"),
            message.extended("Still owed", "outstanding balance"),
        )
