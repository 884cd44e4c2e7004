"""Fields in which a length is typed: one over a dimension, and a row for the chosen part."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QGridLayout, QLineEdit, QSizePolicy, QWidget

from bridgeapp.gui import theme
from bridgeapp.gui.shapes.figure import Value
from bridgeapp.gui.shapes.numbers import shown
from bridgeapp.gui.widgets import plain, tip

#: Tries the text as the value, and returns why it was refused, or nothing.
Submit = Callable[[Value, str], str]
_MOST = 9


def mark(field: QWidget, faulty: bool) -> None:
    field.setProperty("faulty", faulty)
    field.setStyleSheet(f"QLineEdit {{ border: 2px solid {theme.SIDE_COLOURS['min']}; }}" if faulty else "")


class Entry(QLineEdit):
    """Enter or leaving takes the text, and Escape drops it. A refused text stays, marked, to be corrected."""

    closed = Signal()

    def __init__(self, submit: Submit, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._submit, self.value = submit, Value("", 0.0)
        self.setAlignment(Qt.AlignmentFlag.AlignRight)

    def take(self, value: Value) -> None:
        self.value = value
        self.setText(shown(value.value))
        self.setAccessibleName(value.name)
        self.setToolTip(tip(f"{value.name} [m]"))
        mark(self, False)

    def _commit(self) -> bool:
        changed, reason = self.isModified() and self.text() != shown(self.value.value), ""
        if changed:
            self.setModified(False)
            reason = self._submit(self.value, self.text())
        mark(self, bool(reason))
        if reason:
            self.setModified(True)
            self.setToolTip(tip(reason))
        return not reason

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.take(self.value)
            self.closed.emit()
        elif event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self._commit():
            self.closed.emit()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        passing = event.reason() in (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if not passing and self._commit():
            self.closed.emit()


class Values(QWidget):
    """The part chooser, and a captioned field for each of the part's values. Its height never changes."""

    def __init__(self, chooser: QWidget, submit: Submit) -> None:
        super().__init__()
        self.entries, self._captions = [Entry(submit) for _ in range(_MOST)], [plain() for _ in range(_MOST)]
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 3, 8, 0)
        grid.setVerticalSpacing(1)
        grid.addWidget(plain("Part"), 0, 0)
        grid.addWidget(chooser, 1, 0)
        for n, pair in enumerate(zip(self._captions, self.entries, strict=True), 1):
            for line, widget in enumerate(pair):
                widget.setMinimumWidth(30)
                widget.setMaximumWidth(150)
                grid.addWidget(widget, line, n)
        grid.setColumnStretch(_MOST + 1, 1)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.take([])

    def take(self, values: list[Value]) -> None:
        for n, (caption, entry) in enumerate(zip(self._captions, self.entries, strict=True)):
            entry.take(values[n] if n < len(values) else Value("", 0.0))
            caption.setText(entry.value.name + (" [m]" if len(values) < 6 else ""))
            caption.setVisible(n < len(values))
            entry.setVisible(n < len(values))
