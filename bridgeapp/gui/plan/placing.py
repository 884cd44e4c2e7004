"""Putting new loads and vehicles on the deck."""

from PySide6.QtCore import QPointF, Qt

from bridgeapp.document.edits import fresh_name
from bridgeapp.gui.plan.canvas import Canvas, Tool
from bridgeapp.gui.plan.frame import Point
from bridgeapp.gui.plan.loads import load_feature, vehicle_feature
from bridgeapp.gui.plan.paint import Pen
from solver.actions.wheels import Surface
from solver.model import AreaLoad, LineLoad, Load, PointLoad, Project, Vehicle, VehicleLoad
from solver.plan import Plan
from solver.validation import validate_case


def drawn_load(canvas: Canvas, points: list[Point]) -> None:
    """A point, line or area load, by the number of points. It enters the project once its value is confirmed."""
    load: Load
    if len(points) == 1:
        load = PointLoad(value=100.0, at=points[0])
    elif len(points) == 2:
        load = LineLoad.model_validate({"value": 10.0, "from": points[0], "to": points[1]})
    else:
        load = AreaLoad(value=5.0, polygon=tuple(points))
    board, project = canvas.board, canvas.board.require()
    case = board.receiver()[1]
    validate_case(project, case.replace(loads=(load,)), Plan(project.deck))
    if feature := load_feature(project, (), load):
        shown = [feature]
        canvas.ask(
            f'{feature.name} in "{case.name}"',
            feature.fields[: 1 if len(points) > 2 else None],
            lambda typed: board.add_load(load, f"Add {shown[0].name.lower()}", typed),
            canvas.frame.pixel(points[-1]),
            lambda pen: pen.features(shown),
        )


def own_copy(project: Project, vehicle: Vehicle) -> Vehicle:
    """A library's vehicle never takes the place of a different one of the same name."""
    if vehicle in project.vehicles:
        return vehicle
    copies = (own for own in project.vehicles if own.axles == vehicle.axles and own.name.startswith(vehicle.name))
    return next(copies, vehicle.replace(name=fresh_name(vehicle.name, [own.name for own in project.vehicles])))


class Drop(Tool):
    """The vehicle follows the pointer, and the diagrams follow the vehicle, until a click sets it down."""

    def __init__(self, canvas: Canvas, vehicle: Vehicle) -> None:
        self._canvas, self._board, self._vehicle = canvas, canvas.board, own_copy(canvas.board.require(), vehicle)
        self.hint = f"Click to set {vehicle.name} down. R turns it round. Escape cancels."
        self._load: VehicleLoad | None = None
        self._reverse = self._pressed = False

    def _stand(self, at: Point) -> None:
        load, project = VehicleLoad(vehicle=self._vehicle.name, at=at), self._board.require()
        load = load.replace(reverse=True) if self._reverse else load
        if load != self._load:
            self._load, case = load, self._board.receiver(self._vehicle)[1]
            wheels = Surface(project, Plan(project.deck)).plain((load,), (self._vehicle,))
            self._board.hidden_from = len(case.loads)
            self._board.workspace.live.show(case.replace(loads=(*case.loads, *wheels)))

    def move(self, at: QPointF) -> None:
        snapped = self._canvas.snap().point(self._canvas.place(at))
        self._canvas.report(snapped)
        self._stand(snapped.place)

    def press(self, at: QPointF) -> None:
        self._pressed = True

    def release(self, at: QPointF) -> None:
        if self._pressed:
            self.move(at)
            if self._load:
                vehicle = own_copy(self._board.require(), self._vehicle)
                load = self._load.replace(vehicle=vehicle.name)
                self._canvas.complete(lambda: self._board.add_load(load, f"Place {vehicle.name}", {}, vehicle))

    def key(self, key: int) -> bool:
        if key == Qt.Key.Key_R:
            self._reverse = not self._reverse
            if self._load:
                self._stand(self._load.at)
        return key == Qt.Key.Key_R

    def cancel(self) -> None:
        self._load, self._pressed, self._board.hidden_from = None, False, None
        self._board.workspace.live.clear()

    def leave(self) -> None:
        if not self._pressed:
            self.cancel()

    def paint(self, pen: Pen) -> None:
        if self._load and (project := self._board.project):
            pen.features([vehicle_feature(Plan(project.deck), (), self._load, self._vehicle)])
