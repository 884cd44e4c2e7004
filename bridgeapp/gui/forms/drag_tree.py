"""A tree whose chosen rows are dragged onto another. It moves nothing itself."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QApplication, QTreeWidget, QTreeWidgetItem

from bridgeapp.gui import theme


class DragTree(QTreeWidget):
    dropped = Signal(object)  # the row that received the chosen ones

    def __init__(self, receiver: Callable[[QTreeWidgetItem], QTreeWidgetItem | None]) -> None:
        """`receiver` gives the row that takes a drop on a row, if any does."""
        super().__init__()
        self._receiver = receiver
        self._pressed: QPoint | None = None
        self._pointer: QPoint | None = None  # while dragging
        self._scroller = QTimer(self, interval=30)
        self._scroller.timeout.connect(self._scroll)
        self.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.setDragEnabled(True)  # so that pressing one of several chosen rows keeps them all

    def _target(self) -> QTreeWidgetItem | None:
        under = None if self._pointer is None else self.itemAt(self._pointer)
        return under and self._receiver(under)

    def _scroll(self) -> None:
        """Near the top or bottom, and faster beyond it."""
        if self._pointer is not None:
            y, bar = self._pointer.y(), self.verticalScrollBar()
            bar.setValue(bar.value() + max(y - self.viewport().height() + 20, 0) // 8 - max(20 - y, 0) // 8)

    def _stop(self) -> None:
        self._pressed = self._pointer = None
        self._scroller.stop()
        self.viewport().unsetCursor()
        self.viewport().update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        super().mousePressEvent(event)
        self._stop()
        item = self.itemAt(event.position().toPoint())
        if event.button() == Qt.MouseButton.LeftButton and item and item.isSelected():
            self._pressed = event.position().toPoint()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._pressed is None:
            return
        if self._pointer is not None or (point - self._pressed).manhattanLength() >= QApplication.startDragDistance():
            self._pointer = point
            if not self._scroller.isActive():
                self._scroller.start()
            self.viewport().setCursor(
                Qt.CursorShape.DragMoveCursor if self._target() else Qt.CursorShape.ForbiddenCursor
            )
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        dragged, target = self._pointer is not None, self._target()
        self._stop()
        if not dragged:
            super().mouseReleaseEvent(event)
        elif target:
            self.dropped.emit(target)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self._pointer is not None:
            self._stop()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if target := self._target():
            with QPainter(self.viewport()) as painter:
                painter.setPen(QPen(QColor(theme.ACCENT), 2))
                painter.drawRect(self.visualItemRect(target).adjusted(1, 1, -1, -1))
