"""Rigid-body kinematics."""

import numpy as np

from solver.arrays import Floats


def link(arm: Floats) -> Floats:
    """The six movements of a point at `arm` from a node, from the node's own: [..., 6, 6]."""
    matrix = np.zeros((*arm.shape[:-1], 6, 6)) + np.eye(6)
    x, y, z = np.moveaxis(arm, -1, 0)
    matrix[..., 0, 4], matrix[..., 0, 5] = z, -y
    matrix[..., 1, 3], matrix[..., 1, 5] = -z, x
    matrix[..., 2, 3], matrix[..., 2, 4] = y, -x
    return matrix


def diagonal(blocks: Floats) -> Floats:
    """[..., n, k, k] to the block-diagonal [..., n k, n k]."""
    *leading, count, size, _ = blocks.shape
    matrix = np.zeros((*leading, count * size, count * size))
    for n in range(count):
        matrix[..., n * size : (n + 1) * size, n * size : (n + 1) * size] = blocks[..., n, :, :]
    return matrix


def turn(axes: Floats, vectors: int = 2) -> Floats:
    """From global to local components, for that many vectors in a row. The rows of `axes` are the local axes."""
    return diagonal(np.repeat(axes[..., None, :, :], vectors, axis=-3))
