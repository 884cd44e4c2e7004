"""The deck, its beams and the markings of its road."""

import numpy as np
from vtkmodules.vtkRenderingCore import vtkProp

from bridgeapp.scene.actors import actor, label, loose, solid
from bridgeapp.scene.model import Shape
from bridgeapp.scene.solids import beam_faces, slab_faces
from solver.codes import material_of
from solver.sections.outline import placed

_COLOURS = {"concrete": "#d3d2cc", "steel": "#5f7f9c", "timber": "#c9a06a"}

#: Half the width of a lane that the project names.
_HALF_LANE = 1.5


def colour_of(kind: str) -> str:
    return _COLOURS.get(kind, _COLOURS["concrete"])


def deck_actors(shape: Shape) -> list[vtkProp]:
    mesh, project = shape.model.mesh, shape.model.project
    made = solid(shape.xyz(slab_faces(mesh)), colour_of(material_of(project).kind))
    for kind, faces in beam_faces(mesh):
        made += solid(shape.xyz(faces), colour_of(kind))
    for girder in project.girders:
        _, bottom, _, top = placed(girder, project.deck.thickness).bounds
        station = mesh.plan.start.at(girder.offset) - 0.7 * shape.model.unit
        made.append(label(girder.name, shape.xyz([station, girder.offset, (top + bottom) / 2]), 12))
    return made


def road_actors(shape: Shape) -> list[vtkProp]:
    """Kerbs and the edges of footways are solid lines; those of named lanes are dashed."""
    road, plan = shape.model.project.road, shape.model.mesh.plan
    if road is None:
        return []

    def line(offset: float, every: int, colour: str, width: float) -> vtkProp:
        stations = np.linspace(*plan.ends(offset), 82)
        points = np.column_stack([stations, np.full(82, offset), np.full(82, 0.02 * shape.model.unit)])
        return actor(loose(shape.xyz(np.stack([points[:-1], points[1:]], axis=1)[::every]), 2), colour, width=width)

    edges = [road.left, road.right, *(edge for way in shape.model.project.footways for edge in (way.left, way.right))]
    return [line(edge, 1, "#2b333b", 2.0) for edge in edges] + [
        line(lane.offset + side, 2, "#ffffff", 1.2) for lane in road.lanes for side in (-_HALF_LANE, _HALF_LANE)
    ]
