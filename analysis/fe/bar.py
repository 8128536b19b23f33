"""A slender beam in space, as stiff about one axis of its section as about the other."""

import numpy as np

from ...model.trace import Array
from .quad import rigid_arms, to_nodes


def square_to(along: Array) -> Array:
    """A unit vector across each direction: level, unless the direction is upright."""
    across = np.cross(np.where(np.abs(along[:, 2:]) > 0.99 * np.linalg.norm(along, axis=1)[:, None], [1, 0, 0], [0, 0, 1]), along)
    return across / np.linalg.norm(across, axis=1, keepdims=True)


def bar_stiffness(ends: Array, sections: Array, nodes: Array) -> Array:
    """`nodes` are the points at which it is to act: its ends, or the nodes that those are tied to."""
    area, inertia, torsion, modulus, shear = sections.T
    length = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    along = (ends[:, 1] - ends[:, 0]) / length[:, None]
    local = np.zeros((len(length), 12, 12))
    for first, rigidity in ((0, modulus * area), (3, shear * torsion)):
        local[:, first::6, first::6] = (rigidity / length)[:, None, None] * np.array([[1, -1], [-1, 1]])
    for own, sign in ((np.array([1, 5, 7, 11]), 1), (np.array([2, 4, 8, 10]), -1)):
        a, b, c = np.full(len(length), 12.0), 6 * sign * length, 2 * length**2
        bending = np.array([[a, b, -a, b], [b, 2 * c, -b, c], [-a, -b, a, -b], [b, c, -b, 2 * c]])
        local[:, own[:, None], own] = np.moveaxis(bending * modulus * inertia / length**3, 2, 0)
    across = square_to(along)
    return to_nodes(local, rigid_arms(np.stack([along, across, np.cross(along, across)], axis=1)[:, None], ends - nodes))
