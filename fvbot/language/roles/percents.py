"""Says what each percentage is, and which frequencies are about interest."""

from decimal import Decimal

from fvbot.finance.plan import YEARLY
from fvbot.language.doubt import Doubt
from fvbot.language.groups import DEBTS, INTEREST_NOUNS, METHODS, OPENERS, PAYING, RATE_NOUNS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase

_NOT_RATES = (
    Kind.FEE,
    Kind.TAX,
    Kind.GAINS_TAX,
    Kind.INFLATION,
    Kind.STEP_UP,
    Kind.DOWN,
    Kind.EMPLOYER,
    Kind.BALLOON,
)
_BOUNDS = (Kind.AND, Kind.WITH, Kind.IF, Kind.VERSUS, Kind.OR, Kind.THEN, Kind.EARN, *OPENERS)
# "2% monthly interest" is per month; above this it may as well be a yearly rate, paid monthly.
_LIKELY_PER_PERIOD = Decimal("0.03")


def bind(message: Message) -> None:
    for cue in message.every(Kind.INDEXED, Kind.AFTER_INFLATION):
        if (
            message.at(cue, 1, Kind.AT, Kind.OF)
            and (rate := message.at(cue, 2, Kind.PERCENT))
            and (cue.kind is Kind.INDEXED or len(message.every(Kind.PERCENT)) > 1)
        ):
            rate.label = Kind.INFLATION
    _compounding(message)
    _nouns(message)
    for percent in message.every(Kind.PERCENT):
        _verb(message, percent)
        _period(message, percent)
    _ellipsis(message)


def _ellipsis(message: Message) -> None:
    """In "at 7%, one has a 0.2% fee and the other 1.4%", the last is a fee too."""
    percents = message.every(Kind.PERCENT)
    for first, second, third in zip(percents, percents[1:], percents[2:], strict=False):
        unnamed = third.label is None and not message.at(third, -1, Kind.AT, Kind.EARN, Kind.THEN, Kind.TO)
        if (
            unnamed
            and first.label in (None, Kind.RATE, Kind.GROW)
            and second.label is Kind.FEE
            and third.number < first.number / 2
        ):
            third.label = Kind.FEE


def _compounding(message: Message) -> None:
    for cue in message.every(Kind.COMPOUND, Kind.COMPOUND_INTEREST):
        linking = (
            Kind.INTEREST,
            Kind.ON,
            Kind.IS,
            Kind.AT_END,
            Kind.COMPOUND,
            Kind.AND,
            Kind.TERM,
            Kind.PAY,
            Kind.TO,
        )
        after = message.next(cue, Kind.FREQUENCY, over=linking) or message.after(
            cue, Kind.FREQUENCY, reach=3, unless=(*PAYING, *_BOUNDS, Kind.AT, Kind.FOR, Kind.RATE)
        )
        before = message.prior(cue, Kind.FREQUENCY)
        if before and (not before.adverb or before.used):
            before = None
        if after and (
            message.at(after, 1, *PAYING)
            and (before or cue.text.endswith("ing"))
            or (
                cue.kind is Kind.COMPOUND_INTEREST
                and not after.adverb
                and not message.at(after, -1, Kind.COMPOUND)
            )
        ):
            after = None
        if after and message.at(cue, -1, Kind.CONTINUOUS):
            after = None
        if frequency := after or before:
            frequency.label = Kind.COMPOUND
            use(frequency, message.at(frequency, -1, Kind.AT_END))
            if (
                (gloss := message.next(frequency, Kind.FREQUENCY, over=(Kind.OR, Kind.COMMA)))
                and gloss.time == frequency.time
                and "time" in gloss.text
            ):
                use(gloss)
            if cue.kind is Kind.COMPOUND:
                use(cue)
        elif (
            cue.text.startswith("interest")
            and not cue.text.endswith("compounded")
            and not message.at(cue, 1, Kind.CONTINUOUS)
        ):
            # With no frequency, "interest paid" is the money itself.
            cue.kind = Kind.INTEREST
            message.reindex()
    for method in message.every(*METHODS):
        method.label = Kind.COMPOUND


