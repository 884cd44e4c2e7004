"""The bridge cut along its alignment, which is unrolled if it curves: x is the station."""

from functools import partial
from itertools import pairwise

import shapely
from shapely import box

from bridgeapp.document.geometry import along, sizes
from bridgeapp.document.geometry.removal import remove_columns
from bridgeapp.document.geometry.ties import in_order
from bridgeapp.gui.shapes.figure import Dimension, Figure, Label, Symbol, Value
from bridgeapp.gui.shapes.members import beam_values, profile, remover, resizer, scaled, setter, style_of, zone_item
from bridgeapp.gui.shapes.numbers import shown
from solver.model import Project
from solver.plan import Plan
from solver.sections.outline import outline, placed


def elevation_figure(project: Project, together: bool = True) -> Figure:
    return _Elevation(project, together).figure


class _Elevation:
    def __init__(self, project: Project, together: bool) -> None:
        self.project, self.deck, self.together = project, project.deck, together
        self.plan, self.figure = Plan(project.deck), Figure()
        self.offset = 0.0 if self.deck.right <= 0 <= self.deck.left else (self.deck.right + self.deck.left) / 2
        self.supports = in_order(project)
        steps = [limit for zone in self.deck.zones for limit in zone.stations or ()]
        thickness = partial(self.plan.thickness, offset=self.offset)
        self.slab = shapely.make_valid(profile(self.deck.start, self.deck.end, steps, thickness))
        self._girders()
        self._slab()
        self._zones()
        self._cross_beams()
        self._supports()
        self._spans()

    def _thickness(self, station: float, offset: float | None = None) -> float:
        return float(self.plan.thickness([station], self.offset if offset is None else offset)[0])

    def _girders(self) -> None:
        deck, figure, seen = self.deck, self.figure, set[object]()
        for beam in self.project.edge_beams:
            _, bottom, _, top = placed(beam, deck.thickness).bounds
            figure.area(box(deck.start, bottom, deck.end, top), "beyond")
        beams = [
            (placed(g, self._thickness(deck.start, g.offset)).bounds, n, g) for n, g in enumerate(self.project.girders)
        ]
        for (_, bottom, _, top), number, girder in sorted(beams, key=lambda beam: beam[0][1]):
            if (girder.section, girder.top) in seen:
                continue
            values = beam_values(self.project, "girders", number, self.together, -top)
            item = figure.item(f"Girder {girder.name}", list(values.values()))
            figure.area(box(deck.start, bottom, deck.end, top), "beyond", item)
            if not seen and (depth := values.get("depth")) and depth.change:
                named = Value(f"{girder.name} depth", depth.value, depth.change)
                figure.dimensions.append(Dimension(named, bottom, top, "beside", at=deck.start, shift=-16))
                at = (0.8 * deck.start + 0.2 * deck.end, bottom)
                figure.grip(item, named.name, at, 1, scaled(depth.change, -1, top))
            seen.add((girder.section, girder.top))

    def _slab(self) -> None:
        project, deck, figure = self.project, self.deck, self.figure
        ends = {end: setter(project, "deck", end) for end in ("start", "end")}
        thickness = Value("Slab thickness", deck.thickness, setter(project, "deck", "thickness"))
        item = figure.item("Deck", [*(Value(e.title(), getattr(deck, e), move) for e, move in ends.items()), thickness])
        figure.area(self.slab, style_of(project, None), item)
        for end, move in ends.items():
            figure.grip(item, f"Deck {end}", (getattr(deck, end), 0.0), 0, move)
        figure.dimensions.append(Dimension(thickness, -deck.thickness, 0.0, "beside", at=deck.end, shift=16))

    def _zones(self) -> None:
        figure = self.figure
        for number, zone in enumerate(self.deck.zones):
            if not zone.stations:
                continue
            (first, last), (item, thicknesses) = zone.stations, zone_item(figure, self.project, number)
            deepest = max([value.value for value in thicknesses], default=self.deck.thickness)
            figure.area(box(first, -deepest, last, 0.0), "concrete", item, picks=True)
            moves = [setter(self.project, "deck", "zones", number, "stations", n) for n in (0, 1)]
            for station, move, name in zip(zone.stations, moves, ("start", "end"), strict=True):
                figure.line([(station, 0.0), (station, -deepest)], "dashed", item)
                figure.grip(item, f"{item} {name}", (station, 0.0), 0, move)
            length = Value(f"{item} length", last - first, scaled(moves[1], 1, first))
            figure.dimensions.append(Dimension(length, first, last, "above"))
            places = zone.stations if zone.thickness_along else (0.7 * first + 0.3 * last,)
            for value, station in zip([] if zone.thickness_across else thicknesses, places, strict=False):
                assert value.change
                named = Value(f"{item} {value.name.lower()}", value.value, value.change)
                figure.dimensions.append(Dimension(named, -value.value, 0.0, "beside", at=station))
                figure.grip(item, named.name, (station, -value.value), 1, scaled(value.change, -1))

    def _cross_beams(self) -> None:
        project, figure, row = self.project, self.figure, self.figure.rows("above")
        marks = {station: project.supports[n].name for station, n in self.supports}
        free = {}
        for number, beam in enumerate(project.cross_beams):
            slab, move = self._thickness(beam.station), setter(project, "cross_beams", number, "station")
            shaped = beam_values(project, "cross_beams", number, self.together, slab)
            values = [Value("Station", beam.station, move), *shaped.values()]
            item = figure.item(f"Cross-beam {beam.name}", values, remover(project, ("cross_beams", number)))
            shape = placed(beam, slab, beam.station)
            figure.area(shape, style_of(project, beam.material), item)
            at = (beam.station, (shape.bounds[1] + shape.bounds[3]) / 2)
            figure.grip(item, f"{beam.name} station", at, 0, move, main=True)
            figure.labels.append(Label((beam.station, figure.bounds[3]), beam.name, -12))
            if beam.station not in marks:
                marks[beam.station], free[beam.station] = beam.name, move
        for first, last in pairwise(sorted(marks)):
            if first in free or last in free:
                change = scaled(free[last], 1, first) if last in free else scaled(free[first], -1, last)
                value = Value(f"Distance from {marks[first]} to {marks[last]}", last - first, change)
                figure.dimensions.append(Dimension(value, first, last, "above", row))

    def _supports(self) -> None:
        project, figure = self.project, self.figure
        for place, (station, number) in enumerate(self.supports):
            support, slab = project.supports[number], self._thickness(station)
            beams = [*project.girders, *(b for b in project.cross_beams if abs(b.station - station) < 0.3)]
            level = min([-slab, *(placed(beam, slab).bounds[1] for beam in beams)])
            move = setter(project, "supports", number, "station")
            values = [Value("Station", station, move)]
            if place:
                span = station - self.supports[place - 1][0]
                values.append(Value("Span before it", span, resizer(project, along.span, place - 1)))
            item = figure.item(f"Support {support.name}", values, remover(project, ("supports", number)))
            figure.grip(item, f"{support.name} station", (station, level), 0, move, main=True)
            foot, shift = level, 24
            if columns := [bearing.column for bearing in support.bearings if bearing.column]:
                column = max(columns, key=lambda column: column.height)
                change = resizer(project, sizes.columns, number)
                height = Value(f"{support.name} column height", column.height, change)
                name = figure.item(f"Columns of {support.name}", [height], partial(remove_columns, project, number))
                half, foot, shift = -outline(column.section).bounds[1] / 2, level - column.height, 14
                figure.area(box(station - half, foot, station + half, level), "beyond", name)
                figure.line([(station - 2 * half, foot), (station + 2 * half, foot)])
                figure.grip(name, height.name, (station, foot), 1, scaled(change, -1, level))
                figure.dimensions.append(Dimension(height, foot, level, "beside", at=station + half, shift=12))
            fixed = support.line in ("pinned", "fixed") or any("x" in bearing.held for bearing in support.bearings)
            figure.symbols.append(Symbol((station, level), fixed, item))
            skew = f", skew {shown(support.skew)}°" if support.skew else ""
            figure.labels.append(Label((station, foot), support.name + skew, shift))

    def _spans(self) -> None:
        project, deck, stations = self.project, self.deck, [station for station, _ in self.supports]
        start, end = (resizer(project, along.overhang, end) for end in ("start", "end"))
        chain = [
            (f"Span {n + 1}", first, last, resizer(project, along.span, n))
            for n, (first, last) in enumerate(pairwise(stations))
        ]
        for name, first, last, change in chain:
            self.figure.dimensions.append(Dimension(Value(name, last - first, change), first, last, "below"))
        if stations:
            overhangs = (
                ("Overhang at the start", deck.start, stations[0], start),
                ("Overhang at the end", stations[-1], deck.end, end),
            )
            for name, first, last, move in overhangs:
                self.figure.dimensions.append(Dimension(Value(name, last - first, move), first, last, "below"))
        length = Value("Deck length", deck.end - deck.start, resizer(project, along.deck_length))
        self.figure.dimensions.append(Dimension(length, deck.start, deck.end, "below", self.figure.rows("below")))
