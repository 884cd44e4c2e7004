"""Every action of a project: its cases and groups, and those that the codes make of them."""

from solver import names
from solver.codes import Code
from solver.combinations.limit_states import combined_cases, limit_states
from solver.combinations.traffic import group_actions, traffic_actions
from solver.combinations.tree import Action, Either, Node, Sum, times, total
from solver.errors import ProjectError, refuse, unknown
from solver.model import Group, Project
from solver.traffic.sources import Source

__all__ = ["Action", "actions_of"]

_RULES = {"sum": "Sum of", "envelope": "Worst of", "adverse": "Sum, where each is adverse, of"}


def actions_of(project: Project, code: Code) -> dict[str, Action]:
    """Raises a `ProjectError` for a group with an unknown member, or one that holds itself."""
    actions = []
    for case in project.active_cases:
        text = f"{case.kind.capitalize()} load case" + ("" if case.combine else ", not combined")
        actions.append(Action(case.name, "case", text, None, Source(case.name, traffic=False)))
    actions += traffic_actions(project, code)
    if permanent := combined_cases(project, "permanent"):
        actions.append(
            Action(names.PERMANENT, "group", "The permanent cases together, unfactored", None, total(*permanent))
        )
    actions += [*group_actions(project, code), *limit_states(project, code)]
    known = {action.name: action for action in actions}
    own = _Groups(project, known)
    return known | {group.name: own.action(group) for group in project.groups if group.enabled}


class _Groups:
    """The engineer's own groups. A member that is switched off is passed over."""

    def __init__(self, project: Project, known: dict[str, Action]) -> None:
        self._known, self._groups = dict(known), {group.name: group for group in project.groups}
        self._sizes: dict[str, tuple[int, int]] = {}  # how deep each group is, and how many members it has in all
        self._off = {case.name for case in project.load_cases if not case.enabled}
        self._off |= {group.name for group in project.groups if not group.enabled}
        if not combined_cases(project, "permanent"):
            self._off.add(names.PERMANENT)

    def action(self, group: Group, within: tuple[str, ...] = ()) -> Action:
        place = f'groups["{group.name}"]'
        if group.name in within:
            raise refuse(
                place, f"the group holds itself: {' > '.join((*within, group.name))}", "Remove one of these links."
            )
        too_deep = refuse(place, "groups are nested more than 30 deep, or repeat each other too often", "Merge some.")
        if len(within) > 30:
            raise too_deep
        if group.name not in self._known:
            terms: list[Node] = []
            words = []
            for number, member in enumerate(group.members, 1):
                if member.action in self._off:
                    continue
                if member.action in self._groups:
                    self.action(self._groups[member.action], (*within, group.name))
                if member.action not in self._known:
                    options = [*self._known, *self._groups]
                    raise ProjectError(unknown(f"{place}.members[{number}].action", "action", member.action, options))
                terms.append(times(member.factor, self._known[member.action].node))
                words.append(member.action if member.factor == 1 else f"{member.factor:g} × {member.action}")
            inner = [self._sizes.get(member.action, (0, 1)) for member in group.members]
            size = 1 + max((depth for depth, _ in inner), default=0), sum(count for _, count in inner)
            if size[0] > 30 or size[1] > max(10_000, len(inner)):
                raise too_deep
            self._sizes[group.name] = size
            if group.rule == "adverse":
                terms = [Either((Sum(), term)) for term in terms]
            node = Either(tuple(terms)) if group.rule == "envelope" and terms else total(*terms)
            text = f"{_RULES[group.rule]} {', '.join(words) or 'nothing'}"
            self._known[group.name] = Action(group.name, "user group", text, None, node)
        return self._known[group.name]
