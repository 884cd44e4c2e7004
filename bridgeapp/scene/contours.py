"""A slab effect as bands of colour, with its legend and its extreme."""

from dataclasses import dataclass
from math import ceil, floor, log10

import numpy as np
from matplotlib import colormaps
from vtkmodules.vtkCommonCore import vtkLookupTable
from vtkmodules.vtkRenderingAnnotation import vtkScalarBarActor
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkProp, vtkTextActor

from bridgeapp.scene.actors import INK, actor, array, letter, polydata, tag
from bridgeapp.scene.model import Shape
from bridgeapp.scene.numbers import figure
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
    least = (high - low) / 10
    step = min(size for size in np.array([1, 2, 2.5, 5, 10]) * 10.0 ** floor(log10(least)) if size >= 0.999 * least)
    return np.arange(floor(low / step + 1e-6), ceil(high / step - 1e-6) + 1) * float(step)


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
    pin = actor(polydata(np.array([xyz[worst], head]), [[0, 1]]), INK, width=1.6)
    peak = tag(f"{figure(values[worst])} {field.unit}", head)
    return [surface, _legend(table, limits), _title(f"{field.title} [{field.unit}]"), pin, peak]


def _title(text: str) -> vtkTextActor:
    """The bar's own title would run into its numbers."""
    title, foot = vtkTextActor(), vtkCoordinate()
    foot.SetCoordinateSystemToNormalizedViewport()
    foot.SetValue(0.5, 0.015)
    title.SetInput(text)
    title.GetPositionCoordinate().SetReferenceCoordinate(foot)
    title.SetPosition(0, 33)
    letter(title.GetTextProperty(), 12)
    title.GetTextProperty().SetJustificationToCentered()
    return title


def _legend(table: vtkLookupTable, limits: Floats) -> vtkScalarBarActor:
    bar = vtkScalarBarActor()
    bar.SetLookupTable(table)
    bar.SetOrientationToHorizontal()
    bar.SetCustomLabels(array(limits + 0.0))
    bar.UseCustomLabelsOn()
    bar.SetMaximumNumberOfColors(len(limits) - 1)
    bar.UnconstrainedFontSizeOn()
    bar.SetPosition(0.13, 0.015)
    bar.SetPosition2(0.74, 0.3)
    bar.SetMaximumHeightInPixels(30)
    bar.SetBarRatio(0.36)
    bar.SetLabelFormat("{:g}" if "{" in bar.GetLabelFormat() else "%g")  # VTK 9.6 changed its syntax
    letter(bar.GetLabelTextProperty(), 11)
    return bar
