"""The project file as text."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QFontDatabase, QKeySequence, QShortcut, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QPushButton, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import theme
from bridgeapp.gui.highlight import TomlHighlighter
from bridgeapp.gui.widgets import plain, row, stack


def _shared(one: str, other: str) -> int:
    """How many characters they begin with in common."""
    return next((n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other)))


def _qt_length(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Source(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document = workspace.document
        self.editor, self.apply, self.place = QPlainTextEdit(), QPushButton("Apply"), plain(style="note")
        self.editor.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.editor.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.editor.setUndoRedoEnabled(False)  # the document keeps the one history
        self.apply.setToolTip("Check the text and solve it (Ctrl+Enter or F5)")
        self._highlighter = TomlHighlighter(self.editor.document())
        stack(self, self.editor, row(self.place, self.apply, stretch=0), stretch=0)
        self.setFocusProxy(self.editor)
        QShortcut(QKeySequence("Ctrl+Return"), self).activated.connect(self._document.apply)
        self.apply.clicked.connect(self._document.apply)
        self.editor.textChanged.connect(self._typed)
        self.editor.cursorPositionChanged.connect(self._moved)
        self._document.opened.connect(self._load)
        self._document.text_changed.connect(self._follow)
        theme.events.changed.connect(self._highlighter.rehighlight)
        self._shown = self._known = ""
        self._line = -1  # the one last typed in

    def _text(self) -> str:
        """`toPlainText` would turn no-break spaces into spaces, and so change names."""
        return self.editor.document().toRawText().replace("\u2029", "\n")

    def _typed(self) -> None:
        if (text := self._text()) != self._shown:  # highlighting counts as a change too
            self._shown = self._known = text
            if (line := self.editor.textCursor().blockNumber()) != self._line:
                self._line = line
                self._document.history.close()  # each line typed is a step to undo
            self._document.set_text(text)

    def _follow(self) -> None:
        """Only what differs is replaced, so the view stays where it is, and the cursor lands on the change."""
        old, new = self._shown, self._document.text
        if new == self._known:
            return
        head = _shared(old, new)
        tail = _shared(old[head:][::-1], new[head:][::-1])
        cursor = self.editor.textCursor()
        cursor.setPosition(_qt_length(old[:head]))
        cursor.setPosition(_qt_length(old[: len(old) - tail]), QTextCursor.MoveMode.KeepAnchor)
        with QSignalBlocker(self.editor):
            cursor.insertText(new[head : len(new) - tail])
            self.editor.setTextCursor(cursor)
        self._shown, self._known = self._text(), new
        self._moved()

    def _load(self) -> None:
        with QSignalBlocker(self.editor):
            self.editor.setPlainText(self._document.text)
        self._shown, self._known = self._text(), self._document.text
        self._moved()

    def _moved(self) -> None:
        cursor = self.editor.textCursor()
        self.place.setText(f"Line {cursor.blockNumber() + 1}, column {cursor.positionInBlock() + 1}")
