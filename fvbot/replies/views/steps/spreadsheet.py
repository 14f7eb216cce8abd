"""The spreadsheet formula that gives the same figure, where there is one."""

from decimal import Decimal
from fractions import Fraction

from fvbot.finance.plan import YEARLY, Method
from fvbot.finance.rates import periods_a_year
from fvbot.finance.requests import Convert, Unknown
from fvbot.finance.results import Solved
from fvbot.replies.style import Style
from fvbot.replies.views.common import FLOAT_LIMIT
from fvbot.replies.views.level import Level, level
from fvbot.replies.views.steps.notation import trimmed

_FIGURES = 15


def formula(solved: Solved, style: Style) -> str | None:
    """For the unknown itself: before any tax at the end, and with a term in years."""
    plan, found = solved.plan, level(solved)
    if plan.forever or not plan.years or max(abs(solved.end.balance), solved.end.paid_in) > FLOAT_LIMIT:
        return None
    text = _level(solved, found) if found else _returns(solved)
    return text and _local(text, style)


def conversion(request: Convert, style: Style) -> str | None:
    given, wanted = periods_a_year(request.rate.compounding), periods_a_year(request.to)
    # EFFECT and NOMINAL take only whole periods and rates above zero.
    if not (given and wanted) or given.denominator * wanted.denominator != 1 or given == wanted:
        return None
    if request.inflation is not None or request.rate.yearly <= 0:
        return None
    text = _percent(request.rate.yearly)
    text = text if given == 1 else f"EFFECT({text}, {given})"
    text = text if wanted == 1 else f"NOMINAL({text}, {wanted})"
    return _local(_over(text, request.per), style)


def _local(text: str, style: Style) -> str:
    return "=" + (text.replace(",", ";").replace(".", ",") if style.format.decimal_comma else text)


def _level(solved: Solved, found: Level) -> str | None:
    plan, unknown = solved.plan, solved.request.unknown
    rate, count = _periodic(found), _number(plan.years * found.frequency)
    if found.simple:
        if plan.streams or unknown not in (Unknown.END, Unknown.START):
            return None
        rate, count = f"{_percent(found.rate.yearly)}*{_number(plan.years)}", "1"
    payment, start = _number(-found.payment), _number(-plan.start)
    end = _number(round(solved.end.balance, 9) if abs(solved.end.balance) < 1 else solved.end.balance)
    timing = ["1"] if found.at_start else []
    last = [end, *timing] if timing or end != "0" else []
    match unknown:
        case Unknown.END:
            return _call("-FV" if plan.is_loan else "FV", rate, count, payment, start, *timing)
        case Unknown.START:
            deposit = f"+{_number(plan.down_payment)}" if plan.down_payment else ""
            return _call("PV" if plan.is_loan else "-PV", rate, count, payment, *last) + deposit
        case Unknown.PAYMENT:
            return _call("-PMT" if found.payment > 0 else "PMT", rate, count, start, *last)
        case Unknown.TERM:
            return _over(_call("NPER", rate, payment, start, *last), found.frequency)
        case Unknown.RATE:
            # RATE searches from 10% a period, and gives up if that is far from the answer.
            if abs(found.periodic_rate) > Decimal("0.25") or plan.years * found.frequency > 120:
                last = [end, str(int(found.at_start)), _number(trimmed(found.periodic_rate, 2))]
            fee = f"+{_percent(plan.fee)}" if plan.fee else ""
            return _yearly(_call("RATE", count, payment, start, *last), found) + fee


def _returns(solved: Solved) -> str | None:
    plan = solved.plan
    yearly = [rate.begins for rate in plan.rates] == list(range(len(plan.rates))) and plan.years == len(
        plan.rates
    )
    plain = (
        not (plan.streams or plan.lumps or plan.tax or plan.is_loan) and solved.request.unknown is Unknown.END
    )
    if not (yearly and plain) or any(periods_a_year(rate.compounding) != YEARLY for rate in plan.rates):
        return None
    returns = ", ".join(_number(rate.yearly - plan.fee) for rate in plan.rates)
    return f"FVSCHEDULE({_number(plan.start)}, {{{returns}}})" if len(plan.rates) <= 60 else None


def _periodic(found: Level) -> str:
    rate, times = _percent(found.rate.yearly), periods_a_year(found.rate.compounding)
    if found.rate.compounding is Method.CONTINUOUS:
        return f"EXP({_over(rate, found.frequency)})-1"
    if times is None or times == found.frequency:
        return _over(rate, found.frequency)
    return f"(1+{_over(rate, times)})^{_number(times / found.frequency)}-1".replace("+-", "-")


def _yearly(rate: str, found: Level) -> str:
    times = periods_a_year(found.rate.compounding)
    if times is None:
        return _times(f"LN(1+{rate})", found.frequency)
    if times == found.frequency:
        return _times(rate, times)
    return _times(f"((1+{rate})^{_number(found.frequency / times)}-1)", times)


def _call(name: str, *arguments: str) -> str:
    return f"{name}({', '.join(arguments)})"


def _over(text: str, divisor: Fraction) -> str:
    return text if divisor == 1 else f"{text}/{_number(divisor)}"


def _times(text: str, factor: Fraction) -> str:
    return text if factor == 1 else f"{text}*{_number(factor)}"


def _percent(fraction: Decimal) -> str:
    return f"{_number(fraction * 100)}%"


def _number(value: Decimal | Fraction) -> str:
    if isinstance(value, Fraction) and (value * 10**6).denominator != 1 and value.denominator < 10**4:
        return f"({value})"
    rounded = trimmed(value, _FIGURES)
    return "0" if not rounded else f"{rounded:f}" if abs(rounded.adjusted()) < 20 else f"{rounded:E}"
