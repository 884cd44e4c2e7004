"""Supports and the deck's ends, and what moves along the bridge with them."""

from itertools import pairwise
from math import inf

from bridgeapp.document.geometry.ties import SAME, Changes, Point, Steps, abutment, in_order, line_of, pairs, same, tidy
from bridgeapp.files.project import plain
from solver.errors import refuse
from solver.model import Project
from solver.plan import Line, Plan


def span(project: Project, number: int, length: float) -> Changes:
    """Counted from 0. The later spans keep their lengths."""
    if length < 0.1:
        raise refuse(f"span {number + 1}", f"{length:g} m is too short", "Give at least 0.1 m.")
    (first, _), *later = in_order(project)[number:]
    return {("supports", n, "station"): tidy(station + length - (later[0][0] - first)) for station, n in later}


def overhang(project: Project, end: str, length: float) -> Changes:
    """Of the deck's "start" or "end" beyond the outer support."""
    if length < 0:
        raise refuse(f"The overhang at the {end}", f"{length:g} m is no length", "Give 0 or more.")
    ordered = in_order(project)
    return {("deck", end): tidy(ordered[0][0] - length if end == "start" else ordered[-1][0] + length)}


def deck_length(project: Project, length: float) -> Changes:
    """The last span takes up the change."""
    deck, last = project.deck, abutment(project, "end")
    if last is None:
        return {("deck", "end"): tidy(deck.start + length)}
    station = line_of(project.supports[last]).station
    return {("supports", last, "station"): tidy(station + length - (deck.end - deck.start))}


def keep_order(old: Project, new: Project) -> None:
    for (first, a), (last, b) in pairwise(in_order(old) if len(old.supports) == len(new.supports) else ()):
        if first < last and line_of(new.supports[a]).station >= line_of(new.supports[b]).station:
            moved, other = (b, a) if old.supports[a] == new.supports[a] else (a, b)
            cause = f'it would reach or pass "{old.supports[other].name}"'
            raise refuse(f'supports["{old.supports[moved].name}"]', cause, "Keep it between its neighbours.")


def abutments(old: Project, new: Project) -> Steps:
    """An outer support keeps its overhang, and is pushed by an end that passes it. A shared skew stays shared."""
    for end, outwards in (("start", -1), ("end", 1)):
        if (n := abutment(old, end)) is None or len(old.supports) != len(new.supports):
            continue
        was, now, skew = old.supports[n], new.supports[n], f"{end}_skew"
        before, after, station = getattr(old.deck, end), getattr(new.deck, end), line_of(now).station
        if by := station - line_of(was).station:
            yield ("deck", end), tidy(before + by)
        elif before != after and outwards * (station - after) > SAME >= outwards * (station - before):
            yield ("supports", n, "station"), tidy(station + after - before)
        if was.skew == getattr(old.deck, skew) and now.skew != getattr(new.deck, skew):
            if now.skew != was.skew:
                yield ("deck", skew), now.skew
            else:
                yield ("supports", n, "skew"), getattr(new.deck, skew)


class Stations:
    """Where an edit takes a station."""

    def __init__(self, old: Project, new: Project) -> None:
        before, after = Plan(old.deck), Plan(new.deck)
        numbers = [n for _, n in in_order(old)] if len(old.supports) == len(new.supports) else []
        self.supports = [(line_of(old.supports[n]), line_of(new.supports[n])) for n in numbers]
        self._start, self._end = (before.start, after.start), (before.end, after.end)

    def carried(self, station: float, offset: float = 0.0) -> float:
        """It moves only if all its span or overhang does, or if it lies beyond an end that does."""
        marks = [(a.at(offset), b.station - a.station) for a, b in (self._start, *self.supports, self._end)]
        for (first, by), (last, too) in pairwise([(-inf, marks[0][1]), *marks, (inf, marks[-1][1])]):
            beyond = inf in (-first, last)
            reach = -SAME if beyond else SAME
            if by and abs(by - too) < 1e-5 and first - reach <= station <= last + reach:
                return tidy(station + by)
        return station

    def tied(self, station: float, offset: float = 0.0, new_offset: float | None = None) -> float:
        """On an end or a support, it stays on it."""
        to = offset if new_offset is None else new_offset
        for a, b in (self._start, self._end, *self.supports):
            if same(a.at(offset), station):
                return station if (a, offset) == (b, to) else tidy(b.at(to), 4)
        return self.carried(station, offset)

    def points(self, points: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((self.tied(*point), point[1]) for point in points)


def structure(old: Project, new: Project) -> Steps:
    """Cross-beams, zones, openings and the points of the edges."""
    stations = Stations(old, new)
    supports = [(a, b) for _, a, b in pairs(old.supports, new.supports) if a.station is not None]
    for n, beam, _ in pairs(old.cross_beams, new.cross_beams):
        station = stations.carried(beam.station)
        for was, now in supports:
            if same(line_of(was).station, beam.station):
                station = tidy(beam.station + line_of(now).station - line_of(was).station)
                if beam.skew == was.skew != now.skew:
                    yield ("cross_beams", n, "skew"), now.skew or None
        if station != beam.station:
            yield ("cross_beams", n, "station"), station
    for n, zone, _ in pairs(old.deck.zones, new.deck.zones):
        if not zone.stations:
            continue
        (first, last), limits = zone.stations, [stations.tied(limit) for limit in zone.stations]
        under = [(a, b) for a, b in supports if first - SAME <= line_of(a).station <= last + SAME]
        if len(under) == 1:  # a haunch
            was, now = under[0]
            if by := line_of(now).station - line_of(was).station:
                limits = [tidy(first + by), tidy(last + by)]
            if zone.skew == was.skew != now.skew:
                yield ("deck", "zones", n, "skew"), now.skew or None
        if limits != [first, last]:
            yield ("deck", "zones", n, "stations"), limits
    for n, hole, _ in pairs(old.deck.openings, new.deck.openings):
        shifts = {tidy(stations.carried(*point) - point[0]) for point in hole.polygon}
        if len(shifts) == 1 and (by := shifts.pop()):
            yield ("deck", "openings", n, "polygon"), [(tidy(s + by), o) for s, o in hole.polygon]
    for key in ("left_edge", "right_edge"):
        if (edge := stations.points(getattr(old.deck, key))) != getattr(old.deck, key):
            yield ("deck", key), edge


def probes(old: Project, new: Project) -> Steps:
    """One at a midspan or on a support stays there."""
    stations = Stations(old, new)
    girders = {was.name: (was.offset, now.offset) for _, was, now in pairs(old.girders, new.girders)}

    def moved(station: float, offset: float, to: float) -> float:
        for first, last in pairwise(stations.supports):
            if same(station, _middle(first[0], last[0], offset)):
                return tidy(_middle(first[1], last[1], to), 4)
        return stations.tied(station, offset, to)

    for n, probe, _ in pairs(old.probes, new.probes):
        for key, value in plain(probe).items():
            if key == "station":
                offsets = girders.get(getattr(probe, "girder", ""), (0.0, 0.0))
                if abs((station := moved(value, *offsets)) - value) > 6e-4:
                    yield ("probes", n, key), station
            elif (
                key in ("at", "from", "to") and abs((station := moved(value[0], value[1], value[1])) - value[0]) > 6e-4
            ):
                yield ("probes", n, key, 0), station


def _middle(first: Line, last: Line, offset: float) -> float:
    return (first.at(offset) + last.at(offset)) / 2
