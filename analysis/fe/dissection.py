"""Orders a mesh's nodes by nested dissection, and works out the dense fronts in which they are eliminated."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...model.fe import Indices
from ...model.trace import Array

LEAF = 24  # nodes, under which a part is not split
Run = tuple[slice, slice, bool]  # unknowns of a front's border, where they lie in its parent, and whether on the parent's border


@dataclass(frozen=True)
class Front:
    """Its nodes are counted in the order of elimination."""

    start: int
    stop: int
    border: Indices  # the later nodes that its own touch, once the earlier ones are gone
    children: tuple[tuple[int, list[Run]], ...]


class Dissection:
    def __init__(self, graph: sparse.csr_array, places: Array) -> None:
        """`places` are coordinates of each node, along which cuts are tried. Any will do, and those of the mesh's grid do best."""
        self._ranks = np.array([np.unique(axis, return_inverse=True)[1] for axis in places.round(3).T])
        self._parts: list[tuple[Indices, list[int]]] = []
        self._side = np.zeros(len(places), dtype=np.int8)
        self._reach = np.zeros(len(places), dtype=np.intp)
        pairs = graph.tocoo()
        self._split(np.lexsort(self._ranks[::-1]), pairs.row.astype(np.intp), pairs.col.astype(np.intp))
        self.order = np.concatenate([nodes for nodes, _ in self._parts])
        ordered = sparse.csr_array(graph[self.order][:, self.order])
        self.fronts: list[Front] = []
        for nodes, children in self._parts:
            start = self.fronts[-1].stop if self.fronts else 0
            stop = start + len(nodes)
            touched = ordered.indices[ordered.indptr[start] : ordered.indptr[stop]]
            border = np.unique(np.concatenate([touched, *(self.fronts[child].border for child in children)]))
            border = border[border >= stop]
            own = tuple((child, _runs(self.fronts[child].border, start, stop, border)) for child in children)
            self.fronts.append(Front(start, stop, border, own))

    def _split(self, nodes: Indices, first: Indices, second: Indices) -> list[int]:
        """Returns the fronts that end the part. `first` and `second` are the ends of its edges, with each node's own among them."""
        children: list[int] = []
        if len(nodes) > LEAF and (sides := self._best_cut(nodes, first, second)) is not None:
            self._side[nodes] = sides
            within = self._side[first] + self._side[second]
            for side in (-1, 1):
                children += self._split(nodes[sides == side], first[within == 2 * side], second[within == 2 * side])
            nodes = nodes[sides == 0]
        if not len(nodes):
            return children
        self._parts.append((nodes, children))
        return [len(self._parts) - 1]

    def _best_cut(self, nodes: Indices, first: Indices, second: Indices) -> np.ndarray | None:
        """-1, 0 or 1 for each node, with 0 on the cut: the one with fewest nodes for the sizes that it leaves."""
        best, least = None, np.inf
        for ranks in self._ranks:
            self._reach[nodes] = 0
            np.maximum.at(self._reach, first, ranks[second])
            low = ranks[nodes].min()
            own, reach = ranks[nodes] - low, self._reach[nodes] - low
            up_to = np.bincount(own).cumsum()
            clear = np.bincount(reach, minlength=len(up_to)).cumsum()
            sizes = clear * (len(nodes) - up_to)
            costs = np.where(sizes > 0, (up_to - clear + 1) / np.maximum(sizes, 1), np.inf)
            if costs[at := costs.argmin()] < least:
                best, least = (own > at).astype(np.int8) - (reach <= at), costs[at]
        return best


def _runs(nodes: Indices, start: int, stop: int, border: Indices) -> list[Run]:
    if not len(nodes):
        return []
    outer = nodes >= stop
    places = np.where(outer, np.searchsorted(border, nodes), nodes - start)
    breaks = (np.flatnonzero((places[1:] - places[:-1] != 1) | (outer[1:] != outer[:-1])) + 1).tolist()
    return [
        (slice(6 * a, 6 * b), slice(6 * places.item(a), 6 * (places.item(a) + b - a)), outer.item(a))
        for a, b in zip([0, *breaks], [*breaks, len(nodes)], strict=True)
    ]
