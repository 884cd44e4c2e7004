"""The names of the actions that the program generates. They are JSON keys, so they never change."""

from solver.model import Project

DECK = "Deck"
LM1, LM2, FOOTWAY = "LM1", "LM2", "Footway"
TANDEMS, DISTRIBUTED, REMAINING = "LM1 tandems", "LM1 distributed", "LM1 remaining area"
NOTIONAL_LANES = ("LM1 lane 1", "LM1 lane 2", "LM1 lane 3")
GR1A, GR1B, GR3 = "gr1a", "gr1b", "gr3"
PERMANENT = "All permanent"
ULS = "ULS"
CHARACTERISTIC, FREQUENT, QUASI_PERMANENT = "SLS characteristic", "SLS frequent", "SLS quasi-permanent"


def named_lane(name: str) -> str:
    return f"LM1 in {name}"


def expression(number: str) -> str:
    return f"ULS {number}"


def generated(project: Project) -> set[str]:
    """Names that no load case of this project may take."""
    taken = {PERMANENT, ULS, expression("6.10a"), expression("6.10b"), CHARACTERISTIC, FREQUENT, QUASI_PERMANENT}
    if road := project.road:
        taken |= {*road.models, GR1A, GR1B, GR3, TANDEMS, DISTRIBUTED, REMAINING, *NOTIONAL_LANES}
        taken |= {named_lane(lane.name) for lane in road.lanes} | ({FOOTWAY} if road.footways else set())
    return taken
