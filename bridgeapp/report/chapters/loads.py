"""What loads the deck, and how the loads are combined."""

from collections.abc import Iterator

from bridgeapp.report.blocks import Block, Heading, Paragraph, Table
from bridgeapp.report.chapters.code_values import code_section, combination_section
from bridgeapp.report.chapters.traffic import traffic_section
from bridgeapp.report.words import fixed, given, listed, load_text
from solver.analysis import Results
from solver.model import LoadCase


def chapter(results: Results) -> Iterator[Block]:
    project = results.project
    yield Heading("Loads")
    yield Heading("Load cases and equilibrium", 2)
    if project.active_cases:
        rows = [row for case in project.active_cases for row in _case(case)]
        yield Table("Load cases, unfactored", ["Case", "Kind", "Load", "Place\nm, as [station, offset]"], "llww", rows)
        rows = [
            [name, fixed(load), fixed(reactions), fixed(reactions - load, 4)]
            for name, (load, reactions) in results.equilibrium.items()
        ]
        head = ["Case", "Total load\nkN", "Sum of reactions\nkN", "Difference\nkN"]
        yield Table("Vertical equilibrium", head, "wrrr", rows)
    else:
        yield Paragraph("The project has no load case.")
    yield from traffic_section(results)
    yield from code_section(results)
    yield from combination_section(results)


def _case(case: LoadCase) -> Iterator[list[str]]:
    kind = [case.kind.capitalize(), *([] if case.combine else ["not combined"])]
    kind += [f"γ = {given(case.gamma)}"] if case.gamma else []
    kind += [f"ψ = {listed(case.psi)}"] if case.psi else []
    weight = "Self weight" + (f" × {given(case.self_weight_factor)}" if case.self_weight_factor != 1 else "")
    loads = [*([(weight, "Slab and beams")] if case.self_weight else []), *map(load_text, case.loads)]
    for n, load in enumerate(loads or [("None", "")]):
        yield [*(("", "") if n else (case.name, "; ".join(kind))), *load]
