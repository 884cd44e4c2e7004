"""Beam elements: what a girder, edge beam or cross-beam adds to the slab."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from solver.arrays import Floats
from solver.codes import Elastic, material_of
from solver.errors import refuse
from solver.mesh.grid import Grid
from solver.model import Beam, CrossBeam, EdgeBeam, Girder, Project
from solver.plan import Line, Plan
from solver.sections.outline import axis_of, outline, placed, reach_of
from solver.sections.properties import Moments, moments, shear_area, widths
from solver.sections.torsion import torsion_constant

_PRECISION = 1e-6


@dataclass(frozen=True, eq=False)
class BeamSection:
    """The part of a beam outside the slab, with y from the beam's axis and z from the slab's top."""

    shape: Any
    moments: Moments
    material: Elastic
    axial: float  # EA, cracked
    compliance: Floats  # strains per unit of N, Vy, Vz, T, My, Mz

    @property
    def weight(self) -> float:
        return self.moments.area * self.material.unit_weight


@dataclass(frozen=True, eq=False)
class BeamElement:
    """Runs along its centroid between `ends`, [station, offset], each rigidly tied to a node of the slab."""

    beam: Beam
    section: BeamSection
    nodes: tuple[int, int]
    ends: tuple[tuple[float, float], tuple[float, float]]
    row: int | None  # None in a cross-beam
    cell: int | None = None  # the shell element to whose four nodes it is tied instead, if it lies across the mesh


@lru_cache(maxsize=1024)
def section_of(
    shape: Any, slab: Any, material: Elastic, bending: float = 1.0, torsion: float = 1.0
) -> BeamSection | None:
    """Given a `slab`, what the two share counts as slab, and the beam's J is that of both less the slab's."""
    net, constant = shape, 0.0
    if slab is None:
        constant = torsion_constant(shape)
    else:
        net = shapely.difference(shape, slab, grid_size=_PRECISION)
        if net.area < 1e-5:
            return None
        both = shapely.union(shape, slab, grid_size=_PRECISION).simplify(0)
        constant = max(torsion_constant(both) - torsion_constant(slab), 1e-6 * net.area**2)
    m = moments(net)
    modulus, compliance = material.E * bending, np.zeros((6, 6))
    compliance[0, 0] = 1 / (modulus * m.area)
    for axis in (0, 1):
        compliance[1 + axis, 1 + axis] = shape.area / (material.G * bending * shear_area(shape, axis) * m.area)
    compliance[3, 3] = 1 / (material.G * torsion * constant)
    compliance[4:, 4:] = np.linalg.inv(modulus * np.array([[m.zz, -m.yz], [-m.yz, m.yy]]))
    return BeamSection(net, m, material, modulus * m.area, compliance)


def _section(project: Project, beam: Beam, limits: Floats, thickness: Floats) -> BeamSection | None:
    """`limits` are the edges of the slab's columns, from the beam's axis, and `thickness` is each column's."""
    right, _, left, _ = outline(beam.section).bounds
    above = float(thickness[np.clip(np.searchsorted(limits, [-1e-6, 1e-6]) - 1, 0, len(thickness) - 1)].max())
    material, slab = material_of(project, beam.material), None
    if material.kind == material_of(project).kind:
        y = np.clip(limits, right - 2 * above, left + 2 * above)
        pieces = shapely.box(y[:-1], -thickness, y[1:], 0)[np.diff(y) > 10 * _PRECISION]
        slab = shapely.normalize(shapely.union_all(pieces, grid_size=_PRECISION).simplify(0))
    return section_of(placed(beam, above), slab, material, beam.stiffness.bending, beam.stiffness.torsion)


