"""The last guard: a number, or a word that changes the sum, with no role is a reason to ask."""

from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Slot
from fvbot.language.message import Message
from fvbot.language.phrases import QUANTITIES, TIMES, Kind, Phrase


def check(message: Message, draft: Draft) -> None:
    for dash in message.every(Kind.RANGE):
        if message.at(dash, 1, Kind.AMOUNT, Kind.PERCENT):
            raise Doubt("That is a range. Give me one figure, or two to compare with “vs”.")
    for phrase in message.free(*QUANTITIES, Kind.FREQUENCY):
        raise Doubt(
            f"I can't tell what “{phrase.text}” is for.", message.rewritten("Leave it out", phrase, "")
        )
    for unit in message.free(Kind.UNIT):
        if _may_be_a_frequency(message, draft, unit):
            amount = message.before(unit, Kind.AMOUNT, reach=4) or message.after(unit, Kind.AMOUNT, reach=3)
            again = (
                [
                    message.rewritten(
                        f"Every {unit.text.rstrip('s')}",
                        amount,
                        f"{amount.text} every {unit.text.rstrip('s')}",
                    )
                ]
                if amount
                else []
            )
            raise Doubt(
                f"I can't tell what “{unit.text}” is for. Is a sum paid that often?",
                *again,
                message.rewritten("Leave it out", unit, ""),
            )
    for amount in message.every(Kind.AMOUNT):
        word = message.at(amount, 1, Kind.WORD)
        if (
            word
            and amount.bare
            and 0 < amount.number < 100
            and word.text.isalpha()
            and word.start - amount.end < 2
            and not word.plain
        ):
            raise Doubt(f"I don't know what “{amount.text} {word.text}” means. Can you put it another way?")
    for ordinal in message.free(Kind.ORDINAL):
        if (
            ordinal.number > 3
            and not message.at(ordinal, 1, Kind.OF, Kind.WORD, Kind.NUMBERED)
            and not message.at(ordinal, -1, Kind.ON)
        ):
            raise Doubt(
                f"I can't tell what “{ordinal.text}” is for.", message.rewritten("Leave it out", ordinal, "")
            )
    for cue in message.free(Kind.AT_START):
        if (
            draft.flows
            and all(flow.at_start is None for flow in draft.flows)
            and cue.text.endswith("of")
            and not message.at(cue, 1, *TIMES, Kind.RETIRE)
            and message.before(cue, Kind.AMOUNT, Kind.FREQUENCY, reach=4)
        ):
            raise Doubt(
                "Are the payments made at the start of each period?",
                message.rewritten("At the start", cue, "in advance,"),
                message.rewritten("At the end", cue, ""),
            )
    for cue in message.free(Kind.FALL):
        rising = draft.rates and all(quote.value > 0 for quote in draft.rates) and draft.inflation is None
        if rising and message.after(cue, Kind.PERCENT, reach=6, unless=(Kind.TO, Kind.IN, Kind.INTO)):
            raise Doubt(
                "Does it grow or shrink? Put a minus before the rate if it shrinks, and leave out “"
                + cue.text
                + "”."
            )
    for cue in message.free(Kind.FEE, Kind.TAX, Kind.GAINS_TAX, Kind.INFLATION, Kind.STEP_UP, Kind.RISE):
        if slot := _unsized(message, draft, cue):
            draft.needs.append(slot)
    for cue in message.free(
        Kind.WITHDRAW,
        Kind.PAUSE,
        Kind.STOP_PAYING,
        Kind.ADD,
        Kind.EMPLOYER,
        Kind.WINDFALL,
        Kind.EXTRA,
        Kind.BALLOON,
        Kind.WAIT,
    ):
        if _changes_the_sum(message, draft, cue) and not message.before(cue, Kind.INCLUDING, reach=2):
            raise Doubt(
                f"“{cue.text.capitalize()}” would change the sum. How much, and when?",
                message.rewritten("Leave it out", cue, ""),
            )


def _may_be_a_frequency(message: Message, draft: Draft, unit: Phrase) -> bool:
    """A unit of time with no number, close to a sum that was taken as paid once."""
    if any(flow.frequency == unit.unit for flow in draft.flows) or message.at(
        unit, -1, Kind.AT_END, Kind.AT_START, Kind.IN, Kind.FOR, Kind.NEXT, Kind.LASTS, Kind.OF
    ):
        return False
    amount = message.before(unit, Kind.AMOUNT, reach=2) or message.after(unit, Kind.AMOUNT, reach=2)
    return (
        amount is not None
        and not amount.per
        and amount.number != draft.target
        and not message.text[: unit.start].endswith(("this ", "that "))
    )


