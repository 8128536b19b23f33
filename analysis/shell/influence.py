"""Influence surfaces on the deck's own nodes, and the traffic that is placed on them."""

import numpy as np
from scipy import sparse

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.trace import Array
from ..fe.structure import Structure
from ..loads.live import Traffic
from .mesh.whole import Mesh

AT_ONCE = 256  # responses whose surfaces are held


class Influence:
    """Gives surfaces indexed by response, row of the deck, end of the row, and line of nodes."""

    def __init__(self, bridge: Bridge, basis: Basis, mesh: Mesh, structure: Structure) -> None:
        inner, self._structure = mesh.slices.inner, structure
        self._nodes = mesh.deck_nodes[inner.start : inner.stop + 1]
        self.row_edges, self.lines = mesh.slices.spans[inner.start : inner.stop + 1], tuple(mesh.lines.tolist())
        self.traffic = Traffic(bridge, basis, self.row_edges, self.lines)

        # A load just inside a row stands on that row's shells, which is what makes a shear jump at its own cut.
        shells, count = mesh.deck[inner], len(self.lines)
        places = np.arange(len(shells) * 2 * count).reshape(-1, 2, count)
        shares = np.array([1.0, *[0.5] * (count - 2), 1.0])
        sides = ((slice(1, None), 0), (slice(1, None), 1), (slice(-1), 1), (slice(-1), 0))
        columns = np.array([places[:, end, lines] for lines, end in sides])
        slots = 24 * shells + 6 * np.arange(4)[:, None, None] + 2
        self._own = sparse.csr_array(
            (shares[columns % count].ravel(), (slots.ravel(), columns.ravel())), (structure.layout.size, places.size)
        )

    def at_nodes(self, results: sparse.csr_array) -> Array:
        """The compact form, by response, slice and line."""
        return self._structure.influence(results, self._nodes.ravel()).reshape(-1, *self._nodes.shape)

    def jumps(self, results: sparse.csr_array) -> sparse.csr_array:
        return sparse.csr_array(results @ self._own)

    def of(self, results: sparse.csr_array) -> Array:
        return surfaces(self.at_nodes(results), self.jumps(results))

    def envelope(self, results: sparse.csr_array, p1: float) -> Array:
        """The largest value of each result, and then the least."""
        extremes, (live,) = np.zeros((2, results.shape[0])), (abs(results).sum(axis=1) > 0).nonzero()
        for start in range(0, len(live), AT_ONCE):
            own = live[start : start + AT_ONCE]
            ordinates = self.of(results[own])
            extremes[:, own] = [self.traffic.extreme(ordinates, sign, p1).value for sign in (1, -1)]
        return extremes


def surfaces(at_nodes: Array, jumps: sparse.csr_array) -> Array:
    ordinates, own = np.stack([at_nodes[:, :-1], at_nodes[:, 1:]], axis=2, dtype=float), jumps.tocoo()
    ordinates.reshape(len(ordinates), -1)[own.row, own.col] += own.data
    return ordinates
