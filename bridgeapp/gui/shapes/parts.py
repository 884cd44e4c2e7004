"""Parts added where there is room for them, and removed with what refers to them."""

from copy import deepcopy
from itertools import count, pairwise

from bridgeapp.document.edits import KeyPath, changed, fresh_name
from bridgeapp.gui.shapes.across import rails, rim
from bridgeapp.gui.shapes.draft import SAME, Draft, Table, shift
from solver.errors import refuse
from solver.model import Project
from solver.plan import Line


def _numbered(prefix: str, parts: list[Table]) -> str:
    taken = {part["name"] for part in parts}
    return next(name for n in count(1) if (name := f"{prefix}{n}") not in taken)


def _widest_gap(marks: list[float]) -> tuple[float, float]:
    return max(pairwise(sorted(marks)), key=lambda gap: round(gap[1] - gap[0], 6))


def _middle(marks: list[float]) -> float:
    return round(sum(_widest_gap(marks)) / 2, 3) + 0.0


def _rectangle(width: float, depth: float) -> Table:
    return {"shape": "rectangle", "width": width, "depth": round(depth, 3)}


def _clear(project: Project) -> tuple[float, float]:
    """The offsets between the edge beams."""
    return round(project.deck.right + rim(project, "right"), 6), round(project.deck.left - rim(project, "left"), 6)


def add_girder(project: Project) -> Project:
    """Like the last one, with a bearing under it in each row of bearings."""
    draft = Draft(project)
    girders = draft.all("girders")
    offset = _middle([*_clear(project), *(girder["offset"] for girder in girders)])
    like = deepcopy(girders[-1]) if girders else {"section": _rectangle(0.5, project.deck.thickness + 0.6)}
    draft.add("girders", like | {"name": _numbered("G", girders), "offset": offset})
    for support in draft.supports:
        if support.get("bearings") and all(abs(bearing["offset"] - offset) > 0.05 for bearing in support["bearings"]):
            _add_bearing(draft, support, offset)
    return draft.done()


def _add_bearing(draft: Draft, support: Table, offset: float) -> None:
    """It stands on the same column or springs as its neighbour, but is no second fixed point."""
    bearing = deepcopy(min(support["bearings"], key=lambda other: abs(other["offset"] - offset)))
    if bearing.get("fix") is not None:
        bearing["fix"] = "z"
    draft.add(
        "bearings", bearing | {"name": _numbered(f"{support['name']}-", draft.bearings), "offset": offset}, support
    )


def _support(draft: Draft, number: int | None) -> Table:
    if number is None:
        raise refuse("supports", "there is no support across the deck", "Add one in the elevation first.")
    support: Table = draft.data["supports"][number]
    return support


def add_bearing(project: Project, number: int | None) -> Project:
    """A line support becomes two bearings that hold what it held."""
    draft, (right, left) = Draft(project), _clear(project)
    support = _support(draft, number)
    if support.get("bearings"):
        _add_bearing(draft, support, _middle([right, left, *(bearing["offset"] for bearing in support["bearings"])]))
        return draft.done()
    if support["line"] == "fixed" or support.get("spring"):
        cause = "bearings cannot stand in for a clamped or sprung line"
        raise refuse(f'supports["{support["name"]}"]', cause, "Make it a plain line first.")
    fix = {"vertical": "z", "guided": "yz", "pinned": "xyz"}[support.pop("line")]
    offsets = [girder.offset for girder in project.girders]
    offsets = offsets if len(offsets) > 1 else [round(right + share * (left - right), 2) for share in (0.2, 0.8)]
    for n, offset in enumerate(offsets):
        name = _numbered(f"{support['name']}-", draft.bearings)
        draft.add("bearings", {"name": name, "offset": offset, "fix": "z" if n else fix}, support)
    return draft.done()


def add_edge_beams(project: Project) -> Project:
    draft = Draft(project)
    beams = draft.all("edge_beams")
    if not (sides := [side for side in ("right", "left") if all(beam["side"] != side for beam in beams)]):
        raise refuse("edge_beams", "both edges have a beam already", "Choose one to change it.")
    for side in sides:
        like = deepcopy(beams[0]) if beams else {"top": 0.1, "section": _rectangle(0.4, 0.5)}
        name = fresh_name(f"{side.title()} edge beam", [beam["name"] for beam in beams])
        draft.add("edge_beams", like | {"name": name, "side": side})
    return draft.done()


def add_zone_across(project: Project, side: str) -> Project:
    """Outside the outer girder on the "left" or the "right", or in the "middle"."""
    deck, draft = project.deck, Draft(project)
    inner = sorted(girder.offset for girder in project.girders)
    if len(inner) < 2:
        inner = [round(deck.right + share * (deck.left - deck.right), 2) for share in (0.25, 0.75)]
    offsets = {"right": [deck.right, inner[0]], "middle": [inner[0], inner[-1]], "left": [inner[-1], deck.left]}[side]
    draft.add("zones", {"offsets": offsets, "thickness": deck.thickness}, draft.deck)
    return draft.done()


