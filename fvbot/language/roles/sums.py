"""Sorts the sums of money: regular payments, one-offs, the start and the target."""

from decimal import Decimal

from fvbot.finance.plan import MONTHLY, NOW, Lump, Product
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Ask, Draft, Flow, Slot
from fvbot.language.groups import GAINS, LOANS, OPENERS, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import TIMES, Kind, Phrase
from fvbot.language.roles.timeline import Flows

_OUT = {Kind.WITHDRAW, Kind.TAKE}
_IN = {Kind.INVEST, Kind.SAVE, Kind.ADD, Kind.SIP, Kind.RECURRING, Kind.EMPLOYER, Kind.EXTRA}
_ONE_OFFS = {Kind.ADD, Kind.EXTRA, Kind.WINDFALL, Kind.ONE_OFF, Kind.NEXT, *_OUT}
_PRICES = (Kind.COST, Kind.BUY)

# How early in the plan a word puts its sum.
BEGUN, HELD, UNMARKED, OUTCOME, AIMED = range(-2, 3)
_STANCES = {
    **dict.fromkeys(
        (Kind.INVEST, Kind.PRINCIPAL, Kind.PRESENT_VALUE, Kind.FROM, Kind.TURNS, Kind.ONE_OFF, *LOANS), BEGUN
    ),
    **dict.fromkeys((Kind.WINDFALL, Kind.BUY, Kind.ADD), BEGUN),
    **dict.fromkeys((Kind.HAVE, Kind.NOW, Kind.SAVE, Kind.ON, Kind.PAY, Kind.PLUS, Kind.EXTRA), HELD),
    **dict.fromkeys(
        (Kind.RECEIVE, Kind.REPAY, Kind.TOTAL, Kind.EARN, Kind.TOTAL_PAID, Kind.UNTIL, *_OUT), OUTCOME
    ),
    **dict.fromkeys((*TARGETS, Kind.BALLOON, Kind.MILLIONAIRE), AIMED),
}


def sort(message: Message, draft: Draft, earlier: Draft | None) -> Flows:
    flows: Flows = []
    lone = []
    amounts = _without_salary(message, draft, flows)
    for amount in amounts:
        if (
            amount.number < 0
            and not amount.when
            and not amount.per
            and amount.label is not Kind.PRESENT_VALUE
        ):
            raise Doubt(
                f"What does the minus in “{amount.text}” mean? Say “a loan of”, or “withdraw”, instead."
            )
        if flows and _is_instead(message, amount, flows[-1][1]):
            _pay_instead(draft, amount, flows)
        elif _is_step(message, amount, flows):
            flows[-1][1].step_by = amount.number
        elif _is_regular(message, draft, amount, flows, amounts):
            flow = _flow(message, draft, amount, flows)
            if not _repeats(message, amount, flow, flows):
                flows.append((amount, flow))
        elif _is_gain(message, draft, amount, amounts) and draft.interest in (None, amount.number):
            draft.interest = amount.number
        elif amount.label is Kind.DOWN and draft.is_loan:
            draft.down = (draft.down or 0) + amount.number
        elif amount.label in (Kind.FEE, Kind.CHARGE, Kind.RISE, Kind.STEP_UP, Kind.FALL) or (
            amount.label in GAINS and len(amounts) > 1
        ):
            continue
        elif amount.when and _is_one_off(message, draft, amount, amounts, earlier):
            draft.lumps.append(
                Lump(amount.number * _direction(draft, amount, amounts, draft.lumps), amount.when.time)
            )
            use(amount.when)
        else:
            lone.append(amount)
            continue
        use(amount)
    named = [
        word
        for word in message.every(Kind.MILLIONAIRE)
        if all(word.number != amount.number for amount in lone)
    ]
    _place(message, draft, [*_once_each(lone), *named], flows, earlier)
    flows.sort(key=lambda item: item[0].index)
    return flows


