"""A drawing in metres, x to the right and y up, and the changes of the project that it offers. No Qt."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

import shapely

from solver.model import Project

Point = tuple[float, float]
Change = Callable[[float], Project]
Style = Literal["concrete", "steel", "beyond", "layer", "footway", "line", "dashed", "axis"]


@dataclass(frozen=True)
class Value:
    """A length in m that can be typed."""

    name: str
    value: float
    change: Change | None = None


@dataclass(frozen=True)
class Item:
    """A part that can be chosen. Its name is its own in the figure."""

    name: str
    values: list[Value]
    remove: Callable[[], Project] | None = None


@dataclass(frozen=True)
class Grip:
    """`change` takes the coordinate to which it is dragged. Dragging an item itself moves its `main` grip."""

    item: str
    name: str
    at: Point
    axis: int
    change: Change
    main: bool = False


@dataclass(frozen=True)
class Shape:
    """The first ring is the outline and the others are holes. One that only `picks` is drawn only when chosen."""

    rings: list[list[Point]]
    style: Style
    item: str = ""
    closed: bool = True
    picks: bool = False


@dataclass(frozen=True)
class Symbol:
    """A support, of one size on paper, with its tip at `at`."""

    at: Point
    fixed: bool
    item: str = ""


@dataclass(frozen=True)
class Label:
    """`shift` is in pixels, downwards."""

    at: Point
    text: str
    shift: float = 0.0


@dataclass(frozen=True)
class Dimension:
    """From `first` to `last`. The rows "above" and "below" count away from the figure; "beside" is at x = `at`."""

    value: Value
    first: float
    last: float
    side: Literal["above", "below", "beside"]
    row: int = 0
    at: float = 0.0
    shift: float = 0.0
    suffix: str = ""


@dataclass
class Figure:
    """`marks` are the x and the y to which a drag snaps."""

    shapes: list[Shape] = field(default_factory=list)
    symbols: list[Symbol] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    grips: list[Grip] = field(default_factory=list)
    items: dict[str, Item] = field(default_factory=dict)
    marks: tuple[list[float], list[float]] = field(default_factory=lambda: ([0.0], [0.0]))
    sides: tuple[str, str] = ("", "")

    def area(self, geometry: Any, style: Style, item: str = "", picks: bool = False) -> None:
        for part in shapely.get_parts(geometry):
            if isinstance(part, shapely.Polygon) and not part.is_empty:
                rings = [[(x, y) for x, y in ring.coords] for ring in (part.exterior, *part.interiors)]
                self.shapes.append(Shape(rings, style, item, picks=picks))

    def line(self, points: Iterable[Point], style: Style = "line", item: str = "") -> None:
        self.shapes.append(Shape([list(points)], style, item, closed=False))

    def item(self, name: str, values: list[Value], remove: Callable[[], Project] | None = None) -> str:
        self.items[name] = Item(name, values, remove)
        return name

    def grip(self, item: str, name: str, at: Point, axis: int, change: Change, main: bool = False) -> None:
        self.grips.append(Grip(item, name, at, axis, change, main))
        self.marks[axis].append(at[axis])

    def rows(self, side: str) -> int:
        """How many rows of dimensions a side has, which is also the number of its next free one."""
        return max((dimension.row + 1 for dimension in self.dimensions if dimension.side == side), default=0)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        points = [point for shape in self.shapes for point in shape.rings[0]] + [s.at for s in self.symbols]
        xs, ys = zip(*(points or [(0.0, 0.0)]), strict=True)
        return min(xs), min(ys), max(xs), max(ys)
