"""Vehicles as sets of wheels, and the library of them."""

from typing import NamedTuple

import resources
from solver.model import Vehicle


class Wheel(NamedTuple):
    """From the vehicle's middle, towards higher stations and to the left; with its contact area."""

    along: float
    across: float
    force: float
    length: float
    width: float


def wheels_of(vehicle: Vehicle, reverse: bool = False) -> tuple[Wheel, ...]:
    """Heading for higher stations, or turned round."""
    positions = [axle.position for axle in vehicle.axles]
    middle, turn = (min(positions) + max(positions)) / 2, -1 if reverse else 1
    return tuple(
        Wheel(turn * (middle - axle.position), turn * across, axle.load / len(axle.wheels), *axle.patch)
        for axle in vehicle.axles
        for across in axle.wheels
    )


def vehicle_library() -> dict[str, Vehicle]:
    """Vehicles to copy into a project. Their loads are unadjusted: no α and no dynamic factor."""
    return {entry["name"]: Vehicle(**entry) for entry in resources.table("vehicles")["vehicles"]}
