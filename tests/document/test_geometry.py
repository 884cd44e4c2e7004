"""What follows an edit of the geometry. The wizard's bridge of the new size is the measure, where there is one."""

from math import dist, hypot

import pytest
from pytest import approx

from bridgeapp import new_bridge
from bridgeapp.document.edits import changed
from bridgeapp.document.geometry import across, additions, along
from bridgeapp.document.geometry.cautions import cautions
from bridgeapp.document.geometry.follow import followed
from bridgeapp.document.geometry.removal import remove
from bridgeapp.document.geometry.review import account, admit
from bridgeapp.files.project import check
from solver import names
from solver.errors import ProjectError

SLAB = new_bridge("slab", "road", (10, 10), 8.0, thickness=0.6)  # from −0.5 to 20.5, with kerbs at ±3.6
LAYER, RAILINGS = ("load_cases", 1, "loads", 0), ("load_cases", 2, "loads")


def places(project):
    loads = [load for case in project.load_cases for load in case.loads]
    return [at for load in loads for at in ((*load.start, *load.end) if load.type == "line" else load.offsets)]


@pytest.mark.parametrize("use", ["road", "rail", "foot"])
@pytest.mark.parametrize("kind", ["slab", "girder", "trough", "composite"])
def test_the_permanent_loads_are_those_of_a_bridge_made_to_the_new_size(kind, use):
    def bridge(spans=(12, 14), width=9.0, skew=15):
        return new_bridge(
            kind, use, spans, width, skew=skew, overhang=2.0, **({"web": 0.6} if kind == "trough" else {})
        )

    old = bridge()
    for changes, wanted in (
        (along.span(old, 0, 15), bridge(spans=(15, 14))),
        ({("supports", 2, "station"): 24.0}, bridge(spans=(12, 12))),
        ({("supports", n, "skew"): -10.0 for n in range(3)}, bridge(skew=-10)),
        (across.edge(old, "left", 1) | across.edge(old, "right", -1), bridge(width=11.0)),
    ):
        new = admit(old, followed(old, changes))
        assert places(new) == approx(places(wanted), abs=1e-3), changes
        assert cautions(old, new) == [], changes


def test_a_railing_is_laid_along_an_edge_that_bends_and_straightens():
    bent = additions.edge_point(SLAB, 10.0, 6.0)
    assert [(*load.start, *load.end) for load in bent.load_cases[2].loads] == [
        (-0.5, -3.8, 20.5, -3.8),
        (-0.5, 3.8, 10.0, 5.8),
        (10.0, 5.8, 20.5, 3.8),
    ]
    (caution,) = cautions(SLAB, bent)
    assert caution.startswith('Check "Surfacing"') and "of the slab is bare" in caution
    longer = followed(bent, along.span(bent, 1, 15))
    check(longer)
    length = sum(dist(load.start, load.end) for load in longer.load_cases[2].loads)
    assert length == approx(26 + hypot(10.5, 2) + hypot(15.5, 2))
    assert remove(bent, ("deck", "left_edge", 1)).load_cases == SLAB.load_cases
    assert followed(bent, {("deck", "thickness"): 0.7}).load_cases == bent.load_cases


def test_a_longer_span_carries_on_what_stands_in_the_later_ones():
    patch = {"type": "surfacing", "thickness": 0.05, "unit_weight": 23.0, "stations": [12.0, 20.5]}
    points = [{"type": "point", "value": 9.0, "at": [station, 0.0]} for station in (4.0, 14.0)]
    old = additions.opening(changed(SLAB, {RAILINGS: [patch, *points]}), [(15.0, 0.0), (16.0, 0.0), (16.0, 1.0)])
    new = followed(old, along.span(old, 0, 13))
    layer, first, second = new.load_cases[2].loads
    assert (layer.stations, first.at, second.at) == ((15, 23.5), (4, 0), (17, 0))
    assert new.deck.openings[0].polygon[0] == (18, 0)


def test_surfacing_drawn_as_a_polygon_keeps_its_corners_on_the_kerbs_and_ends():
    corners = [(-0.5, -3.6), (20.5, -3.6), (20.5, 3.6), (-0.5, 3.6)]
    old = changed(SLAB, {LAYER: {"type": "area", "value": 2.0, "polygon": corners}})
    new = followed(old, across.edge(old, "left", 1) | {("deck", "end_skew"): 45.0})
    assert new.load_cases[1].loads[0].polygon == ((-0.5, -3.6), (16.9, -3.6), (25.1, 4.6), (-0.5, 4.6))


def test_loads_that_cannot_be_told_to_belong_to_an_edge_or_end_are_pointed_out():
    line = {"type": "line", "value": 1.0, "from": [-0.4, 3.0], "to": [20.4, 3.0]}
    old = changed(SLAB, {RAILINGS: [line], (*LAYER, "offsets"): [-3.0, 3.0]})
    layer, railing = cautions(old, followed(old, across.edge(old, "left", 1)))
    assert "46.2 m² of the carriageway is bare" in layer  # (0.6 + 1.6) × 21
    assert '"Railings"' in railing and "2.00 m from the deck's left edge" in railing
    (railing,) = cautions(old, followed(old, {("deck", "end"): 21.5}))
    assert "1.10 m from the deck's end" in railing


def test_a_track_takes_its_own_bed_and_its_rails_and_says_when_they_go():
    old = changed(new_bridge("slab", "rail", width=9.0), {(*LAYER, "offsets"): [-2.0, 2.0]})
    new = followed(old, {("rail", "tracks", 0, "offset"): 1.0})
    assert new.load_cases[1].loads[0].offsets == (-1, 3)
    assert [load.start[1] for load in new.load_cases[2].loads] == [0.25, 1.75]
    bare = remove(new, ("rail", "tracks", 0))
    assert bare.rail is None and bare.load_cases[1] == new.load_cases[1]
    assert 'Deleted: Track 1, its loads in "Rails and sleepers"' in account(new, bare, "Delete")
    assert any("weight of its rails" in caution for caution in cautions(bare, additions.track(bare, 1.0)))


def test_deleting_kerbs_footways_and_beams_drops_no_load():
    old = new_bridge("girder", "road", width=12.0, girders=3, footway=2)
    for path in (("road",), ("footways", 0), ("edge_beams", 0), ("girders", 0), ("supports", 1)):
        assert remove(old, path).load_cases == old.load_cases, path


def test_a_group_loses_a_deleted_lane_and_the_engineer_is_told():
    lane = names.named_lane(SLAB.road.lanes[0].name)
    old = changed(SLAB, {("groups", 0): {"name": "Mine", "members": [{"action": lane}, {"action": "Railings"}]}})
    new = admit(old, remove(old, ("road", "lanes", 0)))
    assert [member.action for member in new.groups[0].members] == ["Railings"]
    assert cautions(old, new) == [f'The group "Mine" has lost "{lane}".']


def test_an_end_pushes_its_support_and_no_support_passes_another():
    assert followed(SLAB, {("deck", "end"): 18.5}).supports[2].station == 18
    with pytest.raises(ProjectError, match='pass "S2"'):
        followed(SLAB, {("supports", 2, "station"): 9.0})


def test_a_bearing_on_a_line_support_gets_a_twin_that_holds_the_deck_up():
    bearings = additions.bearing(SLAB, 1, 2.5).supports[1].bearings
    assert [(bearing.offset, bearing.held) for bearing in bearings] == [(-2.5, "xyz"), (2.5, "z")]
