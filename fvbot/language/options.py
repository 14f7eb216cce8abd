"""Splits a comparison into one message for each option."""

from dataclasses import replace
from itertools import pairwise

from fvbot.language.doubt import PUZZLE, Doubt, OutOfScope, Unreadable
from fvbot.language.groups import GAINS, METHODS, TARGETS
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, TIMES, Kind, Phrase
from fvbot.language.roles import special
from fvbot.language.roles.timeline import is_yearly_list

MAX_OPTIONS = 6
_PRODUCTS = (Kind.SAVINGS, Kind.STOCKS, Kind.BONDS, Kind.CRYPTO, Kind.SIP, Kind.RECURRING, Kind.PENSION)
# An option without one of these takes it from its neighbour; any other value belongs to the option it stands in.
_ESSENTIAL = {"rate", "term", "target", "age", "end"}


def split(message: Message) -> list[Message]:
    if special.is_roth_comparison(message) or special.is_repay_or_invest(message):
        return [message]
    if not message.has(Kind.PERCENT) and message.has(Kind.RATE, Kind.NOMINAL) and message.has(Kind.COUNT):
        # "9600 cash or 12 payments of 950: what rate?" is one deal.
        return [message]
    if simple_against_compound(message):
        return _both_methods(message)
    if not message.has(Kind.VERSUS, Kind.OR, Kind.COMPARE) and len(message.every(Kind.PERCENT)) < 3:
        return [message]
    cuts = _cuts(message)
    if not cuts:
        return [message]
    require_few(len(cuts) + 1)
    segments = [message.phrases[a:b] for a, b in pairwise([0, *cuts, len(message.phrases)])]
    for left, right in pairwise(segments):
        _mirror(message, left, right)
    keys = {phrase: key for phrase in message.phrases if (key := _key(phrase))}
    holders = {
        key: [i for i, segment in enumerate(segments) if any(keys.get(p) == key for p in segment)]
        for key in keys.values()
    }
    varying = [phrase for phrase, key in keys.items() if len(holders[key]) > 1 and key != "product"]
    beside = [
        p
        for cut in cuts
        for p in (
            next((p for p in reversed(message.phrases[:cut]) if p in keys), None),
            next((p for p in message.phrases[cut:] if p in keys), None),
        )
        if p
    ]
    core = [p for p in varying if keys[p] not in ("fee", "tax")] or varying or beside
    if not core:
        return [message]
    first, last = min(p.index for p in core), max(p.index for p in core)
    return [
        _option(message, segments, index, keys, holders, first, last, bool(varying))
        for index in range(len(segments))
    ]


def simple_against_compound(message: Message) -> bool:
    both = message.has(Kind.SIMPLE, Kind.SIMPLE_INTEREST) and message.has(Kind.COMPOUND_INTEREST)
    return both and len(message.every(Kind.PERCENT)) < 2


def _both_methods(message: Message) -> list[Message]:
    """One sum at one rate, under each kind of interest. Working back from their gap is algebra."""
    amounts = message.every(Kind.AMOUNT)
    if (
        len(amounts) != 1
        or amounts[0].label in GAINS
        or message.at(amounts[0], -1, Kind.IS)
        or not message.has(Kind.PERCENT)
    ):
        raise OutOfScope(PUZZLE)
    amounts[0].label = Kind.INVEST
    plain = [p for p in message.phrases if p.kind not in (Kind.COMPARE, Kind.VERSUS, Kind.OR, Kind.BORROW)]
    compounded = [p for p in plain if p.kind not in (Kind.SIMPLE, Kind.SIMPLE_INTEREST)]
    simple = [
        p
        for p in plain
        if p.kind is not Kind.COMPOUND and (p.kind is not Kind.FREQUENCY or p.label is not Kind.COMPOUND)
    ]
    return [Message(message.text, map(replace, phrases)) for phrases in (compounded, simple)]


def require_few(count: int) -> None:
    if count > MAX_OPTIONS:
        raise Unreadable(f"That is past my limit of {MAX_OPTIONS} options in a comparison.")


