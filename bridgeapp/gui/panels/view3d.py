"""The 3D view: the bridge, its loads, its deflected shape and the contours of its slab."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QCheckBox, QWidget
from vtkmodules.vtkRenderingCore import vtkProp

from bridgeapp.document.arrangement import Arrangement
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.viewport import Viewport
from bridgeapp.gui.widgets import combo, plain, row, stack
from bridgeapp.gui.wording import MEMBER_EFFECTS, SLAB_EFFECTS, member_name
from bridgeapp.scene.bridge import deck_actors, road_actors
from bridgeapp.scene.contours import Field, contour_actors
from bridgeapp.scene.loads import load_actors
from bridgeapp.scene.model import Model, Shape
from bridgeapp.scene.numbers import figure, metres, round_below
from bridgeapp.scene.stage import VIEWS
from bridgeapp.scene.supports import support_actors
from solver.results.envelopes import Slab
from solver.results.study import SIDES


class View3D(QWidget):
    """It draws current results only: stale ones leave the bare model."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._workspace = workspace
        self._drawn: dict[str, object] = {}
        self._fitting = True
        self.field: Field | None = None
        self.viewport, self.caption = Viewport(), plain(style="note", wrap=True)
        self.caption.setFixedHeight(3 * self.fontMetrics().height() + 2)
        self.caption.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.effect = combo({"": "No contours", **SLAB_EFFECTS}, 12)
        self.effect.setCurrentIndex(self.effect.findData("mx_wa"))
        self.side, self.view = combo({side: side for side in SIDES}, 3), combo({name: name for name in VIEWS}, 6)
        self.peak = combo({f"{side} {effect}": f"{side} {effect}" for effect in MEMBER_EFFECTS for side in SIDES}, 5)
        self.loads, self.deflected = QCheckBox("Loads"), QCheckBox("Deflected")
        self.loads.setChecked(True)
        self.side.setToolTip("The side of the envelope, for the contours and the deflected shape")
        self.peak.setToolTip("The peak of the diagrams whose governing loads are drawn")
        self.view.setToolTip(
            "Standard views. Drag to turn, drag with the middle button to pan, roll the wheel to zoom."
        )
        controls = row(self.effect, self.side, self.deflected, self.loads, self.peak, "", self.view, stretch=5)
        stack(self, controls, self.viewport, self.caption, stretch=1)

        self._soon = QTimer(self, singleShot=True, interval=0)  # several signals in a row make one redraw
        self._soon.timeout.connect(self.refresh)
        for signal in (
            *(self.effect.activated, self.side.activated, self.loads.toggled, self.deflected.toggled),
            *(workspace.selection.changed, workspace.governing.changed, workspace.document.solver.busy_changed),
        ):
            signal.connect(self._schedule)
        self.peak.activated.connect(self._pick_peak)
        self.view.activated.connect(self._reset_camera)
        workspace.document.opened.connect(self._reset_camera)
        self.viewport.resized.connect(self._fit)
        self.viewport.moved.connect(self._leave_camera)

    def _schedule(self) -> None:
        self._soon.start()

    def _pick_peak(self) -> None:
        side, effect = self.peak.currentData().split()
        self._workspace.selection.choose(effect=effect, side=side)

    def _reset_camera(self) -> None:
        self._fitting = True
        self._fit()

    def _leave_camera(self) -> None:
        self._fitting = False

    def _fit(self) -> None:
        if self._fitting and (model := self._workspace.document.model):
            self.viewport.stage.look(model, self.view.currentData(), self.viewport.width(), self.viewport.height())
            self.viewport.redraw()

    def _layer(self, name: str, key: object, build: Callable[[], Sequence[vtkProp]]) -> None:
        """Build a layer again only if what it shows has changed. The old one goes first, in case building fails."""
        if self._drawn.get(name) != key:
            self.viewport.stage.show(name, ())
            self._drawn[name] = key
            self.viewport.stage.show(name, build())

    def refresh(self) -> None:
        document, choice = self._workspace.document, self._workspace.selection.choice
        model, outcome = document.model, document.current
        self.viewport.redraw()
        self.peak.setCurrentIndex(self.peak.findData(f"{choice.side} {choice.effect}"))
        if model is None:
            self._drawn, self.field = {}, None
            for name in self.viewport.stage.layers:
                self.viewport.stage.show(name, ())
            self.caption.clear()
            return
        slab = outcome.slab if outcome else None
        static = outcome is not None and outcome.results.actions[choice.action].kind == "case"
        self.side.setEnabled(not static or self.effect.currentData().endswith("_wa"))
        self.peak.setEnabled(not static and self.loads.isChecked())
        shape, shape_text = self._shape(model, slab if self.deflected.isChecked() else None, static)
        self.field = field = self._field(slab, static) if slab and self.effect.currentData() else None
        found = self._workspace.governing.arrangement if outcome and self.loads.isChecked() else None

        shown = (choice.action, self.side.currentData())
        pose = (model, shown if shape.sag is not None else None)
        self._layer("supports", model, lambda: support_actors(model))
        self._layer("deck", pose, lambda: deck_actors(shape) + road_actors(shape))
        self._layer("contours", (pose, field and field.title), lambda: contour_actors(shape, field) if field else ())
        self._layer(
            "loads",
            (pose, found, field is None),
            lambda: load_actors(shape, found.loads, found.self_weight, shaded=field is None) if found else (),
        )
        self._fit()
        self.caption.setText(" ".join(filter(None, (self._loads_text(found), shape_text, self._state(static)))))

    def _shape(self, model: Model, slab: Slab | None, static: bool) -> tuple[Shape, str]:
        if slab is None:
            return Shape(model), ""
        side = self.side.currentData()
        sag = getattr(slab.envelope(self._workspace.selection.choice.action, "w"), side) / 1000
        if (largest := float(np.abs(sag).max())) < 1e-7:
            return Shape(model), "The deck does not deflect on this side of the envelope."
        scale = round_below(model.unit / largest)
        what = "Deflected shape" if static else f"Envelope of {side} w, not one simultaneous shape"
        return Shape(model, scale * sag), f"{what}: scale {scale:g}:1, greatest {figure(1000 * largest)} mm."

    def _field(self, slab: Slab, static: bool) -> Field:
        action, effect, side = (
            self._workspace.selection.choice.action,
            self.effect.currentData(),
            self.side.currentData(),
        )
        envelope, title = slab.envelope(action, effect), SLAB_EFFECTS[effect]
        values, peak = getattr(envelope, side), 1 if side == "max" else -1
        if effect.endswith("_wa"):
            title += ", bottom steel" if side == "max" else ", top steel"
        elif static:
            peak = 1 if values.max() >= -values.min() else -1
        else:
            title = f"{side} {title}"
        return Field(f"{action}: slab {title}", envelope.unit, values, peak)

    def _state(self, static: bool) -> str:
        document = self._workspace.document
        if document.stale:
            return "The results are out of date, so only the last good model is drawn."
        if document.complete:
            return "The contours are an envelope of all arrangements." if self.field and not static else ""
        return (
            "Contours follow when the slab is solved." if document.solver.busy else "The slab is not solved: press F5."
        )

    def _loads_text(self, found: Arrangement | None) -> str:
        choice = self._workspace.selection.choice
        if found is None:
            return ""
        if found.trace is None or found.peak is None:
            return f"The loads are those of {choice.action}, unfactored."
        trace = found.trace
        rule = f" ({', '.join(trace.choices)})" if trace.choices else ""
        peak = f"{member_name(choice.member)}, {trace.side} {trace.effect} = {figure(trace.value)} {trace.unit}"
        if not found.loads and not found.self_weight:
            return f"No load of {trace.action} is adverse: {peak}."
        return (
            f"The loads drawn, factors included, govern {trace.action}{rule}: {peak} at {metres(found.peak.station)}."
        )
