"""What all results of one project share: the structure, the actions and the solved load cases."""

from functools import cached_property

import numpy as np

from solver.actions.cases import case_strokes
from solver.actions.wheels import Surface
from solver.arrays import Floats
from solver.codes import code_of
from solver.combinations.actions import actions_of
from solver.combinations.tree import sources_of
from solver.fem.slab import SlabForces
from solver.fem.structure import Structure
from solver.mesh.grid import Grid
from solver.mesh.spread import stroke_weights
from solver.traffic.models import traffic_models
from solver.traffic.sources import Model, Source


class Solution:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.mesh, self.project = structure, structure.mesh, structure.mesh.project
        self.surface = Surface(self.project, self.mesh.plan)
        self.code = code_of(self.project)
        self.actions = actions_of(self.project, self.code)
        self.cases = [Source(case.name, traffic=False) for case in self.project.active_cases]
        self._strokes = [case_strokes(self.mesh, case) for case in self.project.active_cases]
        self.forces = self.case_forces(self.mesh.grid)
        self.movements = structure.solve(self.forces)

    def case_forces(self, grid: Grid, nudge: float = 0.0) -> Floats:
        """Downward nodal forces [node, case]."""
        return np.array([stroke_weights(grid, strokes, nudge) for strokes in self._strokes]).reshape(-1, grid.size).T

    @cached_property
    def slab(self) -> SlabForces:
        return SlabForces.of(self.structure)

    def traffic_on(self, grid: Grid) -> list[Model]:
        return self._mesh_traffic if grid is self.mesh.grid else self._traffic(grid)

    @cached_property
    def _mesh_traffic(self) -> list[Model]:
        return self._traffic(self.mesh.grid)

    def _traffic(self, grid: Grid) -> list[Model]:
        generated = (action.node for action in self.actions.values() if action.kind != "user group")
        return traffic_models(self.surface, grid, self.code, {s.mix for node in generated for s in sources_of(node)})
