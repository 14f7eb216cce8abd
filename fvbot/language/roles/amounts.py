"""Ties each sum of money to its frequency, and to the word that says what it is."""

from fvbot.language.groups import DEBTS, GAINS, LOANS, OPENERS, PAYING, REGULAR, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, ENDS, QUANTITIES, TIMES, Kind, Phrase

# Nouns that can follow their sum: "a 250k mortgage", "20k down".
_TRAILING = (
    *(
        *LOANS,
        *REGULAR,
        Kind.DOWN,
        Kind.BALLOON,
        Kind.FEE,
        Kind.SALARY,
        Kind.WINDFALL,
        Kind.ONE_OFF,
        Kind.EXTRA,
    ),
    *(Kind.PRINCIPAL, Kind.EMPLOYER, Kind.STEP_UP, Kind.ADD, Kind.LEFT),
)
_FIRM = (
    *(
        *_TRAILING,
        *TARGETS,
        *GAINS,
        Kind.INVEST,
        Kind.SAVE,
        Kind.WITHDRAW,
        Kind.TAKE,
        Kind.RECEIVE,
        Kind.REPAY,
    ),
    *(
        Kind.PRESENT_VALUE,
        Kind.AFFORD,
        Kind.BUY,
        Kind.COST,
        Kind.TURNS,
        Kind.RISE,
        Kind.EARN,
        Kind.LEAVE,
        Kind.TOTAL_PAID,
    ),
    *(Kind.FROM, Kind.CHANGE, Kind.FALL, Kind.CHARGE),
)
_WEAK = (
    Kind.HAVE,
    Kind.BALANCE,
    Kind.WORTH,
    Kind.TOTAL,
    Kind.NOW,
    Kind.PAY,
    Kind.UNTIL,
    Kind.ON,
    Kind.PLUS,
    Kind.NEXT,
)
_CLAUSE_ENDS = (*OPENERS, Kind.IF, Kind.VERSUS, Kind.OR, Kind.WHEN, Kind.THEN)
_LINKS = (Kind.OF, Kind.IS, Kind.WAS)
_ONCE = (
    *LOANS,
    Kind.PRINCIPAL,
    Kind.ONE_OFF,
    Kind.PRESENT_VALUE,
    Kind.FUTURE_VALUE,
    Kind.DOWN,
    Kind.BECOME,
    Kind.REACH,
    Kind.BUY,
)


def bind(message: Message) -> None:
    amounts = message.every(Kind.AMOUNT)
    for amount in amounts:
        _trailing_noun(message, amount)
    for amount in amounts:
        _leading_cue(message, amount)
    for amount in amounts:
        _trailing_cue(message, amount)
        _subject(message, amount)
        _frequency_after(message, amount)
    for amount in amounts:
        if not amount.per:
            _frequency_before(message, amount)


