"""Results recorded from Excel and from other spreadsheet libraries, where that file is at hand."""

import csv
from pathlib import Path

import pytest

from fvbot.language.formulas import read_formula
from fvbot.replies.formulas import answer_formula
from fvbot.replies.style import Style

RESULTS = Path(__file__).parents[4] / "shared" / "reference" / "spreadsheet-results.csv"


@pytest.mark.skipif(not RESULTS.exists(), reason="../shared is absent")
@pytest.mark.parametrize(("separator", "point"), [(",", "."), (", ", "."), (";", "."), (";", ",")])
def test_every_recorded_result_matches(separator, point):
    rows = list(csv.DictReader(RESULTS.read_text().splitlines()))
    assert rows
    for row in rows:
        arguments = row["args"].replace(".", point).split(";")
        listed = {"IRR": 0, "FVSCHEDULE": 1}.get(row["function"])
        if listed is not None:
            arguments[listed] = "{" + arguments[listed].replace("|", separator) + "}"
        text = f"={row['function']}({separator.join(arguments)})"
        value = answer_formula(read_formula(text), Style()).value
        assert value is not None, text
        assert float(value) == pytest.approx(float(row["expected"]), rel=1e-7, abs=1e-7), text
