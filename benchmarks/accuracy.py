"""Scores files of questions as right, unanswered and wrong, by kind, and lists the misses.

Each line of a file is a JSON object with `text`, `kind`, `expected` and `tolerance`, and perhaps
`implausible_rate`, and `before`: the messages that it follows.
Where `expected` is null, the bot must give no number.
"""

import argparse
import json
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from fvbot.answers import respond
from fvbot.defaults import Defaults
from fvbot.replies.reply import Reply

GRADES = ("right", "unanswered", "wrong")
FLOORS = Path(__file__).with_name("floors.json")
# The day the questions with calendar dates were labelled on.
TODAY = date(2026, 12, 21)


@dataclass(frozen=True)
class Marked:
    question: dict[str, Any]
    reply: Reply
    grade: str


def mark(question: dict[str, Any]) -> Marked:
    topic = None
    for text in question.get("before", []):
        topic = respond(text, Defaults(), topic, TODAY).topic or topic
    reply = respond(question["text"], Defaults(), topic, TODAY).reply
    assert isinstance(reply, Reply)
    expected, warned = question["expected"], "implausible_rate" in reply.warnings
    if reply.value is None:
        return Marked(question, reply, "right" if expected is None else "unanswered")
    close = expected is not None and abs(reply.value - Decimal(str(expected))) <= Decimal(
        str(question["tolerance"])
    )
    return Marked(
        question, reply, "right" if close and question.get("implausible_rate", warned) == warned else "wrong"
    )


def load(path: Path) -> list[dict[str, Any]]:
    lines = enumerate(path.read_text("utf-8-sig").split("\n"), 1)
    questions = [question_in(line, number) for number, line in lines if line.strip()]
    if not questions:
        raise ValueError("it holds no questions")
    return questions


def question_in(line: str, number: int) -> dict[str, Any]:
    try:
        question = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"line {number} is not JSON: {error.msg}") from None
    match question:
        case {"text": str(), "expected": None} | {
            "text": str(),
            "expected": int() | float(),
            "tolerance": int() | float(),
        }:
            return dict(question)
    raise ValueError(f"line {number} needs a text, and an expected number with its tolerance, or null")


def summary(name: str, marked: list[Marked]) -> str:
    counts = Counter(each.grade for each in marked)
    return f"{name:<26}{len(marked):>5}" + "".join(
        f"{counts[grade]:>6} {grade} ({counts[grade] / len(marked):6.1%})" for grade in GRADES
    )


def report(path: Path, marked: list[Marked], brief: bool) -> None:
    print(summary(path.name, marked))
    if brief:
        return
    kinds = defaultdict(list)
    for each in marked:
        kinds[each.question.get("kind", "other")].append(each)
    for kind in sorted(kinds):
        print(summary(f"  {kind}", kinds[kind]))
    for each in sorted(
        (each for each in marked if each.grade != "right"), key=lambda each: each.grade, reverse=True
    ):
        said = " | ".join(line.text for line in each.reply.lines[:2])
        print(f"\n{each.grade.upper()}: {each.question['text']}")
        print(f"  expected {each.question['expected']}; got {said}")
    print()


def dropped(path: Path, marked: list[Marked]) -> bool:
    """Against the file's floor. A file with none must be all right."""
    counts = Counter(each.grade for each in marked)
    floor = json.loads(FLOORS.read_text("utf-8")).get(path.name, {"right": len(marked), "wrong": 0})
    return bool(counts["right"] < floor["right"] or counts["wrong"] > floor["wrong"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--check", action="store_true", help=f"fail if a file scores below {FLOORS.name}")
    parser.add_argument("--brief", action="store_true", help="one line for each file")
    arguments = parser.parse_args()
    failed = []
    for path in arguments.files:
        try:
            questions = load(path)
        except (OSError, ValueError) as error:
            print(f"{path}: {error}", file=sys.stderr)
            return 2
        marked = [mark(question) for question in questions]
        report(path, marked, arguments.brief)
        if arguments.check and dropped(path, marked):
            failed.append(path.name)
    if failed:
        print(f"Below the floor: {', '.join(failed)}", file=sys.stderr)
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
