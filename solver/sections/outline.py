"""A section's outline in [y, z], with its axis at y = 0 and its top at z = 0."""

from functools import lru_cache

import numpy as np
from shapely import Point, Polygon, box
from shapely.affinity import translate

import resources
from solver.model import Beam, Circle, CrossBeam, Deck, EdgeBeam, Girder, ISection, Profile, Project, Rectangle, Section


@lru_cache(maxsize=256)
def outline(section: Section) -> Polygon:
    if isinstance(section, Rectangle):
        return box(-section.width / 2, -section.depth, section.width / 2, 0)
    if isinstance(section, Circle):
        return Point(0, -section.diameter / 2).buffer(section.diameter / 2, quad_segs=32)
    if isinstance(section, ISection):
        bottom = (section.bottom_width or section.width, section.bottom_flange or section.flange)
        return _i_shape(section.depth, section.web, (section.width, section.flange), bottom, 0.0)
    if isinstance(section, Profile):
        depth, width, web, flange, root = (mm / 1000 for mm in resources.table("profiles")[section.profile])
        return _i_shape(depth, web, (width, flange), (width, flange), root)
    polygon = Polygon(section.points)
    return translate(polygon, 0, -polygon.bounds[3])


def _i_shape(depth: float, web: float, top: tuple[float, float], bottom: tuple[float, float], root: float) -> Polygon:
    def quarter(width: float, flange: float) -> list[tuple[float, float]]:
        """From a flange's outer corner to the web, with z measured into the section."""
        angles = np.linspace(0, np.pi / 2, 13 if root else 1)
        fillet = [(web / 2 + root * (1 - np.sin(a)), flange + root * (1 - np.cos(a))) for a in angles]
        return [(width / 2, 0.0), (width / 2, flange), *fillet]

    half = [(y, -z) for y, z in quarter(*top)] + [(y, z - depth) for y, z in reversed(quarter(*bottom))]
    return Polygon(half + [(-y, z) for y, z in reversed(half)]).simplify(0)


def placed(beam: Beam, slab_thickness: float, axis: float = 0.0) -> Polygon:
    """The beam's outline with z from the slab's top, and its axis at y = `axis`."""
    return translate(outline(beam.section), axis, -slab_thickness if beam.top == "soffit" else beam.top)


def axis_of(beam: Girder | EdgeBeam, deck: Deck) -> float:
    """The offset of a beam that runs along the deck."""
    if isinstance(beam, Girder):
        return beam.offset
    right, _, left, _ = outline(beam.section).bounds
    return float(deck.left - left if beam.side == "left" else deck.right - right)


def reach_of(beam: CrossBeam, project: Project) -> tuple[float, float]:
    """The offsets of a cross-beam's ends."""
    girders = [girder.offset for girder in project.girders]
    if beam.offsets:
        return beam.offsets
    return (min(girders), max(girders)) if len(girders) > 1 else (project.deck.right, project.deck.left)
