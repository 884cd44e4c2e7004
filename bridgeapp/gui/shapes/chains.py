"""The chains of dimensions across a section, and what typing one of them moves."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Literal, NamedTuple

from bridgeapp.document.geometry import across
from bridgeapp.document.geometry.follow import followed
from bridgeapp.gui.shapes.figure import Dimension, Figure, Value
from bridgeapp.gui.shapes.members import setter
from solver.errors import refuse
from solver.model import Project
from solver.plan import Plan

Move = Callable[[Project, float], Project]


class Mark(NamedTuple):
    """A place in a chain of dimensions."""

    offset: float
    name: str
    move: Move | None = None


def placing(*path: str | int) -> Move:
    return lambda project, offset: setter(project, *path)(offset)


class Chains:
    def __init__(self, project: Project, station: float, figure: Figure) -> None:
        self.project, self.station, self.figure = project, station, figure
        self.right, self.left = (float(Plan(project.deck).edge(side, station)) for side in ("right", "left"))
        self.edges = [Mark(self.right, "right edge"), Mark(self.left, "left edge")]

    def edge(self, side: str) -> Move:
        """The whole edge, so that it has an offset at this station."""
        return lambda project, offset: followed(project, across.edge(project, side, offset - getattr(self, side)))

    def width(self) -> None:
        right, left = [
            mark._replace(move=self.edge(side)) for mark, side in zip(self.edges, ("right", "left"), strict=True)
        ]
        value = Value("Deck width", self.left - self.right, partial(self._part, right, left, 0.5))
        self.figure.dimensions.append(Dimension(value, -self.left, -self.right, "above", self.figure.rows("above")))

    def add(self, marks: list[Mark], side: Literal["above", "below"], centres: bool = False) -> None:
        """From edge to edge. A typed length moves its outer end, or both ends if it lies about the deck's middle."""
        row, middle = self.figure.rows(side), (self.left + self.right) / 2
        places = {round(mark.offset, 4): mark for mark in (*self.edges, *reversed(marks))}
        for right, left in pairwise(places[offset] for offset in sorted(places)) if marks else ():
            lean = right.offset + left.offset - 2 * middle
            share = 0.0 if not left.move else 1.0 if not right.move else 0.5 if abs(lean) < 1e-3 else float(lean > 0)
            change = partial(self._part, right, left, share)
            value = Value(f"Distance from {left.name} to {right.name}", left.offset - right.offset, change)
            suffix = "" if not centres else " c/c" if left.move and right.move else " to centre"
            self.figure.dimensions.append(Dimension(value, -left.offset, -right.offset, side, row, suffix=suffix))

    def _part(self, right: Mark, left: Mark, share: float, length: float) -> Project:
        """Set two marks `length` apart. The left one takes `share` of the change."""
        if length < 0:
            raise refuse(f"{left.name} to {right.name}", f"{length:g} m is no distance", "Give a positive length.")
        project, more = self.project, length - (left.offset - right.offset)
        for mark, by in ((left, share * more), (right, (share - 1) * more)):
            if mark.move and by:
                project = mark.move(project, round(mark.offset + by, 6))
        return project
