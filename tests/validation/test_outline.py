"""Edges that vary and openings, which cut through the mesh."""

import pytest
from pytest import approx
from scipy.integrate import quad
from shapely import Point

from bridgeapp import AreaLoad, EdgeBeam, Opening, PointLoad, ProjectError, Rectangle, Support, analyse
from solver.plan import Plan
from tests.decks import E, case, girders, own_weight, road, slab, uniform, value

HOLE = Opening(polygon=[(4.0, -1.0), (6.3, -0.4), (5.1, 1.1)])


@pytest.mark.parametrize(
    "beams", [[], [EdgeBeam(name="E", side="left", top=0.2, section=Rectangle(width=0.4, depth=1.0))]]
)
def test_an_edge_drawn_inside_the_mesh_equals_a_narrower_deck(beams):
    keys = {"nu": 0.2, "size": 0.3, "edge_beams": beams, "road": road(4.0, dispersal=True), "load_cases": own_weight()}
    cut = slab(10.0, width=7.0, deck={"left_edge": [(0.0, 2.63)], "right_edge": [(0.0, -2.63)]}, **keys)
    drawn, plain = analyse(cut), analyse(slab(10.0, width=5.26, **keys))
    assert drawn.equilibrium["G"] == approx(plain.equilibrium["G"], rel=1e-5)
    for effect in ("w", "mx"):
        for point in ((5.0, 0.0), (5.0, -2.5)):
            found, expected = (r.point(*point).envelope("ULS", effect).max for r in (drawn, plain))
            assert found == approx(expected, rel=0.02), (effect, point)
    assert drawn.slab().envelope("ULS", "mx").peak().value == approx(
        plain.slab().envelope("ULS", "mx").peak().value, rel=0.03
    )


def test_an_edge_beam_may_pass_an_opening_that_lies_where_the_deck_is_wider():
    beam = EdgeBeam(name="E", side="left", section=Rectangle(width=0.4, depth=1.0))
    deck = {"left_edge": [(0.0, 1.0), (10.0, 2.5)], "openings": [Opening(polygon=[(8, 0.5), (9, 0.5), (9, 1.2)])]}
    weight = 25 * (0.6 * (42.5 - 0.35) + 0.16 * (100 + 1.5**2) ** 0.5)
    results = analyse(slab(10.0, deck=deck, edge_beams=[beam], load_cases=own_weight()))
    assert results.equilibrium["G"] == approx((weight, weight), rel=1e-4)


def test_a_varying_edge_leaves_no_hair_along_a_skew_end():
    for skew in range(-38, 39, 2):
        deck = slab(10.0, skew=float(skew), deck={"left_edge": [(0.0, 1.7)], "right_edge": [(0.0, -1.3)]}).deck
        assert Plan(deck).outline.bounds[1::2] == approx((-1.3, 1.7))


def test_a_tapered_cantilever_follows_the_unit_load_integral():
    edges = {"left_edge": [(0.0, 1.0), (12.0, 0.4)], "right_edge": [(0.0, -1.0), (12.0, -0.4)]}
    project = slab(12.0, width=2.0, size=0.25, deck=edges, supports=[Support(name="S", station=0.0, line="fixed")])
    results = analyse(project.replace(load_cases=[case(PointLoad(value=10.0, at=(12.0, 0.0))), *own_weight()]))
    sag = quad(lambda x: 10 * ((12 - x) ** 2 / (E * 0.018) + 1 / (E / 4)) / (2 - x / 10), 0, 12)[0]
    assert value(results.cut(12.0), "w") == approx(1000 * sag, rel=0.01)
    assert value(results.cut(0.0), "M", "G") == approx(-15 * quad(lambda x: x * (2 - x / 10), 0, 12)[0], rel=1e-3)


def test_an_opening_carries_no_load_and_the_cut_through_it_balances():
    area, centre = (2.3 * 2.1 - 1.1 * 0.6) / 2, 15.4 / 3
    results = analyse(slab(10.0, deck={"openings": [HOLE]}, load_cases=[*uniform(), *own_weight()], road=road(4.0)))
    assert results.equilibrium["G"] == approx((15 * (50 - area),) * 2, rel=1e-5)
    left = 250 - 10 * area * (1 - centre / 10)
    assert value(results.cut(4.0), "M") == approx(4 * left - 400, rel=1e-4)
    assert results.cut(8.0).envelope("LM1 distributed", "M").max == approx(29.5 * 8 - 9 * area * centre / 5, rel=0.03)


def test_a_round_hole_concentrates_the_moment():
    """Goodier: in a thin plate, the moment beside a small hole is (5 + 3 nu) / (3 + nu) times as great."""
    hole = Opening(polygon=Point(5.0, 0.0).buffer(0.5, quad_segs=4).exterior.coords[:-1])
    results = analyse(
        slab(10.0, width=6.0, thickness=0.05, size=0.125, deck={"openings": [hole]}, load_cases=uniform())
    )
    peak = results.slab().envelope("Q", "mx").peak()
    assert peak.value / 123 == approx(5 / 3, rel=0.12)
    assert (peak.station, abs(peak.offset)) == approx((5.0, 0.5), abs=0.13)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"load_cases": [case(PointLoad(value=1.0, at=(5.0, 0.0)))]}, "in an opening"),
        ({"load_cases": [case(AreaLoad(value=1.0, stations=(4.9, 5.2), offsets=(-0.2, 0.2)))]}, "no slab under it"),
        ({"girders": girders([0.0])}, "runs over an opening"),
        ({"deck": {"openings": [Opening(polygon=[(4, -3), (5, -3), (5, 3), (4, 3)])]}}, "cut it in pieces"),
        ({"deck": {"left_edge": [(0.0, 2.0), (10.0, 3.0)]}}, "greatest width"),
    ],
)
def test_what_has_no_slab_is_refused(keys, words):
    with pytest.raises(ProjectError, match=words):
        analyse(slab(10.0, **{"deck": {"openings": [HOLE]}} | keys))
