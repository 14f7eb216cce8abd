"""Puts the sanity checks' concerns into words, each with its correction's result and a button."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from fvbot import checks
from fvbot.checks import Concern, Issue
from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.engine import run
from fvbot.finance.plan import MONTHLY, ZERO, Plan, Rate
from fvbot.finance.rates import as_quoted, effective
from fvbot.finance.requests import Formula, Request
from fvbot.finance.results import Result
from fvbot.replies import words
from fvbot.replies.answer import figure
from fvbot.replies.reply import Button, Line, Reply, Role
from fvbot.replies.restate import restate
from fvbot.replies.style import Style

_SCAM = Decimal("0.3")
# Read as the grammar's CONFIRM cue.
_KEEP = "as typed"


@dataclass(frozen=True)
class _Wording:
    reason: str
    typed: str = ""
    meant: str = ""


def with_warnings(reply: Reply, request: Request, result: Result, style: Style) -> Reply:
    lines, rows, codes = [], [], []
    for concern in checks.concerns(result, style.currency):
        wording = _wording(concern, style)
        text = wording.reason
        if (mended := checks.corrected(request, concern)) and (gives := _gives(mended, style)):
            text += f"\nDid you mean {wording.meant}? That gives {gives}."
            keep = Button(f"Keep {wording.typed}", _KEEP, in_place=True)
            rows.append((Button(f"Use {wording.meant}", restate(mended, style)), keep))
        lines.append(Line(text, Role.WARNING))
        codes.append(concern.issue.code)
    return replace(_with(reply, lines, rows), warnings=tuple(dict.fromkeys(codes)))


def with_period_offer(reply: Reply, request: Request, style: Style) -> Reply:
    """A rate such as "2% monthly" was read as 2% a year, but may have meant 2% each month."""
    offered: list[Rate] = []

    def each_period(plan: Plan) -> Plan:
        times = plan.rate.compounding if isinstance(plan.rate.compounding, Fraction) else MONTHLY
        offered.append(replace(plan.rate, yearly=plan.rate.yearly * to_decimal(times), quoted=times))
        return replace(plan, rates=(offered[-1], *plan.rates[1:]))

    other = checks.with_plans(request, each_period)
    if len(offered) != 1 or not (gives := _gives(other, style)):
        return reply
    meant = words.quoted(offered[0], style)
    line = Line(f"If you meant {meant}, it gives {gives}.")
    return _with(reply, [line], [(Button(f"Use {meant}", restate(other, style)),)])


def _with(reply: Reply, lines: list[Line], rows: Sequence[tuple[Button, ...]]) -> Reply:
    """Above the quiet notes, and above the other buttons."""
    merged = sorted([*reply.lines, *lines], key=lambda line: line.role is Role.NOTE)
    return replace(reply, lines=tuple(merged), buttons=(*rows, *reply.buttons))


def _gives(request: Request, style: Style) -> str | None:
    return None if isinstance(request, Formula) else figure(run(request), style)


def _wording(concern: Concern, style: Style) -> _Wording:
    plan, right = concern.plan, concern.corrected or concern.plan
    match concern.issue:
        case Issue.HIGH_RATE | Issue.LOW_RATE:
            return _misplaced_point(concern, style)
        case Issue.SHORT_PERIOD:
            return _short_period(concern, style)
        case Issue.SOLVED_RATE:
            return _solved_rate(concern, style)
        case Issue.HIGH_FEE:
            typed, meant = style.percent(plan.fee), style.percent(right.fee)
            return _Wording(
                f"A {typed} fee is more than funds usually charge (up to about 2%).", typed, meant
            )
        case Issue.HIGH_INFLATION:
            typed, meant = (style.percent(each.inflation or ZERO, 4) for each in (plan, right))
            return _Wording(f"{typed} inflation is more than {concern.band.reason}.", typed, meant)
        case Issue.LONG_TERM:
            typed, limit = style.term(plan.years), "such a loan runs" if plan.is_loan else "a lifetime"
            return _Wording(f"{typed} is longer than {limit}.", typed, f"{plan.years} months")
        case Issue.HUGE_RESULT:
            return _Wording("That is over 10,000 times what goes in. Nothing grows like that for so long.")


def _misplaced_point(concern: Concern, style: Style) -> _Wording:
    typed, meant = (style.percent(as_quoted(rate), 4) for rate in (concern.rate, _rate_meant(concern)))
    if concern.issue is Issue.HIGH_RATE:
        return _Wording(f"{typed} a year is more than {concern.band.reason}.", typed, meant)
    usual = "lenders charge" if concern.plan.is_loan else "money like this usually earns"
    return _Wording(f"{words.quoted(concern.rate, style)} is far less than {usual}.", typed, meant)


def _short_period(concern: Concern, style: Style) -> _Wording:
    typed, yearly = words.quoted(concern.rate, style), effective(concern.rate)
    reason = f"{typed} comes to {style.percent(yearly, 1)} a year, more than {concern.band.reason}."
    scam = " Offers like that are usually scams." if yearly > _SCAM and not concern.plan.is_loan else ""
    return _Wording(reason + scam, typed, words.quoted(_rate_meant(concern), style))


def _solved_rate(concern: Concern, style: Style) -> _Wording:
    reason = f"{style.percent(concern.rate.yearly, 2)} a year is more than {concern.band.reason}."
    if concern.plan.is_loan:
        return _Wording(f"{reason} Check the figures.")
    return _Wording(f"{reason} No realistic investment can be counted on for that.")


def _rate_meant(concern: Concern) -> Rate:
    pairs = zip((concern.corrected or concern.plan).rates, concern.plan.rates, strict=True)
    return next((new for new, old in pairs if new != old), concern.rate)
