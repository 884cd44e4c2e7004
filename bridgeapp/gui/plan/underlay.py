"""A drawing laid under the plan."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import atan2, cos, degrees, radians, sin

import numpy as np
import shapely
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPainterPath, QPolygonF, QTransform

from bridgeapp.files.dxf import Drawing
from bridgeapp.gui.plan.frame import Point
from solver.arrays import Floats


class Traced:
    """What is worked out once for a drawing, about its own middle so that map coordinates lose no digits."""

    def __init__(self, drawing: Drawing) -> None:
        every = np.vstack(drawing.lines)
        self.middle = (every.min(axis=0) + every.max(axis=0)) / 2
        self.size = float(np.ptp(every, axis=0).max())
        self.lines = [line - self.middle for line in drawing.lines]
        self.points = drawing.points - self.middle
        self.path = QPainterPath()
        for line in self.lines:
            self.path.addPolygon(QPolygonF([QPointF(x, y) for x, y in line.tolist()]))

    @cached_property
    def outlines(self) -> list[shapely.Polygon]:
        """Closed lines, and the rings that open lines form end to end."""
        rings = [shapely.Polygon(line) for line in self.lines if len(line) > 3 and (line[0] == line[-1]).all()]
        grid = self.size * 1e-6
        loose = [shapely.LineString(np.round(line / grid) * grid) for line in self.lines if (line[0] != line[-1]).any()]
        rings += [shapely.Polygon(ring.exterior) for ring in shapely.get_parts(shapely.polygonize(loose))]
        return [ring for ring in rings if ring.is_valid and ring.area > 0]


@dataclass(frozen=True, eq=False)
class Underlay:
    """`scale` is in metres per unit of the drawing, `angle` anticlockwise, and `at` the x and y of its middle."""

    traced: Traced
    scale: float
    angle: float
    at: Point

    @property
    def _matrix(self) -> Floats:
        c, s = cos(radians(self.angle)), sin(radians(self.angle))
        return np.asarray(np.array([[c, s], [-s, c]]) * self.scale)

    @property
    def transform(self) -> QTransform:
        (a, b), (c, d) = self._matrix.tolist()
        return QTransform(a, b, c, d, *self.at)

    def _placed(self, points: Floats) -> Floats:
        return np.asarray(points @ self._matrix + self.at)

    @cached_property
    def _points(self) -> Floats:
        return self._placed(self.traced.points)

    def point_near(self, xy: Point, reach: float) -> Point | None:
        gaps = np.hypot(*(self._points - xy).T)
        if not len(gaps) or gaps.min() > reach:
            return None
        x, y = self._points[gaps.argmin()].tolist()
        return x, y

    def outline_at(self, xy: Point, reach: float) -> Floats | None:
        """The closed outline that passes within reach, or else the smallest one round the point."""
        point, rings = shapely.Point(np.linalg.solve(self._matrix.T, np.subtract(xy, self.at))), self.traced.outlines
        gaps = shapely.distance(shapely.get_exterior_ring(rings), point) * self.scale if rings else []
        near = [(round(gap, 4), -ring.area, n) for n, (gap, ring) in enumerate(zip(gaps, rings, strict=True))]
        found = [entry for entry in near if entry[0] <= reach]
        found = found or [(0, ring.area, n) for n, ring in enumerate(rings) if ring.contains(point)]
        return self._placed(np.array(rings[min(found)[2]].exterior.coords)) if found else None

    def moved(self, start: Point, end: Point) -> "Underlay":
        return replace(self, at=(self.at[0] + end[0] - start[0], self.at[1] + end[1] - start[1]))

    def aligned(self, first: Point, second: Point, to: Point, towards: Point) -> "Underlay":
        """Moved and turned so that `first` lies on `to`, and `second` in the direction of `towards`."""
        turn = atan2(towards[1] - to[1], towards[0] - to[0]) - atan2(second[1] - first[1], second[0] - first[0])
        x, y = self.at[0] - first[0], self.at[1] - first[1]
        at = to[0] + x * cos(turn) - y * sin(turn), to[1] + x * sin(turn) + y * cos(turn)
        return replace(self, angle=(self.angle + degrees(turn) + 180) % 360 - 180, at=at)
