"""Cells of a grid, cut to the slab's openings and varying edges."""

from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from solver.arrays import Floats, Ints
from solver.plan import Line, Plan


class Clipped(NamedTuple):
    whole: NDArray[np.bool_]  # the cells that no opening or edge touches
    triangles: Floats  # [triangle, 3, (station, offset)], anticlockwise: the slab in the other cells
    cells: Ints  # the cell of each triangle


def clip(plan: Plan, corners: Floats) -> Clipped:
    """`corners` is [cell, 4, (station, offset)]."""
    if plan.void.is_empty:
        return Clipped(np.ones(len(corners), dtype=bool), np.zeros((0, 3, 2)), np.zeros(0, dtype=int))
    shapes = shapely.polygons(corners)
    whole = ~shapely.dwithin(plan.void, shapes, 1e-7)
    cut = np.flatnonzero(~whole & (shapely.area(shapes) > 1e-12))
    pieces, owners = shapely.get_parts(shapely.difference(shapes[cut], plan.void), return_index=True)
    kept = shapely.area(pieces) > 1e-10
    parts, among = shapely.get_parts(shapely.constrained_delaunay_triangles(pieces[kept]), return_index=True)
    triangles = shapely.get_coordinates(shapely.orient_polygons(parts)).reshape(-1, 4, 2)[:, :3]
    real = shapely.area(parts) > 1e-10  # round-off leaves spikes along a skew end
    return Clipped(whole, triangles[real], cut[owners[kept]][among][real])


def edge_to_edge(plan: Plan, line: Line) -> list[tuple[float, float]]:
    """Where a line across the deck meets its right edge and its left."""
    ends = []
    for side in ("right", "left"):
        offset = getattr(plan.deck, side)
        for _ in range(20):
            offset = (offset + float(plan.edge(side, line.at(offset)))) / 2
        ends.append((line.at(offset), offset))
    return ends


def weights(corners: Floats, points: Floats) -> Floats:
    """The share [cell, point, 4] of each corner in points [cell, point, 2]. Two sides lie at constant offsets."""
    (s0, s1, s2, s3), offsets = corners[..., 0].T[..., None], corners[..., 1].T[..., None]
    v = (points[..., 1] - offsets[0]) / (offsets[3] - offsets[0])
    behind, ahead = s0 + v * (s3 - s0), s1 + v * (s2 - s1)
    t = (points[..., 0] - behind) / np.maximum(ahead - behind, 1e-12)
    return np.stack([(1 - t) * (1 - v), t * (1 - v), t * v, (1 - t) * v], axis=-1)
