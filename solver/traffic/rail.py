"""The vertical loads of LM71, SW/0 and SW/2 on one track (EN 1991-2 6.3).

LM71 drops the axles and lengths that relieve. SW/0 and SW/2 are never cut. The load bears along lines: the two rails,
or several lines over the width to which the sleepers spread it.
"""

from dataclasses import dataclass
from math import ceil

import numpy as np

from solver import names
from solver.arrays import Floats, Ints, compiled
from solver.codes import Code
from solver.mesh.grid import Grid
from solver.mesh.spread import patch_matrix
from solver.model import LineLoad, Load, PointLoad, Project, Rail, Track
from solver.plan import Plan
from solver.railway import dynamic_factor, loaded_width
from solver.traffic.distributed import adverse_runs
from solver.traffic.paths import CLEARANCE
from solver.traffic.sources import PlacedLoad, Source

#: The step of a train between the positions at which one of its axles or ends meets a knot.
_STEP = 0.1

#: The greatest distance between the lines of a spread load.
_SPACING = 0.4


@dataclass(frozen=True)
class _Train:
    """A train has two loaded lengths. Its marks are the four ends of those, in order, and then its axles."""

    axle: float
    per_metre: float
    cut: bool
    pieces: Ints  # the piece of the influence line under each mark: [position, mark]
    shares: Floats  # how far along that piece


class TrackLoad:
    """The influence line of the track is linear between `knots`, and zero at the first and the last."""

    def __init__(self, project: Project, plan: Plan, grid: Grid, rail: Rail, track: Track, code: Code) -> None:
        self.plan, self.stretch, width = plan, float(plan.stretch(track.offset)), loaded_width(project, rail, code)
        across = np.array([-0.5, 0.5])
        if rail.dispersal:
            width = min(width, 2 * (project.deck.left - track.offset), 2 * (track.offset - project.deck.right))
            across = (np.arange(count := ceil(width / _SPACING)) + 0.5) / count - 0.5
        self.offsets = (track.offset + width * across).round(7)

        lines = grid.stations[:, None] + grid.slopes[:, None] * self.offsets
        jumps = lines[[0, *grid.double_lines, -1]].ravel()
        turns = np.delete(lines, [0, *grid.double_lines, *(grid.double_lines + 1), -1], axis=0).ravel()
        self.knots = np.unique(np.concatenate([turns, jumps - CLEARANCE, jumps + CLEARANCE]).round(8))
        self.lengths = np.diff(self.knots) * self.stretch
        parts = np.broadcast_arrays(
            self.knots[:, None], self.offsets, 0.0, 0.0, self._on_deck(self.knots[:, None]) / len(across)
        )
        self._line = patch_matrix(grid, np.stack(parts, axis=-1))
        phi = dynamic_factor(project, rail)
        self.trains = {
            Source(names.on_track(model, track.name)): self._train(
                model, code, phi * (1 if model == "SW/2" else rail.alpha)
            )
            for model in rail.models
        }

    def _train(self, model: str, code: Code, factor: float) -> _Train:
        if model == "LM71":
            axles = code["lm71_spacing"] * np.array([-1.5, -0.5, 0.5, 1.5])
            gap = axles[-1] + code["lm71_gap"]
            marks, axle, per_metre = np.array([-np.inf, -gap, gap, np.inf, *axles]), code["lm71_axle"], code["lm71_q"]
        else:
            gap, length = code[f"sw{model[-1]}_gap"] / 2, code[f"sw{model[-1]}_length"]
            marks, axle, per_metre = np.array([-gap - length, -gap, gap, gap + length]), 0.0, code[f"sw{model[-1]}_q"]
        marks, knots = marks / self.stretch, self.knots
        finite = marks[np.isfinite(marks)]
        middle, count = (knots[0] + knots[-1]) / 2, int(((knots[-1] - knots[0]) / 2 + finite.max()) / _STEP)
        centres = np.concatenate(
            [np.subtract.outer(knots, marks[4:]).ravel(), middle + _STEP * np.arange(-count, count + 1)]
        )
        if not axle:  # the effect of lengths alone is smooth, except where an end passes a jump
            turns = knots[np.flatnonzero(np.diff(knots) < 3 * CLEARANCE)]
            centres = np.concatenate([centres, np.subtract.outer(turns, marks).ravel()])
        places = np.interp(np.unique(centres.round(9))[:, None] + marks, knots, np.arange(len(knots)))
        # A mark in the gap that stands for a jump is moved to the gap's nearer side.
        in_gap = np.diff(knots)[np.minimum(places.astype(np.int64), len(knots) - 2)] < 3 * CLEARANCE
        places = np.where(in_gap, places.round(), places)
        pieces = np.minimum(places.astype(np.int64), len(knots) - 2)
        return _Train(factor * axle, factor * per_metre, model == "LM71", pieces, places - pieces)

    def _on_deck(self, stations: Floats) -> Floats:
        first, last = self.plan.ends(self.offsets)
        return np.asarray((stations >= first) & (stations <= last), dtype=float)

    def line(self, surfaces: Floats) -> Floats:
        return np.ascontiguousarray(self._line @ surfaces, dtype=float)

    def place(self, surfaces: Floats) -> "_Trains":
        return _Trains(self, self.line(surfaces))

    def axle_loads(self, station: float, force: float) -> list[Load]:
        offsets = self.offsets[self._on_deck(np.array(station)) > 0].tolist()
        return [PointLoad(value=round(force / len(self.offsets), 6), at=(round(station, 7), o)) for o in offsets]

    def length_loads(self, first: float, last: float, per_metre: float) -> list[Load]:
        loads: list[Load] = []
        for offset in self.offsets.tolist():
            start, end = np.clip([first, last], *self.plan.ends(offset)).round(7).tolist()
            if end - start > 1e-4:
                value = per_metre / len(self.offsets) * self.stretch / float(self.plan.stretch(offset))
                loads.append(LineLoad(value=round(value, 6), start=(start, offset), end=(end, offset)))
        return loads


