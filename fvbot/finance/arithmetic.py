"""The working precision, and finding roots in it."""

from collections.abc import Callable, Iterable
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from fractions import Fraction
from functools import wraps
from typing import ParamSpec, TypeVar

# Amounts reach 10^18 and are right to the cent, with room left for cancellation at rates near zero.
CONTEXT = Context(prec=50, Emax=MAX_EMAX, Emin=MIN_EMIN)
_TOLERANCE = Decimal("1e-26")

P = ParamSpec("P")
T = TypeVar("T")


def exact(function: Callable[P, T]) -> Callable[P, T]:
    """Runs `function` at the working precision, whatever the caller's own is."""

    @wraps(function)
    def run(*args: P.args, **kwargs: P.kwargs) -> T:
        with localcontext(CONTEXT):
            return function(*args, **kwargs)

    return run


def to_decimal(value: Fraction) -> Decimal:
    return CONTEXT.divide(Decimal(value.numerator), Decimal(value.denominator))


@exact
def first_root(f: Callable[[Decimal], Decimal], probes: Iterable[Decimal]) -> Decimal | None:
    """The root between the first two neighbouring probes at which `f` changes sign."""
    last: tuple[Decimal, Decimal] | None = None
    for x in probes:
        y = f(x)
        if not y:
            return x
        if last and (y > 0) != (last[1] > 0):
            return _refine(f, *last, x, y)
        last = x, y
    return None


def _refine(f: Callable[[Decimal], Decimal], a: Decimal, fa: Decimal, b: Decimal, fb: Decimal) -> Decimal:
    """Ridders' method: it never leaves the bracket, and at worst halves it."""
    x = a
    while abs(b - a) > _TOLERANCE * max(Decimal(1), abs(a)):
        middle = (a + b) / 2
        fm = f(middle)
        previous, x = x, middle + (middle - a) * (fm if fa > 0 else -fm) / (fm * fm - fa * fb).sqrt()
        fx = f(x)
        if not fx or (
            abs(x - previous) <= _TOLERANCE * abs(x) and abs(fx) <= _TOLERANCE.sqrt() * min(abs(fa), abs(fb))
        ):
            break
        if (fx > 0) != (fm > 0):
            a, fa, b, fb = middle, fm, x, fx
        elif (fx > 0) != (fa > 0):
            b, fb = x, fx
        else:
            a, fa = x, fx
    return x
