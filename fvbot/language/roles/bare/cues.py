"""Kinds of cue that several of the rules for bare numbers treat alike."""

from fvbot.language.phrases import Kind

LINKS = (Kind.IS, Kind.OF)
SPANNING = (Kind.FOR, Kind.IN, Kind.AFTER)
RATE_LABELS = (Kind.RATE, Kind.NOMINAL, Kind.EFFECTIVE, Kind.INFLATION, Kind.RETURN)
PAYMENTS = (
    *(Kind.PAYMENT, Kind.INSTALMENT, Kind.EMI, Kind.SIP),
    *(Kind.INVEST, Kind.SAVE, Kind.WITHDRAW, Kind.RECEIVE),
)
