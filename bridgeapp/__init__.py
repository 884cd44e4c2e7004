"""The scripting API: load or build a project, analyse it, and read its envelopes. It imports no Qt."""

from importlib.metadata import version

from bridgeapp.files.export import export
from bridgeapp.files.project import dumps, example, examples, load, loads, save
from bridgeapp.report import write_report
from solver.analysis import Results, analyse
from solver.combinations.actions import Action
from solver.errors import Problem, ProjectError
from solver.model import (
    AreaLoad,
    BeamStiffness,
    Bearing,
    BearingProbe,
    Circle,
    Column,
    CrossBeam,
    CutProbe,
    Deck,
    EdgeBeam,
    Footway,
    Girder,
    GirderProbe,
    ISection,
    Lane,
    LineLoad,
    LoadCase,
    Material,
    MeshSettings,
    PointLoad,
    PointProbe,
    PolygonSection,
    Profile,
    Project,
    Rectangle,
    Road,
    SlabStiffness,
    Springs,
    Support,
    SupportProbe,
    Surfacing,
    Zone,
)
from solver.progress import Cancelled
from solver.results.envelopes import Envelope, Extremes, Member, Peak, Slab, SlabEnvelope, Spot
from solver.results.trace import Share, Trace
from solver.traffic.road import PlacedLoad

__version__ = version("bridgeapp")

__all__ = [
    "Action",
    "AreaLoad",
    "BeamStiffness",
    "Bearing",
    "BearingProbe",
    "Cancelled",
    "Circle",
    "Column",
    "CrossBeam",
    "CutProbe",
    "Deck",
    "EdgeBeam",
    "Envelope",
    "Extremes",
    "Footway",
    "Girder",
    "GirderProbe",
    "ISection",
    "Lane",
    "LineLoad",
    "LoadCase",
    "Material",
    "Member",
    "MeshSettings",
    "Peak",
    "PlacedLoad",
    "PointLoad",
    "PointProbe",
    "PolygonSection",
    "Problem",
    "Profile",
    "Project",
    "ProjectError",
    "Rectangle",
    "Results",
    "Road",
    "Share",
    "Slab",
    "SlabEnvelope",
    "SlabStiffness",
    "Spot",
    "Springs",
    "Support",
    "SupportProbe",
    "Surfacing",
    "Trace",
    "Zone",
    "analyse",
    "dumps",
    "example",
    "examples",
    "export",
    "load",
    "loads",
    "save",
    "write_report",
]
