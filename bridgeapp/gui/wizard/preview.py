"""A figure that is only looked at."""

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from bridgeapp.gui import theme
from bridgeapp.gui.shapes.figure import Figure
from bridgeapp.gui.shapes.painting import Colours, Drawing, View


class Preview(QWidget):
    """While the choices have a fault it keeps the last good figure, faded."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title, self.figure, self.current = title, Figure(), True
        self.setAccessibleName(title)
        self.setMinimumSize(380, 170)
        theme.events.changed.connect(self.update)

    def take(self, figure: Figure | None) -> None:
        self.figure, self.current = figure or self.figure, figure is not None
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = Colours.on_screen()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(colours.paper))
            painter.setPen(QColor(colours.muted))
            title = self.title if self.current else f"{self.title}, before the fault"
            painter.drawText(self.rect().adjusted(8, 4, 0, 0), Qt.AlignmentFlag.AlignTop, title)
            painter.setOpacity(1.0 if self.current else 0.3)
            Drawing(painter, self.figure, View.fitting(self.figure, QRectF(self.rect()).adjusted(0, 18, 0, 0)), colours)
