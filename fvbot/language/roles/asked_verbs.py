"""Verbs that say what is asked for: "how much must I save", "what will it earn"."""

from fvbot.finance.plan import YEARLY
from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS, TARGETS
from fvbot.language.phrases import QUANTITIES, TIMES, Kind, Phrase
from fvbot.language.roles import asked_nouns
from fvbot.language.roles.question import Question

_OUTCOMES = (Kind.WORTH, Kind.BECOME, Kind.GROW, Kind.HAVE, Kind.LEFT, Kind.OWE, Kind.TODAYS_MONEY)
_LOSSES = ("depreciation", "loss", "lose", "lost", "depreciate")
_NEEDS = ("need", "require", "want", "must", "necessary", "chahiye")


def read(question: Question, cue: Phrase) -> Ask | None:
    if cue.kind in (Kind.INVEST, Kind.SAVE, Kind.ADD):
        return _putting_in(question, cue)
    if (
        cue.kind is Kind.BORROW
        and question.opener
        and not any(amount.label in LOANS for amount in question.amounts)
    ):
        return Ask.PRESENT
    if cue.kind is Kind.BORROW and (question.how_much or question.message.at(cue, -1, Kind.BALANCE)):
        return Ask.PRESENT
    if cue.kind in (Kind.LOAN, Kind.MORTGAGE, Kind.BUY) and _is_sized_by_its_payment(question, cue):
        return Ask.PRESENT
    if (
        cue.kind is Kind.FALL
        and question.opener
        and question.rate_given
        and cue.text in _LOSSES
        and not question.message.next(cue, Kind.TO, Kind.RATE, Kind.PERCENT, over=(Kind.AT, Kind.BY, Kind.OF))
    ):
        return Ask.INTEREST
    if (
        cue.kind is Kind.INFLATION
        and question.opener
        and len(question.amounts) == 2
        and not question.message.has(Kind.PERCENT)
        and not question.message.at(cue, -1, Kind.AFTER, Kind.WITH, Kind.FOR)
    ):
        cue.used = True
        return Ask.RATE
    if (
        cue.kind is Kind.EACH
        and question.how_much
        and question.message.at(cue, -1, Kind.IS, Kind.WILL, Kind.WAS)
        and not any(amount.per for amount in question.amounts)
    ):
        # "how large is each one?"
        return Ask.PAYMENT
    if cue.kind is Kind.TAKE and question.how_much and question.has(Kind.FREQUENCY):
        return Ask.PAYMENT
    return None


def _putting_in(question: Question, verb: Phrase) -> Ask | None:
    message = question.message
    led = question.opener and (verb.index > question.opener.index or message.at(verb, 1) is question.opener)
    if (
        not led
        and not question.obliged
        and not message.at(verb, -1, Kind.FREQUENCY)
        and not message.at(verb, 1, Kind.FREQUENCY)
    ):
        return None
    if message.at(verb, -1, Kind.IN, Kind.INTO, Kind.ON, Kind.OF) and not question.obliged:
        return None
    if message.at(verb, -1, Kind.COUNT):
        return None
    if (
        question.how_much
        and verb.text.endswith("ed")
        and message.at(verb, 1, Kind.NOW)
        and any(a.label in (Kind.WORTH, *TARGETS) for a in question.amounts)
    ):
        return Ask.PRESENT
    if not question.obliged and question.has(*_OUTCOMES, Kind.WILL, Kind.FUTURE_VALUE):
        return None
    if message.has(Kind.EXTRA) and message.has(*LOANS):
        return Ask.INTEREST
    once = any(
        cue.kind in (Kind.ONE_OFF, Kind.PRINCIPAL) and asked_nouns.read(question, cue)
        for cue in question.cues
    )
    if once or (question.has(Kind.NOW) and not question.has(Kind.FREQUENCY)):
        return Ask.PRESENT
    # Saving is done bit by bit, where investing may be done at once.
    regular = verb.text in ("save", "saving", "save up", "contribute", "contributing") and not message.has(
        Kind.WITHDRAW, Kind.FREQUENCY, Kind.RECEIVE
    )
    return Ask.PAYMENT if regular else Ask.INPUT


def _is_sized_by_its_payment(question: Question, noun: Phrase) -> bool:
    """ "how big a mortgage does 1500 a month get?" """
    message, amounts = question.message, question.amounts
    if (
        not question.opener
        or len(amounts) != 1
        or not (amounts[0].per or amounts[0].label in (Kind.EMI, Kind.PAYMENT))
    ):
        return False
    heads = message.prior(noun, question.opener.kind, over=(Kind.OF, Kind.WORD, Kind.IS, Kind.BALANCE))
    return bool(heads) and not message.next(noun, *asked_nouns.ASKS, Kind.BALANCE, over=(Kind.FREQUENCY,))


