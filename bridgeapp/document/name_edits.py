"""Keeps names and what refers to them in step, when parts are renamed or removed."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from bridgeapp.files.project import plain
from solver import names
from solver.codes import annex, code_of
from solver.combinations.actions import Action, actions_of
from solver.errors import ProjectError, refuse
from solver.model import Project
from solver.plan import Plan
from solver.validation.references import check_names


class _Reference(NamedTuple):
    kind: str  # the key that holds the name, which is also the kind of thing named
    holder: dict[str, Any]
    siblings: list[Any] | None  # the list that the holder leaves if the thing named goes
    words: str


def generated_actions(project: Project) -> dict[str, Action]:
    """Load models, lanes, the code's groups and combinations; also of a project that does not solve."""
    bare = project.model_copy(update={"groups": ()})
    try:
        actions = actions_of(bare, code_of(bare))
    except (ProjectError, KeyError, ArithmeticError):
        rail = project.rail and project.rail.replace(dynamic_factor=1.0)
        found = actions_of(bare.model_copy(update={"rail": rail}), annex(project.annex))
        actions = {name: Action(name, action.kind, "", action.parent, action.node) for name, action in found.items()}
    return {name: action for name, action in actions.items() if action.kind != "case"}


def known(project: Project, kind: str) -> list[str]:
    """The names that a key such as ``girder`` or ``action`` may hold."""
    if kind == "material":
        return list(project.materials)
    if kind == "bearing":
        return list(project.bearings)
    if kind == "lane":
        return [lane.name for lane in project.road.lanes] if project.road else []
    if kind == "action":
        own = [case.name for case in project.load_cases] + [group.name for group in project.groups]
        return list(dict.fromkeys([*own, *generated_actions(project), names.PERMANENT]))
    return [part.name for part in getattr(project, f"{kind}s")]


def _references(data: dict[str, Any]) -> Iterator[_Reference]:
    yield _Reference("material", data["deck"], None, "the deck")
    for beam in (*data.get("girders", ()), *data.get("edge_beams", ()), *data.get("cross_beams", ())):
        yield _Reference("material", beam, None, beam["name"])
    for bearing in (bearing for support in data.get("supports", ()) for bearing in support.get("bearings", ())):
        yield _Reference("material", bearing.get("column", {}), None, f"the column under {bearing['name']}")
    for probe in data.get("probes", ()):
        for kind in ("girder", "support", "bearing"):
            yield _Reference(kind, probe, data["probes"], f'the probe "{probe["name"]}"')
    for case in data.get("load_cases", ()):
        for number, load in enumerate(case.get("loads", ()), 1):
            yield _Reference("vehicle", load, case["loads"], f'load {number} of the case "{case["name"]}"')
    for moving in data.get("road", {}).get("vehicles", ()):
        words = f'the moving load "{moving["vehicle"]} {"in " + moving["lane"] if "lane" in moving else "anywhere"}"'
        for kind in ("vehicle", "lane"):
            yield _Reference(kind, moving, data["road"]["vehicles"], words)
    for group in data.get("groups", ()):
        for member in group.get("members", ()):
            yield _Reference("action", member, group["members"], f'"{member["action"]}" in the group "{group["name"]}"')


def _renames(old: Sequence[str], new: Sequence[str]) -> dict[str, str]:
    """A name that only moved to another row is not renamed."""
    gone, come = set(old) - set(new), set(new) - set(old)
    return {was: now for was, now in zip(old, new, strict=False) if was in gone and now in come}


def _action_lists(project: Project) -> dict[str, list[str]]:
    road, rail = project.road, project.rail
    lists = {
        "cases": [case.name for case in project.load_cases],
        "groups": [group.name for group in project.groups],
        "lanes": [names.named_lane(lane.name) for lane in road.lanes] if road else [],
        "moving": [names.moving(moving) for moving in road.vehicles] if road else [],
    }
    return lists | {m: [names.on_track(m, track.name) for track in rail.tracks] for m in rail.models} if rail else lists


def renamed_actions(before: Project, after: Project) -> dict[str, str]:
    """From old to new name, for an edit that left every part in its row."""
    old, new = _action_lists(before), _action_lists(after)
    return {was: now for key in old for was, now in _renames(old[key], new.get(key, [])).items()}


def _with(project: Project, renames: dict[str, dict[str, str]]) -> Project:
    if not any(renames.values()):
        return project
    data = plain(project)
    for kind, holder, _, _ in _references(data):
        if holder.get(kind) in renames.get(kind, {}):
            holder[kind] = renames[kind][holder[kind]]
    return Project.from_dict(data)


def followed(before: Project, after: Project) -> Project:
    """`after`, in which every part is still in its row, with references following the parts that were renamed."""
    kinds = ("material", "girder", "support", "vehicle", "lane")
    renames = {kind: _renames(known(before, kind), known(after, kind)) for kind in kinds}
    renames["bearing"] = {}
    for old, new in zip(before.supports, after.supports, strict=False):
        renames["bearing"] |= _renames([b.name for b in old.bearings], [b.name for b in new.bearings])
    after = _with(after, renames)
    return _with(after, {"action": renamed_actions(before, after)})


def require_own_names(before: Project, after: Project) -> None:
    """Refuse an edit that makes two things share a name: what refers to them could not be told apart again."""
    old = set(check_names(before, Plan(before.deck)))
    if new := [problem for problem in check_names(after, Plan(after.deck)) if problem not in old]:
        raise ProjectError(*new)


def pruned(before: Project, after: Project) -> tuple[Project, list[str]]:
    """`after` without whatever refers to the parts that it lost, and those things in words.

    A material in use is refused instead, since a deck or beam should not go with it.
    """
    lost: list[str] = []
    kinds = ("material", "girder", "support", "bearing", "vehicle", "lane", *(["action"] if after.groups else []))
    had = {kind: set(known(before, kind)) for kind in kinds}
    while True:
        gone = {kind: had[kind] - set(known(after, kind)) for kind in kinds}
        if not any(gone.values()):
            return after, lost
        data = plain(after)
        loose = [found for found in _references(data) if found.holder.get(found.kind) in gone.get(found.kind, ())]
        if not loose:
            return after, list(dict.fromkeys(lost))
        if users := [found for found in loose if found.siblings is None]:
            place, cause = f"materials.{users[0].holder['material']}", ", ".join(user.words for user in users)
            raise refuse(place, f"it is the material of {cause}", "Choose another material there first.")
        for _, holder, siblings, words in loose:
            if siblings is not None:
                siblings[:] = [item for item in siblings if item is not holder]
            lost.append(words)
        after = Project.from_dict(data)
