"""Which parts of a bridge belong together. The file does not say so: it is read from where they lie."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

from bridgeapp.document.edits import KeyPath
from solver.model import Beam, EdgeBeam, Girder, LineLoad, Load, Project, Support
from solver.plan import Line
from solver.sections.outline import outline

Point: TypeAlias = tuple[float, float]
Changes: TypeAlias = dict[KeyPath, Any]
Steps: TypeAlias = Iterator[tuple[KeyPath, Any]]
_T = TypeVar("_T")

#: In m: places this near are one place, and what lies this near an edge belongs to the edge.
SAME, _VERGE = 2e-3, 0.6
_HALF_GAUGE = 0.75
INWARDS = {"left": -1, "right": 1}


def same(a: float, b: float) -> bool:
    return abs(a - b) <= SAME


def tidy(value: float, digits: int = 6) -> float:
    return round(value, digits) + 0.0


def pairs(old: Sequence[_T], new: Sequence[_T]) -> list[tuple[int, _T, _T]]:
    """Each part before and after an edit, unless one was added or deleted."""
    return [(n, a, b) for n, (a, b) in enumerate(zip(old, new, strict=True))] if len(old) == len(new) else []


def line_of(support: Support) -> Line:
    return Line.skewed(support.station or 0.0, support.skew)


def in_order(project: Project) -> list[tuple[float, int]]:
    """The station and the number of each support across the deck."""
    return sorted((s.station, n) for n, s in enumerate(project.supports) if s.station is not None)


def abutment(project: Project, end: str) -> int | None:
    """The number of the outer support at the deck's "start" or "end"."""
    ordered = in_order(project)
    return ordered[0 if end == "start" else -1][1] if len(ordered) > 1 else None


def nearest_support(project: Project, station: float, offset: float = 0.0) -> int | None:
    apart = {n: abs(line_of(project.supports[n]).at(offset) - station) for _, n in in_order(project)}
    return min(apart, key=lambda n: tidy(apart[n]), default=None)


def breadth(beam: Beam) -> float:
    right, _, left, _ = outline(beam.section).bounds
    return float(left - right)


def flush_side(project: Project, beam: Girder | EdgeBeam) -> str | None:
    """The edge of the deck with which a beam is flush, as an edge beam or the wall of a trough is."""
    if isinstance(beam, EdgeBeam):
        return beam.side
    right, _, left, _ = outline(beam.section).bounds
    faces = {"left": beam.offset + left, "right": beam.offset + right}
    return next((side for side, face in faces.items() if same(face, getattr(project.deck, side))), None)


def long_beams(project: Project) -> tuple[Girder | EdgeBeam, ...]:
    return (*project.edge_beams, *project.girders)


def rim(project: Project, side: str) -> float:
    """The width of the beam that is flush with this edge."""
    return max((breadth(beam) for beam in long_beams(project) if flush_side(project, beam) == side), default=0.0)


def verge(project: Project, side: str) -> float:
    """How far in from an edge kerbs and loads belong to it."""
    return max(rim(project, side), min(_VERGE, (project.deck.left - project.deck.right) / 4))


def permanent(project: Project) -> Iterator[tuple[int, int, Load]]:
    """Each permanent load, after the numbers of its case and of itself."""
    for c, case in enumerate(project.load_cases):
        yield from ((c, n, load) for n, load in enumerate(case.loads) if case.kind == "permanent")


def track_offsets(project: Project) -> list[float]:
    return [track.offset for track in project.rail.tracks] if project.rail else []


def rails(project: Project, *offsets: float) -> dict[tuple[int, int], LineLoad]:
    """The permanent line loads on the axis or on the rails of the tracks at these offsets."""
    return {
        (c, n): load
        for c, n, load in permanent(project)
        if isinstance(load, LineLoad) and same(load.start[1], load.end[1])
        if any(same(load.start[1], at) or abs(abs(load.start[1] - at) - _HALF_GAUGE) < 0.05 for at in offsets)
    }
