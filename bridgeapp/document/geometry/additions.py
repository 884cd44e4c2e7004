"""New parts at given places. Each takes after its nearest neighbour, if it has one."""

from collections.abc import Iterable, Sequence
from itertools import count

from bridgeapp.document.edits import changed, fresh_name
from bridgeapp.document.geometry.across import lanes
from bridgeapp.document.geometry.follow import followed
from bridgeapp.document.geometry.loads import meeting
from bridgeapp.document.geometry.ties import (
    Changes,
    Point,
    in_order,
    line_of,
    long_beams,
    nearest_support,
    rails,
    same,
    tidy,
    track_offsets,
)
from solver.errors import refuse
from solver.model import CrossBeam, Girder, Opening, Project, Rectangle, Support
from solver.plan import Line, Plan


def _numbered(stem: str, taken: Iterable[str]) -> str:
    names = set(taken)
    return next(f"{stem}{n}" for n in count(1) if f"{stem}{n}" not in names)


def _beam_name(project: Project, stem: str) -> str:
    return _numbered(stem, (beam.name for beam in (*long_beams(project), *project.cross_beams)))


def _section(project: Project, below: float) -> Rectangle:
    return Rectangle(width=0.5, depth=tidy(project.deck.thickness + below, 3))


def _station(station: float, offset: float, skew: float) -> float:
    """Of the skew line through a place; off the alignment, to the centimetre."""
    return tidy(station - Line.skewed(0.0, skew).at(offset), 2 if skew and offset else 6)


def support(project: Project, station: float, offset: float = 0.0) -> Project:
    """With its neighbour's cross-beam. It slides lengthwise, so that the deck keeps one fixed point."""
    name, path = _numbered("S", (s.name for s in project.supports)), ("supports", len(project.supports))
    if (n := nearest_support(project, station, offset)) is None:
        skew = project.deck.start_skew
        keys = {"name": name, "station": _station(station, offset, skew), "line": "pinned"}
        return changed(project, {path: keys | ({"skew": skew} if skew else {})})
    like, taken = project.supports[n], list(project.bearings)
    station = _station(station, offset, like.skew)
    changes: Changes = {path: like.replace(name=name, station=station)}
    if like.line in ("pinned", "fixed"):
        changes[*path, "line"] = "guided"
    for m, old in enumerate(like.bearings):
        taken.append(_numbered(f"{name}-", taken))
        changes[*path, "bearings", m, "name"] = taken[-1]
        if old.fix:
            changes[*path, "bearings", m, "fix"] = old.fix.replace("x", "") or "z"
    beams = project.cross_beams
    under = [beam for beam in beams if same(beam.station, line_of(like).station)]
    if under and all(abs(beam.station - station) > 0.5 for beam in beams):
        changes["cross_beams", len(beams)] = under[0].replace(name=_beam_name(project, "C"), station=station)
    return changed(project, changes)


def span(project: Project) -> Project:
    """At the end, as long as the last one."""
    if len(ordered := in_order(project)) < 2:
        raise refuse("supports", "there is no span to repeat", "Add supports first.")
    (before, _), (last, _) = ordered[-2:]
    return support(followed(project, {("deck", "end"): tidy(project.deck.end + last - before)}), 2 * last - before)


def support_at(project: Project, number: int | None) -> tuple[int, Support]:
    if number is None:
        raise refuse("supports", "there is no support across the deck", "Add a support first.")
    return number, project.supports[number]


def bearings_for_line(project: Project, number: int, offsets: Sequence[float]) -> Project:
    """A line support becomes bearings that hold what it held."""
    owner, taken, made = project.supports[number], list(project.bearings), []
    if owner.line in (None, "fixed") or owner.spring:
        cause = "bearings cannot stand in for a clamped or sprung line"
        raise refuse(f'supports["{owner.name}"]', cause, "Make it a plain line first.")
    fix = {"vertical": "z", "guided": "yz", "pinned": "xyz"}[str(owner.line)]
    for n, offset in enumerate(offsets):
        taken.append(_numbered(f"{owner.name}-", taken))
        made.append({"name": taken[-1], "offset": offset, "fix": "z" if n else fix})
    return changed(project, {("supports", number, "line"): None, ("supports", number, "bearings"): made})


def bearing(project: Project, number: int | None, offset: float) -> Project:
    """It stands on the same column or springs as its neighbour, but is no second fixed point.

    A line support becomes this bearing and its mirror image about the deck's middle.
    """
    number, owner = support_at(project, number)
    if not owner.bearings:
        mirrored = tidy(project.deck.left + project.deck.right - offset)
        if abs(mirrored - offset) < 0.1:
            cause = "one bearing in the middle cannot stand in for a line"
            raise refuse(f'supports["{owner.name}"]', cause, "Place it to one side, and it gets a twin on the other.")
        return bearings_for_line(project, number, sorted((offset, mirrored)))
    like = min(owner.bearings, key=lambda other: abs(other.offset - offset))
    made = like.replace(name=_numbered(f"{owner.name}-", project.bearings), offset=offset)
    path = ("supports", number, "bearings", len(owner.bearings))
    return changed(project, {path: made if like.fix is None else made.replace(fix="z")})


