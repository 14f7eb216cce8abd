"""Finds a use for each frequency that no sum or rate has taken."""

from fvbot.finance.plan import YEARLY
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.draft import Ask, Draft, Flow, Slot
from fvbot.language.groups import OPENERS, PAYING, RATE_NOUNS
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.payments.owners import is_about_interest
from fvbot.language.roles.timeline import Flows


def place(message: Message, draft: Draft, flows: Flows, earlier: Draft | None) -> None:
    for frequency in message.free(Kind.FREQUENCY, Kind.PERIOD_END):
        if (
            draft.converting
            and _describes_the_rate(message, frequency)
            and draft.rates[0].compounding is None
        ):
            draft.rates[0].compounding = frequency.time
        elif draft.converting or _is_period_of_asked_rate(message, draft, flows, frequency):
            draft.rate_per = frequency.time
        elif not earlier and _is_period_of_asked_interest(message, draft, flows):
            draft.years = 1 / frequency.time
            draft.checkpoint = draft.years if draft.is_loan else None
        elif not is_about_interest(message, frequency):
            _give_to_payments(message, draft, flows, earlier, frequency)
        elif frequency.time != YEARLY:
            if draft.asked is Ask.INTEREST or draft.compounding not in (None, frequency.time):
                continue
            draft.compounding = frequency.time
        use(frequency)
    _read_vague_periods(message, draft, flows)


def _describes_the_rate(message: Message, frequency: Phrase) -> bool:
    """As in "24% nominal, paid monthly", where "24% a year is what monthly?" asks for a period."""
    if not frequency.adverb or frequency.time == YEARLY or message.at(frequency, 1, *RATE_NOUNS):
        return False
    turns = (*OPENERS, Kind.TO, Kind.INTO, Kind.IN, Kind.CONVERT, Kind.SAME_AS_TODAY, Kind.IS)
    return bool(message.before(frequency, Kind.PERCENT, reach=5, past=(Kind.COMMA,), unless=turns))


def _is_period_of_asked_rate(message: Message, draft: Draft, flows: Flows, frequency: Phrase) -> bool:
    """As in "what monthly rate is that?" and "what is that per month?"."""
    if draft.asked is not Ask.RATE:
        return False
    of_payments = draft.is_loan or _lacking_frequency(flows) or message.at(frequency, 1, *PAYING)
    return is_about_interest(message, frequency) or (_is_in_question(message, frequency) and not of_payments)


def _is_period_of_asked_interest(message: Message, draft: Draft, flows: Flows) -> bool:
    """As in "how much interest a month?", with no other length of time."""
    return draft.asked is Ask.INTEREST and not message.has(*TIMES) and not flows


def _give_to_payments(
    message: Message, draft: Draft, flows: Flows, earlier: Draft | None, frequency: Phrase
) -> None:
    """It completes payments, names new ones, says nothing new, or is the compounding after all."""
    if lacking := _lacking_frequency(flows):
        lacking.frequency = frequency.time
    elif _is_restated(message, flows, frequency):
        return
    elif _wants_a_payment(draft, flows):
        _add_payments(flows, frequency)
    elif _says_nothing_new(message, draft, flows, frequency):
        return
    elif earlier and not flows:
        _follow_up(message, draft, flows, earlier, frequency)
    elif _is_the_rates_year(message, frequency):
        return
    elif draft.compounding is None and _is_lone_adverb(message, frequency):
        draft.compounding = frequency.time
    else:
        _add_payments(flows, frequency)


def _is_restated(message: Message, flows: Flows, frequency: Phrase) -> bool:
    """A sentence other than the question repeats how often the payments are made."""
    known = any(flow.frequency == frequency.time and not flow.extra for _, flow in flows)
    another = message.before(frequency, Kind.PLUS, reach=3)
    return known and not another and message.has(*OPENERS) and not _is_in_question(message, frequency)


def _says_nothing_new(message: Message, draft: Draft, flows: Flows, frequency: Phrase) -> bool:
    """Close to a sum, it may be about that sum even if interest is added as often."""
    if any(flow.frequency == frequency.time for _, flow in flows):
        return True
    of_money = message.before(frequency, Kind.AMOUNT, reach=3) or message.at(frequency, 1, *PAYING)
    return frequency.time == draft.compounding and not of_money


def _wants_a_payment(draft: Draft, flows: Flows) -> bool:
    """One is asked for, or a loan or a goal has none yet."""
    if draft.asked in (Ask.PAYMENT, Ask.INPUT):
        return _are_all_sized(flows)
    has_goal = draft.asked is None and draft.target is not None and bool(draft.rates)
    only_extras = _are_all_sized(flows) and all(flow.extra for _, flow in flows)
    return (draft.is_loan or has_goal) and only_extras


def _follow_up(message: Message, draft: Draft, flows: Flows, earlier: Draft, frequency: Phrase) -> None:
    """As in "what about weekly?"."""
    could_be_paid = (earlier.flows or earlier.start is None) and not frequency.adverb
    awaited = any(flow.amount is None or flow.frequency is None for flow in earlier.flows)
    if could_be_paid or awaited or message.has(*PAYING):
        _add_payments(flows, frequency)
    elif earlier.flows:
        raise Doubt(
            f"What is {frequency.text}?",
            Choice("The payments", f"payments {frequency.text}"),
            Choice("The compounding", f"compounded {frequency.text}"),
        )
    else:
        draft.compounding = frequency.time


def _is_the_rates_year(message: Message, frequency: Phrase) -> bool:
    """As in "5% on average, each year"."""
    of_payments = message.before(frequency, *PAYING, reach=4) or message.at(frequency, 1, *PAYING)
    return frequency.time == YEARLY and message.sentence_has(frequency, Kind.PERCENT) and not of_payments


def _is_lone_adverb(message: Message, frequency: Phrase) -> bool:
    """As in "900 at 5% for 3 years, quarterly"."""
    of_payments = message.at(frequency, 1, *PAYING) or message.at(frequency, -1, *PAYING)
    noun = message.at(frequency, 1, Kind.WORD)
    of_something_else = noun and not noun.plain and message.before(frequency, Kind.AMOUNT, reach=4)
    of_payments = of_payments or (message.at(frequency, 2, Kind.OF) and message.at(frequency, 3, Kind.AMOUNT))
    return frequency.adverb and not of_payments and not of_something_else


def _read_vague_periods(message: Message, draft: Draft, flows: Flows) -> None:
    """As in "every payday", which says that there are payments but not how many a year."""
    for vague in message.free(Kind.SOME_PERIOD):
        if not flows or (draft.asked in (Ask.PAYMENT, Ask.INPUT) and _are_all_sized(flows)):
            flows.append((vague, Flow()))
        if _lacking_frequency(flows):
            draft.needs.append(Slot.FREQUENCY)
        use(vague)


def _add_payments(flows: Flows, frequency: Phrase) -> None:
    flows.append((frequency, Flow(frequency=frequency.time)))


def _lacking_frequency(flows: Flows) -> Flow | None:
    return next((flow for _, flow in flows if flow.frequency is None), None)


def _are_all_sized(flows: Flows) -> bool:
    return all(flow.amount is not None for _, flow in flows)


def _is_in_question(message: Message, phrase: Phrase) -> bool:
    return message.sentence_has(phrase, *OPENERS, Kind.QUERY)