def _key(phrase: Phrase) -> str | None:
    """Values with the same key are alternatives to each other."""
    if phrase.kind in METHODS or (phrase.kind is Kind.FREQUENCY and phrase.label is Kind.COMPOUND):
        return None if phrase.kind is Kind.COMPOUND_INTEREST and phrase.label is None else "compounding"
    if phrase.kind is Kind.PERCENT:
        return "rate" if phrase.label in (None, Kind.RATE, Kind.GROW, Kind.FALL) else str(phrase.label)
    if phrase.kind is Kind.DENIED and phrase.label in (Kind.FEE, Kind.TAX, Kind.STEP_UP):
        return str(phrase.label)
    if phrase.kind is Kind.AMOUNT:
        regular = phrase.per or phrase.label in (Kind.SIP, Kind.EMI, Kind.RECURRING)
        return (
            "payment"
            if regular
            else "target"
            if phrase.label in TARGETS
            else "down"
            if phrase.label is Kind.DOWN
            else "sum"
        )
    if phrase.kind in TIMES:
        current = phrase.kind is Kind.AGE and not phrase.cues & {
            Kind.AT,
            Kind.UNTIL,
            Kind.TO,
            Kind.BY,
            Kind.WHEN,
        }
        return "begins" if phrase.label is Kind.STARTING else "age" if current else "term"
    if phrase.kind in (Kind.AT_START, Kind.AT_END) and not phrase.used:
        return "timing"
    return "product" if phrase.kind in _PRODUCTS else None


def _cuts(message: Message) -> list[int]:
    """Where each option after the first begins."""
    cuts = [cue.index for cue in message.every(Kind.VERSUS, Kind.OR) if _divides(message, cue)]
    if cuts:
        # "5%, 6% or 7%"
        head = next((p for p in reversed(message.phrases[: cuts[0]]) if p.kind is not Kind.COMMA), None)
        while (
            head
            and head.kind in QUANTITIES
            and (comma := message.at(head, -1, Kind.COMMA))
            and (head := message.at(comma, -1, head.kind))
            and head.kind is not Kind.AMOUNT
        ):
            cuts.insert(0, comma.index)
        return cuts
    for key in ("rate", "compounding", "term", "payment", "fee", "begins"):
        rivals = [phrase for phrase in message.phrases if _key(phrase) == key]
        if len(rivals) > 1 and (
            message.has(Kind.COMPARE) or key == "rate" and _is_plain_list(message, rivals)
        ):
            return [_clause_start(message, earlier, later) for earlier, later in pairwise(rivals)]
    return []


def _is_plain_list(message: Message, rates: list[Phrase]) -> bool:
    between = {phrase.kind for phrase in message.phrases[rates[0].index : rates[-1].index]}
    return (
        between <= {Kind.PERCENT, Kind.COMMA, Kind.AND}
        and not is_yearly_list(message, rates)
        and len(rates) not in [t.time for t in message.every(Kind.DURATION)]
    )


def _clause_start(message: Message, earlier: Phrase, later: Phrase) -> int:
    between = message.phrases[earlier.index + 1 : later.index]
    for kinds in ((Kind.STOP, Kind.QUERY), (Kind.AND,), (Kind.COMMA,)):
        if found := [phrase for phrase in between if phrase.kind in kinds]:
            return found[-1].index
    return later.index


def _divides(message: Message, cue: Phrase) -> bool:
    """An "or" makes a comparison only between values."""
    right = next(
        (
            p
            for p in message.rightwards(cue, 10)
            if _key(p) not in (None, "product") or p.kind in (Kind.STOP, Kind.QUERY, Kind.FREQUENCY)
        ),
        None,
    )
    left = next(
        (p for p in message.leftwards(cue, 12) if _key(p) not in (None, "product") or p.kind is Kind.NOW),
        None,
    )
    if not left or not right or right.kind in (Kind.STOP, Kind.QUERY):
        return False
    alike = any(_key(p) == _key(right) for p in message.phrases[: cue.index])
    return cue.kind is Kind.VERSUS or alike or cue.index - left.index <= 3 and right.index - cue.index <= 3


