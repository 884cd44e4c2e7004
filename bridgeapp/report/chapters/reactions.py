"""The results at single places: supports, bearings and probes."""

from collections.abc import Iterator

from bridgeapp.report.blocks import Block, Heading, Paragraph
from bridgeapp.report.tables import effects_table, probe_table, reaction_spots, vertical_reactions
from solver import names
from solver.analysis import Results


def chapter(results: Results) -> Iterator[Block]:
    yield Heading("Reactions")
    yield Paragraph(
        "A support's reaction is the resultant of its line or of its bearings. Each value is an extreme of its own, so"
        " the values in a row do not act together, and those of the bearings need not add up to the support's. The"
        " .csv export has the concurrent values."
    )
    yield from vertical_reactions(results)
    for action in (names.ULS, names.CHARACTERISTIC):
        lines = [
            (f"{kind.capitalize()} {name}", spot, action)
            for kind, spots in reaction_spots(results).items()
            for name, spot in spots.items()
        ]
        yield effects_table(f"{action}: all reactions and movements", "Place", lines, lines[0][1].effects)


def probes_chapter(results: Results) -> Iterator[Block]:
    if results.project.probes:
        yield Heading("Probes")
        yield from (probe_table(results, probe) for probe in results.project.probes)
