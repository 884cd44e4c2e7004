"""Whether an edit may be made, and what it does besides what was asked."""

from solver.errors import Problem, ProjectError
from solver.model import Project
from solver.model.base import Part
from solver.validation import validate


def _problems(project: Project) -> tuple[Problem, ...]:
    try:
        validate(project)
    except ProjectError as error:
        return error.problems
    return ()


def admit(old: Project, new: Project) -> Project:
    """Refuse an edit that brings a fault. A project that has faults already can be mended one at a time."""
    if found := _problems(new):
        known = {problem.place for problem in _problems(old)}
        mends = known - {problem.place for problem in found}  # which may uncover faults that were there before
        if not mends and (fresh := [problem for problem in found if problem.place not in known]):
            raise ProjectError(*fresh)
    return new


def _parts(project: Project) -> dict[str, object]:
    deck, road = project.deck, project.road
    parts: dict[str, object] = {
        "the deck's ends": (deck.start, deck.end),
        "the kerbs": road and (road.left, road.right),
    }
    parts |= {"zones": deck.zones, "bearings": [b for _, b in project.bearings.values()], "probes": project.probes}
    parts |= {"ballast under the sleepers": project.rail and project.rail.ballast, "slab": deck.thickness}
    parts |= {"the deck's edges": (deck.left, deck.right, deck.left_edge, deck.right_edge), "openings": deck.openings}
    parts |= {support.name: support.station for support in project.supports}
    named: tuple[Part, ...] = (
        *project.girders,
        *project.edge_beams,
        *project.cross_beams,
        *project.footways,
        *(road.lanes if road else ()),
        *(project.rail.tracks if project.rail else ()),
    )
    parts |= {str(vars(part)["name"]): part for part in named}
    return parts | {f'load case "{case.name}"': case for case in project.load_cases}


def differences(old: Project, new: Project) -> list[str]:
    before, after = _parts(old), _parts(new)
    return [name for name in before | after if before.get(name) != after.get(name)]
