"""The slab and its beams as faces [face, 4, 3] in station, offset and z."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from bridgeapp.scene.clipping import Clipped, clip, weights
from solver.arrays import Floats
from solver.mesh.beams import BeamElement
from solver.mesh.deck import Mesh
from solver.model import CrossBeam
from solver.plan import Line, Plan


def slab_faces(mesh: Mesh) -> Floats:
    """The top, the soffit, and a wall at each edge, opening and step in thickness."""
    grid = mesh.grid
    plan = np.column_stack([grid.node_stations.ravel(), np.tile(grid.offsets, grid.shape[0])])[mesh.quads]
    inside = plan + 1e-6 * (plan.mean(axis=2, keepdims=True) - plan)
    depth = mesh.plan.thickness(inside[..., 0], inside[..., 1]).round(4)
    middle = mesh.plan.thickness(plan[..., 0].mean(axis=2), plan[..., 1].mean(axis=2))
    stepped = np.abs(depth.mean(axis=2) - middle) > 0.2 * np.ptp(depth, axis=2) + 1e-3
    depth[stepped] = mesh.thickness[stepped][:, None].round(4)  # a step across a cell is drawn as it is analysed
    top, soffit = (np.concatenate([plan, z[..., None]], axis=-1) for z in (0 * depth, -depth))
    cut = clip(mesh.plan, plan.reshape(-1, 4, 2))
    faces = [top.reshape(-1, 4, 3)[cut.whole], soffit[:, :, ::-1].reshape(-1, 4, 3)[cut.whole]]
    faces += _cut(mesh.plan, cut, soffit.reshape(-1, 4, 3)[cut.cells])
    around = np.pad(depth, ((1, 1), (1, 1), (0, 0)))
    neighbours = (around[1:-1, :-2], around[2:, 1:-1], around[1:-1, 2:], around[:-2, 1:-1])
    for side, beyond in enumerate(neighbours):
        ends, theirs = [side, (side + 1) % 4], beyond[..., [(side + 3) % 4, (side + 2) % 4]]
        step = (depth[..., ends] - theirs).sum(axis=-1) > 5e-4
        low = soffit[step][:, ends]
        high = np.concatenate([low[..., :2], -theirs[step][..., None]], axis=-1)
        faces.append(_on_slab(mesh.plan, np.concatenate([low, high[:, ::-1]], axis=1)))
    return np.concatenate(faces)


def _by_void(plan: Plan, points: Floats) -> NDArray[np.bool_]:
    return np.asarray(shapely.dwithin(plan.void, shapely.points(points[..., :2]), 1e-7))


def _cut(plan: Plan, cut: Clipped, soffits: Floats) -> list[Floats]:
    """The top and soffit of the cells that an opening or an edge touches, and the walls along those."""
    if not len(cut.triangles):
        return []
    depth = -np.einsum("tpc,tc->tp", weights(soffits[..., :2], cut.triangles), soffits[..., 2]).round(4)
    top, soffit = (np.concatenate([cut.triangles, z[..., None]], axis=-1) for z in (0 * depth, -depth))
    sides = [[0, 1], [1, 2], [2, 0]]
    walls = np.concatenate([soffit[:, sides], top[:, sides][:, :, ::-1]], axis=2).reshape(-1, 4, 3)
    return [top[:, [0, 1, 2, 2]], soffit[:, [2, 1, 0, 0]], walls[_by_void(plan, walls.mean(axis=1))]]


def _on_slab(plan: Plan, walls: Floats) -> Floats:
    """The parts of walls that have slab beside them."""
    if plan.void.is_empty or not len(walls):
        return walls
    lines = shapely.linestrings(walls[:, :2, :2])
    near = shapely.dwithin(plan.void, lines, 1e-7)
    kept, void = [walls[~near]], plan.void.buffer(1e-7, join_style="mitre")
    for wall, line in zip(walls[near], lines[near], strict=True):
        for part in shapely.get_parts(line - void):
            if part.length > 1e-5:
                shares = np.sort(shapely.line_locate_point(line, shapely.points(part.coords), normalized=True))[[0, -1]]
                low, high = (wall[a] + shares[:, None] * (wall[b] - wall[a]) for a, b in ((0, 1), (3, 2)))
                kept.append(np.concatenate([low, high[::-1]])[None])
    return np.concatenate(kept)


def swept(section: Any, origins: Floats, sideways: Floats, upwards: Floats) -> Floats:
    """A section in [y, z] at each of `origins` [n, 3], with its y and z along the two directions, joined and capped."""

    def place(points: Floats) -> Floats:
        y, z = (np.broadcast_to(way, origins.shape)[:, None] for way in (sideways, upwards))
        return np.asarray(origins[:, None] + points[:, :1] * y + points[:, 1:] * z)

    faces = []
    for ring in shapely.get_rings(shapely.get_parts(section)):
        p = place(shapely.get_coordinates(ring))
        faces.append(np.stack([p[:-1, :-1], p[1:, :-1], p[1:, 1:], p[:-1, 1:]], axis=2).reshape(-1, 4, 3))
    triangles = shapely.get_coordinates(shapely.constrained_delaunay_triangles(section)).reshape(-1, 4, 2)
    faces.append(place(triangles[:, [0, 1, 2, 2]].reshape(-1, 2))[[0, -1]].reshape(-1, 4, 3))
    return np.concatenate(faces)


def beam_faces(mesh: Mesh) -> Iterator[tuple[str, Floats]]:
    """For each beam, its kind of material and the part of it that lies outside the slab."""
    for _, elements in groupby(mesh.beams, lambda element: id(element.beam)):
        runs = [list(run) for _, run in groupby(elements, lambda element: id(element.section))]
        yield runs[0][0].section.material.kind, np.concatenate([_run(mesh, run) for run in runs])


def _run(mesh: Mesh, run: list[BeamElement]) -> Floats:
    beam, section, grid = run[0].beam, run[0].section, mesh.grid
    if isinstance(beam, CrossBeam):
        line = Line.skewed(beam.station, beam.skew)
        offsets = np.array([run[0].ends[0][1], *(element.ends[1][1] for element in run)])
        origins = np.column_stack([line.station + line.slope * offsets, offsets, 0 * offsets])
        sideways = np.array([-np.hypot(1, line.slope), 0, 0])
    else:
        lines = np.array([run[0].nodes[0], *(element.nodes[1] for element in run)]) // grid.shape[1]
        axis = np.array([run[0].ends[0][1], *(element.ends[1][1] for element in run)]) - section.moments.y
        slopes = grid.slopes[lines]
        origins = np.column_stack([grid.stations[lines] + slopes * axis, axis, 0 * slopes])
        sideways = np.column_stack([slopes, 1 + 0 * slopes, 0 * slopes])
    return swept(section.shape, origins, sideways, np.array([0.0, 0, 1]))
