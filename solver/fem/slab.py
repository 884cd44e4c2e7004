"""Deflection, moments and shears of the slab at its nodes and between them."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from solver.arrays import Floats, Sparse
from solver.fem.responses import Responses, node_weights
from solver.fem.structure import Structure, scatter, unknowns_of

_BASIC = ("w", "mx", "my", "mxy", "vx", "vy")

#: The sums from which the Wood–Armer moments follow. They are placed for as surfaces of their own.
WOOD_ARMER = {"mx_wa": ("mx+mxy", "mx-mxy"), "my_wa": ("my+mxy", "my-mxy")}
EFFECTS = (*_BASIC, *WOOD_ARMER["mx_wa"], *WOOD_ARMER["my_wa"])
_FROM_BASIC = np.vstack([np.eye(6), [[0, 1, 0, 1, 0, 0], [0, 1, 0, -1, 0, 0], [0, 0, 1, 1, 0, 0], [0, 0, 1, -1, 0, 0]]])


def node_matrix(structure: Structure) -> Sparse:
    """w, mx, my, mxy, vx and vy of every node, in that order: [6 node, unknown]."""
    mesh = structure.mesh
    node = np.arange(mesh.grid.size)
    deflection = sparse.csr_array((np.full(len(node), -1000.0), (6 * node, 6 * node + 2)), shape=(mesh.unknowns,) * 2)
    return sparse.csr_array(deflection + _moments(structure) + _shears(structure))


def _moments(structure: Structure) -> Sparse:
    """The moment tensor that best explains the nodal moments of the elements around each node.

    Nodal moments are in equilibrium, so the peak over a support is kept, which averaged curvatures would cut off.
    At the face of a web, only the elements of the slab proper count; at an edge that cuts the grid, only whole ones.
    """
    mesh, nodes = structure.mesh, structure.slab.nodes
    count = len(nodes)
    axes = mesh.plan.axes(mesh.grid.node_stations.ravel())[nodes][..., :2, :2]
    corners = mesh.xyz[nodes][..., :2]
    chord = np.roll(corners, -1, axis=1) - np.roll(corners, 1, axis=1)
    nx, ny = np.moveaxis(axes @ np.stack([chord[..., 1], -chord[..., 0]], axis=-1)[..., None] / 2, 2, 0)[..., 0]
    zero = np.zeros_like(nx)
    traction = np.stack([nx, zero, ny, zero, ny, nx], axis=-1).reshape(count, 4, 2, 3)
    forces = structure.shells.stiffness.reshape(count, 4, 6, 24)
    measured = axes @ np.stack([-forces[:, :, 4], forces[:, :, 3]], axis=2)

    area = np.abs(nx[:, 0] * ny[:, 1] - nx[:, 1] * ny[:, 0])
    weight = (np.where(mesh.webs[..., 0].ravel() > 1.5, 1e-4, 1.0) / area)[:, None, None, None]
    fill = mesh.fill.reshape(-1, 1, 1, 1)
    weighted = weight * (fill == 1) * traction.transpose(0, 1, 3, 2)
    # A corner of the deck has one element and so two equations; the third is that it has no twist.
    # Elements that an edge cuts have no such equations, and offer their own moments instead.
    scale = weight * area[:, None, None, None]
    prior, untwisted = 1e-6 * np.maximum(fill**2, 1e-12) * (fill < 1) * scale, 1e-8 * (fill == 1) * scale
    normal = np.zeros((mesh.grid.size, 3, 3))
    np.add.at(normal, nodes, weighted @ traction + prior * np.eye(3) + untwisted * np.diag([1e-4, 1e-4, 1.0]))
    values = np.linalg.inv(normal)[nodes] @ (weighted @ measured + prior * structure.shells.moments[:, None])
    rows = (6 * nodes[..., None] + np.arange(1, 4)).reshape(count, 12)
    return scatter(values.reshape(count, 12, 24), rows, unknowns_of(nodes), (mesh.unknowns, mesh.unknowns))


def _shears(structure: Structure) -> Sparse:
    """Interpolated between the elements' centres, where the shears are most accurate."""
    mesh, grid, nodes = structure.mesh, structure.mesh.grid, structure.slab.nodes
    rows = 2 * np.arange(len(nodes))[:, None] + np.arange(2)
    centres = scatter(structure.shells.shears, rows, unknowns_of(nodes), (2 * len(nodes), mesh.unknowns))
    to_nodes = sparse.kron(_from_centres(grid.node_stations.mean(axis=1)), _from_centres(grid.offsets))
    if (mesh.fill < 1).any():  # beside an edge that cuts the grid, the mean of the elements at the node
        weights = np.repeat(np.maximum(mesh.fill.ravel() ** 2, 1e-12), 4)
        around = sparse.csr_array((weights, (nodes.ravel(), np.repeat(np.arange(len(nodes)), 4))))
        near = abs(to_nodes) @ (mesh.fill.ravel() < 1) > 0
        to_nodes = sparse.diags_array(1.0 - near) @ to_nodes + sparse.diags_array(near / around.sum(axis=1)) @ around
    return sparse.kron(to_nodes, sparse.csr_array(np.eye(6)[:, 4:]), format="csr") @ centres


def _from_centres(lines: Floats) -> Sparse:
    """Linear between the two nearest centres, and carried on straight to the first and last line."""
    centres = (lines[1:] + lines[:-1]) / 2
    if len(centres) == 1:
        return sparse.csr_array(np.ones((2, 1)))
    number = np.arange(len(lines))
    first = np.clip(number - 1, 0, len(centres) - 2)
    t = (lines - centres[first]) / np.diff(centres)[first]
    return sparse.csr_array((np.concatenate([1 - t, t]), (np.tile(number, 2), np.concatenate([first, first + 1]))))


def point_responses(structure: Structure, nodal: Sparse, points: list[tuple[float, float]]) -> Responses:
    """At each [station, offset]. `nodal` is the `node_matrix`."""
    grid = structure.mesh.grid
    weights = sparse.vstack(
        [node_weights(grid, grid.coordinate(station, offset), offset) for station, offset in points]
    )
    return Responses.continuous(
        grid, EFFECTS, sparse.kron(weights, sparse.csr_array(_FROM_BASIC), format="csr") @ nodal
    )


def with_sums(basic: Floats) -> Floats:
    """From the six basic effects on the last axis to all of `EFFECTS`."""
    return np.asarray(basic @ _FROM_BASIC.T.astype(basic.dtype))


def node_surfaces(structure: Structure, nodal: Sparse) -> Iterator[tuple[slice, Floats]]:
    """The influence surfaces [loaded node, node, basic effect] of one line of nodes after another, the last first.

    One sweep for unit loads at all nodes serves every effect, where a solve for each result would take six.
    """
    lines, per_line = structure.mesh.grid.shape
    sweep = structure.factor().unit_load_movements()
    window: list[tuple[slice, Floats]] = []
    for line in reversed(range(lines)):
        rows = nodal[6 * line * per_line : 6 * (line + 1) * per_line]
        first, last = rows.indices.min(), rows.indices.max()
        while not window or window[-1][0].start > first:
            window.append(next(sweep))
        window = [(block, movements) for block, movements in window if block.start <= last + 12 * per_line]
        values = sum(rows[:, block] @ movements for block, movements in window if block.start <= last)
        yield slice(line * per_line, (line + 1) * per_line), np.asarray(values, np.float32).T.reshape(-1, per_line, 6)
