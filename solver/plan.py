"""The deck in plan: stations and offsets, their place in space, and the slab's thickness there."""

from math import radians, tan
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from shapely import Polygon

from solver.arrays import Floats
from solver.model import Deck, Zone

#: How far a position may lie outside the deck and still count as on its edge: positions are typed in mm.
ON_EDGE = 1e-3


class Line(NamedTuple):
    """A line across the deck, straight in station and offset."""

    station: float
    slope: float

    @classmethod
    def skewed(cls, station: float, skew: float) -> "Line":
        return cls(station, tan(radians(skew)))

    def at(self, offset: float) -> float:
        return self.station + self.slope * offset


class Plan:
    """In space, x runs along the alignment at the deck's middle, where it equals the station; y to the left; z up."""

    def __init__(self, deck: Deck) -> None:
        self.deck = deck
        self.curvature = 1 / deck.radius if deck.radius else 0.0
        self.start = Line.skewed(deck.start, deck.start_skew)
        self.end = Line.skewed(deck.end, deck.end_skew)
        self._middle = (deck.start + deck.end) / 2

    def heading(self, station: ArrayLike) -> Floats:
        """The angle from x to the alignment."""
        return np.asarray((np.asarray(station, dtype=float) - self._middle) * self.curvature)

    def stretch(self, offset: ArrayLike) -> Floats:
        """True length per metre of station."""
        return np.asarray(1 - np.asarray(offset, dtype=float) * self.curvature)

    def xyz(self, station: ArrayLike, offset: ArrayLike, z: ArrayLike = 0.0) -> Floats:
        s, o, level = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in (station, offset, z)))
        if not self.curvature:
            return np.stack([s, o, level], axis=-1)
        angle, radius = self.heading(s), 1 / self.curvature
        x = self._middle + (radius - o) * np.sin(angle)
        return np.stack([x, 2 * radius * np.sin(angle / 2) ** 2 + o * np.cos(angle), level], axis=-1)

    def axes(self, station: ArrayLike) -> Floats:
        """Rows: along the alignment, to the left, up."""
        angle = self.heading(station)
        c, s, zero = np.cos(angle), np.sin(angle), np.zeros_like(angle)
        return np.stack([c, s, zero, -s, c, zero, zero, zero, zero + 1], axis=-1).reshape(*angle.shape, 3, 3)

    def ends(self, offset: ArrayLike) -> tuple[Floats, Floats]:
        """The deck's first and last station at an offset."""
        o = np.asarray(offset, dtype=float)
        return self.start.station + self.start.slope * o, self.end.station + self.end.slope * o

    def holds(self, station: float, offset: float) -> bool:
        return (
            self.deck.right - ON_EDGE <= offset <= self.deck.left + ON_EDGE
            and self.start.at(offset) - ON_EDGE <= station <= self.end.at(offset) + ON_EDGE
        )

    @property
    def outline(self) -> Polygon:
        """In station and offset."""
        return self.band(None, None)

    def band(self, stations: tuple[float, float] | None, offsets: tuple[float, float] | None) -> Polygon:
        """The part of the deck within these limits, in station and offset."""
        right, left = self.deck.right, self.deck.left
        corners = [(self.start, right), (self.end, right), (self.end, left), (self.start, left)]
        deck = Polygon([(line.at(offset), offset) for line, offset in corners])
        if not stations and not offsets:
            return deck
        first, last = stations or (deck.bounds[0], deck.bounds[2])
        right, left = offsets or (right, left)
        part = deck & Polygon([(first, right), (last, right), (last, left), (first, left)])
        return part if isinstance(part, Polygon) else Polygon()

    def thickness(self, station: ArrayLike, offset: ArrayLike) -> Floats:
        s, o = np.broadcast_arrays(np.asarray(station, dtype=float), np.asarray(offset, dtype=float))
        thickness = np.full(s.shape, self.deck.thickness)
        for zone in self.deck.zones:
            inside, along = _within(zone, s, o)
            if zone.thickness:
                thickness[inside] = zone.thickness
            elif zone.thickness_along and zone.stations:
                thickness[inside] = np.interp(along[inside], zone.stations, zone.thickness_along)
            elif zone.thickness_across and zone.offsets:
                thickness[inside] = np.interp(o[inside], zone.offsets, zone.thickness_across)
        return thickness

    def stiffness(self, station: Floats, offset: Floats) -> Floats:
        """The factors along, across and in twist, on a last axis."""
        given = self.deck.stiffness
        factors = np.tile([given.along, given.across, given.twist], (*station.shape, 1))
        for zone in self.deck.zones:
            if zone.stiffness:
                inside, _ = _within(zone, station, offset)
                factors[inside] = zone.stiffness.along, zone.stiffness.across, zone.stiffness.twist
        return factors


def _within(zone: Zone, station: Floats, offset: Floats) -> tuple[NDArray[np.bool_], Floats]:
    along = np.asarray(station - offset * tan(radians(zone.skew)))
    inside = np.ones(station.shape, dtype=bool)
    for values, limits in ((along, zone.stations), (offset, zone.offsets)):
        if limits:
            inside &= (values >= limits[0] - 1e-9) & (values <= limits[1] + 1e-9)
    return inside, along
