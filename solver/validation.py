"""Checks that need more than one part of the project: names, references, and what lies on the deck."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import combinations
from math import pi

from shapely import Polygon

from solver import names
from solver.codes import annex, code_of, notional_lanes
from solver.errors import Problem, ProjectError, unknown
from solver.model import (
    AreaLoad,
    BearingProbe,
    CutProbe,
    EdgeBeam,
    Girder,
    GirderProbe,
    LineLoad,
    Load,
    PointLoad,
    PointProbe,
    Project,
)
from solver.plan import ON_EDGE, Line, Plan
from solver.sections.outline import axis_of, placed, reach_of


def validate(project: Project) -> None:
    """Raise a `ProjectError` with every fault found. Later checks rely on what the earlier ones establish."""
    plan = Plan(project.deck)
    for stage in ((_names, _references, _overrides, _deck), (_zones, _beams, _supports, _loads, _road, _probes)):
        problems = [problem for check in stage for problem in check(project, plan)]
        if problems:
            raise ProjectError(*problems)


def _repeated(place: str, given: Iterable[str]) -> Iterator[Problem]:
    for name, count in Counter(given).items():
        if count > 1:
            yield Problem(f'{place}["{name}"]', f"the name is used {count} times", "Give each its own name.")


def _names(project: Project, plan: Plan) -> Iterator[Problem]:
    beams = (*project.girders, *project.edge_beams, *project.cross_beams)
    yield from _repeated("girders, edge_beams, cross_beams", (beam.name for beam in beams))
    yield from _repeated("supports", (support.name for support in project.supports))
    yield from _repeated("supports.bearings", (b.name for support in project.supports for b in support.bearings))
    yield from _repeated("load_cases", (case.name for case in project.load_cases))
    yield from _repeated("probes", (probe.name for probe in project.probes))
    if project.road:
        yield from _repeated("road.models", project.road.models)
        yield from _repeated("road.lanes", (lane.name for lane in project.road.lanes))
        yield from _repeated("road.footways", (footway.name for footway in project.road.footways))
    taken = names.generated(project)
    for case in project.load_cases:
        if case.name in taken:
            cause = "a load model, group or combination has this name"
            yield Problem(f'load_cases["{case.name}"].name', cause, "Rename the load case.")
    if any(girder.name == names.DECK for girder in project.girders):
        yield Problem(f'girders["{names.DECK}"].name', "the name stands for the whole deck", "Rename the girder.")


def _references(project: Project, plan: Plan) -> Iterator[Problem]:
    used: dict[str, str | None] = {"deck": project.deck.material}
    for key in ("girders", "edge_beams", "cross_beams"):
        used |= {f'{key}["{beam.name}"]': beam.material for beam in getattr(project, key)}
    for name, (support, bearing) in project.bearings.items():
        if bearing.column:
            used[f'supports["{support.name}"].bearings["{name}"].column'] = bearing.column.material
    for place, material in used.items():
        if material is not None and material not in project.materials:
            yield unknown(f"{place}.material", "material", material, project.materials)


def _overrides(project: Project, plan: Plan) -> Iterator[Problem]:
    known = annex(project.annex).values
    for key, value in project.overrides.items():
        if key not in known:
            yield unknown(f"overrides.{key}", "code value", key, known)
            continue
        low, high = (0.0, 1.0) if key.startswith(("psi", "xi")) else (0.0, 1e4)
        if known[key].unit == "m":
            low, high = known[key].value / 2, known[key].value * 2
        if not low <= value <= high:
            yield Problem(f"overrides.{key}", f"{value:g} is out of range", f"Give a value from {low:g} to {high:g}.")


def _deck(project: Project, plan: Plan) -> Iterator[Problem]:
    deck = project.deck
    if deck.left - deck.right < 0.1:
        cause = f"the deck is {deck.left - deck.right:g} m wide"
        yield Problem("deck.left", cause, "Offsets are positive to the left: make left greater than right.")
    if deck.end - deck.start < 0.1:
        yield Problem("deck.end", f"the deck is {deck.end - deck.start:g} m long", "Make end greater than start.")
    elif any(plan.end.at(offset) - plan.start.at(offset) < 0.1 for offset in (deck.left, deck.right)):
        yield Problem("deck.end_skew", "the two ends of the deck cross", "Reduce the skews or lengthen the deck.")
    skews = [deck.start_skew, deck.end_skew, *(support.skew for support in project.supports)]
    if any(skews) and deck.left > deck.right and not deck.right <= 0 <= deck.left:
        cause = "the alignment runs outside a skew deck, so its stations do not name cuts through it"
        yield Problem("deck.right", cause, "Measure the offsets from a line on the deck.")
    if deck.radius is not None:
        if deck.radius == 0 or min(plan.stretch([deck.left, deck.right])) < 0.2:
            cause = f"a radius of {deck.radius:g} m is too tight for this width"
            yield Problem("deck.radius", cause, "Give a larger radius, or leave it out for a straight deck.")
        elif deck.end - deck.start >= 2 * pi * abs(deck.radius):
            yield Problem("deck.radius", "the deck turns a full circle", "Give a larger radius or a shorter deck.")


def _off_deck(place: str, plan: Plan, *points: tuple[float, float]) -> Iterator[Problem]:
    """At most one problem, for the first point that is off the deck."""
    for station, offset in points:
        if not plan.holds(station, offset):
            if plan.deck.right - ON_EDGE <= offset <= plan.deck.left + ON_EDGE:
                limits = f"stations {plan.start.at(offset):g} and {plan.end.at(offset):g}, the deck's ends there"
            else:
                limits = f"offsets {plan.deck.right:g} and {plan.deck.left:g}, the deck's edges"
            yield Problem(place, f"[{station:g}, {offset:g}] is off the deck", f"Keep it between {limits}.")
            return


def _outside(place: str, values: Iterable[float], low: float, high: float, what: str = "deck") -> Iterator[Problem]:
    for value in values:
        if not low - ON_EDGE <= value <= high + ON_EDGE:
            yield Problem(place, f"{value:g} is off the {what}", f"Keep it between {low:g} and {high:g}.")
            return


def _limits(
    place: str, plan: Plan, stations: tuple[float, float] | None, offsets: tuple[float, float] | None
) -> Iterator[Problem]:
    first, right, last, left = plan.outline.bounds
    problems = [
        *_outside(f"{place}.stations", stations or (), first, last),
        *_outside(f"{place}.offsets", offsets or (), right, left),
    ]
    if not problems and plan.band(stations, offsets).area < 1e-9:
        problems.append(Problem(place, "its stations and offsets enclose none of the deck", "Move it onto the deck."))
    yield from problems


def _zones(project: Project, plan: Plan) -> Iterator[Problem]:
    for number, zone in enumerate(project.deck.zones, 1):
        yield from _limits(f"deck.zones[{number}]", plan, zone.stations, zone.offsets)


def _beams(project: Project, plan: Plan) -> Iterator[Problem]:
    deck, shapes = project.deck, {}
    along: tuple[Girder | EdgeBeam, ...] = (*project.girders, *project.edge_beams)
    for beam in along:
        place = f'{"girders" if isinstance(beam, Girder) else "edge_beams"}["{beam.name}"]'
        axis = axis_of(beam, deck)
        yield from _outside(f"{place}.offset", [axis], deck.right, deck.left)
        thickest = float(plan.thickness([deck.start + (deck.end - deck.start) * n / 50 for n in range(51)], axis).max())
        shapes[place] = placed(beam, thickest, axis)
        yield from _joined(place, shapes[place], thickest)
    for (one, first), (other, second) in combinations(shapes.items(), 2):
        if (first & second).area > 1e-6:
            yield Problem(other, f"it overlaps {one}", "Move one of them, or draw both as one polygon.")
    for one_girder, other_girder in combinations(project.girders, 2):
        if abs(one_girder.offset - other_girder.offset) < 0.05:
            cause = f'it has the same offset as "{one_girder.name}"'
            yield Problem(f'girders["{other_girder.name}"].offset', cause, "Move it, or draw both as one polygon.")
    for cross in project.cross_beams:
        place, line = f'cross_beams["{cross.name}"]', Line.skewed(cross.station, cross.skew)
        reach = reach_of(cross, project)
        yield from _off_deck(place, plan, *((line.at(offset), offset) for offset in reach))
        thickness = float(plan.thickness(line.at(sum(reach) / 2), sum(reach) / 2))
        yield from _joined(place, placed(cross, thickness), thickness, gap=3.0 if project.girders else 0.3)


def _joined(place: str, shape: Polygon, thickness: float, gap: float = 0.3) -> Iterator[Problem]:
    """A small gap is a haunch or a bedding, which is taken as rigid."""
    _, bottom, _, top = shape.bounds
    if bottom > ON_EDGE or top < -thickness - gap:
        remedy = 'top is the height of its top above the top of the slab, in m; "soffit" hangs it under the slab.'
        yield Problem(f"{place}.top", "the beam does not touch the slab", f"Change it: {remedy}")


def _supports(project: Project, plan: Plan) -> Iterator[Problem]:
    deck = project.deck
    if not project.supports:
        yield Problem("supports", "the deck has no supports, so it is a mechanism", "Add [[supports]].")
    across, along, pads = {}, {}, {}
    for support in project.supports:
        place = f'supports["{support.name}"]'
        if support.station is None:
            along[place] = support.offset or 0.0
            yield from _outside(f"{place}.offset", [along[place]], deck.right, deck.left)
            continue
        line = Line.skewed(support.station, support.skew)
        if support.line:
            across[place] = line
            for problem in _off_deck(place, plan, *((line.at(o), o) for o in (deck.right, deck.left))):
                yield Problem(place, problem.cause, f"{problem.remedy} A skew end support needs a skew deck end.")
        for bearing in support.bearings:
            spot = f'{place}.bearings["{bearing.name}"]'
            pads[spot] = (line.at(bearing.offset), bearing.offset)
            yield from _off_deck(spot, plan, pads[spot])
            if not bearing.held and not bearing.clamped:
                yield Problem(f"{spot}.fix", "the bearing holds nothing", 'Give fix = "z", or remove the bearing.')
    clashes = [
        (one, other)
        for (one, a), (other, b) in combinations(across.items(), 2)
        if (gaps := [b.at(o) - a.at(o) for o in (deck.right, deck.left)]) and min(gaps) < 0.05 and max(gaps) > -0.05
    ]
    clashes += [(one, other) for (one, p), (other, q) in combinations(along.items(), 2) if abs(p - q) < 0.05]
    clashes += [
        (one, other)
        for (one, first), (other, second) in combinations(pads.items(), 2)
        if max(abs(first[0] - second[0]), abs(first[1] - second[1])) < 0.05
    ]
    clashes += [(one, other) for one, a in across.items() for other, (s, o) in pads.items() if abs(a.at(o) - s) < 0.05]
    for one, other in clashes:
        yield Problem(other, f"it meets {one}", "Move one of them, or remove it.")


def _loads(project: Project, plan: Plan) -> Iterator[Problem]:
    for case in project.load_cases:
        for number, load in enumerate(case.loads, 1):
            yield from _load(f'load_cases["{case.name}"].loads[{number}]', load, plan)
    heavy = [case.name for case in project.load_cases if case.self_weight and case.combine]
    for name in heavy[1:]:
        cause = f'"{heavy[0]}" carries the self weight already'
        yield Problem(f'load_cases["{name}"].self_weight', cause, "Remove it here, or set combine = false.")


def _load(place: str, load: Load, plan: Plan) -> Iterator[Problem]:
    if isinstance(load, PointLoad):
        (station, offset), (length, width) = load.at, load.size or (0.0, 0.0)
        problems = list(_off_deck(f"{place}.at", plan, load.at))
        if not problems:
            half = length / 2 / float(plan.stretch(offset))
            problems += _off_deck(f"{place}.size", plan, (station - half, offset), (station + half, offset))
            problems += _outside(
                f"{place}.size", (offset - width / 2, offset + width / 2), plan.deck.right, plan.deck.left
            )
        yield from problems
    elif isinstance(load, LineLoad):
        yield from _off_deck(f"{place}.from", plan, load.start)
        yield from _off_deck(f"{place}.to", plan, load.end)
    elif isinstance(load, AreaLoad) and load.polygon:
        yield from _off_deck(f"{place}.polygon", plan, *load.polygon)
    else:
        yield from _limits(place, plan, load.stations, load.offsets)


def _road(project: Project, plan: Plan) -> Iterator[Problem]:
    road, deck, code = project.road, project.deck, code_of(project)
    if road is None:
        return
    yield from _outside("road.left", [road.left], deck.right, deck.left)
    yield from _outside("road.right", [road.right], deck.right, deck.left)
    width = road.left - road.right
    narrowest = code["wheel_spacing"] + max(code["lm1_contact"], code["lm2_contact_width"])
    if width < narrowest - 1e-9:
        remedy = f"An axle needs {narrowest:g} m. Offsets are positive to the left: make left greater than right."
        yield Problem("road.left", f"the carriageway is {width:g} m wide", remedy)
        return
    if not road.models and not road.footways:
        yield Problem("road.models", "the road carries no traffic", 'List "LM1" or "LM2", or remove [road].')
    half = notional_lanes(width, code)[1] / 2
    for lane in road.lanes:
        place = f'road.lanes["{lane.name}"]'
        if "LM1" not in road.models:
            yield Problem(place, "a named lane carries LM1, which is not listed", 'Add "LM1" to road.models.')
        if not road.right + half - ON_EDGE <= lane.offset <= road.left - half + ON_EDGE:
            remedy = f"Keep its centre between {road.right + half:g} and {road.left - half:g}."
            yield Problem(f"{place}.offset", f"the lane, {2 * half:g} m wide, crosses a kerb", remedy)
    strips = {"the carriageway": (road.right, road.left)}
    for footway in road.footways:
        place = f'road.footways["{footway.name}"]'
        yield from _outside(place, [footway.right, footway.left], deck.right, deck.left)
        if footway.left - footway.right < 0.01:
            yield Problem(f"{place}.left", "the footway has no width", "Make left greater than right.")
        for other, (right, left) in strips.items():
            if min(left, footway.left) - max(right, footway.right) > ON_EDGE:
                yield Problem(place, f"it overlaps {other}", f"Keep it outside offsets {right:g} to {left:g}.")
        strips[place] = (footway.right, footway.left)


def _probes(project: Project, plan: Plan) -> Iterator[Problem]:
    girders = {girder.name: girder for girder in project.girders}
    supports = [support.name for support in project.supports]
    for probe in project.probes:
        place = f'probes["{probe.name}"]'
        if isinstance(probe, CutProbe):
            yield from _outside(f"{place}.station", [probe.station], project.deck.start, project.deck.end)
        elif isinstance(probe, GirderProbe):
            if probe.girder in girders:
                yield from _off_deck(f"{place}.station", plan, (probe.station, girders[probe.girder].offset))
            else:
                yield unknown(f"{place}.girder", "girder", probe.girder, girders)
        elif isinstance(probe, PointProbe):
            yield from _off_deck(f"{place}.at", plan, probe.at)
        elif isinstance(probe, BearingProbe):
            if probe.bearing not in project.bearings:
                yield unknown(f"{place}.bearing", "bearing", probe.bearing, project.bearings)
        elif probe.support not in supports:
            yield unknown(f"{place}.support", "support", probe.support, supports)
