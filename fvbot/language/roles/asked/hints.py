"""What a clause asks where no one word settles it."""

from fvbot.finance.plan import YEARLY
from fvbot.language.draft import Ask
from fvbot.language.groups import GAINS, LOANS, TARGETS
from fvbot.language.phrases import QUANTITIES, TIMES, Kind
from fvbot.language.roles.asked.question import OUTCOMES, Question


def read(question: Question) -> Ask | None:
    in_debt = question.message.has(*LOANS, Kind.DOWN)
    if _must_pay(question) and question.opener and not question.amounts:
        return Ask.PAYMENT
    if _earns(question):
        return Ask.INTEREST if question.rate_given else Ask.RATE
    if in_debt and _asks_what_remains(question):
        return Ask.FUTURE
    if question.has(Kind.FREQUENCY):
        if in_debt and not question.payment_given:
            return Ask.PAYMENT
        if _asks_for_yearly_change(question):
            return Ask.RATE
        if _is_about_each_period(question):
            return Ask.PAYMENT if _lacks_a_payment(question) else None
    if in_debt and question.has(Kind.PAY, Kind.REPAY, Kind.COST):
        return Ask.TOTAL_PAID if question.has(Kind.TOTAL, Kind.REPAY, Kind.PAY) else None
    return _start_or_end(question)


def _must_pay(question: Question) -> bool:
    return question.has(Kind.PAY) and question.obliged


def _asks_what_remains(question: Question) -> bool:
    """As in "what is left to pay after 2 years", but not "what do I owe each month"."""
    timed = any(phrase.kind in TIMES and Kind.AFTER in phrase.cues for phrase in question.clause)
    return question.has(Kind.LEFT) or (timed and question.has(Kind.OWE))


def _earns(question: Question) -> bool:
    """As in "what will it earn"."""
    if question.has(Kind.WORTH, Kind.BALANCE, Kind.HAVE, Kind.BECOME, Kind.GROW):
        return False
    verb = next((cue for cue in question.cues if cue.kind is Kind.EARN and not cue.says("ADDS_UP_TO")), None)
    return verb is not None and not question.message.after(verb, Kind.PERCENT, Kind.AMOUNT, reach=2)


def _asks_for_yearly_change(question: Question) -> bool:
    """As in "it went from 400 to 900, what is that a year?"."""
    if question.how_much or question.obliged:
        return False
    yearly = any(cue.kind is Kind.FREQUENCY and cue.time == YEARLY for cue in question.cues)
    return yearly and len(question.amounts) == 2 and not question.rate_given


def _is_about_each_period(question: Question) -> bool:
    """As in "how much a month?", but not "what will it grow to yearly?"."""
    if question.how_much and question.cues[0].kind is Kind.FREQUENCY:
        return True
    changes_hands = question.has(Kind.PAY, Kind.REPAY, Kind.RECEIVE, Kind.COST, Kind.WANT)
    return changes_hands or not question.has(*OUTCOMES, Kind.REACH)


def _lacks_a_payment(question: Question) -> bool:
    """With both sums and no rate, it may be the rate that is missing."""
    message = question.message
    if not question.opener and not message.has(*QUANTITIES):
        return False
    both_sums = message.has(Kind.MULTIPLE) or len(question.amounts) > 1
    return question.rate_given or message.has(Kind.NO_INTEREST) or not both_sums


def _start_or_end(question: Question) -> Ask | None:
    if _asks_for_a_price(question) and not _started_in_the_past(question):
        return Ask.PRESENT
    if _asks_what_is_needed(question):
        return Ask.INPUT
    # "what sum becomes 9000"
    if question.has(Kind.BALANCE) and question.only_amount and question.gives(Kind.BECOME, *GAINS):
        return Ask.PRESENT
    return Ask.FUTURE if question.has(*OUTCOMES, Kind.RECEIVE) or _is_yes_or_no(question) else None


def _asks_for_a_price(question: Question) -> bool:
    """As in "what is it worth now" and "what should I pay for 9000 in 4 years"."""
    if question.has(Kind.WORTH, Kind.PAY) and question.has(Kind.NOW):
        return True
    if not question.opener or question.has(Kind.HAVE):
        return False
    today = question.has(Kind.NOW) and not question.has(Kind.WILL)
    return (today or _must_pay(question)) and _has_one_sum_to_discount(question)


def _has_one_sum_to_discount(question: Question) -> bool:
    amount = question.only_amount
    if not amount or amount.per or amount.label not in (None, Kind.PAY, Kind.RECEIVE, Kind.PAYMENT):
        return False
    return question.rate_given and any(
        time.label is Kind.IN for time in question.message.every(Kind.DURATION)
    )


def _started_in_the_past(question: Question) -> bool:
    """In "I invested 5000 ten years ago; what is it worth now?", now is the end, not the start."""
    message = question.message
    put_in = question.gives(Kind.INVEST, Kind.BUY, Kind.SAVE, Kind.PRINCIPAL)
    lies_ahead = any(not cue.says("LATER_THAN_THAT") for cue in message.every(Kind.LATER))
    return message.has(Kind.AGO) or (put_in and not lies_ahead)


def _asks_what_is_needed(question: Question) -> bool:
    """As in "what do I need to reach 9000"."""
    if question.has(Kind.SAME_AS_TODAY, Kind.WORTH):
        return False
    needs = any(cue.kind is Kind.WANT and cue.says("NECESSITY") for cue in question.cues)
    return needs or (question.obliged and question.gives(*TARGETS))


def _is_yes_or_no(question: Question) -> bool:
    """As in "will I get there?"."""
    return not question.opener and bool(question.cues) and question.cues[0].kind is Kind.WILL


def looks_ahead(question: Question) -> bool:
    """The weakest signs of a question about the end: "what will it be", "how much after 5 years"."""
    if not question.opener or question.gives(*TARGETS, Kind.WORTH, *GAINS):
        return False
    if any(phrase.kind is Kind.WANT and phrase.says("NEED_VERB") for phrase in question.clause):
        return False
    if question.has(Kind.AT_END, Kind.WILL, Kind.BALANCE):
        return True
    timed = any(phrase.kind in TIMES and phrase.label is Kind.IN for phrase in question.clause)
    return timed and (question.how_much or question.has(Kind.TOTAL))


def looks_back(question: Question) -> bool:
    """As in "It is worth 500 now. What was it worth 5 years ago?"."""
    amount = question.only_amount
    if not question.opener or not amount or amount in question.clause:
        return False
    is_the_start = amount.label in (Kind.INVEST, Kind.BUY, Kind.BORROW, Kind.LOAN, Kind.MORTGAGE)
    if is_the_start or question.has(Kind.NOW, Kind.INTEREST, Kind.TOTAL):
        return False
    ago = any(phrase.kind is Kind.AGO and not phrase.says("BACK_ADVERB") for phrase in question.clause)
    return ago or _asks_what_it_cost(question)


def _asks_what_it_cost(question: Question) -> bool:
    """As in "what was the cost", with no time of its own."""
    timed = any(phrase.kind in TIMES for phrase in question.clause)
    return question.has(Kind.WAS) and question.has(Kind.COST, Kind.PAY, Kind.BUY) and not timed
