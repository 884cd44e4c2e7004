"""A figure on a painter: the same for the editors, the wizard's preview and paper."""

from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF

from bridgeapp.gui import theme
from bridgeapp.gui.shapes.figure import Dimension, Figure, Point, Shape, Symbol
from bridgeapp.gui.shapes.numbers import shown

_ROW, _SIDE = 22.0, 62.0
_GAP = {"above": 32.0, "below": 54.0}


@dataclass(frozen=True)
class Colours:
    ink: str = "#000000"
    muted: str = "#404040"
    paper: str = "#ffffff"
    accent: str = "#000000"

    @classmethod
    def on_screen(cls) -> "Colours":
        return cls(theme.INK, theme.MUTED, theme.PAPER, theme.ACCENT)

    def tint(self, share: float, colour: str = "") -> QColor:
        a, b = QColor(self.paper), QColor(colour or self.ink)
        pairs = ((a.red(), b.red()), (a.green(), b.green()), (a.blue(), b.blue()))
        red, green, blue = (round(x + share * (y - x)) for x, y in pairs)
        return QColor(red, green, blue)


@dataclass(frozen=True)
class View:
    """From metres to pixels, at one scale both ways."""

    scale: float
    origin: QPointF

    @classmethod
    def fitting(cls, figure: Figure, rect: QRectF) -> "View":
        x0, y0, x1, y1 = figure.bounds
        above, below = (
            _GAP[side] + _ROW * (rows - 1) + extra if (rows := figure.rows(side)) else 22.0
            for side, extra in (("above", 20), ("below", 12))
        )
        room = rect.adjusted(_SIDE, above, -_SIDE, -below)
        scale = min(max(room.width(), 20) / max(x1 - x0, 0.1), max(room.height(), 20) / max(y1 - y0, 0.1))
        return cls(scale, room.center() - QPointF((x0 + x1) / 2, -(y0 + y1) / 2) * scale)

    def pixel(self, point: Point) -> QPointF:
        return self.origin + QPointF(point[0], -point[1]) * self.scale

    def zoomed(self, factor: float, about: QPointF) -> "View":
        factor = min(max(self.scale * factor, 0.05), 5000.0) / self.scale
        return View(self.scale * factor, about + (self.origin - about) * factor)


def path_of(shape: Shape, view: View) -> QPainterPath:
    path = QPainterPath()
    for ring in shape.rings:
        path.addPolygon(QPolygonF([view.pixel(point) for point in ring]))
    return path


def box_of(symbol: Symbol, view: View) -> QRectF:
    return QRectF(view.pixel(symbol.at) - QPointF(7, 0), view.pixel(symbol.at) + QPointF(7, 14))