def along(project: Project, plan: Plan, grid: Grid, thickness: Floats, beam: Girder | EdgeBeam) -> list[BeamElement]:
    """An edge beam follows its edge, tied to the nearest nodes that are on the slab."""
    deck, (lines, per_line) = project.deck, grid.shape
    axes = np.full(lines, axis_of(beam, deck))
    edges = np.tile([deck.right, deck.left], (lines, 1))
    columns = np.full(lines, grid.nearest_offset(axes[0]))
    if isinstance(beam, EdgeBeam) and getattr(deck, f"{beam.side}_edge"):
        inset, side = axes - getattr(deck, beam.side), int(beam.side == "left")
        for _ in range(8):  # where each skew line meets the beam
            edges[:, side] = plan.edge(beam.side, grid.stations + grid.slopes * axes)
            axes = edges[:, side] + inset
        distance = np.abs(grid.offsets - axes[:, None]) + 1e3 * ~plan.covers(grid.node_stations, grid.offsets)
        columns = distance.argmin(axis=1)
    known: dict[bytes, BeamSection | None] = {}
    elements = []
    for row in range(lines - 1):
        limits, depths = (np.clip(grid.offsets, *edges[row]) - axes[row]).round(6), thickness[row].round(6)
        if (key := limits.tobytes() + depths.tobytes()) not in known:
            known[key] = _section(project, beam, limits, depths)
        if section := known[key]:
            offsets = (axes[row : row + 2] + section.moments.y).tolist()
            first, last = ((grid.line(row + n).at(offset), offset) for n, offset in enumerate(offsets))
            nodes = (int(row * per_line + columns[row]), int((row + 1) * per_line + columns[row + 1]))
            elements.append(BeamElement(beam, section, nodes, (first, last), row))
    return elements


def across(project: Project, plan: Plan, grid: Grid, size: float, beam: CrossBeam) -> list[BeamElement]:
    """On the nodes of a mesh line if it follows one; else one element in each cell that it crosses."""
    line, reach = Line.skewed(beam.station, beam.skew), reach_of(beam, project)
    first, last = (grid.nearest_offset(offset) for offset in reach)
    if first == last:
        cause = f"it is shorter than the mesh size of {size:g} m"
        raise refuse(f'cross_beams["{beam.name}"].offsets', cause, "Lengthen it.")
    marks = grid.offsets[first : last + 1]
    misses = np.abs(grid.node_stations[:, first : last + 1] - (line.station + line.slope * marks)).max(axis=1)
    follows = misses.min() < 0.11 and np.ptp((grid.slopes[misses.argmin()] - line.slope) * marks) < 0.05
    if not follows:
        turn = grid.slopes - line.slope
        meets = (line.station - grid.stations)[np.abs(turn) > 1e-9] / turn[np.abs(turn) > 1e-9]
        marks = np.union1d(marks, meets[(meets > marks[0]) & (meets < marks[-1])])
    elements = []
    for right, left in pairwise(marks.tolist()):
        middle = (right + left) / 2
        thickness = plan.thickness([line.at(middle)], middle).round(6)
        if left - right > 1e-4 and (section := _section(project, beam, np.array([-1e3, 1e3]), thickness)):
            # The beam runs to the left, so its section's y points backwards.
            shift = -section.moments.y * float(np.hypot(1, line.slope))
            ends = (line.at(right) + shift, right), (line.at(left) + shift, left)
            column = int(np.searchsorted(grid.offsets, middle)) - 1
            row = int(misses.argmin() if follows else min(grid.coordinate(line.at(middle), middle), grid.shape[0] - 2))
            node, cell = row * grid.shape[1] + column, None if follows else row * (grid.shape[1] - 1) + column
            elements.append(BeamElement(beam, section, (node, node + 1), ends, None, cell))
    return elements


def web_stiffening(project: Project, grid: Grid, thickness: Floats, elements: list[BeamElement]) -> Floats:
    """Factors on the slab's bending and shear stiffness across the deck where a web deepens it: [row, column, 2].

    Bending across the web does not reach deeper into it than the web is wide.
    """
    samples = grid.offsets[:-1, None] + np.diff(grid.offsets)[:, None] * (np.arange(8) + 0.5) / 8
    added = np.zeros((*thickness.shape, 8))
    known: dict[tuple[float, int], Floats] = {}
    kind = material_of(project).kind
    for element in elements:
        section = element.section
        if element.row is None or section.material.kind != kind or kind != "concrete":
            continue
        key = (element.ends[0][1], id(section))
        if key not in known:
            axis = element.ends[0][1] - section.moments.y
            depth = widths(section.shape, (samples - axis).ravel(), axis=0).reshape(samples.shape)
            known[key] = np.minimum(depth, section.moments.area / max(depth.max(), 1e-9))
        added[element.row] += known[key]
    ratio = thickness[..., None] / (thickness[..., None] + added)
    return np.stack([1 / (ratio**3).mean(axis=-1), 1 / ratio.mean(axis=-1)], axis=-1)