def _without_salary(message: Message, draft: Draft, flows: Flows) -> list[Phrase]:
    """Pay matters only as the base of a share: "10% of my 60k salary"."""
    amounts = message.every(Kind.AMOUNT)
    shares = [percent for percent in message.every(Kind.PERCENT) if percent.label is Kind.SALARY]
    pay = [
        a
        for a in amounts
        if a.label is Kind.SALARY
        or (a.label is Kind.EARN and a.per and a.index < amounts[-1].index + bool(shares))
    ]
    if shares and len(pay) == 1:
        for share in shares:
            frequency = share.per or pay[0].per
            if share.per and pay[0].per and share.per.time != pay[0].per.time:
                size = share.number * pay[0].number * pay[0].per.time.numerator / share.per.time.numerator
            else:
                size = share.number * pay[0].number
            if not pay[0].per and share.per:
                raise Doubt(
                    f"Is the {pay[0].text} a year or a month?",
                    *(message.rewritten(p, pay[0], f"{pay[0].text} {p}") for p in ("a year", "a month")),
                )
            flows.append((share, Flow(size, frequency.time if frequency else None, out=False)))
            use(share)
    elif (
        len(pay) == len(amounts)
        or not any(a.per or a.label in _IN for a in amounts if a not in pay)
        and draft.asked not in (Ask.PAYMENT, Ask.INPUT)
    ):
        return amounts
    use(*pay)
    return [amount for amount in amounts if amount not in pay]


def _repeats(message: Message, amount: Phrase, flow: Flow, flows: Flows) -> bool:
    """A later sentence that names the same payment again adds no second one."""
    if (
        flow.extra
        or amount.when
        or message.before(
            amount, Kind.PLUS, Kind.THEN, Kind.RESUME, Kind.FOLLOW_UP, Kind.EMPLOYER, Kind.AND, reach=5
        )
    ):
        return False
    same = (flow.amount, flow.frequency, bool(flow.out))
    return any(
        (other.amount, other.frequency, bool(other.out)) == same and head.sentence < amount.sentence
        for head, other in flows
    )


def _is_gain(message: Message, draft: Draft, amount: Phrase, amounts: list[Phrase]) -> bool:
    """What is earned is the interest, and so is what is made if it is less than what went in."""
    if amount.label is not Kind.EARN:
        return (
            amount.label in GAINS
            and not amount.per
            and not (
                draft.asked in (Ask.FUTURE, Ask.INTEREST)
                and len(amounts) == 1
                and not message.at(amount, -1, Kind.IS, Kind.WAS, Kind.OF)
            )
        )
    verb = message.before(amount, Kind.EARN)
    return bool(verb and not verb.text.startswith("mak")) or any(
        other.number > amount.number for other in amounts
    )


def _is_instead(message: Message, amount: Phrase, agreed: Flow) -> bool:
    """ "the payment is 340 a month, but I will pay 500 instead"."""
    instead = message.next(amount, Kind.FOLLOW_UP, over=(Kind.FREQUENCY,)) or message.before(
        amount, Kind.FOLLOW_UP, reach=4
    )
    same_period = not amount.per or amount.per.time == agreed.frequency
    return (
        bool(instead and instead.text == "instead")
        and same_period
        and not amount.when
        and Kind.EXTRA not in {amount.label, *amount.cues}
    )


def _pay_instead(draft: Draft, amount: Phrase, flows: Flows) -> None:
    agreed = flows[-1][1]
    if draft.is_loan and agreed.amount and amount.number > agreed.amount:
        flows.append((amount, Flow(amount.number - agreed.amount, agreed.frequency, out=False, extra=True)))
    else:
        raise Doubt(
            f"Which payment should I use? Give me one, or compare them: “{agreed.amount} vs {amount.text}”."
        )


def _is_step(message: Message, amount: Phrase, flows: Flows) -> bool:
    """ "rising by 50 each year"."""
    yearly = amount.per is not None and amount.per.time == 1
    return (
        bool(flows)
        and yearly
        and amount.label in (Kind.RISE, Kind.STEP_UP)
        and not message.at(amount, -1, Kind.TO)
    )


