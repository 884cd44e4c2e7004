"""Contour maps of the slab."""

from collections.abc import Sequence

import numpy as np
from matplotlib import colormaps
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from bridgeapp.report.blocks import Picture
from bridgeapp.report.figures.plan import along, bearing_points, deck_edge, openings, support_line
from bridgeapp.report.figures.sheet import WIDTH, Sheet
from bridgeapp.report.words import fixed, result
from solver.mesh.deck import Mesh
from solver.results.envelopes import SlabEnvelope
from solver.results.study import Side

_TITLE, _LEGEND = 8.5, 12.0


def map_figure(mesh: Mesh, envelope: SlabEnvelope, titles: Sequence[str], caption: str) -> Picture:
    """The maximum and the minimum: side by side for a short deck, and one over the other for a long one."""
    size = np.ptp(deck_edge(mesh.plan), axis=0)
    beside = size[0] < 2.6 * size[1]
    width = WIDTH / 2 - 4 if beside else WIDTH - 4
    height = min(width * size[1] / size[0], 47)
    cell = _TITLE + height + _LEGEND
    sheet = Sheet(cell if beside else 2 * cell)
    _map(sheet, mesh, envelope, "max", titles[0], (2, 0, width, height))
    _map(
        sheet,
        mesh,
        envelope,
        "min",
        titles[1],
        (WIDTH / 2 + 2, 0, width, height) if beside else (2, cell, width, height),
    )
    return sheet.picture(caption)


def _map(sheet: Sheet, mesh: Mesh, envelope: SlabEnvelope, side: Side, title: str, box: tuple[float, ...]) -> None:
    project, plan, (left, top, width, height) = mesh.project, mesh.plan, box
    values, peak = getattr(envelope, side), envelope.peak(side)
    axes = sheet.axes(left, top + _TITLE, width, height)
    axes.set_axis_off()
    axes.set_aspect("equal")
    axes.margins(0.005)
    found = f"{result(peak.value, envelope.unit)} {envelope.unit}"
    low, high = values[envelope.on_deck].min(), values[envelope.on_deck].max()
    flat = high - low < 0.005
    where = "everywhere" if flat else f"at station {fixed(peak.station)} m, offset {fixed(peak.offset)} m"
    centre = (left + width / 2) / sheet.width
    sheet.figure.text(centre, 1 - (top + 3) / sheet.height, title, ha="center", weight="bold")
    sheet.figure.text(centre, 1 - (top + 6.3) / sheet.height, f"{side.capitalize()} {found} {where}", ha="center")
    if not flat:
        x, y = mesh.xyz[:, :2].T.reshape(2, *values.shape)
        levels = np.asarray(MaxNLocator(8, steps=[1, 2, 2.5, 5, 10]).tick_values(low, high))
        shades = colormaps["Blues"](np.linspace(0.0, 0.8, len(levels) - 1))[:: 1 if side == "max" else -1]
        filled = axes.contourf(x, y, np.clip(values, levels[0], levels[-1]), levels, colors=shades)
        lines = axes.contour(x, y, values, levels[1:-1], colors="0.25", linewidths=0.25, linestyles="solid")
        for drawn in () if plan.void.is_empty else (filled, lines):
            drawn.set_clip_path(Polygon(deck_edge(plan), transform=axes.transData))
        legend = sheet.axes(left + width / 2 - 36, top + _TITLE + height + 2.5, 66, 2.2)
        sheet.figure.colorbar(filled, cax=legend, orientation="horizontal", ticks=levels, format="%g")
        legend.tick_params(labelsize=5.5, pad=1)
        legend.text(1.02, 0.4, envelope.unit, transform=legend.transAxes, va="center", fontsize=5.5)
        at = plan.xyz(peak.station, peak.offset)[:2]
        axes.plot(*at, "*", color="white", markeredgecolor="black", markersize=8, mew=0.6, clip_on=False, zorder=6)
    axes.plot(*deck_edge(plan).T, color="black", linewidth=0.8, clip_on=False)
    for opening in openings(plan):
        axes.fill(*opening.T, facecolor="white", edgecolor="black", linewidth=0.8, zorder=3)
    for girder in project.girders:
        axes.plot(*along(plan, girder.offset).T, color="black", linestyle=(0, (10, 2, 1, 2)), linewidth=0.4)
    for support in project.supports:
        axes.plot(*support_line(plan, support).T, color="black", linewidth=1.3 if support.line else 0.3)
    for point in bearing_points(project, plan).values():
        axes.plot(*point, "o", color="black", markerfacecolor="white", markersize=3, mew=0.6, clip_on=False)
