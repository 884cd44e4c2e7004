import numpy as np
import pytest
from pytest import approx

from bridgeapp import AreaLoad, Cancelled, CutProbe, PointLoad, ProjectError, Support, analyse, example
from tests.decks import case, girders, on_bearings, own_weight, road, slab, uniform


def test_wood_armer_moments_of_pure_twist():
    """A square on three corners with P on the fourth has |mxy| = P/2 and no bending: both faces need P/2 both ways."""
    supports = on_bearings([0.0, 6.0], [-3.0, 3.0])
    supports[1] = supports[1].replace(bearings=supports[1].bearings[:1])
    project = slab(
        6.0,
        width=6.0,
        thickness=0.01,
        size=0.25,
        supports=supports,
        load_cases=[case(PointLoad(value=2.0, at=(6.0, 3.0)))],
    )
    centre = analyse(project).point(3.0, 0.0)
    for effect in ("mx_wa", "my_wa"):
        assert (centre.envelope("Q", effect).max, centre.envelope("Q", effect).min) == approx((1.0, -1.0), rel=0.01)


def test_wood_armer_moments_are_placed_for_and_not_added_from_envelopes():
    results = analyse(slab(10.0, width=8.0, skew=30.0, nu=0.2, size=0.8, road=road(7.0, dispersal=True))).slab()
    design, mx, mxy = (results.envelope("LM1", effect) for effect in ("mx_wa", "mx", "mxy"))
    added = mx.max + np.maximum(mxy.max, -mxy.min)
    assert (design.max >= mx.max - 1e-3).all() and (design.max <= added + 1e-3).all()
    assert (added - design.max).max() > 0.05 * design.max.max()
    shares = sum(results.envelope(f"LM1 {part}", "mx_wa").max for part in ("lane 1", "lane 2", "remaining area"))
    assert shares == approx(design.max, abs=1e-3)


def test_a_probe_on_a_pier_has_both_sides_unless_it_picks_one():
    probes = [CutProbe(name=str(side), station=10.0, side=side) for side in (None, "before", "after")]
    results = analyse(slab(10.0, 10.0, thickness=0.1, load_cases=uniform(), probes=probes))
    found = [
        [getattr(results.probe(probe.name).envelope("Q", "V"), side) for side in ("max", "min")] for probe in probes
    ]
    assert np.array(found) == approx(312.5 * np.array([[1, -1], [-1, -1], [1, 1]]), rel=1e-3)


def test_the_diagram_has_the_peak_under_a_load_between_its_steps():
    moment = analyse(slab(10.0, load_cases=[case(PointLoad(value=100.0, at=(3.37, 0.0)))])).deck().envelope("Q", "M")
    assert moment.peak()[:2] == approx((33.7 * 6.63, 3.37), rel=1e-6)


def test_a_far_chainage_changes_nothing():
    def peak(start):
        supports = on_bearings([start, start + 15], [-2.0, 2.0], 20.0)
        deck = {"start": start - 1.5, "end": start + 16.5, "radius": 90.0}
        project = slab(
            15.0, width=7.0, size=0.8, deck=deck, supports=supports, girders=girders([-2.0, 2.0]), road=road(6.0)
        )
        return analyse(project).girder("G1").envelope("LM1", "V").peak().value

    assert peak(123456.0) == approx(peak(0.0), rel=1e-4)


def test_notes_warn_of_uplift_and_of_missing_self_weight():
    tip = [case(AreaLoad(value=10.0, stations=(-4.0, 0.0)), psi=(1, 1, 1))]
    notes = " ".join(analyse(slab(5.0, size=0.2, deck={"start": -4.0}, load_cases=tip)).notes)
    assert "Uplift in ULS at S2 (-120 kN)" in notes and "self weight" in notes
    assert analyse(slab(10.0, size=None, load_cases=own_weight())).notes == ()


@pytest.mark.parametrize("step", ["Factoring the stiffness", "Girder and deck envelopes", "Slab envelopes"])
def test_progress_can_cancel_each_step(step):
    def progress(name, share):
        if name == step and share > 0:
            raise Cancelled

    with pytest.raises(Cancelled):
        results = analyse(slab(10.0, size=1.0, road=road(4.0)), progress)
        results.deck()
        results.slab()


@pytest.mark.parametrize(
    ("ask", "words"),
    [
        (lambda r: r.girder("G9"), 'no girder "G9"'),
        (lambda r: r.cut(5.0).envelope("uls", "M"), 'Did you mean "ULS"'),
        (lambda r: r.cut(5.0).envelope("ULS", "mx"), 'no effect "mx"'),
        (lambda r: r.cut(5.0).envelope("ULS", "M").trace("top"), 'no side "top"'),
        (lambda r: r.cut(11.0), "off the deck"),
        (lambda r: r.point(5.0, float("nan")), "off the deck"),
    ],
)
def test_a_bad_question_is_refused(ask, words):
    with pytest.raises(ProjectError, match=words):
        ask(analyse(slab(10.0, size=2.0)))


@pytest.mark.parametrize(
    ("supports", "words"),
    [
        (
            [Support(name="A", station=0.0, line="guided"), Support(name="B", station=10.0, line="guided")],
            r"free to slide along the alignment \(x\)\.",
        ),
        (
            [Support(name="A", station=0.0, line="pinned"), Support(name="B", station=10.0, line="vertical")],
            r"free to turn in plan \(rz\)\.",
        ),
        ([Support(name="A", station=0.0, line="pinned")], r"tip about a support \(ry\), and to turn in plan"),
        (on_bearings([0.0, 10.0], [0.0]), r"free to roll about its length \(rx\)\."),
    ],
)
def test_a_mechanism_is_named(supports, words):
    with pytest.raises(ProjectError, match=words):
        analyse(slab(10.0, supports=supports))


def test_nittavagen_as_a_whole_follows_statics():
    """Per metre: 25 (10.3 * 0.4 + 3 * 1.061 * 0.68 + 2 * 0.4 * 0.1) + 9.5 * 2.185 + 1, with 0.5 m overhangs."""
    weight = 25 * (4.12 + 2.16444 + 0.08) + 20.7575 + 1
    lm1 = 450 * (3.75 + 3.15) + (18.9 + 6.5 * 2.5) * 15**2 / 8
    moment = analyse(example("nittavagen")).cut(7.5).envelope("ULS", "M")
    assert moment.max == approx(0.89 * 1.35 * weight * (15**2 / 8 - 0.125) + 1.5 * lm1, rel=1e-4)
