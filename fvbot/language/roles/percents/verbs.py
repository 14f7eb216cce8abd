"""Names a percentage that no noun has, as in "rising 3%", "loses 15%" and "10% of my salary"."""

from fvbot.language.groups import DEBTS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles import down_payment
from fvbot.language.roles.percents.cues import BOUNDS, NOT_RATES

_VERBS = (Kind.RISE, Kind.GROW, Kind.FALL, Kind.CHARGE, Kind.ADVISER)
_VERB_BOUNDS = (*BOUNDS, *NOT_RATES, Kind.INDEXED, Kind.TO, Kind.RETURN, Kind.INTEREST, Kind.IN)


def bind(message: Message, percent: Phrase) -> None:
    verb = message.before(percent, *_VERBS, reach=6, unless=_VERB_BOUNDS) or _change_after(message, percent)
    if percent.label not in (None, Kind.RATE):
        use(verb)
        return
    if verb and verb.kind is Kind.FALL and not verb.used:
        percent.number = -abs(percent.number)
    if _is_of_salary(message, percent):
        percent.label = Kind.SALARY
    elif tax := _tax_on_interest(message, percent):
        percent.label = Kind.TAX
        use(tax)
    elif deposit := _deposit(message, percent):
        percent.label = Kind.DOWN
        use(deposit)
    elif verb:
        percent.label = _label(message, percent, verb)
        use(verb)


def _change_after(message: Message, percent: Phrase) -> Phrase | None:
    """As in "a 3% yearly rise", unless the change has a figure of its own."""
    change = message.next(
        percent, Kind.RISE, Kind.FALL, Kind.CHARGE, Kind.MORE, Kind.ADD, over=(Kind.FREQUENCY,)
    )
    links = (Kind.BY, Kind.TO, Kind.AT, Kind.WORD)
    return change if change and not message.next(change, Kind.PERCENT, Kind.AMOUNT, over=links) else None


def _is_of_salary(message: Message, percent: Phrase) -> bool:
    of = message.at(percent, 1, Kind.OF)
    if not of:
        return False
    return message.has(Kind.SALARY) or bool(message.after(of, Kind.RECEIVE, reach=3, past=(Kind.AMOUNT,)))


def _tax_on_interest(message: Message, percent: Phrase) -> Phrase | None:
    """As in "20% of the interest goes in tax"."""
    of = message.at(percent, 1, Kind.OF)
    return message.after(of, Kind.TAX) if of and message.at(of, 1, Kind.INTEREST, Kind.COMPOUND) else None


def _deposit(message: Message, percent: Phrase) -> Phrase | None:
    """As in "a 10% deposit" and "a deposit of 10%"."""
    after = message.at(percent, 1, Kind.INVEST)
    if after and down_payment.is_named_by(message, after) and not message.at(after, 1, Kind.AMOUNT):
        return after
    before = message.prior(percent, Kind.INVEST, over=(Kind.OF, Kind.IS))
    return before if before and down_payment.is_named_by(message, before) else None


def _label(message: Message, percent: Phrase, verb: Phrase) -> Kind | None:
    if verb.kind in (Kind.CHARGE, Kind.ADVISER):
        # What a lender charges is the rate, and so is a percentage that stands alone.
        is_fee = not message.has(*DEBTS) and len(message.every(Kind.PERCENT)) > 1
        return percent.label or (Kind.FEE if is_fee else None)
    return Kind.RISE if verb.kind in (Kind.MORE, Kind.ADD) else verb.kind
