"""The deck's ends and edges from a closed outline in true plan."""

from math import atan, degrees, radians, tan

import shapely

from bridgeapp.document.edits import changed
from bridgeapp.document.geometry.ties import Changes
from bridgeapp.gui.plan.frame import Frame, Point
from solver.arrays import Floats
from solver.errors import ProjectError, refuse
from solver.model import Project
from solver.plan import Plan

#: Corners that stand out less than this are dropped, and a square step in an edge is given this length. In m.
_FINE = 0.01


def places_of(frame: Frame, line: Floats | list[Point]) -> list[Point]:
    """A line in x and y as few stations and offsets, to the millimetre."""
    path = shapely.LineString(line)
    dense = path.segmentize(max(0.25, path.length / 4000)) if frame.curvature else path
    simple = shapely.LineString([frame.place(xy) for xy in dense.coords]).simplify(_FINE)
    return [(round(s, 3) + 0.0, round(o, 3) + 0.0) for s, o in simple.coords]


def deck_from(project: Project, frame: Frame, outline: Floats) -> Changes:
    """The ends are the two sides that reach furthest across the alignment. The deck keeps its radius."""
    ring = shapely.orient_polygons(shapely.Polygon(outline).simplify(5e-4)).exterior.coords[:-1]
    places, count = [frame.place(xy) for xy in ring], len(ring)
    sides = [(b[0] - a[0], b[1] - a[1]) for a, b in zip(places, [*places[1:], places[0]], strict=True)]
    across = [rise if abs(run) <= tan(radians(70)) * abs(rise) else 0.0 for run, rise in sides]
    first = min(range(count), key=lambda n: _rank(across, places, n, -1))
    last = min(range(count), key=lambda n: _rank(across, places, n, 1))
    if across[first] >= 0 or across[last] <= 0:
        raise _unfit("it has no two straight ends across the alignment")
    changes: Changes = {}
    for end, n in (("start", first), ("end", last)):
        slope = sides[n][0] / sides[n][1]
        changes["deck", end] = round(places[n][0] - slope * places[n][1], 3) + 0.0
        changes["deck", f"{end}_skew"] = round(degrees(atan(slope)), 3) or None
    for side, after, before, outermost in (("right", first, last, min), ("left", last, first, max)):
        chain = [ring[(after + 1 + n) % count] for n in range((before - after) % count)]
        if len(chain) < 2:
            raise _unfit("its two ends meet")
        edge = _rising(places_of(frame, chain[::-1] if side == "left" else chain))
        offsets = [offset for _, offset in edge]
        changes["deck", side] = outermost(offsets)
        changes["deck", f"{side}_edge"] = edge if max(offsets) - min(offsets) > _FINE / 2 else None
    _compare(changed(project, changes | {("deck", "openings"): None}), frame, outline)
    return changes


def _rank(across: list[float], places: list[Point], n: int, sign: int) -> tuple[bool, float]:
    """Among the long sides that cross in one direction, the outermost comes first."""
    return sign * across[n] < 0.3 * max(sign * rise for rise in across), -sign * places[n][0]


def _rising(edge: list[Point]) -> list[Point]:
    kept = edge[:1]
    for station, offset in edge[1:]:
        if station < kept[-1][0] - 2 * _FINE:
            raise _unfit("one of its edges turns back along the alignment")
        kept.append((max(station, round(kept[-1][0] + _FINE, 3)), offset))
    return kept


def _compare(project: Project, frame: Frame, outline: Floats) -> None:
    """Never hand over another shape than the one that was picked."""
    plan = Plan(project.deck)
    if not plan.band(None, None).is_valid or not isinstance(plan.outline, shapely.Polygon) or plan.outline.is_empty:
        raise _unfit("its ends cross")
    rim = plan.outline.exterior
    made = shapely.LineString([frame.xy(place) for place in rim.segmentize(max(0.5, rim.length / 2000)).coords])
    if (gap := made.hausdorff_distance(shapely.LineString(outline))) > 0.1:
        raise _unfit(f"the nearest deck with two straight ends is {gap:.2f} m off it")


def _unfit(cause: str) -> ProjectError:
    remedy = "Align the underlay so that the bridge runs from left to right, or pick another outline."
    return refuse("The outline", cause, remedy)
