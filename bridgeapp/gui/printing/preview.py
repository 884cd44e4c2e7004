"""One page as it will be printed."""

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QImage, QPageLayout, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from bridgeapp.gui import theme
from bridgeapp.gui.printing import output
from bridgeapp.gui.printing.page import Page

_BORDER = 12


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.page: Page | None = None
        self.message = ""
        self._paper, self._image, self._dpi = output.paper(), QImage(), 0.0
        self.setMinimumSize(320, 240)

    def display(self, page: Page | None, paper: QPageLayout, message: str = "") -> None:
        self.page, self._paper, self.message, self._dpi = page, paper, message, 0.0
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        room = QRectF(self.rect()).adjusted(_BORDER, _BORDER, -_BORDER, -_BORDER)
        paper, ratio = QSizeF(self._paper.fullRectPoints().size()), self.devicePixelRatioF()
        size = paper.scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio)
        dpi = 72 * ratio * size.width() / paper.width()
        if self.page and dpi != self._dpi:
            self._dpi, self._image = dpi, QImage()  # a sheet that fails is not tried again at every repaint
            self._image = output.image(self.page, self._paper, dpi)
            self._image.setDevicePixelRatio(ratio)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.RULE))
            if self.page:
                painter.drawImage((room.center() - QPointF(size.width(), size.height()) / 2).toPoint(), self._image)
            else:
                painter.setPen(QColor(theme.INK))
                painter.drawText(room, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.message)
