"""Load cases and road traffic. Loads act downwards, in kN, kN/m and kN/m²."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator
from shapely import Polygon

from solver.model.base import Coordinate, Factor, Flag, Interval, Name, Number, Part, Position, Share, Size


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


Load = Annotated[AreaLoad | Surfacing | LineLoad | PointLoad, Field(discriminator="type")]


class LoadCase(Part):
    """`gamma` and `psi` replace the annex's factors for a variable case. `combine = false` keeps a case apart."""

    name: Name
    kind: Literal["permanent", "variable"]
    self_weight: Flag = False
    loads: tuple[Load, ...] = ()
    gamma: Factor | None = None
    psi: tuple[Share, Share, Share] | None = None
    combine: Flag = True

    @model_validator(mode="after")
    def _factors_fit(self) -> Self:
        if self.kind == "permanent" and (self.gamma or self.psi):
            raise ValueError("gamma and psi belong to a variable case|Remove them, or override the annex's values.")
        return self


class Lane(Part):
    """A lane that the engineer names. It is loaded alone, as notional lane `rank`."""

    name: Name
    offset: Coordinate
    rank: Annotated[int, Field(strict=True, ge=1, le=3)] = 1


class Footway(Part):
    name: Name
    left: Coordinate
    right: Coordinate


class Road(Part):
    """The carriageway between the kerbs `left` and `right`."""

    left: Coordinate
    right: Coordinate
    models: tuple[Literal["LM1", "LM2"], ...]
    dispersal: Flag = True
    lanes: tuple[Lane, ...] = ()
    footways: tuple[Footway, ...] = ()

    @field_validator("models", mode="before")
    @classmethod
    def _any_case(cls, models: Any) -> Any:
        return [m.upper() if isinstance(m, str) else m for m in models] if isinstance(models, list | tuple) else models
