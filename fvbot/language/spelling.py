"""Mends near misses of the grammar's own words. Digits, and real words, are never touched."""

from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from fvbot.language.vocabulary import known_words
from fvbot.resources import folder

_SHORTEST = 4
# Only these are ever found run into a neighbour; any two known words would split too many real ones.
_JOINERS = ("per", "for", "at", "in", "a", "each", "every", "how", "compounded", "after", "of", "to")


@cache
def _list(name: str) -> frozenset[str]:
    lines = (folder("grammar") / name).read_text("utf-8").splitlines()
    return frozenset(word for line in lines if not line.startswith("#") for word in line.split())


@lru_cache(maxsize=4096)
def respell(word: str) -> tuple[str, ...]:
    """The known word or words that `word` is a slip for, else the word itself."""
    if word in known_words() or word in _list("lookalikes.txt"):
        return (word,)
    return near_miss(word) or run_together(word) or (word,)


def near_miss(word: str) -> tuple[str, ...]:
    slips = 2 if len(word) >= 9 else 1
    found = process.extract(word, _list("spellings.txt"), scorer=OSA.distance, score_cutoff=slips, limit=None)
    # A short word is one slip from too many others, unless its letters are only swapped or one is missing.
    near = sorted(
        (distance, abs(len(key) - len(word)), key)
        for key, distance, _ in found
        if sorted(key) == sorted(word)
        or len(word) > _SHORTEST
        or (len(word) == _SHORTEST and len(key) > len(word))
    )
    keys = [key for distance, _, key in near if distance == near[0][0]]
    # "years" or "year" is no matter, but "million" or "billion" is.
    return (keys[0],) if keys and len({key[:4] for key in keys}) == 1 else ()


def run_together(word: str) -> tuple[str, ...]:
    for joiner in _JOINERS:
        if word.startswith(joiner) and _joinable(rest := word[len(joiner) :]):
            return joiner, rest
        if word.endswith(joiner) and _joinable(rest := word[: -len(joiner)]):
            return rest, joiner
    keys = _list("spellings.txt")
    return next(
        ((word[:i], word[i:]) for i in range(3, min(len(word), 15)) if {word[:i], word[i:]} <= keys), ()
    )


def _joinable(word: str) -> bool:
    return word in _list("spellings.txt") or word in ("k", "yrs", "yr", "mo", "day", "days", "pa", "pm")