def _is_regular(message: Message, draft: Draft, amount: Phrase, flows: Flows, amounts: list[Phrase]) -> bool:
    if draft.product is Product.PRICE and len(amounts) <= 2:
        return False
    if amount.label in GAINS:
        return amount.per is not None and not message.has(*TIMES)
    if amount.per or amount.label in (Kind.SIP, Kind.RECURRING, Kind.EMI, Kind.INSTALMENT):
        return True
    once = (
        amount.cues & {Kind.ONE_OFF, Kind.PRINCIPAL, Kind.NOW, Kind.WINDFALL} or amount.label is Kind.ONE_OFF
    )
    if once:
        return False
    if (
        amount.label is Kind.EXTRA
        and draft.is_loan
        and message.after(amount, Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, reach=4, unless=OPENERS)
    ):
        return True
    verb = message.before(amount, Kind.PAYMENT, Kind.INVEST, Kind.WITHDRAW, Kind.SAVE, Kind.RECEIVE, reach=2)
    if (
        verb
        and message.at(verb, 1, Kind.OF)
        and (verb.text.endswith(("s", "annuity")) and not amount.when or message.at(verb, -1, Kind.COUNT))
    ):
        return True
    if (
        amount.label is Kind.PAYMENT
        and not amount.when
        and (draft.is_loan or message.has(Kind.COUNT) or not verb or verb.text == "pmt")
    ):
        return True
    if (
        len(amounts) == 1
        and message.has(Kind.SIP, Kind.RECURRING)
        and amount.label not in TARGETS
        and draft.asked in (None, Ask.FUTURE, Ask.INTEREST)
    ):
        return True
    # "100 a month for 2 years, then 250"
    follows = message.before(
        amount, Kind.THEN, Kind.CHANGE, Kind.EMPLOYER, Kind.RISE, reach=5, unless=OPENERS
    )
    return bool(flows and follows) and amount.label not in (
        *_OUT,
        Kind.ADD if follows and follows.kind is not Kind.EMPLOYER else None,
        Kind.WANT,
        Kind.REACH,
        Kind.BECOME,
        Kind.HAVE,
    )


def _flow(message: Message, draft: Draft, amount: Phrase, flows: Flows) -> Flow:
    cues = {amount.label, *amount.cues}
    frequency = amount.per.time or None if amount.per else None
    if not amount.per and (
        cues & {Kind.SIP, Kind.RECURRING, Kind.EMI} or (message.has(Kind.SIP, Kind.RECURRING) and not flows)
    ):
        frequency = None if message.free(Kind.FREQUENCY) else MONTHLY
    elif not amount.per and flows:
        frequency = flows[-1][1].frequency
    flow = Flow(
        abs(amount.number),
        frequency,
        extra=bool(cues & {Kind.EXTRA, Kind.EMPLOYER})
        or (amount.label in (Kind.ADD, Kind.NEXT) and bool(flows or draft.is_loan)),
    )
    if amount.per and not frequency:
        draft.needs.append(Slot.FREQUENCY)
    if amount.label in GAINS:
        draft.forever = True
    only_money = len(message.every(Kind.AMOUNT)) == 1 and draft.asked in (None, Ask.FUTURE, Ask.INTEREST)
    if draft.is_loan:
        flow.out = False
    elif amount.label in _IN:
        flow.out = False
    elif cues & {*_OUT, Kind.FEE, Kind.CHARGE, *GAINS} or amount.number < 0:
        withdrawn = any("draw" in cue.text for cue in message.every(Kind.WITHDRAW))
        flow.out = withdrawn or not (only_money and message.has(Kind.INVEST, Kind.SAVE))
    elif (
        cues & {Kind.RECEIVE, Kind.WANT, Kind.COST, Kind.EARN}
        and not cues & _IN
        or amount.label is Kind.REACH
        and draft.asked not in (None, Ask.FUTURE)
    ):
        others = [other for other in message.every(Kind.AMOUNT) if other is not amount]
        saves_up = bool(others) and all(
            other.label in (Kind.BECOME, Kind.REACH) and not other.per for other in others
        )
        flow.out = not saves_up and (not only_money or (draft.asked is None and Kind.WANT in cues))
    elif draft.asked is Ask.PRESENT and message.has(Kind.PRESENT_VALUE) and not cues & _IN:
        flow.out = True
    elif flows and not amount.per:
        flow.out = flows[-1][1].out
    return flow


