"""The envelopes of a set of places: every source placed and solved, then combined on demand."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

import numpy as np

from solver.actions.cases import case_strokes
from solver.arrays import Floats, Ints
from solver.combinations.actions import Action
from solver.combinations.tree import evaluate, harm, recipe
from solver.errors import ProjectError, unknown
from solver.fem import slab
from solver.fem.responses import UNITS, Responses
from solver.mesh.spread import stroke_weights
from solver.model import LoadCase
from solver.progress import Progress, silent
from solver.results.solution import Solution
from solver.results.trace import Share, Trace, factored
from solver.results.workers import in_parallel
from solver.traffic.sources import PlacedLoad, Placement, Source

Side: TypeAlias = Literal["max", "min"]
SIDES: tuple[Side, Side] = ("max", "min")

#: Surfaces searched at once. More would no longer fit the processor's cache.
_BATCH = 128


def pick(what: str, name: str, known: Iterable[str]) -> int:
    options = list(known)
    if name not in options:
        raise ProjectError(unknown("results", what, name, options))
    return options.index(name)


class Values:
    """The value of each source at some places, as [side, place, raw effect, column]; see `combinations.tree`."""

    def __init__(self, solution: Solution, raw: tuple[str, ...], sources: dict[Source, Floats], zero: Floats) -> None:
        self.solution, self._raw, self._sources, self._zero = solution, raw, sources, zero
        sums = {name: pair for name, pair in slab.WOOD_ARMER.items() if pair[0] in raw}
        self._plain = tuple(effect for effect in raw if not any(effect in pair for pair in sums.values()))
        self.effects = (*self._plain, *sums)
        self._combined: dict[str, Floats] = {}

    def action(self, name: str) -> Action:
        pick("action", name, self.solution.actions)
        return self.solution.actions[name]

    def _combine(self, action: Action) -> Floats:
        if action.name not in self._combined:
            self._combined[action.name] = evaluate(action.node, self._sources, self._zero)
        return self._combined[action.name]

    def _governing(self, action: Action, effect: str) -> tuple[Ints, Floats]:
        """The raw effect behind each value, and whether it counts: both [side, place].

        A Wood–Armer moment is the worse of two sums, and zero where that face of the slab needs no steel.
        """
        pick("effect", effect, self.effects)
        shape = self._zero.shape[:2]
        if effect in self._plain:
            return np.full(shape, self._raw.index(effect)), np.ones(shape)
        pair = np.array([self._raw.index(name) for name in slab.WOOD_ARMER[effect]])
        leader = self.action(action.parent) if action.kind == "share" and action.parent else action
        harms = harm(self._combine(leader)[:, :, pair])[..., 0]
        return pair[harms.argmax(axis=2)], harms.max(axis=2) > 0

    def envelope(self, name: str, effect: str) -> tuple[Floats, dict[str, Floats]]:
        """The values [side, place], and each concurrent effect likewise."""
        action = self.action(name)
        raw, counts = self._governing(action, effect)
        found = np.take_along_axis(self._combine(action), raw[..., None, None], axis=2)[:, :, 0]
        others = self._plain if found.shape[2] > 1 else ()
        return found[..., 0] * counts + 0.0, {other: found[..., 1 + n] + 0.0 for n, other in enumerate(others)}


def cleaned(values: Floats, effects: tuple[str, ...], scale: Floats | float = 1.0) -> Floats:
    """Round-off set to zero, for values [..., effect] under a load of `scale` kN. Nothing is then adverse by noise."""
    floor = np.array([1e-11 if UNITS.get(effect) in ("mm", "mrad") else 2e-7 for effect in effects], values.dtype)
    return np.where(np.abs(values) > floor * scale, values, 0)


def _batch(surfaces: Floats) -> Floats:
    return np.ascontiguousarray(surfaces, dtype=np.float32).reshape(len(surfaces), -1)


def _values(placements: list[Placement], others: Floats | None = None) -> dict[Source, Floats]:
    return {source: value for placement in placements for source, value in placement.values(others).items()}


def _static(solution: Solution, values: Floats, effects: tuple[str, ...], concurrent: int) -> dict[Source, Floats]:
    """From values [case, place, effect]. The first `concurrent` effects accompany each one."""
    values = cleaned(values, effects, np.abs(solution.forces).sum(axis=0)[:, None, None])
    others = np.broadcast_to(values[:, :, None, :concurrent], (*values.shape, concurrent))
    columns = np.concatenate([values[..., None], others], axis=3)
    return {
        source: np.broadcast_to(case, (2, *case.shape)) for source, case in zip(solution.cases, columns, strict=True)
    }


class Study(Values):
    """Places with concurrent forces, whose values can be traced."""

    def __init__(self, solution: Solution, responses: Responses, step: str = "", progress: Progress = silent) -> None:
        self._responses, effects, places = responses, responses.effects, responses.places
        progress(step, 0.0)
        self._traffic = solution.traffic_on(responses.grid)
        concurrent = len([effect for effect in effects if effect in UNITS])

        static = responses.values(solution.movements, lambda nudge: solution.case_forces(responses.grid, nudge))
        sources = _static(solution, static, effects, concurrent)

        def search(first: int) -> dict[Source, Floats]:
            surfaces = self._surfaces(solution, first, min(first + size, places))
            placements = [model.place(_batch(surfaces)) for model in self._traffic]
            others = (np.repeat(surfaces[:, :, n], len(effects), axis=1) for n in range(concurrent))
            columns = [_values(placements), *(_values(placements, _batch(other)) for other in others)]
            shape = (2, surfaces.shape[1], len(effects), 1 + concurrent)
            return {
                source: np.stack([column[source] for column in columns], axis=-1).reshape(shape)
                for source in columns[0]
            }

        size, parts = max(min(_BATCH, int(2e7 / solution.mesh.unknowns)) // len(effects), 1), []
        for part in in_parallel(search, range(0, places if self._traffic else 0, size)):
            parts.append(part)
            progress(step, min(len(parts) * size / places, 1.0))
        sources |= {source: np.concatenate([part[source] for part in parts], axis=1) for source in (parts or [{}])[0]}
        super().__init__(solution, effects, sources, np.zeros((2, places, len(effects), 1 + concurrent)))

    def under(self, case: LoadCase) -> dict[str, Floats]:
        """Each effect at every place under a load case that need not be the project's. It takes one solve."""
        structure, responses = self.solution.structure, self._responses
        strokes = case_strokes(structure.mesh, case)
        movements = structure.solve(stroke_weights(structure.mesh.grid, strokes)[:, None])
        values = responses.values(movements, lambda nudge: stroke_weights(responses.grid, strokes, nudge)[:, None])
        values = cleaned(values[0], responses.effects, float(np.abs(strokes[:, 3]).sum()))
        return {effect: values[:, n] for n, effect in enumerate(self._plain)}

    def _surfaces(self, solution: Solution, first: int, last: int) -> Floats:
        surfaces = self._responses.surfaces(solution.structure, first, last).astype(np.float32)
        return cleaned(surfaces, self._responses.effects)

    def trace(self, place: int, name: str, effect: str, side: Side) -> Trace:
        action, which = self.action(name), pick("side", side, SIDES)
        raw = int(self._governing(action, effect)[0][which, place])
        own = {source: values[:, place, raw, 0] for source, values in self._sources.items()}
        found = recipe(action.node, own, which)
        surface = self._surfaces(self.solution, place, place + 1)[:, :, raw]
        placements = [model.place(_batch(surface)) for model in self._traffic]
        owners = {source: placement for placement in placements for source in placement.values()}
        cases = {case.name: case for case in self.solution.project.load_cases}
        loads, self_weight = [], 0.0
        for factor, source, its_side in found.terms:
            if source.traffic:
                loads += owners[source].loads(source, its_side, 0, factor)
            else:
                case = cases[source.name]
                loads += [
                    PlacedLoad(case.name, factored(load, factor), traffic=False)
                    for load in self.solution.surface.plain(case.loads)
                ]
                self_weight += factor * case.self_weight * case.self_weight_factor
        values, concurrent = self.envelope(name, effect)
        grid = self._responses.grid
        return Trace(
            action=name,
            effect=effect,
            side=side,
            value=float(values[which, place]),
            unit=UNITS[effect],
            choices=found.labels,
            shares=tuple(
                Share(source.name, factor, factor * float(own[source][n])) for factor, source, n in found.terms
            ),
            concurrent={other: float(column[which, place]) for other, column in concurrent.items()},
            loads=tuple(loads),
            self_weight=self_weight,
            stations=grid.node_stations,
            offsets=grid.offsets,
            surface=surface.reshape(grid.shape),
        )


