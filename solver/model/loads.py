"""Load cases and groups of them. Loads act downwards, in kN, kN/m and kN/m²."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator
from shapely import Polygon

from solver.model.base import Factor, Flag, Interval, Name, Number, Part, Position, Share, Size


class AreaLoad(Part):
    """On the whole deck, on the part within `stations` and `offsets`, or on a `polygon`."""

    type: Literal["area"] = "area"
    value: Number
    stations: Interval | None = None
    offsets: Interval | None = None
    polygon: Annotated[tuple[Position, ...], Field(min_length=3)] | None = None

    @model_validator(mode="after")
    def _one_outline(self) -> Self:
        if self.polygon and (self.stations or self.offsets):
            raise ValueError("the load has two outlines|Give either polygon, or stations and offsets.")
        if self.polygon and (len(set(self.polygon)) < 3 or not Polygon(self.polygon).is_valid):
            raise ValueError("the polygon crosses itself or encloses no area|List the corners in order around it.")
        return self


class Surfacing(Part):
    """A layer given by thickness and unit weight. In a permanent case it also spreads the wheels."""

    type: Literal["surfacing"] = "surfacing"
    thickness: Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, le=3)]
    unit_weight: Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, le=250)]
    stations: Interval | None = None
    offsets: Interval | None = None

    @property
    def value(self) -> float:
        return self.thickness * self.unit_weight


class LineLoad(Part):
    """Per metre of its true length. In a script, `from` and `to` are spelt `start` and `end`."""

    type: Literal["line"] = "line"
    value: Number
    start: Position = Field(alias="from")
    end: Position = Field(alias="to")

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if max(abs(a - b) for a, b in zip(self.start, self.end, strict=True)) < 1e-6:
            raise ValueError("the line has no length|Move one end, or use a point load.")
        return self


class PointLoad(Part):
    """With `size`, a patch of that length and width centred on `at`."""

    type: Literal["point"] = "point"
    value: Number
    at: Position
    size: tuple[Size, Size] | None = None


class VehicleLoad(Part):
    """A vehicle of the project, standing with its middle at `at`. Wheels beyond the deck's ends carry nothing."""

    type: Literal["vehicle"] = "vehicle"
    vehicle: Name
    at: Position
    reverse: Flag = False
    factor: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1000, le=1000)] = 1.0


Load = Annotated[AreaLoad | Surfacing | LineLoad | PointLoad | VehicleLoad, Field(discriminator="type")]


class LoadCase(Part):
    """`gamma` and `psi` replace the annex's factors for a variable case. `combine = false` keeps a case apart."""

    name: Name
    kind: Literal["permanent", "variable"]
    self_weight: Flag = False
    self_weight_factor: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1000, le=1000)] = 1.0
    loads: tuple[Load, ...] = ()
    gamma: Factor | None = None
    psi: tuple[Share, Share, Share] | None = None
    combine: Flag = True
    enabled: Flag = True

    @model_validator(mode="after")
    def _factors_fit(self) -> Self:
        if self.kind == "permanent" and (self.gamma or self.psi):
            raise ValueError("gamma and psi belong to a variable case|Remove them, or override the annex's values.")
        if self.self_weight_factor != 1 and not self.self_weight:
            raise ValueError("self_weight_factor has no self weight to act on|Set self_weight = true, or remove it.")
        return self


class GroupMember(Part):
    """`action` names a load case, a load model, a lane, a combination or another group."""

    action: Name
    factor: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1000, le=1000)] = 1.0


class Group(Part):
    """The members' "sum", the worst one of them ("envelope"), or the sum of those that are "adverse"."""

    name: Name
    rule: Literal["sum", "envelope", "adverse"] = "sum"
    members: tuple[GroupMember, ...] = ()
    enabled: Flag = True
