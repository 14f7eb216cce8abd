import json
import subprocess
import sys
from pathlib import Path

SCRIPT = Path(__file__).parents[1] / "benchmarks" / "accuracy.py"


def score(tmp_path, *lines, options=()):
    path = tmp_path / "sample.jsonl"
    path.write_text("\n".join(line if isinstance(line, str) else json.dumps(line) for line in lines))
    return subprocess.run([sys.executable, SCRIPT, *options, path], capture_output=True, text=True)


def question(text, expected, **more):
    return {"text": text, "kind": "future_value", "expected": expected, "tolerance": 0.01, **more}


def test_each_reply_is_marked_and_a_drop_fails_the_check(tmp_path):
    run = score(
        tmp_path,
        question("100 at 10% for 1 year", 110),
        question("what about 2 years", 121, before=["100 at 10% for 1 year"]),
        question("hello", None),
        question("100 at 10%", 110),
        question("100 at 10% for 2 years", 120),
        question("100 at 10% for 3 years", None),
        question("100 at 50% for 1 year", 150, implausible_rate=False),
        options=["--check"],
    )
    assert " ".join(run.stdout.splitlines()[0].split()) == (
        "sample.jsonl 7 3 right ( 42.9%) 1 unanswered ( 14.3%) 3 wrong ( 42.9%)"
    )
    assert "WRONG: 100 at 10% for 2 years" in run.stdout
    assert (run.returncode, run.stderr) == (1, "Below the floor: sample.jsonl\n")


def test_a_bad_line_is_named(tmp_path):
    run = score(tmp_path, question("hello", None), "{")
    assert run.returncode == 2
    assert "line 2 is not JSON" in run.stderr
