"""The state of a loaded model as one vector, so that any result is a sparse row on it.

It holds the forces that the nodes put on each corner of each shell and each end of each bar (a *slot*, of six), then the force of
each spring on the structure, then the motion of each node.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ...model.fe import FeModel, Indices
from ...model.trace import Array
from .quad import Quads


class Layout:
    def __init__(self, model: FeModel) -> None:
        self.model = model
        self.slot_nodes = model.masters[np.concatenate([model.quads.ravel(), model.bars.ravel()])]
        self.springs = 6 * len(self.slot_nodes)  # where each part starts
        self.nodes = self.springs + len(model.springs)
        self.size = self.nodes + 6 * len(model.points)

    def motions(self, state: Array) -> Array:
        return state[self.nodes :].reshape(-1, 6)

    def on_quads(self, state: Array) -> Array:
        """A view, by shell, corner and component."""
        return state[: 6 * self.model.quads.size].reshape(-1, 4, 6)

    def bar_slots(self, bars: ArrayLike, end: ArrayLike) -> Indices:
        return self.model.quads.size + 2 * np.asarray(bars, dtype=np.intp) + np.asarray(end, dtype=np.intp)

    def rows(self, columns: Indices, weights: ArrayLike) -> sparse.csr_array:
        """A row for each entry of the first index."""
        each = int(np.prod(columns.shape[1:]))
        data = np.array(np.broadcast_to(weights, columns.shape), dtype=float).ravel()
        return sparse.csr_array((data, columns.flatten(), each * np.arange(len(columns) + 1)), (len(columns), self.size))

    def resultants(
        self, cuts: Sequence[Indices], force: ArrayLike, moment: ArrayLike = 0.0, about: ArrayLike = 0.0
    ) -> sparse.csr_array:
        """For each cut, the force on its slots along one vector, plus their moment about another through a point."""
        cut = np.repeat(np.arange(len(cuts)), [len(slots) for slots in cuts])
        slots = np.concatenate([np.zeros(0, dtype=np.intp), *cuts])
        along, axis, origin = (np.broadcast_to(vector, (len(cuts), 3))[cut] for vector in (force, moment, about))
        weights = np.hstack([along + np.cross(axis, self.model.points[self.slot_nodes[slots]] - origin), axis])
        columns = 6 * slots[:, None] + np.arange(6)
        return sparse.csr_array((weights.ravel(), (np.repeat(cut, 6), columns.ravel())), (len(cuts), self.size))

    def tensions(self, bars: Indices) -> sparse.csr_array:
        along = self.model.chords[bars]
        return self.resultants(list(self.bar_slots(bars, 1)[:, None]), along / np.linalg.norm(along, axis=1, keepdims=True))

    def stresses(self, quads: Indices) -> sparse.csr_array:
        """The membrane stress along the first axis, at the centres of shells that have no free strain."""
        corners = self.model.quads[quads]
        weights = Quads(self.model.points[corners]).membrane_stress(self.model.moduli[quads])[:, 0]
        return self.rows(self.nodes + 6 * corners[:, :, None] + np.arange(3), weights)

    def deflections(self, nodes: Indices) -> sparse.csr_array:
        return self.rows(self.nodes + 6 * nodes[:, None] + 2, -1.0)

    def reactions(self, springs: Indices) -> sparse.csr_array:
        return self.rows(self.springs + springs[:, None], 1.0)


def stacked(rows: Sequence[sparse.csr_array]) -> sparse.csr_array:
    return sparse.csr_array(sparse.vstack(rows))
