"""What the places clicked in plan stand for: new parts, each with the key to select it by, and cuts."""

from collections.abc import Sequence
from math import dist

from shapely import LineString

from bridgeapp.document.edits import KeyPath
from bridgeapp.document.geometry import additions
from bridgeapp.document.geometry.ties import nearest_support, track_offsets
from bridgeapp.gui.plan.frame import Point
from solver.errors import refuse
from solver.model import Project
from solver.plan import Plan

Added = tuple[Project, KeyPath]


def support(project: Project, points: Sequence[Point]) -> Added:
    return additions.support(project, *points[0]), ("supports", len(project.supports))


def bearing(project: Project, points: Sequence[Point]) -> Added:
    n, owner = additions.support_at(project, nearest_support(project, *points[0]))
    return additions.bearing(project, n, points[0][1]), ("supports", n, "bearings", len(owner.bearings))


def girder(project: Project, points: Sequence[Point]) -> Added:
    return additions.girder(project, points[0][1]), ("girders", len(project.girders))


def cross_beam(project: Project, points: Sequence[Point]) -> Added:
    return additions.cross_beam(project, *points[0]), ("cross_beams", len(project.cross_beams))


def kerbs(project: Project, points: Sequence[Point]) -> Added:
    return additions.kerbs(project, *sorted(offset for _, offset in points)), ("road", "left")


def lane(project: Project, points: Sequence[Point]) -> Added:
    return additions.lane(project, points[0][1]), ("road", "lanes", len(project.road.lanes) if project.road else 0)


def footway(project: Project, points: Sequence[Point]) -> Added:
    return additions.footway(project, *sorted(offset for _, offset in points)), ("footways", len(project.footways))


def track(project: Project, points: Sequence[Point]) -> Added:
    return additions.track(project, points[0][1]), ("rail", "tracks", len(track_offsets(project)))


def opening(project: Project, points: Sequence[Point]) -> Added:
    return additions.opening(project, points), ("deck", "openings", len(project.deck.openings))


def edge_point(project: Project, points: Sequence[Point]) -> Added:
    return additions.edge_point(project, *points[0]), ("deck", additions.nearer_edge(project, *points[0]))


def cut(project: Project, points: Sequence[Point]) -> tuple[Point, Point]:
    """The part of a drawn line that lies within the deck's ends and greatest width."""
    line, deck = LineString(points), Plan(project.deck).band(None, None)
    part = line & deck if deck.is_valid else LineString()
    if part.length < 0.01:
        raise refuse("The cut", "it does not cross the deck", "Draw it over the slab.")
    ends = ((round(s, 4) + 0.0, round(o, 4) + 0.0) for s, o in (part.coords[0], part.coords[-1]))
    start, end = sorted(ends, key=lambda place: dist(place, points[0]))
    return start, end
