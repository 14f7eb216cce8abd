"""Removes what is known to be no part of the sum, and applies the writer's own corrections."""

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, ENDS, QUANTITIES, Kind, Phrase
from fvbot.language.roles import biography

_CORRECTABLE = (Kind.AMOUNT, Kind.PERCENT, Kind.DURATION, Kind.AGE, Kind.FREQUENCY)
# What a "no" or "without" cancels.
_DENIABLE = (
    *(Kind.WITHDRAW, Kind.ADD, Kind.INVEST, Kind.SAVE, Kind.EXTRA, Kind.PAYMENT, Kind.INSTALMENT, Kind.SIP),
    *(Kind.LOAN, Kind.BORROW, Kind.MORTGAGE, Kind.DOWN, Kind.TOTAL, Kind.STEP_UP, Kind.RISE, Kind.INTEREST),
    *(Kind.FEE, Kind.CHARGE, Kind.TAX, Kind.INFLATION, Kind.SIMPLE, Kind.SIMPLE_INTEREST, Kind.PRINCIPAL),
    *(Kind.FREQUENCY, Kind.COMPOUND_INTEREST, Kind.RATE, Kind.FUTURE_VALUE, Kind.BALANCE),
)
_COUNTABLE = (
    Kind.WORD,
    Kind.SAVINGS,
    Kind.LOAN,
    Kind.BONDS,
    Kind.STOCKS,
    Kind.OPTION,
    Kind.MORTGAGE,
    Kind.RATE,
)
_ASKABLE = (
    Kind.RATE,
    Kind.RETURN,
    Kind.NOMINAL,
    Kind.EFFECTIVE,
    Kind.PRINCIPAL,
    Kind.BALANCE,
    Kind.PAYMENT,
    Kind.INSTALMENT,
    Kind.INTEREST,
    Kind.FUTURE_VALUE,
    Kind.PRESENT_VALUE,
    Kind.EMI,
    Kind.SIP,
    Kind.WORTH,
)
_UNDER_DENIAL = (Kind.WORD, Kind.OR, Kind.TO, Kind.EARN, Kind.TAKE, Kind.MORE, Kind.NEXT, Kind.PAY)


def clear(message: Message) -> None:
    _require_sure(message)
    for find in (
        _counted,
        _corrected,
        _denied,
        _claimed,
        _relative,
        _with_interest,
        _pointed_at,
        _everyday_senses,
        _home_loans,
        biography.details,
    ):
        message.drop(find(message))


def _require_sure(message: Message) -> None:
    """ "4 years, or maybe 14" is a doubt, not a comparison."""
    for cue in message.every(Kind.UNSURE):
        rivals = cue.text.startswith("or") and message.after(cue, *QUANTITIES, reach=4)
        if (rivals or message.sentence_has(cue, Kind.OR)) and not message.has(Kind.COMPARE):
            raise Doubt(
                "Which figure is it? Send the question with one, or put “vs” between them to see both."
            )
        cue.kind = Kind.OR if rivals else Kind.WORD
    if message.has(Kind.UNSURE):
        message.reindex()


def _with_interest(message: Message) -> list[Phrase]:
    """ "Principal and interest" is a loan's payment or, with no frequency, a final sum."""
    for cue in message.every(Kind.WITH_INTEREST):
        regular = (
            message.at(cue, -1, Kind.FREQUENCY)
            or message.at(cue, 1, Kind.FREQUENCY, Kind.PAYMENT, Kind.INSTALMENT)
            or cue.text == "p&i"
        )
        cue.kind = Kind.INSTALMENT if regular else Kind.WORD
    if message.has(Kind.WITH_INTEREST):
        message.reindex()
    return []


def _pointed_at(message: Message) -> list[Phrase]:
    """ "that 2900" is the one already named."""
    seen, gone = set(), []
    for amount in message.every(Kind.AMOUNT):
        if (
            amount.number in seen
            and message.text[: amount.start].endswith((" that ", " this "))
            and not message.at(amount, 1, Kind.FREQUENCY)
        ):
            gone.append(amount)
        seen.add(amount.number)
    return gone


