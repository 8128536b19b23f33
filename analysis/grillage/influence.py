"""Influence surfaces of a grillage, by reciprocity: one right-hand side a response."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...model.bridge import Bridge
from ...model.spacing import subdivide
from ...model.trace import Array
from ..fe.grid import Solver
from .mesh import GirderMesh, Mesh

ROWS_PER_SPAN = 100
# On a bridge of many spans, a short span has as few as half of those rows, while none is longer than this. It costs up to 0.1 %.
MANY_SPANS, LONGEST_ROW = 5, 660.0


def force_rows(mesh: Mesh, girder: GirderMesh, action: int) -> sparse.csr_array:
    """A girder's shear (0), sagging moment (1) or torque (2) at its result stations, as combinations of end actions."""
    signs = (1.0 - 2 * girder.result_ends) * (1 if action == 1 else -1)
    count = len(signs)
    return sparse.csr_array((signs, girder.action_rows(action), np.arange(count + 1)), (count, 6 * len(mesh.ends)))


def _row_edges(bridge: Bridge, nodes: Array) -> Array:
    """Both the nodes and the edges count spans from the first support."""
    coarsest = (2 if len(bridge.spans) >= MANY_SPANS else 1) / ROWS_PER_SPAN
    steps = np.clip(LONGEST_ROW / np.array(bridge.spans), 1 / ROWS_PER_SPAN, coarsest)
    edges = [subdivide(nodes[(nodes >= span) & (nodes <= span + 1)].tolist(), step) for span, step in enumerate(steps)]
    return np.unique(np.concatenate(edges))


class Influence:
    """Gives surfaces indexed by response, row of the deck, end of the row, and line.

    The lines are the girders. With `overhangs` the deck's edges are lines too, whose loads twist the outer girders.
    """

    def __init__(self, bridge: Bridge, mesh: Mesh, solver: Solver, overhangs: bool = False) -> None:
        self._bridge, self._mesh, self._solver = bridge, mesh, solver
        self._carriers, self.lines = list(range(len(mesh.girders))), [girder.offset for girder in bridge.girders]
        if overhangs:
            self._carriers = [0, *self._carriers, self._carriers[-1]]
            self.lines = [
                max(bridge.deck.edges[1], self.lines[0] + 1),
                *self.lines,
                min(bridge.deck.edges[0], self.lines[-1] - 1),
            ]
        spans = np.arange(len(bridge.spans) + 1)
        pairs = zip(bridge.girders, mesh.girders, strict=True)
        # Every node lies on a row edge, so no row holds a kink or a jump.
        nodes = np.concatenate([np.interp(g.stations, girder.supports, spans) for girder, g in pairs])
        self.row_edges = _row_edges(bridge, nodes.round(9))
        row_ends = np.column_stack([self.row_edges[:-1], self.row_edges[1:]])
        self._unit_loads = self.unit_loads(row_ends.ravel(), np.repeat(row_ends.mean(axis=1), 2))
        self._shape = (-1, len(row_ends), 2, len(self.lines))

    def unit_loads(self, places: Array, inside: Array) -> sparse.csr_array:
        """The end loads of a unit force on each line in turn, at each place. Places count spans; `inside` tells the element."""
        girders = [self._bridge.girders[index] for index in self._carriers]
        located = [
            self._mesh.girders[index].locate(girder.stations_at(places), girder.stations_at(inside))
            for index, girder in zip(self._carriers, girders, strict=True)
        ]
        elements, fractions = (np.column_stack(column).ravel() for column in zip(*located, strict=True))
        if len(girders) == len(self._mesh.girders):
            return self._solver.grid.point_loads(elements, fractions)
        xs = np.column_stack([girder.axis.at(girder.stations_at(places))[:, 0] for girder in self._bridge.girders])
        ahead = xs @ self._bridge.shares(np.array(self.lines)).T - xs[:, self._carriers]
        left = np.tile(np.array(self.lines) - [girder.offset for girder in girders], len(places))
        return self._solver.grid.offset_loads(elements, fractions, ahead.ravel(), left)

    def of_forces(self, rows: sparse.csr_array) -> Array:
        return self._solver.action_influence(rows, self._unit_loads).T.reshape(self._shape)

    def of_deflections(self, girder: GirderMesh) -> Array:
        return self.of_nodes(girder.result_nodes)

    def of_nodes(self, nodes: NDArray[np.intp]) -> Array:
        return self._solver.deflection_influence(nodes, self._unit_loads).T.reshape(self._shape)

    def of(self, girder: int, response: str, indices: NDArray[np.intp]) -> Array:
        """Of a girder's moment, shear or deflection at some of its results, or of its reaction at some of its supports."""
        mesh, own = self._mesh, self._mesh.girders[girder]
        if response == "deflection":
            return self.of_nodes(own.result_nodes[indices])
        if response == "reaction":
            return self.of_forces(
                self._solver.reaction_rows()[np.flatnonzero(np.isin(mesh.supports, own.support_nodes))[indices]]
            )
        return self.of_forces(force_rows(mesh, own, ("shear", "moment").index(response))[indices])
