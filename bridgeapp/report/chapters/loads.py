"""What loads the deck, and how the loads are combined."""

from collections.abc import Iterator

from bridgeapp.report.blocks import Block, Heading, Paragraph, Table
from bridgeapp.report.chapters.code_values import code_section, combination_section
from bridgeapp.report.words import fixed, given, interval, listed, load_text
from solver import names
from solver.analysis import Results
from solver.codes import Code, notional_lanes
from solver.model import Footway, LoadCase, Road


def chapter(results: Results) -> Iterator[Block]:
    project = results.project
    yield Heading("Loads")
    yield Heading("Load cases and equilibrium", 2)
    if project.load_cases:
        rows = [row for case in project.load_cases for row in _case(case)]
        yield Table("Load cases, unfactored", ["Case", "Kind", "Load", "Place\nm, as [station, offset]"], "llww", rows)
        rows = [
            [name, fixed(load), fixed(reactions), fixed(reactions - load, 4)]
            for name, (load, reactions) in results.equilibrium.items()
        ]
        head = ["Case", "Total load\nkN", "Sum of reactions\nkN", "Difference\nkN"]
        yield Table("Vertical equilibrium", head, "wrrr", rows)
    else:
        yield Paragraph("The project has no load case.")
    yield Heading("Traffic", 2)
    yield from (
        _traffic(project.road, project.footways, results.code)
        if project.road
        else [Paragraph("The project has no traffic.")]
    )
    yield from code_section(results)
    yield from combination_section(results)


def _case(case: LoadCase) -> Iterator[list[str]]:
    kind = [case.kind.capitalize(), *([] if case.combine else ["not combined"])]
    kind += [f"γ = {given(case.gamma)}"] if case.gamma else []
    kind += [f"ψ = {listed(case.psi)}"] if case.psi else []
    loads = [*([("Self weight", "Slab and beams")] if case.self_weight else []), *map(load_text, case.loads)]
    for n, load in enumerate(loads or [("None", "")]):
        yield [*(("", "") if n else (case.name, "; ".join(kind))), *load]


def _traffic(road: Road, footways: tuple[Footway, ...], code: Code) -> Iterator[Block]:
    width = road.left - road.right
    count, lane = notional_lanes(width, code)
    rest = round(width - count * lane, 6)
    wheels = "spread at 45° through any surfacing to the slab's mid-plane" if road.dispersal else "are point loads"
    yield Paragraph(
        f"The carriageway is {width:.6g} m wide, at offsets {interval((road.right, road.left))} m. It holds {count}"
        f" notional lane{'s' * (count > 1)} of {lane:.4g} m, with {rest:zg} m remaining. The lanes are"
        f" placed and numbered anew for each result. Wheels {wheels}."
    )

    def adjusted(key: str, factor: str = "") -> str:
        alpha = code[factor or f"alpha_{key}"]
        return f"{given(alpha)} × {given(code[key])} = {given(alpha * code[key])}"

    rows = []
    if names.LM1 in road.models:
        rows += [[f"LM1, lane {n}", "2", adjusted(f"Q{n}"), adjusted(f"q{n}")] for n in range(1, min(count, 3) + 1)]
        rows.append(["LM1, remaining area and further lanes", "", "", adjusted("qr")])
        rows += [
            [f"{own.name}, centred at offset {given(own.offset)} m and loaded alone", "2"]
            + [adjusted(f"{key}{own.rank}") for key in "Qq"]
            for own in road.lanes
        ]
    if names.LM2 in road.models:
        rows.append(["LM2", "1", adjusted("Qa", "alpha_Q1"), ""])
    pressure = f"{given(code['q_footway'])}; {given(code['q_footway_gr1a'])} in gr1a"
    rows += [[f"{way.name}, at offsets {interval((way.right, way.left))} m", "", "", pressure] for way in footways]
    if rows:
        head = ["Load", "Axles", "Axle load\nkN", "Distributed load\nkN/m²"]
        yield Table("Characteristic traffic loads, with their adjustment factors", head, "wrrr", rows)
    else:
        yield Paragraph("No load model is listed, so no traffic loads the deck.")
