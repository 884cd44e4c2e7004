"""Reactions of bearings and supports, each extreme with the forces that act together with it."""

from PySide6.QtWidgets import QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.widgets import Table, combo, heading, row, stack
from bridgeapp.gui.wording import result_title
from bridgeapp.scene.numbers import figure
from solver.fem.reactions import EFFECTS
from solver.fem.responses import UNITS
from solver.results.study import SIDES


class Reactions(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self.title, self.table, self.effect = heading(), Table(), combo({name: name for name in EFFECTS}, 3)
        self.table.setToolTip("Forces on the deck: R up, x along the alignment, y to the left. w is positive down.")
        stack(self, row(self.title, "Extremes of", self.effect, "with concurrent values", stretch=0), self.table)
        self.effect.activated.connect(self._refresh)
        workspace.selection.changed.connect(self._refresh)

    def _refresh(self) -> None:
        document, action = self._workspace.document, self._workspace.selection.choice.action
        effect, found = self.effect.currentData(), []
        if outcome := document.outcome:
            static = outcome.results.actions[action].kind == "case"
            for support in outcome.project.supports:
                spots = [(bearing.name, outcome.bearings[bearing.name]) for bearing in support.bearings]
                spots.append((f"{support.name} total", outcome.supports[support.name]))
                for name, spot in spots:
                    extremes = spot.envelope(action, effect)
                    found += [(name, "" if static else side, extremes.concurrent(side)) for side in SIDES[: 2 - static]]
        scales = {
            name: max([100.0 if "kN" in UNITS[name] else 10.0, *(abs(v[name]) for *_, v in found)]) for name in EFFECTS
        }
        rows = [[name, side, *(figure(values[e], scales[e]) for e in EFFECTS)] for name, side, values in found]
        headings = ["Place", "", *(f"{name} [{UNITS[name]}]" for name in EFFECTS)]
        self.table.fill(headings, rows, range(2, len(headings)), bold=2 + EFFECTS.index(effect))
        self.table.setEnabled(not document.stale)
        self.title.setText(result_title(self._workspace))