def _trailing_noun(message: Message, amount: Phrase) -> None:
    over = (Kind.FREQUENCY, Kind.WORD, Kind.IN, Kind.ON, Kind.OF, Kind.CONVERT, Kind.DURATION, Kind.THING)
    noun = message.next(amount, *_TRAILING, *GAINS, Kind.INVEST, Kind.MORE, over=over)
    if not noun and message.at(amount, 1, Kind.COMMA) and message.at(amount, 2, Kind.DURATION):
        noun = message.at(amount, 3, *LOANS)
    noun = noun or message.after(amount, Kind.DOWN, reach=6, unless=(Kind.AND, Kind.WITH, *_FIRM))
    named_gain = (
        noun
        and noun.kind in GAINS
        and message.at(noun, -1, Kind.CONVERT, Kind.IN, Kind.OF)
        and not message.at(noun, 1, Kind.OF, Kind.IS)
    )
    if (
        not noun
        or (noun.used and not named_gain)
        or noun.index - amount.index > (6 if noun.kind is Kind.DOWN else 4)
    ):
        return
    if (
        noun.kind is Kind.DOWN
        and message.next(noun, Kind.AMOUNT, Kind.PERCENT, over=_LINKS)
        and noun.index - amount.index > 1
    ):
        return
    between = {phrase.kind for phrase in message.phrases[amount.index + 1 : noun.index]}
    following = message.next(noun, Kind.AMOUNT, over=(*_LINKS, Kind.FREQUENCY, Kind.BALANCE))
    labelled_first = message.prior(amount, *_FIRM, Kind.BALANCE, Kind.FREQUENCY, over=(Kind.IS,))
    if following and (
        message.at(noun, 1, *_LINKS)
        or noun.kind not in (*LOANS, Kind.DOWN, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.LEFT)
        or (labelled_first and noun.kind not in LOANS and noun.kind is not Kind.DOWN)
    ):
        return
    if noun.kind is Kind.DOWN and (
        message.at(noun, -1, Kind.FOR)
        and not message.has(*LOANS)
        or message.before(amount, Kind.REACH, Kind.SAVE, Kind.WANT, reach=2)
        and noun.text != "down"
    ):
        return
    if noun.kind is Kind.ADD and message.before(amount, Kind.WITHDRAW, Kind.WANT, Kind.RECEIVE, reach=2):
        return
    if Kind.ON in between and noun.kind not in (*LOANS, Kind.INTEREST):
        return
    if noun.kind in GAINS:
        earned = message.before(
            amount,
            Kind.EARN,
            Kind.RECEIVE,
            Kind.PAY,
            Kind.PLUS,
            Kind.WANT,
            Kind.RETURN,
            Kind.HAVE,
            Kind.REACH,
            Kind.AND,
            Kind.WITH,
            Kind.CHARGE,
            reach=3,
        )
        if (
            (Kind.OF in between and message.before(amount, Kind.INVEST, Kind.SAVE, reach=2))
            or between - {Kind.IN, Kind.ON, Kind.OF, Kind.CONVERT, Kind.FREQUENCY}
            or not (earned or between & {Kind.IN, Kind.OF, Kind.CONVERT})
        ):
            return
    elif noun.kind is Kind.INVEST:
        if (
            noun.text == "deposit"
            and between <= {Kind.WORD, Kind.CONVERT}
            and message.has(*DEBTS, Kind.INSTALMENT)
            and len(message.every(Kind.AMOUNT)) > 1
        ):
            amount.label = Kind.DOWN
            use(noun)
        return
    elif noun.kind in (Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.SIP) and _is_asked(
        message, amount, noun
    ):
        return
    elif noun.kind in (Kind.ADD, Kind.MORE, Kind.LEFT, Kind.FEE, Kind.STEP_UP, Kind.EMPLOYER) and between - {
        Kind.FREQUENCY
    } - ({Kind.WORD} if noun.kind is Kind.FEE else set()):
        return
    amount.label = Kind.EXTRA if noun.kind is Kind.MORE else noun.kind
    use(noun)


def _is_asked(message: Message, amount: Phrase, noun: Phrase) -> bool:
    """In "a loan of 5000 monthly payment?", the payment is wanted, not given."""
    lead = message.before(amount, *LOANS, *TARGETS, Kind.BUY, Kind.COST, reach=3)
    plain = message.phrases[amount.index + 1 : noun.index]
    return (
        bool(
            lead
            and lead.kind is not Kind.TO
            and not any(p.kind is Kind.FREQUENCY and not p.adverb for p in plain)
        )
        or bool(message.at(noun, 1, Kind.WANT))
        or any(p.kind is Kind.DURATION for p in plain)
    )


