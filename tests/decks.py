"""Small projects for tests."""

from bridgeapp import (
    AreaLoad,
    Bearing,
    Deck,
    Girder,
    LoadCase,
    Material,
    MeshSettings,
    Project,
    Rectangle,
    Road,
    Support,
)

E = 34e6  # kN/m²


def slab(*spans, width=5.0, thickness=0.6, size=0.5, nu=0.0, deck=None, **keys):
    """Full-width line supports. With nu = 0 a cut through the whole deck is a beam."""
    stations = [sum(spans[:n]) for n in range(len(spans) + 1)]
    skew = keys.pop("skew", 0.0)
    limits = {"start": 0.0, "end": stations[-1], "start_skew": skew, "end_skew": skew} | (deck or {})
    given = {
        "name": "test",
        "annex": "EN",
        "materials": {"concrete": Material(grade="C35/45", nu=nu), "steel": Material(grade="S355")},
        "deck": Deck(material="concrete", left=width / 2, right=-width / 2, thickness=thickness, **limits),
        "mesh": MeshSettings(size=size),
        "supports": [
            Support(name=f"S{n + 1}", station=station, skew=skew, line="guided" if n else "pinned")
            for n, station in enumerate(stations)
        ],
    }
    return Project(**given | keys)


def on_bearings(stations, offsets, skew=0.0, **keys):
    """Held in plan at the first bearing of the first and last support, so that plan restraint adds no force."""
    fixes = {(0, 0): "xyz", (len(stations) - 1, 0): "yz"}
    return [
        Support(
            name=f"S{i + 1}",
            station=station,
            skew=skew,
            bearings=[
                Bearing(name=f"S{i + 1}-{j + 1}", offset=offset, fix=fixes.get((i, j), "z"), **keys)
                for j, offset in enumerate(offsets)
            ],
        )
        for i, station in enumerate(stations)
    ]


def girders(offsets, width=0.6, depth=1.2, **keys):
    section = keys.pop("section", Rectangle(width=width, depth=depth))
    return [Girder(name=f"G{n + 1}", offset=offset, section=section, **keys) for n, offset in enumerate(offsets)]


def case(*loads, name="Q", kind="variable", **keys):
    return LoadCase(name=name, kind=kind, loads=loads, **keys)


def uniform(value=10.0):
    return [case(AreaLoad(value=value))]


def own_weight():
    return [LoadCase(name="G", kind="permanent", self_weight=True)]


def road(width, models=("LM1", "LM2"), dispersal=False, **keys):
    return Road(left=width / 2, right=-width / 2, models=models, dispersal=dispersal, **keys)


def value(spot, effect, action="Q"):
    """Of a static case, at a spot where it has one value."""
    found = spot.envelope(action, effect)
    assert abs(found.max - found.min) <= 1e-9 * abs(found.max)
    return found.max
