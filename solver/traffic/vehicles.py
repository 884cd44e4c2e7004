"""A vehicle, and every position in which it is tried."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.mesh.deck import Mesh
from solver.mesh.grid import Grid
from solver.mesh.spread import patch_matrix
from solver.model import PointLoad, Surfacing
from solver.traffic.search import best_rows, row_values

#: A wheel beside a cut stands this far from it, in m, so that its side is never in doubt.
CLEARANCE = 1e-5


@dataclass(frozen=True)
class Vehicle:
    wheels: tuple[tuple[float, float, float], ...]  # along, across, and the share of the nominal load
    contact: tuple[float, float]  # length, width


def dispersal_depth(mesh: Mesh, station: Floats, offset: Floats) -> Floats:
    """EN 1991-2 4.3.6: a wheel spreads at 45° through the surfacing and down to the slab's mid-plane."""
    depth = mesh.plan.thickness(station, offset) / 2
    for case in mesh.project.load_cases:
        for layer in case.loads if case.kind == "permanent" and case.combine else ():
            if isinstance(layer, Surfacing):
                (first, last), (right, left) = layer.stations or (-np.inf, np.inf), layer.offsets or (-np.inf, np.inf)
                depth += layer.thickness * (
                    (station >= first) & (station <= last) & (offset >= right) & (offset <= left)
                )
    return depth


def wheel_patches(mesh: Mesh, vehicle: Vehicle, stations: Floats, offsets: Floats) -> Floats:
    """[position, wheel, (station, offset, length in station, width, share)] for the vehicle's centre at each position.

    Contact area beyond the deck's end carries nothing. Near an end or edge the spread stops on both sides alike, so
    that the wheel's centre stays where it is.
    """
    plan, deck, road = mesh.plan, mesh.project.deck, mesh.project.road
    along, across, share = np.array(vehicle.wheels).T
    station, offset = stations[:, None] + along / plan.stretch(offsets)[:, None], offsets[:, None] + across
    start, end = plan.ends(offset)
    if road is None or not road.dispersal:
        on_deck = (station >= start - 1e-9) & (station <= end + 1e-9)
        return np.stack([np.clip(station, start, end), offset, 0 * offset, 0 * offset, share * on_deck], axis=-1)
    stretch = plan.stretch(offset)
    half = vehicle.contact[0] / 2 / stretch
    first, last = np.clip(station - half, start, end), np.clip(station + half, start, end)
    share = share * (last - first) / (2 * half) * (last - first > 2e-3 / stretch)
    station = (first + last) / 2
    depth = dispersal_depth(mesh, station, offset)
    length = last - first + 2 * np.minimum(depth / stretch, np.minimum(first - start, end - last))
    width = np.minimum(vehicle.contact[1] + 2 * depth, 2 * np.minimum(deck.left - offset, offset - deck.right))
    return np.stack([station, offset, length, width, share], axis=-1)


def search_step(mesh: Mesh) -> float:
    """An eighth of the smallest spread wheel, or 0.1 m: then a peak is missed by less than 0.5 %."""
    road = mesh.project.road
    assert road is not None
    offsets = mesh.grid.offsets[(mesh.grid.offsets >= road.right) & (mesh.grid.offsets <= road.left)]
    stations, offsets = np.meshgrid(mesh.grid.stations, [*offsets, (road.left + road.right) / 2])
    return max((0.4 + 2 * float(dispersal_depth(mesh, stations, offsets).min())) / 8, 0.1)


class Paths:
    """A vehicle driven along the deck at each of some offsets. Each position is a row of nodal forces on `grid`."""

    def __init__(self, mesh: Mesh, grid: Grid, vehicle: Vehicle, offsets: Floats) -> None:
        self.mesh, self.vehicle, self.offsets = mesh, vehicle, offsets
        step = search_step(mesh)
        runs = [_stations(mesh, grid, vehicle, offset, step) for offset in offsets]
        counts = [len(run) for run in runs]
        self._paths = np.cumsum([0, *counts])
        self._centres = np.concatenate(runs), np.repeat(offsets, counts)
        matrix = patch_matrix(grid, wheel_patches(mesh, vehicle, *self._centres))
        self._matrix = matrix.indptr, matrix.indices, matrix.data

    def best(self, surfaces: Floats) -> tuple[Floats, Ints]:
        """The harm of the worst position on each path, and its row: [side, path, surface]."""
        return best_rows(*self._matrix, self._paths, surfaces)

    def values(self, rows: Ints, surfaces: Floats) -> Floats:
        """Per unit of nominal load; `rows` is [..., surface]."""
        flat = np.ascontiguousarray(rows.reshape(-1, rows.shape[-1]), dtype=np.int32)
        return row_values(*self._matrix, flat, surfaces).reshape(rows.shape)

    def loads(self, row: int, nominal: float) -> list[PointLoad]:
        if row < 0 or not nominal:
            return []
        patches = wheel_patches(self.mesh, self.vehicle, *(values[row : row + 1] for values in self._centres))[0]
        return [
            PointLoad(
                value=round(nominal * share, 6),
                at=(round(station, 7), round(offset, 7)),
                size=(round(length * float(self.mesh.plan.stretch(offset)), 7), round(width, 7)) if width else None,
            )
            for station, offset, length, width, share in patches.tolist()
            if share
        ]


def _stations(mesh: Mesh, grid: Grid, vehicle: Vehicle, offset: float, step: float) -> Floats:
    """Point wheels are worst with one of them on a grid line. Spread wheels go in steps, and against each jump."""
    road, stretch = mesh.project.road, float(mesh.plan.stretch(offset))
    assert road is not None
    double = np.flatnonzero((np.diff(grid.stations) == 0) & (np.diff(grid.slopes) == 0))
    found = []
    for along, across, _ in vehicle.wheels:
        lines = grid.stations + grid.slopes * (offset + across)
        if road.dispersal:
            contact, own = vehicle.contact[0] / 2, float(mesh.plan.stretch(offset + across))
            jumps = lines[double]
            reach = (contact + dispersal_depth(mesh, jumps, np.full(len(jumps), offset + across))) / own
            # The spread shrinks towards a deck's end, so a wheel fits between an end and a jump close to it.
            before = np.maximum(jumps - reach, np.minimum((lines[0] + jumps) / 2, jumps - contact / own))
            after = np.minimum(jumps + reach, np.maximum((lines[-1] + jumps) / 2, jumps + contact / own))
            marks = [before, after, [lines[0] + contact / own, lines[-1] - contact / own]]
        else:
            marks = [np.delete(lines, [*double, *(double + 1)]), lines[double] - CLEARANCE, lines[double] + CLEARANCE]
        found.append(np.concatenate(marks) - along / stretch)
    stations = np.concatenate(found)
    if road.dispersal:
        # Steps are counted from the deck's middle, so that a symmetric deck gets symmetric envelopes.
        middle, half = (stations.max() + stations.min()) / 2, (stations.max() - stations.min() + vehicle.contact[0]) / 2
        count = int(half * stretch / step) + 1
        stations = np.concatenate([stations, middle + np.arange(-count, count + 1) * step / stretch])
    return np.unique(stations.round(9))
