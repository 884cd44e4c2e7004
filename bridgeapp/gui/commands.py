"""One entry of a menu, with its keys, its tooltip and its icon."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QMenu, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import theme
from solver.errors import ProjectError


class Commands:
    def __init__(self, workspace: Workspace, finishes_typing: bool = True) -> None:
        self._workspace, self._finishes_typing = workspace, finishes_typing

    def add(
        self, menu: QMenu, text: str, keys: str, command: Callable[[], object], hint: str = "", icon: str = ""
    ) -> QAction:
        """`keys` are alternatives with "; " between them."""
        action = menu.addAction(text)
        action.setShortcuts(QKeySequence.listFromString(keys) if keys else [])
        action.triggered.connect(lambda: self.attempt(command))
        if hint:
            native = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{hint} ({native})" if native else hint)
            menu.setToolTipsVisible(True)
        if icon:
            action.setIcon(theme.icon(icon))
        return action

    def attempt(self, command: Callable[[], object]) -> None:
        try:
            if self._finishes_typing:
                finish_typing()
            command()
        except ProjectError as error:
            self._workspace.failed.emit(error)


def half_typed(widget: QWidget | None) -> bool:
    field = widget.findChild(QLineEdit) if isinstance(widget, QAbstractSpinBox | QComboBox) else widget
    return isinstance(field, QLineEdit) and field.isModified() and field.isUndoAvailable()


def finish_typing() -> None:
    """A shortcut or a toolbar button leaves the focus in a field, whose entry would then be missing from a save."""
    if (widget := QApplication.focusWidget()) and half_typed(widget):
        widget.clearFocus()
        if widget.isVisible():
            widget.setFocus()


def literal(text: str) -> str:
    """A menu reads an ampersand as the mark of a key."""
    return text.replace("&", "&&")
