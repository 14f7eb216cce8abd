"""Numbers shortened to fit an axis or a narrow column."""

from decimal import ROUND_HALF_UP, Context, Decimal

from fvbot.defaults import NumberFormat
from fvbot.finance.arithmetic import CONTEXT, exact
from fvbot.replies.style import Style

_SUFFIXES = {12: "T", 9: "B", 6: "M", 3: "k"}
_INDIAN_SUFFIXES = {7: "Cr", 5: "L", 3: "k"}


@exact
def compact(value: Decimal, style: Style, figures: int = 3) -> str:
    """To so many significant figures, as "1.25M", "12.5L" or "1.25e18"."""
    rounded = Context(figures, ROUND_HALF_UP, CONTEXT.Emin, CONTEXT.Emax).plus(value)
    size = rounded.adjusted() if rounded else 0
    indian = style.format is NumberFormat.INDIAN
    if size >= (12 if indian else 15):
        return f"{style.count(rounded.scaleb(-size), figures)}e{size}"
    suffixes = _INDIAN_SUFFIXES if indian else _SUFFIXES
    power = next((power for power in suffixes if size >= power), 0)
    return style.count(rounded.scaleb(-power), figures) + suffixes.get(power, "")
