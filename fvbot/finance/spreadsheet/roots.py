"""Every rate at which cash flows balance, and which of them a guess leads to."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from itertools import pairwise

from fvbot.finance.arithmetic import exact, first_root

Curve = Callable[[Decimal], Decimal]

_NEAR_TOTAL_LOSS = ("-0.99999999999999999999", "-0.9999999999", "-0.99999", "-0.999", "-0.99", "-0.9", "-0.5")
_ORDINARY = ("-0.1", "-0.01", "-0.001", "-0.0001", "0", "0.0001", "0.001", "0.01", "0.1", "0.3", "1", "3")
_HUGE = ("10", "100", "1e4", "1e8", "1e16", "1e37")
COARSE = tuple(map(Decimal, _NEAR_TOTAL_LOSS + _ORDINARY + _HUGE))
# For flows that change sign more than twice, whose roots may lie anywhere: steps of 2%, then of 25%.
FINE = tuple(
    sorted({*COARSE, *(Decimal(n) / 50 for n in range(-49, 50)), *(Decimal(n) / 4 for n in range(4, 40))})
)

_GOLDEN = Decimal("0.381966011250105")
_NARROW = Decimal("1e-20")
_TOUCHING = Decimal("1e-26")
_STEP = Decimal("1e-15")


def sign_changes(flows: Iterable[Decimal]) -> int:
    """By Descartes' rule, the most rates that can balance these flows."""
    return sum(a != b for a, b in pairwise(flow > 0 for flow in flows if flow))


@exact
def all_roots(f: Curve, probes: Sequence[Decimal], most: int) -> list[Decimal]:
    """In rising order. Each is bracketed before it is refined."""
    points = [(x, f(x)) for x in probes]
    if sign_changes(y for _, y in points) < most:
        points = sorted(points + _hidden_crossings(f, points))
    crossings = (first_root(f, (a, b)) for (a, fa), (b, fb) in pairwise(points) if fa * fb < 0)
    return sorted({*(x for x, y in points if not y), *(x for x in crossings if x is not None)})


def _hidden_crossings(f: Curve, points: list[tuple[Decimal, Decimal]]) -> list[tuple[Decimal, Decimal]]:
    """Two roots between neighbouring probes show only as a dip towards zero, or hide beside an exact root."""
    found = []
    for (a, fa), (x, fx), (b, fb) in zip(points, points[1:], points[2:], strict=False):
        if not fx:
            found += [(near, f(near)) for near in (x - _STEP * (1 + x), x + _STEP * (1 + x))]
        elif fa * fx > 0 and fx * fb > 0 and abs(fx) < min(abs(fa), abs(fb)):
            found.append(_bottom(f, a, x, b))
    return found


def _bottom(f: Curve, a: Decimal, x: Decimal, b: Decimal) -> tuple[Decimal, Decimal]:
    """A golden-section search of a dip. It stops early at a point on the other side of zero."""
    fx = f(x)
    sign, depth = (1 if fx > 0 else -1), min(abs(f(a)), abs(f(b)))
    while b - a > _NARROW * (1 + abs(x)) and sign * fx > 0:
        trial = x + _GOLDEN * ((b if b - x > x - a else a) - x)
        if sign * (value := f(trial)) < sign * fx:
            a, b = (x, b) if trial > x else (a, x)
            x, fx = trial, value
        else:
            a, b = (a, trial) if trial > x else (trial, b)
    return x, Decimal(0) if abs(fx) < _TOUCHING * depth else fx


@exact
def led_by(guess: Decimal, roots: Sequence[Decimal], f: Curve) -> list[Decimal]:
    """The roots, headed by the one that Excel's iteration makes for: the nearest downhill of the guess."""
    if len(roots) == 1:
        return list(roots)
    rightwards = abs(f(guess + _STEP)) < abs(f(guess))
    return sorted(
        roots,
        key=lambda root: (abs(root - guess) > _STEP and (root > guess) != rightwards, abs(root - guess)),
    )
