"""The load models of a project as actions, and their groups (EN 1991-2 Tables 4.4a and 6.11)."""

from collections.abc import Iterator
from itertools import combinations
from typing import Literal, TypeAlias

from solver import names
from solver.codes import Code, notional_lanes
from solver.combinations.tree import Action, Either, Node, Sum, times, total
from solver.model import Project, Rail, Road
from solver.railway import dynamic_factor
from solver.traffic.sources import Source

#: Which representative value: None is the characteristic one, and 0, 1 or 2 picks that ψ.
Level: TypeAlias = Literal[0, 1, 2] | None


def traffic_actions(project: Project, code: Code) -> Iterator[Action]:
    if project.road:
        yield from _road(project.road, code)
    if project.footways:
        yield Action(
            names.FOOTWAY, "model", "Footway load, where adverse (EN 1991-2 5.3.2.1)", None, Source(names.FOOTWAY)
        )
    if rail := project.rail:
        tracks, phi = [track.name for track in rail.tracks], dynamic_factor(project, rail)
        for model in rail.models:
            trains = [Source(names.on_track(model, track)) for track in tracks]
            node = Either(tuple(trains)) if model == "SW/2" else _on_tracks(list(trains), code)
            yield Action(
                model, "model", f"Vertical load on the worst tracks, with Φ = {phi:.3f} (EN 1991-2 6.3)", None, node
            )
            for train in trains if len(trains) > 1 else ():
                yield Action(train.name, "lane", "One track alone", model, train)


def group_actions(project: Project, code: Code) -> Iterator[Action]:
    what = {
        names.GR1A: "LM1 with the reduced footway load" if project.footways else "LM1",
        names.GR1B: "LM2",
        names.GR3: "Footway load alone",
    }
    for name, node in _road_groups(project, code, None).items():
        if name in what:
            yield Action(name, "group", f"{what[name]} (EN 1991-2 Table 4.4a)", None, node)
    if project.rail:
        text = "The worst trains on the worst tracks, vertical loads only (EN 1991-2 6.8.1)"
        yield Action(names.RAIL, "group", text, None, _rail(project.rail, code, None, False))


def variable_traffic(project: Project, code: Code, level: Level, ultimate: bool) -> list[Node]:
    """Road traffic is one variable action, of which one group acts at a time. Rail traffic is another."""
    gamma, nodes = code["gamma_road"] if ultimate else 1.0, list[Node]()
    if project.road:
        nodes.append(times(gamma, Either((Sum(), *_road_groups(project, code, level).values()))))
    elif project.footways:
        nodes.append(times(gamma * _psi(code, level, "variable" if project.rail else "footway"), Source(names.FOOTWAY)))
    if project.rail:
        nodes.append(_rail(project.rail, code, level, ultimate))
    return nodes


def _psi(code: Code, level: Level, part: str) -> float:
    return 1.0 if level is None else code[f"psi{level}_{part}"]


def _lm1(tandems: float, distributed: float) -> Sum:
    mix = round(distributed / (tandems + distributed), 9) if tandems + distributed else 0.5
    return total(times(tandems, Source(names.TANDEMS, mix)), times(distributed, Source(names.DISTRIBUTED, mix)))


def _road(road: Road, code: Code) -> Iterator[Action]:
    if names.LM1 in road.models:
        text = "Tandems and distributed load in floating lanes (EN 1991-2 4.3.2)"
        yield Action(names.LM1, "model", text, None, _lm1(1, 1))
        lanes = names.NOTIONAL_LANES[: notional_lanes(road.left - road.right, code)[0]]
        shares = {name: f"Notional lane {n}" for n, name in enumerate(lanes, 1)} | {
            names.REMAINING: "The remaining area and any further lanes",
            names.TANDEMS: "All tandems",
            names.DISTRIBUTED: "All distributed load",
        }
        for name, what in shares.items():
            yield Action(name, "share", f"{what}, as placed for the LM1 envelope", names.LM1, Source(name))
        for lane in road.lanes:
            name = names.named_lane(lane.name)
            yield Action(name, "lane", f"{lane.name} alone, loaded as notional lane {lane.rank}", None, Source(name))
    if names.LM2 in road.models:
        yield Action(names.LM2, "model", "One axle or one wheel, anywhere (EN 1991-2 4.3.3)", None, Source(names.LM2))
    for moving in road.vehicles:
        text = "Driven alone, both ways" + ("" if moving.combine else "; not combined")
        yield Action(names.moving(moving), "model", text, None, Source(names.moving(moving)))


def _road_groups(project: Project, code: Code, level: Level) -> dict[str, Node]:
    road, groups = project.road, dict[str, Node]()
    if road is None:
        return groups

    def alone(label: str, part: str, source: str) -> None:
        groups[label] = total(times(_psi(code, level, part), Source(source)), label=label)

    if names.LM1 in road.models:
        footway = times(_psi(code, level, "footway") if project.footways else 0.0, Source(names.FOOTWAY_IN_GR1A))
        lm1 = _lm1(_psi(code, level, "tandem"), _psi(code, level, "distributed"))
        groups[names.GR1A] = total(lm1, footway, label=names.GR1A)
    if names.LM2 in road.models:
        alone(names.GR1B, "gr1b", names.LM2)
    if project.footways:
        alone(names.GR3, "gr3", names.FOOTWAY)
    for moving in road.vehicles:
        if moving.combine:
            alone(names.moving(moving), "vehicle", names.moving(moving))
    return groups


def _on_tracks(trains: list[Node], code: Code) -> Node:
    """Any two tracks in full, or all of three or more at a reduced load. A train that would relieve is absent."""
    if len(trains) < 3:
        return total(*trains)
    return Either((*(total(*pair) for pair in combinations(trains, 2)), times(code["three_tracks"], total(*trains))))


def _rail(rail: Rail, code: Code, level: Level, ultimate: bool) -> Node:
    """SW/2 runs on one track only, with LM71 or SW/0 on one other."""
    usual, heavy = (_psi(code, level, key) * (code[f"gamma_{key}"] if ultimate else 1.0) for key in ("rail", "sw2"))
    models = [model for model in rail.models if model != "SW/2"]
    trains: list[Node] = [
        times(usual, Either((Sum(), *(Source(names.on_track(model, track.name)) for model in models))))
        for track in rail.tracks
    ]
    options = [_on_tracks(trains, code)]
    for n, track in enumerate(rail.tracks if "SW/2" in rail.models else ()):
        beside = Either((Sum(), *trains[:n], *trains[n + 1 :]))
        options.append(total(times(heavy, Source(names.on_track("SW/2", track.name))), beside))
    return total(Either(tuple(options)), label=names.RAIL)
