"""Bearings, columns and line supports, with their names."""

import numpy as np
from shapely import Polygon, box
from shapely.affinity import translate
from vtkmodules.vtkRenderingCore import vtkProp

from bridgeapp.scene.actors import label, solid, tag
from bridgeapp.scene.bridge import colour_of
from bridgeapp.scene.clipping import edge_to_edge
from bridgeapp.scene.model import Model, Shape
from bridgeapp.scene.solids import swept
from solver.arrays import Floats
from solver.codes import material_of
from solver.fem.holds import Hold, pad_of
from solver.model import Bearing, Support
from solver.plan import Line
from solver.sections.outline import outline

_DARK = "#39434e"
_ALONG, _LEFT, _UP = np.eye(3)


def support_actors(model: Model) -> list[vtkProp]:
    shape, made = Shape(model), []
    for support in reversed(model.project.supports):  # seen end on, the first name then covers the others
        holds = [hold for hold in model.holds if hold.support.name == support.name]
        if support.line:
            made += _line(shape, support, holds)
        for hold in holds:
            made += _bearing(shape, hold, hold.bearing) if hold.bearing else []
        text = f"{support.name} ({support.line})" if support.line else support.name
        made.append(tag(text, shape.xyz(_name_place(model, support))))
    return made


def _name_place(model: Model, support: Support) -> Floats:
    deck = model.project.deck
    if support.station is None:
        return np.array([(deck.start + deck.end) / 2, support.offset, -deck.thickness - model.unit])
    line = Line.skewed(support.station, support.skew)
    offset = edge_to_edge(model.mesh.plan, line)[1][1] + 0.5 * model.unit
    return np.array([line.at(offset), offset, 0.5 * model.unit])


def _bearing(shape: Shape, hold: Hold, bearing: Bearing) -> list[vtkProp]:
    unit, made = shape.model.unit, []
    head = np.array([hold.station, hold.offset, hold.point[2]])
    height = pad = 0.2 * min(unit, 1.5)
    if column := bearing.column:
        height, pad = column.height, pad if bearing.fix is not None else 0.0
        section = outline(column.section)
        section = translate(section, 0, -section.bounds[1] / 2)
        faces = swept(section, head - np.outer([min(pad, height / 2), height], _UP), _LEFT, _ALONG)
        made += solid(shape.xyz(faces), colour_of(material_of(shape.model.project, column.material).kind))
    if pad:
        length, width = pad_of(bearing)
        faces = swept(
            box(-width / 2, -length / 2, width / 2, length / 2), head - np.outer([0, pad], _UP), _LEFT, _ALONG
        )
        made += solid(shape.xyz(faces), _DARK)
    at = shape.xyz(head - (height + 0.45 * unit) * _UP)
    return [*made, label(f"{bearing.name} ({bearing.held})", at, 10, "#52606d", beneath=True)]


def _line(shape: Shape, support: Support, holds: list[Hold]) -> list[vtkProp]:
    """A knife edge under the soffit, or a wall where the line clamps the deck."""
    places = np.unique([(hold.station, hold.offset) for hold in holds], axis=0)
    origins = np.column_stack([places, -shape.model.mesh.plan.thickness(*places.T)])
    across = support.station is not None
    origins = origins[np.argsort(origins[:, int(across)])]
    size = 0.25 * shape.model.unit
    wedge = Polygon([(0, 0), (-size, -1.6 * size), (size, -1.6 * size)])
    section = box(-size, -2 * size, size, 0) if support.line == "fixed" else wedge
    return solid(shape.xyz(swept(section, origins, _ALONG if across else _LEFT, _UP)), "#6b7886")
