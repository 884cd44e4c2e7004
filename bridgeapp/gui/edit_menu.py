"""The Edit menu: one history for every editor and for the project file's text."""

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.commands import Commands, half_typed, literal
from bridgeapp.gui.widgets import tip


class EditMenu(QObject):
    def __init__(self, window: QMainWindow, workspace: Workspace) -> None:
        super().__init__(window)
        self._window, self._document = window, workspace.document
        menu, add = window.menuBar().addMenu("&Edit"), Commands(workspace, finishes_typing=False).add
        self.undo = add(menu, "&Undo", "Ctrl+Z", self._document.undo, icon="undo")
        self.redo = add(menu, "&Redo", "Ctrl+Y; Ctrl+Shift+Z", self._document.redo, icon="redo")
        self.undo.setIconText("Undo")
        self.redo.setIconText("Redo")
        self._document.state_changed.connect(self._refresh)
        if isinstance(app := QApplication.instance(), QApplication):
            app.focusChanged.connect(self._watch)
        self._refresh()

    def _refresh(self) -> None:
        history = self._document.history
        for action, steps in ((self.undo, history.earlier), (self.redo, history.later)):
            text = f"{action.iconText()}: {steps[-1][0]}" if steps else action.iconText()
            action.setEnabled(bool(steps))
            action.setText(f"&{literal(text)}")
            action.setToolTip(tip(f"{text} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"))

    def _watch(self, _left: QWidget | None, entered: QWidget | None) -> None:
        if entered is not None and entered.window() is self._window:
            entered.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Text fields claim the undo keys for themselves. Only one with an entry half typed may have them."""
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        ours = QKeySequence(event.keyCombination()) in (*self.undo.shortcuts(), *self.redo.shortcuts())
        if not ours or (isinstance(watched, QWidget) and half_typed(watched)):
            return False
        event.ignore()
        return True
