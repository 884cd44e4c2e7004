"""Changes of the cross-section. What stands on a part, or is bounded by it, moves with it."""

from bridgeapp.gui.shapes.draft import SAME, Draft, Slot, Table, at, limits, shift
from solver.codes import code_of, notional_lanes
from solver.model import Beam, EdgeBeam, Girder, Project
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


def flush_side(project: Project, beam: Girder | EdgeBeam) -> str | None:
    """The edge of the deck with which a beam is flush, as an edge beam or the wall of a trough is."""
    if isinstance(beam, EdgeBeam):
        return beam.side
    right, _, left, _ = outline(beam.section).bounds
    faces = {"left": beam.offset + left, "right": beam.offset + right}
    return next((side for side, face in faces.items() if abs(face - getattr(project.deck, side)) < SAME), None)


def _breadth(beam: Beam) -> float:
    right, _, left, _ = outline(beam.section).bounds
    return float(left - right)


def rim(project: Project, side: str) -> float:
    """The width of the beam that is flush with this edge."""
    beams: tuple[Girder | EdgeBeam, ...] = (*project.edge_beams, *project.girders)
    return max((_breadth(beam) for beam in beams if flush_side(project, beam) == side), default=0.0)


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


def set_layer(project: Project, case: int, number: int, thickness: float) -> Project:
    """Under a track the layer is ballast, and the depth through which the sleepers spread changes with it."""
    draft = Draft(project)
    layer, rail = draft.data["load_cases"][case]["loads"][number], draft.data.get("rail") or {}
    right, left = layer.get("offsets") or (project.deck.right, project.deck.left)
    if rail.get("ballast") and any(right <= track["offset"] <= left for track in rail["tracks"]):
        rail["ballast"] = round(max(rail["ballast"] + thickness - layer["thickness"], 0.0), 6)
    layer["thickness"] = thickness
    return draft.done()


def reshape(project: Project, key: str, number: int, together: bool, **sizes: float) -> Project:
    """Set `top`, or sizes of the section, of a beam in the list `key`; `together`, of each equal one too.

    A beam that is flush with an edge widens inwards, and pushes what ends at its face.
    """
    draft, beams = Draft(project), getattr(project, key)
    for n, (beam, table) in enumerate(zip(beams, draft.data[key], strict=True)):
        if n == number or (together and (beam.section, beam.top) == (beams[number].section, beams[number].top)):
            for size, value in sizes.items():
                (table if size == "top" else table["section"])[size] = round(value, 6) + 0.0
    for old, new, table in zip(beams, getattr(draft.done(), key), draft.data[key], strict=True):
        if key != "cross_beams" and (side := flush_side(project, old)) and _breadth(new) != _breadth(old):
            inwards = -1 if side == "left" else 1
            by = inwards * (_breadth(new) - _breadth(old))
            shift(at(_bounds(draft), getattr(project.deck, side) + inwards * _breadth(old)), by)
            if key == "girders":
                shift([(table, "offset"), *at([(b, "offset") for b in draft.bearings], old.offset)], by / 2)
    return _done(draft, project)
