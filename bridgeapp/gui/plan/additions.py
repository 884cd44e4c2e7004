"""New parts at the places clicked. Each takes after its nearest neighbour, if it has one."""

from collections.abc import Iterable, Sequence
from itertools import count
from math import dist

from shapely import LineString

from bridgeapp.document.edits import fresh_name
from bridgeapp.gui.plan.feature import Changes
from bridgeapp.gui.plan.frame import Point
from bridgeapp.gui.plan.structure import edge_points
from solver.errors import refuse
from solver.model import Bearing, CrossBeam, Footway, Girder, Lane, Opening, Project, Rectangle, Support, Track
from solver.plan import Line, Plan


def _numbered(stem: str, taken: Iterable[str]) -> str:
    names = set(taken)
    return next(f"{stem}{n}" for n in count(1) if f"{stem}{n}" not in names)


def _beam_name(project: Project, stem: str) -> str:
    return _numbered(stem, (beam.name for beam in (*project.girders, *project.edge_beams, *project.cross_beams)))


def _nearest_support(project: Project, at: Point) -> int | None:
    lines = [(n, Line.skewed(s.station, s.skew)) for n, s in enumerate(project.supports) if s.station is not None]
    return min(lines, key=lambda pair: abs(pair[1].at(at[1]) - at[0]))[0] if lines else None


def _station(at: Point, skew: float) -> float:
    """Of the skew line through a place, to the centimetre."""
    return round(at[0] - Line.skewed(0.0, skew).at(at[1]), 2) if skew else at[0]


def support(project: Project, points: Sequence[Point]) -> Changes:
    """It holds the deck vertically alone, so that it adds no restraint in plan."""
    n, name = _nearest_support(project, points[0]), _numbered("S", (s.name for s in project.supports))
    skew = project.deck.start_skew if n is None else project.supports[n].skew
    keys = {"name": name, "station": _station(points[0], skew)} | ({"skew": skew} if skew else {})
    bearings = [
        Bearing(name=fresh_name(f"{name}-{m}", list(project.bearings)), offset=like.offset, fix="z", pad=like.pad)
        for m, like in enumerate(() if n is None else project.supports[n].bearings, 1)
    ]
    line = "vertical" if project.supports else "pinned"
    made = Support.model_validate(keys | ({"bearings": bearings} if bearings else {"line": line}))
    return {("supports", len(project.supports)): made}


def bearing(project: Project, points: Sequence[Point]) -> Changes:
    n = _nearest_support(project, points[0])
    if n is None:
        raise refuse("Bearing", "there is no support across the deck", "Add a support first.")
    owner = project.supports[n]
    if owner.line:
        raise refuse(owner.name, "it is a line support", "Change it to a row of bearings in its properties first.")
    made = Bearing(name=_numbered(f"{owner.name}-", project.bearings), offset=points[0][1], fix="z")
    return {("supports", n, "bearings", len(owner.bearings)): made}


def _section(project: Project, width: float) -> Rectangle:
    return Rectangle(width=width, depth=round(project.deck.thickness + 0.6, 3))


def girder(project: Project, points: Sequence[Point]) -> Changes:
    name, offset = _beam_name(project, "G"), points[0][1]
    default = Girder(name=name, offset=offset, section=_section(project, 0.6))
    like = min(project.girders, key=lambda other: abs(other.offset - offset), default=default)
    return {("girders", len(project.girders)): like.replace(name=name, offset=offset)}


def cross_beam(project: Project, points: Sequence[Point]) -> Changes:
    name, n = _beam_name(project, "CB"), _nearest_support(project, points[0])
    skew = 0.0 if n is None else project.supports[n].skew
    default = CrossBeam(name=name, station=0.0, skew=skew, section=_section(project, 0.4))
    like = min(project.cross_beams, key=lambda other: abs(other.station - points[0][0]), default=default)
    return {("cross_beams", len(project.cross_beams)): like.replace(name=name, station=_station(points[0], like.skew))}


def kerbs(project: Project, points: Sequence[Point]) -> Changes:
    right, left = sorted(offset for _, offset in points)
    if project.road:
        return {("road", "left"): left, ("road", "right"): right}
    return {("road",): {"left": left, "right": right, "models": ["LM1", "LM2"]}}


def lane(project: Project, points: Sequence[Point]) -> Changes:
    if project.road is None:
        raise refuse("Lane", "there is no carriageway", "Add kerbs first.")
    lanes = project.road.lanes
    made = Lane(name=_numbered("Lane ", (other.name for other in lanes)), offset=points[0][1])
    return {("road", "lanes", len(lanes)): made}


def footway(project: Project, points: Sequence[Point]) -> Changes:
    right, left = sorted(offset for _, offset in points)
    made = Footway(name=_numbered("Footway ", (other.name for other in project.footways)), left=left, right=right)
    return {("footways", len(project.footways)): made}


def track(project: Project, points: Sequence[Point]) -> Changes:
    tracks = project.rail.tracks if project.rail else ()
    made = Track(name=_numbered("Track ", (other.name for other in tracks)), offset=points[0][1])
    return {("rail", "tracks", len(tracks)): made} if tracks else {("rail",): {"models": ["LM71"], "tracks": [made]}}


def opening(project: Project, points: Sequence[Point]) -> Changes:
    return {("deck", "openings", len(project.deck.openings)): Opening(polygon=tuple(points))}


def edge_point(project: Project, points: Sequence[Point]) -> Changes:
    """The nearer edge is led through the place. A straight edge keeps its two ends."""
    plan, (station, offset) = Plan(project.deck), points[0]
    side = min(("left", "right"), key=lambda which: abs(float(plan.edge(which, station)) - offset))
    given = getattr(project.deck, f"{side}_edge") or edge_points(plan, side)
    kept = [point for point in given if abs(point[0] - station) > 0.01]
    return {("deck", f"{side}_edge"): sorted([*kept, points[0]])}


def cut(project: Project, points: Sequence[Point]) -> tuple[Point, Point]:
    """The part of a drawn line that lies within the deck's ends and greatest width."""
    line, deck = LineString(points), Plan(project.deck).band(None, None)
    part = line & deck if deck.is_valid else LineString()
    if part.length < 0.01:
        raise refuse("The cut", "it does not cross the deck", "Draw it over the slab.")
    ends = ((round(s, 4) + 0.0, round(o, 4) + 0.0) for s, o in (part.coords[0], part.coords[-1]))
    start, end = sorted(ends, key=lambda place: dist(place, points[0]))
    return start, end
