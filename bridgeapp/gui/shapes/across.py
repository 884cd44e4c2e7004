"""Changes of the cross-section. What stands on a part, or is bounded by it, moves with it."""

from typing import Any

from bridgeapp.gui.shapes.draft import SAME, Draft, Slot, Table, at, limits, shift
from solver.codes import code_of, notional_lanes
from solver.model import Project
from solver.plan import Plan
from solver.sections.outline import outline

_HALF_GAUGE = 0.75


def _line_slots(lines: list[Table]) -> list[Slot]:
    return [(load[end], 1) for load in lines for end in ("from", "to")]


def _bounds(draft: Draft) -> list[Slot]:
    """Kerbs, and the limits of footways and of layers."""
    strips = [*draft.all("footways"), *([draft.data["road"]] if draft.data.get("road") else [])]
    return [(strip, side) for strip in strips for side in ("left", "right")] + limits(draft.layers, "offsets")


def _done(draft: Draft, project: Project) -> Project:
    """Lanes are pushed along by a kerb that reaches them."""
    road = draft.data.get("road")
    if road and project.road and (road["left"], road["right"]) != (project.road.left, project.road.right):
        half = notional_lanes(road["left"] - road["right"], code_of(project))[1] / 2
        for lane in road.get("lanes", []):
            lane["offset"] = round(min(max(lane["offset"], road["right"] + half), road["left"] - half), 6)
    return draft.done()


def rim(project: Project, side: str) -> float:
    """The width of the edge beam, or of a girder that is flush with the edge."""
    edge, widths = getattr(project.deck, side), [0.0]
    for beam in project.edge_beams:
        right, _, left, _ = outline(beam.section).bounds
        widths += [left - right] * (beam.side == side)
    for girder in project.girders:
        right, _, left, _ = outline(girder.section).bounds
        widths += [left - right] * (abs(girder.offset + (left if side == "left" else right) - edge) < SAME)
    return float(max(widths))


def move_edge(project: Project, side: str, station: float, offset: float) -> Project:
    """The whole edge, so that it has this offset at this station."""
    draft, old = Draft(project), getattr(project.deck, side)
    by, inwards = offset - float(Plan(project.deck).edge(side, station)), -1 if side == "left" else 1
    beams = [(part, "offset") for part in draft.all("girders") + draft.bearings + draft.all("supports")]
    parts = [slot for slot in beams if slot[0].get("offset") is not None] + _bounds(draft)
    parts += limits(draft.zones + draft.all("cross_beams"), "offsets")
    width = rim(project, side)
    following = at(parts, old, old + inwards * width) + at(
        _line_slots(draft.lines), old, old + inwards * (width or 0.3)
    )
    shift([(draft.deck, side), *((point, 1) for point in draft.deck.get(f"{side}_edge") or []), *following], by)
    return _done(draft, project)


def move_girder(project: Project, number: int, offset: float) -> Project:
    draft, old = Draft(project), project.girders[number].offset
    carried = [(bearing, "offset") for bearing in draft.bearings] + limits(draft.all("cross_beams"), "offsets")
    carried += limits(draft.zones, "offsets")
    shift([(draft.data["girders"][number], "offset"), *at(carried, old)], offset - old)
    return draft.done()


def move_bound(project: Project, old: float, offset: float) -> Project:
    """A kerb or a footway's edge, with everything that ends there."""
    draft = Draft(project)
    shift(at(_bounds(draft), old), offset - old)
    return _done(draft, project)


def rails(draft: Draft, offset: float) -> list[Table]:
    """The permanent line loads on the axis or on the rails of the track at this offset."""
    apart = [(abs(load["from"][1] - offset), load) for load in draft.lines]
    return [load for distance, load in apart if distance < SAME or abs(distance - _HALF_GAUGE) < 0.05]


def move_track(project: Project, number: int, offset: float) -> Project:
    draft = Draft(project)
    track = draft.data["rail"]["tracks"][number]
    shift([(track, "offset"), *_line_slots(rails(draft, track["offset"]))], offset - track["offset"])
    return draft.done()


def reshape(project: Project, key: str, number: int, together: bool, **sizes: Any) -> Project:
    """Set `top`, or sizes of the section, of a beam in the list `key`; `together`, of each equal one too."""
    draft, beams = Draft(project), getattr(project, key)
    for n, (beam, table) in enumerate(zip(beams, draft.data[key], strict=True)):
        if n == number or (together and (beam.section, beam.top) == (beams[number].section, beams[number].top)):
            for size, value in sizes.items():
                (table if size == "top" else table["section"])[size] = round(value, 6) + 0.0
    return draft.done()
