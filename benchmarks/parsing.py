"""Shows that reading takes time in proportion to length: python benchmarks/parsing.py

Each kind of message is repeated out to four lengths. The time for each 1,000 characters should stay level.
"""

import timeit
from contextlib import suppress
from datetime import date

from fvbot.defaults import Defaults
from fvbot.language.doubt import Doubt, Unreadable
from fvbot.language.reader import Conversation, read

QUESTION = "5000 at 6% for 10 years. "
LENGTHS = (512, 1024, 2048, 4096)
KINDS = {
    "story": lambda n: "My neighbour has a garden and talks about it a good deal. ",
    "yearly list": lambda n: f"\nyear {n}: {100 + n}",
    "sums": lambda n: f"{500 + n} and ",
    "payments": lambda n: f"then {200 + n} a month for {n} years, ",
    "rates": lambda n: f"{n}%, ",
    "ages": lambda n: f"at age {n} ",
    "options": lambda n: f"or {n}% ",
    "questions": lambda n: "how much interest? what rate? ",
    "cues": lambda n: "no fee, sorry, save more then stop ",
    "number words": lambda n: "twenty one ",
    "digits": lambda n: "1,",
}


def message(kind: str, length: int) -> str:
    text, count = QUESTION, 0
    while len(text) + len(part := KINDS[kind](count := count + 1)) <= length:
        text += part
    return text


def seconds(text: str) -> float:
    def run() -> None:
        with suppress(Doubt, Unreadable):
            read(text, Defaults(), Conversation(), date(2026, 12, 21))

    return min(timeit.repeat(run, number=1, repeat=7))


def main() -> None:
    print(
        f"{'ms for each 1,000 characters':<30}" + "".join(f"{length:>7}" for length in LENGTHS) + "  growth"
    )
    for kind in KINDS:
        rates = [seconds(text) * 1e6 / len(text) for text in (message(kind, length) for length in LENGTHS)]
        print(f"{kind:<30}" + "".join(f"{rate:7.1f}" for rate in rates) + f"{rates[-1] / rates[0]:7.1f}×")


if __name__ == "__main__":
    main()
