"""What goes along with a part that is moved or deleted, so that the bridge stays whole."""

from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

from bridgeapp.document.edits import KeyPath, changed
from bridgeapp.gui.plan.feature import Changes
from bridgeapp.gui.plan.frame import Point
from bridgeapp.gui.plan.structure import drawing_code
from solver.codes import notional_lanes
from solver.model import BearingProbe, GirderProbe, LineLoad, Project, SupportProbe
from solver.plan import ON_EDGE, Line, Plan

#: A support this near an end of the deck is its abutment, and what lies this near an edge belongs to the edge. In m.
OVERHANG, VERGE = 1.5, 0.6

_Steps: TypeAlias = Iterator[tuple[KeyPath, Any, str]]  # a key, its new value, and what the user calls it


def followed(old: Project, changes: Changes) -> tuple[Project, list[str]]:
    """The changed project, and the names of what else changed with it."""
    new, names = changed(old, changes), []
    for rule in (_widest, _abutments, _on_supports, _on_girders, _on_edges, _lanes, _loads, _probes):
        if steps := list(rule(old, new)):
            new = changed(new, {path: value for path, value, _ in steps})
            names += [name for _, _, name in steps if name]
    return new, list(dict.fromkeys(names))


def abutment(project: Project, end: str) -> int | None:
    """The number of the support at the deck's "start" or "end"."""
    deck = project.deck
    gaps = [(abs(s.station - getattr(deck, end)), n) for n, s in enumerate(project.supports) if s.station is not None]
    gap, number = min(gaps, default=(1e9, 0))
    return number if gap <= min(OVERHANG, (deck.end - deck.start) / 3) else None


def _pairs(old: tuple[Any, ...], new: tuple[Any, ...]) -> list[tuple[int, Any, Any]]:
    return [(n, a, b) for n, (a, b) in enumerate(zip(old, new, strict=True))] if len(old) == len(new) else []


def _same(a: float, b: float) -> bool:
    return abs(a - b) <= ON_EDGE


def _widest(old: Project, new: Project) -> _Steps:
    for side, outermost in (("left", max), ("right", min)):
        key = f"{side}_edge"
        if (edge := getattr(new.deck, key)) and edge != getattr(old.deck, key):
            yield ("deck", side), outermost(offset for _, offset in edge), ""
            if len(edge) == 1:
                yield ("deck", key), None, ""


def _abutments(old: Project, new: Project) -> _Steps:
    for end, outwards in (("start", -1), ("end", 1)):
        n = abutment(old, end)
        if n is None or len(old.supports) != len(new.supports):
            continue
        was, now, skew = old.supports[n], new.supports[n], f"{end}_skew"
        if was.station is None or now.station is None:
            continue
        before, after = getattr(old.deck, end), getattr(new.deck, end)
        if before == after and was.station != now.station:
            yield ("deck", end), round(before + now.station - was.station, 6), f"the deck's {end}"
        elif before != after and was.station == now.station and outwards * (now.station - after) > 0:
            yield ("supports", n, "station"), round(was.station + after - before, 6), now.name
        if was.skew == getattr(old.deck, skew) and now.skew != getattr(new.deck, skew):
            if now.skew != was.skew:
                yield ("deck", skew), now.skew, f"the deck's {end}"
            else:
                yield ("supports", n, "skew"), getattr(new.deck, skew), now.name


def _on_supports(old: Project, new: Project) -> _Steps:
    for _, was, now in _pairs(old.supports, new.supports):
        if was.station is not None and (was.station, was.skew) != (now.station, now.skew):
            for n, before, beam in _pairs(old.cross_beams, new.cross_beams):
                if _same(before.station, was.station) and before.skew == was.skew:
                    yield ("cross_beams", n, "station"), now.station, beam.name
                    yield ("cross_beams", n, "skew"), now.skew or None, beam.name


def _on_girders(old: Project, new: Project) -> _Steps:
    for _, was, now in _pairs(old.girders, new.girders):
        for n, support in enumerate(new.supports if was.offset != now.offset else ()):
            for m, bearing in enumerate(support.bearings):
                if _same(bearing.offset, was.offset):
                    yield ("supports", n, "bearings", m, "offset"), now.offset, "its bearings"


