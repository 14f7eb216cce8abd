"""A noun that follows its sum, as in "a 90k mortgage" and "400 in interest"."""

from fvbot.language.groups import GAINS, LOANS, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles import down_payment
from fvbot.language.roles.amounts.cues import FIRM, LINKS, TRAILING, kinds_between

_REACH = 4
_DOWN_REACH = 6
_MODIFIERS = (Kind.FREQUENCY, Kind.WORD, Kind.IN, Kind.ON, Kind.OF, Kind.CONVERT, Kind.DURATION, Kind.THING)
# "in interest", "of interest", "as interest"
_GAIN_LINKS = frozenset((Kind.IN, Kind.OF, Kind.CONVERT))
_EARNING = (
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
)


def bind(message: Message, amount: Phrase) -> None:
    noun = _find(message, amount)
    if not noun or _is_taken(message, noun) or _leads_the_next_sum(message, amount, noun):
        return
    if _describes(message, amount, noun):
        amount.label = {Kind.MORE: Kind.EXTRA, Kind.INVEST: Kind.DOWN}.get(noun.kind, noun.kind)
        use(noun)


def _find(message: Message, amount: Phrase) -> Phrase | None:
    noun = (
        message.next(amount, *TRAILING, *GAINS, Kind.INVEST, Kind.MORE, over=_MODIFIERS)
        or _loan_after_its_term(message, amount)
        or message.after(amount, Kind.DOWN, reach=_DOWN_REACH, unless=(Kind.AND, Kind.WITH, *FIRM))
    )
    if not noun:
        return None
    reach = _DOWN_REACH if noun.kind is Kind.DOWN else _REACH
    return noun if noun.index - amount.index <= reach else None


def _loan_after_its_term(message: Message, amount: Phrase) -> Phrase | None:
    """As in "a 9000, 4-year loan"."""
    termed = message.at(amount, 1, Kind.COMMA) and message.at(amount, 2, Kind.DURATION)
    return message.at(amount, 3, *LOANS) if termed else None


def _is_taken(message: Message, noun: Phrase) -> bool:
    """In "400 in interest at 5%", the noun serves the sum as well as the rate."""
    linked_gain = noun.kind in GAINS and message.at(noun, -1, *_GAIN_LINKS)
    shared = linked_gain and not message.at(noun, 1, Kind.OF, Kind.IS)
    return noun.used and not shared


def _leads_the_next_sum(message: Message, amount: Phrase, noun: Phrase) -> bool:
    """As in "start 900 payment 50"."""
    if not message.next(noun, Kind.AMOUNT, over=(*LINKS, Kind.FREQUENCY, Kind.BALANCE)):
        return False
    if message.at(noun, 1, *LINKS):
        return True
    if noun.kind in (Kind.ONE_OFF, Kind.PRINCIPAL, Kind.LEFT):
        # Where one sum has its label in front, so has the next.
        return bool(message.prior(amount, *FIRM, Kind.BALANCE, Kind.FREQUENCY, over=(Kind.IS,)))
    return noun.kind not in (*LOANS, Kind.DOWN)


def _describes(message: Message, amount: Phrase, noun: Phrase) -> bool:
    between = set(kinds_between(message, amount, noun))
    if Kind.ON in between and noun.kind not in (*LOANS, Kind.INTEREST):
        return False
    if noun.kind in GAINS:
        return _is_a_gain(message, amount, between)
    match noun.kind:
        case Kind.DOWN:
            return _is_paid_down(message, amount, noun)
        case Kind.INVEST:
            close = between <= {Kind.WORD, Kind.CONVERT}
            return close and down_payment.is_named_by(message, noun) and len(message.every(Kind.AMOUNT)) > 1
        case Kind.PAYMENT | Kind.INSTALMENT | Kind.EMI | Kind.SIP:
            return not _is_asked(message, amount, noun)
        case Kind.FEE:
            return between <= {Kind.FREQUENCY, Kind.WORD}
        case Kind.ADD if message.before(amount, Kind.WITHDRAW, Kind.WANT, Kind.RECEIVE, reach=2):
            return False
        case Kind.ADD | Kind.MORE | Kind.LEFT | Kind.STEP_UP | Kind.EMPLOYER:
            return between <= {Kind.FREQUENCY}
    return True


def _is_a_gain(message: Message, amount: Phrase, between: set[Kind]) -> bool:
    """As in "earns 400 interest" and "400 in interest", but not "invest 400 of the profit"."""
    if Kind.OF in between and message.before(amount, Kind.INVEST, Kind.SAVE, reach=2):
        return False
    if not between <= {*_GAIN_LINKS, Kind.ON, Kind.FREQUENCY}:
        return False
    return bool(between & _GAIN_LINKS or message.before(amount, *_EARNING, reach=3))


def _is_paid_down(message: Message, amount: Phrase, noun: Phrase) -> bool:
    """As in "8k down", but not "save 8k for a down payment", where it is the goal."""
    apart = noun.index - amount.index > 1
    if apart and message.next(noun, Kind.AMOUNT, Kind.PERCENT, over=LINKS):
        return False
    if message.at(noun, -1, Kind.FOR) and not message.has(*LOANS):
        return False
    aimed_at = message.before(amount, Kind.REACH, Kind.SAVE, Kind.WANT, reach=2)
    return not aimed_at or noun.says_only("DOWN_ADVERB")


def _is_asked(message: Message, amount: Phrase, payment: Phrase) -> bool:
    """In "a loan of 5000 monthly payment?", the payment is wanted, not given."""
    between = message.phrases[amount.index + 1 : payment.index]
    if message.at(payment, 1, Kind.WANT) or any(phrase.kind is Kind.DURATION for phrase in between):
        return True
    if any(phrase.kind is Kind.FREQUENCY and not phrase.adverb for phrase in between):
        return False
    lead = message.before(amount, *LOANS, *TARGETS, Kind.BUY, Kind.COST, reach=3)
    return lead is not None and lead.kind is not Kind.TO