def _leading_cue(message: Message, amount: Phrase) -> None:
    cues = []
    for other in message.leftwards(amount, 9):
        dash = other.kind is Kind.COMMA and other.text == "-" and other.index == amount.index - 1
        adjective = (
            other.kind in (Kind.DURATION, Kind.COUNT, Kind.PERCENT)
            and not cues
            and other.index == amount.index - 1
            and not message.at(other, -1, Kind.FOR, Kind.IN, Kind.AT, Kind.AFTER)
        )
        if (other.kind in (*QUANTITIES, *BREAKS, *_CLAUSE_ENDS) and not dash and not adjective) or (
            other.kind is Kind.AND and not message.at(other, -1, Kind.INVEST, Kind.SAVE)
        ):
            break
        if other.text == ":" and not message.prior(other, *_FIRM, *_WEAK, over=(Kind.FREQUENCY,)):
            break
        if other.kind in (*_FIRM, *_WEAK) and not other.used and _can_lead(message, other, amount):
            cues.append(other)
    if (
        message.before(amount, Kind.HOW_MUCH, reach=10, unless=_CLAUSE_ENDS)
        and len(cues) > 1
        and cues[0].kind in (*TARGETS, Kind.HAVE)
    ):
        # The verbs between "how much" and the target's own belong to the question.
        cues = [
            cue
            for cue in cues
            if cue is cues[0]
            or cue.kind
            not in (Kind.SAVE, Kind.INVEST, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.ADD, Kind.NOW, Kind.WANT)
        ]
    if amount.label:
        use(
            *(
                cue
                for cue in cues
                if cue.kind not in (Kind.PRESENT_VALUE, Kind.FUTURE_VALUE, *REGULAR, *GAINS)
            )
        )
        amount.cues = {cue.kind for cue in cues}
        return
    amount.cues = {cue.kind for cue in cues}
    firm = next((cue for cue in cues if cue.kind in _FIRM), None)
    # A weak word gives way to a firm one only within its own verb phrase: "want the balance to be".
    if (
        cues
        and cues[0].kind is Kind.ON
        and firm
        and firm.kind in (Kind.RECEIVE, Kind.EARN, Kind.WANT, Kind.SAVE)
    ):
        firm = None
    if (
        firm
        and firm.kind in (Kind.INVEST, Kind.SAVE)
        and (
            cues[0].kind is Kind.WORTH
            and firm.index < cues[0].index - 1
            or cues[0].kind in (Kind.WORTH, Kind.PAY)
            and firm.text.startswith("investment")
        )
    ):
        amount.cues, firm = amount.cues - {firm.kind}, None
    nearest = (
        firm if firm and (firm is cues[0] or amount.index - firm.index <= 5) else cues[0] if cues else None
    )
    if nearest:
        later = nearest.kind is Kind.PRESENT_VALUE and message.after(nearest, Kind.WILL, reach=1)
        amount.label = Kind.FUTURE_VALUE if later else nearest.kind
        use(
            *(
                cue
                for cue in cues
                if cue.index >= nearest.index
                or cue.kind in (Kind.WANT, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.EXTRA, Kind.EMPLOYER)
                or cue.index == nearest.index - 1
            )
        )