def _everyday_senses(message: Message) -> list[Phrase]:
    """Clearing a loft and settling a bet repay nothing."""
    for verb in message.every(Kind.REACH):
        if verb.text.endswith("raise") and not message.at(verb, 1, Kind.AMOUNT):
            verb.kind = Kind.RISE
            message.reindex()
    verbs = [
        cue
        for cue in message.every(Kind.REPAY, Kind.BORROW)
        if cue.text.startswith(("clear", "settle"))
        or cue.text == "finance"
        and not message.at(cue, -1, Kind.TO, Kind.WILL)
        and not message.text[: cue.start].endswith(("i ", "we ", "you ", "they "))
    ]
    return [
        verb
        for verb in verbs
        if (noun := message.at(verb, 1, Kind.WORD))
        and not noun.plain
        and not message.has(Kind.LOAN, Kind.OWE, Kind.CARD)
    ]


def _home_loans(message: Message) -> list[Phrase]:
    """In South Africa a bond is a mortgage."""
    if any(phrase.currency == "ZAR" for phrase in message.every(Kind.AMOUNT)) and not message.has(
        Kind.INVEST, Kind.SAVE, Kind.SAVINGS
    ):
        for cue in message.every(Kind.BONDS):
            cue.kind = Kind.MORTGAGE if cue.text == "bond" else cue.kind
        message.reindex()
    return []


def _counted(message: Message) -> list[Phrase]:
    """ "my 2 kids", "question 4", "one more thing"."""
    gone = []
    for number in message.every(Kind.AMOUNT):
        if not number.bare:
            continue
        noun = message.at(number, 1, Kind.PEOPLE, Kind.THING)
        if not noun and number.number < 100 and message.at(number, 1, Kind.WORD):
            noun = message.at(number, 2, Kind.PEOPLE)
        if (
            noun
            and noun.kind is Kind.PEOPLE
            and number.number > 1
            and message.has(Kind.EACH)
            and not message.has(Kind.COMPARE)
        ):
            raise Doubt(
                f"Is that for each of the {number.text} {noun.text}, or for all? Give me the one total."
            )
        pronoun = number.text == "one" or (
            number.text.isalpha()
            and number.number < 10
            and (message.at(number, 1, *_COUNTABLE) or message.at(number, -1, Kind.OF))
        )
        heading = message.at(number, -1, Kind.NUMBERED) and (
            number.number < 100 or "score" in message.phrases[number.index - 1].text
        )
        unit = message.at(number, 1, Kind.WORD)
        measured = (
            unit
            and not unit.plain
            and number.number < 100
            and message.at(number, 2, Kind.WORD)
            and message.at(number, -1, Kind.BUY)
        )
        if (
            noun
            or heading
            or measured
            or _is_reference(message, number)
            or (not number.number and message.at(number, 1, Kind.BALANCE, Kind.LEFT))
            or (pronoun and not message.at(number, 1, Kind.FREQUENCY) and len(message.phrases) > 1)
        ):
            gone.append(number)
    gone += [length for length in message.every(Kind.DURATION) if message.at(length, 1, Kind.NOTICE)]
    gone += [
        length
        for length in message.every(Kind.DURATION)
        if length.text.endswith("'s")
        and message.at(length, 1, Kind.COST, Kind.SALARY, Kind.WORD)
        and len(message.every(Kind.DURATION)) > 1
    ]
    for then in message.every(Kind.THEN):
        # "5 years after that" is 5 more years.
        if (
            then.text != "then"
            and message.at(then, -1, Kind.DURATION)
            and (not message.at(then, 1) or message.at(then, 1, *ENDS))
        ):
            then.kind = Kind.MORE
            gone.append(Phrase(Kind.WORD, 0, 0))
    gone += [
        nth
        for nth in message.every(Kind.NTH)
        if not nth.index
        and message.at(nth, 1, Kind.WORD, Kind.INVEST, Kind.SAVE)
        and len(message.every(Kind.NTH)) == 1
    ]
    gone += [
        length
        for length in message.every(Kind.DURATION)
        if message.at(length, -1, Kind.NUMBERED) and len(length.text) < 4
    ]
    for year in message.every(Kind.FREQUENCY):
        # "a Year 10 student"
        grade = message.at(year, 1, Kind.AMOUNT)
        if (
            year.text == "a year"
            and not message.at(year, -1, *QUANTITIES)
            and grade
            and grade.bare
            and grade.number < 14
            and message.at(grade, 1, Kind.WORD)
        ):
            gone += [year, grade]
    for each in message.every(Kind.EACH):
        shared = message.at(each, -1, Kind.AMOUNT) or message.next(
            each, Kind.AMOUNT, over=(Kind.INVEST, Kind.SAVE, Kind.ADD, Kind.PAY)
        )
        counted = (
            shared
            and message.before(
                shared, Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.INVEST, Kind.WITHDRAW, reach=2
            )
            and message.at(shared, -1, Kind.OF)
        )
        people = (
            message.at(each, 1, Kind.FREQUENCY)
            or (shared and shared.index > each.index + 1)
            or each.text != "each"
        )
        if shared and people and not counted and not message.has(Kind.COMPARE, Kind.VERSUS, Kind.OR):
            raise Doubt(f"Is that {shared.text} from each of you? Give me the one total.")
    # "the first year of college"
    return gone + [
        nth
        for nth in message.every(Kind.NTH)
        if message.at(nth, 1, Kind.OF)
        and message.at(nth, -1, Kind.WORD, Kind.PEOPLE)
        and message.at(nth, 2, Kind.WORD, Kind.COST)
    ]


