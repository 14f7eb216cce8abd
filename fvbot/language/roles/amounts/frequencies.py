"""How often a sum is paid, as in "300 a month" and "monthly deposits of 300"."""

from fvbot.language.groups import GAINS, LOANS, PAYING, TARGETS
from fvbot.language.message import Message, use
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase
from fvbot.language.roles.amounts.cues import CLAUSE_ENDS, LINKS, kinds_between

_PERIODS = (Kind.FREQUENCY, Kind.SOME_PERIOD)
_RATES = (Kind.RATE, Kind.RETURN, Kind.EFFECTIVE)
# Sums that seldom recur.
_ONCE = (
    *LOANS,
    Kind.PRINCIPAL,
    Kind.ONE_OFF,
    Kind.PRESENT_VALUE,
    Kind.FUTURE_VALUE,
    Kind.DOWN,
    Kind.BECOME,
    Kind.REACH,
    Kind.BUY,
)
_BOUNDS = (*CLAUSE_ENDS, Kind.AND, Kind.WITH, Kind.RATE, Kind.RETURN)
_BOUNDS_AFTER = (*_BOUNDS, Kind.BECOME, Kind.COMPOUND, Kind.RISE, Kind.STEP_UP, Kind.PLUS, Kind.INDEXED)
_BOUNDS_BEFORE = (
    *_BOUNDS,
    *TARGETS,
    Kind.LASTS,
    Kind.TURNS,
    Kind.FOR,
    Kind.ON,
    Kind.FROM,
    Kind.CARD,
    Kind.BORROW,
    Kind.OWE,
)


def bind_following(message: Message, amount: Phrase) -> None:
    frequency = message.after(amount, *_PERIODS, reach=9, unless=_BOUNDS_AFTER)
    if not frequency or frequency.used:
        _guard_misspelt_period(message, amount)
    elif not _belongs_elsewhere(message, amount, frequency):
        amount.per = frequency
        use(frequency)


def _guard_misspelt_period(message: Message, amount: Phrase) -> None:
    """A slip such as "200 per moth" must not become a single 200."""
    word = message.at(amount, 1, Kind.WORD, Kind.EVERY)
    if not word:
        return
    if word.kind is Kind.EVERY or word.says("PER_WORD") or message.follows(word, "ARTICLE_A"):
        amount.per = Phrase(Kind.SOME_PERIOD, word.start, word.end, word.text)
        use(word)


def _belongs_elsewhere(message: Message, amount: Phrase, frequency: Phrase) -> bool:
    between = set(kinds_between(message, amount, frequency))
    if not between and not frequency.adverb:
        return False
    if amount.label in _ONCE and (frequency.adverb or between - {Kind.AT_END, Kind.AT_START}):
        return True
    return (
        _leads_the_next_sum(message, frequency, between)
        or _describes_a_noun(message, amount, frequency, between)
        or _follows_its_own_cue(amount, between)
    )


def _leads_the_next_sum(message: Message, frequency: Phrase, between: set[Kind]) -> bool:
    """As in "900 monthly deposit 50"."""
    following = message.next(
        frequency, Kind.AMOUNT, over=(*PAYING, *LINKS, Kind.BALANCE, Kind.WORD, Kind.EXTRA)
    )
    if not following or message.at(following, 1, Kind.FREQUENCY):
        return False
    return bool(between) or message.at(frequency, 1) is not following


def _describes_a_noun(message: Message, amount: Phrase, frequency: Phrase, between: set[Kind]) -> bool:
    """As in "900 annual rate 4%", "900 by monthly deposits" and "900 from the annual fair"."""
    unknown = message.at(frequency, 1, Kind.WORD)
    if (
        frequency.adverb
        and between & {Kind.FROM, Kind.EACH, Kind.EVERY} == {Kind.FROM}
        and unknown
        and not unknown.plain
    ):
        return True
    noun = message.at(frequency, 1, *PAYING, *_RATES, Kind.BALANCE, *GAINS)
    if not frequency.adverb or not noun or noun.used:
        return False
    if between:
        return between != {Kind.OF}
    return noun.kind in _RATES or amount.label in TARGETS


def _follows_its_own_cue(amount: Phrase, between: set[Kind]) -> bool:
    """As in "900 earning interest monthly" and "I want 900 by saving weekly"."""
    if amount.label not in GAINS and not between.isdisjoint(GAINS):
        return True
    means = (Kind.INVEST, Kind.SAVE, Kind.WITHDRAW, Kind.PAY, Kind.TAKE, Kind.BY)
    return amount.label in (*TARGETS, Kind.HAVE) and not between.isdisjoint(means)


def bind_preceding(message: Message, amount: Phrase) -> None:
    frequency = message.before(amount, *_PERIODS, reach=7, unless=_BOUNDS_BEFORE) or _fronted(message, amount)
    if not frequency or frequency.used or _is_spoken_for(message, frequency):
        return
    if amount.label not in (*_ONCE, *GAINS, Kind.REPAY) or _is_income(message, amount, frequency):
        amount.per = frequency
        use(frequency)


def _fronted(message: Message, amount: Phrase) -> Phrase | None:
    """As in "every month for 5 years, she deposits 500"."""
    if amount.label not in (*PAYING, Kind.RECEIVE, Kind.PAY, Kind.TAKE):
        return None
    frequency = message.before(amount, Kind.FREQUENCY, past=(Kind.COMMA, Kind.DURATION), unless=CLAUSE_ENDS)
    if not frequency:
        return None
    timing = (Kind.AT_END, Kind.AT_START, Kind.STARTING)
    opens = frequency.index <= 1 or message.prior(frequency, *BREAKS, Kind.IF, Kind.THEN, over=timing)
    return frequency if opens else None


def _is_spoken_for(message: Message, frequency: Phrase) -> bool:
    """By a rate, as in "interest monthly", or by the question, as in "how much a month"."""
    if message.at(frequency, -1, Kind.RATE, Kind.RETURN, *GAINS, Kind.HOW_MUCH):
        return True
    asked = message.at(frequency, 1, *_RATES) or message.after(frequency, Kind.WILL, Kind.WANT)
    return bool(asked and message.at(frequency, -1, Kind.WHAT))


def _is_income(message: Message, amount: Phrase, frequency: Phrase) -> bool:
    """As in "monthly interest of 40", where no term is given."""
    named = frequency.adverb and message.at(frequency, 1, Kind.INTEREST)
    return bool(named) and amount.label in GAINS and not message.has(*TIMES)