def _can_lead(message: Message, cue: Phrase, amount: Phrase) -> bool:
    """Whether `cue` describes `amount`, rather than being the thing asked for about it."""
    between = [phrase.kind for phrase in message.phrases[cue.index + 1 : amount.index]]
    if cue.kind is Kind.TOTAL and message.at(cue, 1, *GAINS):
        return False
    if cue.kind in (
        Kind.TO,
        Kind.INTO,
        Kind.FROM,
        Kind.TURNS,
        Kind.ON,
        Kind.UNTIL,
        Kind.PLUS,
        Kind.NEXT,
        Kind.FALL,
    ):
        return not between or (
            cue.kind is not Kind.ON and between in ([Kind.BALANCE], [Kind.WORTH], [Kind.TOTAL, Kind.OF])
        )
    if cue.kind is Kind.EARN and {Kind.BY, Kind.ON, Kind.FROM} & set(between):
        return False
    if cue.kind is Kind.WORTH and between == [Kind.OF] and (not cue.index or message.at(cue, -1, *BREAKS)):
        return False
    if (
        cue.kind is Kind.INVEST
        and cue.text.startswith("investment")
        and message.prior(cue, Kind.WORTH, Kind.FUTURE_VALUE, Kind.BALANCE, over=(Kind.OF,))
        and Kind.OF not in between
    ):
        return False
    if cue.text == "sinking fund":
        return between in ([], [Kind.OF])
    if cue.kind is Kind.RISE:
        return Kind.TO not in between and (bool(between) or not cue.text.startswith("raise"))
    asked = message.prior(cue, *OPENERS, over=(Kind.IS, Kind.WILL, Kind.WAS, Kind.FREQUENCY, Kind.TOTAL))
    if asked and between == [Kind.OF] and message.at(cue, -1, Kind.WILL):
        # "what will a SIP of 7500 be worth" gives it.
        asked = None
    stated = between[-1:] in ([Kind.IS], [Kind.WAS], [Kind.COMMA]) or cue.text.endswith(("=", ":"))
    if cue.kind in (Kind.PRESENT_VALUE, Kind.FUTURE_VALUE):
        verb = cue.text.endswith(("have", "maturity")) and not asked
        named = (
            between in ([], [Kind.OF])
            and not message.before(
                cue,
                Kind.WHAT,
                Kind.HOW_MUCH,
                reach=9,
                past=(Kind.COMMA,),
                unless=(
                    Kind.IF,
                    Kind.WHEN,
                    Kind.WITH,
                    Kind.RATE,
                    *PAYING,
                    Kind.PRINCIPAL,
                    Kind.REACH,
                    Kind.FOR,
                    Kind.HAVE,
                    Kind.RECEIVE,
                    Kind.RETURN,
                    Kind.WANT,
                ),
            )
            and message.has(*OPENERS, Kind.QUERY)
            and cue.index > 0
        )
        named = named or (between == [Kind.OF] and bool(message.at(cue, -1, Kind.WITH, Kind.HAVE)))
        return (
            (
                stated
                and not (asked and message.at(cue, 1, Kind.IS) and message.phrases[cue.index + 1].text == ":")
            )
            or named
            or (verb and not between)
        )
    if cue.kind in (*GAINS, *REGULAR, Kind.FEE, Kind.DOWN, Kind.BALLOON, Kind.TOTAL_PAID):
        tight = (Kind.WILL not in between or between[-1] in (Kind.IS, Kind.BECOME)) and all(
            kind
            in (
                *_LINKS,
                Kind.FREQUENCY,
                Kind.BALANCE,
                Kind.EARN,
                Kind.RECEIVE,
                Kind.COMMA,
                Kind.TOTAL,
                Kind.WILL,
                Kind.PAY,
                Kind.BECOME,
            )
            for kind in between
        )
        bare_method = (
            cue.kind in (Kind.SIMPLE_INTEREST, Kind.COMPOUND_INTEREST)
            and (not between or message.at(cue, -1, Kind.AT))
            and len(message.every(Kind.AMOUNT)) == 1
            and message.has(Kind.PERCENT)
            and not message.has(*OPENERS)
        )
        return (tight or (stated and Kind.ON not in between[-2:])) and not asked and not bare_method
    if cue.kind in (Kind.PRINCIPAL, Kind.ONE_OFF) and asked and not message.at(cue, 1, Kind.AMOUNT, Kind.OF):
        return False
    if cue.kind in LOANS:
        return not {Kind.WITH, Kind.AT, Kind.PAY} & set(between)
    if cue.kind in (
        Kind.INVEST,
        Kind.SAVE,
        Kind.PRINCIPAL,
        Kind.ONE_OFF,
        Kind.WITHDRAW,
        Kind.TAKE,
        Kind.ADD,
        Kind.BALANCE,
        Kind.WORTH,
        Kind.COST,
        Kind.REPAY,
    ):
        return (
            not (asked and asked.kind is Kind.WHAT and cue.kind in (Kind.BALANCE, Kind.WORTH, Kind.COST))
            and Kind.FOR not in between[-1:] * (cue.kind is not Kind.COST)
            and Kind.FROM not in between
        )
    return True


