"""A drawing to a round scale, with dimension lines."""

from itertools import count, pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bridgeapp.report.blocks import Picture
from bridgeapp.report.figures.sheet import GROUND, WIDTH, Sheet

_STEPS = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5)
_LINE: dict[str, Any] = {"color": "black"}
_AREA: dict[str, Any] = {"facecolor": "0.85", "edgecolor": "black"}
_LABEL: dict[str, Any] = {"ha": "center", "va": "center", "bbox": GROUND, "zorder": 9}


class Drawing:
    """Its coordinates are metres of bridge; `mm` is one millimetre of paper in them."""

    def __init__(self, points: ArrayLike, height: float, side: float, above: float, below: float) -> None:
        """It holds `points` within `height` mm, with margins in mm for the labels."""
        low, high = np.min(points, axis=0), np.max(points, axis=0)
        size = high - low
        needed = 1000 * max(size[0] / (WIDTH - 2 * side), size[1] / height)
        self.scale = next(step * 10**n for n in count() for step in _STEPS if step * 10**n >= needed)
        self.mm = self.scale / 1000
        self.sheet = Sheet(size[1] / self.mm + above + below)
        self.axes = self.sheet.axes(0, 0, WIDTH, self.sheet.height)
        middle = (low[0] + high[0]) / 2
        self.axes.set_xlim(middle - WIDTH / 2 * self.mm, middle + WIDTH / 2 * self.mm)
        self.axes.set_ylim(low[1] - below * self.mm, high[1] + above * self.mm)
        self.axes.set_axis_off()

    def line(self, points: ArrayLike, **style: Any) -> None:
        self.axes.plot(*np.asarray(points).T[:2], **_LINE | style)

    def area(self, points: ArrayLike, **style: Any) -> None:
        self.axes.fill(*np.asarray(points).T[:2], **_AREA | style)

    def label(self, point: ArrayLike, text: str, shift: tuple[float, float] = (0, 0), **style: Any) -> None:
        x, y = np.asarray(point)[:2] + np.multiply(shift, self.mm)
        self.axes.text(x, y, text, **_LABEL | style)

    def dimension(self, points: ArrayLike, length: float) -> None:
        """Along a line or an arc. One too short for its figure gets it turned across."""
        path = np.asarray(points, dtype=float)[:, :2]
        self.line(path, linewidth=0.35)
        self.line(path[[0, -1]], linestyle="", marker=(2, 0, -45), markersize=4, markeredgewidth=0.7)
        chord = path[-1] - path[0]
        angle = (np.degrees(np.arctan2(chord[1], chord[0])) + 89) % 180 - 89
        middle = (path[(len(path) - 1) // 2] + path[len(path) // 2]) / 2
        above = np.array([-np.sin(np.radians(angle)), np.cos(np.radians(angle))])
        text = f"{length:.3f}"
        if length / self.mm > 1.4 * len(text):
            self.label(middle + 1.7 * self.mm * above, text, rotation=angle, bbox=None, fontsize=6)
        else:
            self.label(middle - 4.6 * self.mm * above, text, rotation=(angle + 90) % 180, bbox=None, fontsize=5.5)

    def chain(self, marks: ArrayLike, level: float) -> None:
        """Level dimensions from mark to mark."""
        for first, last in pairwise(np.unique(np.round(np.asarray(marks), 4))):
            self.dimension([(first, level), (last, level)], last - first)

    def picture(self, caption: str) -> Picture:
        return self.sheet.picture(f"{caption} Scale 1:{self.scale:g} on A4.")