def _is_one_off(
    message: Message, draft: Draft, amount: Phrase, amounts: list[Phrase], earlier: Draft | None
) -> bool:
    """A sum with a moment of its own, as against the start or the target beside the term."""
    when = amount.when
    assert when
    if not when.time or when.label is Kind.AGO or when.used:
        return False
    marked = bool({amount.label, *amount.cues} & _ONE_OFFS)
    timed = [other for other in amounts if other.when and other.when.time and not other.per]
    latest = when.time >= max(time.time for time in message.every(*TIMES))
    if (
        draft.is_loan
        and latest
        and len(amounts) == 2
        and amounts[0].label in LOANS
        and draft.asked in (Ask.RATE, Ask.TERM)
    ):
        return False
    if _stance(message, amount) == AIMED and not (len(timed) > 1 and draft.asked in (Ask.PRESENT, Ask.INPUT)):
        return False
    if not latest or draft.asked is Ask.TERM or (earlier and marked):
        return (
            marked
            or amount is not amounts[0]
            or len(timed) > 1
            or Kind.AFTER not in when.cues
            and _stance(message, amount) != HELD
            and amount.label is not Kind.PRINCIPAL
        )
    if len(timed) > 1:
        return amount.label not in (Kind.WORTH, Kind.HAVE, Kind.BALANCE) or draft.asked is Ask.FUTURE
    return marked and len(amounts) > 1 and draft.asked in (None, Ask.FUTURE, Ask.INTEREST)


def _direction(draft: Draft, amount: Phrase, amounts: list[Phrase], before: list[Lump]) -> int:
    cues = {amount.label, *amount.cues}
    if draft.is_loan or amount.label in _IN or (amount.label is Kind.ONE_OFF and cues & _IN):
        return 1
    if cues & _OUT:
        return -1
    if draft.asked is Ask.PRESENT or (
        draft.asked in (Ask.RATE, Ask.INPUT)
        and not cues & _ONE_OFFS
        and not any(a.label in TARGETS and not a.when for a in amounts)
    ):
        return -1
    if (
        not cues - {None}
        and before
        and before[-1].amount < 0
        and amount.when
        and amount.when.kind is not Kind.NTH
    ):
        return -1
    return 1


def _once_each(amounts: list[Phrase]) -> list[Phrase]:
    """A sum that is mentioned twice counts once, unless the second is added or aimed at."""
    kept: list[Phrase] = []
    for amount in amounts:
        wished = next(
            (
                other
                for other in kept
                if other.number == amount.number and other.cues & {Kind.WANT, Kind.REACH}
            ),
            None,
        )
        if wished and amount.label in TARGETS:
            kept[kept.index(wished)] = amount
            use(wished)
        elif (
            any(other.number == amount.number for other in kept)
            and amount.label not in (*TARGETS, *_ONE_OFFS, Kind.PLUS, Kind.LEAVE)
            and not (amount.index - kept[-1].index <= 5 and amount.label is None)
        ):
            use(amount)
        else:
            kept.append(amount)
    return kept


