"""The results at the project's probes."""

from PySide6.QtWidgets import QWidget

from bridgeapp.document.question import Question
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.results.cells import Cell, CellTable
from bridgeapp.gui.results.comparing import title
from bridgeapp.gui.results.listing import table_sheets
from bridgeapp.gui.sheet import Printable, Sheet
from bridgeapp.gui.widgets import heading, row, stack
from bridgeapp.gui.wording import forces
from solver.results.study import SIDES

_HEADINGS = ("Probe", "Effect", "max", "min", "Unit", "Concurrent with max", "Concurrent with min")


class Probes(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.title, self.table = heading(), CellTable()
        self.table.setToolTip("Click a value to trace it, or a heading to sort.")
        stack(self, row(self.title, stretch=0), self.table)
        self.table.asked.connect(workspace.asked)
        workspace.selection.changed.connect(self._refresh)
        workspace.live.toggled.connect(self._refresh)

    def printables(self) -> list[Printable]:
        project = self._workspace.document.project
        return [Printable("Probes", self._sheets)] if project and project.probes else []

    def _sheets(self) -> list[Sheet]:
        action, signs = self._workspace.selection.choice.action, "Sagging and tension are positive, and w is down."
        return [] if self._workspace.outdated else table_sheets("Probes", action, self.table, signs)

    def _refresh(self) -> None:
        outcome, action = self._workspace.document.outcome, self._workspace.selection.choice.action
        rows = []
        for name, spot in outcome.probes.items() if outcome and self._workspace.selection.solved else ():
            for effect in spot.effects:
                found = spot.envelope(action, effect)
                asks = {side: Question("probe", action, effect, side, name) for side in SIDES}
                values = (Cell.number(getattr(found, side), question=asks[side]) for side in SIDES)
                others = (Cell(forces(found.concurrent(side), effect), question=asks[side]) for side in SIDES)
                rows.append([Cell(name), Cell(effect), *values, Cell(found.unit), *others])
        self.table.fill(_HEADINGS, rows)
        self.table.setEnabled(not self._workspace.outdated)
        empty = outcome and not outcome.probes
        self.title.setText("The project has no probes" if empty else title(self._workspace, [action]))
