"""Says how each time is meant, turns ages and dates into years from the start, and finds what each times."""

import calendar
from datetime import date
from fractions import Fraction

from fvbot.finance.plan import NOW
from fvbot.language.doubt import Doubt, Unreadable
from fvbot.language.draft import Draft
from fvbot.language.groups import OPENERS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase

# A time's label is one of: FOR (a length), IN (a moment), STARTING, UNTIL, TOTAL (the whole plan), AGO, PAUSE.
_LEADS = {
    **dict.fromkeys((Kind.FOR, Kind.TERM), Kind.FOR),
    **dict.fromkeys(
        (Kind.IN, Kind.AFTER, Kind.AT, Kind.BY, Kind.AT_END, Kind.AT_START, Kind.WHEN, Kind.ON), Kind.IN
    ),
    **dict.fromkeys((Kind.UNTIL, Kind.TO, Kind.RANGE, Kind.REACH), Kind.UNTIL),
    Kind.FROM: Kind.STARTING,
    Kind.TOTAL: Kind.TOTAL,
}
_SKIPPED = (
    Kind.NEXT,
    Kind.ORDINAL,
    Kind.IS,
    Kind.OF,
    Kind.IS_AGED,
    Kind.TURNS,
    Kind.RETIRE,
    Kind.LEFT,
    Kind.LASTS,
    Kind.WORD,
)
_RATES = (None, Kind.RATE, Kind.GROW, Kind.FALL)


def label(message: Message) -> None:
    for time in message.every(*TIMES):
        lead = message.prior(time, *_LEADS, over=_SKIPPED)
        lead = lead if lead and time.index - lead.index <= 4 else None
        between = message.phrases[lead.index if lead else max(time.index - 1, 0) : time.index]
        time.cues = {phrase.kind for phrase in between} | {
            p.kind for p in message.rightwards(time, 1) if p.kind in (Kind.MORE, Kind.LATER)
        }
        _require_known_origin(message, time)
        time.label = _meaning(message, time, lead)
        if lead and lead.kind in (Kind.AT_END, Kind.AT_START):
            use(lead)


def _require_known_origin(message: Message, time: Phrase) -> None:
    """ "4 years after the change" is not year 4."""
    after = message.at(time, 1, Kind.AFTER, Kind.IRRELEVANT)
    if (
        time.kind is not Kind.DURATION
        or not after
        or not after.text.startswith("after")
        or len(message.every(*TIMES)) < 2
    ):
        return
    event = message.at(
        after,
        1,
        Kind.RATE,
        Kind.CHANGE,
        Kind.FOLLOW_UP,
        Kind.RETIRE,
        Kind.STOP_PAYING,
        Kind.LASTS,
        Kind.WITHDRAW,
    )
    if (event or after.kind is Kind.IRRELEVANT) and not message.at(time, -1, Kind.FOR):
        raise Doubt(
            f"How long is the whole plan? Give me the time from the start, in place of “{time.text} after…”."
        )


