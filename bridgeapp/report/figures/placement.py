"""Where the traffic stands for one extreme."""

from collections.abc import Sequence

from matplotlib.patches import Patch

from bridgeapp.report.blocks import Picture
from bridgeapp.report.figures.drawing import Drawing
from bridgeapp.report.figures.plan import deck_edge, draw_deck, in_plan
from bridgeapp.report.figures.sheet import short
from solver.mesh.deck import Mesh
from solver.mesh.layout import tributaries
from solver.model import AreaLoad, LineLoad, PointLoad
from solver.results.envelopes import Member
from solver.traffic.sources import PlacedLoad

_HATCHES = ("//////", "\\\\\\", "||||", "..", "xx", "--", "oo")


def placement_figure(mesh: Mesh, member: Member, station: float, loads: Sequence[PlacedLoad], caption: str) -> Picture:
    plan, deck = mesh.plan, mesh.project.deck
    drawing = Drawing(deck_edge(plan), 40, side=14, above=6, below=8)
    hatches: dict[str, str] = {}
    for placed in loads:
        load = placed.load
        if isinstance(load, AreaLoad) and load.polygon:
            hatch = hatches.setdefault(placed.label, _HATCHES[len(hatches) % len(_HATCHES)])
            corners = in_plan(plan, [*load.polygon, load.polygon[0]])
            drawing.area(corners, facecolor="0.95", edgecolor="0.55", hatch=hatch, linewidth=0.3)
        elif isinstance(load, LineLoad):
            drawing.line(in_plan(plan, [load.start, load.end]), linewidth=1.6, zorder=7)
        elif isinstance(load, PointLoad):
            drawing.line([plan.xyz(*load.at)], marker="s", markersize=min(max(1.1 / drawing.mm, 1.5), 4), zorder=7)
    draw_deck(drawing, mesh)
    line = mesh.grid.line(mesh.grid.coordinate(station, member.offset))
    reach = tributaries(mesh.project).get(member.name, (deck.right, deck.left))
    cut = in_plan(plan, [(line.at(offset), offset) for offset in reach])
    drawing.line(cut, color="#9c3a12", linewidth=1.3, marker="D", markevery=[0, -1], markersize=3, zorder=6)
    if hatches:
        handles = [Patch(facecolor="0.95", edgecolor="0.55", hatch=hatch) for hatch in hatches.values()]
        labels = [short(label, 16) for label in hatches]
        drawing.axes.legend(handles, labels, loc="lower center", ncols=6, borderaxespad=0, handleheight=1.2)
    return drawing.picture(caption)
