"""Turns the labelled percentages into rates, fees, tax and inflation."""

from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.plan import YEARLY, Method, Product, Taxed
from fvbot.finance.rates import growth
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Quote
from fvbot.language.groups import METHODS, OPENERS, PAYING
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Quotes

_METHODS = {
    Kind.SIMPLE: Method.SIMPLE,
    Kind.SIMPLE_INTEREST: Method.SIMPLE,
    Kind.FLAT: Method.SIMPLE,
    Kind.CONTINUOUS: Method.CONTINUOUS,
    Kind.EFFECTIVE: Method.EFFECTIVE,
}
_PLAIN = (None, Kind.RATE)


def read(message: Message, draft: Draft, earlier: Draft | None) -> Quotes:
    percents = message.every(Kind.PERCENT)
    _settle_verbs(message, draft, percents, earlier)
    quotes: Quotes = []
    for percent in percents:
        yearly = percent.number * to_decimal(percent.per.time if percent.per else YEARLY)
        match percent.label:
            case None | Kind.RATE:
                _add_rate(message, quotes, percent)
            case Kind.FEE:
                draft.fee = (draft.fee or 0) + yearly
            case Kind.INFLATION if draft.inflation in (None, percent.number):
                draft.inflation = growth(yearly, percent.per.time, YEARLY) - 1 if percent.per else yearly
            case Kind.TAX if draft.tax in (None, percent.number) and not (
                draft.roth and draft.tax is not None
            ):
                draft.tax, draft.taxed = percent.number, _taxed(message, percent)
            case Kind.TAX if draft.roth and draft.tax_later is None:
                draft.tax_later = percent.number
            case Kind.DOWN if draft.is_loan and draft.down_share is None:
                draft.down_share = percent.number
            case _:
                continue
        use(percent)
    _compounding(message, draft, quotes)
    return quotes


def _settle_verbs(message: Message, draft: Draft, percents: list[Phrase], earlier: Draft | None) -> None:
    """ "Rising 3%" is the rate itself, a step-up or a price rise, by what else there is."""
    amounts = message.every(Kind.AMOUNT)
    regular = (
        [a for a in amounts if a.per or a.label is Kind.SIP]
        or message.free(Kind.FREQUENCY, Kind.SIP)
        or (earlier and earlier.flows)
    )
    for percent in sorted(percents, key=lambda percent: percent.label is not Kind.RISE):
        if percent.label is Kind.FALL:
            if (
                len(percents) == 1
                and not regular
                and not message.has(Kind.INVEST, Kind.SAVE)
                and not draft.product
            ):
                draft.product = Product.PRICE
            percent.label = Kind.RATE
        if percent.label not in (Kind.RISE, Kind.GROW):
            continue
        others = draft.asked is Ask.RATE or any(
            p is not percent and p.label in (*_PLAIN, Kind.GROW) for p in percents
        )
        subject = next(
            (
                p
                for p in message.leftwards(percent, 25)
                if p.kind in (Kind.COST, Kind.SALARY, Kind.BUY, *PAYING, Kind.PERCENT)
                or p.kind is Kind.AMOUNT
                and p.per
                and p.label not in (Kind.COST, Kind.SALARY)
            ),
            None,
        )
        priced = subject is not None and subject.kind in (Kind.COST, Kind.SALARY)
        if (
            (priced or message.has(Kind.COST) and not message.has(*PAYING))
            and not others
            and len(amounts) <= 2
            and not message.has(Kind.INVEST, Kind.SAVE)
        ):
            percent.label, draft.product = Kind.RATE, Product.PRICE
            if draft.asked in (Ask.PAYMENT, Ask.INPUT) and len(amounts) == 1 and not message.has(*PAYING):
                draft.asked = Ask.FUTURE
                use(*message.every(Kind.FREQUENCY))
        elif (
            priced
            and subject
            and subject.kind is Kind.COST
            and not any(a.per and a.label is Kind.COST for a in amounts)
        ):
            percent.label = Kind.INFLATION
        elif regular and (
            percent.label is Kind.RISE
            or (others and subject is not None and subject.kind is not Kind.PERCENT)
        ):
            percent.label = Kind.STEP_UP
        else:
            percent.label = Kind.RATE
    if draft.roth:
        # "tax 24% now and 15% in retirement"
        for percent in percents:
            timed = message.after(percent, Kind.NOW, Kind.RETIRE, Kind.LATER, reach=4) or message.before(
                percent, Kind.NOW, Kind.RETIRE, Kind.LATER, reach=3
            )
            if (
                percent.label is None
                and timed
                and sum(p.label in _PLAIN for p in percents) > 1
                and sum(p.label is Kind.TAX for p in percents) < 2
            ):
                percent.label = Kind.TAX


def _add_rate(message: Message, quotes: Quotes, percent: Phrase) -> None:
    per = percent.per.time if percent.per else YEARLY
    if (
        quotes
        and message.at(percent, -1, Kind.PLUS)
        and quotes[-1][1].per == per
        and percent.index - quotes[-1][0].index <= 4
        and not message.at(percent, -2, Kind.COMMA)
    ):
        quotes[-1][1].value += percent.number
    elif (
        quotes
        and quotes[-1][1].value == percent.number
        and quotes[-1][1].per == per
        and percent.sentence != quotes[-1][0].sentence
        and not percent.when
        and not message.has(Kind.OR)
    ):
        return
    else:
        quotes.append(
            (
                percent,
                Quote(
                    percent.number, per, per_said=bool(percent.per), maybe_per=Kind.FREQUENCY in percent.cues
                ),
            )
        )


