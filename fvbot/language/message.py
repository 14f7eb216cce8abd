"""A message's phrases, and how to look around one of them."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator

from fvbot.defaults import NumberFormat
from fvbot.language import senses
from fvbot.language.doubt import Choice
from fvbot.language.phrases import BREAKS, ENDS, QUANTITIES, Kind, Phrase

_BARRIERS = frozenset((*QUANTITIES, *BREAKS))
# No cue is further than this from what it describes, which also keeps reading linear in length.
FAR = 14
_LONGEST_SENSE = 40


class Message:
    def __init__(self, text: str, phrases: Iterable[Phrase], format: NumberFormat | None = None) -> None:
        self.text = text
        self.format = format  # what its own numbers show
        self.arrange(phrases)

    def arrange(self, phrases: Iterable[Phrase]) -> None:
        self.phrases = list(phrases)
        self._by_kind: dict[Kind, list[Phrase]] = defaultdict(list)
        self._in_sentence: set[tuple[int, Kind]] = set()
        sentence = 0
        for index, phrase in enumerate(self.phrases):
            phrase.index, phrase.sentence = index, sentence
            self._by_kind[phrase.kind].append(phrase)
            self._in_sentence.add((sentence, phrase.kind))
            sentence += phrase.kind in ENDS

    def reindex(self) -> None:
        """Needed after a phrase changes its kind."""
        self.arrange(self.phrases)

    def drop(self, gone: Iterable[Phrase]) -> None:
        if unwanted := set(gone):
            self.arrange(phrase for phrase in self.phrases if phrase not in unwanted)

    def every(self, *kinds: Kind) -> list[Phrase]:
        if self._by_kind.keys().isdisjoint(kinds):  # as for most rules, on most messages
            return []
        found = [phrase for kind in kinds for phrase in self._by_kind.get(kind, ())]
        return sorted(found, key=lambda phrase: phrase.index) if len(kinds) > 1 and len(found) > 1 else found

    def free(self, *kinds: Kind) -> list[Phrase]:
        """Those that no rule has accounted for yet."""
        return [phrase for phrase in self.every(*kinds) if not phrase.used]

    def has(self, *kinds: Kind) -> bool:
        return not self._by_kind.keys().isdisjoint(kinds)

    def sentence_has(self, phrase: Phrase, *kinds: Kind) -> bool:
        return any((phrase.sentence, kind) in self._in_sentence for kind in kinds)

    def at(self, phrase: Phrase, offset: int, *kinds: Kind) -> Phrase | None:
        """The neighbour at `offset`, if it is of one of `kinds` or none are given."""
        index = phrase.index + offset
        if 0 <= index < len(self.phrases) and (not kinds or self.phrases[index].kind in kinds):
            return self.phrases[index]
        return None

    def before(
        self,
        phrase: Phrase,
        *kinds: Kind,
        reach: int = FAR,
        past: Container[Kind] = (),
        unless: Container[Kind] = (),
    ) -> Phrase | None:
        """The nearest of `kinds` to the left. Quantities and breaks block the view, unless in `past`."""
        return self._look(self.leftwards(phrase, reach), kinds, past, unless)

    def after(
        self,
        phrase: Phrase,
        *kinds: Kind,
        reach: int = FAR,
        past: Container[Kind] = (),
        unless: Container[Kind] = (),
    ) -> Phrase | None:
        return self._look(self.rightwards(phrase, reach), kinds, past, unless)

    def prior(self, phrase: Phrase, *kinds: Kind, over: Container[Kind] = ()) -> Phrase | None:
        """The phrase right before, not counting those in `over`, if it is of one of `kinds`."""
        found = next(
            (other for other in self.leftwards(phrase) if other.kind in kinds or other.kind not in over), None
        )
        return found if found and found.kind in kinds else None

    def next(self, phrase: Phrase, *kinds: Kind, over: Container[Kind] = ()) -> Phrase | None:
        found = next(
            (other for other in self.rightwards(phrase) if other.kind in kinds or other.kind not in over),
            None,
        )
        return found if found and found.kind in kinds else None

    def follows(self, phrase: Phrase, sense: str) -> bool:
        """Whether the words right before it, skipped ones included, have that sense."""
        return senses.ends_with(self.text[max(phrase.start - _LONGEST_SENSE, 0) : phrase.start], sense)

    def leftwards(self, phrase: Phrase, reach: int = FAR) -> Iterator[Phrase]:
        return reversed(self.phrases[max(phrase.index - reach, 0) : phrase.index])

    def rightwards(self, phrase: Phrase, reach: int = FAR) -> Iterator[Phrase]:
        return iter(self.phrases[phrase.index + 1 : phrase.index + 1 + reach])

    def rewritten(
        self, label: str, phrase: Phrase, replacement: str, through: Phrase | None = None
    ) -> Choice:
        """A choice that sends the message again with one phrase put more plainly."""
        return Choice(
            label, f"{self.text[: phrase.start]} {replacement} {self.text[(through or phrase).end :]}".strip()
        )

    def extended(self, label: str, question: str) -> Choice:
        """A choice that sends the message again, with a plain question in front."""
        return Choice(label, f"what is the {question}? {self.text}")

    @staticmethod
    def _look(
        phrases: Iterator[Phrase], kinds: Container[Kind], past: Container[Kind], unless: Container[Kind]
    ) -> Phrase | None:
        for other in phrases:
            if other.kind in kinds:
                return other
            if other.kind in unless or (other.kind in _BARRIERS and other.kind not in past):
                break
        return None


def use(*phrases: Phrase | None) -> None:
    for phrase in phrases:
        if phrase:
            phrase.used = True
