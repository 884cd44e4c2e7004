"""Load cases and probes."""

from collections.abc import Iterator
from math import dist

from shapely import LineString, Polygon

from solver.errors import Problem, unknown
from solver.model import (
    AreaLoad,
    BearingProbe,
    CutProbe,
    GirderProbe,
    LineLoad,
    LineProbe,
    Load,
    LoadCase,
    PointLoad,
    PointProbe,
    Project,
    VehicleLoad,
)
from solver.plan import ON_EDGE, Plan
from solver.validation.places import limits_off_deck, line_off_deck, off_deck, outside
from solver.vehicles import wheels_of


def check_loads(project: Project, plan: Plan) -> Iterator[Problem]:
    for case in project.load_cases:
        yield from check_case(project, case, plan)
    heavy = [case.name for case in project.active_cases if case.self_weight and case.combine]
    for name in heavy[1:]:
        cause = f'"{heavy[0]}" carries the self weight already'
        yield Problem(f'load_cases["{name}"].self_weight', cause, "Remove it here, or set combine = false.")


def check_case(project: Project, case: LoadCase, plan: Plan) -> Iterator[Problem]:
    for number, load in enumerate(case.loads, 1):
        yield from _load(f'load_cases["{case.name}"].loads[{number}]', load, project, plan)


def _load(place: str, load: Load, project: Project, plan: Plan) -> Iterator[Problem]:
    if isinstance(load, VehicleLoad):
        yield from _vehicle(place, load, project, plan)
    elif isinstance(load, PointLoad):
        (station, offset), (length, width) = load.at, load.size or (0.0, 0.0)
        problems = list(off_deck(f"{place}.at", plan, load.at))
        if not problems:
            half = length / 2 / float(plan.stretch(offset))
            problems += off_deck(f"{place}.size", plan, (station - half, offset), (station + half, offset))
            problems += outside(
                f"{place}.size", (offset - width / 2, offset + width / 2), plan.deck.right, plan.deck.left
            )
            if (
                plan.void.intersects(LineString([(station, offset - 0.49 * width), (station, offset + 0.49 * width)]))
                and width
            ):
                problems.append(Problem(f"{place}.size", "it reaches into an opening or past an edge", "Move it."))
        yield from problems
    elif isinstance(load, LineLoad):
        ends = [*off_deck(f"{place}.from", plan, load.start), *off_deck(f"{place}.to", plan, load.end)]
        yield from ends or line_off_deck(place, plan, load.start, load.end)
    else:
        polygon = load.polygon if isinstance(load, AreaLoad) else None
        if polygon:
            problems = list(off_deck(f"{place}.polygon", plan.widest, *polygon))
        else:
            problems = list(limits_off_deck(place, plan, load.stations, load.offsets))
        area = Polygon(polygon) if polygon else plan.band(load.stations, load.offsets)
        if not problems and not plan.void.is_empty and plan.void.contains_properly(area):
            problems.append(Problem(place, "there is no slab under it", "Move it onto the slab."))
        yield from problems


def _vehicle(place: str, load: VehicleLoad, project: Project, plan: Plan) -> Iterator[Problem]:
    vehicles = {vehicle.name: vehicle for vehicle in project.vehicles}
    if load.vehicle not in vehicles:
        yield unknown(f"{place}.vehicle", "vehicle", load.vehicle, vehicles)
        return
    station, offset = load.at
    stretch = max(float(plan.stretch(offset)), 0.1)
    wheels = [(station + w.along / stretch, offset + w.across) for w in wheels_of(vehicles[load.vehicle], load.reverse)]
    between = [(s, o) for s, o in wheels if plan.start.at(o) - ON_EDGE <= s <= plan.end.at(o) + ON_EDGE]
    for problem in off_deck(f"{place}.at", plan, *(between or wheels)):
        yield Problem(problem.place, f"the wheel at {problem.cause}", problem.remedy)


def check_probes(project: Project, plan: Plan) -> Iterator[Problem]:
    girders = {girder.name: girder for girder in project.girders}
    supports = [support.name for support in project.supports]
    for probe in project.probes:
        place = f'probes["{probe.name}"]'
        if isinstance(probe, CutProbe):
            yield from outside(f"{place}.station", [probe.station], project.deck.start, project.deck.end)
        elif isinstance(probe, GirderProbe):
            if probe.girder in girders:
                yield from off_deck(f"{place}.station", plan, (probe.station, girders[probe.girder].offset))
            else:
                yield unknown(f"{place}.girder", "girder", probe.girder, girders)
        elif isinstance(probe, PointProbe):
            yield from off_deck(f"{place}.at", plan, probe.at)
        elif isinstance(probe, LineProbe):
            yield from off_deck(place, plan.widest, probe.start, probe.end)
            if dist(probe.start, probe.end) < 0.01:
                yield Problem(place, "the line has no length", "Move one end, or use a point probe.")
        elif isinstance(probe, BearingProbe):
            if probe.bearing not in project.bearings:
                yield unknown(f"{place}.bearing", "bearing", probe.bearing, project.bearings)
        elif probe.support not in supports:
            yield unknown(f"{place}.support", "support", probe.support, supports)
