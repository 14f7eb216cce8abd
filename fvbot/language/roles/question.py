"""A clause that may hold the question."""

from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind, Phrase


class Question:
    def __init__(self, message: Message, clause: list[Phrase], opener: Phrase | None = None) -> None:
        self.message, self.clause, self.opener = message, clause, opener
        # "had" is only an auxiliary, where "have" is an outcome.
        self.cues = [phrase for phrase in clause if not phrase.used and phrase.text != "had"]
        self.kinds = {phrase.kind for phrase in self.cues}
        self.how_much = opener is not None and opener.kind is Kind.HOW_MUCH
        self.amounts = message.every(Kind.AMOUNT)

    def has(self, *kinds: Kind) -> bool:
        return not self.kinds.isdisjoint(kinds)

    @property
    def obliged(self) -> bool:
        """As in "must", "should" and "need to"."""
        return self.has(Kind.WANT) or any(phrase.text in ("should", "must") for phrase in self.clause)

    @property
    def rate_given(self) -> bool:
        # Beside regular payments, "rising 3%" is a step-up.
        rising = () if any(amount.per for amount in self.amounts) else (Kind.RISE,)
        return any(
            percent.label in (None, Kind.RATE, Kind.GROW, Kind.FALL, *rising)
            for percent in self.message.every(Kind.PERCENT)
        )

    def asks_about_the_past(self) -> bool:
        """ "It is worth 500 now. What was it worth 5 years ago?" """
        ago = next(
            (phrase for phrase in self.clause if phrase.kind is Kind.AGO and phrase.text != "back"), None
        )
        was = (
            self.has(Kind.WAS)
            and self.has(Kind.COST, Kind.PAY, Kind.BUY)
            and not any(p.kind in TIMES for p in self.clause)
        )
        if (
            not (ago or was)
            or not self.opener
            or len(self.amounts) != 1
            or self.has(Kind.NOW, Kind.INTEREST, Kind.TOTAL)
        ):
            return False
        return self.amounts[0] not in self.clause and self.amounts[0].label not in (
            Kind.INVEST,
            Kind.BUY,
            Kind.BORROW,
            Kind.LOAN,
            Kind.MORTGAGE,
        )
