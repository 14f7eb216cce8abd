"""A typed phrase: a quantity, a cue word, a break, or a word that means nothing here."""

from collections.abc import Set
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from fractions import Fraction

from fvbot.finance.plan import NOW, ZERO
from fvbot.language import senses
from fvbot.language.spelling import respelled


class Kind(StrEnum):
    """Past the quantities, each is the terminal of that name in `grammar/`."""

    AMOUNT = auto()
    PERCENT = auto()
    DURATION = auto()
    FREQUENCY = auto()
    MULTIPLE = auto()
    AGE = auto()
    DATE = auto()
    NTH = auto()  # "year 3", "the third year"
    COUNT = auto()  # of payments
    ORDINAL = auto()
    STRAY = auto()  # a number in no shape that the grammar knows
    RANGE = auto()  # the dash in "5-7"
    MINUS = auto()
    EVERY = auto()
    DENIED = auto()  # a cue under a "no"; its label is what it was
    FILLED = auto()  # taken into a neighbour
    WORD = auto()

    TIMES = auto()
    NAME = auto()
    PEOPLE = auto()
    THING = auto()
    NUMBERED = auto()
    CENTS = auto()
    INVEST = auto()
    SAVE = auto()
    ADD = auto()
    EXTRA = auto()
    ONE_OFF = auto()
    WINDFALL = auto()
    EMPLOYER = auto()
    SALARY = auto()
    PRINCIPAL = auto()
    PRESENT_VALUE = auto()
    HAVE = auto()
    BALANCE = auto()
    NOW = auto()
    BUY = auto()
    COST = auto()
    WANT = auto()
    REACH = auto()
    BECOME = auto()
    FUTURE_VALUE = auto()
    WORTH = auto()
    TOTAL = auto()
    TOTAL_PAID = auto()
    LEFT = auto()
    LEAVE = auto()
    MILLIONAIRE = auto()
    WITHDRAW = auto()
    TAKE = auto()
    RECEIVE = auto()
    LASTS = auto()
    FOREVER = auto()
    BORROW = auto()
    LOAN = auto()
    MORTGAGE = auto()
    CARD = auto()
    OWE = auto()
    REPAY = auto()
    PAY = auto()
    PAYMENT = auto()
    INSTALMENT = auto()
    EMI = auto()
    AFFORD = auto()
    DOWN = auto()
    BALLOON = auto()
    SAVINGS = auto()
    RECURRING = auto()
    SIP = auto()
    BONDS = auto()
    STOCKS = auto()
    PENSION = auto()
    ROTH = auto()
    TRADITIONAL = auto()
    CRYPTO = auto()
    CASH = auto()
    RATE = auto()
    RETURN = auto()
    INTEREST = auto()
    PROFIT = auto()
    EARN = auto()
    NOMINAL = auto()
    EFFECTIVE = auto()
    COMPOUND = auto()
    COMPOUND_INTEREST = auto()
    SIMPLE = auto()
    SIMPLE_INTEREST = auto()
    FLAT = auto()
    CONTINUOUS = auto()
    GROW = auto()
    RISE = auto()
    STEP_UP = auto()
    FALL = auto()
    LEVEL = auto()
    FEE = auto()
    CHARGE = auto()
    ADVISER = auto()
    TAX = auto()
    GAINS_TAX = auto()
    ON_GAIN = auto()
    ON_WHOLE = auto()
    INFLATION = auto()
    INDEXED = auto()
    REAL = auto()
    AFTER_INFLATION = auto()
    TODAYS_MONEY = auto()
    SAME_AS_TODAY = auto()
    IRRELEVANT = auto()
    NO_INTEREST = auto()
    UNIT = auto()
    SOME_PERIOD = auto()
    PER_PERIOD = auto()
    AT_START = auto()
    IN_ADVANCE = auto()
    AT_END = auto()
    IN_ARREARS = auto()
    PERIOD_END = auto()
    TERM = auto()
    T_EQUALS = auto()
    N_EQUALS = auto()
    AGO = auto()
    LATER = auto()
    STARTING = auto()
    WAIT = auto()
    THEN = auto()
    CHANGE = auto()
    NEXT = auto()
    MORE = auto()
    LESS = auto()
    STOP_PAYING = auto()
    PAUSE = auto()
    RESUME = auto()
    AGED = auto()
    IS_AGED = auto()
    TURNS = auto()
    RETIRE = auto()
    BORN = auto()
    WHAT = auto()
    HOW_MUCH = auto()
    HOW_LONG = auto()
    WHEN = auto()
    SOONER = auto()
    CONVERT = auto()
    VERSUS = auto()
    OR = auto()
    COMPARE = auto()
    INSTEAD_OF = auto()
    FOLLOW_UP = auto()
    CORRECTION = auto()
    CHECK = auto()
    CLAIM = auto()
    GUESS = auto()
    NOT = auto()
    ENOUGH = auto()
    PUZZLE = auto()
    UNSUPPORTED = auto()
    EACH = auto()
    AFRESH = auto()
    LENDER = auto()
    NOTICE = auto()
    IN_TURN = auto()
    TODAYS = auto()
    UNSURE = auto()
    REST = auto()
    WITH_INTEREST = auto()
    FIRST_PAYMENT = auto()
    INCLUDING = auto()
    MARKET = auto()
    OPTION = auto()
    CONFIRM = auto()
    AT = auto()
    FOR = auto()
    IN = auto()
    AFTER = auto()
    FROM = auto()
    TO = auto()
    INTO = auto()
    UNTIL = auto()
    BY = auto()
    OF = auto()
    ON = auto()
    WITH = auto()
    AND = auto()
    PLUS = auto()
    IF = auto()
    IS = auto()
    WAS = auto()
    WILL = auto()
    COMMA = auto()
    STOP = auto()
    QUERY = auto()


