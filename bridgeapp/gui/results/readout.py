"""The values under the pointer, in words."""

import numpy as np

from bridgeapp.gui.results.diagram import Diagram, Series, jump_side
from bridgeapp.gui.wording import forces
from bridgeapp.scene.numbers import figure, metres
from solver.arrays import Floats
from solver.results.envelopes import Envelope
from solver.results.study import SIDES, Side


def nearest_station(stations: Floats, station: float) -> int:
    """Where the forces jump, the pointer's side of the jump counts."""
    distance = np.abs(stations - station)
    twins = np.flatnonzero(distance == distance.min())
    return int(twins[0 if station < stations[twins[0]] else -1])


def nearest_curve(diagram: Diagram, station: float, value: float) -> tuple[int, int, Side]:
    """The series' number, the station's number and the side. In a stack, a layer counts throughout its depth."""
    options = []
    for number, series in enumerate(diagram.series):
        n = nearest_station(series.stations, station)
        for side in series.sides:
            edge, base = series.values(side)[n], diagram.base(number, side) if diagram.stacked else None
            within = base is not None and min(base[n], edge) < value < max(base[n], edge)
            beyond = (value - edge) * (1 if side == "max" else -1)  # parts a max from a min that touches it
            options.append(((not within, abs(value - edge), -beyond), number, n, side))
    return min(options)[1:]


def pointed_at(diagram: Diagram, station: float, value: float, reach: float) -> tuple[int, int, Side]:
    """As `nearest_curve`, but a sharp labelled peak within `reach`, in m, draws the pointer, unless across a jump."""
    number, n, side = nearest_curve(diagram, station, value)
    stations, values = diagram.series[number].stations, diagram.series[number].values(side)
    for mark in () if diagram.stacked else diagram.marks():
        between = np.arange(min(n, mark.n), max(n, mark.n))
        if (mark.series, mark.side) == (number, side) and abs(mark.station - station) <= reach:
            jumps = np.diff(values)[between][np.diff(stations)[between] == 0]
            if np.abs(jumps).max(initial=0) <= 0.02 * abs(mark.value) < abs(mark.value - values[n]):
                return number, mark.n, side
    return number, n, side


def read_out(
    diagram: Diagram, station: float, value: float, axis: str = "station", reach: float = 0.0
) -> tuple[float, str]:
    """The nearest solved station and its values: the nearest series with concurrent forces, then the others."""
    number, n, pointed = pointed_at(diagram, station, value, reach)
    series = diagram.series[number]
    if (envelope := series.envelope) is None:
        return station, ""
    jump = jump_side(envelope.stations, n)
    whose = f", {series.label}" if diagram.compares else ""
    lines = [f"{f'Just {jump}' if jump else 'At'} {axis} {metres(envelope.stations[n])}{whose}"]
    lines += [_with_forces(envelope, n, side) for side in ((pointed,) if diagram.compares else SIDES)]
    if diagram.compares:
        parts = [f"Sum {_pair(diagram.series[-1], n)}"] if diagram.stacked else []
        for other in diagram.series:
            parts.append(f"{other.label} {_pair(other.envelope or other, nearest_station(other.stations, station))}")
        lines.append("max / min: " + "; ".join(parts))
    return float(series.stations[n]), "\n".join(lines)


def _with_forces(envelope: Envelope, n: int, side: Side) -> str:
    others = forces({name: values[n] for name, values in envelope.concurrent(side).items()}, envelope.effect)
    others = ", ".join(each.replace(" ", "\u00a0") for each in others.split(", "))  # a line breaks between forces
    return f"{side} {envelope.effect} {figure(getattr(envelope, side)[n])} {envelope.unit} with {others}"


def _pair(curves: Series | Envelope, n: int) -> str:
    return f"{figure(curves.max[n])}\u00a0/\u00a0{figure(curves.min[n])}"
