"""One page: a frame, a sheet's drawing, the solver's warnings and the title block. Lengths are in points."""

from dataclasses import dataclass
from datetime import date

from PySide6.QtCore import QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from bridgeapp import __version__
from bridgeapp.document.document import Document
from bridgeapp.gui.sheet import Sheet

_MARGIN, _PAD, _ROW = 28.0, 10.0, 30.0
_WRAP = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignVCenter
_FINE = 8  # text is laid out this many times too large and drawn to scale, so that no letter snaps to whole points


@dataclass(frozen=True)
class Stamp:
    """What the title block says of the project."""

    project: str
    annex: str
    file: str
    day: str
    warnings: tuple[str, ...] = ()

    @classmethod
    def of(cls, document: Document, results: bool) -> "Stamp":
        project, path, outcome = document.project, document.path, document.current
        file = f"{path.name}{', with unsaved changes' if document.dirty else ''}" if path else "Not saved"
        warnings = outcome.notes if results and outcome else ()
        name, annex = (project.name, project.annex) if project else ("", "")
        return cls(name, annex, file, date.today().isoformat(), warnings)


@dataclass(frozen=True)
class Page:
    sheet: Sheet
    stamp: Stamp
    number: int = 1
    count: int = 1

    def draw(self, painter: QPainter, paper: QSizeF) -> None:
        """The painter's device has 72 dots an inch, so that a font's points and its pixels are both the page's."""
        frame = QRectF(0, 0, paper.width(), paper.height()).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        block = QRectF(frame.left(), frame.bottom() - 2 * _ROW, frame.width(), 2 * _ROW)
        painter.save()
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        painter.setPen(QPen(QColor("black"), 0.6))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setFont(_font(9))
        room = frame.adjusted(_PAD, _PAD, -_PAD, -_PAD)
        room.setBottom(self._warn(painter, block) - _PAD)
        painter.save()
        try:
            self.sheet.draw(painter, room)
        finally:
            painter.restore()
        painter.drawRect(frame)
        self._title_block(painter, block)
        painter.restore()

    def _warn(self, painter: QPainter, block: QRectF) -> float:
        """Returns the top of what it wrote."""
        if not self.stamp.warnings:
            return block.top()
        text, width = "\n".join(f"Warning: {each}" for each in self.stamp.warnings), block.width() - 8
        height = _needs(painter, text, _font(7 * _FINE), width).height() + 6
        _write(painter, QRectF(block.left() + 4, block.top() - height, width, height), text, 7)
        return block.top() - height

    def _title_block(self, painter: QPainter, block: QRectF) -> None:
        sheet, stamp = self.sheet, self.stamp
        upper = (("Project", stamp.project, 0.3), ("Drawing", sheet.title, 0.4), ("Case", sheet.case, 0.3))
        lower = (
            ("File", stamp.file, 0.2),
            ("Annex", stamp.annex, 0.1),
            ("Units", sheet.units, 0.29),
            ("Date", stamp.day, 0.11),
            ("Program", f"bridgeapp {__version__}", 0.19),
            ("Sheet", f"{self.number} of {self.count}", 0.11),
        )
        for line, cells in enumerate((upper, lower)):
            left = block.left()
            for caption, text, share in cells:
                cell = QRectF(left, block.top() + line * _ROW, share * block.width(), _ROW)
                painter.drawRect(cell)
                _write(painter, QRectF(left + 4, cell.top() + 1, cell.width() - 8, 9), caption, 6)
                _write(painter, cell.adjusted(4, 9, -4, -1), text or "–", 8 if line else 10, bold=not line)
                left = cell.right()


def _font(size: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(round(size))
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def _needs(painter: QPainter, text: str, font: QFont, width: float) -> QSizeF:
    bounds = QFontMetricsF(font, painter.device()).boundingRect(QRectF(0, 0, width * _FINE, 1e6), _WRAP, text)
    return bounds.size() / _FINE


def _write(painter: QPainter, box: QRectF, text: str, size: float, bold: bool = False) -> None:
    """A long text wraps and shrinks until it fits: a name is never cut short."""
    while size > 2:
        needed = _needs(painter, text, _font(size * _FINE, bold), box.width())
        if needed.width() <= box.width() and needed.height() <= box.height():
            break
        size -= 0.5
    painter.save()
    painter.translate(box.topLeft())
    painter.scale(1 / _FINE, 1 / _FINE)
    painter.setFont(_font(size * _FINE, bold))
    painter.drawText(QRectF(0, 0, box.width() * _FINE, box.height() * _FINE), _WRAP | Qt.TextFlag.TextDontClip, text)
    painter.restore()
