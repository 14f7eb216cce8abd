"""Short replies whose meaning lies in what came before: a bare "10", "what if I pay 300", "half that"."""

from decimal import Decimal

from fvbot.language.doubt import Doubt, OutOfScope
from fvbot.language.draft import Draft, Slot
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, QUANTITIES, Kind, Phrase
from fvbot.language.roles import compounds, noise

# How a reply is put in full, by what was asked and the kind of phrase that it is.
_REPLIES = {
    (Slot.AMOUNT, Kind.AMOUNT): "starting with {}",
    (Slot.TARGET, Kind.AMOUNT): "target {}",
    (Slot.PAYMENT, Kind.AMOUNT): "payments of {}",
    (Slot.TERM, Kind.AMOUNT): "for {} years",
    (Slot.TERM, Kind.FREQUENCY): "for {}",
    (Slot.AGE, Kind.AMOUNT): "now aged {}",
    (Slot.AGE, Kind.DURATION): "now aged {}",
    (Slot.COMPOUNDING, Kind.FREQUENCY): "compounded {}",
    (Slot.FREQUENCY, Kind.FREQUENCY): "payments {}",
}
_PERCENT_REPLIES = {
    Slot.RATE: "rate {}",
    Slot.FEE: "{} fee",
    Slot.TAX: "{} tax",
    Slot.TAX_LATER: "{} tax",
    Slot.INFLATION: "{} inflation",
    Slot.STEP_UP: "step up {}",
}
_EMPTY = (
    Kind.WORD,
    Kind.FOLLOW_UP,
    Kind.IS,
    Kind.AND,
    Kind.VERSUS,
    Kind.OR,
    Kind.CORRECTION,
    Kind.IF,
    *BREAKS,
)
# Any of these says what a number is, so it needs no help.
_EXPLICIT = (
    *(
        Kind.PRINCIPAL,
        Kind.ONE_OFF,
        Kind.WINDFALL,
        Kind.NOW,
        Kind.BALANCE,
        Kind.ADD,
        Kind.EXTRA,
        Kind.MORE,
        Kind.LESS,
    ),
    *(
        Kind.WANT,
        Kind.REACH,
        Kind.BECOME,
        Kind.FUTURE_VALUE,
        Kind.LEFT,
        Kind.LEAVE,
        Kind.DOWN,
        Kind.BALLOON,
        Kind.COST,
    ),
    *(Kind.LOAN, Kind.MORTGAGE, Kind.BORROW, Kind.OWE, Kind.IS_AGED, Kind.RETIRE, Kind.STARTING, Kind.UNTIL),
    *(Kind.RATE, Kind.NOMINAL, Kind.EFFECTIVE, Kind.COMPOUND, Kind.HOW_LONG),
)
_PAYING = (
    Kind.PAY,
    Kind.PAYMENT,
    Kind.INSTALMENT,
    Kind.EMI,
    Kind.WITHDRAW,
    Kind.TAKE,
    Kind.FREQUENCY,
    Kind.SIP,
)
_PERCENTAGES = (Kind.INFLATION, Kind.FEE, Kind.TAX)
_SMALL = 100
# A new sum is taken for the old one that it is close to, if no other is near.
_CLOSE, _NEAR = 4, 10


def spelled_out(message: Message, last: Draft, pending: Slot | None) -> str:
    """The text, with a lone value given the words that say what it is."""
    if pending is Slot.TAXED and not message.has(Kind.PERCENT) and last.tax is not None:
        return f"{last.tax * 100:f}% tax {message.text}"
    if removal := _removal(message, last):
        return removal
    compounds.join(message)
    noise.clear(message)
    said = [phrase for phrase in message.phrases if phrase.kind not in _EMPTY]
    numbers = message.every(*QUANTITIES)
    if pending and len(said) == 1 and (wording := _reply(said[0], pending)):
        value = said[0]
    elif len(numbers) == 1 and (
        wording := _scaled(message, numbers[0], last) or _lone(message, numbers[0], last)
    ):
        value = numbers[0]
    else:
        return message.text
    return message.rewritten("", value, wording.format(value.text)).message


def compares(message: Message) -> bool:
    """ "compare with 8%" adds an option, where "5% or 8%" brings its own."""
    return message.has(Kind.COMPARE) and not message.has(Kind.OR, Kind.VERSUS)


def _reply(value: Phrase, pending: Slot) -> str | None:
    if pending in _PERCENT_REPLIES and (value.kind is Kind.PERCENT or value.bare):
        # A bare rate is left for the grammar, which knows 0.06 from 6.
        return _PERCENT_REPLIES[pending].format("{}%" if value.bare and pending is not Slot.RATE else "{}")
    if pending in (Slot.TERM, Slot.AGE) and value.kind is Kind.AMOUNT and not value.bare:
        return None
    if pending is Slot.TERM and value.kind is Kind.FREQUENCY and not value.text.startswith("a "):
        return None
    return (
        "by {}" if pending is Slot.TERM and compounds.is_year(value) else _REPLIES.get((pending, value.kind))
    )


