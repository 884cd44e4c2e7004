"""A slab effect as bands of colour, with its legend and its extreme."""

from dataclasses import dataclass
from math import ceil, floor

import numpy as np
from matplotlib import colormaps
from vtkmodules.vtkCommonCore import vtkLookupTable
from vtkmodules.vtkRenderingAnnotation import vtkScalarBarActor
from vtkmodules.vtkRenderingCore import vtkProp

from bridgeapp.scene.actors import actor, array, letter, polydata, tag
from bridgeapp.scene.model import Shape
from bridgeapp.scene.numbers import figure, round_below
from solver.arrays import Floats


@dataclass(frozen=True, eq=False)
class Field:
    """`values` are [line, offset]. The place where `peak` times the value is greatest is marked."""

    title: str
    unit: str
    values: Floats
    peak: int = 1


def levels(low: float, high: float) -> Floats:
    """Round limits of at most a dozen bands, which cover the range and have zero on a limit."""
    if high - low < 1e-6 * max(abs(low), abs(high), 1.0):
        return np.array([floor(low + 1e-6), floor(low + 1e-6) + 1.0])
    step = round_below((high - low) / 4.4)
    return np.arange(floor(low / step + 1e-6), ceil(high / step - 1e-6) + 1) * step


def contour_actors(shape: Shape, field: Field) -> list[vtkProp]:
    mesh, values = shape.model.mesh, field.values.ravel().astype(float)
    limits, table = levels(values.min(), values.max()), vtkLookupTable()
    table.SetNumberOfTableValues(len(limits) - 1)
    table.SetTableRange(limits[0], limits[-1])
    # Viridis reads in grey and to the colour-blind. Its darkest end would hide the arrows of the loads.
    for n, colour in enumerate(colormaps["viridis"](np.linspace(0.18, 1, len(limits) - 1))[:: field.peak]):
        table.SetTableValue(n, *colour)

    stations, offsets = mesh.grid.node_stations.ravel(), np.tile(mesh.grid.offsets, mesh.grid.shape[0])
    xyz = shape.xyz(np.column_stack([stations, offsets, np.full(len(values), 0.008 * shape.model.unit)]))
    data = polydata(xyz, mesh.quads.reshape(-1, 4))
    data.GetPointData().SetScalars(array(values))
    surface = actor(data, "#ffffff", lit=False)
    mapper = surface.GetMapper()
    mapper.SetLookupTable(table)
    mapper.UseLookupTableScalarRangeOn()
    mapper.InterpolateScalarsBeforeMappingOn()
    mapper.ScalarVisibilityOn()

    worst = int(np.argmax(field.peak * values))
    head = xyz[worst] + [0, 0, 2.9 * shape.model.unit]
    pin = actor(polydata(np.array([xyz[worst], head]), [[0, 1]]), "#1f2933")
    peak = tag(f"{figure(values[worst])} {field.unit}", head)
    return [surface, _legend(table, limits, f"{field.title} [{field.unit}]"), pin, peak]


def _legend(table: vtkLookupTable, limits: Floats, title: str) -> vtkScalarBarActor:
    bar = vtkScalarBarActor()
    bar.SetLookupTable(table)
    bar.SetTitle(title)
    bar.SetTextPositionToPrecedeScalarBar()
    bar.SetOrientationToHorizontal()
    bar.SetCustomLabels(array(limits + 0.0))  # type: ignore[arg-type]
    bar.UseCustomLabelsOn()
    bar.SetMaximumNumberOfColors(len(limits) - 1)
    bar.UnconstrainedFontSizeOn()
    bar.SetPosition(0.2, 0.015)
    bar.SetPosition2(0.6, 0.2)
    bar.SetMaximumHeightInPixels(48)
    bar.SetBarRatio(0.26)
    bar.SetVerticalTitleSeparation(9)
    bar.SetLabelFormat("{:g}" if "{" in bar.GetLabelFormat() else "%g")  # VTK 9.6 changed its syntax
    letter(bar.GetTitleTextProperty(), 12)
    letter(bar.GetLabelTextProperty(), 11)
    return bar