def _meaning(message: Message, time: Phrase, lead: Phrase | None) -> Kind:
    first = lead or time
    doing = (
        Kind.INVEST,
        Kind.SAVE,
        Kind.WITHDRAW,
        Kind.PAYMENT,
        Kind.SIP,
        Kind.TO,
        Kind.WHEN,
        Kind.IS_AGED,
        Kind.PAY,
    )
    starts = message.prior(first, Kind.STARTING, Kind.WAIT, over=doing)
    ordinal = message.before(time, Kind.ORDINAL, reach=4) if not lead or lead.kind is Kind.IN else None
    elided = (
        ordinal if ordinal and ordinal.number == 1 and message.at(time, 1, Kind.AFTER, Kind.LATER) else None
    )
    if opening := elided or message.before(first, Kind.FIRST_PAYMENT, reach=5):
        time.cues = time.cues | {Kind.FIRST_PAYMENT}
        use(opening)
        return Kind.STARTING
    paused = message.before(time, Kind.PAUSE, reach=4) or message.next(time, Kind.PAUSE, over=(Kind.WORD,))
    stopped = message.prior(first, Kind.STOP_PAYING, over=doing)
    if (
        paused
        and time.kind in (Kind.DURATION, Kind.COUNT)
        and not (lead and _LEADS[lead.kind] is not Kind.FOR)
    ):
        use(paused)
        return Kind.PAUSE
    if message.at(time, 1, Kind.AGO) and time.kind is Kind.DURATION:
        return Kind.AGO
    if stopped and lead:
        return (
            Kind.UNTIL
            if _LEADS[lead.kind] is not Kind.FOR
            else Kind.PAUSE
            if message.has(Kind.RESUME)
            else Kind.FOR
        )
    # With no other time to run to, "college starts in 14 years" is the term.
    alone = (
        len(message.every(*TIMES)) == 1
        and message.has(Kind.AMOUNT)
        and message.has(Kind.PERCENT)
        and not message.has(Kind.HOW_LONG, Kind.FOREVER, Kind.VERSUS, Kind.OR, Kind.FOLLOW_UP)
    )
    if starts and alone and time.kind is Kind.DURATION:
        use(starts)
    elif starts and not (
        starts.kind is Kind.STARTING
        and (
            time.kind is Kind.DURATION
            and not lead
            and Kind.LATER not in time.cues
            or lead
            and lead.kind is Kind.FOR
        )
    ):
        use(starts)
        return Kind.STARTING
    if (
        (total := message.at(time, 1, Kind.TOTAL))
        and (total.text != "total" or not message.at(total, 1) or message.at(total, 1, *BREAKS, Kind.AT))
        and time.kind is Kind.DURATION
    ):
        use(total)
        return Kind.TOTAL
    if (
        message.at(time, 1, Kind.TO, Kind.RANGE, Kind.UNTIL)
        and message.at(time, 2, time.kind)
        and time.kind is not Kind.DURATION
    ):
        return Kind.STARTING
    if lead and lead.text == "between" and time.kind is Kind.DURATION:
        return Kind.FOR
    if (
        lead
        and not (lead.kind is Kind.TO and time.kind is Kind.DURATION)
        and not (lead.kind is Kind.ON and time.kind is Kind.DURATION)
    ):
        return (
            Kind.FOR
            if time.kind is Kind.DURATION and time.cues & {Kind.ORDINAL, Kind.NEXT}
            else _LEADS[lead.kind]
        )
    return Kind.FOR if time.kind in (Kind.DURATION, Kind.COUNT) and Kind.LATER not in time.cues else Kind.IN


def to_offsets(message: Message, draft: Draft, known_age: Fraction | None, today: date) -> None:
    """After this, every time's `time` is in years from the start of the plan."""
    _ages(message, draft, known_age)
    _dates(message, today)
    for nth in message.every(Kind.NTH):
        opens = nth.label is Kind.STARTING or Kind.AT_START in nth.cues
        nth.time = (Fraction(nth.number) - opens) / nth.unit
    if ago := next((time for time in message.every(Kind.DURATION) if time.label is Kind.AGO), None):
        for time in message.every(Kind.DURATION):
            if (
                time is not ago
                and time.time != ago.time
                and time.label is Kind.AGO
                or Kind.LATER in time.cues
                and "later" not in message.phrases[time.index + 1].text
            ):
                time.time = ago.time - time.time if time.label is Kind.AGO else ago.time + time.time
                time.label, ago.used = Kind.IN, time.time > ago.time
    if any(time.time < 0 for time in message.every(*TIMES)):
        raise Unreadable("That time runs backwards. Give me a length of time, such as “for 10 years”.")


def _ages(message: Message, draft: Draft, known_age: Fraction | None) -> None:
    ages = message.every(Kind.AGE)
    if not ages:
        return
    current = [age for age in ages if _is_current(message, age)]
    mine = [age for age in current if message.text[: age.start].endswith(("i am ", "i'm ", "im "))]
    if (
        len(mine) == 1
        and len(current) > 1
        and all(" i" in message.text[age.start - 12 : age.start] for age in ages if age not in current)
    ):
        # "I am 61 and my wife is 59; what will I have when I turn 67?"
        use(*current)
        ages, current = [age for age in ages if age in mine or age not in current], mine
    if len({age.time for age in current}) > 1:
        raise Doubt(
            "Whose age should I count from? Give me one age now and the age to finish at, or a number of years."
        )
    youngest = min(ages, key=lambda age: age.time)
    if message.has(Kind.BORN) and not current:
        draft.age = NOW
    elif current:
        draft.age = current[0].time
    elif known_age is not None and youngest.time > known_age:
        draft.age = known_age
    elif len({age.time for age in ages}) > 1 or youngest.label is Kind.STARTING:
        draft.age = youngest.time
    elif any(time.label is Kind.FOR for time in message.every(Kind.DURATION)) and youngest.label is Kind.IN:
        use(*ages)
        return
    else:
        draft.end_age = None if message.has(Kind.DURATION, Kind.HOW_LONG) else youngest.time
        use(*ages)
        return
    for age in ages:
        if age.time < draft.age:
            raise Doubt(
                f"The plan ends at {age.number:f} but starts later than that. Which ages did you mean?"
            )
        age.time -= draft.age
        age.used = not age.time


