"""Changes of the elevation. What stands at a support moves with it."""

from math import inf

from bridgeapp.gui.shapes.draft import SAME, Draft, Slot, at, limits, shift
from solver.errors import refuse
from solver.model import Project


def _carried(draft: Draft) -> list[Slot]:
    return [(beam, "station") for beam in draft.all("cross_beams")] + limits(draft.zones, "stations")


def _with_haunches(draft: Draft, station: float, slots: list[Slot]) -> list[Slot]:
    """These slots, and both limits of each zone that lies over the support at this station and over no other."""
    stations = [(support, "station") for support in draft.supports]
    haunches = [
        zone
        for zone in draft.zones
        if zone.get("stations") and [owner[key] for owner, key in at(stations, *zone["stations"])] == [station]
    ]
    return list({(id(owner), key): (owner, key) for owner, key in slots + limits(haunches, "stations")}.values())


def move_support(project: Project, number: int, station: float) -> Project:
    """An end support takes the deck's end along, and so keeps its overhang."""
    draft = Draft(project)
    support, ordered = draft.data["supports"][number], draft.supports
    old = support["station"]
    for other in ordered:
        if other["station"] != old and min(old, station) <= other["station"] <= max(old, station):
            cause = f'it would reach or pass "{other["name"]}"'
            raise refuse(f'supports["{support["name"]}"]', cause, "Keep it between its neighbours.")
    ends = [(draft.deck, end) for end, n in (("start", 0), ("end", -1)) if len(ordered) > 1 and ordered[n] is support]
    shift([(support, "station"), *ends, *_with_haunches(draft, old, at(_carried(draft), old))], station - old)
    return draft.done()


def set_span(project: Project, number: int, length: float) -> Project:
    """Counted from 0. The later spans keep their lengths, and move along with their cross-beams, zones and outline."""
    if length < 0.1:
        raise refuse(f"span {number + 1}", f"{length:g} m is too short", "Give at least 0.1 m.")
    draft = Draft(project)
    first, last = (support["station"] for support in draft.supports[number : number + 2])
    slots: list[Slot] = [(support, "station") for support in draft.supports] + _carried(draft)
    slots += [(point, 0) for side in ("left_edge", "right_edge") for point in draft.deck.get(side) or []]
    for opening in draft.deck.get("openings") or []:
        if min(station for station, _ in opening["polygon"]) > last - SAME:
            slots += [(point, 0) for point in opening["polygon"]]
    shift([(draft.deck, "end"), *_with_haunches(draft, last, at(slots, last, inf))], length - (last - first))
    return draft.done()


def move_end(project: Project, end: str, station: float) -> Project:
    draft = Draft(project)
    draft.deck[end] = round(station, 6) + 0.0
    return draft.done()


def set_columns(project: Project, number: int, height: float) -> Project:
    """Of the tallest column of a support. Its other columns change by as much."""
    draft = Draft(project)
    columns = [b["column"] for b in draft.data["supports"][number]["bearings"] if b.get("column")]
    shift([(column, "height") for column in columns], height - max(column["height"] for column in columns))
    return draft.done()