def _stance(message: Message, amount: Phrase) -> int:
    label = amount.label or amount.kind
    if amount.when and amount.when.label is Kind.AGO or amount.when and not amount.when.time:
        return BEGUN
    wanted = amount.cues & {Kind.WANT, Kind.REACH} or message.before(
        amount, Kind.WILL, Kind.WANT, Kind.REACH, Kind.FUTURE_VALUE, reach=5, unless=(*OPENERS, Kind.IF)
    )
    if label in (
        Kind.SAVE,
        Kind.BUY,
        Kind.WORTH,
        Kind.HAVE,
        Kind.BALANCE,
        Kind.COST,
        Kind.EARN,
        Kind.TOTAL,
        Kind.LEFT,
        Kind.LEAVE,
    ) and (wanted or message.prior(amount, Kind.TO, over=(label,))):
        opener = message.before(amount, Kind.WHAT, Kind.HOW_MUCH, reach=4)
        return UNMARKED if opener and not amount.cues & {Kind.WANT, Kind.REACH} else AIMED
    if (
        label is Kind.INVEST
        and Kind.WANT in amount.cues
        and message.at(amount, -1, Kind.OF)
        and amount.when
        and not message.before(amount, Kind.TO, reach=4)
    ):
        # "wants a house deposit of 50k in 5 years"
        return AIMED
    if label in (Kind.HAVE, Kind.WORTH, Kind.BALANCE, Kind.SAVE) and message.before(
        amount,
        Kind.HOW_LONG,
        Kind.UNTIL,
        reach=5,
        unless=(Kind.IF, Kind.WITH, Kind.LASTS, Kind.FOR, Kind.REPAY),
    ):
        return AIMED
    if (
        label is Kind.WORTH
        and Kind.NOW not in amount.cues
        or label in (Kind.HAVE, Kind.BALANCE, Kind.AMOUNT)
        and amount.when
        and amount.when.label is Kind.IN
    ):
        return OUTCOME
    return _STANCES.get(label, HELD if Kind.NOW in amount.cues else UNMARKED)


def _place(message: Message, draft: Draft, lone: list[Phrase], flows: Flows, earlier: Draft | None) -> None:
    largest = max([*(amount.number for amount in message.every(Kind.AMOUNT)), 0])
    # A small number that no word calls money is more likely a count, a rate or a time.
    lone = [
        a
        for a in lone
        if not (
            a.bare
            and 0 < a.number <= 100
            and a.number * 50 < largest
            and a.label in (None, Kind.HAVE, Kind.ON, Kind.TO, Kind.NEXT, Kind.WORTH)
            and not message.at(a, 1, Kind.BECOME, Kind.TO, Kind.INTO, Kind.REACH, Kind.AT, Kind.NOW)
        )
    ]
    if earlier:
        lone = [
            a
            for a in lone
            if not (a.bare and 0 < a.number <= 100 and a.label not in (Kind.PRINCIPAL, Kind.REACH, Kind.LOAN))
        ]
    stances = {amount: _stance(message, amount) for amount in lone}
    if draft.is_loan:
        lone = _loan_sums(message, draft, lone, flows)
    elif (
        len(lone) == 2
        and message.has(Kind.REST)
        and lone[1].label in (*_OUT, Kind.PAY, Kind.LEAVE)
        and lone[1].number < lone[0].number
    ):
        # "has 5000, spends 1000 and invests the rest"
        lone[0].number -= lone[1].number
        use(lone.pop())
    if len(lone) == 1:
        if _is_target(message, draft, lone[0], stances[lone[0]], flows, earlier):
            draft.target = lone[0].number
            if (
                lone[0].label in (Kind.BECOME, Kind.FUTURE_VALUE)
                and not flows
                and not earlier
                and not draft.is_loan
                and draft.rates
                and message.has(*TIMES)
                and not message.free(Kind.FREQUENCY)
            ):
                draft.asked = draft.asked or Ask.PRESENT
        elif (
            flows
            and lone[0].label in (Kind.EXTRA, Kind.ADD)
            and lone[0].index > flows[0][0].index
            and not lone[0].cues & {Kind.NOW, Kind.ONE_OFF}
        ):
            amount = lone[0]
            raise Doubt(
                f"Is the {amount.text} paid once, now, or each time?",
                message.rewritten("Once, now", amount, f"one-off {amount.text} now"),
            )
        else:
            draft.start = abs(lone[0].number)
        use(*lone)
    elif lone:
        _several(message, draft, lone, stances, bool(flows) or draft.asked is Ask.PAYMENT)
    target = next((amount for amount in lone if amount.used and amount.number == draft.target), None)
    if (
        target
        and (Kind.NOW in target.cues or target.label in _PRICES)
        and draft.asked in (Ask.PAYMENT, Ask.INPUT, Ask.PRESENT, Ask.TERM)
    ):
        draft.target_today = not message.before(target, Kind.WILL, reach=3)


