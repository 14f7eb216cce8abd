"""Makes each option a whole message, with the values that it shares with the others."""

from collections import defaultdict
from dataclasses import dataclass, replace

from fvbot.language.doubt import Doubt
from fvbot.language.message import Message
from fvbot.language.options.keys import Key, key_of
from fvbot.language.phrases import BREAKS, TIMES, Kind, Phrase

Keys = dict[Phrase, str]
Holders = dict[str, list[int]]  # for each key, the options that give a value

# An option without one of these always takes its neighbour's.
_ESSENTIAL = (Key.RATE, Key.TERM, Key.TARGET, Key.AGE)
_MONEY = (Key.SUM, Key.PAYMENT)
_CHARGES = (Key.FEE, Key.TAX)


def complete(message: Message, segments: list[list[Phrase]]) -> list[Message]:
    keys = {phrase: key for phrase in message.phrases if (key := key_of(phrase))}
    holders = _holders(segments, keys)
    core = [phrase.index for phrase in _varying(keys, holders) or _beside_the_cuts(segments, keys)]
    if not core:
        return [message]
    comparison = _Comparison(message, segments, keys, holders, min(core), max(core))
    return [comparison.option(number) for number in range(len(segments))]


def _holders(segments: list[list[Phrase]], keys: Keys) -> Holders:
    holders = defaultdict(list)
    for number, segment in enumerate(segments):
        for key in {keys[phrase] for phrase in segment if phrase in keys}:
            holders[key].append(number)
    return dict(holders)


def _varying(keys: Keys, holders: Holders) -> list[Phrase]:
    """The values that several options give. Charges count only where nothing else differs."""
    varying = [phrase for phrase, key in keys.items() if len(holders[key]) > 1 and key != Key.PRODUCT]
    return [phrase for phrase in varying if keys[phrase] not in _CHARGES] or varying


def _beside_the_cuts(segments: list[list[Phrase]], keys: Keys) -> list[Phrase]:
    beside = []
    for segment in segments[1:]:
        cut = segment[0].index
        beside += [phrase for phrase in keys if phrase.index < cut][-1:]
        beside += [phrase for phrase in keys if phrase.index >= cut][:1]
    return beside


@dataclass
class _Comparison:
    message: Message
    segments: list[list[Phrase]]
    keys: Keys
    holders: Holders
    first: int  # the core, where the options differ, runs from this phrase
    last: int  # to this one

    def option(self, number: int) -> Message:
        kept = [
            copy
            for owner, segment in enumerate(self.segments)
            for phrase in segment
            if (copy := self._copy(phrase, owner, number))
        ]
        if Key.BEGINS in self.holders and len(self.holders.get(Key.TERM, ())) == 1:
            _end_together(kept)
        return Message(self.message.text, kept)

    def _copy(self, phrase: Phrase, owner: int, option: int) -> Phrase | None:
        """One option's view of a phrase that stands in the segment of `owner`."""
        if phrase.kind in (Kind.VERSUS, Kind.OR, Kind.COMPARE):
            return replace(phrase, kind=Kind.COMMA)
        if owner == option:
            return replace(phrase)
        if phrase not in self.keys:
            return replace(phrase, used=phrase.used or self.first < phrase.index < self.last)
        lends = owner == self._lender(self.keys[phrase], option) and self._is_shared(phrase, option)
        return replace(phrase) if lends else None

    def _lender(self, key: str, option: int) -> int:
        """The option itself if it has such a value, else the nearest before it, else the nearest after."""
        return min(self.holders[key], key=lambda holder: (holder > option, abs(holder - option)))

    def _is_shared(self, phrase: Phrase, option: int) -> bool:
        key = self.keys[phrase]
        if key in _ESSENTIAL:
            return True
        stands_apart = len(self.holders[key]) == 1 and not self.first <= phrase.index <= self.last
        if key in _MONEY:
            return stands_apart or not any(option in self.holders.get(money, ()) for money in _MONEY)
        if not stands_apart:
            return False
        if key in (Key.PRODUCT, Key.BEGINS):
            # Right before the core, as in "bonds at 4% or 7%", it is the first option's own.
            return phrase.index < self.first - 2
        return not self._trails(phrase) or self._covers_the_list(phrase)

    def _trails(self, phrase: Phrase) -> bool:
        """Whether it runs straight on from the last option."""
        between = self.message.phrases[self.last : phrase.index]
        return phrase.index > self.last and not any(other.kind in (*BREAKS, *TIMES) for other in between)

    def _covers_the_list(self, trailing: Phrase) -> bool:
        """As in "4% or 5% compounded daily", where the options are bare values."""
        key = self.keys[trailing]
        if key in _CHARGES:
            raise Doubt(
                f"Does the {key} apply to every option? Put it first if so, or give each option its own."
            )
        is_tight = self.last - self.first <= 2 * len(self.segments)
        if key != Key.COMPOUNDING:
            return is_tight
        first_is_bare = self.message.phrases[self.first + 1].kind in (Kind.VERSUS, Kind.OR, Kind.COMMA)
        return is_tight and first_is_bare and trailing.kind is Kind.FREQUENCY


def _end_together(phrases: list[Phrase]) -> None:
    """In "for 20 years, starting now or in 5 years", the one length is the whole plan's."""
    for phrase in phrases:
        if phrase.kind is Kind.DURATION and phrase.label is Kind.FOR:
            phrase.label = Kind.TOTAL