def _is_reference(message: Message, number: Phrase) -> bool:
    """A small number that labels the question or its marks: "7.1", "calc 1", "(3)"."""
    if number.number >= 20 or len(message.every(*QUANTITIES)) < 4:
        return False
    before, after = message.at(number, -1), message.at(number, 1)
    bracketed = message.text[number.start - 1 : number.end + 1] in (f"({number.text})", f"[{number.text}]")
    if bracketed or not before:
        return (
            (not after or after.kind in ENDS)
            if bracketed
            else bool(
                after and after.kind in (Kind.AMOUNT, Kind.WORD) and "." in number.text and number.number > 1
            )
        )
    named = before.kind in (Kind.WORD, Kind.WHAT) and not any(
        p.kind in QUANTITIES for p in message.leftwards(number, 40)
    )
    return (
        named
        and after is not None
        and after.kind in (Kind.WORD, Kind.NUMBERED, *BREAKS)
        and number.text.isdigit()
    )


def _corrected(message: Message) -> list[Phrase]:
    """ "5000, sorry, 6000": the new value takes the place of the old one."""
    gone: list[Phrase] = []
    for cue in message.every(Kind.CORRECTION, Kind.NOT):
        if cue.kind is Kind.NOT and not (
            cue.text == "no" and message.prior(cue, *_CORRECTABLE, over=(Kind.COMMA, Kind.STOP))
        ):
            continue
        skipped = (
            Kind.COMMA,
            Kind.STOP,
            Kind.IS,
            Kind.AT,
            Kind.FOR,
            Kind.CORRECTION,
            Kind.FOLLOW_UP,
            Kind.NOT,
        )
        new = message.next(cue, *_CORRECTABLE, over=skipped)
        if new and new not in gone and (old := _replaced(message, cue, new, gone)):
            if old.kind is new.kind:
                old.number, old.time, old.unit = new.number, new.time, new.unit
            elif old.kind is Kind.PERCENT:
                old.number = new.number / 100
            else:
                old.time = (
                    new.number.as_integer_ratio()[0] / (old.unit or 1) / new.number.as_integer_ratio()[1]
                )
            old.currency = new.currency or old.currency
            gone += message.phrases[cue.index : new.index + 1]
            repeated = message.at(new, 1, Kind.FREQUENCY)
            if repeated and (original := message.at(old, 1, Kind.FREQUENCY)):
                original.time = repeated.time
                gone.append(repeated)
    return gone