def _loan_sums(message: Message, draft: Draft, lone: list[Phrase], flows: Flows) -> list[Phrase]:
    """Beside the sum borrowed, a price is only background; beside a price, cash paid now is a down payment."""
    borrowed = next((amount for amount in lone if amount.label in LOANS), None)
    price = next((amount for amount in lone if amount.label in (*_PRICES, Kind.WORTH)), None)
    for amount in lone:
        if (
            borrowed
            and amount is price
            and amount.number >= borrowed.number
            and draft.down is None
            and draft.down_share is None
        ):
            use(amount)
        elif (
            len(lone) > 1
            and {amount.label, *amount.cues} & {Kind.EXTRA, Kind.ONE_OFF, Kind.WINDFALL}
            and amount is not lone[0]
            and amount.label not in (Kind.REPAY, *LOANS)
            and draft.asked is not Ask.RATE
        ):
            draft.lumps.append(Lump(amount.number, NOW))
            use(amount)
        elif (
            (paid_on := lone[0] if message.has(Kind.REST) else price)
            and not borrowed
            and amount.number < paid_on.number
            and amount.label
            in (Kind.PAY, Kind.INVEST, Kind.PRINCIPAL, Kind.REPAY if message.has(Kind.REST) else Kind.PAY)
        ):
            draft.down = (draft.down or 0) + amount.number
            use(amount)
    return [amount for amount in lone if not amount.used]


def _is_target(
    message: Message, draft: Draft, amount: Phrase, stance: int, flows: Flows, earlier: Draft | None
) -> bool:
    if earlier and stance == UNMARKED:
        return Slot.TARGET in earlier.needs or (
            earlier.start is None and earlier.target is not None and Slot.AMOUNT not in earlier.needs
        )
    if earlier and draft.asked in (None, earlier.asked):
        return stance > UNMARKED and not draft.is_loan or amount.label is Kind.BALLOON
    if draft.is_loan:
        repaid = (
            amount.label in (Kind.REPAY, Kind.TOTAL_PAID, Kind.BECOME, Kind.TOTAL)
            and not flows
            and draft.asked not in (Ask.PAYMENT, Ask.INPUT, Ask.TERM, Ask.INTEREST)
        )
        return (
            draft.asked is Ask.PRESENT or amount.label is Kind.BALLOON or (repaid and draft.asked is not None)
        )
    spending = (
        any(flow.out for _, flow in flows)
        or bool(
            message.free(Kind.WITHDRAW, Kind.LASTS)
            or (message.free(Kind.TAKE) and draft.asked is not Ask.TERM and stance < AIMED)
        )
        and not flows
        or message.has(Kind.FOREVER)
    )
    match draft.asked:
        case Ask.PRESENT:
            return True
        case Ask.INTEREST if amount.label is Kind.FUTURE_VALUE and message.has(Kind.BONDS):
            # A bond's interest is worked out on its face value.
            return False
        case Ask.FUTURE | Ask.TERM | Ask.PAYMENT | None if (
            spending and amount.number and not draft.lumps and all(flow.out is not False for _, flow in flows)
        ):
            # Money cannot be drawn from nothing, so the one sum is the pot.
            return False
        case Ask.INPUT if spending:
            return stance == AIMED
        case Ask.PAYMENT | Ask.INPUT if not spending:
            return (
                stance >= UNMARKED
                or amount.label in _PRICES
                or amount.label is Kind.SAVE
                and not message.before(amount, Kind.HAVE, reach=2)
                and not amount.cues & {Kind.NOW, Kind.HAVE}
                and bool(message.before(amount, Kind.SAVE, reach=2))
            )
        case Ask.RATE | Ask.TERM if flows and not spending and not message.has(Kind.LASTS):
            reported = (
                draft.asked is Ask.RATE
                and stance == HELD
                and amount.label is not Kind.PAY
                and amount.index > flows[0][0].index
            )
            priced = amount.label in _PRICES and draft.asked is Ask.RATE and flows[0][1].out is None
            return (
                (stance >= UNMARKED or reported or amount.label in _PRICES)
                and not priced
                and not (
                    stance == UNMARKED
                    and (
                        draft.multiple
                        or draft.asked is Ask.RATE
                        and flows[0][1].out is None
                        and amount.index < flows[0][0].index
                    )
                )
            )
    if (
        stance == OUTCOME
        and amount.label is Kind.WORTH
        and amount.when
        and not flows
        and not earlier
        and Kind.AGO is not amount.when.label
    ):
        # "after 4 years it is worth 9180"
        draft.asked = draft.asked or Ask.PRESENT
        return True
    if stance == OUTCOME and amount.label is Kind.RECEIVE:
        return bool(amount.when) and not flows
    return stance == AIMED and not (
        draft.multiple and draft.interest is None and amount.label is not Kind.BECOME
    )


