"""What the window calls effects and members."""

from collections.abc import Mapping

from bridgeapp.scene.numbers import figure
from solver import names
from solver.fem.responses import UNITS

MEMBER_EFFECTS = {
    "M": "sagging positive, drawn downwards",
    "V": "V = dM/ds",
    "w": "positive down",
    "N": "tension positive",
    "T": "right-handed about the alignment",
}

SLAB_EFFECTS = {
    "w": "w, deflection",
    "mx": "mx, moment along",
    "my": "my, moment across",
    "mxy": "mxy, twisting moment",
    "mx_wa": "mx, Wood–Armer",
    "my_wa": "my, Wood–Armer",
    "vx": "vx, shear along",
    "vy": "vy, shear across",
}


def member_name(name: str) -> str:
    return "Whole deck" if name == names.DECK else name


def forces(values: Mapping[str, float], but: str) -> str:
    return ", ".join(f"{name} {figure(value)}\u00a0{UNITS[name]}" for name, value in values.items() if name != but)
