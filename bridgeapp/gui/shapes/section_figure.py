"""The cross-section at a station, looking along the alignment: x is minus the offset."""

from collections.abc import Callable
from functools import partial

import shapely
from shapely import LineString, box
from shapely.affinity import scale

from bridgeapp.document.geometry.sizes import reshape
from bridgeapp.document.geometry.ties import flush_side, in_order, nearest_support
from bridgeapp.gui.shapes.chains import Chains, Mark, placing
from bridgeapp.gui.shapes.figure import Dimension, Figure, Label, Style, Symbol, Value
from bridgeapp.gui.shapes.members import beam_values, profile, remover, scaled, setter, style_of, zone_item
from bridgeapp.gui.shapes.section_traffic import draw_layers, draw_traffic
from solver.model import EdgeBeam, Girder, Project
from solver.plan import Line, Plan
from solver.sections.outline import axis_of, outline, placed, reach_of

_STUB = 1.0  # of a column: its height belongs to the elevation


def _mirrored(shape: shapely.Geometry) -> shapely.Geometry:
    return scale(shape, -1, 1, origin=(0, 0))


def first_midspan(project: Project) -> float:
    stations = [station for station, _ in in_order(project)]
    return round(sum(stations[:2] if len(stations) > 1 else (project.deck.start, project.deck.end)) / 2, 3)


def section_figure(project: Project, station: float, together: bool = True) -> Figure:
    return _Section(project, station, together).figure


