"""Words about timing, losses, fees, tax, inflation and rises that no rule has accounted for."""

from fvbot.finance.plan import Product
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft, Slot
from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind, Phrase


def check(message: Message, draft: Draft) -> None:
    for cue in message.free(Kind.AT_START):
        if _may_time_the_payments(message, draft, cue):
            raise Doubt(
                "Are the payments made at the start of each period?",
                message.rewritten("At the start", cue, "in advance,"),
                message.rewritten("At the end", cue, ""),
            )
    for cue in message.free(Kind.FALL):
        if _may_reverse_the_rate(message, draft, cue):
            raise Doubt(
                "Does it grow or shrink? Put a minus before the rate if it shrinks, "
                f"and leave out “{cue.text}”."
            )
    for cue in message.free(Kind.FEE, Kind.TAX, Kind.GAINS_TAX, Kind.INFLATION, Kind.STEP_UP, Kind.RISE):
        if slot := _unsized(message, draft, cue):
            draft.needs.append(slot)


def _may_time_the_payments(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "100 a month at the start of the cycle"."""
    untimed = bool(draft.flows) and all(flow.at_start is None for flow in draft.flows)
    of_something = cue.says("OF_SOMETHING") and not message.at(cue, 1, *TIMES, Kind.RETIRE)
    return untimed and of_something and bool(message.before(cue, Kind.AMOUNT, Kind.FREQUENCY, reach=4))


def _may_reverse_the_rate(message: Message, draft: Draft, cue: Phrase) -> bool:
    """As in "it falls, say, 5%", where the rate was read as a gain."""
    rising = bool(draft.rates) and all(quote.value > 0 for quote in draft.rates) and draft.inflation is None
    return rising and bool(message.after(cue, Kind.PERCENT, reach=6, unless=(Kind.TO, Kind.IN, Kind.INTO)))


def _unsized(message: Message, draft: Draft, cue: Phrase) -> Slot | None:
    """A fee, tax, inflation or rise that is mentioned with no figure."""
    match cue.kind:
        case Kind.FEE if draft.fee is None and not _is_net(message, cue) and not _may_pay_a_bill(draft):
            return Slot.FEE
        case Kind.TAX | Kind.GAINS_TAX if draft.tax is None and _is_levied(message, cue):
            return Slot.TAX
        case Kind.INFLATION if (
            draft.inflation is None and not draft.real and draft.product is not Product.PRICE
        ):
            return Slot.INFLATION
        case Kind.STEP_UP if _are_level(draft):
            return Slot.STEP_UP
        case Kind.RISE if _are_level(draft) and message.after(cue, Kind.FREQUENCY, reach=4):
            return Slot.STEP_UP
    return None


def _is_net(message: Message, cue: Phrase) -> bool:
    """As in "7% after fees", which needs no figure."""
    rate = message.before(cue, Kind.PERCENT, reach=5, unless=(Kind.HOW_MUCH, Kind.WHAT))
    return bool(rate and message.at(cue, -1, Kind.AFTER, Kind.OF))


def _may_pay_a_bill(draft: Draft) -> bool:
    """Then "fees" may be what the money is for."""
    return draft.target is not None or draft.product is Product.PRICE or draft.draws_income


def _is_levied(message: Message, tax: Phrase) -> bool:
    """Not so in "7% after tax", "from the taxman" or "my tax money"."""
    if _is_net(message, tax) or tax.says_only("TAX_COLLECTOR"):
        return False
    noun = message.at(tax, 1, Kind.WORD, Kind.COST)
    describes = noun is not None and not noun.plain and tax.says_only("TAX_OR_MODIFIER")
    return not describes or bool(message.at(tax, -1, Kind.AFTER, Kind.WITH, Kind.PAY, Kind.AND, Kind.OF))


def _are_level(draft: Draft) -> bool:
    """There are payments, and nothing read so far makes them rise."""
    rising = any(any((flow.step_up, flow.step_by, flow.indexed, flow.begins)) for flow in draft.flows)
    return bool(draft.flows) and not rising and draft.inflation is None