def slab_values(solution: Solution, step: str, progress: Progress) -> Values:
    """Every node of the slab. Concurrent forces are left to a trace, which has them for any one node."""
    nodes, effects = solution.slab.sides.size, slab.EFFECTS
    progress(step, 0.0)
    static = slab.with_sums((solution.slab.matrix @ solution.movements).T.reshape(-1, nodes, 6))
    sources, traffic = _static(solution, static, effects, 0), solution.traffic_on(solution.mesh.grid)
    zero = np.zeros((2, nodes, len(effects), 1))

    def search(job: tuple[int, Floats]) -> tuple[int, dict[Source, Floats]]:
        first, basic = job
        surfaces = _batch(cleaned(slab.with_sums(np.ascontiguousarray(basic)), effects))
        return first, _values([model.place(surfaces) for model in traffic])

    if traffic:
        per_line = solution.slab.sides.shape[1]
        size = -(-per_line // -(-per_line * len(effects) // _BATCH))
        lines = slab.node_surfaces(solution.structure, solution.slab)
        jobs = (
            (line.start + n, surfaces[:, n : n + size]) for line, surfaces in lines for n in range(0, per_line, size)
        )
        done = 0
        for first, part in in_parallel(search, jobs):
            for source, values in part.items():
                count = values.shape[1] // len(effects)
                if source not in sources:
                    sources[source] = zero.copy()
                sources[source][:, first : first + count] = values.reshape(2, count, len(effects), 1)
            done += count
            progress(step, done / nodes)
    return Values(solution, effects, sources, zero)
