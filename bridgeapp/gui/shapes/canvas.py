"""A figure under the mouse: choose, drag with snapping, type a dimension, zoom and pan."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPainterPathStroker, QPaintEvent, QPen, QWheelEvent
from PySide6.QtWidgets import QWidget

from bridgeapp.gui import theme
from bridgeapp.gui.shapes.figure import Dimension, Figure, Grip
from bridgeapp.gui.shapes.painting import Colours, Drawing, View, box_of, path_of
from bridgeapp.gui.widgets import tip

_REACH, _SNAP = 7.0, 4.0  # pixels
_NUDGES = {Qt.Key.Key_Left: -1, Qt.Key.Key_Right: 1}


@dataclass
class _Drag:
    """Of a grip, or else of the view."""

    grip: Grip | None
    start: QPointF
    view: View
    marks: list[float]
    to: float | None = None


class Canvas(QWidget):
    """It changes nothing itself. `figure` makes what is to be drawn, and is called only when that is needed."""

    picked = Signal(str)
    dragged = Signal(object, float)  # a grip, and the coordinate that it has reached
    dropped = Signal(object, float)
    abandoned = Signal()
    opened = Signal(object, QRectF)  # a dimension, and where its text stands
    deleted = Signal()
    moved = Signal()  # the view

    def __init__(self, figure: Callable[[], Figure]) -> None:
        super().__init__()
        self.figure, self.chosen, self.step = figure, "", 0.05
        self.texts: list[tuple[QRectF, Dimension]] = []
        self._view: View | None = None
        self._drag: _Drag | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(120, 100)
        theme.events.changed.connect(self.update)

    @property
    def view(self) -> View:
        """It fits the figure until it is zoomed or panned, and stands still during a drag."""
        if self._drag and self._drag.grip:
            return self._drag.view
        return self._view or View.fitting(self.figure(), QRectF(self.rect()))

    def fit(self) -> None:
        self._show(None)

    def abandon(self) -> None:
        if self._drag:
            self._drag = None
            self.abandoned.emit()

    def _show(self, view: View | None) -> None:
        self._view = view
        self.moved.emit()
        self.update()

    def _grips(self) -> list[Grip]:
        """Those of the chosen item first. The others offer only what moves them, so that grips do not crowd."""
        grips = self.figure().grips
        sized = {grip.item for grip in grips if grip.main or grip.name.endswith(" top")}
        others = [grip for grip in grips if grip.item != self.chosen and (grip.main or grip.item not in sized)]
        return [grip for grip in grips if grip.item == self.chosen] + others

    def _grip_at(self, point: QPointF) -> Grip | None:
        view = self.view
        near = [(round(QLineF(view.pixel(grip.at), point).length()), grip) for grip in self._grips()]
        return min((pair for pair in near if pair[0] <= _REACH), key=lambda pair: pair[0], default=(0, None))[1]

    def _item_at(self, point: QPointF) -> str:
        figure, view, stroker = self.figure(), self.view, QPainterPathStroker()
        stroker.setWidth(6)
        found = [symbol.item for symbol in figure.symbols if box_of(symbol, view).contains(point)]
        paths = [(shape, path_of(shape, view)) for shape in reversed(figure.shapes) if shape.item]
        found += [shape.item for shape, path in paths if shape.closed and path.contains(point)]
        found += [shape.item for shape, path in paths if stroker.createStroke(path).contains(point)]
        return found[0] if found else ""

    def _text_at(self, point: QPointF) -> tuple[QRectF, Dimension] | None:
        return next((text for text in self.texts if text[0].adjusted(-2, -2, 2, 2).contains(point)), None)

    def _main_grip(self, item: str) -> Grip | None:
        return next((grip for grip in self.figure().grips if grip.item == item and grip.main), None)

    def paintEvent(self, event: QPaintEvent) -> None:
        figure, view, colours = self.figure(), self.view, Colours.on_screen()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.paper))
            self.texts = Drawing(painter, figure, view, colours, self.chosen).texts
            for grip in reversed(self._grips()):
                painter.setPen(QPen(QColor(colours.accent), 1))
                painter.setBrush(QColor(colours.accent if grip.item == self.chosen else colours.paper))
                painter.drawRect(QRectF(view.pixel(grip.at) - QPointF(3, 3), view.pixel(grip.at) + QPointF(3, 3)))
            if (drag := self._drag) and drag.grip and drag.to is not None:
                at, size = view.pixel((drag.to, drag.to)), self.size()
                painter.setPen(QPen(QColor(colours.accent), 1, Qt.PenStyle.DotLine))
                level, plumb = QLineF(0, at.y(), size.width(), at.y()), QLineF(at.x(), 0, at.x(), size.height())
                painter.drawLine(level if drag.grip.axis else plumb)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, grip, symbol = event.position(), None, ""
        if self._drag:
            self.abandon()
            return
        if event.button() == Qt.MouseButton.LeftButton and not self._text_at(point):
            grip = self._grip_at(point)
            boxes = ((s.item, box_of(s, self.view).adjusted(0, 4, 0, 0)) for s in self.figure().symbols)
            if symbol := next((item for item, box in boxes if box.contains(point)), ""):
                grip = None
            item = symbol or (grip.item if grip else self._item_at(point))
            grip = grip or self._main_grip(item)
            self.picked.emit(item)
        self._drag = _Drag(grip, point, self.view, self.figure().marks[grip.axis] if grip else [])

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point, drag = event.position(), self._drag
        if drag is None:
            self._hover(point)
        elif drag.to is None and (point - drag.start).manhattanLength() < 4:
            return
        elif drag.grip is None:
            drag.to = 0.0
            self._show(View(drag.view.scale, drag.view.origin + point - drag.start))
        else:
            way, scale = point - drag.start, drag.view.scale
            free = drag.grip.at[drag.grip.axis] + (-way.y() if drag.grip.axis else way.x()) / scale
            mark = min(drag.marks, key=lambda mark: abs(mark - free))
            if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                drag.to = round(free, 3)
            else:
                drag.to = round(mark if abs(mark - free) * scale < _SNAP else round(free / self.step) * self.step, 6)
            self.dragged.emit(drag.grip, drag.to)

    def _hover(self, point: QPointF) -> None:
        cursor, text = Qt.CursorShape.ArrowCursor, self._item_at(point)
        if found := self._text_at(point):
            cursor, text = Qt.CursorShape.IBeamCursor, f"{found[1].value.name} [m]. Double-click to type it."
        elif grip := self._grip_at(point):
            cursor = Qt.CursorShape.SizeVerCursor if grip.axis else Qt.CursorShape.SizeHorCursor
            text = f"{grip.name} [m]. Drag it; Shift turns snapping off."
        self.setCursor(cursor)
        self.setToolTip(text and tip(text))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag, self._drag = self._drag, None
        if drag and drag.grip and drag.to is not None:
            self.dropped.emit(drag.grip, drag.to)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if (found := self._text_at(event.position())) and found[1].value.change:
            self.opened.emit(found[1], found[0])

    def wheelEvent(self, event: QWheelEvent) -> None:
        if not self._drag:
            self._show(self.view.zoomed(1.0015 ** event.angleDelta().y(), event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key == Qt.Key.Key_Escape:
            self.abandon() if self._drag else self.picked.emit("")
        elif self._drag:
            return
        elif key == Qt.Key.Key_Delete:
            self.deleted.emit()
        elif key == Qt.Key.Key_Home:
            self.fit()
        elif key in _NUDGES and (grip := self._main_grip(self.chosen)):
            self.dropped.emit(grip, round(grip.at[0] + _NUDGES[key] * self.step, 6))
        else:
            super().keyPressEvent(event)