def _nouns(message: Message) -> None:
    """A noun between two percentages waits until the others have taken theirs."""
    waiting = [cue for cue in message.every(*_NOT_RATES) if not _name(message, cue, force=False)]
    rate_nouns = [cue for cue in message.every(*RATE_NOUNS) if not _name(message, cue, force=False)]
    for cue in (*waiting, *rate_nouns):
        _name(message, cue, force=True)


def _name(message: Message, cue: Phrase, force: bool) -> bool:
    left, right = (
        p if p and p.label in (None, _label(cue)) else None
        for p in (_left(message, cue), _right(message, cue))
    )
    if left and right:
        if left.label or right.label:
            left, right = (
                (None, right) if left.label and not message.at(cue, -1, *RATE_NOUNS) else (left, None)
            )
        elif message.at(cue, 1, Kind.OF, Kind.IS):
            left = None
        elif not force:
            return False
        elif cue.kind in _NOT_RATES and message.prior(left, Kind.AT) and not message.prior(right, Kind.AT):
            left = None
        elif cue.kind is Kind.FEE and right.number < left.number:
            left = None
        elif (
            cue.kind in _NOT_RATES
            and not message.prior(left, Kind.WITH, Kind.AND)
            and not message.prior(right, Kind.AT)
            and cue.kind is not Kind.DOWN
        ):
            raise Doubt(
                f"Is the {cue.text} {left.text} or {right.text}? A comma between the two will tell me."
            )
    if percent := left or right:
        percent.label = _label(cue)
        use(cue)
        if cue.kind is Kind.GAINS_TAX:
            cue.label = Kind.TAX
    return True


def _label(cue: Phrase) -> Kind:
    return Kind.RATE if cue.kind in RATE_NOUNS else Kind.TAX if cue.kind is Kind.GAINS_TAX else cue.kind


def _left(message: Message, cue: Phrase) -> Phrase | None:
    over = (
        (Kind.FREQUENCY, *RATE_NOUNS, Kind.SIMPLE, Kind.COMPOUND)
        if cue.kind in RATE_NOUNS
        else (
            Kind.FREQUENCY,
            Kind.WORD,
            Kind.ADVISER,
            Kind.IN,
            Kind.TO,
            Kind.CONVERT,
            *((Kind.OF,) if cue.kind is Kind.DOWN or message.at(cue, -2, Kind.PERCENT) else ()),
            cue.kind,
        )
    )
    stated = (
        (Kind.IS, Kind.WAS)
        if cue.kind in (Kind.EFFECTIVE, Kind.NOMINAL) and not message.has(Kind.WHAT, Kind.HOW_MUCH)
        else ()
    )
    found = message.prior(cue, Kind.PERCENT, over=(*over, *stated))
    return found if found and cue.index - found.index <= 4 else None


def _right(message: Message, cue: Phrase) -> Phrase | None:
    if cue.kind not in RATE_NOUNS:
        past = (
            (Kind.COMMA,)
            if message.at(cue, 1, Kind.COMMA) and message.phrases[cue.index + 1].text == "-"
            else ()
        )
        if cue.kind is Kind.DOWN:
            return message.next(cue, Kind.PERCENT, over=(Kind.OF, Kind.IS))
        unless = (
            *_BOUNDS,
            *(kind for kind in _NOT_RATES if kind is not cue.kind),
            Kind.RETURN,
            Kind.GROW,
            Kind.INVEST,
        )
        return message.after(cue, Kind.PERCENT, reach=7, past=past, unless=unless)
    asked = message.prior(cue, *OPENERS, over=(Kind.IS, Kind.WILL, Kind.TOTAL, Kind.FREQUENCY, *RATE_NOUNS))
    over = (
        *((Kind.FALL, Kind.RISE, Kind.CHANGE, Kind.TO, Kind.BECOME) if cue.kind is Kind.RATE else ()),
        Kind.OF,
        Kind.IS,
        Kind.WAS,
        Kind.WILL,
        Kind.FREQUENCY,
        Kind.COMPOUND,
        *RATE_NOUNS,
    )
    if asked and not (cue.kind is Kind.RATE and message.at(asked, 1, Kind.IF)):
        return None
    return message.next(
        cue, Kind.PERCENT, over=over if cue.kind is Kind.EFFECTIVE or cue.index == 0 else (*over, Kind.AT)
    )


