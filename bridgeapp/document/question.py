"""One value of an envelope, as the engineer points at it."""

from dataclasses import dataclass
from typing import Literal

from solver.results.study import Side


@dataclass(frozen=True)
class Question:
    """`name` is that of the member, bearing, support or probe. On a `line`, `station` is the distance along it."""

    place: Literal["member", "slab", "bearing", "support", "probe", "line"]
    action: str
    effect: str
    side: Side
    name: str = ""
    station: float = 0.0
    offset: float = 0.0
    line: tuple[tuple[float, float], tuple[float, float]] | None = None