TIMES = (Kind.DURATION, Kind.AGE, Kind.DATE, Kind.NTH, Kind.COUNT)
QUANTITIES = (Kind.AMOUNT, Kind.PERCENT, Kind.MULTIPLE, Kind.STRAY, *TIMES)
ENDS = (Kind.STOP, Kind.QUERY)
BREAKS = (Kind.COMMA, *ENDS)


@dataclass(eq=False, slots=True)
class Phrase:
    kind: Kind
    start: int  # where it stands in the normalised text
    end: int
    text: str = ""
    number: Decimal = ZERO  # an amount, a percentage as a fraction, a multiple, an age, a count, a year
    time: Fraction = NOW  # a duration in years; how many of a frequency, or of a unit, make a year
    unit: Fraction = NOW  # the unit that a duration was given in
    month: int = 0
    day: int = 0
    currency: str | None = None
    bare: bool = False  # a number with no currency, scale or sign
    plain: bool = False  # a word that is known to name nothing
    adverb: bool = False  # "monthly", as against "a month"

    # Filled in as roles are given.
    index: int = 0
    sentence: int = 0
    used: bool = False
    label: Kind | None = None  # the cue that says what this quantity is
    cues: Set[Kind] = frozenset()  # every cue that bears on it
    per: "Phrase | None" = None  # its frequency
    when: "Phrase | None" = None  # the time that it happens at

    @property
    def is_plural(self) -> bool:
        return self.text.endswith("s")

    @property
    def is_past(self) -> bool:
        return self.text.endswith("ed")

    @property
    def is_gerund(self) -> bool:
        return self.text.endswith("ing")

    @property
    def is_spelled(self) -> bool:
        """In words, not digits."""
        return self.text[:1].isalpha() and not any(map(str.isdigit, self.text))

    def says(self, sense: str) -> bool:
        """Whether its words hold one that `grammar/senses/` lists under that name."""
        return senses.holds(respelled(self.text), sense)

    def says_only(self, sense: str) -> bool:
        """As `says`, with no other word beside it."""
        return respelled(self.text) in senses.listed(sense)
