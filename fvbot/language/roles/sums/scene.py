"""What every rule about sums looks at."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from fvbot.language.draft import Ask, Draft
from fvbot.language.groups import TARGETS
from fvbot.language.message import Message
from fvbot.language.phrases import TIMES, Kind, Phrase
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

    # These are asked once for each sum, so working them out each time would make a long list quadratic.
    @cached_property
    def last_time(self) -> Fraction:
        return max(time.time for time in self.message.every(*TIMES))

    @cached_property
    def is_series(self) -> bool:
        """As in "300 in year 1 and 500 in year 2"."""
        return sum(1 for amount in self.amounts if amount.when and amount.when.time and not amount.per) > 1

    @cached_property
    def has_goal(self) -> bool:
        return any(amount.label in TARGETS and not amount.when and not amount.per for amount in self.amounts)

    @property
    def looks_ahead(self) -> bool:
        """Whether it asks what the money comes to, as a message that asks nothing does."""
        return self.draft.asked in (None, Ask.FUTURE, Ask.INTEREST)


def marks(amount: Phrase) -> set[Kind]:
    """Its label and every other cue that bears on it."""
    return {amount.label, *amount.cues} if amount.label else set(amount.cues)
