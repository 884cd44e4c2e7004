"""Diagrams on paper: lines and text alone, so that they stay vectors."""

from collections.abc import Sequence
from functools import partial

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from bridgeapp.gui.results.diagram import Diagram, Mark, Series
from bridgeapp.gui.results.styles import Style, marker_places, style_of
from bridgeapp.gui.sheet import Sheet
from bridgeapp.scene.numbers import figure, round_below, tick
from solver.arrays import Floats
from solver.fem.responses import UNITS

_INK, _GREY, _FAINT = "#000000", "#555555", "#d8d8d8"
_LINE, _MARGIN, _SAMPLE = 11.0, 44.0, 32.0  # points


def sheet(title: str, case: str, diagrams: Sequence[Diagram], axis: str, note: str = "") -> Sheet:
    units = ", ".join(dict.fromkeys([*(UNITS[diagram.effect] for diagram in diagrams), "m"]))
    return Sheet(title, case, units, partial(_page, tuple(diagrams), axis, note))


def _font(bold: bool = False) -> QFont:
    """Sized in the painter's own units, whatever the resolution of the device."""
    font = QFont()
    font.setPixelSize(8)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def text_width(text: str, bold: bool = False) -> float:
    return QFontMetricsF(_font(bold)).horizontalAdvance(text)


def write(painter: QPainter, x: float, y: float, text: str, anchor: float = 0.0, bold: bool = False) -> None:
    """`y` is the middle of the line, and `anchor` the share of the text that lies left of `x`."""
    painter.setFont(_font(bold))
    painter.setPen(QColor(_INK))
    painter.drawText(QPointF(x - anchor * text_width(text, bold), y + 2.8), text)


def _rule(painter: QPainter, colour: str, x0: float, y0: float, x1: float, y1: float, dashed: bool = False) -> None:
    painter.setPen(Style(colour, (6, 4) if dashed else ()).pen(0.5))
    painter.drawLine(QPointF(x0, y0), QPointF(x1, y1))


def _ticks(low: float, high: float, most: float) -> list[tuple[float, str]]:
    step = round_below(2 * (high - low) / max(most, 3))
    values = np.arange(np.ceil(low / step), np.floor(high / step) + 1) * step + 0.0
    return [(value, tick(value)) for value in values.tolist()]


def _page(diagrams: Sequence[Diagram], axis: str, note: str, painter: QPainter, area: QRectF) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    rows = _key(diagrams)
    lines = _wrapped(note, area.width() - _MARGIN)
    needed = (len(rows) + len(lines) + 6 + 7 * len(diagrams)) * _LINE
    scale = min(1.0, area.height() / needed, area.width() / 380)  # a long key shrinks the page and loses nothing
    painter.translate(area.topLeft())
    painter.scale(scale, scale)
    width, height = area.width() / scale, area.height() / scale
    foot = height - (len(rows) + len(lines) + 3) * _LINE
    each = (foot - _LINE) / len(diagrams)
    for n, diagram in enumerate(diagrams):
        top = _LINE + n * each
        write(painter, _MARGIN, top + 0.6 * _LINE - (n == 0) * _LINE, diagram.heading, bold=True)
        write(
            painter,
            _MARGIN + text_width(diagram.heading, True) + 8,
            top + 0.6 * _LINE - (n == 0) * _LINE,
            diagram.meaning,
        )
        box = QRectF(_MARGIN, top + 1.3 * _LINE, width - _MARGIN - 8, each - 2.7 * _LINE)
        _Frame(painter, diagram, box).draw(named=n == 0)
    write(painter, (width + _MARGIN) / 2, foot + 0.6 * _LINE, f"{axis.capitalize()} [m]", 0.5)
    y = foot + 2.2 * _LINE
    names = min(max(text_width(cells[0]) for _, cells in rows) + 16, 0.4 * width)
    column = min((width - _MARGIN - _SAMPLE - 14 - names) / len(diagrams), 130)
    for style, (name, *cells) in rows:
        if style:
            style.sample(painter, QPointF(_MARGIN, y), _SAMPLE, 1.1)
        name = QFontMetricsF(_font()).elidedText(name, Qt.TextElideMode.ElideMiddle, names) if cells else name
        write(painter, _MARGIN + _SAMPLE + 6, y, name)
        for n, cell in enumerate(cells, 1):
            write(painter, _MARGIN + _SAMPLE + 6 + names + n * column, y, cell, 1.0)
        y += _LINE
    for n, line in enumerate(lines):
        write(painter, _MARGIN, y + n * _LINE, line)
    painter.restore()


def _wrapped(text: str, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}") < width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _key(diagrams: Sequence[Diagram]) -> list[tuple[Style | None, list[str]]]:
    """The legend. For a comparison it is also a table of each series' own peaks."""
    first = diagrams[0]
    if not first.compares:
        lone = next((diagram for diagram in diagrams if not diagram.series[0].single), first)
        series = lone.series[0]
        suffix = {side: "" if series.single else f", {side}" for side in series.sides}
        return [(style_of(lone, 0, side, paper=True), [series.label + text]) for side, text in suffix.items()]
    rows: list[tuple[Style | None, list[str]]] = [(None, ["Own peaks", *(f"{d.effect} max / min" for d in diagrams)])]
    for n, series in enumerate(first.series):
        own = [diagram.series[n].envelope or diagram.series[n] for diagram in diagrams]
        cells = [f"{figure(curves.max.max())} / {figure(curves.min.min())}" for curves in own]
        rows.append((style_of(first, n, "max", paper=True), [series.label, *cells]))
    return rows


