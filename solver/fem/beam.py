"""The straight Timoshenko beam, exact for loads at its ends."""

import numpy as np

from solver.arrays import GAUSS, Floats
from solver.fem.rigid import link, turn


def cantilever(length: Floats, compliance: Floats) -> Floats:
    """Flexibility of the free end, in the beam's axes: [beam, 6, 6]."""
    flexibility = np.zeros_like(compliance)
    for at in GAUSS:
        lever = link(np.outer(length * at, [1.0, 0.0, 0.0]))
        flexibility += lever @ compliance @ lever.transpose(0, 2, 1) * length[:, None, None] / 2
    return flexibility


def beams(ends: Floats, compliance: Floats) -> Floats:
    """Global stiffness [beam, 12, 12] between `ends` [beam, 2, 3]. The section's y axis is level."""
    span = ends[:, 1] - ends[:, 0]
    length = np.linalg.norm(span, axis=1)
    along = span / length[:, None]
    across = np.cross([0.0, 0.0, 1.0], along)
    across /= np.linalg.norm(across, axis=1, keepdims=True)
    local = turn(np.stack([along, across, np.cross(along, across)], axis=1))
    deformation = np.concatenate([-local @ link(span), local], axis=2)
    return np.asarray(deformation.transpose(0, 2, 1) @ np.linalg.inv(cantilever(length, compliance)) @ deformation)