def add_zone_along(project: Project) -> Project:
    """Over the first inner support that has none, or else in the middle of the deck."""
    deck, draft = project.deck, Draft(project)
    zones = [zone.stations for zone in deck.zones if zone.stations]
    free = [s for s in draft.supports[1:-1] if not any(first <= s["station"] <= last for first, last in zones)]
    middle = free[0] if free else {"station": (deck.start + deck.end) / 2}
    reach = (deck.end - deck.start) / max(len(draft.supports) - 1, 1) / 6
    zone: Table = {
        "stations": [round(middle["station"] + way * reach, 2) for way in (-1, 1)],
        "thickness": deck.thickness,
    }
    draft.add("zones", zone | ({"skew": middle["skew"]} if middle.get("skew") else {}), draft.deck)
    return draft.done()


def add_road(project: Project) -> Project:
    if project.road:
        raise refuse("road", "the deck has a carriageway already", "Drag its kerbs, or add a lane.")
    marks = [*_clear(project), *(edge for footway in project.footways for edge in (footway.left, footway.right))]
    gaps = [gap for gap in pairwise(sorted(marks)) if gap not in [(f.right, f.left) for f in project.footways]]
    right, left = max(gaps, key=lambda gap: gap[1] - gap[0])
    return changed(project, {("road",): {"left": left, "right": right, "models": ["LM1", "LM2"]}})


def add_lane(project: Project) -> Project:
    if not (road := project.road):
        raise refuse("road", "there is no carriageway for a lane", "Add a carriageway first.")
    half = min(1.5, (road.left - road.right) / 2)
    offset = _middle([road.right - half, road.left + half, *(lane.offset for lane in road.lanes)])
    offset = round(min(max(offset, road.right + half), road.left - half), 6)
    name = next(name for n in count(1) if (name := f"Traffic lane {n}") not in [lane.name for lane in road.lanes])
    return changed(project, {("road", "lanes", len(road.lanes)): {"name": name, "offset": offset}})


def add_footway(project: Project, side: str) -> Project:
    """From the edge beam to the kerb. If that is under 1 m, it is made 1.5 m wide and the kerb gives way."""
    draft, inwards = Draft(project), -1 if side == "left" else 1
    outer = _clear(project)[side == "left"]
    inner = round(outer + inwards * 1.5, 6)
    if road := draft.data.get("road"):
        if inwards * (road[side] - outer) >= 1:
            inner = road[side]
        road[side] = inner
        half = min(1.5, (road["left"] - road["right"]) / 2)
        for lane in road.get("lanes", []):
            lane["offset"] = round(min(max(lane["offset"], road["right"] + half), road["left"] - half), 6)
    name = fresh_name(f"{side.title()} footway", [footway.name for footway in project.footways])
    draft.add("footways", {"name": name, "left": max(inner, outer), "right": min(inner, outer)})
    return draft.done()


def add_track(project: Project) -> Project:
    """With the weight of another track's rails."""
    draft, (right, left) = Draft(project), _clear(project)
    if not (rail := draft.data.get("rail")):
        track = {"name": "Track 1", "offset": _middle([right, left])}
        return changed(project, {("rail",): {"models": ["LM71"], "tracks": [track]}})
    like = rail["tracks"][0]["offset"]
    offset = _middle([right - 1.8, left + 1.8, *(track["offset"] for track in rail["tracks"])])
    offset = round(min(max(offset, right + 1.3), left - 1.3), 6)
    weights = rails(draft, like)
    for case, load in list(draft.permanent()):
        if any(load is weight for weight in weights):
            copy = deepcopy(load)
            for end, skew in (("from", project.deck.start_skew), ("to", project.deck.end_skew)):
                shift([(copy[end], 0)], Line.skewed(0.0, skew).at(offset - like))
                shift([(copy[end], 1)], offset - like)
            draft.add("loads", copy, case)
    draft.add("tracks", {"name": _numbered("Track ", rail["tracks"]), "offset": offset}, rail)
    return draft.done()


def _copy_support(draft: Draft, like: Table, station: float) -> None:
    """With its cross-beam. The copy slides, so that the deck keeps one fixed point."""
    support: Table = deepcopy(like) | {"name": _numbered("S", draft.all("supports")), "station": round(station, 6)}
    if support.get("line") in ("pinned", "fixed"):
        support["line"] = "guided"
    taken = draft.bearings
    for bearing in support.get("bearings", []):
        bearing["name"] = _numbered(f"{support['name']}-", taken)
        taken.append(bearing)
        if bearing.get("fix"):
            bearing["fix"] = bearing["fix"].replace("x", "") or "z"
    draft.add("supports", support)
    beams = draft.all("cross_beams")
    under = [beam for beam in beams if abs(beam["station"] - like["station"]) < SAME]
    if under and all(abs(beam["station"] - station) > 0.5 for beam in beams):
        draft.add("cross_beams", deepcopy(under[0]) | {"name": _numbered("C", beams), "station": support["station"]})


