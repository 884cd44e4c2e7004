"""The results at the project's probes."""

from PySide6.QtWidgets import QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.widgets import Table, heading, row, stack
from bridgeapp.gui.wording import forces, result_title
from bridgeapp.scene.numbers import figure
from solver.results.study import SIDES

_HEADINGS = ("Probe", "Effect", "max", "min", "Unit", "Concurrent with max", "Concurrent with min")


class Probes(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.title, self.table = heading(), Table()
        stack(self, row(self.title, stretch=0), self.table)
        workspace.selection.changed.connect(self._refresh)

    def _refresh(self) -> None:
        outcome, action = self._workspace.document.outcome, self._workspace.selection.choice.action
        rows = []
        for name, spot in outcome.probes.items() if outcome else ():
            for effect in spot.effects:
                found = spot.envelope(action, effect)
                others = (forces(found.concurrent(side), effect) for side in SIDES)
                rows.append([name, effect, figure(found.max), figure(found.min), found.unit, *others])
        self.table.fill(_HEADINGS, rows, range(2, 4))
        self.table.setEnabled(not self._workspace.document.stale)
        empty = outcome and not rows
        self.title.setText("The project file has no [[probes]]" if empty else result_title(self._workspace))
