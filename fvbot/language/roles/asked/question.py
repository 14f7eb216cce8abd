"""A clause that may hold the question."""

from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase

# Words for how a plan turns out.
OUTCOMES = (Kind.WORTH, Kind.BECOME, Kind.GROW, Kind.HAVE, Kind.LEFT, Kind.OWE, Kind.TODAYS_MONEY)


class Question:
    def __init__(self, message: Message, clause: list[Phrase], opener: Phrase | None = None) -> None:
        self.message, self.clause, self.opener = message, clause, opener
        self.cues = [phrase for phrase in clause if not phrase.used and not phrase.says_only("AUXILIARY_HAD")]
        self.kinds = {phrase.kind for phrase in self.cues}
        self.how_much = opener is not None and opener.kind is Kind.HOW_MUCH
        self.amounts = message.every(Kind.AMOUNT)

    def has(self, *kinds: Kind) -> bool:
        """Whether the clause holds such a cue that describes no value."""
        return not self.kinds.isdisjoint(kinds)

    def gives(self, *labels: Kind) -> bool:
        """Whether any sum in the whole message is labelled so."""
        return any(amount.label in labels for amount in self.amounts)

    @property
    def only_amount(self) -> Phrase | None:
        return self.amounts[0] if len(self.amounts) == 1 else None

    @property
    def obliged(self) -> bool:
        """As in "must", "should" and "need to"."""
        return self.has(Kind.WANT) or any(phrase.says_only("OBLIGATION") for phrase in self.clause)

    @property
    def just_now(self) -> bool:
        """As in "how much today", but not "how much a month from today"."""
        return self.has(Kind.NOW) and not self.has(Kind.FREQUENCY)

    @property
    def payment_given(self) -> bool:
        return any(amount.per for amount in self.amounts)

    @property
    def rate_given(self) -> bool:
        # Beside regular payments, "rising 3%" is a step-up.
        rising = () if self.payment_given else (Kind.RISE,)
        rates = (None, Kind.RATE, Kind.GROW, Kind.FALL, *rising)
        return any(percent.label in rates for percent in self.message.every(Kind.PERCENT))
