"""The small form that opens over the plan to take typed numbers."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLineEdit, QPushButton, QWidget

from bridgeapp.document.geometry.ties import Changes
from bridgeapp.gui.plan.feature import Field
from bridgeapp.gui.shapes.numbers import number
from bridgeapp.gui.widgets import plain
from solver.errors import ProjectError

_KEYS = (Qt.Key.Key_Escape, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Entry(QFrame):
    """`accept` gets the changes of the fields that were altered. If it refuses them, the form stays and says why."""

    def __init__(
        self, parent: QWidget, title: str, fields: Sequence[Field], accept: Callable[[Changes], None], at: QPoint
    ) -> None:
        super().__init__(parent)
        self._fields, self._accept, self._at, self._over = fields, accept, at, parent
        self.setFrameShape(QFrame.Shape.Box)
        self.setAutoFillBackground(True)
        self.setAttribute(Qt.WidgetAttribute.WA_NoMousePropagation)
        self.setCursor(Qt.CursorShape.ArrowCursor)
        self.setFixedWidth(270)
        self.inputs: dict[str, QLineEdit] = {}
        self.problem, grid = plain(style="error", wrap=True), QGridLayout(self)
        grid.setVerticalSpacing(3)
        grid.addWidget(plain(title, "heading", wrap=True), 0, 0, 1, 3)
        for row, field in enumerate(fields, 1):
            self.inputs[field.label] = line = QLineEdit(_text(field))
            line.setAlignment(Qt.AlignmentFlag.AlignRight)
            line.setToolTip(f"{field.label} [{field.unit}]" if field.unit else field.label)
            for column, part in enumerate((plain(field.label), line, plain(field.unit))):
                grid.addWidget(part, row, column)
        done, cancel = QPushButton("OK"), QPushButton("Cancel")
        done.clicked.connect(self.submit)
        cancel.clicked.connect(self.dismiss)
        grid.addWidget(self.problem, len(fields) + 1, 0, 1, 3)
        grid.addWidget(done, len(fields) + 2, 1)
        grid.addWidget(cancel, len(fields) + 2, 0)
        self.problem.hide()
        self._place()
        self.show()
        self._focus(next(iter(self.inputs.values())))

    def _place(self) -> None:
        self.resize(self.width(), max(self.heightForWidth(self.width()), self.minimumSizeHint().height()))
        room = self._over.size() - self.size()
        self.move(max(min(self._at.x() + 12, room.width()), 0), max(min(self._at.y() + 12, room.height()), 0))

    def _focus(self, line: QLineEdit) -> None:
        line.setFocus()
        line.selectAll()

    def _refuse(self, text: str, lines: list[QLineEdit]) -> None:
        for line in self.inputs.values():
            line.setStyleSheet("border: 2px solid #d1410c" if line in lines else "")
        self.problem.setText(text)
        self.problem.show()
        self._place()
        if lines:
            self._focus(lines[0])

    def submit(self) -> None:
        changes: Changes = {}
        altered, blamed = list[QLineEdit](), list[QLineEdit]()
        try:
            for field, line in zip(self._fields, self.inputs.values(), strict=True):
                if line.text() != _text(field):
                    blamed = [line]
                    changes |= field.changes(number(line.text(), field.label))
                    altered.append(line)
            blamed = altered
            self._accept(changes)
        except ProjectError as error:
            self._refuse(str(error.problems[0]), blamed)
        else:
            self.dismiss()

    def dismiss(self) -> None:
        if not self.isHidden():
            if self.isAncestorOf(self.window().focusWidget()):
                self._over.setFocus()
            self.hide()
            self._over.update()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and event.key() in _KEYS:
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        elif event.key() in _KEYS:
            self.submit()


def _text(field: Field) -> str:
    return f"{round(field.value, 6) + 0.0:.12g}"
