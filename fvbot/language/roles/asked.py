"""Finds what is asked for, from the cue words that describe no value."""

from fvbot.language.draft import Ask
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, ENDS, TIMES, Kind, Phrase
from fvbot.language.roles.amounts import GAINS, LOANS
from fvbot.language.roles.percents import OPENERS

_NOUNS = {
    **dict.fromkeys((Kind.RATE, Kind.RETURN, Kind.NOMINAL, Kind.EFFECTIVE, Kind.REAL), Ask.RATE),
    **dict.fromkeys(GAINS, Ask.INTEREST),
    **dict.fromkeys((Kind.PRINCIPAL, Kind.PRESENT_VALUE, Kind.ONE_OFF, Kind.AFFORD), Ask.PRESENT),
    **dict.fromkeys((Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.SIP, Kind.WITHDRAW), Ask.PAYMENT),
    Kind.FUTURE_VALUE: Ask.FUTURE,
    Kind.TERM: Ask.TERM,
    Kind.TOTAL_PAID: Ask.TOTAL_PAID,
    Kind.SOONER: Ask.TIME_SAVED,
    Kind.FEE: Ask.FEE_COST,
}
_OUTCOMES = (Kind.WORTH, Kind.BECOME, Kind.GROW, Kind.HAVE, Kind.LEFT, Kind.OWE, Kind.TODAYS_MONEY, Kind.REACH)
_INPUTS = (Kind.INVEST, Kind.SAVE, Kind.ADD)
_CLAUSE_ENDS = (*ENDS, Kind.INCLUDING, Kind.IF, Kind.WHEN, *OPENERS)


def find(message: Message) -> Ask | None:
    """None where the words do not say, and what is missing must."""
    openers = message.every(*OPENERS)
    for gain in message.free(*GAINS):
        # "what will I have paid in interest" is about the interest, whatever its verb.
        if message.at(gain, -1, Kind.IN) and message.before(gain, Kind.WHAT, Kind.HOW_MUCH, reach=12, past=(*TIMES, Kind.AMOUNT), unless=(Kind.IF, Kind.INCLUDING)):
            gain.label = gain.label or Kind.WHAT
            return Ask.INTEREST
    # A question mark picks the real question out of a story.
    for opener in sorted(openers[:20], key=lambda opener: not message.sentence_has(opener, Kind.QUERY)):
        if ask := _after_opener(message, opener):
            return ask
    for query in reversed(message.every(Kind.QUERY)[-20:]):
        clause = []
        for other in message.leftwards(query, 6):
            if other.kind in BREAKS:
                break
            clause.insert(0, other)
        if ask := _from_cues(message, clause, None):
            return ask
    if _values_receipts(message):
        return Ask.PRESENT
    if message.has(Kind.ENOUGH):
        return Ask.FUTURE
    return None if openers else _from_cues(message, [p for p in message.phrases if p.kind in _NOUNS and _stands_out(message, p)], None)


def _values_receipts(message: Message) -> bool:
    """Payments that come to someone who saves nothing and speaks of "now" are being priced."""
    amounts = message.every(Kind.AMOUNT)
    received = len(amounts) == 1 and amounts[0].per and amounts[0].label in (Kind.RECEIVE, Kind.PAY, Kind.PAYMENT)
    return bool(received and message.free(Kind.NOW, Kind.ONE_OFF)) and not message.has(Kind.INVEST, Kind.SAVE, Kind.FUTURE_VALUE, *LOANS)


def _after_opener(message: Message, opener: Phrase) -> Ask | None:
    if opener.kind is Kind.HOW_LONG:
        return Ask.TIME_SAVED if message.sentence_has(opener, Kind.SOONER) and message.has(Kind.EXTRA) else Ask.TERM
    clause = []
    for other in message.rightwards(opener, 30):
        if other.kind in _CLAUSE_ENDS or (other.kind is Kind.COMMA and any(p.kind in _NOUNS and not p.used for p in clause)):
            break
        clause.append(other)
    return _from_cues(message, clause, opener)


