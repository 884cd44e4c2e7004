"""The resting tool: select, drag, type, nudge, turn and delete."""

from dataclasses import dataclass, field
from functools import partial

from PySide6.QtCore import QPointF, Qt

from bridgeapp.document.geometry.follow import followed
from bridgeapp.document.geometry.removal import remove
from bridgeapp.document.geometry.ties import Changes
from bridgeapp.gui.plan.canvas import Canvas, Tool
from bridgeapp.gui.plan.dimensions import Dimension
from bridgeapp.gui.plan.feature import Feature, metres
from bridgeapp.gui.plan.frame import Point
from bridgeapp.gui.plan.paint import Pen
from bridgeapp.gui.plan.picking import picked
from bridgeapp.gui.plan.snap import Snap, Snapped
from solver.errors import ProjectError
from solver.model import VehicleLoad

_SLACK = 4  # pixels that a click may wander


@dataclass
class _Drag:
    feature: Feature
    pixel: QPointF
    start: Point
    snap: Snap
    following: Feature | None  # what a click without a move selects instead
    changes: Changes | None = None
    turned: Changes = field(default_factory=dict)


def _case_of(feature: Feature) -> int | None:
    return int(feature.key[1]) if feature.key[0] == "load_cases" else None


class Select(Tool):
    hint = "Drag a part, or double-click it or a dimension to type. The wheel zooms; drag the background to pan."
    cursor = Qt.CursorShape.ArrowCursor

    def __init__(self, canvas: Canvas) -> None:
        self._canvas, self._board = canvas, canvas.board
        self._drag: _Drag | None = None
        self._hovered: Feature | None = None
        self._seized: Feature | None = None

    @property
    def chosen(self) -> Feature | None:
        found = self._board.find(self._board.selected)
        return found[0] if found else None

    def _under(self, at: QPointF) -> list[Feature]:
        board, found = self._board, self._board.find(self._board.selected)
        features = [*(found[1].grips if found else ()), *board.loads, *board.others, *board.structure]
        return picked(self._canvas.frame, features, at)

    def _dimension(self, at: QPointF) -> Dimension | None:
        return next((dimension for box, dimension in self._canvas.figures if box.contains(at)), None)

    def choose(self, at: QPointF) -> Feature | None:
        """Select what is at a pixel. A selected line stays selected where it lies on another."""
        under, board = self._under(at), self._board
        feature = under[0] if under else None
        if feature and len(feature.points) > 1 and not feature.closed:
            feature = next((f for f in under if f.key == board.selected and not f.closed), feature)
        if feature and feature.kind == "other vehicle":
            board.choose_case(feature.label)
        if not (feature and feature.kind == "new grip"):
            board.selected = feature.key if feature else None
        return feature

    def press(self, at: QPointF) -> None:
        before = self._board.selected
        lines = [feature for feature in self._under(at) if not feature.closed and len(feature.points) > 1]
        self._seized = feature = self.choose(at)
        if feature is None or feature.move is None:
            self._canvas.pan_from(at)
            return
        again = feature.key == before and feature in lines
        following = lines[(lines.index(feature) + 1) % len(lines)] if again else None
        self._drag = _Drag(feature, at, self._canvas.place(at), self._canvas.snap(), following)
        self._describe(feature)

    def _describe(self, feature: Feature) -> None:
        values = ", ".join(f"{f.label.lower()} {metres(f.value)} {f.unit}".strip() for f in feature.fields[:3])
        turn = " R turns it round." if "vehicle" in feature.kind else ""
        self._board.said.emit(f"{feature.name}: {values}.{turn}" if values else feature.name, False)

    def move(self, at: QPointF) -> None:
        canvas, drag = self._canvas, self._drag
        if drag is None:
            self._hovered = next(iter(self._under(at)), None)
            canvas.setCursor(Qt.CursorShape.IBeamCursor if self._dimension(at) else _cursor(self._hovered))
            station, offset = canvas.place(at)
            canvas.report(Snapped((round(station, 2), round(offset, 2))))
        elif drag.feature.move and (drag.changes is not None or (at - drag.pixel).manhattanLength() > _SLACK):
            self._board.require()
            snapped = canvas.resnap(drag.snap).dragged(drag.feature, drag.start, canvas.place(at))
            self._hovered, changes = None, drag.feature.move(snapped.place)
            canvas.report(snapped)
            if changes != drag.changes:
                drag.changes = changes
                self._show(drag)

    def _show(self, drag: _Drag) -> None:
        board, number, changes = self._board, _case_of(drag.feature), (drag.changes or {}) | drag.turned
        try:
            if number is None:
                board.preview(followed(board.require(), changes))
                board.said.emit("", False)
            else:
                board.workspace.live.show(board.case_with(number, changes))
                board.said.emit(board.workspace.live.problem, False)
        except ProjectError as error:
            board.said.emit(str(error.problems[0]), False)

    def release(self, at: QPointF) -> None:
        if self._drag is None:
            return
        self.move(at)
        drag, self._drag = self._drag, None
        if drag.changes is not None:
            self._board.attempt(drag.changes | drag.turned, f"Move {drag.feature.name}")
            self._end(drag)
        elif drag.following:
            self._board.selected = drag.following.key
            self._describe(drag.following)

    def _end(self, drag: _Drag) -> None:
        self._board.preview(None)
        if _case_of(drag.feature) is not None:
            self._board.workspace.live.clear()

    def cancel(self) -> None:
        drag, self._drag, self._hovered = self._drag, None, None
        if drag:
            self._end(drag)

    def double(self, at: QPointF) -> None:
        if dimension := self._dimension(at):
            accept = partial(self._board.commit, label="Change a dimension")
            self._canvas.ask(dimension.title, [dimension.field], accept, at)
            return
        if self._seized and any(feature.key == self._seized.key for feature in self._under(at)):
            self._board.selected = self._seized.key  # the first click of the two may have stepped past it
        self.choose(at)
        self.type(at)

    def type(self, at: QPointF | None = None) -> None:
        if (feature := self.chosen) and feature.fields:
            accept = partial(self._board.commit, label=f"Change {feature.name}")
            self._canvas.ask(feature.name, feature.fields, accept, at or self._canvas.frame.pixel(feature.points[0]))

    def delete(self) -> None:
        if (feature := self.chosen) and self._drag is None:
            if feature.removal is None:
                self._board.said.emit(f"{feature.name} cannot be deleted.", False)
                return
            name = "the carriageway and its traffic" if feature.kind == "kerb" else feature.name
            self._board.commit(remove(self._board.require(), feature.removal), f"Delete {name}")
            self._board.selected = None

    def nudge(self, along: int, across: int) -> None:
        """By one step of the grid."""
        feature, step = self.chosen, self._canvas.grid or 0.01
        if feature and feature.move and self._drag is None and feature.axis != ("offset" if along else "station"):
            to = round(feature.anchor[0] + along * step, 6), round(feature.anchor[1] + across * step, 6)
            self._board.attempt(feature.move(to), f"Move {feature.name}")

    def turn(self) -> None:
        feature, case, drag = self.chosen, self._board.case, self._drag
        if feature and case and feature.kind == "vehicle":
            load = case.loads[int(feature.key[3])]
            turned: Changes = {
                (*feature.key, "reverse"): None if isinstance(load, VehicleLoad) and load.reverse else True
            }
            if drag:
                drag.turned, drag.changes = {} if drag.turned else turned, drag.changes or {}
                self._show(drag)
            else:
                self._board.attempt(turned, f"Turn {feature.name} round")

    def paint(self, pen: Pen) -> None:
        if self._hovered and self._hovered.key != self._board.selected:
            pen.highlight(self._hovered, 0.18)


def _cursor(feature: Feature | None) -> Qt.CursorShape:
    shape = Qt.CursorShape
    cursors = {"station": shape.SizeHorCursor, "offset": shape.SizeVerCursor, "both": shape.SizeAllCursor}
    return cursors[feature.axis] if feature and feature.move else shape.ArrowCursor