def _unsized(message: Message, draft: Draft, cue: Phrase) -> Slot | None:
    """A fee, tax or inflation that is mentioned with no figure. "7% after fees" needs none."""
    net = message.at(cue, -1, Kind.AFTER, Kind.OF) and message.before(
        cue, Kind.PERCENT, reach=5, unless=(Kind.HOW_MUCH, Kind.WHAT)
    )
    match cue.kind:
        case Kind.FEE if (
            draft.fee is None
            and not net
            and not any(flow.out for flow in draft.flows)
            and draft.target is None
            and draft.product != "price"
        ):
            return Slot.FEE
        case Kind.TAX | Kind.GAINS_TAX if draft.tax is None and not net and not _only_describes(message, cue):
            return Slot.TAX
        case Kind.INFLATION if draft.inflation is None and not draft.real and draft.product != "price":
            return Slot.INFLATION
        case Kind.STEP_UP | Kind.RISE if (
            draft.flows
            and not any(f.step_up or f.step_by or f.indexed or f.begins for f in draft.flows)
            and draft.inflation is None
        ):
            return (
                Slot.STEP_UP
                if cue.kind is Kind.STEP_UP or message.after(cue, Kind.FREQUENCY, reach=4)
                else None
            )
    return None


def _only_describes(message: Message, tax: Phrase) -> bool:
    """As in "my tax money" and "a dirt bike"."""
    noun = message.at(tax, 1, Kind.WORD, Kind.COST)
    return (
        tax.text == "taxman"
        or bool(noun and not noun.plain)
        and tax.text in ("tax", "dirt")
        and not message.at(tax, -1, Kind.AFTER, Kind.WITH, Kind.PAY, Kind.AND, Kind.OF)
    )


def _changes_the_sum(message: Message, draft: Draft, cue: Phrase) -> bool:
    moves = [flow.out for flow in draft.flows] + [lump.amount < 0 for lump in draft.lumps]
    match cue.kind:
        case Kind.WITHDRAW:
            # Taking it all out at the end is only the end of the plan.
            repeated = (
                cue.text.endswith(("s", "ing"))
                and cue.text.startswith("withdrawal")
                or message.after(cue, Kind.WORD, reach=1)
                and message.phrases[cue.index + 1].text in ("bit", "little", "part", "from")
            )
            return bool(repeated or message.has(Kind.SOME_PERIOD)) and True not in moves and not draft.is_loan
        case Kind.PAUSE:
            timed = (
                message.after(
                    cue,
                    *TIMES,
                    Kind.UNIT,
                    Kind.FREQUENCY,
                    Kind.PAYMENT,
                    Kind.INVEST,
                    Kind.SAVE,
                    Kind.FOR,
                    reach=2,
                )
                or not message.at(cue, 1, Kind.WORD)
                or cue.text.startswith("paus")
            )
            return (
                bool(timed and draft.flows)
                and not draft.pauses
                and not any(flow.ends for flow in draft.flows)
            )
        case Kind.STOP_PAYING:
            return (
                bool(draft.flows)
                and cue.text.startswith("stop")
                and not any(flow.ends for flow in draft.flows)
                and bool(message.before(cue, Kind.THEN, reach=3))
                and bool(message.after(cue, Kind.LEAVE, Kind.FOR, past=(Kind.COMMA,)))
            )
        case Kind.ADD:
            return (
                not moves
                and draft.asked in (None, Ask.FUTURE)
                and not message.before(cue, Kind.INTEREST, reach=3)
                and not message.after(cue, Kind.INTEREST, Kind.PERCENT, reach=2)
            )
        case Kind.EMPLOYER:
            return (
                cue.text.startswith("match")
                and not draft.is_loan
                and len(draft.flows) == 1
                and not message.before(cue, Kind.WORD, reach=1)
            )
        case Kind.EXTRA:
            return (
                draft.is_loan
                and cue.text.startswith(("overpay", "prepay"))
                and not draft.lumps
                and not any(flow.extra for flow in draft.flows)
            )
        case Kind.BALLOON:
            return draft.target is None
    return False
