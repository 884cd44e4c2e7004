"""Where a dragged or clicked point comes to rest: on a drawing's point, on another feature, or on the grid."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from bridgeapp.gui.plan.feature import Feature
from bridgeapp.gui.plan.frame import Frame, Point
from bridgeapp.gui.plan.underlay import Underlay

REACH = 7.0  # pixels
_PASSED_OVER = ("slab", "vehicle", "other vehicle", "area load", "line load", "point load", "edge beam")


class Snapped(NamedTuple):
    place: Point
    to: str = ""


@dataclass(frozen=True)
class Snap:
    """With no `grid`, nothing snaps and places are rounded to the millimetre."""

    frame: Frame
    features: Sequence[Feature]
    underlay: Underlay | None
    grid: float | None

    def drawn(self, place: Point) -> Point | None:
        """The underlay's point by a place."""
        if self.grid and self.underlay and (xy := self.underlay.point_near(self.frame.xy(place), self._reach)):
            station, offset = self.frame.place(xy)
            return round(station, 3) + 0.0, round(offset, 3) + 0.0
        return None

    @property
    def _reach(self) -> float:
        return REACH / self.frame.scale

    def _nearest(self, value: float, marks: list[tuple[float, str]]) -> tuple[float, str]:
        mark, name = min(marks, key=lambda mark: abs(mark[0] - value), default=(1e18, ""))
        if self.grid and abs(mark - value) <= self._reach:
            return round(mark, 6) + 0.0, name
        step = self.grid or 0.001
        return round(round(value / step) * step, 6) + 0.0, ""

    def offset(self, place: Point) -> tuple[float, str]:
        return self._nearest(place[1], self._marks(place, 1))

    def station(self, place: Point) -> tuple[float, str]:
        return self._nearest(place[0], self._marks(place, 0))

    def _marks(self, place: Point, axis: int) -> list[tuple[float, str]]:
        """Where the features' lines pass the place, measured along one axis."""
        marks, other = [], 1 - axis
        for feature in self.features:
            if feature.kind in _PASSED_OVER:
                continue
            points = [*feature.points, feature.points[0]] if feature.closed else feature.points
            for a, b in pairwise(points):
                run, rise = b[other] - a[other], b[axis] - a[axis]
                endless = not feature.closed and (rise == 0 or feature.axis == "station")
                within = min(a[other], b[other]) - self._reach <= place[other] <= max(a[other], b[other]) + self._reach
                if run and (endless or within) and (feature.axis != ("station", "offset")[other] or feature.closed):
                    marks.append((a[axis] + rise * (place[other] - a[other]) / run, feature.name))
            if feature.kind == "bearing" and axis == 1:
                marks.append((feature.anchor[1], feature.name))
        return marks

    def point(self, place: Point) -> Snapped:
        if drawn := self.drawn(place):
            return Snapped(drawn, "the drawing")
        offset, across = self.offset(place)
        station, along = self.station((place[0], offset))
        return Snapped((station, offset), " and ".join(dict.fromkeys(name for name in (along, across) if name)))

    def dragged(self, feature: Feature, start: Point, now: Point) -> Snapped:
        """The new anchor of a feature that was seized at `start`."""
        anchor = feature.anchor
        wanted = anchor[0] + now[0] - start[0], anchor[1] + now[1] - start[1]
        if feature.axis == "both":
            return self.point(wanted)
        drawn, (a, b) = self.drawn(now), (feature.points[0], feature.points[-1])
        if feature.axis == "station":
            if drawn:
                slope = (b[0] - a[0]) / (b[1] - a[1]) if b[1] != a[1] else 0.0
                return Snapped((round(drawn[0] - slope * (drawn[1] - anchor[1]), 3), anchor[1]), "the drawing")
            station, name = self.station((wanted[0], anchor[1]))
            return Snapped((station, anchor[1]), name)
        if drawn and all(offset == anchor[1] for _, offset in feature.points):
            return Snapped((anchor[0], drawn[1]), "the drawing")
        offset, name = self.offset((now[0], wanted[1]))
        return Snapped((anchor[0], offset), name)
