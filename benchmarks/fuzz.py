"""Fuzzes the reader under a memory cap: python benchmarks/fuzz.py [SECONDS]

It needs `pip install atheris`.
A message that raises, or that takes over five seconds, stops the run and is printed. Put it in
tests/language/test_any_text.py.
"""

import json
import sys
import tempfile
from datetime import date
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["fvbot"]):
    from fvbot.answers import respond
    from fvbot.defaults import Defaults
    from fvbot.language.vocabulary import known_words

# Between the messages of one conversation.
NEXT = "\x1e"
FORMULAS = ["=FV(6%/12, 30*12, -200)", "=IRR({-100;60;70})", "N=120 I/Y=6 P/Y=12 PV=-5000 PMT=0 CPT FV"]


def converse(data: bytes) -> None:
    topic = None
    for text in data.decode(errors="replace").split(NEXT)[:3]:
        topic = respond(text, Defaults(), topic, date(2026, 12, 21)).topic or topic


def seeds() -> list[str]:
    files = sorted(Path(__file__).with_name("questions").glob("*.jsonl"))
    questions = [json.loads(line) for path in files for line in path.read_text("utf-8").splitlines()]
    return FORMULAS + [NEXT.join([*each.get("before", []), each["text"]]) for each in questions]


def main() -> None:
    seconds = int(sys.argv[1]) if sys.argv[1:] else 60
    folder = Path(tempfile.mkdtemp(prefix="fvbot-fuzz-"))
    (corpus := folder / "corpus").mkdir()
    for number, text in enumerate(seeds()):
        (corpus / str(number)).write_text(text, "utf-8")
    words = sorted(word for word in known_words() if word.isascii() and word.isalpha())
    (folder / "words").write_text("".join(f'" {word} "\n' for word in words))
    options = f"-max_total_time={seconds} -max_len=4096 -timeout=5 -rss_limit_mb=1024 -seed=1 -verbosity=0"
    paths = [f"-dict={folder / 'words'}", f"-artifact_prefix={folder}/", str(corpus)]
    atheris.Setup([sys.argv[0], *options.split(), "-print_final_stats=1", *paths], converse)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
