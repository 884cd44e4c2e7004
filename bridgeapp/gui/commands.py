"""One entry of a menu, with its keys, its tooltip and its icon."""

from collections.abc import Callable

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import theme
from solver.errors import ProjectError


class Commands:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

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
            command()
        except ProjectError as error:
            self._workspace.failed.emit(error)


def literal(text: str) -> str:
    """A menu reads an ampersand as the mark of a key."""
    return text.replace("&", "&&")
