"""Whether figures are in today's money, and which of interest, fees, tax and inflation are ruled out."""

from fvbot.finance.plan import ZERO
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase


def money_kind(message: Message, draft: Draft) -> None:
    draft.real = draft.asked is not Ask.RATE and any(map(_names_a_real_rate, message.every(Kind.REAL)))
    for cue in message.every(Kind.AFTER_INFLATION):
        if draft.inflation is None and _describes_a_return(message, cue):
            draft.real = True
        else:
            draft.todays_money = True
    if message.has(Kind.TODAYS_MONEY) or (draft.inflation is not None and _hints_at_today(message, draft)):
        draft.todays_money = True
    if not draft.rates and _earns_nothing(message, draft):
        draft.rates = [Quote(ZERO)]
    _read_denials(message, draft)
    use(*message.every(Kind.AFTER_INFLATION, Kind.TODAYS_MONEY))


def _names_a_real_rate(cue: Phrase) -> bool:
    """As in "real return" and "4% real". Alone, the word may mean anything."""
    return cue.used or not cue.says_only("REAL_ITSELF")


def _describes_a_return(message: Message, cue: Phrase) -> bool:
    """As in "4% a year after inflation" and "an inflation-adjusted return of 4%"."""
    rate = message.prior(cue, Kind.PERCENT, over=(Kind.RETURN, Kind.RATE, Kind.FREQUENCY, Kind.INTEREST))
    rate = rate or message.next(cue, Kind.PERCENT, over=(Kind.RETURN, Kind.RATE, Kind.OF))
    return rate is not None and rate.label is not Kind.INFLATION


def _hints_at_today(message: Message, draft: Draft) -> bool:
    """As in "in the money of today", or a spare "today's" or "real"."""
    of_today = any(
        now.says_only("TODAY_ITSELF") and message.before(now, Kind.OF, Kind.IN, reach=2)
        for now in message.free(Kind.NOW)
    )
    may_be_of_the_rate = draft.asked is Ask.RATE or draft.real
    return of_today or (bool(message.free(Kind.TODAYS, Kind.REAL)) and not may_be_of_the_rate)


def _earns_nothing(message: Message, draft: Draft) -> bool:
    """As in "no interest" and "in a jar". Cash may yet be invested, unless inflation is the point."""
    if message.has(Kind.NO_INTEREST):
        return True
    if not message.has(Kind.CASH) or draft.asked is Ask.RATE:
        return False
    return draft.inflation is not None or not all(cue.says("READY_MONEY") for cue in message.every(Kind.CASH))


def _read_denials(message: Message, draft: Draft) -> None:
    """As in "no fees" and "ignore tax"."""
    denied = {cue.label for cue in message.every(Kind.DENIED)}
    if denied & {Kind.FEE, Kind.CHARGE} and draft.fee is None:
        draft.fee = ZERO
    if Kind.TAX in denied and draft.tax is None:
        draft.tax = ZERO
    if Kind.INFLATION in denied and draft.inflation is None:
        draft.inflation = ZERO
