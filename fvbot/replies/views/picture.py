"""What a chart shows, as exact figures, and the drawing of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from matplotlib.axes import Axes

from fvbot.finance.plan import HALF_CENT
from fvbot.replies.style import Style
from fvbot.replies.views import look
from fvbot.replies.views.common import FLOAT_LIMIT
from fvbot.replies.views.timeline import Clock

# Growth by more than this in the second half would leave a flat line and a spike.
_STEEP = 300


@dataclass(frozen=True)
class Curve:
    label: str  # empty keeps it out of the legend
    colour: str
    times: Sequence[Fraction]
    values: Sequence[Decimal]
    dashed: bool = False  # for reference, so thinner and with no dot at its end


@dataclass(frozen=True)
class Band:
    label: str
    colour: str
    times: Sequence[Fraction]
    lows: Sequence[Decimal]
    values: Sequence[Decimal]
    opacity: float = 0.45


@dataclass(frozen=True)
class Picture:
    title: str
    subtitle: str
    clock: Clock
    layers: Sequence[Curve | Band]

    @property
    def drawable(self) -> bool:
        return all(abs(value) < FLOAT_LIMIT for layer in self.layers for value in layer.values)


def draw(picture: Picture, style: Style) -> bytes:
    clock = picture.clock
    steep = _is_steep(picture)
    axes = look.canvas(picture.title, picture.subtitle + (" · log scale" if steep else ""))
    for layer in picture.layers:
        _draw_layer(axes, layer, [float(clock.reading(at)) for at in layer.times])
    areas = any(isinstance(layer, Band) for layer in picture.layers)
    look.money_axis(axes, style, logarithmic=steep, from_zero=areas)
    for line in axes.lines:
        line.set_clip_on(steep and line.get_clip_on())  # a line along an edge keeps its width
    name = clock.name if clock.name == "Age" else f"{clock.name}s"
    look.time_axis(axes, name, float(clock.reading(Fraction(0))), float(clock.reading(clock.span)), style)
    return look.png(axes)


def _draw_layer(axes: Axes, layer: Curve | Band, xs: list[float]) -> None:
    ys = _floats(layer.values)
    if isinstance(layer, Band):
        axes.fill_between(
            xs, _floats(layer.lows), ys, color=layer.colour, alpha=layer.opacity, lw=0, label=layer.label
        )
    elif layer.dashed:
        axes.plot(xs, ys, color=layer.colour, lw=2, dashes=(2.5, 1.6), label=layer.label, zorder=3)
    else:
        axes.plot(xs, ys, color=layer.colour, lw=look.LINE_WIDTH, label=layer.label)
        look.dot(axes, xs[-1], ys[-1], layer.colour)


def _floats(values: Sequence[Decimal]) -> list[float]:
    return [float(value) if abs(value) >= HALF_CENT else 0 for value in values]


def _is_steep(picture: Picture) -> bool:
    points = [point for layer in picture.layers for point in zip(layer.times, layer.values, strict=True)]
    early = max((value for at, value in points if at <= picture.clock.span / 2), default=0)
    values = [value for _, value in points]
    return early > HALF_CENT and min(values) > -HALF_CENT and max(values) > _STEEP * early
