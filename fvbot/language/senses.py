"""Shades of meaning within one kind of cue, such as "need" against "should". See `grammar/senses/`."""

from collections import defaultdict
from functools import cache, lru_cache

from fvbot.language.vocabulary import wordings, words_of

TOPICS = ("senses/numbers", "senses/money", "senses/time", "senses/questions")


@cache
def _senses() -> dict[str, list[tuple[str, ...]]]:
    found = defaultdict(list)
    for name, words in wordings(TOPICS):
        found[name].append(words)
    return dict(found)


@lru_cache(maxsize=4096)
def holds(text: str, sense: str) -> bool:
    """Whether one of the sense's wordings stands anywhere in `text`."""
    words = words_of(text)
    return any(
        words[at : at + len(wording)] == wording for wording in _senses()[sense] for at in range(len(words))
    )


def ends_with(text: str, sense: str) -> bool:
    words = words_of(text)
    return any(words[-len(wording) :] == wording for wording in _senses()[sense])


def starts_with(text: str, sense: str) -> bool:
    words = words_of(text)
    return any(words[: len(wording)] == wording for wording in _senses()[sense])


@cache
def listed(sense: str) -> frozenset[str]:
    """The sense's wordings, as text."""
    return frozenset(map(" ".join, _senses()[sense]))