def _verb(message: Message, percent: Phrase) -> None:
    """Verbs name a percentage that no noun has: "rising 3%", "loses 15%", "10% of my salary"."""
    verbs = (Kind.RISE, Kind.GROW, Kind.FALL, Kind.CHARGE, Kind.ADVISER)
    cue = message.before(
        percent,
        *verbs,
        reach=6,
        unless=(*_BOUNDS, *_NOT_RATES, Kind.INDEXED, Kind.TO, Kind.RETURN, Kind.INTEREST, Kind.IN),
    )
    if not cue and (
        noun := message.next(
            percent, Kind.RISE, Kind.FALL, Kind.CHARGE, Kind.MORE, Kind.ADD, over=(Kind.FREQUENCY,)
        )
    ):
        cue = (
            None
            if message.next(noun, Kind.PERCENT, Kind.AMOUNT, over=(Kind.BY, Kind.TO, Kind.AT, Kind.WORD))
            else noun
        )
    if cue and cue.kind is Kind.FALL and percent.label in (None, Kind.RATE) and not cue.used:
        percent.number = -abs(percent.number)
    if percent.label not in (None, Kind.RATE):
        use(cue)
        return
    of = message.at(percent, 1, Kind.OF)
    if of and (
        message.after(of, Kind.SALARY, Kind.RECEIVE, reach=3, past=(Kind.AMOUNT,)) or message.has(Kind.SALARY)
    ):
        percent.label = Kind.SALARY
    elif of and message.at(of, 1, Kind.INTEREST, Kind.COMPOUND) and (tax := message.after(of, Kind.TAX)):
        percent.label = Kind.TAX
        use(tax)
    elif (
        (deposit := message.at(percent, 1, Kind.INVEST))
        and deposit.text == "deposit"
        and message.has(*DEBTS, Kind.INSTALMENT)
        and not message.at(deposit, 1, Kind.AMOUNT)
    ):
        percent.label = Kind.DOWN
        use(deposit)
    elif (
        (deposit := message.prior(percent, Kind.INVEST, over=(Kind.OF, Kind.IS)))
        and deposit.text == "deposit"
        and message.has(*DEBTS, Kind.INSTALMENT)
    ):
        percent.label = Kind.DOWN
        use(deposit)
    elif cue and cue.kind in (Kind.CHARGE, Kind.ADVISER):
        if not message.has(*DEBTS) and len(message.every(Kind.PERCENT)) > 1 and not percent.label:
            percent.label = Kind.FEE
        use(cue)
    elif cue:
        percent.label = Kind.RISE if cue.kind in (Kind.MORE, Kind.ADD) else cue.kind
        use(cue)