def _mirror(message: Message, left: list[Phrase], right: list[Phrase]) -> None:
    """In "100 or 200 a month" and "starting at 25 vs 35", each side lends the other its words."""
    last = next(
        (p for p in reversed(left) if p.kind in (*QUANTITIES, Kind.NOW) or p.label is Kind.COMPOUND), None
    )
    first = next((p for p in right if p.kind in (*QUANTITIES, Kind.FREQUENCY)), None)
    if not last or not first or first.index - right[0].index > 3:
        return
    touching = last.index + 2 == first.index
    if last.kind is Kind.NOW and first.kind in TIMES and first.label is Kind.IN:
        first.label = Kind.STARTING
    elif first.kind is Kind.FREQUENCY and last.label is Kind.COMPOUND and not first.used:
        first.label, first.used = Kind.COMPOUND, True
    elif last.kind is first.kind:
        bare = first.index - right[0].index == 1 or (
            first.kind in TIMES and last.label is Kind.STARTING and first.label is Kind.IN
        )
        if (
            bare
            and (first.label is None or first.kind in TIMES)
            and (first.kind is not Kind.PERCENT or not message.at(first, 1, Kind.WORD))
        ):
            first.label, first.cues = last.label, last.cues
        if touching and last.kind in (Kind.AMOUNT, Kind.PERCENT):
            last.label, last.per = last.label or first.label, last.per or first.per
        elif (
            bare
            and last.kind is Kind.AMOUNT
            and not first.per
            and first.label is last.label
            and Kind.NOW not in first.cues
        ):
            first.per = last.per
    if (spare := left[-1]).kind is Kind.FREQUENCY and not spare.used and first.label is Kind.COMPOUND:
        spare.label, spare.used = Kind.COMPOUND, True


def _option(
    message: Message,
    segments: list[list[Phrase]],
    index: int,
    keys: dict[Phrase, str],
    holders: dict[str, list[int]],
    first: int,
    last: int,
    varying: bool,
) -> Message:
    own = {keys.get(phrase) for phrase in segments[index]}
    tight = last - first <= 2 * len(segments)
    kept = []
    for position, segment in enumerate(segments):
        for phrase in segment:
            key = keys.get(phrase)
            if phrase.kind in (Kind.VERSUS, Kind.OR, Kind.COMPARE):
                kept.append(replace(phrase, kind=Kind.COMMA))
            elif position == index or key is None:
                kept.append(
                    replace(phrase, used=phrase.used or (position != index and first < phrase.index < last))
                )
            elif (
                key not in own
                and position == min(holders[key], key=lambda held: (held > index, abs(held - index)))
                and _is_shared(message, phrase, key, own, holders, first, last, tight, varying)
            ):
                kept.append(replace(phrase))
    if any(key == "begins" for key in keys.values()):
        for time in kept:
            time.label = (
                Kind.TOTAL
                if time.kind is Kind.DURATION and time.label is Kind.FOR and len(holders.get("term", ())) == 1
                else time.label
            )
    return Message(message.text, kept)


def _is_shared(
    message: Message,
    phrase: Phrase,
    key: str,
    own: set[str | None],
    holders: dict[str, list[int]],
    first: int,
    last: int,
    tight: bool,
    varying: bool,
) -> bool:
    inside = first <= phrase.index <= last
    if key in _ESSENTIAL:
        return True
    if key in ("sum", "payment"):
        return not own & {"sum", "payment"} or (not inside and len(holders[key]) == 1)
    if (
        inside
        or len(holders[key]) > 1
        or (key in ("product", "begins") and (phrase.index > last or first - phrase.index <= 2))
    ):
        return False
    trailing = phrase.index > last and not any(
        p.kind in (*BREAKS, *TIMES) for p in message.phrases[last : phrase.index]
    )
    if trailing and key in ("fee", "tax"):
        raise Doubt(f"Does the {key} apply to every option? Put it first if so, or give each option its own.")
    return (
        not trailing
        or (tight and key != "compounding")
        or (
            tight
            and phrase.kind is Kind.FREQUENCY
            and len(own) > 0
            and message.phrases[first + 1].kind in (Kind.VERSUS, Kind.OR, Kind.COMMA)
        )
    )