class _Trains:
    def __init__(self, track: TrackLoad, line: Floats) -> None:
        self.track, self.line = track, line
        self._positions: dict[Source, list[Ints]] = {}  # for each side, of each surface; -1 where the train is absent
        for source, train in track.trains.items():
            self._positions[source] = []
            for sign in (1.0, -1.0):
                harm = sign * self._effects(train, sign, line, np.arange(len(train.pieces))[:, None])
                self._positions[source].append(np.where(harm.max(axis=0) > 0, harm.argmax(axis=0), -1))

    def _effects(self, train: _Train, sign: float, line: Floats, positions: Ints) -> Floats:
        leader = sign * self.line if train.cut else np.ones_like(line)
        return _train_effects(
            leader, line, self.track.lengths, train.pieces, train.shares, positions, train.axle, train.per_metre
        )

    def values(self, others: Floats | None = None) -> dict[Source, Floats]:
        line = self.line if others is None else self.track.line(others)
        return {
            source: np.array(
                [
                    self._effects(train, sign, line, np.maximum(positions, 0)[None])[0] * (positions >= 0)
                    for sign, positions in zip((1.0, -1.0), self._positions[source], strict=True)
                ]
            )
            for source, train in self.track.trains.items()
        }

    def loads(self, source: Source, side: int, surface: int, factor: float) -> list[PlacedLoad]:
        track, train, position = self.track, self.track.trains[source], self._positions[source][side][surface]
        if position < 0:
            return []
        knots, marks = np.arange(len(track.knots)), train.pieces[position] + train.shares[position]
        harm = (1 - 2 * side) * self.line[:, surface] if train.cut else np.ones(len(knots))
        loads: list[Load] = []
        for mark in marks[4:][np.interp(marks[4:], knots, harm) > 0]:
            loads += track.axle_loads(float(np.interp(mark, knots, track.knots)), factor * train.axle)
        for limits in marks[:4].reshape(2, 2):
            for first, last in np.interp(np.clip(adverse_runs(harm), *limits), knots, track.knots).tolist():
                loads += track.length_loads(first, last, factor * train.per_metre)
        return [PlacedLoad(source.name, load) for load in loads]


@compiled
def _loaded(lead0: float, lead1: float, follow0: float, follow1: float) -> float:
    """The integral over 0 to 1 of one straight line, where another is positive."""
    share = (max(lead0, 0.0) + max(lead1, 0.0)) / (abs(lead0) + abs(lead1) + 1e-300)
    return share * (follow0 + (follow1 - follow0) * (share / 2 if lead0 > 0 else 1 - share / 2))


@compiled
def _train_effects(
    leader: Floats,
    line: Floats,
    lengths: Floats,
    pieces: Ints,
    shares: Floats,
    positions: Ints,
    axle: float,
    per_metre: float,
) -> Floats:
    """The effect on `line` [knot, surface] of a train that stands only where `leader` is positive: [n, surface].

    `positions` is [n, surface], or [n, 1] for the same positions on all surfaces.
    """
    count = line.shape[1]
    running, effects = np.zeros(line.shape), np.zeros((len(positions), count))
    for k in range(len(lengths)):
        for b in range(count):
            part = _loaded(leader[k, b], leader[k + 1, b], line[k, b], line[k + 1, b])
            running[k + 1, b] = running[k, b] + lengths[k] * part
    run = count // positions.shape[1]
    for n in range(len(positions)):
        for group in range(positions.shape[1]):
            first, last = group * run, (group + 1) * run
            total = effects[n, first:last]
            for mark in range(pieces.shape[1]):
                k, t = pieces[positions[n, group], mark], shares[positions[n, group], mark]
                lead0, lead1, follow0, follow1 = (
                    leader[k, first:last],
                    leader[k + 1, first:last],
                    line[k, first:last],
                    line[k + 1, first:last],
                )
                if mark < 4:
                    load, length, before = per_metre * (2 * (mark % 2) - 1), lengths[k] * t, running[k, first:last]
                    for b in range(run):
                        lead, follow = lead0[b] + (lead1[b] - lead0[b]) * t, follow0[b] + (follow1[b] - follow0[b]) * t
                        total[b] += load * (before[b] + length * _loaded(lead0[b], lead, follow0[b], follow))
                else:
                    for b in range(run):
                        adverse = lead0[b] + (lead1[b] - lead0[b]) * t > 0
                        total[b] += axle * (follow0[b] + (follow1[b] - follow0[b]) * t) if adverse else 0.0
    return effects
