"""Natural frequencies and elastic buckling, by Lanczos iteration on a factored structure."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, eigsh

from ...model.trace import Array
from .quad import Quads
from .structure import Structure

TOLERANCE = 1e-3  # on a mode's residual; the error of its value goes as the square of that


def _translations(structure: Structure) -> sparse.csr_array:
    return sparse.csr_array(structure.spread[(6 * np.arange(len(structure.model.points))[:, None] + np.arange(3)).ravel()])


def _start(size: int) -> Array:
    return np.random.default_rng(0).standard_normal(size)


def frequencies(structure: Structure, masses: Array, count: int) -> tuple[Array, Array]:
    """The lowest in Hz, for nodal masses in tonnes, and their shapes by node and axis."""
    moved = _translations(structure)
    weighted = sparse.csr_array(sparse.diags_array(np.sqrt(np.repeat(masses, 3))) @ moved)
    size, back = weighted.shape[0], weighted.T.tocsr()
    flexibility = LinearOperator((size, size), lambda x: weighted @ structure.factor.solve(back @ x), dtype=float)
    values, vectors = eigsh(flexibility, count, which="LA", v0=_start(size), tol=TOLERANCE)
    shapes = moved @ structure.factor.solve(np.ascontiguousarray(back @ vectors[:, ::-1]))
    return 1 / (2 * np.pi * np.sqrt(values[::-1])), _normalised(shapes)


def buckling(structure: Structure, state: Array, count: int, stressed: NDArray[np.bool_] | None = None) -> tuple[Array, Array]:
    """The lowest factors on a state's stresses, in the `stressed` shells and the bars, and their shapes by node and axis.

    A bar is one element, so its force acts on the whole and it does not buckle by itself.
    """
    model, layout = structure.model, structure.layout
    own = model.present if stressed is None else stressed
    corners = model.quads[own]
    quads = Quads(model.points[corners])
    stresses = np.einsum("esna,ena->es", quads.membrane_stress(model.moduli[own]), layout.motions(state)[corners, :3])
    lengths = np.linalg.norm(model.chords, axis=1)
    strings = (layout.tensions(np.arange(len(lengths))) @ state / lengths)[:, None, None] * np.array([[1, -1], [-1, 1]])
    between = sparse.csr_array((len(model.points),) * 2)
    for nodes, matrices in ((corners, quads.geometric(stresses * model.thickness[own, None])), (model.bars, strings)):
        pairs = np.repeat(nodes, nodes.shape[1], axis=1).ravel(), np.tile(nodes, nodes.shape[1]).ravel()
        between -= sparse.csr_array((matrices.ravel(), pairs), between.shape)
    moved, size = _translations(structure), structure.unknowns
    softening = sparse.csr_array(moved.T @ sparse.kron(between, sparse.eye_array(3), format="csr") @ moved)
    if not softening.count_nonzero():
        return np.zeros(0), np.zeros((0, len(model.points), 3))
    inverse = LinearOperator((size, size), lambda x: structure.factor.solve(x.copy()), dtype=float)
    values, vectors = eigsh(softening, count, structure.matrix, Minv=inverse, which="LA", v0=_start(size), ncv=30, tol=TOLERANCE)
    order = np.flatnonzero(values > 0)[::-1]
    return 1 / values[order], _normalised(moved @ vectors[:, order])


def _normalised(shapes: Array) -> Array:
    """So that the largest translation of each is 1."""
    largest = shapes[np.abs(shapes).argmax(axis=0), np.arange(shapes.shape[1])]
    return (shapes / largest).T.reshape(shapes.shape[1], len(shapes) // 3, 3)
