"""What every rule about sums looks at."""

from dataclasses import dataclass

from fvbot.language.draft import Ask, Draft
from fvbot.language.message import Message
from fvbot.language.phrases import Kind, Phrase
from fvbot.language.roles.timeline import Flows

MONEY_IN = {Kind.INVEST, Kind.SAVE, Kind.ADD, Kind.SIP, Kind.RECURRING, Kind.EMPLOYER, Kind.EXTRA}
MONEY_OUT = {Kind.WITHDRAW, Kind.TAKE}
ONE_OFFS = {Kind.ADD, Kind.EXTRA, Kind.WINDFALL, Kind.ONE_OFF, Kind.NEXT, *MONEY_OUT}
WISHES = {Kind.WANT, Kind.REACH}
PRICES = (Kind.COST, Kind.BUY)


@dataclass
class Scene:
    message: Message
    draft: Draft
    earlier: Draft | None
    amounts: list[Phrase]  # all but a salary
    flows: Flows  # those found so far

    @property
    def looks_ahead(self) -> bool:
        """Whether it asks what the money comes to, as a message that asks nothing does."""
        return self.draft.asked in (None, Ask.FUTURE, Ask.INTEREST)


def marks(amount: Phrase) -> set[Kind]:
    """Its label and every other cue that bears on it."""
    return {amount.label, *amount.cues} if amount.label else set(amount.cues)
