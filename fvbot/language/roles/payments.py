"""Details of regular payments: when in the period, how they rise, and the one that is asked for."""

from fvbot.finance.plan import MONTHLY, YEARLY, ZERO
from fvbot.language.doubt import Choice, Doubt
from fvbot.language.draft import Ask, Draft, Flow, Slot
from fvbot.language.groups import GAINS, LOANS, OPENERS, PAYING, RATE_NOUNS, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.timeline import Flows

_TIMINGS = (Kind.AT_START, Kind.IN_ADVANCE, Kind.AT_END, Kind.IN_ARREARS, Kind.PERIOD_END)


def claim_frequency(message: Message, draft: Draft) -> None:
    """In "deposit 200 at 6% at the end of each month" the frequency is the one deposit's, however far off."""
    free = [f for f in message.free(Kind.FREQUENCY, Kind.PERIOD_END) if not _is_about_interest(message, f)]
    amounts = message.every(Kind.AMOUNT)
    if len(free) == 1 and len(amounts) == 1 and _is_beside(message, amounts[0], free[0]):
        amounts[0].per, amounts[0].when = free[0], None
        amounts[0].label = amounts[0].label if amounts[0].label in PAYING else Kind.RECEIVE
        use(free[0])
        return
    paid = [
        a
        for a in amounts
        if not a.per
        and a.label in (*PAYING, Kind.PAY)
        and not a.cues & {Kind.ONE_OFF, Kind.PRINCIPAL, Kind.NOW}
    ]
    if (
        len(free) != 1
        or len(paid) != 1
        or any(a.per for a in amounts)
        or draft.asked in (Ask.PAYMENT, Ask.INPUT)
    ):
        return
    frequency, amount = free[0], paid[0]
    repeated = (
        message.at(frequency, -1, Kind.AT_END, Kind.AT_START)
        or frequency.text.startswith(("each", "every"))
        or frequency.kind is Kind.PERIOD_END
    )
    if (
        amount.label in (Kind.SIP, Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI)
        or (repeated and frequency.sentence == amount.sentence)
        or message.at(frequency, 1, *PAYING)
    ):
        amount.per = frequency
        use(frequency)
    elif not draft.is_loan and amount.label is not Kind.REPAY and frequency.time != YEARLY:
        raise Doubt(
            f"Is “{frequency.text}” how often you pay in {amount.text}, or how often interest is added?",
            message.rewritten("Interest is added", frequency, f"compounded {frequency.text}"),
        )


def _is_beside(message: Message, amount: Phrase, frequency: Phrase) -> bool:
    """ "a grant of 3500, to be awarded at the end of each year", in a sentence that asks nothing."""
    between = {phrase.kind for phrase in message.phrases[amount.index + 1 : frequency.index]}
    stated = amount.sentence == frequency.sentence and not message.sentence_has(amount, *OPENERS, Kind.QUERY)
    unmarked = (
        not amount.per
        and amount.label not in (*LOANS, *TARGETS[1:], Kind.COST, Kind.BUY)
        and message.has(*OPENERS)
    )
    return (
        stated
        and unmarked
        and bool(between)
        and frequency.text.startswith(("each", "every"))
        and not between & {*PAYING, Kind.PERCENT, Kind.PAY, *GAINS}
    )


def _is_about_interest(message: Message, frequency: Phrase) -> bool:
    nouns = (
        *RATE_NOUNS,
        Kind.INFLATION,
        Kind.GROW,
        Kind.FEE,
        Kind.TAX,
        Kind.STEP_UP,
        Kind.RISE,
        Kind.INDEXED,
        Kind.SALARY,
    )
    return bool(
        message.at(frequency, 1, *nouns)
        or message.prior(frequency, *nouns, over=(Kind.IS, Kind.PAY, Kind.WORD, Kind.AT_END, Kind.EARN))
    )


def complete(message: Message, draft: Draft, flows: Flows, earlier: Draft | None) -> None:
    stopped = [cue for cue in message.every(Kind.DENIED) if cue.label in PAYING]
    if earlier and earlier.flows and stopped and not flows and not message.has(*TIMES):
        # "what if I add nothing"
        flows.append((stopped[0], Flow(ZERO, out=stopped[0].label is Kind.WITHDRAW)))
    _spare_frequencies(message, draft, flows, earlier)
    _asked_flow(message, draft, flows)
    for percent in message.free(Kind.PERCENT):
        if percent.label is Kind.STEP_UP and (not percent.per or percent.per.time == YEARLY):
            flow = _nearest(percent, flows)
            percent.used = flow.step_up is None
            flow.step_up = percent.number
    for cue in message.free(Kind.INDEXED, Kind.LEVEL):
        if flows or cue.kind is Kind.INDEXED or earlier:
            _nearest(cue, flows).indexed = cue.kind is Kind.INDEXED
        use(cue)
    if all(flow.frequency for _, flow in flows):
        draft.needs = [slot for slot in draft.needs if slot is not Slot.FREQUENCY]
    _timing(message, flows, earlier)
    draft.sip = message.has(Kind.SIP, Kind.RECURRING)