def _taxed(message: Message, percent: Phrase) -> Taxed | None:
    near = [
        p
        for p in message.phrases[max(percent.index - 7, 0) : percent.index + 9]
        if p.sentence == percent.sentence
    ]
    kinds = {phrase.kind for phrase in near}
    yearly = percent.per or next(
        (p for p in near if p.kind is Kind.FREQUENCY and p.time == YEARLY and not p.used), None
    )
    ending = next(
        (
            p
            for p in near
            if p.kind is Kind.AT_END
            and not p.used
            and not message.at(p, 1, Kind.FREQUENCY)
            or p.kind is Kind.WITHDRAW
            and not p.used
            or p.text == "maturity"
        ),
        None,
    )
    on_interest = any(
        p.kind is Kind.INTEREST
        and (message.at(p, -1, Kind.ON, Kind.OF) or message.next(p, Kind.TAX, over=(Kind.IS,)))
        for p in near
    )
    if yearly:
        use(yearly)
        return Taxed.YEARLY
    use(ending)
    if (
        kinds & {Kind.ON_GAIN, Kind.GAINS_TAX}
        or (on_interest and ending)
        or any(p.kind is Kind.PROFIT and not p.used for p in near)
    ):
        return Taxed.GAIN
    if Kind.ON_WHOLE in kinds or (ending and ending.kind is Kind.WITHDRAW):
        return Taxed.WHOLE
    return Taxed.YEARLY if on_interest else None


def _compounding(message: Message, draft: Draft, quotes: Quotes) -> None:
    marks = [
        mark
        for mark in message.every(Kind.FREQUENCY, *METHODS)
        if mark.label is Kind.COMPOUND or mark.kind in _METHODS
    ]
    marks = [mark for mark in marks if mark.kind is not Kind.COMPOUND_INTEREST]
    if message.has(Kind.SIMPLE, Kind.SIMPLE_INTEREST) and not any(
        "compound" in cue.text for cue in message.every(Kind.COMPOUND, Kind.COMPOUND_INTEREST)
    ):
        # Simple interest comes to the same however often it is paid.
        marks = [mark for mark in marks if mark.kind is not Kind.FREQUENCY]
    draft.converting = bool(quotes) and not message.has(Kind.MULTIPLE) and _converts(message, draft, marks)
    draft.nominal_wanted = draft.converting and bool(message.free(Kind.NOMINAL))
    for mark in sorted(marks, key=lambda mark: mark.kind is not Kind.EFFECTIVE):
        compounding = _METHODS.get(mark.kind) or mark.time
        owner = _owner(message, mark, quotes, draft.converting)
        said = owner.compounding if owner else draft.compounding
        if said is not None and said != compounding:
            # An APY already holds the compounding that is mentioned beside it.
            if Method.EFFECTIVE not in (said, compounding) or Method.SIMPLE in (said, compounding):
                raise Doubt(
                    f"How is the interest worked out? I see more than one way, such as “{mark.text}”."
                )
            compounding = Method.EFFECTIVE
        if owner:
            owner.compounding = compounding
        else:
            draft.compounding = compounding
        use(mark)
    stated = {quote.compounding for _, quote in quotes} - {None}
    if len(stated) == 1 and not draft.converting:
        draft.compounding = stated.pop()
        for _, quote in quotes:
            quote.compounding = None


def _converts(message: Message, draft: Draft, marks: list[Phrase]) -> bool:
    if draft.asked is Ask.RATE:
        return True
    moves = (
        message.has(Kind.CONVERT, Kind.SAME_AS_TODAY, Kind.TO, Kind.INTO)
        or message.free(Kind.EFFECTIVE, Kind.NOMINAL)
        or (message.has(Kind.WHAT, Kind.HOW_MUCH, Kind.QUERY) and message.free(Kind.FREQUENCY))
    )
    return (
        bool(moves)
        and not message.has(Kind.AMOUNT, Kind.DURATION, Kind.FOLLOW_UP)
        and bool(marks or message.free(Kind.FREQUENCY, Kind.NOMINAL))
    )


def _owner(message: Message, mark: Phrase, quotes: Quotes, converting: bool) -> Quote | None:
    """The rate that a way of compounding describes. In a conversion, None is the rate wanted."""
    if not quotes:
        return None
    phrase, quote = next(((p, q) for p, q in reversed(quotes) if p.index < mark.index), quotes[0])
    if mark.kind is Kind.EFFECTIVE and not converting:
        phrase, quote = min(quotes, key=lambda item: abs(item[0].index - mark.index))
    if not converting:
        return quote
    low, high = sorted((phrase.index, mark.index))
    turns = (
        Kind.TO,
        Kind.INTO,
        Kind.CONVERT,
        Kind.SAME_AS_TODAY,
        *OPENERS,
        Kind.IN,
        Kind.FOR,
        Kind.ON,
        Kind.IF,
    )
    between = message.phrases[low + 1 : high]
    if quote.compounding is Method.EFFECTIVE and mark.kind is Kind.FREQUENCY:
        return None
    if (
        mark.sentence == phrase.sentence
        and not message.sentence_has(mark, *OPENERS, Kind.QUERY)
        and message.has(*OPENERS, Kind.QUERY)
    ):
        return quote
    if mark.kind is Kind.EFFECTIVE:
        return (
            quote
            if mark.used
            and mark.label is not Kind.WHAT
            and not any(p.kind in turns for p in between)
            and not message.prior(mark, Kind.WHAT, over=(Kind.IS,))
            or mark.index == phrase.index + 1
            and mark.used
            else None
        )
    if quote.compounding is not None:
        return None
    asked = (
        any(p.label is Kind.WHAT for p in message.phrases[max(mark.index - 4, 0) : mark.index])
        and mark.index < phrase.index
    )
    moved = any(p.kind in turns[:7] for p in between) and not (
        mark.index > phrase.index and any(p.kind is Kind.IF for p in between[-5:])
    )
    return None if asked or moved else quote
