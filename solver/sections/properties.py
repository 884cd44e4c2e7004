"""Area, second moments and shear areas of an outline in [y, z]."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from solver.arrays import Floats


@dataclass(frozen=True)
class Moments:
    """Second moments are about the centroid: `zz` is the integral of z², which resists vertical bending."""

    area: float
    y: float
    z: float
    yy: float
    zz: float
    yz: float


def edges(shape: Any) -> Floats:
    """All edges of a polygon or several, as [edge, end, (y, z)], with the material to their left."""
    parts = [part for part in shapely.get_parts(shapely.orient_polygons(shape)) if part.geom_type == "Polygon"]
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(parts)]
    return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])


def moments(shape: Any) -> Moments:
    centre = np.array(shape.centroid.coords[0])
    (y0, z0), (y1, z1) = (edges(shape) - centre).transpose(1, 2, 0)
    cross = y0 * z1 - y1 * z0
    return Moments(
        area=shape.area,
        y=float(centre[0]),
        z=float(centre[1]),
        yy=float(cross @ (y0 * y0 + y0 * y1 + y1 * y1)) / 12,
        zz=float(cross @ (z0 * z0 + z0 * z1 + z1 * z1)) / 12,
        yz=float(cross @ (y0 * z1 + 2 * y0 * z0 + 2 * y1 * z1 + y1 * z0)) / 24,
    )


def widths(shape: Any, levels: Floats, axis: int = 1) -> Floats:
    """The width of material at each z, or for `axis` 0 its depth at each y."""
    sides = edges(shape)
    (a0, a1), (b0, b1) = sides[:, :, axis].T, sides[:, :, 1 - axis].T
    level = levels[:, None]
    crossing = (a0 <= level) != (a1 <= level)
    at = b0 + (b1 - b0) * (level - a0) / np.where(a1 == a0, 1.0, a1 - a0)
    return np.asarray(np.abs((crossing * np.sign(a1 - a0) * at).sum(axis=1)))


def shear_area(shape: Any, axis: int) -> float:
    """For shear along y (`axis` 0) or z (1), from the energy of the stresses V S / (I b)."""
    corners = np.unique(edges(shape)[:, 0, axis].round(9))
    limits = np.interp(np.arange(40 * (len(corners) - 1) + 1) / 40, np.arange(len(corners)), corners)
    step, level = np.diff(limits), (limits[1:] + limits[:-1]) / 2
    width = widths(shape, level, axis)
    arm = level - shape.centroid.coords[0][axis]
    first_moment = np.cumsum(width * arm * step) - width * arm * step / 2
    return float((width * arm**2 @ step) ** 2 / (first_moment**2 / width @ step))