class _Frame:
    """One diagram in its box."""

    def __init__(self, painter: QPainter, diagram: Diagram, box: QRectF) -> None:
        self._painter, self._diagram, self._box = painter, diagram, box
        (first, last), (low, high) = diagram.extent, diagram.limits
        room = (high - low) * 1.3 * _LINE / max(box.height() - 2.6 * _LINE, _LINE) if high - low > 1e-3 else 1.0
        self._along, self._across = (
            (first - 0.01 * (last - first), last + 0.01 * (last - first)),
            (low - room, high + room),
        )

    def _at(self, station: float, value: float) -> QPointF:
        box = self._box
        levels = (box.top(), box.bottom()) if self._diagram.down else (box.bottom(), box.top())
        x, y = np.interp(station, self._along, (box.left(), box.right())), np.interp(value, self._across, levels)
        return QPointF(float(x), float(y))

    def _line(self, stations: Floats, values: Floats) -> list[QPointF]:
        return [self._at(station, value) for station, value in zip(stations, values, strict=True)]

    def draw(self, named: bool) -> None:
        for number, series in enumerate(self._diagram.series):
            self._shade(number, series)
        self._axes()
        self._supports(named)
        for number, series in enumerate(self._diagram.series):
            self._curves(number, series)
        self._marks()

    def _axes(self) -> None:
        painter, box = self._painter, self._box
        for value, text in _ticks(*self._across, box.height() / 16):
            y = self._at(0, value).y()
            _rule(painter, _FAINT if value else _INK, box.left() - 2, y, box.right(), y)
            write(painter, box.left() - 4, y, text, 1.0)
        for station, text in _ticks(*self._along, box.width() / 30):
            x = self._at(station, 0).x()
            _rule(painter, _INK, x, box.bottom(), x, box.bottom() + 2)
            write(painter, x, box.bottom() + 0.7 * _LINE, text, 0.5)
        _rule(painter, _INK, box.left(), box.top(), box.left(), box.bottom())
        _rule(painter, _INK, box.left(), box.bottom(), box.right(), box.bottom())

    def _supports(self, named: bool) -> None:
        for name, station in self._diagram.supports:
            tip = self._at(station, 0)
            for top, bottom in self._clear_of_labels(tip.x()):
                _rule(self._painter, _GREY, tip.x(), top, tip.x(), bottom, dashed=True)
            self._fill([tip, tip + QPointF(-3.5, 6), tip + QPointF(3.5, 6)], QColor(_GREY))
            if named:
                self._label(self._room(tip.x(), self._box.top() - 0.5 * _LINE, name), name)

    def _clear_of_labels(self, x: float) -> list[tuple[float, float]]:
        """The stretches of an upright line that pass no peak's label. Stubs are left out."""
        rooms = (self._mark_room(mark).adjusted(-2, -4, 2, 4) for mark in self._diagram.marks())
        gaps = sorted((room.top(), room.bottom()) for room in rooms if room.left() <= x <= room.right())
        ends = [self._box.top(), *(y for gap in gaps for y in gap), self._box.bottom()]
        return [(top, bottom) for top, bottom in zip(ends[::2], ends[1::2], strict=True) if bottom - top > _LINE / 2]

    def _fill(self, corners: list[QPointF], colour: QColor) -> None:
        self._painter.setPen(QPen(Qt.PenStyle.NoPen))
        self._painter.setBrush(colour)
        self._painter.drawPolygon(QPolygonF(corners))
        self._painter.setBrush(Qt.BrushStyle.NoBrush)

    def _shade(self, number: int, series: Series) -> None:
        for side in series.sides:
            if (base := self._diagram.base(number, side)) is not None:
                for run in self._diagram.runs:
                    edge, back = (self._line(series.stations[run], y[run]) for y in (series.values(side), base))
                    self._fill(edge + back[::-1], QColor("#e2e2e2" if number % 2 else "#f3f3f3"))

    def _curves(self, number: int, series: Series) -> None:
        for side in series.sides:
            style, points = (
                style_of(self._diagram, number, side, paper=True),
                self._line(series.stations, series.values(side)),
            )
            self._painter.setPen(style.pen(1.1))
            for run in self._diagram.runs:
                self._painter.drawPolyline(QPolygonF(points[run]))
            for n in marker_places(series.stations, number, len(self._diagram.series)):
                style.stamp(self._painter, points[n], 5)

    def _marks(self) -> None:
        for mark in self._diagram.marks():
            Style(_INK, marker="o").stamp(self._painter, self._at(mark.station, mark.value), 3)
            self._label(self._mark_room(mark), mark.text)

    def _mark_room(self, mark: Mark) -> QRectF:
        at, above = self._at(mark.station, mark.value), (mark.side == "max") != self._diagram.down
        return self._room(at.x(), at.y() + (-0.7 if above else 0.7) * _LINE, mark.text)

    def _room(self, x: float, y: float, text: str) -> QRectF:
        """Centred on a point, but within the box."""
        half = text_width(text) / 2 + 2
        x = min(max(x, self._box.left() + half + 1), self._box.right() - half)
        return QRectF(x - half + 1, y - 4, 2 * half - 2, 8)

    def _label(self, room: QRectF, text: str) -> None:
        self._painter.fillRect(room, Qt.GlobalColor.white)
        write(self._painter, room.center().x(), room.center().y(), text, 0.5)