def _nearest(phrase: Phrase, flows: Flows) -> Flow:
    """The payments that a detail follows. With none, it describes payments still to be named."""
    if not flows:
        flows.append((phrase, Flow()))
    return next((flow for head, flow in reversed(flows) if head.index <= phrase.index + 2), flows[0][1])


def _describes_the_rate(message: Message, frequency: Phrase) -> bool:
    """ "24% nominal, paid monthly", where "24% a year is what monthly?" asks for a period."""
    turns = (*OPENERS, Kind.TO, Kind.INTO, Kind.IN, Kind.CONVERT, Kind.SAME_AS_TODAY, Kind.IS)
    follows = message.before(frequency, Kind.PERCENT, reach=5, past=(Kind.COMMA,), unless=turns)
    return (
        bool(follows)
        and frequency.adverb
        and frequency.time != YEARLY
        and not message.at(frequency, 1, *RATE_NOUNS)
    )


def _spare_frequencies(message: Message, draft: Draft, flows: Flows, earlier: Draft | None) -> None:
    for frequency in message.free(Kind.FREQUENCY, Kind.PERIOD_END):
        unsized = next((flow for _, flow in flows if flow.frequency is None), None)
        about_interest = _is_about_interest(message, frequency)
        wants_payment = (
            draft.asked in (Ask.PAYMENT, Ask.INPUT)
            or draft.is_loan
            or (draft.asked is None and draft.target is not None and bool(draft.rates))
        )
        if (
            draft.converting
            and _describes_the_rate(message, frequency)
            and draft.rates[0].compounding is None
        ):
            draft.rates[0].compounding = frequency.time
        elif draft.converting or (
            draft.asked is Ask.RATE
            and (
                about_interest
                or (
                    not draft.is_loan
                    and not unsized
                    and message.sentence_has(frequency, *OPENERS, Kind.QUERY)
                    and not message.at(frequency, 1, *PAYING)
                )
            )
        ):
            draft.rate_per = frequency.time
        elif draft.asked is Ask.INTEREST and not message.has(*TIMES) and not flows and not earlier:
            draft.years = 1 / frequency.time
            draft.checkpoint = draft.years if draft.is_loan else None
        elif about_interest and frequency.time == YEARLY:
            pass
        elif (
            about_interest and draft.asked is not Ask.INTEREST and draft.compounding in (None, frequency.time)
        ):
            draft.compounding = frequency.time
        elif about_interest:
            continue
        elif unsized:
            unsized.frequency = frequency.time
        elif (
            not message.sentence_has(frequency, *OPENERS, Kind.QUERY)
            and message.has(*OPENERS)
            and any(flow.frequency == frequency.time and not flow.extra for _, flow in flows)
        ):
            pass
        elif (
            wants_payment
            and not any(flow.amount is None for _, flow in flows)
            and (draft.asked in (Ask.PAYMENT, Ask.INPUT) or all(flow.extra for _, flow in flows))
        ):
            flows.append((frequency, Flow(frequency=frequency.time)))
        elif frequency.time in (draft.compounding, *(flow.frequency for _, flow in flows)):
            pass
        elif earlier and not flows:
            if (
                (earlier.flows or earlier.start is None)
                and not frequency.adverb
                or any(flow.amount is None or flow.frequency is None for flow in earlier.flows)
                or message.has(*PAYING)
            ):
                flows.append((frequency, Flow(frequency=frequency.time)))
            elif earlier.flows:
                raise Doubt(
                    f"What is {frequency.text}?",
                    Choice("The payments", f"payments {frequency.text}"),
                    Choice("The compounding", f"compounded {frequency.text}"),
                )
            else:
                draft.compounding = frequency.time
        elif (
            frequency.time == YEARLY
            and message.sentence_has(frequency, Kind.PERCENT)
            and not message.before(frequency, *PAYING, reach=4)
            and not message.at(frequency, 1, *PAYING)
        ):
            pass
        elif (
            frequency.adverb
            and draft.compounding is None
            and not message.at(frequency, 1, *PAYING)
            and not message.at(frequency, -1, *PAYING)
        ):
            draft.compounding = frequency.time
        else:
            flows.append((frequency, Flow(frequency=frequency.time)))
        use(frequency)
    for vague in message.free(Kind.SOME_PERIOD):
        if (
            not flows
            or draft.asked in (Ask.PAYMENT, Ask.INPUT)
            and not any(flow.amount is None for _, flow in flows)
        ):
            flows.append((vague, Flow()))
        if any(flow.frequency is None for _, flow in flows):
            draft.needs.append(Slot.FREQUENCY)
        use(vague)