def add_support(project: Project) -> Project:
    """In the middle of the longest span."""
    draft, deck = Draft(project), project.deck
    station = _middle([deck.start, deck.end, *(support["station"] for support in draft.supports)])
    if draft.supports:
        _copy_support(draft, min(draft.supports, key=lambda support: abs(support["station"] - station)), station)
    else:
        draft.add("supports", {"name": _numbered("S", draft.all("supports")), "station": station, "line": "pinned"})
    return draft.done()


def add_span(project: Project) -> Project:
    """At the end, as long as the last one."""
    draft = Draft(project)
    if len(draft.supports) < 2:
        raise refuse("supports", "there is no span to repeat", "Add supports first.")
    before, last = draft.supports[-2:]
    shift([(draft.deck, "end")], last["station"] - before["station"])
    _copy_support(draft, last, 2 * last["station"] - before["station"])
    return draft.done()


def add_cross_beam(project: Project) -> Project:
    """At the first support that has none, or else in the widest gap."""
    draft, deck = Draft(project), project.deck
    beams = draft.all("cross_beams")
    stations = [beam["station"] for beam in beams]
    bare = [s["station"] for s in draft.supports if all(abs(s["station"] - other) > 0.5 for other in stations)]
    station = bare[0] if bare else _middle([deck.start, deck.end, *stations])
    beam = deepcopy(beams[-1]) if beams else {"section": _rectangle(0.5, deck.thickness + 0.4)}
    beam.pop("skew", None)
    if skew := min(draft.supports, key=lambda s: abs(s["station"] - station), default={}).get("skew"):
        beam["skew"] = skew
    draft.add("cross_beams", beam | {"name": _numbered("C", beams), "station": station})
    return draft.done()


def add_columns(project: Project, number: int | None) -> Project:
    """Under each bearing of a support. The bearings stay, and hold what they held."""
    if not _support(Draft(project), number).get("bearings"):
        project = add_bearing(project, number)
    draft = Draft(project)
    support = _support(draft, number)
    if not (bare := [bearing for bearing in support["bearings"] if not bearing.get("column")]):
        raise refuse(f'supports["{support["name"]}"]', "it has columns already", "Choose another support first.")
    for bearing in bare:
        bearing["fix"] = bearing["fix"] if bearing.get("fix") is not None else "z"
        bearing["column"] = {"height": 5.0, "section": {"shape": "circle", "diameter": 0.8}}
    return draft.done()


def remove_columns(project: Project, number: int) -> Project:
    bearings = project.supports[number].bearings
    return changed(project, {("supports", number, "bearings", n, "column"): None for n in range(len(bearings))})


def remove(project: Project, path: KeyPath) -> Project:
    """The part at a path of keys, and the probes that name it. A girder takes its bearings and a track its rails."""
    draft = Draft(project)
    owner = draft.data
    for step in path[:-1]:
        owner = owner[step]  # type: ignore[index]
    part = owner.pop(path[-1])  # type: ignore[arg-type]
    if path[0] == "girders":
        _remove_bearings(draft, part["offset"])
    elif path[0] == "supports" and len(path) > 2 and not owner:
        cause = "it is the last bearing of its support"
        raise refuse(f'bearings["{part["name"]}"]', cause, "Delete the support in the elevation instead.")
    elif path[0] == "rail":
        weights = rails(draft, part["offset"])
        for case, load in list(draft.permanent()):
            if any(load is weight for weight in weights):
                case["loads"].remove(load)
        if not owner:
            del draft.data["rail"]
    known = {"girder": draft.all("girders"), "support": draft.all("supports"), "bearing": draft.bearings}
    for probe in draft.all("probes"):
        if any(key in probe and all(p["name"] != probe[key] for p in parts) for key, parts in known.items()):
            draft.data["probes"].remove(probe)
    return draft.done()


def _remove_bearings(draft: Draft, offset: float) -> None:
    """Where two others remain. The nearest takes over what a bearing held in plan."""
    for support in draft.supports:
        bearings = support.get("bearings", [])
        for bearing in [b for b in bearings if abs(b["offset"] - offset) < SAME and len(bearings) > 2]:
            bearings.remove(bearing)
            heir = min(bearings, key=lambda other: abs(other["offset"] - offset))
            if set(bearing.get("fix") or "") - {"z"} and not (heir.get("column") and heir.get("fix") is None):
                heir["fix"] = "".join(axis for axis in "xyz" if axis in bearing["fix"] + (heir.get("fix") or "z"))
