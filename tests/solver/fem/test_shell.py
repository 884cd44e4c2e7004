"""The shell element on its own: patch tests, rigid-body modes, node order and the Scordelis–Lo roof."""

import numpy as np
import pytest
from pytest import approx
from scipy.sparse.linalg import spsolve
from scipy.spatial.transform import Rotation

from solver.fem.rigid import link
from solver.fem.shell import rigidities, shells
from solver.fem.structure import scatter, unknowns_of

# The distorted patch of MacNeal and Harder (1985).
XY = np.array([[0, 0], [0.24, 0], [0.24, 0.12], [0, 0.12], [0.04, 0.02], [0.18, 0.03], [0.16, 0.08], [0.08, 0.08]])
QUADS = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])
SKEW = np.array([[0.0, 0, 0], [1.0, 0.1, 0], [1.9, 1.2, 0], [0.7, 0.8, 0]])


def build(xyz, quads, modulus=1e6, nu=0.25, thickness=0.001, factors=(1, 1, 1)):
    count = len(quads)
    section = rigidities(modulus, nu, np.full(count, thickness), np.tile(np.array(factors, float), (count, 1)))
    elements = shells(xyz[quads], np.tile([1.0, 0, 0], (count, 1)), *section)
    unknowns = unknowns_of(quads)
    return elements, scatter(elements.stiffness, unknowns, unknowns, (6 * len(xyz),) * 2)


def solve_patch(field):
    elements, stiffness = build(np.column_stack([XY, np.zeros(8)]), QUADS)
    exact, matrix = field(*XY.T).T.ravel(), stiffness.toarray()
    solved = np.concatenate([exact[:24], np.linalg.solve(matrix[24:, 24:], -matrix[24:, :24] @ exact[:24])])
    return elements, solved, exact


def test_membrane_patch():
    """A linear field is reproduced inside the patch."""
    _, solved, exact = solve_patch(lambda x, y: 1e-3 * np.array([x + y / 2, y + x / 2, 0 * x, 0 * x, 0 * x, 0 * x]))
    assert solved == approx(exact, abs=1e-13)


def test_bending_patch():
    """w = (x² + xy + y²) / 2000 upwards: mx = my = D (1 + nu) / 1000, mxy = D (1 - nu) / 2000, and no shear."""
    elements, solved, exact = solve_patch(
        lambda x, y: 1e-3 * np.array([0 * x, 0 * x, (x * x + x * y + y * y) / 2, y + x / 2, -x - y / 2, 0 * x])
    )
    rigidity, own = 1e6 * 0.001**3 / 12 / (1 - 0.25**2), solved[unknowns_of(QUADS)][..., None]
    assert solved == approx(exact, abs=1e-12)
    assert (elements.moments @ own)[..., 0] == approx(
        np.tile([1.25e-3, 1.25e-3, 0.375e-3], (5, 1)) * rigidity, rel=1e-6
    )
    assert elements.shears @ own == approx(0, abs=1e-10)


def test_only_rigid_movements_are_free_and_nothing_leaks_to_earth():
    corners = SKEW @ Rotation.from_rotvec([0.3, -0.5, 0.8]).as_matrix()
    stiffness = build(corners, np.array([[0, 1, 2, 3]]), thickness=0.2)[1].toarray()
    assert stiffness @ link(corners).reshape(24, 6) == approx(0, abs=1e-9 * stiffness.max())
    assert (np.linalg.eigvalsh(stiffness) < 1e-10 * stiffness.max()).sum() == 6


@pytest.mark.parametrize("order", [[1, 2, 3, 0], [2, 3, 0, 1], [3, 0, 1, 2], [0, 3, 2, 1], [2, 1, 0, 3]])
def test_a_skew_element_does_not_depend_on_node_order(order):
    """Stiffness, moments and shears, of an orthotropic element, from any corner and either way round."""
    movements = np.random.default_rng(1).normal(size=24)
    results = []
    for quad in (np.array([[0, 1, 2, 3]]), np.array([order])):
        elements, stiffness = build(SKEW, quad, thickness=0.2, factors=(1.0, 0.4, 0.7))
        own = movements[unknowns_of(quad)[0]]
        results.append(np.concatenate([stiffness @ movements, elements.moments[0] @ own, elements.shears[0] @ own]))
    assert results[1] == approx(results[0], rel=1e-9, abs=1e-6)


def test_scordelis_lo_roof():
    """MacNeal and Harder (1985): the middle of the free edge sinks 0.3024."""
    n = 24
    x, angle = np.meshgrid(np.linspace(0, 25, n + 1), np.radians(np.linspace(0, 40, n + 1)), indexing="ij")
    xyz = np.stack([x, 25 * np.sin(angle), 25 * np.cos(angle)], axis=-1).reshape(-1, 3)
    node = np.arange(len(xyz)).reshape(n + 1, n + 1)
    quads = np.stack([node[:-1, :-1], node[1:, :-1], node[1:, 1:], node[:-1, 1:]], axis=-1).reshape(-1, 4)
    stiffness = build(xyz, quads, modulus=4.32e8, nu=0.0, thickness=0.25)[1]
    load, held = np.zeros((len(xyz), 6)), np.zeros((n + 1, n + 1, 6), dtype=bool)
    np.add.at(load[:, 2], quads.ravel(), -90 * 25 / n * np.linalg.norm(xyz[1] - xyz[0]) / 4)
    held[0, :, [1, 2, 3]] = held[-1, :, [0, 4, 5]] = held[:, 0, [1, 3, 5]] = True  # diaphragm, and two symmetries
    free = np.flatnonzero(~held.ravel())
    movements = np.zeros(load.size)
    movements[free] = spsolve(stiffness[free][:, free].tocsc(), load.ravel()[free])
    assert -movements[-4] == approx(0.3024, rel=0.01)
