"""Every action of a project: cases, load models, lanes, the groups of EN 1991-2 and the limit states of EN 1990."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from solver import names
from solver.codes import Code, notional_lanes
from solver.combinations.tree import Either, Leading, Node, Sum, times, total
from solver.model import LoadCase, Project, Road
from solver.traffic.road import FOOTWAY_IN_GR1A, Source

#: Which representative value: None is the characteristic one, and 0, 1 or 2 picks that ψ.
_Level = Literal[0, 1, 2] | None


@dataclass(frozen=True)
class Action:
    """Anything that has an envelope. A "share" is a part of the arrangement that governs its `parent`."""

    name: str
    kind: Literal["case", "model", "share", "lane", "group", "combination"]
    description: str
    parent: str | None
    node: Node = field(repr=False)


def actions_of(project: Project, code: Code) -> dict[str, Action]:
    actions = [
        Action(
            case.name,
            "case",
            f"{case.kind.capitalize()} load case" + ("" if case.combine else ", not combined"),
            None,
            _source(case),
        )
        for case in project.load_cases
    ]
    if project.road:
        actions += _models(project.road, code)
    permanent = [_source(case) for case in project.load_cases if case.kind == "permanent" and case.combine]
    if permanent:
        actions.append(
            Action(names.PERMANENT, "group", "The permanent cases together, unfactored", None, total(*permanent))
        )
    groups = {
        names.GR1A: "LM1 with the reduced footway load" if project.road and project.road.footways else "LM1",
        names.GR1B: "LM2",
        names.GR3: "Footway load alone",
    }
    for name, node in _groups(project.road, code, None).items():
        actions.append(Action(name, "group", f"{groups[name]} (EN 1991-2 Table 4.4a)", None, node))
    actions += _Combinations(project, code, permanent).actions()
    return {action.name: action for action in actions}


def _source(case: LoadCase) -> Source:
    return Source(case.name, traffic=False)


def _lm1(tandems: float, distributed: float) -> Sum:
    mix = round(distributed / (tandems + distributed), 9) if tandems + distributed else 0.5
    return total(times(tandems, Source(names.TANDEMS, mix)), times(distributed, Source(names.DISTRIBUTED, mix)))


def _models(road: Road, code: Code) -> Iterator[Action]:
    if names.LM1 in road.models:
        yield Action(
            names.LM1, "model", "Tandems and distributed load in floating lanes (EN 1991-2 4.3.2)", None, _lm1(1, 1)
        )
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
    if road.footways:
        yield Action(
            names.FOOTWAY, "model", "Footway load, where adverse (EN 1991-2 5.3.2.1)", None, Source(names.FOOTWAY)
        )


def _groups(road: Road | None, code: Code, level: _Level) -> dict[str, Node]:
    def psi(part: str) -> float:
        return 1.0 if level is None else code[f"psi{level}_{part}"]

    groups: dict[str, Node] = {}
    if road and names.LM1 in road.models:
        footway = times(psi("footway") if road.footways else 0.0, Source(FOOTWAY_IN_GR1A))
        groups[names.GR1A] = total(_lm1(psi("tandem"), psi("distributed")), footway, label=names.GR1A)
    if road and names.LM2 in road.models:
        groups[names.GR1B] = total(times(psi("gr1b"), Source(names.LM2)), label=names.GR1B)
    if road and road.footways:
        groups[names.GR3] = total(times(psi("gr3"), Source(names.FOOTWAY)), label=names.GR3)
    return groups


class _Combinations:
    """Traffic is one variable action, of which one group acts at a time. Each variable case is another."""

    def __init__(self, project: Project, code: Code, permanent: list[Source]) -> None:
        self.road, self.code, self.permanent = project.road, code, permanent
        self.variable = [case for case in project.load_cases if case.kind == "variable" and case.combine]

    def _variables(self, level: _Level, ultimate: bool) -> list[Node]:
        """Each is left out where it relieves."""
        code = self.code
        traffic = Either((Sum(), *_groups(self.road, code, level).values()))
        nodes: list[Node] = [times(code["gamma_road"] if ultimate else 1.0, traffic)]
        for case in self.variable:
            psi = 1.0 if level is None else case.psi[level] if case.psi else code[f"psi{level}_variable"]
            gamma = (case.gamma or code["gamma_variable"]) if ultimate else 1.0
            nodes.append(Either((Sum(), times(gamma * psi, _source(case)))))
        return nodes

    def _combine(self, label: str, adverse: float | None, leading: _Level, accompanying: _Level) -> Sum:
        """`adverse` is the factor on adverse permanent cases in a ULS, and None in an SLS."""
        permanent: list[Node] = list(self.permanent)
        if adverse is not None:
            permanent = [Either((times(self.code["gamma_G_inf"], g), times(adverse, g))) for g in self.permanent]
        pairs = zip(*(self._variables(level, adverse is not None) for level in (leading, accompanying)), strict=True)
        return total(*permanent, Leading(tuple(pairs)), label=label)

    def actions(self) -> Iterator[Action]:
        code = self.code
        gamma = code["gamma_G_sup"]
        rules: dict[str, tuple[float, _Level]] = {
            "6.10": (gamma, None),
            "6.10a": (gamma, 0),
            "6.10b": (code["xi"] * gamma, None),
        }
        uls = {number: self._combine(number, *rules[number], 0) for number in code.uls}
        text = f"EN 1990 {' or '.join(uls)}" + (", whichever is worse" if len(uls) > 1 else "")
        yield Action(names.ULS, "combination", text, None, Either(tuple(uls.values())))
        for number, node in uls.items() if len(uls) > 1 else ():
            yield Action(names.expression(number), "combination", f"EN 1990 {number}", names.ULS, node)
        sls: tuple[tuple[str, str, _Level, _Level], ...] = (
            (names.CHARACTERISTIC, "6.14b", None, 0),
            (names.FREQUENT, "6.15b", 1, 2),
            (names.QUASI_PERMANENT, "6.16b", 2, 2),
        )
        for name, number, leading, accompanying in sls:
            yield Action(
                name, "combination", f"EN 1990 {number}", None, self._combine(number, None, leading, accompanying)
            )
