"""The load case tree."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.widgets import plain, stack, tip
from solver.combinations.actions import Action

_BRANCHES = {
    "case": "Load cases",
    "model": "Traffic models",
    "lane": "Named lanes",
    "group": "Groups",
    "combination": "Combinations",
}


class ActionTree(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._listed: dict[str, Action] = {}
        self.items: dict[str, QTreeWidgetItem] = {}
        self.tree, self.description = QTreeWidget(), plain(style="note", wrap=True)
        self.tree.setHeaderHidden(True)
        self.tree.setIndentation(14)
        stack(self, self.tree, self.description, stretch=0)
        self.tree.currentItemChanged.connect(self._pick)
        workspace.selection.changed.connect(self._refresh)

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item and item.parent():
            self._workspace.selection.choose(action=item.text(0))

    def _refresh(self) -> None:
        outcome, chosen = self._workspace.document.outcome, self._workspace.selection.choice.action
        actions = outcome.results.actions if outcome else {}
        with QSignalBlocker(self.tree):
            if actions is not self._listed:
                self._list(actions)
            if actions:
                self.tree.setCurrentItem(self.items[chosen])
        self.description.setText(actions[chosen].description if actions else "")

    def _list(self, actions: dict[str, Action]) -> None:
        self._listed, self.items = actions, {}
        self.tree.clear()
        branches, bold = {}, self.font()
        bold.setBold(True)
        for kind, title in _BRANCHES.items():
            if any(action.kind == kind for action in actions.values()):
                branch = branches[kind] = QTreeWidgetItem(self.tree, [title])
                branch.setFlags(Qt.ItemFlag.ItemIsEnabled)
                branch.setFont(0, bold)
        for name, action in actions.items():
            item = QTreeWidgetItem(self.items[action.parent] if action.parent else branches[action.kind], [name])
            item.setToolTip(0, tip(f"{name}: {action.description}"))
            self.items[name] = item
        self.tree.expandAll()
