"""Changes to a project, by the path of keys and list positions to a value: ``("supports", 1, "station")``.

Each returns a new project, or raises a `ProjectError` if a value has the wrong type or range. Whether the parts still
fit together is left to `Document`, so that an engineer can pass through a state that does not yet solve.
"""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any, TypeAlias

from bridgeapp.files.project import plain
from solver import names
from solver.model import Project

KeyPath: TypeAlias = tuple[str | int, ...]


def changed(project: Project, changes: Mapping[KeyPath, Any]) -> Project:
    """Set values, with keys spelt as in the file. None removes a key or an item; a position past the end appends."""
    data = plain(project)
    for path, value in changes.items():
        owner = data
        for step, following in pairwise(path):
            owner = (
                owner[step]
                if isinstance(step, int)
                else owner.setdefault(step, [] if isinstance(following, int) else {})
            )
        last = path[-1]
        if isinstance(last, int):
            owner[last : last + 1] = [] if value is None else [plain(value)]
        elif value is None:
            owner.pop(last, None)
        else:
            owner[last] = plain(value)
    return Project.from_dict(data)


def fresh_name(wanted: str, taken: list[str]) -> str:
    """`wanted`, or it with the first number that makes it new."""
    return next(name for name in (wanted, *(f"{wanted} {n}" for n in range(2, len(taken) + 3))) if name not in taken)


def fresh_action_name(project: Project, wanted: str) -> str:
    """For a new load case or group."""
    taken = [case.name for case in project.load_cases] + [group.name for group in project.groups]
    return fresh_name(wanted, taken + names.reserved(project))
