"""The combinations of EN 1990."""

from collections.abc import Iterator

from solver import names
from solver.codes import Code
from solver.combinations.traffic import Level, variable_traffic
from solver.combinations.tree import Action, Either, Leading, Node, Sum, times, total
from solver.model import Project
from solver.traffic.sources import Source


def combined_cases(project: Project, kind: str) -> list[Source]:
    return [Source(case.name, traffic=False) for case in project.active_cases if case.kind == kind and case.combine]


def _variables(project: Project, code: Code, level: Level, ultimate: bool) -> list[Node]:
    """Each is left out where it relieves."""
    nodes = variable_traffic(project, code, level, ultimate)
    for case in project.active_cases:
        if case.kind == "variable" and case.combine:
            psi = 1.0 if level is None else case.psi[level] if case.psi else code[f"psi{level}_variable"]
            gamma = (case.gamma or code["gamma_variable"]) if ultimate else 1.0
            nodes.append(Either((Sum(), times(gamma * psi, Source(case.name, traffic=False)))))
    return nodes


def _combine(project: Project, code: Code, label: str, adverse: float | None, leading: Level, others: Level) -> Sum:
    """`adverse` is the factor on adverse permanent cases in a ULS, and None in an SLS."""
    permanent: list[Node] = list(combined_cases(project, "permanent"))
    if adverse is not None:
        permanent = [Either((times(code["gamma_G_inf"], case), times(adverse, case))) for case in permanent]
    pairs = zip(*(_variables(project, code, level, adverse is not None) for level in (leading, others)), strict=True)
    return total(*permanent, Leading(tuple(pairs)), label=label)


def limit_states(project: Project, code: Code) -> Iterator[Action]:
    gamma = code["gamma_G_sup"]
    rules: dict[str, tuple[float, Level]] = {
        "6.10": (gamma, None),
        "6.10a": (gamma, 0),
        "6.10b": (code["xi"] * gamma, None),
    }
    uls = {number: _combine(project, code, number, *rules[number], 0) for number in code.uls}
    text = f"EN 1990 {' or '.join(uls)}" + (", whichever is worse" if len(uls) > 1 else "")
    yield Action(names.ULS, "combination", text, None, Either(tuple(uls.values())))
    for number, node in uls.items() if len(uls) > 1 else ():
        yield Action(names.expression(number), "combination", f"EN 1990 {number}", names.ULS, node)
    sls: tuple[tuple[str, str, Level, Level], ...] = (
        (names.CHARACTERISTIC, "6.14b", None, 0),
        (names.FREQUENT, "6.15b", 1, 2),
        (names.QUASI_PERMANENT, "6.16b", 2, 2),
    )
    for name, number, leading, others in sls:
        yield Action(
            name, "combination", f"EN 1990 {number}", None, _combine(project, code, number, None, leading, others)
        )
