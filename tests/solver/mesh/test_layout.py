import numpy as np
import pytest
from pytest import approx

from bridgeapp import analyse
from solver.mesh.deck import build_mesh
from tests.decks import girders, on_bearings, road, slab, uniform, value


@pytest.mark.parametrize("size", [None, 0.25, 0.3, 0.5, 0.7, 1.0, 1.1])
@pytest.mark.parametrize("skew", [0.0, 35.0])
def test_spans_of_11_11_5_and_11_have_no_slivers(size, skew):
    mesh = build_mesh(slab(11.0, 11.5, 11.0, size=size, skew=skew))
    lengths = np.diff(mesh.grid.node_stations, axis=0)
    assert 0.8 * mesh.size < lengths.min() <= lengths.max() <= mesh.size + 1e-9
    assert {0.0, 11.0, 22.5, 33.5} <= set(mesh.grid.stations.round(9))


def test_features_a_hair_apart_share_a_line():
    project = slab(
        10.0, width=8.0, deck={"start": -0.004}, girders=girders([-2.0, 2.0]), road=road(4.602), load_cases=uniform()
    )
    grid = build_mesh(project).grid
    assert min(np.diff(grid.offsets).min(), np.diff(grid.stations).min()) >= 0.1
    assert value(analyse(project).cut(5.0), "M") == approx(1000.0, rel=1e-5)


def test_a_skew_row_of_bearings_may_point_past_a_square_end():
    supports = on_bearings([0.0, 12.0], [-0.8, 0.8], skew=30.0)
    results = analyse(slab(12.0, width=8.0, deck={"start": -1.0, "end": 13.0}, supports=supports, load_cases=uniform()))
    assert np.diff(results.mesh.grid.node_stations, axis=0).min() > 0
    assert value(results.support("S1"), "R") == approx(560.0, rel=1e-5)
    assert value(results.cut(6.0), "V") == approx(0.0, abs=1e-2)