def read_together(question: Question) -> Ask | None:
    """What the clause asks where no one word settles it."""
    message, amounts = question.message, question.amounts
    in_debt = message.has(*LOANS, Kind.DOWN)
    if question.has(Kind.PAY) and question.obliged and not amounts and question.opener:
        return Ask.PAYMENT
    if _earns(question):
        return Ask.INTEREST if question.rate_given else Ask.RATE
    if question.has(Kind.FREQUENCY):
        if in_debt and not any(amount.per for amount in amounts):
            return Ask.PAYMENT
        yearly = any(cue.kind is Kind.FREQUENCY and cue.time == YEARLY for cue in question.cues)
        if (
            yearly
            and len(amounts) == 2
            and not question.rate_given
            and not question.how_much
            and not question.obliged
        ):
            return Ask.RATE
        if question.has(Kind.PAY, Kind.REPAY, Kind.RECEIVE, Kind.COST, Kind.WANT) or not question.has(
            *_OUTCOMES, Kind.REACH
        ):
            return _each_period(question)
    if in_debt and question.has(Kind.PAY, Kind.REPAY, Kind.COST):
        return Ask.TOTAL_PAID if question.has(Kind.TOTAL, Kind.REPAY, Kind.PAY) else None
    if question.has(Kind.WORTH, Kind.PAY) and question.has(Kind.NOW) and not _started_in_the_past(question):
        return Ask.PRESENT
    priced = (
        question.has(Kind.NOW)
        and not question.has(Kind.WILL)
        or (question.has(Kind.PAY) and question.obliged)
    )
    if (
        priced
        and question.opener
        and len(amounts) == 1
        and not amounts[0].per
        and amounts[0].label in (None, Kind.PAY, Kind.RECEIVE, Kind.PAYMENT)
        and question.rate_given
        and not _started_in_the_past(question)
        and any(time.label is Kind.IN for time in message.every(Kind.DURATION))
        and not question.has(Kind.HAVE)
    ):
        return Ask.PRESENT
    needs = any(
        cue.kind is Kind.WANT and any(verb in cue.text for verb in (*_NEEDS, "have to", "has to"))
        for cue in question.cues
    )
    aimed = any(amount.label in TARGETS for amount in amounts)
    if (needs or (question.obliged and aimed)) and not question.has(Kind.SAME_AS_TODAY, Kind.WORTH):
        return Ask.INPUT
    if question.has(Kind.BALANCE) and len(amounts) == 1 and amounts[0].label in (Kind.BECOME, *GAINS):
        return Ask.PRESENT
    # "will I get there?"
    yes_or_no = not question.opener and question.cues[:1] and question.cues[0].kind is Kind.WILL
    return Ask.FUTURE if question.has(*_OUTCOMES, Kind.RECEIVE) or yes_or_no else None


def looks_ahead(question: Question) -> bool:
    """The weakest signs of a question about the end: "what will it be", "how much after 5 years"."""
    if not question.opener or any(
        amount.label in (*TARGETS, Kind.WORTH, *GAINS) for amount in question.amounts
    ):
        return False
    if any(phrase.kind is Kind.WANT and "need" in phrase.text for phrase in question.clause):
        return False
    timed = any(phrase.kind in TIMES and phrase.label is Kind.IN for phrase in question.clause)
    return question.has(Kind.AT_END, Kind.WILL, Kind.BALANCE) or (
        timed and (question.how_much or question.has(Kind.TOTAL))
    )


def _earns(question: Question) -> bool:
    if question.has(Kind.WORTH, Kind.BALANCE, Kind.HAVE, Kind.BECOME, Kind.GROW):
        return False
    # "That makes how much?" asks for a total.
    verb = next((cue for cue in question.cues if cue.kind is Kind.EARN and cue.text != "makes"), None)
    return verb is not None and not question.message.after(verb, Kind.PERCENT, Kind.AMOUNT, reach=2)


def _each_period(question: Question) -> Ask | None:
    """ "how much a month?" asks for a payment, unless it is the rate that is missing."""
    message = question.message
    if not question.opener and not message.has(*QUANTITIES):
        return None
    both_sums = message.has(Kind.MULTIPLE) or len(question.amounts) > 1
    return Ask.PAYMENT if question.rate_given or message.has(Kind.NO_INTEREST) or not both_sums else None


def _started_in_the_past(question: Question) -> bool:
    """ "I invested 5000 ten years ago; what is it worth now?" asks for the end, not the start."""
    early = (Kind.INVEST, Kind.BUY, Kind.SAVE, Kind.PRINCIPAL)
    return question.message.has(Kind.AGO) or any(amount.label in early for amount in question.amounts)
