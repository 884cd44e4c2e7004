"""The rows of the load case tree, from a project that need not be solved. No widgets."""

from collections.abc import Iterator
from typing import NamedTuple

from bridgeapp.document.name_edits import generated_actions
from bridgeapp.document.tree_edits import Entry
from solver.model import Group, LoadCase, Project

CASES, GROUPS = "Load cases", "Your groups"
RULES = {"sum": "Σ", "envelope": "or", "adverse": "Σ+"}
RULE_TEXTS = {
    "sum": "The sum of its members",
    "envelope": "The worst one of its members",
    "adverse": "The sum of those members that are adverse",
}
_BRANCHES = {"model": "Traffic models", "lane": "Named lanes", "group": "Groups", "combination": "Combinations"}


class Node(NamedTuple):
    depth: int  # 0 is a heading
    entry: Entry
    description: str = ""
    part: LoadCase | Group | None = None  # the engineer's own
    factor: float | None = None  # of a member
    primary: bool = True  # whether this is where the action lives, and not a mention of it


def _description(part: LoadCase | Group) -> str:
    if isinstance(part, Group):
        return RULE_TEXTS[part.rule] if part.members else "An empty group. Drag cases, load models or groups onto it"
    empty = "" if part.loads or part.self_weight else ". It has no loads yet"
    return f"{part.kind.capitalize()} load case{'' if part.combine else ', not combined'}{empty}"


def nodes_of(project: Project) -> Iterator[Node]:
    """In the order shown. A group that several hold shows its members under the first of them."""
    generated = generated_actions(project)
    own: dict[str, LoadCase | Group] = {case.name: case for case in project.load_cases}
    own |= {group.name: group for group in project.groups}
    texts = {name: a.description for name, a in generated.items()} | {name: _description(p) for name, p in own.items()}
    opened: set[str] = set()

    def branch(entry: Entry, depth: int, factor: float | None) -> Iterator[Node]:
        part = own.get(entry.name)
        first = isinstance(part, Group) and entry.name not in opened and depth < 40
        yield Node(depth, entry, texts.get(entry.name, "There is no such action"), part, factor, first)
        if first and isinstance(part, Group):
            opened.add(entry.name)
            for position, member in enumerate(part.members):
                yield from branch(Entry(member.action, part.name, position), depth + 1, member.factor)

    yield Node(0, Entry(CASES))
    yield from (Node(1, Entry(case.name), texts[case.name], case) for case in project.load_cases)
    if project.groups:
        yield Node(0, Entry(GROUPS))
    held = {member.action for group in project.groups for member in group.members}
    for group in sorted(project.groups, key=lambda group: group.name in held):
        if group.name not in opened:
            yield from branch(Entry(group.name), 1, None)
    for kind, title in _BRANCHES.items():
        tops = [name for name, action in generated.items() if action.kind == kind and not action.parent]
        if tops:
            yield Node(0, Entry(title))
        for top in tops:
            yield Node(1, Entry(top), texts[top])
            yield from (Node(2, Entry(name), texts[name]) for name, action in generated.items() if action.parent == top)
