"""The vertical loads of LM71, SW/0 and SW/2 on one track (EN 1991-2 6.3).

LM71 drops the axles and lengths that relieve. SW/0 and SW/2 are never cut.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np
from scipy import sparse
from shapely import LineString

from solver import names
from solver.arrays import Floats, Ints
from solver.codes import Code
from solver.mesh.grid import Grid
from solver.mesh.spread import patch_matrix
from solver.model import AreaLoad, LineLoad, Load, PointLoad, Project, Rail, Track
from solver.plan import Plan
from solver.railway import dynamic_factor, loaded_width
from solver.traffic.distributed import adverse_runs
from solver.traffic.paths import CLEARANCE
from solver.traffic.sources import PlacedLoad, Source

_STEP = 0.1


@dataclass(frozen=True)
class _Train:
    """Each position of a train, as the points of the influence line at its axles and at the ends of its lengths."""

    axle: float
    per_metre: float
    axles: Ints  # [position, axle]
    limits: Ints  # [position, length, (first, last)]
    cut: bool


class TrackLoad:
    """The influence line of the track is linear between `stations`, which hold every axle and end that is tried."""

    def __init__(self, project: Project, plan: Plan, grid: Grid, rail: Rail, track: Track, code: Code) -> None:
        self.plan, self.track, self.stretch = plan, track, float(plan.stretch(track.offset))
        width = loaded_width(project, rail, code)
        if rail.dispersal:
            width = min(width, 2 * (project.deck.left - track.offset), 2 * (track.offset - project.deck.right))
            count = ceil(width / 0.3)
            self.band, self.offsets = width / count, track.offset + width * ((np.arange(count) + 0.5) / count - 0.5)
        else:
            self.band, self.offsets = 0.0, track.offset + np.array([-width, width]) / 2

        # The line turns where a rail or the middle of the load meets a grid line, and jumps at cuts and ends.
        lines = grid.stations[:, None] + grid.slopes[:, None] * self.offsets
        sides = grid.stations[:, None] + grid.slopes[:, None] * (track.offset + np.array([-width, width]) / 2)
        jumps = np.concatenate([lines[[0, -1]].ravel(), sides[grid.double_lines].ravel()])
        turns = lines.mean(axis=1, keepdims=True) if rail.dispersal else lines
        turns = np.delete(turns, [0, *grid.double_lines, *(grid.double_lines + 1), -1], axis=0).ravel()
        knots = np.unique(np.concatenate([turns, jumps - CLEARANCE, jumps + CLEARANCE]).round(8))
        shapes = {model: _shape(model, code) for model in rail.models}
        places = {model: _positions(knots, marks / self.stretch) for model, marks in shapes.items()}
        every = np.concatenate([knots, *(stations.ravel() for stations in places.values())])
        self.stations = np.unique(np.clip(every, knots[0], knots[-1]).round(8))
        self._line = self._line_matrix(grid)

        self.trains: dict[Source, _Train] = {}
        for model, stations in places.items():
            points = np.minimum(np.searchsorted(self.stations, stations - 2e-8), len(self.stations) - 1)
            factor = dynamic_factor(project, rail) * (1.0 if model == "SW/2" else rail.alpha)
            if model == "LM71":
                first, last = np.zeros_like(points[:, 0]), np.full_like(points[:, 0], len(self.stations) - 1)
                limits = np.stack([first, points[:, 0], points[:, -1], last], axis=1).reshape(-1, 2, 2)
                train = _Train(factor * code["lm71_axle"], factor * code["lm71_q"], points[:, 1:-1], limits, True)
            else:
                train = _Train(0.0, factor * code[f"sw{model[-1]}_q"], points[:, :0], points.reshape(-1, 2, 2), False)
            self.trains[Source(names.on_track(model, track.name))] = train

    def _on_deck(self, stations: Floats) -> Floats:
        """Whether each rail, or band of the spread load, is on the deck: [station, offset]."""
        first, last = self.plan.ends(self.offsets)
        return np.asarray((stations[:, None] >= first) & (stations[:, None] <= last), dtype=float)

    def _line_matrix(self, grid: Grid) -> sparse.csr_array:
        force = self._on_deck(self.stations) / len(self.offsets)
        parts = np.broadcast_arrays(self.stations[:, None], self.offsets, 0.0, self.band, force)
        return patch_matrix(grid, np.stack(parts, axis=-1))

    def line(self, surfaces: Floats) -> Floats:
        return np.asarray(self._line @ surfaces, dtype=float)

    def place(self, surfaces: Floats) -> "_Trains":
        return _Trains(self, self.line(surfaces))

    def axle_loads(self, station: float, force: float) -> list[Load]:
        offsets, at = self.offsets[self._on_deck(np.array([station]))[0] > 0].tolist(), round(station, 7)
        share = force / len(self.offsets)
        if not self.band or not offsets:
            return [PointLoad(value=round(share, 6), at=(at, round(offset, 7))) for offset in offsets]
        right, left = offsets[0] - self.band / 2, offsets[-1] + self.band / 2
        on_deck = LineString([(at, right), (at, left)]) & self.plan.outline.buffer(1e-6)
        _, right, _, left = (round(bound, 7) for bound in on_deck.bounds)
        return [LineLoad(value=round(share * len(offsets) / (left - right), 6), start=(at, right), end=(at, left))]

    def length_loads(self, first: float, last: float, per_metre: float) -> list[Load]:
        loads: list[Load] = []
        if self.band:
            width = self.band * len(self.offsets)
            area = self.plan.band((first, last), (self.track.offset - width / 2, self.track.offset + width / 2))
            corners = tuple((round(s, 7), round(o, 7)) for s, o in area.exterior.coords[:-1])
            return [AreaLoad(value=round(per_metre / width, 6), polygon=corners)] if area.area > 1e-4 else []
        for offset in self.offsets.round(7).tolist():
            start, end = np.clip([first, last], *self.plan.ends(offset)).round(7).tolist()
            if end - start > 1e-4:
                value = per_metre / 2 * self.stretch / float(self.plan.stretch(offset))
                loads.append(LineLoad(value=round(value, 6), start=(start, offset), end=(end, offset)))
        return loads


def _shape(model: str, code: Code) -> Floats:
    """From the train's middle: LM71's axles between the ends of its gap, or the ends of the two lengths."""
    if model == "LM71":
        axles = code["lm71_spacing"] * np.array([-1.5, -0.5, 0.5, 1.5])
        return np.array([axles[0] - code["lm71_gap"], *axles, axles[-1] + code["lm71_gap"]])
    half, length = code[f"sw{model[-1]}_gap"] / 2, code[f"sw{model[-1]}_length"]
    return np.array([-half - length, -half, half, half + length])


def _positions(knots: Floats, marks: Floats) -> Floats:
    """The stations of all marks, with each in turn on each knot, and at even steps: [position, mark]."""
    middle, count = (knots[0] + knots[-1]) / 2, int(((knots[-1] - knots[0]) / 2 + marks[-1]) / _STEP)
    centres = np.concatenate([np.subtract.outer(knots, marks).ravel(), middle + _STEP * np.arange(-count, count + 1)])
    return np.asarray(np.unique(centres.round(9))[:, None] + marks)


class _Trains:
    def __init__(self, track: TrackLoad, line: Floats) -> None:
        self.track, self.line = track, line
        self._positions: dict[Source, Ints] = {}  # or -1: [side, surface]
        for source, train in track.trains.items():
            chosen = []
            for sign in (1, -1):
                points, running = self._tables(train, sign, line)
                harm = sign * (
                    points[train.axles].sum(axis=1) + np.diff(running[train.limits], axis=2).sum(axis=(1, 2))
                )
                chosen.append(np.where(harm.max(axis=0) > 0, harm.argmax(axis=0), -1))
            self._positions[source] = np.array(chosen)

    def _tables(self, train: _Train, sign: int, line: Floats) -> tuple[Floats, Floats]:
        """At each point, the effect on `line` of an axle there, and of the distributed load up to there."""
        lengths = np.diff(self.track.stations)[:, None] * self.track.stretch
        harm = sign * self.line if train.cut else np.ones((len(line), 1))
        share = (np.maximum(harm[:-1], 0) + np.maximum(harm[1:], 0)) / (np.abs(harm[:-1]) + np.abs(harm[1:]) + 1e-300)
        middle = np.where(harm[:-1] > 0, share / 2, 1 - share / 2)
        pieces = train.per_metre * lengths * share * (line[:-1] + np.diff(line, axis=0) * middle)
        return train.axle * line * (harm > 0), np.vstack([np.zeros(line.shape[1]), np.cumsum(pieces, axis=0)])

    def values(self, others: Floats | None = None) -> dict[Source, Floats]:
        line = self.line if others is None else self.track.line(others)
        surface, values = np.arange(line.shape[1]), {}
        for source, train in self.track.trains.items():
            sides = []
            for sign, position in zip((1, -1), self._positions[source], strict=True):
                points, running = self._tables(train, sign, line)
                lengths = np.diff(running[train.limits[position], surface[:, None, None]], axis=2).sum(axis=(1, 2))
                sides.append((points[train.axles[position], surface[:, None]].sum(axis=1) + lengths) * (position >= 0))
            values[source] = np.array(sides)
        return values

    def loads(self, source: Source, side: int, surface: int, factor: float) -> list[PlacedLoad]:
        track, train, position = self.track, self.track.trains[source], self._positions[source][side, surface]
        if position < 0:
            return []
        harm = (1 - 2 * side) * self.line[:, surface] if train.cut else np.ones(len(track.stations))
        loads: list[Load] = []
        for point in train.axles[position]:
            loads += track.axle_loads(float(track.stations[point]), factor * train.axle) if harm[point] > 0 else []
        for first, last in train.limits[position]:
            for run in adverse_runs(harm[first : last + 1]):
                start, end = np.interp(first + run, np.arange(len(harm)), track.stations).tolist()
                loads += track.length_loads(start, end, factor * train.per_metre) if end > start else []
        return [PlacedLoad(source.name, load) for load in loads]
