"""LM1 with floating lanes, LM2 and the footway load of EN 1991-2, placed on influence surfaces."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

import numpy as np

from solver import names
from solver.arrays import Floats, Ints
from solver.codes import Code, notional_lanes
from solver.mesh.deck import Mesh
from solver.mesh.grid import Grid
from solver.model import Load, Road
from solver.traffic.distributed import Strips
from solver.traffic.search import choose_lanes
from solver.traffic.vehicles import Paths, Vehicle, search_step

#: The footway load as it stands together with LM1.
FOOTWAY_IN_GR1A = "Footway in gr1a"

_SIGNS = np.array([1.0, -1.0])[:, None, None]


class Source(NamedTuple):
    """A load case or a piece of traffic, from which every action is made.

    The two parts of LM1 take different ψ, and the worst lanes depend on the mix: `mix` is the distributed load's share
    of the two factors.
    """

    name: str
    mix: float = 0.5
    traffic: bool = True


@dataclass(frozen=True)
class PlacedLoad:
    label: str
    load: Load


class RoadTraffic:
    """Every position of the road's load models, prepared once for all surfaces on one grid."""

    def __init__(self, mesh: Mesh, grid: Grid, road: Road, code: Code, mixes: set[float]) -> None:
        self.road, self.code, self.mixes = road, code, sorted(mixes | {0.5})
        count, self.lane_width = notional_lanes(road.left - road.right, code)
        ranks = range(1, 4)
        self.lanes = min(count, 3)
        self.axles = np.array([code[f"alpha_Q{n}"] * code[f"Q{n}"] for n in ranks])
        self.pressures = np.array([code[f"alpha_q{n}"] * code[f"q{n}"] for n in ranks])
        self.remaining = code["alpha_qr"] * code["qr"]
        self.single_axle = code["alpha_Q1"] * code["Qa"]
        edges = [offset for footway in road.footways for offset in (footway.right, footway.left)]
        self.strips = Strips(mesh.plan, grid, [road.right, road.left, *edges])
        self.footways = sum((self.strips.widths(f.right, f.left) for f in road.footways), self.strips.widths(0, 0))
        self.carriageway = self.strips.widths(road.right, road.left)

        track, step = code["wheel_spacing"] / 2, search_step(mesh)
        kinks = np.zeros(0) if road.dispersal else grid.offsets
        self.tandem = self.axle = self.wheel = None
        if names.LM1 in road.models:
            half, gap = self.lane_width / 2, code["tandem_spacing"] / 2
            wheels = tuple((along, across, 0.5) for along in (-gap, gap) for across in (-track, track))
            seeds = np.array([*(kinks - track), *(kinks + track), *(lane.offset for lane in road.lanes)])
            centres = _offsets(road.right + half, road.left - half, step, seeds, self.lane_width, self.lanes)
            self.tandem = Paths(mesh, grid, Vehicle(wheels, (code["lm1_contact"],) * 2), centres)
            self.lane_strips = self.strips.widths(centres - half, centres + half)
            self.behind = np.searchsorted(centres, centres - self.lane_width + 1e-7, side="right")
        if names.LM2 in road.models:
            contact = code["lm2_contact_length"], code["lm2_contact_width"]
            right, left = road.right + contact[1] / 2, road.left - contact[1] / 2
            centres = _offsets(right + track, left - track, step, np.concatenate([kinks - track, kinks + track]))
            self.axle = Paths(mesh, grid, Vehicle(((0, -track, 0.5), (0, track, 0.5)), contact), centres)
            self.wheel = Paths(mesh, grid, Vehicle(((0, 0, 0.5),), contact), _offsets(right, left, step, kinks))


def _offsets(right: float, left: float, step: float, seeds: Floats, width: float = 1.0, lanes: int = 1) -> Floats:
    """Steps from either kerb and the `seeds`, each with the positions of the lanes that touch it."""
    step = width / ceil(width / step)
    middle, count = (right + left) / 2, int((left - right) / 2 / step)
    tried = np.concatenate([middle + np.arange(-count, count + 1) * step, [right, left], seeds])
    tried = (tried[:, None] + width * np.arange(1 - lanes, lanes)).ravel()
    return np.unique(np.clip(tried, right, max(left, right)).round(9))


