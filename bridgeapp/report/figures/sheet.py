"""Figures laid out in millimetres of paper, without pyplot, so that any thread can draw them."""

import io
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from bridgeapp.report.blocks import Picture

#: The width of the template's text, in mm.
WIDTH = 172.0
#: A white ground that keeps a label legible over lines.
GROUND = {"facecolor": "white", "edgecolor": "none", "pad": 0.8, "alpha": 0.85}

_STYLE: dict[str, Any] = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.family": "DejaVu Sans",
    "font.size": 6.5,
    "axes.linewidth": 0.5,
    "axes.unicode_minus": False,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-9, 9),
    "lines.linewidth": 0.6,
    "lines.color": "black",
    "patch.linewidth": 0.6,
    "hatch.linewidth": 0.4,
    "legend.frameon": False,
    **{f"{axis}tick.major.{key}": value for axis in "xy" for key, value in (("width", 0.5), ("size", 2))},
}
_DRAWING = threading.Lock()


@contextmanager
def house_style() -> Iterator[None]:
    """Matplotlib's settings are global, so one report draws at a time."""
    with _DRAWING, matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # Typst sets the text, and finds another font
        yield


def short(name: str, length: int = 28) -> str:
    return name if len(name) <= length else name[: length - 1] + "…"


class Sheet:
    def __init__(self, height: float, width: float = WIDTH) -> None:
        self.width, self.height = width, height
        self.figure = Figure(figsize=(width / 25.4, height / 25.4))

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        bottom = self.height - top - height
        return self.figure.add_axes((left / self.width, bottom / self.height, width / self.width, height / self.height))

    def picture(self, caption: str) -> Picture:
        svg = io.StringIO()
        self.figure.savefig(svg, format="svg", metadata={"Date": None})
        return Picture(caption, svg.getvalue(), self.width)
