"""Tools that take clicks: one place, two, or the corners of a polygon."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt

from bridgeapp.gui.plan.canvas import Canvas, Tool
from bridgeapp.gui.plan.frame import Point
from bridgeapp.gui.plan.paint import Pen
from bridgeapp.gui.plan.snap import REACH
from bridgeapp.gui.plan.structure import along
from solver.plan import Plan


class Sketch(Tool):
    """Two places may also be given by one drag. With `lengthwise`, each place stands for a line along the deck."""

    def __init__(
        self,
        canvas: Canvas,
        hint: str,
        count: int | None,
        done: Callable[[list[Point]], None],
        lengthwise: bool = False,
    ) -> None:
        self._canvas, self._count, self._done, self._lengthwise = canvas, count, done, lengthwise
        closing = " Double-click or Enter closes it; Backspace takes a corner back." if count is None else ""
        self.hint = f"{hint}{closing} Escape cancels."
        self._points: list[Point] = []
        self._pointer: Point | None = None

    def _near(self, at: QPointF, place: Point) -> bool:
        return (self._canvas.frame.pixel(place) - at).manhattanLength() <= 1.5 * REACH

    def _snapped(self, at: QPointF) -> Point:
        snapped = self._canvas.snap().point(self._canvas.place(at))
        self._canvas.report(snapped)
        return snapped.place

    def move(self, at: QPointF) -> None:
        self._pointer = self._snapped(at)

    def press(self, at: QPointF) -> None:
        self._pointer = place = self._snapped(at)
        if len(self._points) > 2 and self._near(at, self._points[0]):
            self._finish()
        elif place not in self._points[-1:]:
            self._points.append(place)

    def release(self, at: QPointF) -> None:
        if self._count == 2 and len(self._points) == 1 and self._snapped(at) != self._points[0]:
            self._points += [] if self._near(at, self._points[0]) else [self._snapped(at)]
        if len(self._points) == self._count:
            self._finish()

    def double(self, at: QPointF) -> None:
        self.press(at)
        self.key(Qt.Key.Key_Return)

    def key(self, key: int) -> bool:
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self._count is None and len(self._points) > 2:
            self._finish()
        elif key in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete):
            del self._points[-1:]
        return key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Backspace, Qt.Key.Key_Delete)

    def _finish(self) -> None:
        """After a refusal the tool stays, and a polygon keeps its corners to be mended."""
        points = self._points
        if not self._canvas.complete(lambda: self._done(points)) and self._count is None:
            self._points = points

    def cancel(self) -> None:
        self._points = []

    def paint(self, pen: Pen) -> None:
        points, project = [*self._points, *([self._pointer] if self._pointer else [])], self._canvas.board.project
        pen.use(pen.inks.accent, 1.5, Qt.PenStyle.DashLine)
        if self._lengthwise and project:
            for _, offset in points:
                pen.painter.drawPolyline(pen.frame.trace(along(Plan(project.deck), offset)))
        elif len(points) > 1:
            pen.painter.drawPolyline(pen.frame.trace(points, self._count is None and len(points) > 2))
        pen.use(pen.inks.accent, 1.5)
        for point in points:
            pen.painter.drawEllipse(pen.frame.pixel(point), 3.5, 3.5)
