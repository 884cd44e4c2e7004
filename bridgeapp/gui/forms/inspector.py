"""The parts of the project."""

from PySide6.QtWidgets import QListWidget, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.widgets import stack


class Inspector(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document, self.list = workspace.document, QListWidget()
        stack(self, self.list)
        self._document.project_changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.list.clear()
        if project := self._document.project:
            self.list.addItems(sorted(project.model_fields_set))
