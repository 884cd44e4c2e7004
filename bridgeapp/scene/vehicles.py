"""A vehicle standing on the deck: a body to take hold of, over the arrows of its wheels."""

from dataclasses import dataclass

import numpy as np
from shapely import box
from vtkmodules.vtkRenderingCore import vtkProp

from bridgeapp.scene.actors import actor, loose, tag
from bridgeapp.scene.colours import STATIC
from bridgeapp.scene.loads import Drawing
from bridgeapp.scene.model import Shape
from bridgeapp.scene.solids import swept
from solver.actions.wheels import Surface
from solver.arrays import Floats
from solver.model import Vehicle, VehicleLoad
from solver.plan import Plan
from solver.vehicles import wheels_of

_COLOUR = "#d1410c"


@dataclass(frozen=True)
class Standing:
    vehicle: Vehicle
    load: VehicleLoad

    def bounds(self, plan: Plan) -> tuple[float, float, float, float]:
        """The body's least station and offset, then its greatest."""
        (station, offset), wheels = self.load.at, np.array(wheels_of(self.vehicle, self.load.reverse))
        stretch = max(float(plan.stretch(offset)), 0.1)
        (back, right), (front, left) = wheels[:, :2].min(axis=0).tolist(), wheels[:, :2].max(axis=0).tolist()
        return (
            station + (back - 0.5) / stretch,
            offset + right - 0.3,
            station + (front + 0.5) / stretch,
            offset + left + 0.3,
        )


def _height(shape: Shape) -> float:
    return 1.3 * shape.model.unit


def grip(shape: Shape, standing: Standing, origin: Floats, direction: Floats) -> float | None:
    """The highest level at which a line of sight passes through the body."""
    back, right, front, left = standing.bounds(shape.model.mesh.plan)
    for z in np.linspace(_height(shape), 0, 13).tolist():
        at = shape.pierced(origin, direction, z)
        if at and back <= at[0] <= front and right <= at[1] <= left:
            return float(z)
    return None


def vehicle_actors(shape: Shape, standing: Standing, fits: bool = True) -> list[vtkProp]:
    """An arrow on the roof shows the heading. One that does not fit where it stands is grey, and says so."""
    plan, load, height = shape.model.mesh.plan, standing.load, _height(shape)
    colour, drawing = _COLOUR if fits else STATIC, Drawing(shape, flat=True)
    wheels = wheels_of(standing.vehicle, load.reverse)
    carried = Surface(shape.model.project, plan).loads(wheels, *load.at, load.factor) if fits else []
    for wheel in carried:
        drawing.add(wheel, 0.5 * wheel.value / max(max(abs(each.value) for each in carried), 1e-9))

    back, right, front, left = standing.bounds(plan)
    stations = np.linspace(back, front, 9 if plan.curvature else 2)
    origins = np.column_stack([stations, 0 * stations, 0 * stations])
    faces = swept(box(right, 0.03 * height, left, height), origins, np.array([0.0, 1, 0]), np.array([0.0, 0, 1]))
    roof = np.array([(s, left, height) for s in stations] + [(s, right, height) for s in stations[::-1]])
    nose, middle = back if load.reverse else front, (left + right) / 2
    neck = nose + np.sign(load.at[0] - nose) * min(0.9, (front - back) / 2)
    heading = [(neck, left, height), (nose, middle, height), (nose, middle, height), (neck, right, height)]
    posts = [(s, o, z) for s in (back, front) for o in (left, right) for z in (0, height)]
    lines = np.vstack([np.stack([roof, np.roll(roof, 1, axis=0)], axis=1).reshape(-1, 3), heading, posts])
    total = f"{round(sum(wheel.value for wheel in carried), 1):g} kN on the deck" if fits else "does not fit here"
    return [
        *drawing.actors(colour, shaded=False),
        actor(loose(shape.xyz(faces), 4), colour, 0.12, lit=False),
        actor(loose(shape.xyz(lines), 2), colour, width=1.6),
        tag(f"{load.vehicle}: {total}", shape.xyz([load.at[0], left, 1.6 * height])),
    ]
