"""Measures the real bot beside a stock echo bot, on Linux. docs/performance.md explains each row."""

import argparse
import asyncio
import os
import platform
import sqlite3
import tempfile
from pathlib import Path

from benchmarks.speed.measures import MEASURES


def line(row):
    if row.yardstick is None:
        return f"| {row.measure} | {row.figure:.1f} | | | |"
    ratio, verdict = row.figure / row.yardstick, ""
    if row.at_least:
        verdict = f"at least {row.at_least}×: {'met' if ratio >= row.at_least else 'MISSED'}"
    elif row.at_most:
        verdict = f"at most {row.at_most}×: {'met' if ratio <= row.at_most else 'MISSED'}"
    return f"| {row.measure} | {row.figure:.1f} | {row.yardstick:.1f} | {ratio:.2f}× | {verdict} |"


async def report(names):
    print(f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}, {os.cpu_count()} cores")
    print(f"Load average at the start: {os.getloadavg()[0]:.2f}\n")
    print("| Measure | Figure | Against | Ratio | Target |\n| --- | --- | --- | --- | --- |")
    for name in names:
        # Not /tmp, which may be in memory, where a commit waits for no disk.
        with tempfile.TemporaryDirectory(dir="/var/tmp") as folder:
            async for row in MEASURES[name](Path(folder)):
                print(line(row), flush=True)


parser = argparse.ArgumentParser(prog="python -m benchmarks.speed", description=__doc__)
parser.add_argument(
    "--only", choices=MEASURES, action="append", help="take this measure alone; may be repeated"
)
asyncio.run(report(parser.parse_args().only or MEASURES))
