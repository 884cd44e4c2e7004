"""A project's tables while they are changed. What was tied to an end of the deck or to a midspan stays tied to it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from bridgeapp.files.project import plain
from solver.model import Project
from solver.plan import Line

Table = dict[str, Any]
Slot = tuple[Any, Any]  # a table or a list, and a key of it
SAME = 2e-3


def at(slots: list[Slot], low: float, high: float | None = None) -> list[Slot]:
    """The slots whose value is `low`, or lies between the two."""
    low, high = sorted((low, low if high is None else high))
    return [(owner, key) for owner, key in slots if low - SAME <= owner[key] <= high + SAME]


def shift(slots: list[Slot], by: float) -> None:
    for owner, key in slots:
        owner[key] = round(owner[key] + by, 6) + 0.0


def limits(parts: list[Table], key: str) -> list[Slot]:
    return [(part[key], n) for part in parts if part.get(key) for n in (0, 1)]


class Draft:
    def __init__(self, project: Project) -> None:
        self.data: Table = plain(project)
        self.deck: Table = self.data["deck"]
        self._was = dict(self.deck)
        self._on_ends = [
            (point, end)
            for load in self.loads("line")
            for point in (load["from"], load["to"])
            for end in ("start", "end")
            if abs(self._end(end).at(point[1]) - point[0]) < SAME
        ]
        self._to_ends = [
            (slot, end)
            for end in ("start", "end")
            for slot in at(limits(self.layers + self.zones, "stations"), self.deck[end])
        ]
        self._midspans = [
            (slot, probe, pair)
            for probe in self.all("probes")
            for pair in pairwise(self.supports)
            if (slot := _station(probe)) and abs(slot[0][slot[1]] - self._middle(probe, pair)) < SAME
        ]

    def all(self, key: str) -> list[Table]:
        return list(self.data.get(key) or [])

    def add(self, key: str, part: Table, owner: Table | None = None) -> None:
        owner = self.data if owner is None else owner
        owner[key] = [*(owner.get(key) or []), part]

    def loads(self, *types: str) -> list[Table]:
        return [load for case in self.all("load_cases") for load in case.get("loads", []) if load["type"] in types]

    @property
    def layers(self) -> list[Table]:
        """Surfacing, ballast and the other permanent loads on an area."""
        return [load for _, load in self.permanent() if load["type"] in ("area", "surfacing")]

    @property
    def lines(self) -> list[Table]:
        """The permanent line loads that run along the deck."""
        loads = (load for _, load in self.permanent() if load["type"] == "line")
        return [load for load in loads if abs(load["from"][1] - load["to"][1]) < SAME]

    def permanent(self) -> Iterator[tuple[Table, Table]]:
        for case in self.all("load_cases"):
            if case["kind"] == "permanent":
                yield from ((case, load) for load in case.get("loads", []))

    @property
    def zones(self) -> list[Table]:
        return list(self.deck.get("zones") or [])

    @property
    def supports(self) -> list[Table]:
        """Those across the deck, in order."""
        return sorted((s for s in self.all("supports") if s.get("station") is not None), key=lambda s: s["station"])

    @property
    def bearings(self) -> list[Table]:
        return [bearing for support in self.supports for bearing in support.get("bearings", [])]

    def _end(self, end: str) -> Line:
        return Line.skewed(self.deck[end], self.deck.get(f"{end}_skew", 0.0))

    def _middle(self, probe: Table, pair: tuple[Table, Table]) -> float:
        girders = {girder["name"]: girder["offset"] for girder in self.all("girders")}
        offset = probe["at"][1] if "at" in probe else girders.get(probe.get("girder"), 0.0)
        return sum(Line.skewed(support["station"], support.get("skew", 0.0)).at(offset) for support in pair) / 2

    def done(self) -> Project:
        def put(slot: Slot, value: float) -> None:
            if abs(slot[0][slot[1]] - value) > 6e-4:
                slot[0][slot[1]] = round(value, 4) + 0.0

        for point, end in self._on_ends:
            put((point, 0), self._end(end).at(point[1]))
        for slot, end in self._to_ends:
            if self.deck[end] != self._was[end]:
                put(slot, self.deck[end])
        for slot, probe, pair in self._midspans:
            put(slot, self._middle(probe, pair))
        return Project.from_dict(self.data)


def _station(probe: Table) -> Slot | None:
    return (probe, "station") if "station" in probe else (probe["at"], 0) if "at" in probe else None