class Drawing:
    """One painting of a figure. It leaves in `texts` where the value of each dimension stands."""

    def __init__(self, painter: QPainter, figure: Figure, view: View, colours: Colours, chosen: str = "") -> None:
        self._painter, self._view, self._colours, self._chosen = painter, view, colours, chosen
        self._bounds, self._taken = figure.bounds, list[QRectF]()
        self.texts: list[tuple[QRectF, Dimension]] = []
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        font = painter.font()
        font.setPixelSize(11)
        painter.setFont(font)
        self._metrics = QFontMetricsF(font)
        for shape in figure.shapes:
            self._shape(shape)
        for symbol in figure.symbols:
            self._symbol(symbol)
        for dimension in figure.dimensions:
            self._dimension(dimension, figure.dimensions)
        for label in figure.labels:
            self._text(label.text, view.pixel(label.at) + QPointF(0, label.shift), colours.muted, (0.0,))
        x0, _, x1, y1 = self._bounds
        for text, x, shift in zip(figure.sides, (x0, x1), (-30, 30), strict=True):
            self._text(text, view.pixel((x, y1)) + QPointF(shift, -_GAP["above"]), colours.muted, (0.0,))
        painter.restore()

    def _pen(self, item: str, colour: str, width: float = 1.1) -> QPen:
        chosen = bool(item) and item == self._chosen
        return QPen(QColor(self._colours.accent if chosen else colour), 2.4 if chosen else width)

    def _shape(self, shape: Shape) -> None:
        if shape.picks and shape.item != self._chosen:
            return
        colours = self._colours
        fills = {
            "concrete": colours.tint(0.17),
            "steel": colours.tint(0.7),
            "beyond": colours.tint(0.06),
            "layer": colours.tint(0.38),
            "footway": colours.tint(0.2, colours.accent),
        }
        faint = shape.style not in ("concrete", "steel", "line")
        pen = self._pen(shape.item, colours.muted if faint else colours.ink, 0.8 if faint else 1.1)
        if shape.style in ("dashed", "axis"):
            pen.setDashPattern([5, 4] if shape.style == "dashed" else [12, 3, 2, 3])
        path = path_of(shape, self._view)
        if shape.closed and shape.style in fills and not shape.picks:
            self._painter.fillPath(path, QBrush(fills[shape.style]))
        self._painter.strokePath(path, pen)

    def _symbol(self, symbol: Symbol) -> None:
        """A sliding support is hollow and stands on a line."""
        box, painter = box_of(symbol, self._view), self._painter
        painter.setPen(self._pen(symbol.item, self._colours.ink))
        painter.setBrush(QColor(self._colours.ink if symbol.fixed else self._colours.paper))
        up = QPointF(0, 3)
        painter.drawPolygon([self._view.pixel(symbol.at), box.bottomLeft() - up, box.bottomRight() - up])
        if not symbol.fixed:
            painter.drawLine(box.bottomLeft(), box.bottomRight())

    def _dimension(self, dimension: Dimension, others: list[Dimension]) -> None:
        painter, view, (_, bottom, _, top) = self._painter, self._view, self._bounds
        text = shown(dimension.value.value) + dimension.suffix
        if dimension.side == "beside":
            shift = QPointF(dimension.shift, 0)
            first, last = (view.pixel((dimension.at, y)) + shift for y in (dimension.first, dimension.last))
            away = QPointF(self._metrics.horizontalAdvance(text) / 2 + 7, 0) * (-1 if dimension.shift < 0 else 1)
            reach = QPointF(6, 0)
            if not dimension.shift:  # within the figure: under it, where there is paper
                away = QPointF(0, abs(first.y() - last.y()) / 2 + 12)
        else:
            y, way = (top, -1) if dimension.side == "above" else (bottom, 1)
            shift = QPointF(0, way * (_GAP[dimension.side] + _ROW * dimension.row))
            first, last = (view.pixel((x, y)) + shift for x in (dimension.first, dimension.last))
            away, reach = QPointF(0, -9), QPointF(0, 6)
            if (width := self._metrics.horizontalAdvance(text) + 8) > (length := last.x() - first.x()):
                row = [other for other in others if (other.side, other.row) == (dimension.side, dimension.row)]
                outwards = all(d.last <= dimension.last for d in row) - all(d.first >= dimension.first for d in row)
                away += QPointF(outwards * (length + width) / 2, 0)  # past the end of its row
        painter.setPen(QPen(QColor(self._colours.muted), 0.8))
        painter.drawLine(first, last)
        for end in (first, last):
            painter.drawLines([QLineF(end - reach, end + reach), QLineF(end - QPointF(3, -3), end + QPointF(3, -3))])
        if box := self._text(text, (first + last) / 2 + away, self._colours.ink, (0.0, 16.0, -13.0)):
            self.texts.append((box, dimension))

    def _text(self, text: str, centre: QPointF, colour: str, shifts: tuple[float, ...]) -> QRectF | None:
        """In the first free place. One that has none is left out, until the view is zoomed."""
        for shift in shifts if text else ():
            box = QRectF(0, 0, self._metrics.horizontalAdvance(text) + 4, 12)
            box.moveCenter(centre + QPointF(0, shift))
            if not any(box.intersects(other) for other in self._taken):
                self._taken.append(box)
                self._painter.fillRect(box.adjusted(1, 1, -1, -1), QColor(self._colours.paper))
                self._painter.setPen(QColor(colour))
                self._painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
                return box
        return None


def print_figure(figure: Figure, painter: QPainter, rect: QRectF) -> None:
    """Black on white, in a rectangle in points."""
    painter.save()
    painter.translate(rect.topLeft())
    painter.scale(0.75, 0.75)
    Drawing(painter, figure, View.fitting(figure, QRectF(QPointF(), rect.size() / 0.75)), Colours())
    painter.restore()