def _trailing_cue(message: Message, amount: Phrase) -> None:
    """ "5000 is invested", "6,200 so far", "a 50k goal"."""
    verbs = (
        Kind.INVEST,
        Kind.SAVE,
        Kind.WITHDRAW,
        Kind.RECEIVE,
        Kind.REPAY,
        Kind.BORROW,
        Kind.HAVE,
        Kind.WANT,
        Kind.ADD,
        Kind.REACH,
        Kind.BALANCE,
    )
    over = (
        Kind.IS,
        Kind.WAS,
        Kind.WILL,
        Kind.FREQUENCY,
        Kind.NOW,
        Kind.AT_END,
        Kind.AT_START,
        Kind.TO,
        Kind.EACH,
    )
    cue = message.next(amount, *verbs, over=over)
    if (
        cue
        and cue.kind is Kind.RECEIVE
        and cue.text.endswith((" me", " us", " you", " him", " her", " them", "generate", "provide", "get"))
    ):
        return
    if (
        cue
        and not cue.used
        and not (cue.kind is Kind.REACH and cue.text not in ("goal", "target"))
        and not (cue.kind is Kind.WANT and not cue.text.endswith("ed"))
    ):
        amount.cues = amount.cues | {cue.kind}
        use(cue)
        if amount.label is None or (amount.label in _WEAK and cue.kind not in _WEAK):
            amount.label = cue.kind
    owned = message.next(amount, Kind.NOW, over=(Kind.WORD,)) if message.at(amount, 3, Kind.HAVE) else None
    if (
        now := owned or message.next(amount, Kind.NOW, over=(*verbs, Kind.IS, Kind.FREQUENCY))
    ) and not now.used:
        amount.cues = amount.cues | {Kind.NOW}
        amount.label = amount.label or Kind.NOW
        use(now)


def _subject(message: Message, amount: Phrase) -> None:
    """ "The interest on a sum for 3 years at 8% is 2784": the sentence's subject names the sum."""
    verb = message.prior(
        amount, Kind.IS, Kind.WAS, Kind.BECOME, Kind.TO, over=(Kind.TOTAL, Kind.SAME_AS_TODAY)
    )
    if (
        not verb
        or amount.label
        not in (
            None,
            Kind.BECOME,
            Kind.TO,
            Kind.BALANCE,
            Kind.ON,
            Kind.PRINCIPAL,
            Kind.INVEST,
            Kind.EARN,
            Kind.RECEIVE,
        )
        or verb.text == ":"
    ):
        return
    for other in message.leftwards(verb, 20):
        if other.kind in (*ENDS, Kind.AND, Kind.IF, Kind.HOW_LONG, Kind.HOW_MUCH):
            return
        described = message.next(
            other,
            Kind.ON,
            Kind.FOR,
            Kind.IN,
            Kind.AFTER,
            over=(Kind.EARN, Kind.RECEIVE, Kind.PAY, Kind.WORD, Kind.BY),
        )
        opens = not message.prior(
            other,
            Kind.AT,
            Kind.OF,
            Kind.WITH,
            Kind.PERCENT,
            Kind.ON,
            Kind.EARN,
            Kind.PAY,
            Kind.WHAT,
            over=(Kind.FREQUENCY,),
        )
        if other.kind in (*GAINS, Kind.EMI) and described and opens:
            amount.label = other.kind
            use(other)
            return


