"""Kinds of cue that several rules treat alike."""

from fvbot.language.phrases import Kind

DEBTS = (Kind.LOAN, Kind.MORTGAGE, Kind.CARD, Kind.BORROW, Kind.OWE, Kind.EMI)
INTEREST_NOUNS = (Kind.INTEREST, Kind.SIMPLE_INTEREST, Kind.COMPOUND_INTEREST)
RATE_NOUNS = (
    Kind.RATE,
    Kind.RETURN,
    Kind.PROFIT,
    Kind.NOMINAL,
    Kind.EFFECTIVE,
    Kind.REAL,
    Kind.FLAT,
    *INTEREST_NOUNS,
)
METHODS = (
    Kind.SIMPLE,
    Kind.SIMPLE_INTEREST,
    Kind.FLAT,
    Kind.CONTINUOUS,
    Kind.EFFECTIVE,
    Kind.COMPOUND_INTEREST,
)
OPENERS = (Kind.WHAT, Kind.HOW_MUCH, Kind.HOW_LONG)
PAYING = (
    Kind.INVEST,
    Kind.SAVE,
    Kind.ADD,
    Kind.PAYMENT,
    Kind.INSTALMENT,
    Kind.EMI,
    Kind.SIP,
    Kind.WITHDRAW,
    Kind.REPAY,
)
LOANS = (Kind.LOAN, Kind.MORTGAGE, Kind.CARD, Kind.BORROW, Kind.OWE)
GAINS = (*INTEREST_NOUNS, Kind.PROFIT)
PAYMENT_NOUNS = (Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.SIP)
REGULAR = (*PAYMENT_NOUNS, Kind.RECURRING)
COMPARATIVES = (Kind.MORE, Kind.LESS, Kind.EXTRA, Kind.NEXT)
TARGETS = (Kind.WANT, Kind.REACH, Kind.BECOME, Kind.FUTURE_VALUE, Kind.TO, Kind.INTO)
