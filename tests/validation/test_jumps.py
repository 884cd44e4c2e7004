"""Places where forces jump, or where the mesh cannot follow the structure."""

import pytest
from pytest import approx

from bridgeapp import (
    AreaLoad,
    Bearing,
    Column,
    CrossBeam,
    ISection,
    Opening,
    PointLoad,
    Rectangle,
    Support,
    Zone,
    analyse,
)
from tests.decks import case, girders, on_bearings, slab, uniform, value


@pytest.mark.parametrize("skew", [10.0, 14.0, 15.0, -18.0])
def test_shear_at_skew_bearings_whose_line_leaves_a_square_end(skew):
    """Statics: half of 17 m × 80 kN/m, less the overhang."""
    supports = on_bearings([0.0, 15.0], (-3.0, 3.0), skew)
    results = analyse(slab(15.0, width=8.0, deck={"start": -1.0, "end": 16.0}, supports=supports, load_cases=uniform()))
    assert results.cut(0.0).envelope("Q", "V").max == approx(600.0, rel=1e-4)
    assert results.deck().envelope("Q", "V").peak("min")[:2] == approx((-600.0, 15.0), rel=1e-4)


def test_each_girder_has_its_shear_at_its_own_bearing_on_such_a_deck():
    keys = {"girders": girders([-3.0, 3.0]), "supports": on_bearings([0.0, 15.0], (-3.0, 3.0), 18.0)}
    results = analyse(
        slab(15.0, width=8.0, thickness=0.25, deck={"start": -1.0, "end": 16.0}, load_cases=uniform(), **keys)
    )
    for girder, bearing, side in (("G1", "S1-1", -1), ("G2", "S1-2", 1)):
        shear = results.cut(side * 0.975, girder).envelope("Q", "V")
        assert shear.max - shear.min == approx(value(results.bearing(bearing), "R"), rel=0.03)


def test_shear_at_a_skew_line_that_nearly_meets_a_square_end():
    deck = {"start": -2.35, "end": 14.35, "start_skew": 0.0, "end_skew": 0.0}
    results = analyse(slab(12.0, width=8.0, skew=30.0, deck=deck, load_cases=uniform()))
    assert results.cut(0.0).envelope("Q", "V").max == approx(480.0, rel=1e-4)


def test_slab_shear_keeps_both_peaks_at_a_line_support():
    """Two spans: 5qL/8 on either side of the pier."""
    results = analyse(slab(10.0, 10.0, thickness=0.2, load_cases=uniform()))
    shear = results.point(10.0, 0.3).envelope("Q", "vx")
    assert (shear.max, shear.min) == approx((62.5, -62.5), rel=3e-3)
    assert value(results.point(9.9, 0.3), "vx") == approx(-61.5, rel=3e-3)
    assert results.slab().envelope("Q", "vx").peak("min")[:2] == approx((-62.5, 10.0), rel=3e-3)
    along = results.line((10.0004, -2.0), (10.0004, 2.0)).envelope("Q", "vn")
    assert [*along.max, *-along.min, -along.trace(1.0, "min").value] == approx([62.5] * 35, rel=3e-3)


def test_a_cantilever_slab_has_its_shear_and_moment_at_a_steel_girder():
    steel = {"section": ISection(depth=1.0, width=0.3, web=0.015, flange=0.03), "material": "steel", "top": "soffit"}
    results = analyse(
        slab(30.0, width=6.0, thickness=0.08, girders=girders([-1.5, 1.5], **steel), load_cases=uniform())
    )
    assert results.point(15.0, 1.5).envelope("Q", "my").min == approx(-11.25, rel=0.02)
    assert value(results.point(15.0, 1.6), "vy") == approx(14.0, rel=0.05)


def test_moments_jump_at_a_step_of_thickness():
    """Both parts bend alike: m = M t³ / 12 I, with M = 4320 kNm and I = 0.176 m⁴ for the stepped section."""
    zone = Zone(offsets=(-1.5, 1.5), thickness=0.8)
    results = analyse(slab(24.0, width=6.0, thickness=0.4, deck={"zones": [zone]}, load_cases=uniform()))
    assert [value(results.point(12.0, offset), "mx") for offset in (1.4, 1.6)] == approx([1047.3, 130.9], rel=0.01)


def test_the_moment_jumps_at_a_column_by_its_couple():
    column = Column(height=5.0, section=Rectangle(width=2.0, depth=0.7))
    project = slab(24.0, 24.0, width=2.0, thickness=1.0, load_cases=[case(AreaLoad(value=10.0, stations=(0.0, 24.0)))])
    pier = Support(name="P", station=24.0, bearings=[Bearing(name="C", offset=0.0, column=column)])
    results = analyse(project.replace(supports=[project.supports[0], pier, project.supports[2]]))
    statics = 24 * value(results.support("S1"), "R") - 20 * 24**2 / 2 + value(results.bearing("C"), "R") * 0.7 / 8
    assert results.deck().envelope("Q", "M").peak("min")[:2] == approx((statics, 24.0), rel=1e-4)


@pytest.mark.parametrize(
    "deck",
    [
        {"zones": [Zone(stations=(9.0, 15.0), thickness=0.6)]},
        {"openings": [Opening(polygon=[(5, 0), (5.1, 0), (5, 0.1)])]},
    ],
)
def test_what_is_square_on_a_skew_deck_does_not_turn_the_cuts(deck):
    plain, changed = (analyse(slab(12.0, 12.0, width=8.0, skew=30.0, deck=d, load_cases=uniform())) for d in ({}, deck))
    for station, effect in ((4.0, "M"), (9.0, "T")):
        assert value(changed.cut(station), effect) == approx(value(plain.cut(station), effect), rel=2e-3)


def test_a_cross_beam_across_the_mesh_acts_as_one_along_it():
    """A skew of 5° takes it off the mesh lines, but hardly changes the bridge."""

    def shares(skew):
        beam = CrossBeam(name="C", station=10.0, skew=skew, section=Rectangle(width=0.4, depth=1.1))
        keys = {"girders": girders([-3.0, 0.0, 3.0], width=0.3), "cross_beams": [beam]}
        results = analyse(
            slab(20.0, width=8.0, thickness=0.2, load_cases=[case(PointLoad(value=100.0, at=(10.0, 0.0)))], **keys)
        )
        assert (results.mesh.beams[-1].cell is None) == (skew == 0)
        return [value(results.cut(6.0, girder), "M") for girder in ("G2", "Deck")] + [
            value(results.point(10.0, 0.0), "w")
        ]

    assert shares(5.0) == approx(shares(0.0), rel=0.01)


def test_skew_end_cross_beams_may_point_past_a_square_end():
    beams = [
        CrossBeam(name=f"C{s}", station=s, skew=30.0, section=Rectangle(width=0.4, depth=1.0)) for s in (0.0, 15.0)
    ]
    keys = {
        "girders": girders([-3.0, 0.0, 3.0]),
        "cross_beams": beams,
        "supports": on_bearings([0.0, 15.0], (-3, 0, 3), 30.0),
    }
    results = analyse(
        slab(15.0, width=9.0, thickness=0.25, deck={"start": -2.0, "end": 17.0}, load_cases=uniform(), **keys)
    )
    assert results.cut(0.0).envelope("Q", "V").max == approx(675.0, rel=1e-4)
