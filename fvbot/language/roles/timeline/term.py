"""Finds how long the plan runs, from the times that nothing else has claimed."""

from fractions import Fraction

from fvbot.finance.arithmetic import to_decimal
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import OPENERS
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.timeline.items import Flows, Quotes
from fvbot.language.roles.timeline.schedule import Schedule


def read(message: Message, draft: Draft, flows: Flows, quotes: Quotes) -> None:
    times = _asked_about(message, draft, _distinct(message))
    if not times:
        return
    has_phases = len(times) > 1 or any(flow.begins for _, flow in flows)
    if has_phases or _is_first_phase(message, times[0], flows, quotes):
        Schedule(message, draft, flows, quotes, times).lay_out()
    else:
        draft.years = times[0].time
        use(*times)


def refuse_single_period(message: Message, draft: Draft) -> None:
    """The interest in the third year is not the interest over three years."""
    if draft.asked is not Ask.INTEREST:
        return
    for nth in message.free(Kind.NTH):
        if nth.number > 1 and nth.cues & {Kind.FOR, Kind.IN} and not _times_a_sum(message, nth):
            earlier, later = (
                f"{(nth.number - step) * 12 / to_decimal(nth.unit):.0f} months" for step in (1, 0)
            )
            raise Doubt(
                f"I count interest from the start. That of “{nth.text}” alone is the gap between two totals.",
                *(
                    [message.rewritten("Show the gap", nth, f"{earlier} vs {later}")]
                    if nth.unit <= 12
                    else []
                ),
            )


def _times_a_sum(message: Message, nth: Phrase) -> bool:
    return len(message.every(*TIMES)) > 1 and any(amount.when is nth for amount in message.every(Kind.AMOUNT))


def end_of_list(message: Message, draft: Draft) -> Fraction | None:
    """A list of sums by year ends with the list."""
    listed = [amount.when for amount in message.every(Kind.AMOUNT) if amount.when and amount.when.used]
    by_year = all(time.kind in (Kind.NTH, Kind.DATE) for time in listed)
    if draft.lumps and (by_year or draft.asked in (Ask.PRESENT, Ask.RATE)):
        return max(lump.at for lump in draft.lumps) or None
    return None


def _distinct(message: Message) -> list[Phrase]:
    """The times not yet accounted for, less those that only say another again."""
    times: list[Phrase] = []
    seen: set[Fraction] = set()
    for time in message.free(*TIMES):
        repeats = time.label is not Kind.TOTAL and time.time in seen
        seen.add(time.time)
        if repeats and not _is_further(message, times[-1], time):
            use(time)
        else:
            times.append(time)
    return times


def _is_further(message: Message, previous: Phrase, time: Phrase) -> bool:
    """As in "5 more years", "another 5 years" and "then 6% for 5 years"."""
    if time.label is not Kind.FOR:
        return False
    if Kind.MORE in time.cues:
        return True
    in_sequence = message.has(Kind.THEN, Kind.CHANGE) or len(message.every(Kind.PERCENT)) > 1
    if Kind.NEXT in time.cues:
        return in_sequence or not message.phrases[time.index - 1].says("UPCOMING")
    return in_sequence and _changes_between(message, previous, time)


def _changes_between(message: Message, previous: Phrase, time: Phrase) -> bool:
    """A "then" before a question only leads into it, unless that is about drawing the money out."""
    between = {phrase.kind for phrase in message.phrases[previous.index : time.index]}
    if not between.isdisjoint(OPENERS):
        return {Kind.THEN, Kind.WITHDRAW} <= between
    return Kind.THEN in between or Kind.CHANGE in between or {Kind.AND, Kind.PERCENT} <= between


def _asked_about(message: Message, draft: Draft, times: list[Phrase]) -> list[Phrase]:
    """A question about year 5 of a longer plan makes the plan's own end irrelevant."""
    wants_savings = draft.asked is Ask.FUTURE and not draft.is_loan
    if len(times) != 2 or not wants_savings or message.has(Kind.THEN, Kind.NEXT, Kind.LATER):
        return times
    plan, asked = times
    in_question = asked.sentence > plan.sentence and message.before(asked, *OPENERS)
    both_moments = plan.label is Kind.IN and asked.label is Kind.IN
    if in_question and both_moments and asked.time < plan.time:
        use(plan)
        return [asked]
    return times


def _is_first_phase(message: Message, time: Phrase, flows: Flows, quotes: Quotes) -> bool:
    """As in "100 a month for 2 years, then 250", where the one length is not the term."""
    if time.label not in (Kind.FOR, Kind.UNTIL) and time.kind is not Kind.AGE:
        return False
    then = next((cue for cue in message.every(Kind.THEN, Kind.CHANGE) if cue.index > time.index), None)
    return then is not None and any(
        items and items[0][0].index < time.index and items[-1][0].index > then.index
        for items in (flows, quotes)
    )
