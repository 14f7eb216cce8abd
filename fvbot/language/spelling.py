"""Mends near misses of the grammar's own words. Digits, and real words, are never touched."""

from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import OSA

from fvbot.language import senses
from fvbot.language.vocabulary import known_words
from fvbot.resources import folder

_SHORT = 4
_LONG = 9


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


@lru_cache(maxsize=4096)
def respelled(text: str) -> str:
    return " ".join(" ".join(respell(word)) if word.isalpha() else word for word in text.split(" "))


def near_miss(word: str) -> tuple[str, ...]:
    slips = 2 if len(word) >= _LONG else 1
    found = process.extract(word, _list("spellings.txt"), scorer=OSA.distance, score_cutoff=slips, limit=None)
    near = sorted(
        (distance, abs(len(key) - len(word)), key) for key, distance, _ in found if _is_likely(word, key)
    )
    keys = [key for distance, _, key in near if distance == near[0][0]]
    # "years" or "year" is no matter, but "million" or "billion" is.
    return (keys[0],) if len({key[:4] for key in keys}) == 1 else ()


def _is_likely(slip: str, key: str) -> bool:
    """A short word is one slip from too many others, unless a letter is only swapped or missing."""
    if len(slip) > _SHORT or sorted(key) == sorted(slip):
        return True
    return len(slip) == _SHORT and len(key) > _SHORT


def run_together(word: str) -> tuple[str, ...]:
    """As in "permonth" and "monthlydeposit"."""
    for joiner in sorted(senses.listed("RUN_IN_WORD")):
        if word.startswith(joiner) and _joinable(rest := word[len(joiner) :]):
            return joiner, rest
        if word.endswith(joiner) and _joinable(rest := word[: -len(joiner)]):
            return rest, joiner
    halves = ((word[:at], word[at:]) for at in range(3, min(len(word), 15)))
    return next((pair for pair in halves if _list("spellings.txt").issuperset(pair)), ())


def _joinable(word: str) -> bool:
    return word in _list("spellings.txt") or word in senses.listed("RUN_IN_UNIT")