def _asked_flow(message: Message, draft: Draft, flows: Flows) -> None:
    spending = [
        cue
        for cue in message.free(Kind.WITHDRAW, Kind.TAKE, Kind.RECEIVE, Kind.LASTS)
        if cue.kind is Kind.WITHDRAW or draft.asked in (Ask.PAYMENT, Ask.INPUT)
    ]
    if draft.target and not flows[1:]:
        spending = [cue for cue in spending if cue.kind is Kind.WITHDRAW and draft.start]
    spending = [cue for cue in spending if not message.next(cue, Kind.PERCENT, over=(Kind.RETURN, Kind.OF))]
    if draft.asked is Ask.PAYMENT and not any(flow.amount is None for _, flow in flows):
        noun = next(
            (p for p in message.phrases if p.label is Kind.WHAT),
            spending[0] if spending else message.phrases[-1],
        )
        flows.append((noun, Flow(frequency=MONTHLY if noun.kind in (Kind.SIP, Kind.EMI) else None)))
    flows.sort(key=lambda item: item[0].index)
    already = any(flow.out and flow.amount is not None for _, flow in flows)
    for position, (head, flow) in enumerate(flows):
        if flow.amount is not None or draft.is_loan:
            continue
        if (
            draft.asked is Ask.INPUT
            and message.sentence_has(head, Kind.INVEST, Kind.SAVE, Kind.ADD)
            or head.kind is Kind.SIP
        ):
            flow.out = False
        elif spending and not already:
            flow.out = True
            # The payments stand where the spending is described, not where the question is.
            flows[position] = (min(head, spending[0], key=lambda phrase: phrase.index), flow)
    if draft.is_loan or any(flow.out for _, flow in flows) or any(lump.amount < 0 for lump in draft.lumps):
        use(*spending)
    flows.sort(key=lambda item: item[0].index)


def _timing(message: Message, flows: Flows, earlier: Draft | None) -> None:
    cues = []
    for cue in message.every(*_TIMINGS):
        periodic = (
            cue.kind not in (Kind.AT_START, Kind.AT_END)
            or message.next(
                cue,
                Kind.FREQUENCY,
                Kind.UNIT,
                Kind.PER_PERIOD,
                Kind.SOME_PERIOD,
                over=(Kind.EACH, Kind.EVERY),
            )
            or (
                cue.kind is Kind.AT_START
                and (earlier or message.at(cue, -1, Kind.FREQUENCY))
                and not message.at(cue, 1, *TIMES)
            )
        )
        frequency = message.at(cue, 1, Kind.FREQUENCY)
        if (
            periodic
            and (not cue.used or cue.kind is Kind.PERIOD_END)
            and not (frequency and (frequency.label is Kind.COMPOUND or message.at(cue, -1, *GAINS)))
        ):
            cues.append(cue)
    if len(flows) == 1 and len({cue.kind in (Kind.AT_START, Kind.IN_ADVANCE) for cue in cues}) > 1:
        cues = [
            cue
            for cue in cues
            if message.at(cue, 1, Kind.FREQUENCY) or cue.kind in (Kind.IN_ADVANCE, Kind.IN_ARREARS)
        ]
        if len({cue.kind in (Kind.AT_START, Kind.IN_ADVANCE) for cue in cues}) != 1:
            raise Doubt("Are the payments made at the start or the end of each period? I see both.")
    for cue in cues:
        at_start = cue.kind in (Kind.AT_START, Kind.IN_ADVANCE)
        if flows or earlier:
            owner = next(
                (flow for head, flow in flows if head.per and head.per is message.at(cue, 1)), None
            ) or _nearest(cue, flows)
            for flow in [owner] if len(cues) > 1 else [flow for _, flow in flows]:
                flow.at_start = at_start
        elif cue.kind is Kind.IN_ADVANCE:
            flows.append((cue, Flow(at_start=True)))
        use(cue)
