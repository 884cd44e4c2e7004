"""Lines that differ in dash and marker as well as in colour, and so read in black and white."""

from dataclasses import dataclass

import numpy as np
from pyqtgraph.graphicsItems.ScatterPlotItem import Symbols
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QTransform

from bridgeapp.gui import theme
from bridgeapp.gui.results.diagram import Diagram
from solver.arrays import Floats, Ints
from solver.results.study import Side

#: After Okabe and Ito, darkened for white paper, and as they are for a dark ground.
_ON_LIGHT = ("#0b69b7", "#d1410c", "#00805e", "#a8478a", "#9a6a00", "#2a8fc0", "#4a4a4a")
_ON_DARK = ("#56b4e9", "#ff8a50", "#2fcf9f", "#e59ac6", "#f0c040", "#a5d8f5", "#d0d0d0")
_DASHES: tuple[tuple[float, ...], ...] = ((), (5, 2), (1, 1.5), (6, 1.5, 1, 1.5), (2.5, 2.5), (6, 1.5, 1, 1.5, 1, 1.5))
_MARKERS = ("o", "s", "d", "t", "x", "star", "+")


@dataclass(frozen=True)
class Style:
    colour: str
    dashes: tuple[float, ...] = ()
    marker: str = ""

    def pen(self, width: float) -> QPen:
        pen = QPen(QColor(self.colour), width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.BevelJoin)
        if self.dashes:
            pen.setDashPattern(list(self.dashes))
        return pen

    def tint(self, alpha: int) -> QColor:
        colour = QColor(self.colour)
        colour.setAlpha(alpha)
        return colour

    def stamp(self, painter: QPainter, at: QPointF, size: float) -> None:
        if self.marker:
            shape = QTransform(size, 0, 0, size, at.x(), at.y()).map(Symbols[self.marker])
            painter.fillPath(shape, QColor(self.colour))

    def sample(self, painter: QPainter, left: QPointF, length: float, width: float) -> None:
        """For a legend."""
        painter.setPen(self.pen(width))
        painter.drawLine(left, left + QPointF(length, 0))
        self.stamp(painter, left + QPointF(length / 2, 0), 4.5 * width)


def style_of(diagram: Diagram, number: int, side: Side, paper: bool = False, stale: bool = False) -> Style:
    """A lone envelope has a solid max and a dashed min. Compared ones have one style each, for both sides."""
    if diagram.compares:
        colours = _ON_LIGHT if paper or QColor(theme.PAPER).lightness() > 128 else _ON_DARK
        colour = theme.STALE if stale else colours[number % len(colours)]
        return Style(colour, _DASHES[number % len(_DASHES)], _MARKERS[number % len(_MARKERS)])
    side = "max" if diagram.series[0].single else side
    colour = _ON_LIGHT[side == "min"] if paper else theme.STALE if stale else theme.SIDE_COLOURS[side]
    return Style(colour, _DASHES[side == "min"])


def marker_places(stations: Floats, number: int, count: int) -> Ints:
    """Station numbers, staggered between the series so that curves which coincide both show."""
    shares = (np.arange(4) + (number + 0.5) / count) / 4
    return np.asarray(np.searchsorted(stations, stations[0] + shares * np.ptp(stations)))
