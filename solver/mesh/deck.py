"""The mesh of a deck: a shell element in each cell of the grid, and beam elements tied to its nodes."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.mesh import beams
from solver.mesh.grid import Grid
from solver.mesh.layout import default_size, lay_out
from solver.model import EdgeBeam, Girder, Project
from solver.plan import Plan


@dataclass(frozen=True, eq=False)
class Mesh:
    """Nodes lie on the slab's top. Arrays over shell elements are shaped [row, column]."""

    project: Project
    plan: Plan
    size: float
    grid: Grid
    features: frozenset[int]  # the lines across at the deck's ends, supports, cross-beams and zones
    xyz: Floats  # [node, 3]
    quads: Ints  # [row, column, 4], anticlockwise from the corner with the least station and offset
    thickness: Floats
    stiffness: Floats  # factors along, across and in twist
    webs: Floats  # factors on bending and shear across
    beams: list[beams.BeamElement]

    @property
    def unknowns(self) -> int:
        return 6 * self.grid.size


def build_mesh(project: Project) -> Mesh:
    plan = Plan(project.deck)
    size = project.mesh.size or default_size(project)
    grid, features = lay_out(project, plan, size)
    node = np.arange(grid.size).reshape(grid.shape)
    quads = np.stack([node[:-1, :-1], node[1:, :-1], node[1:, 1:], node[:-1, 1:]], axis=-1)
    stations, offsets = grid.node_stations.ravel(), np.tile(grid.offsets, grid.shape[0])

    # Zone limits too close to another mesh line fall inside elements, so each element is sampled at 4 × 4 points.
    t, v = (share.ravel() for share in np.meshgrid(*[(np.arange(4) + 0.5) / 4] * 2))
    shape = np.stack([(1 - t) * (1 - v), t * (1 - v), t * v, (1 - t) * v])
    samples = stations[quads] @ shape, offsets[quads] @ shape
    thickness = plan.thickness(*samples).mean(axis=-1)

    along: tuple[Girder | EdgeBeam, ...] = (*project.girders, *project.edge_beams)
    elements = [element for beam in along for element in beams.along(project, grid, thickness, beam)]
    elements += [element for beam in project.cross_beams for element in beams.across(project, plan, grid, size, beam)]
    return Mesh(
        project=project,
        plan=plan,
        size=size,
        grid=grid,
        features=features,
        xyz=plan.xyz(stations, offsets),
        quads=quads,
        thickness=thickness,
        stiffness=plan.stiffness(*samples).mean(axis=-2),
        webs=beams.web_stiffening(project, grid, thickness, elements),
        beams=elements,
    )