def girder(project: Project, offset: float) -> Project:
    """With a bearing under it in each row of bearings."""
    name = _beam_name(project, "G")
    default = Girder(name=name, offset=offset, section=_section(project, 0.6))
    like = min(project.girders, key=lambda other: abs(other.offset - offset), default=default)
    project = changed(project, {("girders", len(project.girders)): like.replace(name=name, offset=offset)})
    for n, owner in enumerate(project.supports):
        if owner.bearings and all(abs(other.offset - offset) > 0.05 for other in owner.bearings):
            project = bearing(project, n, offset)
    return project


def cross_beam(project: Project, station: float, offset: float = 0.0) -> Project:
    """With the skew of the nearest support."""
    name, n = _beam_name(project, "C"), nearest_support(project, station, offset)
    skew, path = 0.0 if n is None else project.supports[n].skew, ("cross_beams", len(project.cross_beams))
    default = CrossBeam(name=name, station=station, section=_section(project, 0.4))
    like = min(project.cross_beams, key=lambda other: abs(other.station - station), default=default)
    made = like.replace(name=name, station=_station(station, offset, skew))
    return changed(project, {path: made, (*path, "skew"): skew or None})


def kerbs(project: Project, right: float, left: float) -> Project:
    if project.road:
        return followed(project, {("road", "left"): left, ("road", "right"): right})
    return changed(project, {("road",): {"left": left, "right": right, "models": ["LM1", "LM2"]}})


def lane(project: Project, offset: float) -> Project:
    if (road := project.road) is None:
        raise refuse("road", "there is no carriageway for a lane", "Add a carriageway first.")
    name = _numbered("Traffic lane ", (other.name for other in road.lanes))
    return changed(project, {("road", "lanes", len(road.lanes)): {"name": name, "offset": offset}})


def footway(project: Project, right: float, left: float) -> Project:
    """A kerb that it covers gives way, and the surfacing stays under it."""
    side = "Left" if right + left > project.deck.right + project.deck.left else "Right"
    name = fresh_name(f"{side} footway", [other.name for other in project.footways])
    changes: Changes = {("footways", len(project.footways)): {"name": name, "left": left, "right": right}}
    if (road := project.road) and road.right < right < road.left <= left:
        changes["road", "left"] = right
    elif road and right <= road.right < left < road.left:
        changes["road", "right"] = left
    new = changed(project, changes)
    return changed(new, dict(lanes(project, new)))


def track(project: Project, offset: float) -> Project:
    """With the weight of its neighbour's rails."""
    if (rail := project.rail) is None:
        return changed(project, {("rail",): {"models": ["LM71"], "tracks": [{"name": "Track 1", "offset": offset}]}})
    name = _numbered("Track ", (other.name for other in rail.tracks))
    like, plan = min(track_offsets(project), key=lambda other: abs(other - offset)), Plan(project.deck)
    changes: Changes = {("rail", "tracks", len(rail.tracks)): {"name": name, "offset": offset}}

    def beside(at: Point) -> Point:
        to = tidy(at[1] + offset - like)
        return next((tidy(end.at(to), 4) for end in (plan.start, plan.end) if same(end.at(at[1]), at[0])), at[0]), to

    for (c, _), load in rails(project, like).items():
        copy = load.model_copy(update={"start": beside(load.start), "end": beside(load.end)})
        changes.setdefault(("load_cases", c, "loads"), list(project.load_cases[c].loads)).append(copy)
    return changed(project, changes)


def opening(project: Project, corners: Sequence[Point]) -> Project:
    return changed(project, {("deck", "openings", len(project.deck.openings)): Opening(polygon=tuple(corners))})


def nearer_edge(project: Project, station: float, offset: float) -> str:
    return min(("left", "right"), key=lambda side: abs(float(Plan(project.deck).edge(side, station)) - offset))


def edge_point(project: Project, station: float, offset: float) -> Project:
    """The nearer edge is led through the place. A straight edge keeps its two ends."""
    plan, side = Plan(project.deck), nearer_edge(project, station, offset)
    given = getattr(project.deck, f"{side}_edge") or [meeting(plan, side, 0.0, end) for end in (plan.start, plan.end)]
    kept = [point for point in given if abs(point[0] - station) > 0.01]
    return followed(project, {("deck", f"{side}_edge"): sorted([*kept, (station, offset)])})
