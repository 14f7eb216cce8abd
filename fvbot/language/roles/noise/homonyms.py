"""Cues that mean something else, or nothing, in the place where they stand."""

from fvbot.language.groups import LOANS
from fvbot.language.message import Message
from fvbot.language.phrases import ENDS, Kind, Phrase
from fvbot.language.roles.retyping import absorb, apply

_ASKABLE = (
    *(Kind.RATE, Kind.RETURN, Kind.NOMINAL, Kind.EFFECTIVE, Kind.INTEREST),
    *(Kind.PRINCIPAL, Kind.BALANCE, Kind.FUTURE_VALUE, Kind.PRESENT_VALUE, Kind.WORTH, Kind.OWE),
    *(Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.SIP),
)


def after_that(message: Message) -> None:
    apply(message, _more_time, message.every(Kind.THEN))


def which(message: Message) -> None:
    """With no options to choose between, "which" asks for a value or only joins a clause."""
    if not message.has(Kind.OR, Kind.VERSUS):
        cues = [cue for cue in message.every(Kind.COMPARE, Kind.WORD) if cue.says("WHICH_ITSELF")]
        apply(message, _which, cues)


def principal_and_interest(message: Message) -> None:
    apply(message, _payment_or_final_sum, message.every(Kind.WITH_INTEREST))


def everyday_verbs(message: Message) -> None:
    apply(message, _raising, message.every(Kind.REACH))
    apply(message, _the_last, message.every(Kind.LASTS))
    if any(cue.says("FUND_NOUN") for cue in message.every(Kind.SAVE)):
        # A debt that a sinking fund will repay is only a sum to save up.
        message.drop(message.every(Kind.LOAN, Kind.OWE, Kind.REPAY))
    if message.has(*LOANS):
        apply(message, _on_what_is_owed, message.every(Kind.FALL))
    if not message.has(Kind.LOAN, Kind.OWE, Kind.CARD):
        apply(message, _no_debt, message.every(Kind.REPAY, Kind.BORROW))


def home_loans(message: Message) -> None:
    """In South Africa a bond is a mortgage."""
    in_rand = any(amount.currency == "ZAR" for amount in message.every(Kind.AMOUNT))
    if in_rand and not message.has(Kind.INVEST, Kind.SAVE, Kind.SAVINGS):
        apply(message, _home_loan, message.every(Kind.BONDS))


def _more_time(message: Message, then: Phrase) -> bool:
    """As in "and 3 years after that?", which is 3 more years."""
    closes = not message.at(then, 1) or message.at(then, 1, *ENDS)
    if not closes or not message.at(then, -1, Kind.DURATION) or then.says_only("THEN_ITSELF"):
        return False
    then.kind = Kind.MORE
    return True


def _which(message: Message, cue: Phrase) -> bool:
    """As in "at which rate?" and "6%, which is paid monthly"."""
    if message.at(cue, 1, Kind.COMPARE):
        return False
    opens = not cue.index or message.at(cue, -1, *ENDS, Kind.WHAT, Kind.AT, Kind.WITH)
    subject = message.next(cue, *_ASKABLE, over=(Kind.FREQUENCY, Kind.IS, Kind.WILL))
    if opens and subject and cue.says_only("WHICH_FOR_WHAT"):
        cue.kind = Kind.WHAT
    elif not opens and cue.kind is Kind.COMPARE:
        absorb(cue)
    else:
        return False
    return True


def _payment_or_final_sum(message: Message, cue: Phrase) -> bool:
    """With a frequency, "principal and interest" is a loan's payment."""
    is_regular = (
        message.at(cue, -1, Kind.FREQUENCY)
        or message.at(cue, 1, Kind.FREQUENCY, Kind.PAYMENT, Kind.INSTALMENT)
        or cue.says("LOAN_PAYMENT_INITIALS")
    )
    cue.kind = Kind.INSTALMENT if is_regular else Kind.WORD
    return True


def _raising(message: Message, verb: Phrase) -> bool:
    """While "to raise 5000" sets a target, "to raise my payment" is a rise."""
    if message.at(verb, 1, Kind.AMOUNT) or not verb.says_only("RAISING_FUNDS"):
        return False
    verb.kind = Kind.RISE
    return True


def _the_last(message: Message, cue: Phrase) -> bool:
    """In "the last deposit", nothing lasts."""
    if not message.follows(cue, "DEFINITE"):
        return False
    cue.kind = Kind.WORD
    return True


def _on_what_is_owed(message: Message, cue: Phrase) -> bool:
    """A loan's "declining balance" is how its interest is charged, and no fall in value."""
    basis = message.at(cue, 1, Kind.BALANCE, Kind.PRINCIPAL)
    if not cue.is_gerund or not (basis or message.prior(cue, Kind.PERCENT, over=(Kind.FREQUENCY,))):
        return False
    if message.next(cue, Kind.PERCENT, Kind.AMOUNT, over=(Kind.TO, Kind.BY)):
        return False
    absorb(cue, basis)
    return True


def _no_debt(message: Message, cue: Phrase) -> bool:
    """Clearing a shed repays nothing, and a finance class borrows nothing."""
    noun = message.at(cue, 1, Kind.WORD)
    if not noun or noun.plain:
        return False
    is_verb = message.at(cue, -1, Kind.TO, Kind.WILL) or message.follows(cue, "SUBJECT_OF_A_VERB")
    if not (cue.says("REPAYING_OR_TIDYING") or (cue.says("BORROWING_OR_A_FIELD") and not is_verb)):
        return False
    absorb(cue)
    return True


def _home_loan(message: Message, cue: Phrase) -> bool:
    if not cue.says_only("HOME_LOAN_IN_RAND"):
        return False
    cue.kind = Kind.MORTGAGE
    return True
