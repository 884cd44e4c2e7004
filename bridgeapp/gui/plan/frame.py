"""From stations and offsets to true plan, and from true plan to pixels or points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import atan2, ceil, copysign, cos, hypot, sin
from typing import TypeAlias

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF, QTransform

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Frame:
    """The alignment runs along x at station `pivot`, which stays put so that an edit never turns the picture."""

    curvature: float = 0.0
    pivot: float = 0.0
    scale: float = 30.0  # pixels per metre
    origin: Point = (0.0, 0.0)  # the pixel of x = y = 0

    def xy(self, place: Point) -> Point:
        if not self.curvature:
            return place
        radius, angle = 1 / self.curvature, (place[0] - self.pivot) * self.curvature
        return self.pivot + (radius - place[1]) * sin(angle), radius - (radius - place[1]) * cos(angle)

    def place(self, xy: Point) -> Point:
        if not self.curvature:
            return xy
        radius, side = 1 / self.curvature, copysign(1, self.curvature)
        along, inward = xy[0] - self.pivot, radius - xy[1]
        return self.pivot + radius * atan2(side * along, side * inward), radius - side * hypot(along, inward)

    def pixel(self, place: Point) -> QPointF:
        x, y = self.xy(place)
        return QPointF(self.origin[0] + self.scale * x, self.origin[1] - self.scale * y)

    def under(self, pixel: QPointF) -> Point:
        """The x and y at a pixel."""
        return (pixel.x() - self.origin[0]) / self.scale, (self.origin[1] - pixel.y()) / self.scale

    @property
    def transform(self) -> QTransform:
        return QTransform(self.scale, 0, 0, -self.scale, *self.origin)

    def trace(self, places: Sequence[Point], closed: bool = False) -> QPolygonF:
        """Lines that are straight in station and offset, and so bend with the alignment."""
        pixels = [self.pixel(places[0])]
        for a, b in pairwise([*places, places[0]] if closed else places):
            steps = min(max(ceil(abs((b[0] - a[0]) * self.curvature) / 0.01), 1), 700)
            shares = (n / steps for n in range(1, steps + 1))
            pixels += [self.pixel((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]))) for t in shares]
        return QPolygonF(pixels)

    def fitted(self, places: Sequence[Point], room: QRectF) -> "Frame":
        return self.framing(replace(self, scale=1.0, origin=(0.0, 0.0)).trace(places, True).boundingRect(), room)

    def framing(self, box: QRectF, room: QRectF) -> "Frame":
        """`box` is in x and −y."""
        scale = min(max(room.width(), 20) / max(box.width(), 0.1), max(room.height(), 20) / max(box.height(), 0.1))
        corner = room.center() - box.center() * scale
        return replace(self, scale=scale, origin=(corner.x(), corner.y()))

    def panned(self, by: QPointF) -> "Frame":
        return replace(self, origin=(self.origin[0] + by.x(), self.origin[1] + by.y()))

    def zoomed(self, factor: float, about: QPointF) -> "Frame":
        (x, y), scale = self.under(about), min(max(self.scale * factor, 0.02), 3000.0)
        return replace(self, scale=scale, origin=(about.x() - scale * x, about.y() + scale * y))
