"""Numbers that a label before them explains: "rate: 6", "years: 10", "t = 3", "year 3"."""

from fvbot.finance.plan import YEARLY
from fvbot.language import senses
from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase
from fvbot.language.roles.bare.cues import LINKS, RATE_LABELS, SPANNING
from fvbot.language.roles.bare.rates import HIGHEST_LABELLED
from fvbot.language.roles.compounds import is_year
from fvbot.language.roles.retyping import absorb, apply, as_duration, as_frequency, as_percent, bare_numbers

_USUAL_FREQUENCIES = (1, 2, 4, 12, 26, 52, 365)
_MOST_PERIODS = 1200
_LONGEST_TERM_IN_MONTHS = 480


def read(message: Message) -> None:
    apply(message, _labelled, bare_numbers(message))


def _labelled(message: Message, number: Phrase) -> bool:
    if any(rule(message, number) for rule in (_compounding, _unit, _rate, _letter_n, _years)):
        return True
    _require_unit(message, number)
    return False


def _compounding(message: Message, number: Phrase) -> bool:
    """As in "compounding 12" and "compounded: 4"."""
    label = message.prior(number, Kind.COMPOUND, over=LINKS)
    if not label or number.number not in _USUAL_FREQUENCIES:
        return False
    is_noun = label.is_gerund or label.says("COMPOUNDING_NOUN")
    if not (is_noun or message.at(number, -1, *LINKS)):
        return False
    as_frequency(number)
    return True


def _unit(message: Message, number: Phrase) -> bool:
    """As in "year 2040", "years: 10" and "month 6"."""
    unit = message.prior(number, Kind.UNIT, over=(Kind.IS,))
    if not unit:
        return False
    if is_year(number):
        number.kind = Kind.DATE
    elif number.number > _MOST_PERIODS:
        return False
    elif unit.is_plural or message.at(unit, 1, Kind.IS):
        as_duration(number, unit.unit)
    else:
        number.kind, number.unit = Kind.NTH, unit.unit
    number.start, number.text = unit.start, message.text[unit.start : number.end]
    absorb(unit)
    return True


def _rate(message: Message, number: Phrase) -> bool:
    """As in "rate 6", but not "5% return 20", where the label has its figure."""
    label = message.prior(number, *RATE_LABELS, over=LINKS)
    if not label or number.number > HIGHEST_LABELLED:
        return False
    if message.prior(label, Kind.PERCENT, over=(Kind.FREQUENCY,)) and not message.at(label, 1, Kind.IS):
        return False
    as_percent(message, number)
    return True


def _letter_n(message: Message, number: Phrase) -> bool:
    """Beside a term, "n = 12" is the compounding. Beside a frequency, it counts the periods."""
    label = message.prior(number, Kind.N_EQUALS, over=LINKS)
    if label and number.number and message.has(Kind.T_EQUALS, Kind.DURATION):
        as_frequency(number)
        label.kind = Kind.COMPOUND
    elif label and message.has(Kind.FREQUENCY):
        number.kind = Kind.COUNT
    else:
        return False
    return True


def _years(message: Message, number: Phrase) -> bool:
    """As in "t = 3" and "number of years: 3"."""
    letter = message.prior(number, Kind.T_EQUALS, Kind.N_EQUALS, over=LINKS)
    field = message.prior(number, Kind.HOW_LONG, over=LINKS)
    if field and message.at(field, 1, Kind.IS) and senses.ends_with(field.text, "COUNTED_YEARS"):
        field.kind = Kind.TERM
    elif not letter or message.at(number, 1, Kind.FREQUENCY):
        return False
    as_duration(number, YEARLY)
    return True


def _require_unit(message: Message, number: Phrase) -> None:
    """As in "for 24", where nothing else gives the time."""
    is_term = message.prior(number, Kind.TERM, *SPANNING, over=LINKS)
    closes = not message.at(number, 1) or message.at(number, 1, *BREAKS, Kind.AT)
    if not (is_term and closes and number.number <= _LONGEST_TERM_IN_MONTHS):
        return
    if not message.has(*TIMES, Kind.HOW_LONG) and len(message.every(Kind.AMOUNT)) > 1:
        terms = (f"{number.text} years", f"{number.text} months")
        raise Doubt(
            f"Is that {number.text} years or months?",
            *(message.rewritten(term, number, term) for term in terms),
        )
