"""Line supports, bearings, springs and columns."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from solver.model.base import Coordinate, Name, Part, Positive, Size, Skew
from solver.model.sections import Section


class Springs(Part):
    """kN/m along, and kNm/rad about, the alignment's axes. A spring replaces a rigid hold of the same movement."""

    x: Positive | None = None
    y: Positive | None = None
    z: Positive | None = None
    rx: Positive | None = None
    ry: Positive | None = None


class Column(Part):
    """A vertical column under a bearing. Its section's width lies across the deck."""

    height: Annotated[float, Field(strict=True, allow_inf_nan=False, ge=0.1, le=300)]
    section: Section
    material: Name | None = None
    base: Literal["fixed", "pinned"] = "fixed"


class Bearing(Part):
    """By default a bearing holds z alone, and the head of a column is cast into the deck."""

    name: Name
    offset: Coordinate
    fix: Annotated[str, Field(strict=True)] | None = None
    clamp: Annotated[str, Field(strict=True)] | None = None
    pad: tuple[Size, Size] | None = None
    springs: Springs = Springs()
    column: Column | None = None

    @field_validator("pad", mode="before")
    @classmethod
    def _square(cls, pad: Any) -> Any:
        return (pad, pad) if isinstance(pad, int | float) else pad

    @field_validator("fix", "clamp")
    @classmethod
    def _axes(cls, axes: str | None, info: Any) -> str | None:
        allowed = "xyz" if info.field_name == "fix" else "xy"
        if axes is not None and not set(axes.lower()) <= set(allowed):
            raise ValueError(f'"{axes}" is no list of axes|Use the letters {", ".join(allowed)}, as in "{allowed}".')
        return axes and axes.lower()

    @property
    def held(self) -> str:
        """The movements that are held, rigidly or by a spring."""
        fix = self.fix if self.fix is not None else "xyz" if self.column else "z"
        return "".join(axis for axis in "xyz" if axis in fix or getattr(self.springs, axis))

    @property
    def clamped(self) -> str:
        """The axes about which rotation is held, rigidly or by a spring."""
        cast_in = self.column is not None and self.fix is None
        clamp = self.clamp if self.clamp is not None else "xy" if cast_in else ""
        return "".join(axis for axis in "xy" if axis in clamp or getattr(self.springs, f"r{axis}"))


class Support(Part):
    """A line across the deck (`station`, `skew`) or along it (`offset`). `spring` is in kN/m per m of line."""

    name: Name
    station: Coordinate | None = None
    skew: Skew = 0.0
    offset: Coordinate | None = None
    line: Literal["vertical", "guided", "pinned", "fixed"] | None = None
    spring: Positive | None = None
    bearings: tuple[Bearing, ...] = ()

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if (self.station is None) == (self.offset is None):
            raise ValueError("a support lies across or along the deck|Give either station or offset.")
        if (self.line is None) == (not self.bearings):
            raise ValueError("a support is a line or a row of bearings|Give either line or bearings.")
        if self.offset is not None and (self.bearings or self.skew):
            raise ValueError("a support along the deck has no bearings or skew|Give it a line, or use station.")
        if self.spring and self.bearings:
            raise ValueError("spring belongs to a line support|Give each bearing springs = { z = … } instead.")
        return self
