"""The envelope diagrams of one member, stacked on one station axis."""

from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QCheckBox, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import theme
from bridgeapp.gui.plot import Plot
from bridgeapp.gui.widgets import combo, heading, offer, plain, row, stack
from bridgeapp.gui.wording import MEMBER_EFFECTS, forces, member_name, result_title
from bridgeapp.scene.numbers import figure, metres
from solver import names
from solver.fem.responses import UNITS
from solver.plan import Line
from solver.results.envelopes import Envelope
from solver.results.study import SIDES

_HINT = (
    "Point at a diagram to read it, with concurrent forces. The wheel zooms."
    " Click by a max or min curve to see the loads behind its peak."
)
_SKEW = " Cuts follow the skew, while M and T keep the alignment's axes: M need not vanish at a skew end."


def read_out(envelope: Envelope, station: float) -> tuple[float, str]:
    """The nearest solved station and its values. Where the forces jump, the pointer's side of the jump counts."""
    distance = np.abs(envelope.stations - station)
    twins = np.flatnonzero(distance == distance.min())
    before = station < envelope.stations[twins[0]]
    n = int(twins[0 if before else -1])
    at = float(envelope.stations[n])
    jump = np.count_nonzero(envelope.stations == at) > 1
    lines = [f"{('Just before' if before else 'Just after') if jump else 'At'} station {metres(at)}"]
    for side in SIDES:
        others = forces({name: values[n] for name, values in envelope.concurrent(side).items()}, envelope.effect)
        lines.append(f"{side} {envelope.effect} {figure(getattr(envelope, side)[n])} {envelope.unit} with {others}")
    return at, "\n".join(lines)


class Diagrams(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._framed: object = None
        self._hint = _HINT
        self.title, self.member = heading(), combo({}, 10)
        self.extras = {effect: QCheckBox(effect) for effect in ("N", "T")}
        self.plots = {effect: Plot(effect) for effect in MEMBER_EFFECTS}
        self.canvas = pg.GraphicsLayoutWidget()
        self.canvas.setBackground(theme.PAPER)
        self.canvas.ci.setSpacing(0)
        self.canvas.ci.setContentsMargins(4, 2, 10, 2)
        self.reading = plain(_HINT, "note", wrap=True)
        self.reading.setFixedHeight(5 * self.fontMetrics().height())
        self.reading.setAlignment(Qt.AlignmentFlag.AlignTop)
        stack(
            self, row(self.title, self.member, *self.extras.values(), stretch=0), self.canvas, self.reading, stretch=1
        )
        for effect, plot in self.plots.items():
            if effect != "M":
                plot.item.setXLink(self.plots["M"].item)
        for box in self.extras.values():
            box.toggled.connect(self._arrange)
        self.member.activated.connect(lambda: workspace.selection.choose(member=self.member.currentData()))
        self.canvas.scene().sigMouseMoved.connect(self._hover)
        self.canvas.scene().sigMouseClicked.connect(self._click)
        workspace.selection.changed.connect(self._refresh)
        self._arrange()

    @property
    def shown(self) -> list[Plot]:
        return [plot for name, plot in self.plots.items() if name not in self.extras or self.extras[name].isChecked()]

    def _arrange(self) -> None:
        self.canvas.ci.clear()
        for n, plot in enumerate(self.shown):
            last = plot is self.shown[-1]
            self.canvas.ci.addItem(plot.item, n, 0)
            self.canvas.ci.layout.setRowStretchFactor(n, 6 if n == 0 or last else 5)  # these two carry an axis
            plot.item.getAxis("bottom").setStyle(showValues=last)
            plot.item.setLabel("bottom", "Station [m]", color=theme.MUTED)
            plot.item.showLabel("bottom", last)
            plot.item.getAxis("bottom").setHeight(None if last else 4)
        if self._workspace.selection.choice.effect not in (plot.effect for plot in self.shown):
            self._workspace.selection.choose(effect="M", side="max")
        self._refresh()

    def _refresh(self) -> None:
        document, choice = self._workspace.document, self._workspace.selection.choice
        outcome = document.outcome
        self.title.setText(result_title(self._workspace))
        skew = outcome is not None and bool(outcome.model.mesh.grid.slopes.any())
        self._hint = _HINT + (_SKEW if skew else "")
        self.reading.setText(self._hint)
        offer(self.member, {name: member_name(name) for name in outcome.members} if outcome else {})
        self.member.setCurrentIndex(self.member.findData(choice.member))
        for effect, plot in self.plots.items():
            plot.clear()
            centre = ", at the deck's centre line" if (effect, choice.member) == ("w", names.DECK) else ""
            title = f"<b>{effect} [{UNITS[effect]}]</b> &nbsp;{MEMBER_EFFECTS[effect]}{centre}"
            plot.item.setTitle(title, color=theme.STALE if document.stale else theme.INK, size="8.5pt", justify="left")
        if outcome is None:
            return
        if choice.effect in self.extras and not self.extras[choice.effect].isChecked():
            self.extras[choice.effect].setChecked(True)
            return
        member = outcome.members[choice.member]
        supports = [
            (support.name, Line.skewed(support.station, support.skew).at(member.offset))
            for support in outcome.project.supports
            if support.station is not None
        ]
        traced = not document.stale and outcome.results.actions[choice.action].kind != "case"
        for plot in self.shown:
            side = choice.side if traced and plot.effect == choice.effect else None
            plot.draw(member.envelope(choice.action, plot.effect), supports, document.stale, side)
        self.plots["M"].name_supports(supports)
        if self._framed != (extent := (float(member.stations[0]), float(member.stations[-1]))):
            self._framed, margin = extent, 0.02 * (extent[1] - extent[0])
            for plot in self.plots.values():
                plot.item.setLimits(xMin=extent[0] - margin, xMax=extent[1] + margin, minXRange=margin)
            for plot in self.plots.values():
                plot.item.setXRange(extent[0] - margin, extent[1] + margin, padding=0)

    def _under(self, position: QPointF) -> tuple[Envelope, QPointF] | None:
        for plot in self.shown if self._workspace.document.current else ():
            if plot.envelope and plot.item.vb.sceneBoundingRect().contains(position):
                return plot.envelope, plot.item.vb.mapSceneToView(position)
        return None

    def _hover(self, position: QPointF) -> None:
        under = self._under(position)
        station, text = read_out(under[0], under[1].x()) if under else (0.0, self._hint)
        self.reading.setText(text)
        for plot in self.shown:
            plot.cursor.setPos(station)
            plot.cursor.setVisible(under is not None)

    def _click(self, event: Any) -> None:
        if under := self._under(event.scenePos()):
            envelope, at = under
            middle = np.interp(at.x(), envelope.stations, envelope.max + envelope.min) / 2
            self._workspace.selection.choose(effect=envelope.effect, side="max" if at.y() >= middle else "min")
