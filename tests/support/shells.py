"""Single sheets of shells, for tests of the element."""

import numpy as np

from ketacheck.analysis.fe.quad import Quads
from ketacheck.analysis.fe.structure import Structure
from ketacheck.model.fe import FeModel, Spring, isotropic


def grid(surface, along, across):
    """Points of `surface(s, t)` over the unit square, their numbers as a grid, and the shells between them."""
    s, t = np.meshgrid(np.linspace(0, 1, along + 1), np.linspace(0, 1, across + 1), indexing="ij")
    nodes = np.arange(s.size).reshape(s.shape)
    quads = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=-1).reshape(-1, 4)
    return np.stack(np.broadcast_arrays(*surface(s, t)), axis=-1).reshape(-1, 3).astype(float), nodes, quads


def sheet(points, quads, thickness, modulus, poisson, held, clamped=()):
    """`held` is pairs of nodes and axes. A clamped node is held through three others that are tied to it."""
    holds = [(node, axis) for nodes, axes in held for node in np.ravel(nodes) for axis in axes]
    masters, points = list(range(len(points))), list(points)
    for node in clamped:
        for arm in np.eye(3):
            holds += [(len(points), axis) for axis in range(3)]
            masters.append(node)
            points.append(points[node] + arm)
    springs = tuple(Spring("", np.array([node]), np.eye(3)[[axis]], 1e5 * modulus * thickness) for node, axis in holds)
    count, moduli = len(quads), isotropic(modulus, poisson)
    bare = np.zeros((0, 2), dtype=int), np.zeros((0, 5))
    return Structure(
        FeModel(
            np.array(points), np.array(masters), quads, np.full(count, thickness), np.tile(moduli, (count, 1)), *bare, springs
        )
    )


def loaded(structure, nodes=(), forces=0.0, pressure=0.0):
    """The state under forces on nodes, and a downward pressure on every shell."""
    layout, model = structure.layout, structure.model
    load = np.zeros(layout.size)
    layout.motions(load)[list(nodes), :3] = forces
    layout.on_quads(load)[:, :, 2] = -pressure * Quads(model.points[model.quads]).areas[:, None] / 4
    return structure.solve(load)


def shares(count):
    """Of a load along an edge, at each of its nodes."""
    return np.array([0.5, *[1.0] * (count - 1), 0.5])[:, None] / count