def _period(message: Message, percent: Phrase) -> None:
    nouns = (
        *RATE_NOUNS,
        Kind.SIMPLE,
        Kind.FEE,
        Kind.TAX,
        Kind.INFLATION,
        Kind.STEP_UP,
        Kind.RISE,
        Kind.FALL,
        Kind.CHARGE,
    )
    before = message.prior(percent, Kind.FREQUENCY, over=(*nouns, Kind.OF, Kind.IS, Kind.BY))
    # In "200 a month return 7%" the frequency is the payment's.
    if (
        before
        and not before.used
        and not message.at(before, -1, Kind.AMOUNT)
        and any(
            p.kind in nouns for p in message.phrases[before.index - 1 if before.index else 0 : percent.index]
        )
        and (before.adverb or message.at(before, -1, *nouns))
        and not message.at(before, -1, *PAYING)
    ):
        percent.per = before
        use(before)
    over = (
        *nouns,
        Kind.ON_GAIN,
        *((Kind.ON, Kind.PAY, Kind.WORD, Kind.OF) if percent.label is Kind.TAX else ()),
    )
    after = message.next(percent, Kind.FREQUENCY, over=over)
    if not after and message.at(percent, 1, *INTEREST_NOUNS) and not message.before(percent, Kind.AMOUNT):
        after = message.next(percent, Kind.FREQUENCY, over=(*nouns, Kind.AT_END))
    if after and not after.used and not _is_about_payments(message, after):
        _trailing(message, percent, after)
    paid = message.next(percent, Kind.PAY, Kind.WORD, Kind.FREQUENCY, over=(*nouns, Kind.COMMA))
    while paid and paid.used:
        paid = message.next(paid, Kind.PAY, Kind.WORD, Kind.FREQUENCY, over=(*nouns, Kind.COMMA))
    if (
        paid
        and paid.text in ("paid", "payable")
        and not message.has(*DEBTS)
        and (often := message.at(paid, 1, Kind.FREQUENCY))
    ):
        often.label = Kind.COMPOUND
        use(paid, often)


def _is_about_payments(message: Message, frequency: Phrase) -> bool:
    """As in "at 6% monthly payment?" and "7% monthly 200"."""
    if not frequency.adverb:
        return False
    noun = message.at(frequency, 1, *PAYING, Kind.BALANCE)
    sized = message.next(frequency, Kind.AMOUNT, over=(Kind.IS,)) and message.at(frequency, 1, Kind.IS)
    return bool((noun and not noun.used) or sized)


def _trailing(message: Message, percent: Phrase, frequency: Phrase) -> None:
    use(frequency)
    is_rate = percent.label in (None, Kind.RATE, Kind.GROW)
    named = message.at(frequency, 1, *RATE_NOUNS) or message.at(frequency, -1, Kind.RETURN, Kind.PROFIT)
    yearly_already = percent.per or message.at(frequency, -1, Kind.NOMINAL, Kind.EFFECTIVE)
    if not is_rate or frequency.time == YEARLY:
        percent.per = percent.per or frequency
    elif frequency.adverb and (not named or yearly_already):
        frequency.label = Kind.COMPOUND
        percent.cues = set() if yearly_already or percent.number > _LIKELY_PER_PERIOD else {Kind.FREQUENCY}
    elif yearly_already:
        frequency.used = False
    else:
        if percent.number > _LIKELY_PER_PERIOD and (
            frequency.adverb
            and message.at(frequency, 1, *INTEREST_NOUNS)
            or _may_be_the_deposits(message, percent, frequency)
        ):
            raise Doubt(
                f"Is that {percent.text} a year, or {percent.text} in each period?",
                message.rewritten(
                    "A year", frequency, f"a year, {'compounded ' * frequency.adverb}{frequency.text}"
                ),
                message.rewritten(
                    "Each period", percent, f"a rate {frequency.text} of {percent.text},", through=frequency
                ),
            )
        percent.per = frequency
    # "6% a year monthly"
    again = message.next(frequency, Kind.FREQUENCY, over=RATE_NOUNS)
    if (
        is_rate
        and again
        and again.adverb
        and not again.used
        and not _is_about_payments(message, again)
        and not message.has(*DEBTS)
    ):
        again.label = Kind.COMPOUND
        use(again)


def _may_be_the_deposits(message: Message, percent: Phrase, frequency: Phrase) -> bool:
    """ "deposit 200 in an account paying 6% each month"."""
    return (
        frequency.text.startswith(("each", "every"))
        and not message.at(frequency, -1, Kind.AT_END)
        and message.sentence_has(percent, Kind.INVEST, Kind.SAVE)
        and len(message.every(Kind.FREQUENCY)) == 1
    )
