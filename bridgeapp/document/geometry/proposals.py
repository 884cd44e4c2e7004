"""New parts where there is room for them, for an editor in which no place is clicked."""

from itertools import pairwise

from bridgeapp.document.edits import changed, fresh_name
from bridgeapp.document.geometry import additions
from bridgeapp.document.geometry.ties import INWARDS, Changes, in_order, rim, tidy, track_offsets
from solver.errors import refuse
from solver.model import Project


def _middle(marks: list[float]) -> float:
    """Of the widest gap."""
    return tidy(sum(max(pairwise(sorted(marks)), key=lambda gap: tidy(gap[1] - gap[0]))) / 2, 3)


def _clear(project: Project) -> tuple[float, float]:
    """The offsets between the edge beams."""
    return tidy(project.deck.right + rim(project, "right")), tidy(project.deck.left - rim(project, "left"))


def girder(project: Project) -> Project:
    return additions.girder(project, _middle([*_clear(project), *(other.offset for other in project.girders)]))


def bearing(project: Project, number: int | None) -> Project:
    """A line support becomes a bearing under each girder, or else two."""
    (number, owner), (right, left) = additions.support_at(project, number), _clear(project)
    if owner.bearings:
        return additions.bearing(project, number, _middle([right, left, *(other.offset for other in owner.bearings)]))
    offsets = [other.offset for other in project.girders]
    offsets = offsets if len(offsets) > 1 else [tidy(right + share * (left - right), 2) for share in (0.2, 0.8)]
    return additions.bearings_for_line(project, number, offsets)


def edge_beams(project: Project) -> Project:
    beams, changes = project.edge_beams, Changes()
    if not (sides := [side for side in ("right", "left") if all(beam.side != side for beam in beams)]):
        raise refuse("edge_beams", "both edges have a beam already", "Choose one to change it.")
    default = {"top": 0.1, "section": {"shape": "rectangle", "width": 0.4, "depth": 0.5}}
    for n, side in enumerate(sides, len(beams)):
        changes["edge_beams", n] = beams[0] if beams else default
        changes["edge_beams", n, "name"] = fresh_name(f"{side.title()} edge beam", [beam.name for beam in beams])
        changes["edge_beams", n, "side"] = side
    return changed(project, changes)


def zone_across(project: Project, side: str) -> Project:
    """Outside the outer girder on the "left" or the "right", or in the "middle"."""
    deck, inner = project.deck, sorted(other.offset for other in project.girders)
    if len(inner) < 2:
        inner = [tidy(deck.right + share * (deck.left - deck.right), 2) for share in (0.25, 0.75)]
    offsets = {"right": [deck.right, inner[0]], "middle": [inner[0], inner[-1]], "left": [inner[-1], deck.left]}[side]
    return changed(project, {("deck", "zones", len(deck.zones)): {"offsets": offsets, "thickness": deck.thickness}})


def zone_along(project: Project) -> Project:
    """Over the first inner support that has none, or else in the middle of the deck."""
    deck, ordered = project.deck, in_order(project)
    zones = [zone.stations for zone in deck.zones if zone.stations]
    free = [(at, project.supports[n].skew) for at, n in ordered[1:-1] if not any(a <= at <= b for a, b in zones)]
    middle, skew = free[0] if free else ((deck.start + deck.end) / 2, 0.0)
    reach, path = (deck.end - deck.start) / max(len(ordered) - 1, 1) / 6, ("deck", "zones", len(deck.zones))
    zone = {"stations": [tidy(middle + way * reach, 2) for way in (-1, 1)], "thickness": deck.thickness}
    return changed(project, {path: zone, (*path, "skew"): skew or None})


def road(project: Project) -> Project:
    if project.road:
        raise refuse("road", "the deck has a carriageway already", "Drag its kerbs, or add a lane.")
    marks = [*_clear(project), *(edge for other in project.footways for edge in (other.left, other.right))]
    gaps = [gap for gap in pairwise(sorted(marks)) if gap not in [(f.right, f.left) for f in project.footways]]
    return additions.kerbs(project, *max(gaps, key=lambda gap: gap[1] - gap[0]))


def lane(project: Project) -> Project:
    offset = 0.0
    if kerbs := project.road:
        half = min(1.5, (kerbs.left - kerbs.right) / 2)
        offset = _middle([kerbs.right - half, kerbs.left + half, *(other.offset for other in kerbs.lanes)])
        offset = tidy(min(max(offset, kerbs.right + half), kerbs.left - half))
    return additions.lane(project, offset)


def footway(project: Project, side: str) -> Project:
    """From the edge beam to the kerb. If that is under 1 m, it is made 1.5 m wide and the kerb gives way."""
    outer = _clear(project)[side == "left"]
    inner = getattr(project.road, side) if project.road else outer
    inner = inner if INWARDS[side] * (inner - outer) >= 1 else tidy(outer + INWARDS[side] * 1.5)
    return additions.footway(project, min(inner, outer), max(inner, outer))


def track(project: Project) -> Project:
    right, left = _clear(project)
    offset = _middle([right - 1.8, left + 1.8, *track_offsets(project)])
    return additions.track(project, tidy(min(max(offset, right + 1.3), left - 1.3)) if project.rail else offset)


def support(project: Project) -> Project:
    """In the middle of the longest span."""
    stations = [station for station, _ in in_order(project)]
    return additions.support(project, _middle([project.deck.start, project.deck.end, *stations]))


def cross_beam(project: Project) -> Project:
    """At the first support that has none, or else in the widest gap."""
    deck, stations = project.deck, [beam.station for beam in project.cross_beams]
    bare = [at for at, _ in in_order(project) if all(abs(at - other) > 0.5 for other in stations)]
    return additions.cross_beam(project, bare[0] if bare else _middle([deck.start, deck.end, *stations]))


def columns(project: Project, number: int | None) -> Project:
    """Under each bearing of a support. The bearings stay, and hold what they held."""
    (number, owner), changes = additions.support_at(project, number), Changes()
    project = project if owner.bearings else bearing(project, number)
    for n, part in enumerate(project.supports[number].bearings):
        if not part.column:
            path = ("supports", number, "bearings", n)
            changes[*path, "fix"] = "z" if part.fix is None else part.fix
            changes[*path, "column"] = {"height": 5.0, "section": {"shape": "circle", "diameter": 0.8}}
    if not changes:
        raise refuse(f'supports["{owner.name}"]', "it has columns already", "Choose another support first.")
    return changed(project, changes)
