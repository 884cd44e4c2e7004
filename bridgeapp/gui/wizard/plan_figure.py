"""The plan of a new bridge, for the preview."""

from itertools import pairwise

import shapely
from shapely import LineString

from bridgeapp.gui.shapes.figure import Dimension, Figure, Label, Point, Style, Value
from solver.model import Project
from solver.plan import Line, Plan


def plan_figure(project: Project) -> Figure:
    figure, plan, deck = Figure(), Plan(project.deck), project.deck

    def point(station: float, offset: float) -> Point:
        x, y, _ = plan.xyz(station, offset).tolist()
        return x, y

    def true(shape: shapely.Geometry) -> shapely.Geometry:
        fine = shapely.segmentize(shape, (deck.end - deck.start) / 60) if deck.radius else shape
        return shapely.transform(fine, lambda points: plan.xyz(*points.T)[:, :2])

    def along(offset: float, style: Style) -> None:
        figure.line(true(LineString([(end.at(offset), offset) for end in (plan.start, plan.end)])).coords, style)

    figure.area(true(plan.outline), "concrete")
    if project.road:
        figure.area(true(plan.band(None, (project.road.right, project.road.left))), "beyond")
    for footway in project.footways:
        figure.area(true(plan.band(None, (footway.right, footway.left))), "footway")
    for track in project.rail.tracks if project.rail else ():
        for side in (-0.75, 0.75):
            along(track.offset + side, "line")
    for lane in project.road.lanes if project.road else ():
        along(lane.offset, "axis")
    for girder in project.girders:
        along(girder.offset, "dashed")
    for support in project.supports:
        line = Line.skewed(support.station or 0.0, support.skew)
        figure.line(true(LineString([(line.at(offset), offset) for offset in (deck.right, deck.left)])).coords)
        figure.labels.append(Label(point(line.at(deck.left), deck.left), support.name, -10))
        for bearing in support.bearings:
            centre = shapely.Point(point(line.at(bearing.offset), bearing.offset))
            figure.area(centre.buffer(0.25, quad_segs=6), "steel" if bearing.held != "z" else "beyond")
    for first, last in pairwise(support.station or 0.0 for support in project.supports):
        figure.dimensions.append(Dimension(Value("Span", last - first), point(first, 0)[0], point(last, 0)[0], "below"))
    return figure
