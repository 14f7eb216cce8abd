"""Tells a question that the bot can work on from small talk, advice and puzzles."""

from fvbot.language.doubt import PUZZLE, Doubt, OutOfScope
from fvbot.language.draft import Draft
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, TIMES, Kind

# The money, the rate and the time.
CORE_VALUES = (
    (Kind.AMOUNT, Kind.MULTIPLE, Kind.MILLIONAIRE),
    (Kind.PERCENT, Kind.NO_INTEREST),
    (*TIMES, Kind.FOREVER, Kind.HOW_LONG),
)
_SAID = (Kind.AMOUNT, Kind.PERCENT, Kind.DURATION)
# With no figure beside them, these can still edit the last question.
_EDITS = (
    *(
        Kind.FREQUENCY,
        Kind.CONTINUOUS,
        Kind.SIMPLE,
        Kind.SIMPLE_INTEREST,
        Kind.COMPOUND_INTEREST,
        Kind.EFFECTIVE,
    ),
    *(
        Kind.TODAYS_MONEY,
        Kind.AFTER_INFLATION,
        Kind.INFLATION,
        Kind.REAL,
        Kind.INDEXED,
        Kind.LEVEL,
        Kind.FEE,
        Kind.TAX,
    ),
    *(
        Kind.AT_START,
        Kind.AT_END,
        Kind.IN_ADVANCE,
        Kind.IN_ARREARS,
        Kind.ON_GAIN,
        Kind.ON_WHOLE,
        Kind.CONFIRM,
    ),
    *(
        Kind.INTEREST,
        Kind.TOTAL_PAID,
        Kind.PAYMENT,
        Kind.FOREVER,
        Kind.NO_INTEREST,
        Kind.MILLIONAIRE,
        Kind.HOW_MUCH,
    ),
    *(
        Kind.ONE_OFF,
        Kind.STEP_UP,
        Kind.FLAT,
        Kind.HOW_LONG,
        Kind.UNIT,
        Kind.NOT,
        Kind.FUTURE_VALUE,
        Kind.PRESENT_VALUE,
    ),
)
_MONEY_TALK = (
    *(
        Kind.PERCENT,
        Kind.INVEST,
        Kind.SAVE,
        Kind.WORTH,
        Kind.FUTURE_VALUE,
        Kind.PRESENT_VALUE,
        Kind.BECOME,
        Kind.GROW,
    ),
    *(
        Kind.LOAN,
        Kind.MORTGAGE,
        Kind.BORROW,
        Kind.OWE,
        Kind.CARD,
        Kind.EMI,
        Kind.SIP,
        Kind.SAVINGS,
        Kind.PENSION,
    ),
    *(
        Kind.INTEREST,
        Kind.SIMPLE_INTEREST,
        Kind.COMPOUND_INTEREST,
        Kind.RATE,
        Kind.RETURN,
        Kind.EFFECTIVE,
        Kind.REACH,
    ),
    *(
        Kind.FREQUENCY,
        Kind.DURATION,
        Kind.MULTIPLE,
        Kind.MILLIONAIRE,
        Kind.RETIRE,
        Kind.LASTS,
        Kind.INFLATION,
    ),
)


def require_supported(message: Message, may_follow: bool) -> None:
    said = ", ".join(phrase.text for phrase in message.every(*_SAID)[:6]) or None
    if not message.has(*QUANTITIES, Kind.MILLIONAIRE):
        if all(phrase.kind in BREAKS for phrase in message.phrases):
            raise OutOfScope("Ask me about money over time: savings, loans or goals.")
        if not (may_follow and message.has(*_EDITS) and len(message.every(Kind.WORD)) <= 4):
            raise OutOfScope("I do sums about money over time. I can't give advice, look up prices or chat.")
    elif any(
        message.sentence_has(cue, Kind.AMOUNT, Kind.PERCENT, Kind.QUERY) for cue in message.every(Kind.PUZZLE)
    ):
        raise OutOfScope(PUZZLE, said)
    elif unsupported := [
        cue for cue in message.every(Kind.UNSUPPORTED) if not message.before(cue, Kind.NOT, reach=3)
    ]:
        raise OutOfScope(f"I can't allow for “{unsupported[0].text}”, and it would change the answer.", said)
    elif message.has(Kind.MARKET) and not all(message.has(*kinds) for kinds in CORE_VALUES[:2]):
        raise OutOfScope(
            "I have no prices or forecasts. Give me a rate to assume, and I will do the sum.", said
        )
    elif not may_follow and not message.has(*_MONEY_TALK) and message.has(Kind.WORD):
        raise OutOfScope("I do sums about money over time, and I don't see one there.", said)


def require_one_plan(message: Message, draft: Draft) -> None:
    """A question about a difference must not get one side's figure as its answer."""
    gap = next(
        (
            cue
            for cue in message.every(Kind.COMPARE)
            if not cue.text.startswith("be")
            and (cue.text != "differs" or message.sentence_has(cue, *QUANTITIES))
        ),
        None,
    )
    if (
        gap
        and not draft.roth
        and not draft.debt
        and not draft.is_loan
        and draft.target is None
        and not draft.converting
        and not draft.fee
    ):
        raise Doubt(
            "What should I compare? Put “vs” between the options, as in “10k for 20 years at 4% vs 7%”."
        )