def _stands_out(message: Message, noun: Phrase) -> bool:
    """With no question word, a noun asks only when it heads or closes the message: "emi for…", "…, end value"."""
    if noun.kind in (Kind.SIP, Kind.WITHDRAW, Kind.ONE_OFF, Kind.PRINCIPAL, Kind.FEE, Kind.TERM, Kind.REAL):
        return bool(message.after(noun, Kind.WANT, Kind.FOR, Kind.REACH, reach=3)) and noun.kind is not Kind.FEE
    if noun.kind in GAINS:
        named = message.next(noun, Kind.ON, Kind.EARN, Kind.PAY, Kind.FOR, over=(Kind.FREQUENCY,)) or message.at(noun, -1, Kind.TOTAL)
        described = message.next(noun, Kind.TAX, Kind.COMPOUND, Kind.FREQUENCY, over=(Kind.IS,)) or message.at(noun, -1, Kind.ON, Kind.WITH, Kind.AT)
        return not described and (bool(named) or noun.kind in (Kind.PROFIT, Kind.INTEREST))
    return True


def _from_cues(message: Message, clause: list[Phrase], opener: Phrase | None) -> Ask | None:
    free = [phrase for phrase in clause if not phrase.used]
    free = [phrase for phrase in free if phrase.text != "had"]
    kinds = {phrase.kind for phrase in free}
    how_much = opener is not None and opener.kind is Kind.HOW_MUCH
    obliged = Kind.WANT in kinds or any(p.kind is Kind.WANT and p.text in ("should", "must") for p in clause)
    for cue in free:
        if ask := _noun(message, cue, kinds, how_much):
            use(cue if cue.kind in (Kind.FEE, Kind.SOONER) else None)
            cue.label = cue.label or Kind.WHAT
            return ask
        if cue.kind in _INPUTS and (obliged or not kinds & {*_OUTCOMES[:-1], Kind.WILL, Kind.FUTURE_VALUE}):
            if message.has(Kind.EXTRA) and message.has(*LOANS):
                return Ask.INTEREST
            later = (_noun(message, other, kinds, how_much) for other in free if other.kind in (Kind.ONE_OFF, Kind.PRINCIPAL))
            return next(filter(None, later), Ask.PRESENT if Kind.NOW in kinds and Kind.FREQUENCY not in kinds else Ask.INPUT)
        if cue.kind in (Kind.LOAN, Kind.MORTGAGE) and opener and message.prior(cue, opener.kind, over=(Kind.OF, Kind.WORD, Kind.IS, Kind.BALANCE)) and not message.next(cue, *_NOUNS, Kind.BALANCE, over=(Kind.FREQUENCY,)) and any(a.per or a.label is Kind.EMI for a in message.every(Kind.AMOUNT)) and len(message.every(Kind.AMOUNT)) == 1:
            return Ask.PRESENT
        if cue.kind is Kind.BORROW and (how_much or message.at(cue, -1, Kind.BALANCE)):
            return Ask.PRESENT
        if cue.kind is Kind.TAKE and how_much and Kind.FREQUENCY in kinds:
            return Ask.PAYMENT
    return _from_verbs(message, free, kinds, obliged)


def _noun(message: Message, cue: Phrase, kinds: set[Kind], how_much: bool) -> Ask | None:
    ask = _NOUNS.get(cue.kind)
    given = message.at(cue, -1, Kind.AT, Kind.WITH, Kind.ON, Kind.AFTER, Kind.FROM) or (message.at(cue, -1, Kind.WORD) and cue.kind is Kind.SIMPLE_INTEREST and not how_much)
    match ask:
        case Ask.INTEREST if message.next(cue, Kind.RATE, over=(Kind.FREQUENCY,)):
            return Ask.RATE
        case Ask.INTEREST if cue.kind is Kind.INTEREST and not message.has(Kind.PERCENT) and message.has(*TIMES) and (Kind.WANT in kinds or message.has(Kind.MULTIPLE) or not how_much and len(message.every(Kind.AMOUNT)) > 1):
            return Ask.RATE
        case Ask.INTEREST if given and not message.at(cue, -1, Kind.ON):
            return None
        case Ask.RATE if cue.kind is Kind.RETURN and _has_rate(message) and message.has(Kind.AMOUNT):
            return Ask.FUTURE if cue.text == "growth" and not how_much and not message.at(cue, -1, Kind.IS) else Ask.INTEREST
        case Ask.RATE if _has_rate(message) and message.has(Kind.AMOUNT) and cue.kind not in (Kind.EFFECTIVE, Kind.REAL):
            return None
        case Ask.FUTURE if message.next(cue, *GAINS, over=(Kind.OF, Kind.IN)) and message.at(cue, 1, Kind.OF, Kind.IN):
            return None
        case Ask.FUTURE | Ask.PAYMENT | Ask.TOTAL_PAID if how_much and message.prior(cue, Kind.OF, over=(Kind.TOTAL,)) and kinds & {*GAINS, Kind.RETURN, Kind.GROW}:
            return None
        case Ask.PAYMENT if Kind.NOW in kinds and Kind.FREQUENCY not in kinds and message.has(Kind.FREQUENCY) and not message.has(*LOANS):
            return Ask.PRESENT
        case Ask.TERM if message.has(Kind.DURATION) or given:
            return None
        case Ask.FEE_COST if given or not any(percent.label is Kind.FEE for percent in message.every(Kind.PERCENT)):
            return None
        case Ask.PAYMENT if kinds & {Kind.WORTH, Kind.BECOME, Kind.GROW, Kind.LEFT} and any(a.per or a.label in (Kind.SIP, cue.kind) for a in message.every(Kind.AMOUNT)):
            return None
        case Ask.PAYMENT if message.at(cue, -1, Kind.COUNT) and message.at(cue, -2, Kind.AFTER):
            return None
        case Ask.PRESENT if cue.kind is Kind.AFFORD and Kind.WITHDRAW in kinds:
            return Ask.PAYMENT
        case Ask.PRESENT if cue.kind in (Kind.PRINCIPAL, Kind.ONE_OFF) and kinds & {Kind.LEFT, Kind.GROW, Kind.BECOME, Kind.FUTURE_VALUE, Kind.HAVE} and Kind.WANT not in kinds:
            return None
        case Ask.TIME_SAVED if not message.has(Kind.EXTRA):
            return None
    return ask


