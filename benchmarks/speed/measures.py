"""Each measure yields rows for the report: what was measured, the yardstick, the figure, and the target."""

import asyncio
import itertools
import random
import sqlite3
from contextlib import closing
from statistics import median, quantiles
from typing import NamedTuple

from benchmarks.speed.harness import REPLY_SECONDS, running

USERS = 1000
PAUSE_SECONDS = 0.005  # between one reply and the next question
WORDINGS = (
    "what will {amount} be worth after {years} years at {rate}% monthly",
    "{payment} a month for {years} years at {rate}%",
    "I have {amount} and add {payment} a month, what will I have in {years} years at {rate}%?",
    "how much do I need to save each month to reach {amount} in {years} years at {rate}%",
    "how long until {payment} grows to {amount} at {rate}%",
)


class Row(NamedTuple):
    measure: str
    yardstick: float | None
    figure: float
    at_least: float | None = None
    at_most: float | None = None


def questions():
    """No two alike, so that no cache can answer."""
    numbers = random.Random(1)
    for wording in itertools.cycle(WORDINGS):
        amount, payment = numbers.randrange(5000, 90000), numbers.randrange(150, 900)
        yield wording.format(
            amount=amount,
            payment=payment,
            years=numbers.randrange(2, 40),
            rate=numbers.randrange(31, 90) / 10,
        )


async def flood(bot, asked, count):
    """The seconds taken to answer a burst from many users."""
    due = [bot.say(2 + number % USERS, next(asked)) for number in range(count)]
    replies = await asyncio.wait_for(asyncio.gather(*due), REPLY_SECONDS)
    for _, _, form in replies:
        bot.require_answer(form)
    return max(seconds for seconds, _, _ in replies)


async def one_by_one(bot, texts, count):
    times = []
    for number in range(count):
        await asyncio.sleep(PAUSE_SECONDS)
        times.append(1000 * await bot.timed(2 + number % USERS, next(texts)))
    return times


async def burst(folder):
    asked, count = questions(), 2000
    async with running("echo", folder / "burst.db") as echo, running("fvbot", folder / "burst.db") as fvbot:
        rates, cpu = {echo: [], fvbot: []}, {}
        for bot in rates:
            await flood(bot, asked, 200)
            cpu[bot] = bot.cpu_seconds
        for bot in [*rates] * 3:
            rates[bot].append(count / await flood(bot, asked, count))
        yield Row("Replies a second in a burst, against echo", *map(median, rates.values()), at_least=2)
        used = (1000 * (bot.cpu_seconds - before) / (3 * count) for bot, before in cpu.items())
        yield Row("CPU ms a reply in a burst, against echo", *used)


async def latency(folder):
    asked = questions()
    async with running("echo", folder / "one.db") as echo, running("fvbot", folder / "one.db") as fvbot:
        times = {echo: [], fvbot: []}
        for bot in [*times] * 10:
            times[bot] += await one_by_one(bot, asked, 50)
        yield Row("Median ms for one reply, against echo", *map(median, times.values()), at_most=3)


async def charts(folder):
    async def draw(bot, user):
        for command in itertools.cycle(("/chart", "/risk")):
            _, method, _ = await asyncio.shield(drawing.setdefault(user, bot.say(user, command)))
            assert method == "sendPhoto"
            del drawing[user]

    asked, quiet, busy, drawing = questions(), [], [], {}
    artists = range(USERS + 2, USERS + 6)
    async with running("fvbot", folder / "charts.db") as bot:
        for user in artists:
            await bot.timed(user, "500 a month for 30 years at 7%")
        await flood(bot, asked, 200)
        for _ in range(4):
            quiet += await one_by_one(bot, asked, 300)
            async with asyncio.TaskGroup() as group:
                tasks = [group.create_task(draw(bot, user)) for user in artists]
                busy += await one_by_one(bot, asked, 300)
                for task in tasks:
                    task.cancel()
            await asyncio.gather(*drawing.values())
            drawing.clear()
        pictures = [1000 * (await bot.say(artists[0], command))[0] for command in ("/chart", "/risk") * 5]
        worker = bot.worker_megabytes
    p99 = (quantiles(times, n=100)[-1] for times in (quiet, busy))
    yield Row("p99 ms for text beside charts, against none", *p99, at_most=3)
    yield Row("Median ms for a chart", None, median(pictures[::2]))
    yield Row("Median ms for a simulation", None, median(pictures[1::2]))
    yield Row("MB for the worker that draws them", None, worker)


async def growth(folder):
    asked, files = questions(), {size: folder / f"{size}.db" for size in (100_000, 1_000_000)}
    for size, file in files.items():
        async with running("fvbot", file) as bot:
            await flood(bot, asked, USERS)
        multiply_history(file, size // USERS)
    async with running("fvbot", files[100_000]) as small, running("fvbot", files[1_000_000]) as large:
        for name, texts in (("a reply", asked), ("/history", itertools.repeat("/history"))):
            times = {small: [], large: []}
            for bot in [*times] * 10:
                times[bot] += await one_by_one(bot, texts, 50)
            measure = f"Median ms for {name} with 1,000,000 rows, against 100,000"
            yield Row(measure, *map(median, times.values()), at_most=1.2)
    yield Row("KB on disk for each stored answer", None, files[1_000_000].stat().st_size / 1_000_000 / 1024)


def multiply_history(file, times):
    """Copies the stored rows for the same users, so that each one's history grows with the table."""
    with closing(sqlite3.connect(file)) as database, database:
        database.execute("PRAGMA cache_size=-200000")
        database.execute("PRAGMA journal_mode=OFF")  # the bot turns WAL back on
        [last] = database.execute("SELECT max(id) FROM entries").fetchone()
        columns = [row[1] for row in database.execute("PRAGMA table_info(entries)") if row[1] != "id"]
        values = [f"{name} + :shift" if name in ("question_id", "answer_id") else name for name in columns]
        originals = f"SELECT {', '.join(values)} FROM entries WHERE id <= {last}"
        copy = f"INSERT INTO entries ({', '.join(columns)}) {originals}"
        database.executemany(copy, ({"shift": turn * 10**6} for turn in range(1, times)))


async def memory(folder):
    asked = questions()
    async with running("echo", folder / "memory.db") as echo:
        await flood(echo, asked, 1000)
        yardstick = echo.megabytes
    async with running("fvbot", folder / "memory.db") as bot:
        sizes = {}
        for sent in range(1000, 50_001, 1000):
            await flood(bot, asked, 1000)
            sizes[sent] = bot.megabytes
    yield Row("MB after 1,000 messages, against echo", yardstick, sizes[1000], at_most=3)
    yield Row("MB after 50,000 messages, against 10,000", sizes[10_000], sizes[50_000], at_most=1.05)


MEASURES = {measure.__name__: measure for measure in (burst, latency, charts, growth, memory)}