def _payment(last: Draft) -> Decimal | None:
    return next((flow.amount for flow in last.flows if flow.amount is not None and not flow.extra), None)


def _removal(message: Message, last: Draft) -> str | None:
    """ "without the 5000"."""
    numbers = message.every(*QUANTITIES)
    if len(numbers) != 1 or not message.at(numbers[0], -1, Kind.NOT) or numbers[0].kind is not Kind.AMOUNT:
        return None
    return {_payment(last): "payments of 0", last.start: "starting with 0"}.get(numbers[0].number)


def _scaled(message: Message, factor: Phrase, last: Draft) -> str | None:
    """ "double the payment", "half that each month"."""
    fraction = factor.kind is Kind.AMOUNT and factor.number < 1 and factor.text[0].isalpha()
    if not (fraction or factor.kind is Kind.MULTIPLE) or message.has(Kind.HOW_LONG, Kind.WHAT):
        return None
    payment = _payment(last)
    if payment and message.has(*_PAYING, Kind.SAVE):
        return f"payments of {payment * factor.number:.4f}"
    if last.start and message.has(Kind.PRINCIPAL):
        return f"starting with {last.start * factor.number:.4f}"
    if fraction or (last.multiple is None and last.target is None):
        raise Doubt(f"“{factor.text.capitalize()}” of what? Give me the new figure.")
    return None


def _lone(message: Message, number: Phrase, last: Draft) -> str | None:
    if (
        number.kind is not Kind.AMOUNT
        or message.at(number, 1, Kind.FREQUENCY, Kind.SOME_PERIOD)
        or message.has(Kind.UNIT)
    ):
        return None
    small = number.bare and number.number <= _SMALL
    if (
        small
        and message.at(number, -1, Kind.FOR, Kind.IN, Kind.AFTER)
        and last.years is not None
        and last.years.denominator == 1
    ):
        return "{} years"
    if (
        small
        and number.number <= 30
        and (
            message.has(Kind.RATE)
            and message.at(number, -1, Kind.TO)
            or number.number % 1
            and message.at(number, -1, Kind.AT)
        )
    ):
        return "{}%"
    if compounds.is_year(number) and message.at(number, -1, Kind.IN, Kind.BY):
        if sum(not word.plain for word in message.every(Kind.WORD)) > 1:
            raise OutOfScope("I can't forecast. To end the plan in another year, say “until” and the year.")
        return None
    if (
        message.at(number, -1, Kind.BY)
        or message.has(*_EXPLICIT)
        or (not small and last.target is not None and message.phrases[0].kind is Kind.TO)
    ):
        return None
    if message.has(*_PERCENTAGES):
        return "{}%" if small else None
    if (
        small
        and last.age is not None
        and number.number > last.age
        and message.at(number, -1, Kind.AT, Kind.BY, Kind.TO)
    ):
        return "age {}"
    meanings = _meanings(message, number, last, small)
    if len(meanings) > 1:
        choices = (
            message.rewritten(label, number, wording.format(number.text))
            for label, wording in meanings.items()
        )
        raise Doubt(f"What is the {number.text}?", *choices)
    return next(iter(meanings.values()), None)


def _meanings(message: Message, number: Phrase, last: Draft, small: bool) -> dict[str, str]:
    """Each value of the last question that the number could replace, with the wording that would do it."""
    rate = {f"{number.text}%": "{}%"}
    if small and number.number <= 30 and (number.number % 1 or message.at(number, -1, Kind.AT)):
        return rate
    payment = _payment(last)
    if message.has(*_PAYING) and (payment or last.flows) and not message.has(Kind.HAVE):
        return {"Each payment": "payments of {}"}
    sums = {
        ("Borrowed", "a loan of {}") if last.is_loan else ("To start", "starting with {}"): last.start,
        ("Each payment", "payments of {}"): payment,
        ("Target", "target {}"): last.target,
    }
    if message.has(Kind.HAVE) and not small:
        return {}
    given = {meaning: size for meaning, size in sums.items() if size is not None}
    ratios = {
        meaning: max(size / number.number, number.number / size)
        for meaning, size in given.items()
        if size and number.number
    }
    near = [meaning for meaning, ratio in ratios.items() if ratio <= _NEAR]
    if small:
        times = {f"{number.text} years": "for {} years"} if number.number <= 60 else {}
        times |= (
            {f"{number.text} months": "for {} months"}
            if number.number >= 12 and (last.is_loan or not near and not times)
            else {}
        )
        meanings = dict(near) | times | (rate if number.number <= 30 else {})
        return meanings if near or len(meanings) > 1 else meanings | dict(given.keys())
    return dict(near if len(near) == 1 and ratios[near[0]] <= _CLOSE else given.keys())
