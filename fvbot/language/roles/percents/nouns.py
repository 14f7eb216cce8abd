"""A noun that names a percentage, as in "a 1% fee" and "inflation of 3%"."""

from fvbot.language.doubt import Doubt
from fvbot.language.groups import OPENERS, RATE_NOUNS
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.percents.cues import BOUNDS, NOT_RATES

_LEFT_REACH = 4
_RIGHT_REACH = 7
_RATE_LINKS = (Kind.OF, Kind.IS, Kind.WAS, Kind.WILL, Kind.FREQUENCY, Kind.COMPOUND, *RATE_NOUNS)
_CHANGES = (Kind.FALL, Kind.RISE, Kind.CHANGE, Kind.TO, Kind.BECOME)


def bind(message: Message) -> None:
    """A noun between two percentages waits until the others have taken theirs."""
    waiting = []
    for noun in (*message.every(*NOT_RATES), *message.every(*RATE_NOUNS)):
        percents = _candidates(message, noun)
        if len(percents) > 1:
            waiting.append(noun)
        elif percents:
            _name(percents[0], noun)
    for noun in waiting:
        if percents := _candidates(message, noun):
            _name(_choose(message, noun, *percents) if len(percents) > 1 else percents[0], noun)


def _name(percent: Phrase, noun: Phrase) -> None:
    percent.label = _label(noun)
    use(noun)
    if noun.kind is Kind.GAINS_TAX:
        noun.label = Kind.TAX


def _label(noun: Phrase) -> Kind:
    if noun.kind in RATE_NOUNS:
        return Kind.RATE
    return Kind.TAX if noun.kind is Kind.GAINS_TAX else noun.kind


def _candidates(message: Message, noun: Phrase) -> list[Phrase]:
    """The percentages that the noun may name: both of its neighbours only where nothing tells them apart."""
    right_of = _rate_after if noun.kind in RATE_NOUNS else _other_after
    neighbours = (_before(message, noun), right_of(message, noun))
    percents = [percent for percent in neighbours if percent and percent.label in (None, _label(noun))]
    if len(percents) < 2:
        return percents
    left, right = percents
    if left.label:
        # In "4% interest rate", the second noun goes with the first.
        return [left] if message.at(noun, -1, *RATE_NOUNS) else [right]
    if right.label:
        return [left]
    return [right] if message.at(noun, 1, Kind.OF, Kind.IS) else percents


def _choose(message: Message, noun: Phrase, left: Phrase, right: Phrase) -> Phrase:
    """As in "at 6% inflation 2%", where "at" marks the rate."""
    if noun.kind in RATE_NOUNS:
        return left
    if message.at(left, -1, Kind.AT) and not message.at(right, -1, Kind.AT):
        return right
    if noun.kind is Kind.FEE and right.number < left.number:
        return right
    if noun.kind is Kind.DOWN or message.at(left, -1, Kind.WITH, Kind.AND) or message.at(right, -1, Kind.AT):
        return left
    raise Doubt(f"Is the {noun.text} {left.text} or {right.text}? A comma between the two will tell me.")


def _before(message: Message, noun: Phrase) -> Phrase | None:
    percent = message.prior(noun, Kind.PERCENT, over=_modifiers(message, noun))
    return percent if percent and noun.index - percent.index <= _LEFT_REACH else None


def _modifiers(message: Message, noun: Phrase) -> list[Kind]:
    """What may stand between a percentage and a noun after it, as in "1% yearly platform fee"."""
    if noun.kind in RATE_NOUNS:
        kinds = [Kind.FREQUENCY, *RATE_NOUNS, Kind.SIMPLE, Kind.COMPOUND]
        if noun.kind in (Kind.EFFECTIVE, Kind.NOMINAL) and not message.has(Kind.WHAT, Kind.HOW_MUCH):
            kinds += [Kind.IS, Kind.WAS]
        return kinds
    kinds = [Kind.FREQUENCY, Kind.WORD, Kind.ADVISER, Kind.IN, Kind.TO, Kind.CONVERT, noun.kind]
    if noun.kind is Kind.DOWN or message.at(noun, -2, Kind.PERCENT):
        kinds.append(Kind.OF)
    return kinds


def _rate_after(message: Message, noun: Phrase) -> Phrase | None:
    """As in "the rate is 4%" and "the rate falls to 3%"."""
    if _is_asked(message, noun):
        return None
    links = list(_RATE_LINKS)
    if noun.kind is Kind.RATE:
        links += _CHANGES
    if noun.kind is not Kind.EFFECTIVE and noun.index > 0:
        links.append(Kind.AT)
    return message.next(noun, Kind.PERCENT, over=links)


def _is_asked(message: Message, noun: Phrase) -> bool:
    over = (Kind.IS, Kind.WILL, Kind.TOTAL, Kind.FREQUENCY, *RATE_NOUNS)
    return message.prior(noun, *OPENERS, over=over) is not None


def _other_after(message: Message, noun: Phrase) -> Phrase | None:
    """As in "inflation runs at 3%" and "tax - 20%"."""
    if noun.kind is Kind.DOWN:
        return message.next(noun, Kind.PERCENT, over=(Kind.OF, Kind.IS))
    comma = message.at(noun, 1, Kind.COMMA)
    past = (Kind.COMMA,) if comma and comma.text == "-" else ()
    rivals = (kind for kind in NOT_RATES if kind is not noun.kind)
    bounds = (*BOUNDS, *rivals, Kind.RETURN, Kind.GROW, Kind.INVEST)
    return message.after(noun, Kind.PERCENT, reach=_RIGHT_REACH, past=past, unless=bounds)
