"""Loads that move: road traffic, vehicles, footways and trains."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from solver.model.base import Coordinate, Flag, Name, Part, Size

_Near = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-200, le=200)]
_Dynamic = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=1, le=3)]


def _upper(models: Any) -> Any:
    return [m.upper() if isinstance(m, str) else m for m in models] if isinstance(models, list | tuple) else models


def _dynamic(factor: Any) -> Any:
    factor = factor.lower() if isinstance(factor, str) else factor
    if factor not in ("phi2", "phi3") and not (type(factor) in (int, float) and 1 <= factor <= 3):
        raise ValueError(f'{factor} is no dynamic factor|Give a number from 1 to 3, "phi2" or "phi3".')
    return factor


class Axle(Part):
    """`position` is the distance behind the vehicle's front. `wheels`, given by offset, share `load` equally."""

    position: _Near
    load: Annotated[float, Field(strict=True, allow_inf_nan=False, gt=0, le=1e4)]
    wheels: Annotated[tuple[_Near, ...], Field(min_length=1, max_length=16)] = (-1.0, 1.0)
    patch: tuple[Size, Size] = (0.4, 0.4)


class Vehicle(Part):
    """Its place is that of the point midway between its first and last axle."""

    name: Name
    axles: Annotated[tuple[Axle, ...], Field(min_length=1, max_length=60)]


class Lane(Part):
    """A lane that the engineer names. Under LM1 it is loaded alone, as notional lane `rank`."""

    name: Name
    offset: Coordinate
    rank: Annotated[int, Field(strict=True, ge=1, le=3)] = 1


class MovingVehicle(Part):
    """Driven alone and both ways, along a named lane or anywhere between the kerbs."""

    vehicle: Name
    lane: Name | None = None
    combine: Flag = True


class Road(Part):
    """The carriageway between the kerbs `left` and `right`."""

    left: Coordinate
    right: Coordinate
    models: Annotated[tuple[Literal["LM1", "LM2"], ...], BeforeValidator(_upper)] = ()
    dispersal: Flag = True
    lanes: tuple[Lane, ...] = ()
    vehicles: tuple[MovingVehicle, ...] = ()


class Footway(Part):
    name: Name
    left: Coordinate
    right: Coordinate

    @model_validator(mode="after")
    def _has_width(self) -> Self:
        if self.left - self.right < 0.01:
            raise ValueError("the footway has no width|Offsets are positive to the left: make left greater than right.")
        return self


class Track(Part):
    name: Name
    offset: Coordinate


class Rail(Part):
    """Vertical train loads. `alpha` classifies LM71 and SW/0; `ballast` is the depth under the sleepers."""

    models: Annotated[tuple[Literal["LM71", "SW/0", "SW/2"], ...], BeforeValidator(_upper), Field(min_length=1)]
    tracks: Annotated[tuple[Track, ...], Field(min_length=1, max_length=12)]
    dynamic_factor: Annotated[_Dynamic | Literal["phi2", "phi3"], BeforeValidator(_dynamic)] = "phi2"
    determinant_length: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.5, le=1000)] | None = None
    alpha: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.5, le=2)] = 1.0
    dispersal: Flag = True
    ballast: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0, le=3)] = 0.0