class _Section:
    def __init__(self, project: Project, station: float, together: bool) -> None:
        self.project, self.station, self.together = project, station, together
        self.plan, self.figure = Plan(project.deck), Figure(sides=("Left", "Right"))
        self.right, self.left = (float(self.plan.edge(side, station)) for side in ("right", "left"))
        self.chains = Chains(project, station, self.figure)
        self.beams: list[shapely.Polygon] = []
        self.support = nearest_support(project, station)
        self._cross_beams()
        self.surface = draw_layers(self.chains)
        self._structure()
        self._bearings()
        draw_traffic(self.chains, self.surface)
        self.chains.width()
        _, bottom, _, top = self.figure.bounds
        if self.right <= 0 <= self.left:
            self.figure.line([(0.0, bottom), (0.0, top)], "axis")

    def _thickness(self, offset: float) -> float:
        return float(self.plan.thickness([self.station], offset)[0])

    def _cross_beams(self) -> None:
        """Those at the nearest support, or in the cut, seen beyond it."""
        near = [self.station, self.station if self.support is None else self.project.supports[self.support].station]
        for beam in self.project.cross_beams:
            if any(abs(beam.station - (station or 0.0)) < 0.3 for station in near):
                right, left = reach_of(beam, self.project)
                _, bottom, _, top = placed(beam, self._thickness((right + left) / 2)).bounds
                self.figure.area(box(-left, bottom, -right, top), "beyond")

    def _slab(self) -> shapely.Geometry:
        deck, steps = self.project.deck, list[float]()
        for zone in deck.zones:
            steps += zone.offsets or ()
            if slope := Line.skewed(0.0, zone.skew).slope:
                steps += [(self.station - limit) / slope for limit in zone.stations or ()]
        cut = LineString([(self.station, deck.right), (self.station, deck.left)])
        try:
            pieces = [piece.bounds[1::2] for piece in shapely.get_parts(cut & self.plan.outline) if piece.length > 1e-3]
        except shapely.errors.GEOSException:  # the ends cross, which is reported as a fault of the project
            pieces = []
        thickness = partial(self.plan.thickness, self.station)
        return _mirrored(shapely.union_all([profile(first, last, steps, thickness) for first, last in pieces]))

    def _structure(self) -> None:
        project, figure, slab = self.project, self.figure, self._slab()
        placed_beams = [
            (key, number, beam, self._axis(beam))
            for key in ("girders", "edge_beams")
            for number, beam in enumerate(getattr(project, key))
        ]
        self.beams = [_mirrored(placed(beam, self._thickness(axis), axis)) for _, _, beam, axis in placed_beams]
        styles: list[Style] = [
            style_of(project, beam.material) if self.plan.holds(self.station, axis) else "beyond"
            for _, _, beam, axis in placed_beams
        ]
        own = style_of(project, None)
        cast = [shape for shape, style in zip(self.beams, styles, strict=True) if style == own]
        figure.area(shapely.union_all([slab, *cast], grid_size=1e-5), own)
        for shape, style in zip(self.beams, styles, strict=True):
            if style != own:
                figure.area(shape, style)
        self._slab_values(slab)
        self._zones(slab)
        for (key, number, beam, axis), shape in zip(placed_beams, self.beams, strict=True):
            self._beam(key, number, beam, axis, shape)
        girders = [
            Mark(girder.offset, girder.name, placing("girders", n, "offset"))
            for n, girder in enumerate(project.girders)
        ]
        self.chains.add(girders, "below")

    def _axis(self, beam: Girder | EdgeBeam) -> float:
        deck = self.project.deck
        inset = getattr(self, beam.side) - getattr(deck, beam.side) if isinstance(beam, EdgeBeam) else 0.0
        return axis_of(beam, deck) + inset

    def _slab_values(self, slab: shapely.Geometry) -> None:
        project, figure, thickness = self.project, self.figure, self.project.deck.thickness
        value = Value("Thickness", thickness, setter(project, "deck", "thickness"))
        moves = {side: partial(self.chains.edge(side), project) for side in ("left", "right")}
        edges = [Value(f"{side.title()} edge", getattr(self, side), move) for side, move in moves.items()]
        item = figure.item("Slab", [value, *edges])
        figure.area(slab, "concrete", item, picks=True)
        for side, move in moves.items():
            at = (-getattr(self, side), -self._thickness(getattr(self, side)) / 2)
            figure.grip(item, f"{side.title()} edge", at, 0, scaled(move, -1))
        named = Value("Slab thickness", thickness, value.change)
        places = [self.right + (self.left - self.right) * n / 40 for n in range(2, 39)]
        bearings = () if self.support is None else project.supports[self.support].bearings
        taken = [self.right, self.left, *(g.offset for g in project.girders), *(b.offset for b in bearings)]
        if free := [offset for offset in places if self._thickness(offset) == thickness]:
            offset = max(free, key=lambda place: round(min(abs(place - other) for other in taken), 6))
            figure.grip(item, named.name, (-offset, -thickness), 1, scaled(setter(project, "deck", "thickness"), -1))
            seen = self._thickness(self.right) == thickness and all(b.side != "right" for b in project.edge_beams)
            x, shift = (-self.right, 16) if seen else (-offset, 0)
            figure.dimensions.append(Dimension(named, -thickness, 0.0, "beside", at=x, shift=shift))

    def _zones(self, slab: shapely.Geometry) -> None:
        figure, marks = self.figure, []
        for number, zone in enumerate(self.project.deck.zones):
            right, left = zone.offsets or (self.right, self.left)
            along = self.station - Line.skewed(0.0, zone.skew).at((right + left) / 2)
            if zone.stations and not zone.stations[0] <= along <= zone.stations[1]:
                continue
            item, thicknesses = zone_item(figure, self.project, number)
            figure.area(slab & box(-left, -20, -right, 1), "concrete", item, picks=True)
            for n, offset in enumerate(zone.offsets or ()):
                path, name = ("deck", "zones", number, "offsets", n), f"{item} {('right', 'left')[n]} limit"
                if self.right + 1e-3 < offset < self.left - 1e-3:
                    figure.line([(-offset, 0.0), (-offset, -self._thickness(offset))], "dashed")
                    at = (-offset, -self._thickness(offset) / 2)
                    figure.grip(item, name, at, 0, scaled(setter(self.project, *path), -1))
                    marks.append(Mark(offset, name, placing(*path)))
            places = (right, left) if zone.thickness_across else (right + 0.4 * (left - right),)
            for value, offset in zip([] if zone.thickness_along else thicknesses, places, strict=False):
                assert value.change
                named = Value(f"{item} {value.name.lower()}", value.value, value.change)
                figure.dimensions.append(Dimension(named, -value.value, 0.0, "beside", at=-offset))
                figure.grip(item, named.name, (-offset, -value.value), 1, scaled(value.change, -1))
        if {mark.offset for mark in marks} - {girder.offset for girder in self.project.girders}:
            self.chains.add(marks, "below")

    def _beam(self, key: str, number: int, beam: Girder | EdgeBeam, axis: float, shape: shapely.Polygon) -> None:
        project, figure = self.project, self.figure
        values = beam_values(project, key, number, self.together, self._thickness(axis))
        x0, bottom, x1, top = shape.bounds
        name = f"Girder {beam.name}" if isinstance(beam, Girder) else f"Edge beam: {beam.name}"
        move = setter(project, "girders", number, "offset")
        place = [Value("Offset", axis, move)] if isinstance(beam, Girder) else []
        item = figure.item(name, [*place, *values.values()], remover(project, (key, number)))
        figure.area(shape, "concrete", item, picks=True)
        figure.marks[0].extend((x0, x1))
        if place:
            figure.grip(item, f"{beam.name} offset", (-axis, (top + bottom) / 2), 0, scaled(move, -1), main=True)
            if project.road and project.road.lanes and top <= self.surface:  # wheels stand over it
                figure.labels.append(Label((-axis, (top + bottom) / 2), beam.name, 12))
            else:
                figure.labels.append(Label((-axis, max(top, self.surface + 0.08)), beam.name, -9))
        width, depth = values.get("bottom_width") or values.get("width"), values.get("depth")
        figure.grip(item, f"{beam.name} top", (-axis, top), 1, self._raising(key, number, depth, bottom))
        if depth and depth.change:
            figure.grip(item, f"{beam.name} depth", (-axis, bottom), 1, scaled(depth.change, -1, top))
            named = Value(f"{beam.name} depth", depth.value, depth.change)
            equal = [b for b in getattr(project, key) if (b.section, b.top) == (beam.section, beam.top)]
            if place and beam is max(equal, key=self._axis):
                outermost = beam is max(project.girders, key=self._axis)
                at, shift = (-self.left, -16) if outermost else (x0, -10)
                figure.dimensions.append(Dimension(named, bottom, top, "beside", at=at, shift=shift))
            elif isinstance(beam, EdgeBeam) and beam.side == "right":
                figure.dimensions.append(Dimension(named, bottom, top, "beside", at=-self.right, shift=16))
        if width and width.change:
            if not (flush := flush_side(project, beam)):
                side, change = x1, scaled(width.change, 2, 2 * axis)
            elif flush == "left":
                side, change = x1, scaled(width.change, 1, -x0)
            else:
                side, change = x0, scaled(width.change, -1, x1)
            figure.grip(item, f"{beam.name} width", (side, bottom), 0, change)
            named = Value(f"{beam.name} width", width.value, width.change)
            row = int(any(d.side == "below" and "limit" in d.value.name for d in figure.dimensions))
            half = width.value / 2
            figure.dimensions.append(Dimension(named, -axis - half, -axis + half, "below", row))

    def _raising(self, key: str, number: int, depth: Value | None, bottom: float) -> Callable[[float], Project]:
        """Dragging the top leaves the bottom where it is, if the section has a depth to change."""

        def change(top: float) -> Project:
            sizes = {"top": top} | ({"depth": top - bottom} if depth else {})
            return reshape(self.project, key, number, self.together, **sizes)

        return change

    def _soffit(self, offset: float) -> float:
        above = [shape.bounds for shape in self.beams if shape.bounds[0] <= -offset <= shape.bounds[2]]
        return float(min([-self._thickness(offset), *(bounds[1] for bounds in above)]))

    def _bearings(self) -> None:
        project, figure, marks = self.project, self.figure, []
        for n, along in enumerate(project.supports):
            if along.offset is not None:
                change = setter(project, "supports", n, "offset")
                values = [Value("Offset", along.offset, change)]
                item = figure.item(f"Support {along.name}", values, remover(project, ("supports", n)))
                at = (-along.offset, self._soffit(along.offset))
                figure.symbols.append(Symbol(at, along.line != "vertical", item))
                figure.labels.append(Label(at, along.name, 24))
                figure.grip(item, f"{along.name} offset", at, 0, scaled(change, -1), main=True)
        if self.support is None:
            return
        for n, bearing in enumerate(project.supports[self.support].bearings):
            path = ("supports", self.support, "bearings", n)
            change, at = setter(project, *path, "offset"), (-bearing.offset, self._soffit(bearing.offset))
            values = [Value("Offset", bearing.offset, change)]
            if column := bearing.column:
                values.append(Value("Column height", column.height, setter(project, *path, "column", "height")))
            item = figure.item(f"Bearing {bearing.name}", values, remover(project, path))
            if column:
                right, _, left, _ = outline(column.section).bounds
                figure.area(box(at[0] - left, at[1] - min(column.height, _STUB), at[0] - right, at[1]), "beyond", item)
            figure.symbols.append(Symbol(at, "y" in bearing.held, item))
            figure.labels.append(Label(at, f"{bearing.name} ({bearing.held})", 24))
            figure.grip(item, f"{bearing.name} offset", at, 0, scaled(change, -1), main=True)
            marks.append(Mark(bearing.offset, bearing.name, placing(*path, "offset")))
        if {mark.offset for mark in marks} != {girder.offset for girder in project.girders}:
            self.chains.add(marks, "below")
