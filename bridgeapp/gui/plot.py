"""One envelope diagram."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics

from bridgeapp.gui import theme
from bridgeapp.scene.numbers import figure, metres
from solver.arrays import Floats
from solver.results.envelopes import Envelope
from solver.results.study import SIDES, Side


def peaks(envelope: Envelope, side: Side) -> list[int]:
    """The places to label: the extreme first, then other large local ones that stand clear of those before."""
    values: Floats = getattr(envelope, side)
    stations, harm, top = envelope.stations, values * (1 if side == "max" else -1), envelope.peak(side)
    found = [int(np.flatnonzero((stations == top.station) & (values == top.value))[0])]
    padded, size = np.pad(harm, 1, constant_values=-np.inf), max(envelope.max.max(), -envelope.min.min())
    local = (harm > padded[:-2]) & (harm >= padded[2:]) & (harm > 0.25 * size) & (np.ptp(harm) > 0.05 * size)
    for n in sorted(np.flatnonzero(local).tolist(), key=lambda n: -harm[n]):
        apart = np.abs(stations[found] - stations[n]) / np.ptp(stations)
        if apart[0] > 0.3 and apart.min() > 0.15:  # the first label is the longest
            found.append(n)
    return found


class Plot:
    """`item` goes in a pyqtgraph layout."""

    def __init__(self, effect: str) -> None:
        self.effect, self.item = effect, pg.PlotItem(enableMenu=False)
        self.envelope: Envelope | None = None
        self.labels: list[pg.TextItem] = []
        self.curves: dict[Side, pg.PlotCurveItem] = {}
        self.cursor = pg.InfiniteLine(pen=pg.mkPen(theme.INK))
        self._down = effect in ("M", "w")
        self._range = 0.0, 0.0
        self.item.vb.sigResized.connect(self._frame)
        self.item.invertY(self._down)
        self.item.setMouseEnabled(x=True, y=False)
        self.item.hideButtons()
        self.item.showGrid(x=False, y=True, alpha=0.12)
        self.item.getAxis("left").setWidth(52)
        self.item.getAxis("top").setStyle(tickLength=0, hideOverlappingLabels=False)
        for side in ("left", "bottom", "top"):
            axis = self.item.getAxis(side)
            axis.setPen(theme.STALE)
            axis.setTextPen(theme.MUTED)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1, maxTextLevel=1)

    def clear(self) -> None:
        self.item.clear()
        self.item.hideAxis("top")
        for side in ("left", "bottom"):
            self.item.getAxis(side).setTicks([[]])
        self.envelope, self.labels, self.curves = None, [], {}

    def draw(self, envelope: Envelope, supports: Sequence[tuple[str, float]], stale: bool, traced: Side | None) -> None:
        """The peak on the side `traced` is ringed: its loads are those in the 3D view."""
        self.clear()
        self.envelope = envelope
        for edge in ("left", "bottom"):
            self.item.getAxis(edge).setTicks(None)
        single = np.array_equal(envelope.max, envelope.min)
        colours = {side: theme.STALE if stale else theme.SIDE_COLOURS["max" if single else side] for side in SIDES}
        low, high = min(float(envelope.min.min()), 0.0), max(float(envelope.max.max()), 0.0)
        self.item.addItem(pg.InfiniteLine(0, angle=0, pen=pg.mkPen(theme.MUTED)))
        for side in SIDES[: 2 - single]:
            tint = QColor(colours[side])
            tint.setAlpha(34)
            pen = pg.mkPen(colours[side], width=2)
            curve = pg.PlotCurveItem(envelope.stations, getattr(envelope, side), pen=pen, antialias=True)
            outer = (np.maximum if side == "max" else np.minimum)(getattr(envelope, side), 0)
            shade = envelope.max if single else outer
            self.item.addItem(pg.PlotCurveItem(envelope.stations, shade, pen=None, fillLevel=0, brush=tint))
            self.curves[side] = curve
            self.item.addItem(curve)
        for side in SIDES:
            self._label(envelope, side, colours[side], single, side == traced, high - low)
        for _, station in supports:
            self.item.addItem(pg.InfiniteLine(station, pen=pg.mkPen(theme.STALE, style=Qt.PenStyle.DashLine)))
        places = [station for _, station in supports]
        self.item.addItem(
            pg.ScatterPlotItem(places, [0] * len(places), symbol="t1", size=10, pen=None, brush=theme.MUTED)
        )
        self.item.addItem(self.cursor, ignoreBounds=True)
        self.cursor.hide()
        self._range = low, high
        self._frame()

    def name_supports(self, supports: Sequence[tuple[str, float]]) -> None:
        """Along the top edge."""
        self.item.showAxis("top")
        self.item.getAxis("top").setTicks([[(station, name) for name, station in supports], []])

    def _frame(self) -> None:
        """Leave a line of text free above and below the curves, however low the plot is."""
        low, high = self._range
        text = QFontMetrics(QFont()).height() + 9
        room = (high - low) * text / max(self.item.vb.height() - 2 * text, text) if high - low > 1e-3 else 1.0
        self.item.setYRange(low - room, high + room, padding=0)

    def _label(self, envelope: Envelope, side: Side, colour: str, single: bool, ringed: bool, extent: float) -> None:
        stations, values = envelope.stations, getattr(envelope, side)
        for rank, n in enumerate(peaks(envelope, side)):
            station, value = float(stations[n]), float(values[n])
            if abs(value) < max(1e-4 * extent, 5e-4) or (single and (value > 0) != (side == "max")):
                continue
            text = figure(value) if rank else f"{'' if single else side + ' '}{figure(value)} at {metres(station)}"
            along = (station - stations[0]) / np.ptp(stations)
            anchor = (0.0 if along < 0.15 else 1.0 if along > 0.85 else 0.5, float((side == "max") != self._down))
            label = pg.TextItem(text, colour, anchor=anchor)
            label.setPos(station, value)
            self.labels.append(label)
            self.item.addItem(label)
            self.item.addItem(pg.ScatterPlotItem([station], [value], size=5, pen=None, brush=colour))
            if ringed and not rank:
                self.item.addItem(pg.ScatterPlotItem([station], [value], size=12, pen=theme.INK, brush=None))