def _replaced(message: Message, cue: Phrase, new: Phrase, gone: list[Phrase]) -> Phrase | None:
    earlier = [p for p in message.leftwards(cue, 60) if p.kind in _CORRECTABLE and p not in gone]
    last = next((p for p in earlier if p.kind is not Kind.FREQUENCY or new.kind is Kind.FREQUENCY), None)
    if last and last.kind is new.kind and cue.index - last.index <= 4:
        return last
    if last and new.bare and new.number <= 100 and last.kind in (Kind.PERCENT, Kind.DURATION, Kind.AGE):
        return last
    alike = [p for p in earlier if p.kind is new.kind]
    if len(alike) > 1:
        regular = bool(message.at(new, 1, Kind.FREQUENCY))
        alike = [p for p in alike if bool(message.at(p, 1, Kind.FREQUENCY)) == regular]
    return (
        alike[0] if len(alike) == 1 and not message.at(new, 1, Kind.FEE, Kind.TAX, Kind.INFLATION) else None
    )


def _denied(message: Message) -> list[Phrase]:
    """ "not 5%", "no withdrawals", "rather than take out a loan"."""
    gone = []
    for cue in message.every(Kind.NOT, Kind.INSTEAD_OF, Kind.STOP_PAYING):
        if cue.kind is Kind.STOP_PAYING and not cue.text.startswith("no "):
            continue
        leads = (Kind.AT, Kind.FOR, Kind.IN) if cue.text == "not" or cue.kind is Kind.INSTEAD_OF else ()
        quantity = cue.kind is not Kind.STOP_PAYING and message.next(cue, *QUANTITIES, over=leads)
        rival = quantity or message.next(
            cue, Kind.FREQUENCY, Kind.AT_END, Kind.AT_START, over=(Kind.COMPOUND,)
        )
        if rival and cue.kind is Kind.INSTEAD_OF and message.has(Kind.COMPARE, Kind.SAVE, Kind.SOONER):
            cue.kind = Kind.VERSUS
        elif quantity and cue.text not in ("no", "cant"):
            frequency = message.at(quantity, 1, Kind.FREQUENCY)
            gone += [cue, quantity, *([frequency] if frequency else [])]
        else:
            for other in message.rightwards(cue, 6):
                if other.kind not in (*_DENIABLE, *_UNDER_DENIAL):
                    break
                if other.kind in _DENIABLE and not message.next(
                    other, Kind.AMOUNT, Kind.PERCENT, over=(Kind.OF, Kind.IS, Kind.TO)
                ):
                    other.label, other.kind = other.kind, Kind.DENIED
    if message.has(Kind.NOT, Kind.INSTEAD_OF, Kind.STOP_PAYING):
        message.reindex()
    return gone


def _relative(message: Message) -> list[Phrase]:
    """ "8%, which is compounded monthly" asks for no choice."""
    if message.has(Kind.OR, Kind.VERSUS):
        return []
    whiches = [
        cue
        for cue in message.every(Kind.COMPARE, Kind.WORD)
        if cue.text.startswith("which") and not message.at(cue, 1, Kind.COMPARE)
    ]
    opening = [
        cue for cue in whiches if not cue.index or message.at(cue, -1, *ENDS, Kind.WHAT, Kind.AT, Kind.WITH)
    ]
    for cue in opening:
        if cue.text in ("which", "which is") and message.next(
            cue, *_ASKABLE, over=(Kind.FREQUENCY, Kind.IS, Kind.WILL)
        ):
            cue.kind = Kind.WHAT
    if opening:
        message.reindex()
    return [cue for cue in whiches if cue not in opening and cue.kind is Kind.COMPARE]


def _claimed(message: Message) -> list[Phrase]:
    """ "check my maths, I got 91,000": their answer is not an input."""
    gone = [
        amount
        for cue in message.every(Kind.GUESS)
        if (amount := message.at(cue, 1, Kind.AMOUNT)) and len(message.every(Kind.AMOUNT)) > 1
    ]
    for cue in message.every(Kind.CLAIM):
        amount = message.next(cue, Kind.AMOUNT, over=(Kind.IS,))
        if amount and message.has(Kind.CHECK) and not message.at(amount, 1, Kind.FREQUENCY):
            gone += [cue, amount]
        else:
            cue.kind = {"i got": Kind.HAVE, "i get": Kind.RECEIVE}.get(cue.text, Kind.WORD)
    if message.has(Kind.CLAIM):
        message.reindex()
    return gone
