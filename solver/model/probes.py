"""Named places whose results are listed."""

from typing import Annotated, Literal

from pydantic import Field

from solver.model.base import Coordinate, Name, Part, Position


class CutProbe(Part):
    """The whole deck. On a support or under a point load, both sides count unless `side` picks one."""

    name: Name
    type: Literal["cut"] = "cut"
    station: Coordinate
    side: Literal["before", "after"] | None = None


class GirderProbe(Part):
    name: Name
    type: Literal["girder"] = "girder"
    girder: Name
    station: Coordinate
    side: Literal["before", "after"] | None = None


class PointProbe(Part):
    name: Name
    type: Literal["point"] = "point"
    at: Position


class LineProbe(Part):
    """Slab forces along a line. In a script, `from` and `to` are spelt `start` and `end`."""

    name: Name
    type: Literal["line"] = "line"
    start: Position = Field(alias="from")
    end: Position = Field(alias="to")


class BearingProbe(Part):
    name: Name
    type: Literal["bearing"] = "bearing"
    bearing: Name


class SupportProbe(Part):
    name: Name
    type: Literal["support"] = "support"
    support: Name


Probe = Annotated[
    CutProbe | GirderProbe | PointProbe | LineProbe | BearingProbe | SupportProbe, Field(discriminator="type")
]