def _sides(project: Project) -> dict[KeyPath, tuple[float, str]]:
    """The kerbs and the sides of footways."""
    sides: dict[KeyPath, tuple[float, str]] = {}
    for side in ("left", "right"):
        if project.road:
            sides["road", side] = getattr(project.road, side), f"the {side} kerb"
        for n, footway in enumerate(project.footways):
            sides["footways", n, side] = getattr(footway, side), footway.name
    return sides


def _offsets(old: Project, new: Project) -> Callable[[float], float]:
    """Where something at an offset goes. An edge takes things along only when it moves as a whole."""
    before, after, moves = _sides(old), _sides(new), []
    if before.keys() == after.keys():
        moves += [(before[key][0], after[key][0] - before[key][0], ON_EDGE) for key in before]
    for side in ("left", "right"):
        by = getattr(new.deck, side) - getattr(old.deck, side)
        was, now = getattr(old.deck, f"{side}_edge"), getattr(new.deck, f"{side}_edge")
        if len(was) == len(now) and all(_same(b[1] - a[1], by) for a, b in zip(was, now, strict=True)):
            moves.append((getattr(old.deck, side), by, min(VERGE, (old.deck.left - old.deck.right) / 4)))

    def moved(offset: float) -> float:
        return next((round(offset + by, 6) for at, by, reach in moves if by and abs(offset - at) <= reach), offset)

    return moved


def _on_edges(old: Project, new: Project) -> _Steps:
    moved, before, after = _offsets(old, new), _sides(old), _sides(new)
    for key, (offset, name) in after.items() if before.keys() == after.keys() else ():
        if offset == before[key][0] != moved(offset):
            yield key, moved(offset), name
    for n, was, now in _pairs(old.supports, new.supports):
        if now.offset is not None and was.offset == now.offset != moved(now.offset):
            yield ("supports", n, "offset"), moved(now.offset), now.name


def _lanes(old: Project, new: Project) -> _Steps:
    road = new.road
    if old.road and road and (old.road.left, old.road.right) != (road.left, road.right) and road.left - road.right >= 3:
        half = notional_lanes(road.left - road.right, drawing_code(new))[1] / 2
        for n, lane in enumerate(road.lanes):
            if not _same(inside := min(max(lane.offset, road.right + half), road.left - half), lane.offset):
                yield ("road", "lanes", n, "offset"), round(inside, 6), lane.name


def _loads(old: Project, new: Project) -> _Steps:
    """Zones, and line and area loads, that stop at an end, a support, an edge or a kerb."""
    if old.load_cases != new.load_cases:
        return
    before, after, across = Plan(old.deck), Plan(new.deck), _offsets(old, new)
    lines = [(before.start, after.start), (before.end, after.end)]
    for _, a, b in _pairs(old.supports, new.supports):
        if a.station is not None:
            lines.append((Line.skewed(a.station, a.skew), Line.skewed(b.station, b.skew)))

    def point(at: Point) -> Point:
        offset = across(at[1])
        return next((round(b.at(offset), 6) for a, b in lines if _same(a.at(at[1]), at[0])), at[0]), offset

    def along(station: float) -> float:
        return next((b.station for a, b in lines if _same(a.station, station)), station)

    parts: list[tuple[KeyPath, Any, str]] = [(("deck", "zones", n), z, "zones") for n, z in enumerate(new.deck.zones)]
    for n, case in enumerate(new.load_cases):
        parts += [(("load_cases", n, "loads", m), load, case.name) for m, load in enumerate(case.loads)]
    for path, part, name in parts:
        if isinstance(part, LineLoad):
            for word, at in (("from", part.start), ("to", part.end)):
                if not all(map(_same, point(at), at)):
                    yield (*path, word), point(at), name
        for word, moved in (("stations", along), ("offsets", across)):
            if (limits := getattr(part, word, None)) and not all(map(_same, map(moved, limits), limits)):
                yield (*path, word), [moved(limit) for limit in limits], name


def _probes(old: Project, new: Project) -> _Steps:
    """Those of a deleted part go with it."""
    girders = {girder.name for girder in old.girders} - {girder.name for girder in new.girders}
    supports = {support.name for support in old.supports} - {support.name for support in new.supports}
    for n, probe in reversed(list(enumerate(new.probes))):
        if (
            (isinstance(probe, GirderProbe) and probe.girder in girders)
            or (isinstance(probe, SupportProbe) and probe.support in supports)
            or (isinstance(probe, BearingProbe) and probe.bearing in old.bearings.keys() - new.bearings.keys())
        ):
            yield ("probes", n), None, f"the probe {probe.name} (deleted)"