class Placement:
    """The worst arrangement of each load model on each of a batch of surfaces, [node, surface], for both sides."""

    def __init__(self, traffic: RoadTraffic, surfaces: Floats) -> None:
        self.traffic, self.surfaces = traffic, surfaces
        self._integrals = traffic.strips.integrals(surfaces, surfaces)
        self._lanes: dict[float, Ints] = {}  # the position of each notional lane, or -1: [side, lane, surface]
        if traffic.tandem:
            harm, self._tandems = traffic.tandem.best(surfaces)
            spread = traffic.lane_strips @ (_SIGNS * self._integrals)
            axles, extra = traffic.axles[: traffic.lanes], traffic.pressures[: traffic.lanes] - traffic.remaining
            by_surface = [np.ascontiguousarray(part.transpose(0, 2, 1))[:, :, None] for part in (harm, spread)]
            for mix in traffic.mixes:
                gains = by_surface[0] * ((1 - mix) * axles[:, None]) + by_surface[1] * (mix * extra[:, None])
                chosen = choose_lanes(gains.reshape(-1, *gains.shape[2:]), traffic.behind)
                self._lanes[mix] = chosen.reshape(2, -1, traffic.lanes).transpose(0, 2, 1)
        if traffic.axle and traffic.wheel:
            (axle, axle_row), (wheel, wheel_row) = (
                _worst(*paths.best(surfaces)) for paths in (traffic.axle, traffic.wheel)
            )
            self._axle, self._wheel = np.where(axle >= wheel, axle_row, -1), np.where(axle >= wheel, -1, wheel_row)

    def _named(self) -> Iterator[tuple[Source, int, int]]:
        """Each lane that the user names, with its position and its rank from 0."""
        assert self.traffic.tandem
        for lane in self.traffic.road.lanes:
            position = int(np.abs(self.traffic.tandem.offsets - lane.offset).argmin())
            yield Source(names.named_lane(lane.name)), position, lane.rank - 1

    def values(self, others: Floats | None = None) -> dict[Source, Floats]:
        """What each arrangement does to its own surface, or to the matching one of `others`: [side, surface]."""
        traffic, code = self.traffic, self.traffic.code
        surfaces = self.surfaces if others is None else others
        integrals = self._integrals if others is None else traffic.strips.integrals(self.surfaces, others)
        values: dict[Source, Floats] = {}
        if traffic.tandem:
            in_lane, everywhere = traffic.lane_strips @ integrals, traffic.carriageway @ integrals
            for mix, lanes in self._lanes.items():
                rows = np.where(lanes >= 0, np.take_along_axis(self._tandems, lanes, axis=1), -1)
                tandems = traffic.tandem.values(rows, surfaces) * traffic.axles[: traffic.lanes, None]
                areas = np.take_along_axis(in_lane, lanes, axis=1) * (lanes >= 0)
                spread = areas * traffic.pressures[: traffic.lanes, None]
                rest = traffic.remaining * (everywhere - areas.sum(axis=1))
                values[Source(names.TANDEMS, mix)] = tandems.sum(axis=1)
                values[Source(names.DISTRIBUTED, mix)] = spread.sum(axis=1) + rest
                if mix == 0.5:
                    values[Source(names.REMAINING)] = rest
                    for lane in range(traffic.lanes):
                        values[Source(names.NOTIONAL_LANES[lane])] = tandems[:, lane] + spread[:, lane]
            for source, position, rank in self._named():
                tandem = traffic.tandem.values(self._tandems[:, position], surfaces)
                values[source] = traffic.axles[rank] * tandem + traffic.pressures[rank] * in_lane[:, position]
        if traffic.axle and traffic.wheel:
            either = traffic.axle.values(self._axle, surfaces) + traffic.wheel.values(self._wheel, surfaces)
            values[Source(names.LM2)] = traffic.single_axle * either
        if traffic.road.footways:
            values[Source(names.FOOTWAY)] = code["q_footway"] * (traffic.footways @ integrals)
            values[Source(FOOTWAY_IN_GR1A)] = code["q_footway_gr1a"] * (traffic.footways @ integrals)
        return values

    def loads(self, source: Source, side: int, surface: int, factor: float) -> list[PlacedLoad]:
        """One arrangement as plain loads, times a factor."""
        traffic, road, name = self.traffic, self.traffic.road, source.name
        harm = (1 - 2 * side) * self.surfaces[:, surface]

        def spread(label: str, right: float, left: float, pressure: float) -> list[PlacedLoad]:
            return [PlacedLoad(label, load) for load in traffic.strips.loads(harm, right, left, factor * pressure)]

        def wheels(label: str, paths: Paths | None, row: int, nominal: float) -> list[PlacedLoad]:
            return [PlacedLoad(label, load) for load in paths.loads(row, factor * nominal)] if paths else []

        def band(position: int) -> tuple[float, float]:
            assert traffic.tandem
            centre = float(traffic.tandem.offsets[position])
            return centre - traffic.lane_width / 2, centre + traffic.lane_width / 2

        def lane(label: str, position: int, rank: int) -> list[PlacedLoad]:
            row = int(self._tandems[side, position, surface])
            tandem = wheels(label, traffic.tandem, row, traffic.axles[rank]) if name != names.DISTRIBUTED else []
            return tandem + (spread(label, *band(position), traffic.pressures[rank]) if name != names.TANDEMS else [])

        if name == names.LM2:
            axle = wheels("LM2 axle", traffic.axle, int(self._axle[side, surface]), traffic.single_axle)
            return axle + wheels("LM2 wheel", traffic.wheel, int(self._wheel[side, surface]), traffic.single_axle)
        if name in (names.FOOTWAY, FOOTWAY_IN_GR1A):
            pressure = traffic.code["q_footway" if name == names.FOOTWAY else "q_footway_gr1a"]
            return [
                load
                for footway in road.footways
                for load in spread(footway.name, footway.right, footway.left, pressure)
            ]
        for (named, position, rank), given in zip(self._named(), road.lanes, strict=True):
            if named == source:
                return lane(given.name, position, rank)
        placed = {rank: int(p) for rank, p in enumerate(self._lanes[source.mix][side, :, surface]) if p >= 0}
        loads = []
        for rank, position in placed.items():
            if name in (names.TANDEMS, names.DISTRIBUTED, names.NOTIONAL_LANES[rank]):
                loads += lane(f"Lane {rank + 1}", position, rank)
        if name in (names.DISTRIBUTED, names.REMAINING):
            edges = [road.right, *(edge for position in sorted(placed.values()) for edge in band(position)), road.left]
            for right, left in zip(edges[::2], edges[1::2], strict=True):
                loads += spread("Remaining area", right, left, traffic.remaining)
        return loads


def _worst(harm: Floats, rows: Ints) -> tuple[Floats, Ints]:
    path = harm.argmax(axis=1)[:, None]
    return np.take_along_axis(harm, path, axis=1)[:, 0], np.take_along_axis(rows, path, axis=1)[:, 0]
