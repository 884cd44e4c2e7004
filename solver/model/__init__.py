"""What the engineer typed, as frozen types."""

from solver.model.deck import (
    Beam,
    BeamStiffness,
    CrossBeam,
    Deck,
    EdgeBeam,
    Girder,
    Material,
    MeshSettings,
    SlabStiffness,
    Zone,
)
from solver.model.loads import AreaLoad, Footway, Lane, LineLoad, Load, LoadCase, PointLoad, Road, Surfacing
from solver.model.probes import BearingProbe, CutProbe, GirderProbe, PointProbe, Probe, SupportProbe
from solver.model.project import FORMAT, Project
from solver.model.sections import Circle, ISection, PolygonSection, Profile, Rectangle, Section
from solver.model.supports import Bearing, Column, Springs, Support

__all__ = [
    "FORMAT",
    "AreaLoad",
    "Beam",
    "BeamStiffness",
    "Bearing",
    "BearingProbe",
    "Circle",
    "Column",
    "CrossBeam",
    "CutProbe",
    "Deck",
    "EdgeBeam",
    "Footway",
    "Girder",
    "GirderProbe",
    "ISection",
    "Lane",
    "LineLoad",
    "Load",
    "LoadCase",
    "Material",
    "MeshSettings",
    "PointLoad",
    "PointProbe",
    "PolygonSection",
    "Probe",
    "Profile",
    "Project",
    "Rectangle",
    "Road",
    "Section",
    "SlabStiffness",
    "Springs",
    "Support",
    "SupportProbe",
    "Surfacing",
    "Zone",
]