def _has_rate(message: Message) -> bool:
    return any(percent.label in (None, Kind.RATE, Kind.GROW) for percent in message.every(Kind.PERCENT))


def _from_verbs(message: Message, free: list[Phrase], kinds: set[Kind], obliged: bool) -> Ask | None:
    in_debt = message.has(*LOANS, Kind.DOWN)
    if in_debt and Kind.FREQUENCY in kinds and not any(amount.per for amount in message.every(Kind.AMOUNT)):
        return Ask.PAYMENT
    if Kind.EARN in kinds and not kinds & {Kind.WORTH, Kind.BALANCE, Kind.HAVE, Kind.BECOME, Kind.GROW}:
        earn = next(phrase for phrase in free if phrase.kind is Kind.EARN)
        if not message.after(earn, Kind.PERCENT, Kind.AMOUNT, reach=2) and earn.text != "makes":
            return Ask.INTEREST if _has_rate(message) else Ask.RATE
    if Kind.FREQUENCY in kinds and (kinds & {Kind.PAY, Kind.REPAY, Kind.RECEIVE, Kind.COST, Kind.WANT} or not kinds & set(_OUTCOMES)):
        return Ask.PAYMENT if _has_rate(message) or message.has(Kind.NO_INTEREST) or not message.has(Kind.MULTIPLE) and len(message.every(Kind.AMOUNT)) < 2 else None
    if kinds & {Kind.PAY, Kind.REPAY, Kind.COST} and in_debt:
        return Ask.TOTAL_PAID if kinds & {Kind.TOTAL, Kind.REPAY, Kind.PAY} else None
    if kinds & {Kind.WORTH, Kind.PAY} and Kind.NOW in kinds and not _started_in_the_past(message):
        return Ask.PRESENT
    amounts = message.every(Kind.AMOUNT)
    if Kind.BALANCE in kinds and len(amounts) == 1 and amounts[0].label in (Kind.BECOME, *GAINS) and not obliged:
        return Ask.PRESENT
    expects = any(phrase.text == "should" and message.next(phrase, Kind.IS, Kind.HAVE, Kind.FUTURE_VALUE, over=(Kind.WORD,)) for phrase in free)
    if obliged and not expects and not kinds & {Kind.SAME_AS_TODAY, Kind.WORTH}:
        return Ask.INPUT
    if kinds & {*_OUTCOMES[:-1], Kind.RECEIVE} or (_is_yes_or_no(free) and not message.before(free[0], *OPENERS)):
        return Ask.FUTURE
    return None


def _is_yes_or_no(clause: list[Phrase]) -> bool:
    """ "will I get there?" """
    return bool(clause) and clause[0].kind in (Kind.WILL, Kind.FUTURE_VALUE)


def _started_in_the_past(message: Message) -> bool:
    """ "I invested 5000 ten years ago; what is it worth now?" asks for the end, not the start."""
    early = (Kind.INVEST, Kind.BUY, Kind.SAVE, Kind.PRINCIPAL)
    return message.has(Kind.AGO) or any(amount.label in early for amount in message.every(Kind.AMOUNT))
