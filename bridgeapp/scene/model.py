"""What is drawn of a project before anything is solved."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from solver.analysis import prepare
from solver.arrays import Floats
from solver.fem.holds import Hold
from solver.mesh.deck import Mesh
from solver.model import Project


@dataclass(frozen=True, eq=False)
class Model:
    """The solver's own mesh and holds, so that the picture shows what is analysed."""

    project: Project
    mesh: Mesh
    holds: tuple[Hold, ...]

    @classmethod
    def of(cls, project: Project) -> Self:
        structure = prepare(project)
        return cls(project, structure.mesh, tuple(structure.holds))

    @property
    def unit(self) -> float:
        """The length in m by which arrows, gaps and other symbols are sized."""
        deck = self.project.deck
        length, width = deck.end - deck.start, deck.left - deck.right
        return float(np.sqrt(length * max(width, length / 6))) / 12


@dataclass(frozen=True, eq=False)
class Shape:
    """Puts [station, offset, z] in space, lowered by `sag` [line, offset] in m."""

    model: Model
    sag: Floats | None = None

    def xyz(self, points: ArrayLike) -> Floats:
        station, offset, z = np.asarray(points, dtype=float).reshape(-1, 3).T
        return self.model.mesh.plan.xyz(station, offset, z - self._sag_at(station, offset))

    def _sag_at(self, station: Floats, offset: Floats) -> Floats:
        grid, found = self.model.mesh.grid, np.zeros(len(station))
        if self.sag is None:
            return found
        for value in np.unique(offset):
            place = float(np.interp(value, grid.offsets, np.arange(len(grid.offsets))))
            column = min(int(place), len(grid.offsets) - 2)
            along = self.sag[:, column : column + 2] @ np.array([1 - place + column, place - column])
            here = offset == value
            found[here] = np.interp(station[here], grid.stations + grid.slopes * value, along)
        return found