def _frequency_after(message: Message, amount: Phrase) -> None:
    unless = (
        *_CLAUSE_ENDS,
        Kind.AND,
        Kind.WITH,
        Kind.BECOME,
        Kind.RATE,
        Kind.RETURN,
        Kind.COMPOUND,
        Kind.RISE,
        Kind.STEP_UP,
        Kind.PLUS,
        Kind.INDEXED,
    )
    frequency = message.after(amount, Kind.FREQUENCY, Kind.SOME_PERIOD, reach=9, unless=unless)
    if not frequency or frequency.used:
        _guard_misspelt_period(message, amount)
        return
    between = {phrase.kind for phrase in message.phrases[amount.index + 1 : frequency.index]}
    if between or frequency.adverb:
        following = message.next(
            frequency, Kind.AMOUNT, over=(*PAYING, *_LINKS, Kind.BALANCE, Kind.WORD, Kind.EXTRA)
        )
        claimed = (
            following
            and not message.at(following, 1, Kind.FREQUENCY)
            and (between or message.at(frequency, 1) is not following or amount.label in _ONCE)
        )
        noun = message.at(frequency, 1, *PAYING, Kind.RATE, Kind.RETURN, Kind.EFFECTIVE, Kind.BALANCE, *GAINS)
        described = (
            noun
            and frequency.adverb
            and not noun.used
            and between != {Kind.OF}
            and (between or noun.kind in (Kind.RATE, Kind.RETURN, Kind.EFFECTIVE) or amount.label in TARGETS)
        )
        interest = between & set(GAINS) and amount.label not in GAINS
        verb = (
            between & {Kind.INVEST, Kind.SAVE, Kind.WITHDRAW, Kind.PAY, Kind.TAKE, Kind.BY}
            and amount.label in (*TARGETS, Kind.HAVE)
            or between & {Kind.REPAY, Kind.PAY}
            and amount.label in LOANS
        )
        if (
            claimed
            or described
            or interest
            or verb
            or (amount.label in _ONCE and (between - {Kind.AT_END, Kind.AT_START} or frequency.adverb))
        ):
            return
    amount.per = frequency
    use(frequency)


def _guard_misspelt_period(message: Message, amount: Phrase) -> None:
    """ "200 per moth" must not become a single 200."""
    word = message.at(amount, 1, Kind.WORD, Kind.EVERY)
    if word and (
        word.text == "per" or word.kind is Kind.EVERY or message.text[amount.end : word.start] == " a "
    ):
        amount.per = Phrase(Kind.SOME_PERIOD, word.start, word.end, word.text)
        use(word)


def _frequency_before(message: Message, amount: Phrase) -> None:
    unless = (
        *_CLAUSE_ENDS,
        Kind.RATE,
        Kind.RETURN,
        Kind.LASTS,
        Kind.TURNS,
        *TARGETS,
        Kind.FOR,
        Kind.ON,
        Kind.FROM,
        Kind.AND,
        Kind.WITH,
        *LOANS[2:],
    )
    frequency = message.before(amount, Kind.FREQUENCY, Kind.SOME_PERIOD, reach=7, unless=unless)
    if not frequency and amount.label in (*PAYING, Kind.RECEIVE, Kind.PAY, Kind.TAKE):
        # "At the end of each month for 5 years, she deposits 500."
        frequency = message.before(
            amount, Kind.FREQUENCY, past=(Kind.COMMA, Kind.DURATION), unless=_CLAUSE_ENDS
        )
        lead = frequency and message.prior(
            frequency, *BREAKS, Kind.IF, Kind.THEN, over=(Kind.AT_END, Kind.AT_START, Kind.STARTING)
        )
        frequency = frequency if frequency and (lead or frequency.index <= 1) else None
    if (
        frequency
        and message.at(frequency, -1, Kind.RATE, Kind.RETURN, *GAINS, Kind.HOW_MUCH)
        or (
            frequency
            and message.at(frequency, -1, Kind.WHAT)
            and message.after(frequency, Kind.WILL, Kind.WANT)
        )
    ):
        return
    income = (
        frequency
        and amount.label in GAINS
        and frequency.adverb
        and message.at(frequency, 1, Kind.INTEREST)
        and not message.has(*TIMES)
    )
    if frequency and not frequency.used and (income or amount.label not in (*_ONCE, *GAINS, Kind.REPAY)):
        amount.per = frequency
        use(frequency)
