"""The key to compared curves."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from bridgeapp.gui import theme
from bridgeapp.gui.results.styles import Style

_SAMPLE, _GAP, _ROWS = 38, 8, 5


class Legend(QWidget):
    """Entries run on like words. Those that do not fit in a few rows are counted; the read-out names every curve."""

    def __init__(self) -> None:
        super().__init__()
        self.entries: list[tuple[str, Style]] = []
        self.hide()

    def fill(self, entries: list[tuple[str, Style]]) -> None:
        self.entries = entries
        self.setVisible(bool(entries))
        self._fit()
        self.update()

    def _boxes(self) -> list[QRectF]:
        metrics, x, y, boxes = self.fontMetrics(), _GAP, 2, []
        for text, _ in self.entries:
            width = min(_SAMPLE + metrics.horizontalAdvance(text) + 2 * _GAP, self.width() - _GAP)
            if x + width > self.width():
                x, y = _GAP, y + metrics.height()
            if y > _ROWS * metrics.height():
                break
            boxes.append(QRectF(x, y, width, metrics.height()))
            x += width
        return boxes

    def _fit(self) -> None:
        if boxes := self._boxes():
            self.setFixedHeight(round(boxes[-1].bottom() + boxes[-1].height() * (len(boxes) < len(self.entries))) + 2)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        boxes = self._boxes()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.PAPER))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for (text, style), box in zip(self.entries, boxes, strict=False):
                style.sample(painter, QPointF(box.left(), box.center().y()), _SAMPLE, 1.8)
                room = box.adjusted(_SAMPLE + 4, 0, 0, 0)
                painter.setPen(QColor(theme.INK))
                painter.drawText(
                    room, self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, int(room.width()))
                )
            if more := len(self.entries) - len(boxes):
                painter.drawText(_GAP, self.height() - 5, f"and {more} more: point at a curve to name it")
