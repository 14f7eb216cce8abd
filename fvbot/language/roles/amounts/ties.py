"""Whether a cue describes the sum after it, or is the thing asked for about that sum."""

from collections.abc import Callable

from fvbot.language.groups import GAINS, LOANS, OPENERS, PAYING, REGULAR
from fvbot.language.message import Message
from fvbot.language.phrases import BREAKS, Kind, Phrase
from fvbot.language.roles.amounts.cues import LINKS, kinds_between
from fvbot.language.senses import ends_with

# All that may part a figure from its name: "the interest earned each year will be 400".
_FIGURE_LINKS = frozenset(
    (
        *LINKS,
        Kind.FREQUENCY,
        Kind.BALANCE,
        Kind.EARN,
        Kind.RECEIVE,
        Kind.COMMA,
        Kind.TOTAL,
        Kind.WILL,
        Kind.PAY,
        Kind.BECOME,
    )
)
# After one of these, a question word has found its object or given way to the facts.
_QUESTION_ENDS = (
    *PAYING,
    Kind.IF,
    Kind.WHEN,
    Kind.WITH,
    Kind.RATE,
    Kind.PRINCIPAL,
    Kind.REACH,
    Kind.FOR,
    Kind.HAVE,
    Kind.RECEIVE,
    Kind.RETURN,
    Kind.WANT,
)


def can_lead(message: Message, cue: Phrase, amount: Phrase) -> bool:
    rule = _RULES.get(cue.kind)
    return rule is None or rule(message, cue, kinds_between(message, cue, amount))