def _several(
    message: Message, draft: Draft, lone: list[Phrase], stances: dict[Phrase, int], flows: bool
) -> None:
    aimed = [amount for amount in lone if stances[amount] == AIMED]
    held = [amount for amount in lone if amount not in aimed]
    forward = draft.asked in (Ask.FUTURE, Ask.INTEREST, Ask.FEE_COST, Ask.TOTAL_PAID) and not draft.is_loan
    joined = all(message.before(a, Kind.AND, Kind.PLUS, reach=4) for a in held[1:]) and all(
        stances[a] <= UNMARKED for a in held
    )
    if (
        len(aimed) <= 1
        and len(held) > 1
        and joined
        and (forward or aimed or draft.asked is None and message.has(Kind.PERCENT) and message.has(*TIMES))
    ):
        draft.start = sum((amount.number for amount in held), Decimal(0))
        draft.target = aimed[0].number if aimed else None
        use(*lone)
        return
    if len(lone) > 2 or len(aimed) > 1 and draft.asked not in (Ask.RATE, Ask.TERM):
        use(*sorted(lone, key=stances.__getitem__)[:: len(lone) - 1][: 1 + (len(aimed) == 1)])
        return
    first, second = lone
    if stances[first] > stances[second] and (
        stances[first] > UNMARKED
        or stances[second] == BEGUN
        or first.label in _PRICES
        and draft.asked is not Ask.RATE
    ):
        first, second = second, first
    if draft.is_loan and flows and second.label not in (Kind.BALLOON, Kind.OWE, Kind.LEFT):
        use(first)
        return
    if (
        second.number < first.number
        and second.label in (Kind.RECEIVE, Kind.HAVE, Kind.PAY, Kind.RETURN, Kind.REPAY, None)
        and not flows
        and message.has(*GAINS, *LOANS)
        and not message.has(Kind.FALL)
        and draft.asked in (Ask.RATE, Ask.TERM)
    ):
        raise Doubt(
            f"Is {second.text} the interest, or the final sum?",
            message.rewritten("The interest", second, f"interest of {second.text}"),
            message.rewritten("The final sum", second, f"final value {second.text}"),
        )
    marked = stances[second] > UNMARKED or second.label in _PRICES and draft.asked is not None
    measured = draft.asked in (Ask.RATE, Ask.TERM) or (draft.asked is None and not message.has(Kind.PERCENT))
    reported = measured and (
        stances[second] > BEGUN
        and (
            second.number > first.number
            or second.label in (Kind.WORTH, Kind.NOW, Kind.BALANCE)
            and stances[first] == BEGUN
        )
    )
    draft.start = first.number
    use(first)
    if (
        (marked and not (forward and stances[second] < AIMED))
        or reported
        or (second.label in (Kind.LEAVE, Kind.LEFT) and not forward)
    ):
        draft.target = second.number
        use(second)
