"""What one diagram holds, whether it goes to the screen or to paper."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bridgeapp.document.question import Face, Question
from bridgeapp.scene.numbers import figure, metres
from solver.arrays import Floats
from solver.fem.responses import UNITS
from solver.results.envelopes import Envelope
from solver.results.study import SIDES, Side


def jump_side(stations: Floats, n: int) -> Face:
    """Either "before" or "after" at a station that stands twice, else nothing."""
    twins = np.flatnonzero(stations == stations[n])
    return "" if len(twins) < 2 else "before" if n == twins[0] else "after"


@dataclass(frozen=True, eq=False)
class Series:
    """The curves as drawn. In a stack they are running totals, while `envelope` keeps the series' own values."""

    label: str
    stations: Floats
    max: Floats
    min: Floats
    envelope: Envelope | None = None  # a dragged load has none
    subject: Question | None = None

    @classmethod
    def of(cls, label: str, envelope: Envelope, subject: Question) -> "Series":
        return cls(label, envelope.stations, envelope.max, envelope.min, envelope, subject)

    @cached_property
    def single(self) -> bool:
        return bool(np.array_equal(self.max, self.min))

    @property
    def sides(self) -> tuple[Side, ...]:
        return SIDES[: 2 - self.single]

    def values(self, side: Side) -> Floats:
        return self.max if side == "max" else self.min

    def question(self, n: int, side: Side) -> Question | None:
        """About the series' own value at station number `n`."""
        if self.envelope is None or self.subject is None:
            return None
        stations = self.envelope.stations
        return replace(self.subject, side=side, station=float(stations[n]), face=jump_side(stations, n))


class Mark(NamedTuple):
    """A labelled peak: station number `n` of series number `series`. Rank 0 is the extreme."""

    series: int
    side: Side
    n: int
    station: float
    value: float
    text: str
    rank: int


@dataclass(frozen=True, eq=False)
class Diagram:
    effect: str
    meaning: str
    down: bool
    series: tuple[Series, ...]
    supports: tuple[tuple[str, float], ...] = ()
    stacked: bool = False
    breaks: tuple[int, ...] = ()  # the station numbers at which a line returns to the slab after an opening

    @property
    def heading(self) -> str:
        return f"{self.effect} [{UNITS[self.effect]}]"

    @property
    def compares(self) -> bool:
        return len(self.series) > 1

    @property
    def runs(self) -> list[slice]:
        return [slice(*ends) for ends in pairwise((0, *self.breaks, None))]

    @property
    def extent(self) -> tuple[float, float]:
        return min(float(s.stations[0]) for s in self.series), max(float(s.stations[-1]) for s in self.series)

    @cached_property
    def limits(self) -> tuple[float, float]:
        """They include zero."""
        values = np.concatenate([[0.0], *(series.values(side) for series in self.series for side in SIDES)])
        return float(values.min()), float(values.max())

    def base(self, number: int, side: Side) -> Floats | None:
        """The curve from which a series is shaded. An overlay has no shading."""
        series = self.series[number]
        if self.compares and not self.stacked:
            return None
        if number:
            return self.series[number - 1].values(side)
        if series.single or self.stacked:
            return np.zeros_like(series.max)
        return np.asarray((np.minimum if side == "max" else np.maximum)(series.values(side), 0))

    def marks(self, local: bool = True) -> list[Mark]:
        """The peaks of a lone series, of a stack's total, or of the worst series in an overlay."""
        low, high = self.limits
        found = []
        for side in SIDES:
            sign = 1 if side == "max" else -1
            worst = int(np.argmax([(sign * series.values(side)).max() for series in self.series]))
            number = len(self.series) - 1 if self.stacked else worst
            series = self.series[number]
            many = local and (self.stacked or not self.compares)
            for rank, n in enumerate(peaks(series, side) if many else [extreme(series, side)]):
                station, value = float(series.stations[n]), float(series.values(side)[n])
                if abs(value) < max(1e-4 * (high - low), 5e-4) or (series.single and sign * value < 0):
                    continue
                whose = "" if not self.compares else "Sum: " if self.stacked else f"{series.label}: "
                text = f"{whose}{'' if series.single else side + ' '}{figure(value)} at {metres(station)}"
                found.append(Mark(number, side, n, station, value, figure(value) if rank else text, rank))
        return found


def extreme(series: Series, side: Side) -> int:
    """The first station that is worst, to within round-off, as the solver picks it."""
    harm = series.max if side == "max" else -series.min
    return int(np.argmax(harm >= harm.max() - 1e-6 * np.abs(harm).max()))


def peaks(series: Series, side: Side) -> list[int]:
    """The places to label: the extreme first, then other large local ones that stand clear of those before."""
    stations, harm = series.stations, series.max if side == "max" else -series.min
    found = [extreme(series, side)]
    padded, size = np.pad(harm, 1, constant_values=-np.inf), max(series.max.max(), -series.min.min())
    local = (harm > padded[:-2]) & (harm >= padded[2:]) & (harm > 0.25 * size) & (np.ptp(harm) > 0.05 * size)
    for n in sorted(np.flatnonzero(local).tolist(), key=lambda n: -harm[n]):
        apart = np.abs(stations[found] - stations[n]) / np.ptp(stations)
        if apart[0] > 0.3 and apart.min() > 0.15:  # the first label is the longest
            found.append(n)
    return found


def piled(series: Sequence[Series], stations: Floats) -> tuple[Series, ...]:
    """Running totals, cut by cut. Every member has the same cuts, though on a skew deck not at the same stations."""
    highs, lows = (np.cumsum([each.values(side) for each in series], axis=0) for side in SIDES)
    return tuple(replace(each, stations=stations, max=highs[n], min=lows[n]) for n, each in enumerate(series))