def _total(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """In "total interest", it belongs to the noun."""
    return not message.at(cue, 1, *GAINS)


def _on(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    return not between


def _now(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """In "how much now for 9000 in 4 years", it belongs to the question."""
    return not between or not message.at(cue, -1, Kind.HOW_MUCH) or message.has(Kind.AGO)


def _preposition(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "to 9000" and "to a total of 9000"."""
    return between in ([], [Kind.BALANCE], [Kind.WORTH], [Kind.TOTAL, Kind.OF])


def _earning(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "earns 400", but not "earned on 9000"."""
    return {Kind.BY, Kind.ON, Kind.FROM}.isdisjoint(between)


def _rising(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "rises by 50", but not "rises to 9000" or "raise 9000"."""
    return Kind.TO not in between if between else not cue.says("RAISE_VERB")


def _loan(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "a loan of 9000", but not "a loan with 9000 down"."""
    return {Kind.WITH, Kind.AT, Kind.PAY}.isdisjoint(between)


def _moving(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "withdraw 400", but not "withdraw from 9000" or "save for 9000"."""
    return Kind.FROM not in between and between[-1:] != [Kind.FOR]


def _investing(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """In "the value of the investment is 9000", the sum is the value."""
    valued = message.prior(cue, Kind.WORTH, Kind.FUTURE_VALUE, Kind.BALANCE, over=(Kind.OF,))
    if valued and cue.says("INVESTMENT_NOUN") and Kind.OF not in between:
        return False
    return _moving(message, cue, between)


def _saving(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    if cue.says("FUND_NOUN"):
        return between in ([], [Kind.OF])
    return _moving(message, cue, between)


def _lump_sum(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "a lump sum of 9000", but not "what lump sum gives 9000"."""
    if _asker(message, cue, between) and not message.at(cue, 1, Kind.AMOUNT, Kind.OF):
        return False
    return _moving(message, cue, between)


def _cost(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    return Kind.FROM not in between and not _is_asked_with_what(message, cue, between)


def _balance(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    return _moving(message, cue, between) and not _is_asked_with_what(message, cue, between)


def _worth(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """A clause that opens with "value of 9000" asks for that value."""
    opens = cue.index == 0 or message.at(cue, -1, *BREAKS)
    return not (opens and between == [Kind.OF]) and _balance(message, cue, between)


def _present_or_future_value(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "the future value is 9000" and "I will have 9000"."""
    asked = _asker(message, cue, between)
    link = message.at(cue, 1, Kind.IS)
    heads_the_facts = asked and link and link.text == ":"
    if _is_stated(cue, between) and not heads_the_facts:
        return True
    if not between and not asked and ends_with(cue.text, "ENDS_WITH_SUM"):
        return True
    if between == [Kind.OF] and message.at(cue, -1, Kind.WITH, Kind.HAVE):
        return True
    return between in ([], [Kind.OF]) and _question_is_elsewhere(message, cue)


def _question_is_elsewhere(message: Message, cue: Phrase) -> bool:
    """As in "what rate gives a future value of 9000?"."""
    if cue.index == 0 or not message.has(*OPENERS, Kind.QUERY):
        return False
    return not message.before(
        cue, Kind.WHAT, Kind.HOW_MUCH, reach=9, past=(Kind.COMMA,), unless=_QUESTION_ENDS
    )


def _figure(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """As in "the interest is 400" and "payments of 50", but not "the interest on 9000"."""
    if _asker(message, cue, between) or _names_the_method(message, cue, between):
        return False
    if _is_stated(cue, between) and Kind.ON not in between[-2:]:
        return True
    other_verb = Kind.WILL in between and between[-1] not in (Kind.IS, Kind.BECOME)
    return _FIGURE_LINKS.issuperset(between) and not other_verb


def _names_the_method(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    """In "simple interest 9000 4% 3 years", the only sum is not the interest."""
    if cue.kind not in (Kind.SIMPLE_INTEREST, Kind.COMPOUND_INTEREST):
        return False
    if between and not message.at(cue, -1, Kind.AT):
        return False
    return message.has(Kind.PERCENT) and not message.has(*OPENERS) and len(message.every(Kind.AMOUNT)) == 1


def _is_stated(cue: Phrase, between: list[Kind]) -> bool:
    return between[-1:] in ([Kind.IS], [Kind.WAS], [Kind.COMMA]) or cue.text.endswith(("=", ":"))


def _asker(message: Message, cue: Phrase, between: list[Kind]) -> Phrase | None:
    """The question word that asks for the cue. In "what will a payment of 50 become", none does."""
    if between == [Kind.OF] and message.at(cue, -1, Kind.WILL):
        return None
    return message.prior(cue, *OPENERS, over=(Kind.IS, Kind.WILL, Kind.WAS, Kind.FREQUENCY, Kind.TOTAL))


def _is_asked_with_what(message: Message, cue: Phrase, between: list[Kind]) -> bool:
    asker = _asker(message, cue, between)
    return asker is not None and asker.kind is Kind.WHAT


_PREPOSITIONS = (Kind.TO, Kind.INTO, Kind.FROM, Kind.TURNS, Kind.UNTIL, Kind.PLUS, Kind.NEXT, Kind.FALL)
_RULES: dict[Kind, Callable[[Message, Phrase, list[Kind]], bool]] = {
    **dict.fromkeys(_PREPOSITIONS, _preposition),
    **dict.fromkeys(LOANS, _loan),
    **dict.fromkeys((Kind.WITHDRAW, Kind.TAKE, Kind.ADD, Kind.REPAY), _moving),
    **dict.fromkeys((Kind.PRINCIPAL, Kind.ONE_OFF), _lump_sum),
    **dict.fromkeys((Kind.PRESENT_VALUE, Kind.FUTURE_VALUE), _present_or_future_value),
    **dict.fromkeys((*GAINS, *REGULAR, Kind.FEE, Kind.DOWN, Kind.BALLOON, Kind.TOTAL_PAID), _figure),
    Kind.TOTAL: _total,
    Kind.ON: _on,
    Kind.NOW: _now,
    Kind.EARN: _earning,
    Kind.RISE: _rising,
    Kind.INVEST: _investing,
    Kind.SAVE: _saving,
    Kind.COST: _cost,
    Kind.BALANCE: _balance,
    Kind.WORTH: _worth,
}
