"""What gives a member's main peaks: the loads, their shares and the concurrent forces."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from bridgeapp.report.blocks import Block, Table, Together
from bridgeapp.report.figures.placement import placement_figure
from bridgeapp.report.words import fixed, given, member_title, result
from solver import names
from solver.analysis import Results
from solver.fem.responses import UNITS
from solver.model import AreaLoad, PointLoad, Project
from solver.results.envelopes import Member
from solver.results.study import SIDES, Side
from solver.results.trace import Trace, factored
from solver.traffic.sources import PlacedLoad


def governing(results: Results, member: Member) -> Iterator[Block]:
    for effect, side in _main_peaks(member):
        envelope = member.envelope(names.ULS, effect)
        station = envelope.peak(side).station
        trace = envelope.trace(station, side)
        title = f"{member_title(member.name)}, ULS {effect} {side} at station {fixed(station)} m"
        blocks: list[Block] = [_shares(trace, title)]
        if traffic := _traffic(results.project, trace):
            caption = "The governing traffic. Squares are wheels; the cut lies between the diamonds."
            blocks += [placement_figure(results.mesh, member, station, traffic, caption), _positions(traffic)]
        yield from [Together(blocks)] if len(trace.shares) < 20 else blocks


def _main_peaks(member: Member) -> Iterator[tuple[str, Side]]:
    """Sagging, hogging and the larger shear. A moment under a tenth of the other is no main peak."""

    def harms(effect: str) -> dict[Side, float]:
        envelope = member.envelope(names.ULS, effect)
        return {side: sign * envelope.peak(side).value for sign, side in zip((1, -1), SIDES, strict=True)}

    moments, shears = harms("M"), harms("V")
    yield from (("M", side) for side, harm in moments.items() if harm > max(0.1 * max(moments.values()), 0.05))
    if max(shears.values()) > 0.05:
        yield "V", "min" if shears["min"] > 1.000001 * shears["max"] else "max"


def _shares(trace: Trace, title: str) -> Table:
    unit = trace.unit
    rows = [
        [share.source, result(share.value / share.factor, unit), given(share.factor), result(share.value, unit)]
        for share in trace.shares
    ]
    rows.append([f"Sum ({', '.join(trace.choices)})", "", "", result(trace.value, unit)])
    others = ", ".join(
        f"{effect}\u00a0=\u00a0{result(value, UNITS[effect])}\u00a0{UNITS[effect]}"
        for effect, value in trace.concurrent.items()
        if effect != trace.effect
    )
    caption = f"{title}: {result(trace.value, unit)} {unit}. Concurrent: {others}"
    return Table(caption, ["Load", f"Unfactored\n{unit}", "Factor", f"Share\n{unit}"], "wrrr", rows)


def _traffic(project: Project, trace: Trace) -> list[PlacedLoad]:
    """The trace's loads less those of the load cases. Labels alone would not do: a case may be named "Lane 1"."""
    cases, loads = {case.name: case for case in project.load_cases}, list(trace.loads)
    for share in trace.shares:
        for load in cases[share.source].loads if share.source in cases else ():
            if (placed := PlacedLoad(share.source, factored(load, share.factor))) in loads:
                loads.remove(placed)
    return loads


def _distinct(values: Iterable[float], decimals: int) -> str:
    return ", ".join(dict.fromkeys(fixed(value, decimals) for value in sorted(values)))


def _positions(traffic: list[PlacedLoad]) -> Table:
    wheels: dict[str, list[PointLoad]] = defaultdict(list)
    areas: dict[str, list[AreaLoad]] = defaultdict(list)
    for placed in traffic:
        if isinstance(placed.load, PointLoad):
            wheels[placed.label].append(placed.load)
        elif isinstance(placed.load, AreaLoad):
            areas[placed.label].append(placed.load)
    rows = []
    for label in dict.fromkeys(placed.label for placed in traffic):
        own = wheels[label]
        loads = _distinct((wheel.value for wheel in own), 1)
        places = [_distinct((wheel.at[axis] for wheel in own), 2) for axis in (0, 1)]
        rows.append([label, str(len(own) or ""), loads, *places, _distinct((area.value for area in areas[label]), 2)])
    head = ["Traffic", "Wheels", "Wheel load\nkN", "Stations\nm", "Offsets\nm", "Distributed\nkN/m²"]
    return Table("The traffic in the figure, factored", head, "wrrrrr", rows)
