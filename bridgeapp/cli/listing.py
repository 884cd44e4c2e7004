"""What `analyse` and `trace` print."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from bridgeapp.report import tables
from bridgeapp.report.blocks import Table
from solver.analysis import Results
from solver.results.envelopes import Spot
from solver.results.trace import Trace


def as_json(results: Results) -> dict[str, Any]:
    def extremes(spot: Spot, action: str) -> dict[str, dict[str, float]]:
        envelopes = (spot.envelope(action, effect) for effect in spot.effects)
        return {envelope.effect: {"max": envelope.max, "min": envelope.min} for envelope in envelopes}

    probes = {
        probe.name: {action: extremes(results.probe(probe.name), action) for action in results.actions}
        for probe in results.project.probes
    }
    return {"probes": probes, "notes": list(results.notes)}


def as_text(results: Results) -> str:
    title = f"{results.project.name} (annex {results.project.annex})"
    signs = "Positive: sagging, tension, deflection downwards, reactions upwards."
    return "\n\n".join([f"{title}\n{signs}", *map(_text, _tables(results))])


def trace_json(trace: Trace) -> dict[str, Any]:
    own = {key: getattr(trace, key) for key in ("value", "unit", "choices", "concurrent")}
    return own | {"shares": [asdict(share) for share in trace.shares]}


def trace_text(probe: str, trace: Trace) -> str:
    return _text(tables.shares_table(trace, f"{probe}, {trace.action} {trace.effect} {trace.side}"))


def _tables(results: Results) -> Iterator[Table]:
    for probe in results.project.probes:
        yield tables.probe_table(results, probe)
    if not results.project.probes:
        yield from (tables.member_peaks(results, name) for name in results.members)
        yield from tables.vertical_reactions(results)


def _text(table: Table) -> str:
    """A heading's second line is its unit."""
    names, _, units = zip(*(heading.partition("\n") for heading in table.head), strict=True)
    rows = [names, units, *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(2, ["-" * width for width in widths])
    lines = (
        "  ".join(
            cell.rjust(width) if align == "r" else cell.ljust(width)
            for cell, width, align in zip(row, widths, table.align, strict=True)
        ).rstrip()
        for row in rows
    )
    return "\n".join([table.caption, *lines])
