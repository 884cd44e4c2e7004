"""Placing and dragging vehicles in the 3D view."""

from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal

from bridgeapp.document.edits import changed, fresh_action_name
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.viewport import Viewport
from bridgeapp.scene.model import Shape
from bridgeapp.scene.numbers import metres
from bridgeapp.scene.vehicles import Standing, grip, vehicle_actors
from solver.errors import ProjectError
from solver.model import LoadCase, Project, Vehicle, VehicleLoad
from solver.validation import validate_case

#: Positions snap to this many m.
_STEP = 0.05

_LEFT = Qt.MouseButton.LeftButton


def _snap(value: float) -> float:
    return round(round(value / _STEP) * _STEP, 6) + 0.0


@dataclass
class _Drag:
    """`held` is where the pointer took hold, at the height `level`."""

    case: int
    number: int
    first: VehicleLoad
    load: VehicleLoad
    level: float
    held: tuple[float, float]
    pressed: QPointF
    begun: bool = False


class VehicleTool(QObject):
    """It takes the mouse from the camera only while a vehicle is held or being placed."""

    changed = Signal()

    def __init__(self, workspace: Workspace, viewport: Viewport) -> None:
        super().__init__(viewport)
        self._workspace, self._viewport = workspace, viewport
        self.shape: Shape | None = None  # as it is drawn
        self.case: str | None = None  # whose vehicles are drawn
        self.hint = ""
        self._drag: _Drag | None = None
        self._placing: Vehicle | None = None
        self._swallow = False  # the release of a press that was not the camera's
        viewport.surface.installEventFilter(self)
        workspace.document.text_changed.connect(self.cancel)

    def place(self, vehicle: Vehicle) -> None:
        """The next click on the deck drops it."""
        self.cancel()
        self._placing = vehicle
        self._viewport.surface.setFocus()
        self._say(f"Click on the deck to drop {vehicle.name}. Esc cancels.")

    def cancel(self) -> None:
        dragged, self._drag, self._placing = self._drag, None, None
        self._viewport.stage.show("ghost", ())
        if dragged:
            self._workspace.live.clear()
        self._say("")

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        kind, active = event.type(), bool(self._drag or self._placing)
        if active and kind in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress) and event.key() == Qt.Key.Key_Escape:
            event.accept()
            if kind == QEvent.Type.KeyPress:
                self.cancel()
            return True
        if kind == QEvent.Type.Hide and active:
            self.cancel()
        elif kind in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick) and event.button() == _LEFT:
            self._swallow = self._press(event.position())
            return self._swallow
        elif kind == QEvent.Type.MouseButtonRelease and event.button() == _LEFT and self._swallow:
            self._swallow = False
            self._release()
            return True
        elif kind == QEvent.Type.MouseMove:
            if self._drag:
                self._move(self._drag, event.position(), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
                return True
            if event.buttons() == Qt.MouseButton.NoButton:
                self._hover(event.position())
        return False

    def _say(self, hint: str) -> None:
        self.hint = hint
        self.changed.emit()

    @property
    def _project(self) -> Project | None:
        document = self._workspace.document
        return document.project if document.editable and self.shape else None

    def _under(self, point: QPointF, level: float = 0.0) -> tuple[float, float] | None:
        return self.shape.pierced(*self._viewport.sight(point), level) if self.shape else None

    def _problem(self, project: Project, load: VehicleLoad) -> str:
        if self.shape is None:
            return "There is no deck to stand on."
        try:
            validate_case(project, LoadCase(name="-", kind="variable", loads=(load,)), self.shape.model.mesh.plan)
        except ProjectError:
            return f"{load.vehicle} does not fit there: its wheels must stand on the slab."
        return ""

    def _grab(self, point: QPointF) -> _Drag | None:
        if (project := self._project) is None or self.shape is None:
            return None
        vehicles, sight, found = {each.name: each for each in project.vehicles}, self._viewport.sight(point), []
        for index, case in enumerate(project.load_cases):
            for number, load in enumerate(case.loads if case.name == self.case else ()):
                if isinstance(load, VehicleLoad) and load.vehicle in vehicles:
                    level = grip(self.shape, Standing(vehicles[load.vehicle], load), *sight)
                    if level is not None and (held := self._under(point, level)):
                        found.append(_Drag(index, number, load, load, level, held, point))
        return max(found, key=lambda drag: drag.level, default=None)

    def _hover(self, point: QPointF) -> None:
        if self._placing and self.shape and (dropped := self._dropped(self._placing, point)):
            standing = Standing(self._placing, dropped[1])
            self._viewport.stage.show("ghost", vehicle_actors(self.shape, standing, not self._problem(*dropped)))
            self._viewport.redraw()
        cursor = Qt.CursorShape.SizeAllCursor if self._placing or self._grab(point) else Qt.CursorShape.ArrowCursor
        self._viewport.surface.setCursor(cursor)

    def _press(self, point: QPointF) -> bool:
        if self._placing:
            self._drop(self._placing, point)
            return True
        self._drag = self._grab(point)
        return self._drag is not None

    def _move(self, drag: _Drag, point: QPointF, keep_offset: bool) -> None:
        """Where it would not fit it slides along the obstacle, or stays."""
        project, at = self._project, self._under(point, drag.level)
        drag.begun |= (point - drag.pressed).manhattanLength() > 3
        if project is None or at is None or not drag.begun:
            return
        station, offset = (
            _snap(first + now - held) for first, now, held in zip(drag.first.at, at, drag.held, strict=True)
        )
        offset = drag.first.at[1] if keep_offset else offset
        for place in ((station, offset), (station, drag.load.at[1]), (drag.load.at[0], offset)):
            if max(map(abs, place)) < 1e6 and not self._problem(project, load := drag.first.replace(at=place)):
                if load != drag.load:
                    drag.load, case = load, project.load_cases[drag.case]
                    self.hint = f"{load.vehicle} at station {metres(place[0])}, offset {metres(place[1])}. Esc cancels."
                    loads = (*case.loads[: drag.number], load, *case.loads[drag.number + 1 :])
                    self._workspace.live.show(case.replace(loads=loads))
                return

    def _release(self) -> None:
        drag, project = self._drag, self._project
        if drag is None:
            return
        self._drag = None
        try:
            if project and drag.load != drag.first:
                moved = changed(project, {("load_cases", drag.case, "loads", drag.number, "at"): list(drag.load.at)})
                self._workspace.document.edit(moved, f"Move {drag.load.vehicle}")
        finally:
            self._workspace.live.clear()
            self._say("")

    def _dropped(self, vehicle: Vehicle, point: QPointF) -> tuple[Project, VehicleLoad] | None:
        """The project with the vehicle among its own, and the load under the pointer."""
        project, at = self._project, self._under(point)
        if project is None or at is None or max(map(abs, at)) > 1e6 - 1:
            return None
        if all(each.name != vehicle.name for each in project.vehicles):
            project = project.replace(vehicles=(*project.vehicles, vehicle))
        return project, VehicleLoad(vehicle=vehicle.name, at=(_snap(at[0]), _snap(at[1])))

    def _drop(self, vehicle: Vehicle, point: QPointF) -> None:
        """Into the chosen case if that is a variable one, else into a new case that is kept out of the combinations."""
        dropped = self._dropped(vehicle, point)
        if (
            problem := self._problem(*dropped)
            if dropped
            else "The deck is seen edge on: choose the view Above or Plan."
        ):
            self._say(f"{problem} Esc cancels.")
        elif dropped:
            (project, load), chosen = dropped, self._workspace.selection.choice.action
            cases = {case.name: case for case in project.load_cases}
            if chosen in cases and cases[chosen].kind == "variable" and cases[chosen].enabled:
                cases[chosen] = cases[chosen].replace(loads=(*cases[chosen].loads, load))
            else:
                chosen = fresh_action_name(project, vehicle.name[:190])
                cases[chosen] = LoadCase(name=chosen, kind="variable", combine=False, loads=(load,))
            self._workspace.document.edit(project.replace(load_cases=tuple(cases.values())), f"Add {vehicle.name}")
            self._workspace.selection.choose(action=chosen)
