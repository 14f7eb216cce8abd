"""The look that every chart shares, sized to be read on a phone.

It uses no pyplot and no global settings, so charts can be drawn in threads.
"""

import math
from collections.abc import Sequence
from decimal import Decimal
from io import BytesIO

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator, NullLocator

from fvbot.replies.style import Style
from fvbot.replies.views.compact import compact

INK, MUTED, GRID = "#1B2733", "#5F6C7B", "#E3E8EE"
BLUE, GREEN, AMBER, RED, PURPLE, TEAL = "#2F6FDE", "#1E9E6A", "#E08A00", "#D6455D", "#8A56D6", "#1AA3B8"
PALETTE = (BLUE, AMBER, GREEN, PURPLE, RED, TEAL)
LINE_WIDTH = 2.8

# In inches. At 400 pixels wide, 13-point text is 12 pixels high.
_WIDTH, _PLOT, _HEADER, _AXIS, _MARGIN, _LEGEND_ROW = 6.0, 3.2, 1.15, 0.7, 0.25, 0.31
_FONT = 13
_DPI = 180


def canvas(title: str, subtitle: str) -> Axes:
    """Empty axes under a heading. Whatever is drawn on them with a `label` appears in the legend."""
    figure = Figure(figsize=(_WIDTH, _HEADER + _PLOT + _AXIS), dpi=_DPI, facecolor="white")
    FigureCanvasAgg(figure)
    axes = figure.add_axes((0, 0, 1, 1))
    for text, size, weight, colour, drop in (
        (title, 23, "bold", INK, 0.52),
        (subtitle, 14, "normal", MUTED, 0.85),
    ):
        heading = axes.annotate(
            text,
            (0, 1),
            (_MARGIN * 72, -drop * 72),
            xycoords="figure fraction",
            textcoords="offset points",
            fontsize=size,
            fontweight=weight,
            color=colour,
            parse_math=False,
        )
        heading.set_fontsize(size * min(1, (_WIDTH - 2 * _MARGIN) / max(_inches(heading), 1)))
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.spines["bottom"].set_color(MUTED)
    axes.tick_params(length=0, pad=7, labelsize=_FONT, labelcolor=MUTED)
    axes.grid(axis="y", color=GRID, linewidth=1)
    axes.set_axisbelow(True)
    axes.margins(x=0, y=0.06)
    return axes


def money_axis(axes: Axes, style: Style, *, logarithmic: bool = False, from_zero: bool = True) -> None:
    """Call it after drawing. Only lines, never areas, may have an axis that leaves out zero."""
    low, high = axes.dataLim.intervaly
    if logarithmic:
        axes.set_yscale("log")
        axes.yaxis.set_minor_locator(NullLocator())
        first, last = math.floor(math.log10(axes.dataLim.minposy)), math.ceil(math.log10(high))
        ticks = [10.0**power for power in range(first, last + 1, max(1, math.ceil((last - first) / 5)))]
        limits = 10.0**first, high * (high / 10.0**first) ** 0.06
    else:
        spare = (high - low) * 0.08
        limits = (low * 1.06 if low < -1e-6 * abs(high) else 0), (high * 1.06 if high > 0 else 1)
        if not from_zero and low > high / 2 and high > low * 1.02:
            limits = low - spare, high + spare
        ticks = list(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]).tick_values(*limits))
    labels = [compact(Decimal(tick), style, 4) for tick in ticks]
    if len(style.symbol) == 1:
        labels = [style.with_symbol(label) for label in labels]
    axes.set_yticks(ticks, labels, parse_math=False)
    axes.set_ylim(*limits)


def time_axis(axes: Axes, name: str, first: float, last: float, style: Style) -> None:
    """The horizontal axis, in whole numbers of whatever `name` says: "Years", "Months", "Age"."""
    ticks = MaxNLocator(6, steps=[1, 2, 5, 10], integer=True).tick_values(first, last)
    axes.set_xticks(ticks, [style.count(Decimal(tick)) for tick in ticks])
    axes.set_xlim(first, last)
    axes.set_xlabel(name, fontsize=_FONT, color=MUTED, labelpad=4)


def dot(axes: Axes, x: float, y: float, colour: str) -> None:
    """Marks where a line ends."""
    axes.plot([x], [y], "o", color=colour, markersize=10, mec="white", mew=2, clip_on=False, zorder=5)


def png(axes: Axes) -> bytes:
    """Adds the legend, fits everything to the page and draws it."""
    figure = axes.figure
    assert isinstance(figure, Figure)
    handles, labels = axes.get_legend_handles_labels()
    columns = 2 if max(map(len, labels), default=0) <= 21 else 1
    below = math.ceil(len(labels) / columns) * _LEGEND_ROW + 0.12
    height = _HEADER + _PLOT + _AXIS + below
    figure.set_size_inches(_WIDTH, height)
    left = _MARGIN + 0.1 + _widest(axes.get_yticklabels())
    width = _WIDTH - left - _MARGIN - 0.1
    axes.set_position((left / _WIDTH, (below + _AXIS) / height, width / _WIDTH, _PLOT / height))
    if labels:
        legend = figure.legend(
            handles,
            labels,
            loc="upper left",
            bbox_to_anchor=(_MARGIN / _WIDTH, (below - 0.03) / height),
            ncols=columns,
            frameon=False,
            fontsize=_FONT,
            labelcolor=INK,
            borderpad=0,
            borderaxespad=0,
            handlelength=1.4,
            handletextpad=0.6,
            columnspacing=1.2,
            labelspacing=0.6,
        )
        for text in legend.get_texts():
            text.set_parse_math(False)
            text.set_fontsize(_FONT * min(1, (_WIDTH - 2 * _MARGIN - 0.4) / max(_inches(text), 1)))
    picture = BytesIO()
    figure.savefig(picture, format="png", dpi=_DPI, metadata={"Software": None})
    return picture.getvalue()


def _inches(text: Text) -> float:
    return text.get_window_extent().width / _DPI


def _widest(texts: Sequence[Text]) -> float:
    return max(map(_inches, texts), default=0)
