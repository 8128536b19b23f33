"""A multifrontal Cholesky factorisation on LAPACK, for a matrix of 6×6 blocks.

SciPy has no sparse Cholesky. Its LU is several times slower on a shell mesh and takes twice the memory, and the libraries that
have one either ship no wheels for Windows or forbid safety-critical use.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.linalg.blas import dsyrk, dtrmm
from scipy.linalg.lapack import dpotrf, dtrtri

from ...model.trace import Array
from .dissection import Front
from .grid import Mechanism


class Cholesky:
    def __init__(self, matrix: sparse.bsr_array, fronts: list[Front]) -> None:
        """The matrix is in the order of elimination. Raises `Mechanism` at a node whose pivot is not positive."""
        self._fronts, self._count = fronts, matrix.shape[0] // 6
        self._factors: list[tuple[Array, Array]] = []  # the inverse of each diagonal block, and the block below it
        updates: dict[int, Array] = {}
        for number, front in enumerate(fronts):
            own, below = _entries(matrix, front)
            rest = np.zeros((len(below),) * 2, order="F")
            for child, runs in front.children:
                update = updates.pop(child)
                for index, (columns, to_columns, outer_columns) in enumerate(runs):
                    for rows, to_rows, outer_rows in runs[index:]:
                        target = (rest if outer_columns else below if outer_rows else own)[to_rows, to_columns]
                        target += update[rows, columns]
            own, failed = dpotrf(own, lower=1, overwrite_a=1)
            if failed:
                raise Mechanism(front.start + (failed - 1) // 6)
            own = dtrtri(own, lower=1, overwrite_c=1)[0]
            if len(below):
                below = dtrmm(1.0, own, below, side=1, lower=1, trans_a=1, overwrite_b=1)
                rest = dsyrk(-1.0, below, 1.0, rest, lower=1, overwrite_c=1)
            updates[number] = rest
            self._factors.append((own, below))

    def solve(self, loads: Array, wanted: NDArray[np.bool_] | None = None) -> Array:
        """Overwrites the loads, a column each, with their solutions; with `wanted`, only those nodes' are sure to be right.

        Fronts that no load reaches, and those on which no wanted node depends, are passed over.
        """
        by_node, width = loads.reshape(self._count, -1), loads.size // (6 * self._count)
        loaded = np.asarray(by_node.any(axis=1))
        reached: list[bool] = []
        needed: list[bool] = []
        for front, (inverse, below) in zip(self._fronts, self._factors, strict=True):
            nodes = slice(front.start, front.stop)
            reached.append(any(reached[child] for child, _ in front.children) or bool(loaded[nodes].any()))
            needed.append(wanted is None or any(needed[child] for child, _ in front.children) or bool(wanted[nodes].any()))
            if reached[-1]:
                own = by_node[nodes].reshape(-1, width)
                own[:] = inverse @ own
                by_node[front.border] -= (below @ own).reshape(-1, 6 * width)
        for front, (inverse, below), is_needed in zip(self._fronts[::-1], self._factors[::-1], needed[::-1], strict=True):
            if is_needed:
                own = by_node[front.start : front.stop].reshape(-1, width)
                own[:] = inverse.T @ (own - below.T @ by_node[front.border].reshape(-1, width))
        return by_node.reshape(loads.shape)


def _entries(matrix: sparse.bsr_array, front: Front) -> tuple[Array, Array]:
    """The front's own columns of the matrix: in its own rows, and in those of its border."""
    count, pointers = front.stop - front.start, matrix.indptr[front.start : front.stop + 1]
    rows, part = np.repeat(np.arange(count), pointers[1:] - pointers[:-1]), slice(pointers[0], pointers[-1])
    columns, blocks = matrix.indices[part], matrix.data[part]
    own, beside = np.zeros((count, 6, count, 6)), np.zeros((count, 6, len(front.border), 6))
    outer = columns >= front.stop
    inner = (columns >= front.start) & ~outer
    own[rows[inner], :, columns[inner] - front.start] = blocks[inner]
    beside[rows[outer], :, np.searchsorted(front.border, columns[outer])] = blocks[outer]
    return own.reshape(6 * count, -1).T, beside.reshape(6 * count, -1).T
