"""Rewrites lookalikes.txt from the system's word lists (Debian's wamerican and wbritish)."""

import textwrap
from pathlib import Path

from fvbot.language.spelling import near_miss, run_together
from fvbot.language.vocabulary import known_words

HEADER = "# Real words that would be taken for a misspelling. Made by find_lookalikes.py.\n"


def main() -> None:
    lists = [
        Path("/usr/share/dict", name).read_text("utf-8") for name in ("american-english", "british-english")
    ]
    words = {
        word.lower().replace("'", "") for text in lists for word in text.split() if not word.endswith("'s")
    }
    lookalikes = sorted(word for word in words - known_words() if near_miss(word) or run_together(word))
    Path(__file__).with_name("lookalikes.txt").write_text(
        HEADER + textwrap.fill(" ".join(lookalikes), 110) + "\n"
    )


if __name__ == "__main__":
    main()
