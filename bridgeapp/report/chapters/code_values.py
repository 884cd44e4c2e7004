"""The code values and the factors of the combinations, read from what the solver itself uses."""

from collections import defaultdict
from collections.abc import Iterator

from bridgeapp.report.blocks import Block, Heading, Paragraph, Table
from bridgeapp.report.words import given
from solver import names
from solver.analysis import Results
from solver.codes import CodeValue
from solver.combinations.tree import Either, Node, Sum
from solver.traffic.sources import Source

_STATUS = (
    "The status says how a value was verified. Thesis: it stands in a published thesis that quotes the standard. Draft:"
    " it was read in a public draft of the standard. Recalled: it was not checked against a source. Assumed: it is this"
    " program's cautious choice. Overridden: the project sets it."
)
_GROUPS = (names.GR1A, names.GR1B, names.GR3)


def used_values(results: Results) -> list[CodeValue]:
    """A value is left out only if it belongs to a load that the project lacks, and is not overridden."""
    road, rail, cases = results.project.road, results.project.rail, results.project.active_cases
    trains = rail.models if rail else ()
    models = road.models if road else ()
    lm1 = ("Q1", "Q2", "Q3", "q1", "q2", "q3", "qr", "tandem", "distributed", "lm1", "lane", "lanes")
    parts: list[tuple[tuple[str, ...], object]] = [
        (lm1, names.LM1 in models),
        (("Qa", "lm2", "gr1b"), names.LM2 in models),
        (("wheel",), models),
        (("road",), road or results.project.footways),
        (("vehicle",), road and road.vehicles),
        (("rail", "sleeper"), rail),
        (("tracks",), rail and len(rail.tracks) > 2),
        *(((model.lower().replace("/", ""),), model in trains) for model in ("LM71", "SW/0", "SW/2")),
        (("gr1a", "gr3"), road and results.project.footways),
        (("footway",), results.project.footways),
        (
            ("variable",),
            any(case.kind == "variable" and case.combine for case in cases) or (rail and results.project.footways),
        ),
        (("xi",), "6.10b" in results.code.uls),
    ]
    absent = {word for words, present in parts if not present for word in words}
    kept = {*results.project.overrides, *(["alpha_Q1"] if names.LM2 in models else [])}
    return [value for key, value in results.code.values.items() if key in kept or absent.isdisjoint(key.split("_"))]


def code_section(results: Results) -> Iterator[Block]:
    yield Heading("Code values", 2)
    yield Paragraph(_STATUS)
    rows = [
        [
            *(value.key, value.meaning, given(value.value), value.unit, value.clause),
            f"OVERRIDDEN (annex: {given(value.annex_value)})" if value.status == "overridden" else value.status,
        ]
        for value in used_values(results)
    ]
    caption = f"Code values of annex {results.project.annex}: {results.code.title}"
    yield Table(caption, ["Key", "Meaning", "Value", "Unit", "Clause", "Status"], "lwrlll", rows)


def _factors(node: Node, factor: float, role: str, group: str) -> Iterator[tuple[str, Source, str, float]]:
    """The traffic group, source, role and factor of every leaf of a combination."""
    if isinstance(node, Source):
        yield group, node, role, factor
    elif isinstance(node, Sum):
        for own, term in node.terms:
            yield from _factors(term, factor * own, role, node.label if node.label in _GROUPS else group)
    elif isinstance(node, Either):
        for option in node.options:
            yield from _factors(option, factor, role, group)
    else:
        for leads, accompanies in node.pairs:
            yield from _factors(leads, factor, "leading", group)
            yield from _factors(accompanies, factor, "accompanying", group)


def factor_table(results: Results) -> Table:
    expressions: dict[str, Node] = {}
    for action in results.actions.values():
        if action.kind == "combination" and not action.parent:
            for node in action.node.options if isinstance(action.node, Either) else (action.node,):
                expressions[f"{action.name}\n{node.label if isinstance(node, Sum) else ''}"] = node
    found: dict[str, dict[tuple[str, str], list[float]]] = defaultdict(lambda: defaultdict(list))
    for column, node in expressions.items():
        for group, source, role, factor in _factors(node, 1.0, "permanent", ""):
            found[f"{group}: {source.name}" if group else source.name][column, role].append(round(factor, 6))

    def cell(factors: dict[tuple[str, str], list[float]], column: str) -> str:
        if permanent := factors.get((column, "permanent")):
            return " / ".join(map(given, reversed(permanent)))
        return " / ".join(given(factors.get((column, role), [0.0])[0]) for role in ("leading", "accompanying"))

    rows = [[name, *(cell(factors, column) for column in expressions)] for name, factors in found.items()]
    caption = "Factors of EN 1990. Permanent cases: adverse / relieving. Variable actions: leading / accompanying"
    head = ["Load", *(column.replace("SLS quasi-permanent", "SLS quasi-perm.") for column in expressions)]
    return Table(caption, head, "w" + "r" * len(expressions), rows)


def combination_section(results: Results) -> Iterator[Block]:
    yield Heading("Combinations", 2)
    table = factor_table(results)
    if table.rows:
        yield Paragraph(
            "For each result, every permanent case is adverse or relieving as a whole. Each variable action leads in"
            " turn, and is left out where it relieves. Road traffic is one variable action, and acts one group"
            " at a time; rail traffic is another."
        )
        yield table
    rows = [[action.name, action.description] for action in results.actions.values() if action.kind != "case"]
    yield Table("The actions that have envelopes, besides the load cases", ["Action", "Meaning"], "lw", rows)
