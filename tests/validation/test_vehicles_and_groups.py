"""The engineer's own vehicles, groups and lines, against statics."""

import pytest
from pytest import approx

from bridgeapp import (
    AreaLoad,
    Axle,
    Footway,
    Group,
    GroupMember,
    Lane,
    MovingVehicle,
    ProjectError,
    Vehicle,
    VehicleLoad,
    analyse,
    vehicle_library,
)
from tests.decks import case, own_weight, road, slab, uniform, value

LORRY = Vehicle(name="Lorry", axles=[Axle(position=0.0, load=60.0), Axle(position=4.0, load=140.0)])


def test_a_standing_vehicle_faces_higher_stations_unless_reversed():
    cases = [
        case(VehicleLoad(vehicle="Lorry", at=(5.0, 0.0), reverse=reverse), name=str(reverse))
        for reverse in (False, True)
    ]
    results = analyse(slab(10.0, vehicles=[LORRY], load_cases=cases))
    assert [value(results.support("S1"), "R", name) for name in ("False", "True")] == approx([116.0, 84.0], rel=1e-5)


def test_a_dragged_vehicle_may_leave_by_the_end_but_not_by_the_side():
    deck = analyse(slab(10.0, vehicles=[LORRY], road=road(4.0))).deck()
    moments = deck.under(case(VehicleLoad(vehicle="Lorry", at=(9.0, 0.3), factor=2.0)))["M"]
    assert moments.max() == approx(280 * 7 * 3 / 10, rel=1e-5)
    with pytest.raises(ProjectError, match="the wheel at"):
        deck.under(case(VehicleLoad(vehicle="Lorry", at=(5.0, 2.0))))


def test_a_moving_vehicle_drives_both_ways_and_joins_the_uls():
    moving = [MovingVehicle(vehicle="Lorry"), MovingVehicle(vehicle="Lorry", lane="A")]
    results = analyse(
        slab(10.0, vehicles=[LORRY], road=road(4.0, [], lanes=[Lane(name="A", offset=0.2)], vehicles=moving))
    )
    for support in ("S1", "S2"):
        assert results.support(support).envelope("Lorry anywhere", "R").max == approx(176.0, rel=1e-5)
    assert results.support("S1").envelope("Lorry in A", "Mx").max == approx(176.0 * 0.2, rel=0.25)
    assert results.cut(5.0).envelope("ULS", "M").max == approx(1.35 * (350 + 30), rel=1e-5)


def test_the_library_vehicles_weigh_what_their_names_say():
    weights = {name: sum(axle.load for axle in vehicle.axles) for name, vehicle in vehicle_library().items()}
    assert (weights["Tandem 2 × 300"], weights["Special 900/150"], weights["Service vehicle 80 + 40"]) == (
        600,
        900,
        120,
    )


def test_a_footbridge_has_its_crowd():
    cut = analyse(slab(10.0, footways=[Footway(name="F", left=2.0, right=-2.0)])).cut(5.0)
    assert [cut.envelope(name, "M").max for name in ("Footway", "ULS", "SLS frequent")] == approx(
        [250, 337.5, 100], rel=1e-5
    )


def group(name, rule, **members):
    return Group(
        name=name, rule=rule, members=[GroupMember(action=key, factor=factor) for key, factor in members.items()]
    )


def test_groups_nest_with_their_factors():
    """At midspan A gives 625, B -125 and LM2 0 to 1000."""
    cases = [
        case(AreaLoad(value=10.0), name="A"),
        case(AreaLoad(value=-2.0), name="B"),
        case(AreaLoad(value=9.0), name="Off", enabled=False),
    ]
    groups = [
        group("Outer", "sum", Either=2.0, LM2=-0.5),
        group("Either", "envelope", A=1.0, B=3.0, Off=1.0),
        group("Adverse", "adverse", A=1.5, B=1.0),
    ]
    results = analyse(slab(10.0, load_cases=cases, groups=groups, road=road(4.0)))
    found = {g.name: results.cut(5.0).envelope(g.name, "M") for g in groups}
    expected = {"Outer": (1250, -1250), "Either": (625, -375), "Adverse": (937.5, -125)}
    assert all((found[name].max, found[name].min) == approx(pair, rel=1e-5) for name, pair in expected.items())
    assert {s.source: s.value for s in found["Outer"].trace("min").shares} == approx({"B": -750, "LM2": -500}, rel=1e-5)
    assert "Off" not in results.actions


@pytest.mark.parametrize(
    ("groups", "words"),
    [
        ([group("X", "sum", Y=1.0), group("Y", "sum", X=1.0)], "holds itself: X > Y > X"),
        ([group("X", "sum", g=1.0)], 'Did you mean "G"'),
        ([group(f"X{n}", "sum", **{f"X{n - 1}" if n else "G": 1.0}) for n in range(300)], "nested more than 30 deep"),
        ([group("G", "sum")], "used 2 times"),
    ],
)
def test_a_bad_group_is_refused(groups, words):
    with pytest.raises(ProjectError, match=words):
        analyse(slab(10.0, load_cases=own_weight(), groups=groups))


def test_a_line_turns_the_slab_forces_to_its_own_axes():
    """One-way bending at 3 m: mx = 105 and vx = 20. At 45°, each moment is half of mx."""
    results = analyse(slab(10.0, size=0.25, load_cases=uniform()))
    square, oblique = results.line((3.0, -2.0), (3.0, 2.0)), results.line((2.0, -1.0), (4.0, 1.0))
    assert square.envelope("Q", "mn").max == approx(105.0, rel=1e-3)
    assert square.envelope("Q", "vn").max == approx(20.0, rel=1e-3)
    middle = oblique.at(2**0.5)
    assert [value(middle, effect) for effect in ("mn", "mt", "mnt", "vn")] == approx(
        [52.5, 52.5, 52.5, 20 / 2**0.5], rel=2e-3
    )
