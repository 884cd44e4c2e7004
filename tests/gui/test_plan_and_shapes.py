"""The same edit gives the same project in plan as in the section or the elevation."""

import pytest

from bridgeapp import new_bridge
from bridgeapp.document.geometry import proposals
from bridgeapp.document.geometry.follow import followed
from bridgeapp.document.geometry.removal import remove
from bridgeapp.gui.plan import additions
from bridgeapp.gui.plan.dimensions import dimensions
from bridgeapp.gui.plan.loads import case_features
from bridgeapp.gui.plan.structure import structure
from bridgeapp.gui.shapes.elevation_figure import elevation_figure
from bridgeapp.gui.shapes.section_figure import section_figure

ROAD = new_bridge("girder", "road", (12, 14), 12.0, skew=20, girders=3, footway=2)
RAIL = new_bridge("trough", "rail", (12, 14), skew=10, tracks=2)
BRIDGES = {"road": ROAD, "rail": RAIL}


def in_plan(project, name):
    return next(part for feature in structure(project) for part in (feature, *feature.grips) if part.name == name)


def figures(project):
    return section_figure(project, 6.0), elevation_figure(project)


@pytest.mark.parametrize(
    ("use", "part", "grip"),
    [
        ("road", "S1", "S1 station"),
        ("road", "S2", "S2 station"),
        ("rail", "S3", "S3 station"),
        ("road", "Deck start", "Deck start"),
        ("rail", "Deck end", "Deck end"),
        ("road", "Left edge", "Left edge"),
        ("rail", "Right edge", "Right edge"),
        ("road", "G1", "G1 offset"),
        ("road", "Left kerb", "Left kerb"),
        ("road", "Right footway, left side", "Right footway, left edge"),
        ("road", "Right footway, right side", "Right footway, right edge"),
        ("rail", "Track 2", "Track 2 offset"),
    ],
)
@pytest.mark.parametrize("by", [-0.25, 0.25])
def test_a_drag(use, part, grip, by):
    project = BRIDGES[use]
    feature = in_plan(project, part)
    seized = next(found for figure in figures(project) for found in figure.grips if found.name == grip)
    dragged = followed(project, feature.move(tuple(round(at + by, 6) for at in feature.anchor)))
    assert project != dragged == seized.change(seized.at[0] + (by if feature.axis == "station" else -by))


@pytest.mark.parametrize("use", BRIDGES)
@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("From S1 to S2", "Span 1"),
        ("From S2 to S3", "Span 2"),
        ("From deck start to S1", "Overhang at the start"),
        ("From S3 to deck end", "Overhang at the end"),
        ("Length of the deck", "Deck length"),
        ("Greatest width (moves both edges)", "Deck width"),
    ],
)
def test_a_typed_dimension(use, title, name):
    project = BRIDGES[use]
    field = next(dimension.field for dimension in dimensions(project) if dimension.title == title)
    value = next(d.value for figure in figures(project) for d in figure.dimensions if d.value.name == name)
    assert project != followed(project, field.changes(field.value + 1.5)) == value.change(field.value + 1.5)


def test_a_typed_depth_of_ballast():
    (layer,) = case_features(RAIL, 1, RAIL.load_cases[1].loads)
    typed = followed(RAIL, layer.fields[0].changes(0.5))
    assert typed == figures(RAIL)[0].items["Layer 1: Ballast"].values[0].change(0.5)
    assert typed.rail.ballast == 0.3


@pytest.mark.parametrize(
    ("use", "part", "item"),
    [
        ("road", "S2", "Support S2"),
        ("road", "G2", "Girder G2"),
        ("road", "Left kerb", "Carriageway"),
        ("road", "Left footway", "Footway: Left footway"),
        ("rail", "Track 1", "Track: Track 1"),
    ],
)
def test_a_deletion(use, part, item):
    project = BRIDGES[use]
    chosen = next(figure.items[item] for figure in figures(project) if item in figure.items)
    assert project != remove(project, in_plan(project, part).removal) == chosen.remove()


@pytest.mark.parametrize(
    ("project", "kind", "arguments", "clicks"),
    [
        (ROAD, "support", (), lambda new: [(new.supports[-1].station, 0.0)]),
        (ROAD, "cross_beam", (), lambda new: [(new.cross_beams[-1].station, 0.0)]),
        (ROAD, "girder", (), lambda new: [(5.0, new.girders[-1].offset)]),
        (ROAD, "bearing", (1,), lambda new: [(12.0, new.supports[1].bearings[-1].offset)]),
        (ROAD, "lane", (), lambda new: [(5.0, new.road.lanes[-1].offset)]),
        (new_bridge("slab"), "footway", ("left",), lambda new: [(5, new.footways[0].left), (5, new.footways[0].right)]),
        (RAIL, "track", (), lambda new: [(5.0, new.rail.tracks[-1].offset)]),
    ],
)
def test_an_addition(project, kind, arguments, clicks):
    proposed = getattr(proposals, kind)(project, *arguments)
    assert project != proposed == getattr(additions, kind)(project, clicks(proposed))[0]
