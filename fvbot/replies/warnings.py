"""Puts the sanity checks' concerns into words, each with its correction's result and a button."""

from dataclasses import dataclass, replace
from decimal import Decimal

from fvbot import checks
from fvbot.checks import Concern, Issue
from fvbot.finance.arithmetic import to_decimal
from fvbot.finance.engine import run
from fvbot.finance.plan import MONTHLY, Plan, Rate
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
    """ "2% monthly" was read as 2% a year, but may have meant 2% each month."""
    offered: list[Rate] = []

    def each_period(plan: Plan) -> Plan:
        times = plan.rate.compounding if isinstance(plan.rate.compounding, type(MONTHLY)) else MONTHLY
        offered.append(replace(plan.rate, yearly=plan.rate.yearly * to_decimal(times), quoted=times))
        return replace(plan, rates=(offered[-1], *plan.rates[1:]))

    other = checks.with_plans(request, each_period)
    if len(offered) != 1 or not (gives := _gives(other, style)):
        return reply
    meant = _quoted(offered[0], style)
    line = Line(f"If you meant {meant}, it gives {gives}.")
    return _with(reply, [line], [(Button(f"Use {meant}", restate(other, style)),)])


def _with(reply: Reply, lines: list[Line], rows: list[tuple[Button, ...]]) -> Reply:
    """Above the quiet notes, and above the other buttons."""
    merged = sorted([*reply.lines, *lines], key=lambda line: line.role is Role.NOTE)
    return replace(reply, lines=tuple(merged), buttons=(*rows, *reply.buttons))


def _gives(request: Request, style: Style) -> str | None:
    return None if isinstance(request, Formula) else figure(run(request), style)


def _quoted(rate: Rate, style: Style) -> str:
    return f"{style.percent(rate.yearly / to_decimal(rate.quoted))} {words.per(rate.quoted)}"


def _wording(concern: Concern, style: Style) -> _Wording:
    plan, rate, right = concern.plan, concern.rate, concern.corrected or concern.plan
    meant = next((new for new, old in zip(right.rates, plan.rates, strict=True) if new != old), rate)
    typed, instead = (style.percent(r.yearly / to_decimal(r.quoted), 4) for r in (rate, meant))
    match concern.issue:
        case Issue.HIGH_RATE:
            return _Wording(f"{typed} a year is more than {concern.band.reason}.", typed, instead)
        case Issue.LOW_RATE:
            whose = "lenders charge" if plan.is_loan else "money like this usually earns"
            return _Wording(f"{_quoted(rate, style)} is far less than {whose}.", typed, instead)
        case Issue.SHORT_PERIOD:
            yearly = checks.effective(rate)
            reason = f"{_quoted(rate, style)} comes to {style.percent(yearly, 1)} a year, more than {concern.band.reason}."
            scam = " Offers like that are usually scams." if yearly > _SCAM and not plan.is_loan else ""
            return _Wording(reason + scam, _quoted(rate, style), _quoted(meant, style))
        case Issue.SOLVED_RATE:
            advice = (
                "Check the figures."
                if plan.is_loan
                else "No realistic investment can be counted on for that."
            )
            return _Wording(
                f"{style.percent(rate.yearly, 2)} a year is more than {concern.band.reason}. {advice}"
            )
        case Issue.HIGH_FEE:
            fees = style.percent(plan.fee), style.percent(right.fee)
            return _Wording(f"A {fees[0]} fee is more than funds usually charge (up to about 2%).", *fees)
        case Issue.HIGH_INFLATION:
            rises = [style.percent(each.inflation or Decimal(0), 4) for each in (plan, right)]
            return _Wording(f"{rises[0]} inflation is more than {concern.band.reason}.", *rises)
        case Issue.LONG_TERM:
            years = style.term(plan.years)
            reason = f"{years} is longer than {'such a loan runs' if plan.is_loan else 'a lifetime'}."
            return _Wording(reason, years, f"{plan.years} months")
        case Issue.HUGE_RESULT:
            return _Wording("That is over 10,000 times what goes in. Nothing grows like that for so long.")
