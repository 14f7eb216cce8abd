"""How interest is worked out, and which rate that is said of."""

from fvbot.finance.plan import Compounding, Method
from fvbot.language.doubt import Doubt
from fvbot.language.draft import Draft, Quote
from fvbot.language.message import Message, use
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.interest import conversions
from fvbot.language.roles.timeline import Quotes

_METHODS = {
    Kind.SIMPLE: Method.SIMPLE,
    Kind.SIMPLE_INTEREST: Method.SIMPLE,
    Kind.FLAT: Method.SIMPLE,
    Kind.CONTINUOUS: Method.CONTINUOUS,
    Kind.EFFECTIVE: Method.EFFECTIVE,
}


def read(message: Message, draft: Draft, quotes: Quotes) -> None:
    marks = _marks(message)
    draft.converting = bool(quotes) and conversions.is_wanted(message, draft, marks)
    draft.nominal_wanted = draft.converting and bool(message.free(Kind.NOMINAL))
    for mark in sorted(marks, key=lambda mark: mark.kind is not Kind.EFFECTIVE):
        owner = _owner(message, mark, quotes, draft.converting) or draft
        owner.compounding = _reconciled(mark, owner.compounding)
        use(mark)
    if not draft.converting:
        _share(draft, quotes)


def _marks(message: Message) -> list[Phrase]:
    """The phrases that name a way of working out interest."""
    compounds = any(
        cue.says("COMPOUNDING_ITSELF") for cue in message.every(Kind.COMPOUND, Kind.COMPOUND_INTEREST)
    )
    if message.has(Kind.SIMPLE, Kind.SIMPLE_INTEREST) and not compounds:
        # Simple interest comes to the same however often it is paid.
        return message.every(*_METHODS)
    marks = message.every(Kind.FREQUENCY, *_METHODS)
    return [mark for mark in marks if mark.label is Kind.COMPOUND or mark.kind in _METHODS]


def _owner(message: Message, mark: Phrase, quotes: Quotes, converting: bool) -> Quote | None:
    """The rate that a way of compounding describes. In a conversion, None is the rate wanted."""
    if not quotes:
        return None
    percent, quote = next((item for item in reversed(quotes) if item[0].index < mark.index), quotes[0])
    if converting:
        return quote if conversions.describes_given_rate(message, mark, percent, quote) else None
    if mark.kind is Kind.EFFECTIVE:
        _, quote = min(quotes, key=lambda item: abs(item[0].index - mark.index))
    return quote


def _reconciled(mark: Phrase, said: Compounding | None) -> Compounding:
    compounding = _METHODS.get(mark.kind) or mark.time
    if said in (None, compounding):
        return compounding
    if Method.EFFECTIVE in (said, compounding) and Method.SIMPLE not in (said, compounding):
        # An APY already holds the compounding that is mentioned beside it.
        return Method.EFFECTIVE
    raise Doubt(f"How is the interest worked out? I see more than one way, such as “{mark.text}”.")


def _share(draft: Draft, quotes: Quotes) -> None:
    """Where only one way is stated, it holds for every rate."""
    stated = {quote.compounding for _, quote in quotes} - {None}
    if len(stated) == 1:
        draft.compounding = stated.pop()
        for _, quote in quotes:
            quote.compounding = None
