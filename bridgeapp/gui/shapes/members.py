"""What the cross-section and the elevation share: the slab's profile, and the values of beams and zones."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
from shapely import Polygon

from bridgeapp.document.edits import KeyPath
from bridgeapp.document.geometry.follow import followed
from bridgeapp.document.geometry.removal import remove
from bridgeapp.document.geometry.sizes import reshape
from bridgeapp.document.geometry.ties import Changes, tidy
from bridgeapp.gui.shapes.figure import Change, Figure, Style, Value
from solver.arrays import Floats
from solver.codes import material_of
from solver.errors import ProjectError
from solver.model import Beam, Project


def setter(project: Project, *path: str | int) -> Change:
    return lambda value: followed(project, {path: tidy(value)})


def resizer(project: Project, changes: Callable[..., Changes], *which: str | int) -> Change:
    """For a function of the project, of what says which part is meant, and of its new size."""
    return lambda value: followed(project, changes(project, *which, value))


def scaled(change: Change, factor: float, zero: float = 0.0) -> Change:
    """For a change that takes `zero + factor * value`."""
    return lambda value: change(tidy(zero + factor * value))


def remover(project: Project, path: KeyPath) -> Callable[[], Project]:
    return partial(remove, project, path)


def style_of(project: Project, material: str | None) -> Style:
    """A material that the project lacks is drawn as concrete: the fault is reported elsewhere."""
    try:
        return "steel" if material_of(project, material).kind == "steel" else "concrete"
    except (KeyError, ProjectError):
        return "concrete"


def profile(first: float, last: float, steps: Iterable[float], thickness: Callable[[Floats], Floats]) -> Polygon:
    """The slab between two places on a line. Its thickness varies linearly between the steps."""
    inner = [step + side for step in steps if first + 1e-5 < step < last - 1e-5 for side in (-1e-6, 1e-6)]
    places = np.unique([first + 1e-6, *inner, last - 1e-6])
    return Polygon([(last - 1e-6, 0.0), (first + 1e-6, 0.0), *zip(places, -thickness(places), strict=True)])


def beam_values(project: Project, key: str, number: int, together: bool, slab: float) -> dict[str, Value]:
    """By key: the sizes of the section that can be typed, and the top."""
    beam: Beam = getattr(project, key)[number]

    def value(size: str, now: float) -> Value:
        name = {"bottom_width": "Btm width", "bottom_flange": "Btm fl."}.get(size, size.capitalize())
        return Value(name, now, lambda new: reshape(project, key, number, together, **{size: new}))

    sizes = {size: now for size, now in vars(beam.section).items() if isinstance(now, float | int)}
    sizes["top"] = -slab if beam.top == "soffit" else beam.top
    return {size: value(size, now) for size, now in sizes.items()}


def zone_item(figure: Figure, project: Project, number: int) -> tuple[str, list[Value]]:
    """Its name, and its one or two thicknesses."""
    zone, path = project.deck.zones[number], ("deck", "zones", number)
    values = [
        Value(name, limits[n], setter(project, *path, key, n))
        for key, names in (("stations", ("From station", "To station")), ("offsets", ("Right offset", "Left offset")))
        if (limits := getattr(zone, key))
        for n, name in enumerate(names)
    ]
    thicknesses = [Value("Thickness", zone.thickness, setter(project, *path, "thickness"))] if zone.thickness else []
    for key, ends in (("thickness_along", ("first", "last")), ("thickness_across", ("right", "left"))):
        if pair := getattr(zone, key):
            thicknesses = [Value(f"Thickness, {ends[n]}", pair[n], setter(project, *path, key, n)) for n in (0, 1)]
    return figure.item(f"Zone {number + 1}", values + thicknesses, remover(project, path)), thicknesses