def _is_current(message: Message, age: Phrase) -> bool:
    if age.cues & {
        Kind.WHEN,
        Kind.UNTIL,
        Kind.BY,
        Kind.TO,
        Kind.AT,
        Kind.FROM,
        Kind.REACH,
        Kind.ON,
        Kind.AFTER,
        Kind.RETIRE,
    }:
        return False
    return (
        not message.before(age, Kind.WHEN, Kind.UNTIL, Kind.WILL, Kind.RETIRE, reach=3)
        and age.label is not Kind.STARTING
    )


def _dates(message: Message, today: date) -> None:
    dates = message.every(Kind.DATE)
    if not dates:
        return
    for when in dates:
        when.number = when.number or today.year + (when.month <= today.month)  # type: ignore[assignment]
        if (
            not 1 <= when.number <= 9999
            or when.month > 12
            or when.day > calendar.monthrange(int(when.number), when.month or 1)[1]
        ):
            raise Unreadable(f"“{when.text}” is not a date in the calendar.")
    first = min(dates, key=lambda when: (when.number, when.month, when.day))
    origin, now = (int(first.number), first.month, first.day), (today.year, today.month, today.day)
    past = _between(origin, now) > 0
    opening = first.label is Kind.STARTING or (
        first.index < dates[-1].index
        and not message.has(Kind.NOW)
        and len(message.every(Kind.AMOUNT)) <= len(dates)
    )
    if len(dates) > 1 and (past or opening or origin[0] == today.year):
        for when in dates:
            when.time = _between(origin, (int(when.number), when.month, when.day))
            when.used = not when.time
    elif (past or origin[0] == today.year and first.label is Kind.STARTING) and message.has(
        Kind.DURATION, Kind.HOW_LONG
    ):
        use(first)
    elif past:
        if first.label is Kind.UNTIL or Kind.BY in first.cues:
            raise Doubt(f"{first.text.capitalize()} has passed. When should the plan end?")
        first.time, first.label = _between(origin, now), Kind.AGO
    else:
        for when in dates:
            when.time = _between(now, (int(when.number), when.month, when.day))
            if not when.time:
                raise Doubt(f"How many months is it until {when.text}?")


def _between(earlier: tuple[int, int, int], later: tuple[int, int, int]) -> Fraction:
    """As exactly as both are known: in years, in months or in days."""
    if earlier[2] and later[2] and earlier[2] != later[2]:
        return Fraction((date(*later) - date(*earlier)).days, 365)
    months = later[1] - earlier[1] if earlier[1] and later[1] else 0
    return later[0] - earlier[0] + Fraction(months, 12)


def attach(message: Message) -> None:
    """Gives each moment to the sum or rate that it stands beside: "2000 after 3 years", "year 3: 2000"."""
    unless = (*OPENERS, Kind.AND, Kind.THEN, Kind.IF, Kind.PLUS, Kind.PAUSE, Kind.STOP_PAYING, Kind.RETIRE)
    for time in message.free(*TIMES):
        if time.label not in (Kind.IN, Kind.STARTING, Kind.AGO) and time.kind is not Kind.NTH:
            continue
        owners = (Kind.AMOUNT, Kind.PERCENT)
        left = message.before(
            time,
            *owners,
            reach=8,
            unless=unless,
            past=(Kind.DURATION,) if time.label is Kind.STARTING else (),
        )
        heading = message.at(time, 1, Kind.IS) and message.at(time, 2, *owners)
        right = None
        if heading or not left or left.when:
            past = (
                (Kind.COMMA,)
                if message.at(time, 1, Kind.COMMA)
                and message.at(time, -1)
                and time.cues - {Kind.COMMA}
                and message.prior(
                    time, *BREAKS, Kind.AND, Kind.THEN, Kind.IF, over=(*time.cues, Kind.STARTING)
                )
                or time.index <= 1
                or time.kind is Kind.NTH
                else ()
            )
            right = message.after(
                time,
                *owners,
                reach=8,
                past=past,
                unless=(*OPENERS, Kind.IF, Kind.AT, Kind.WITH, Kind.AND, Kind.FOR),
            )
        owner = heading or (left if left and not left.when else right)
        if owner and not owner.when and (owner.kind is Kind.AMOUNT or owner.label in _RATES):
            owner.when = time
