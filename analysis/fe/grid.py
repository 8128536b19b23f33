"""A plane grid of beams, loaded across its plane.

A node has a deflection (downward) and the two slopes of the deflected surface. An element's six end actions are, at each
end in turn: force, bending moment and torque.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from ...model.trace import Array

BENDING = np.array([0, 1, 3, 4])  # the end actions that loads and curvature produce
GAUSS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)  # two points integrate a cubic exactly
EQUILIBRIUM_TOLERANCE = 1e-6


class Mechanism(Exception):
    """The grid can move without straining."""

    def __init__(self, node: int) -> None:
        super().__init__(node)
        self.node = node


@dataclass(frozen=True)
class Grid:
    points: Array  # x and y of each node
    ends: NDArray[np.intp]  # the two nodes of each element
    supports: NDArray[np.intp]  # nodes that cannot deflect, or that stand on springs
    bending: Array  # EI
    torsion: Array  # GJ; may be zero
    shear: Array  # GAs; infinite for a slender beam. Only slender beams may carry load between their nodes.
    spring: float | None = None  # the stiffness of every support, if they are elastic

    @cached_property
    def chords(self) -> Array:
        return self.points[self.ends[:, 1]] - self.points[self.ends[:, 0]]

    @cached_property
    def lengths(self) -> Array:
        return np.linalg.norm(self.chords, axis=1)

    def point_loads(self, elements: NDArray[np.intp], positions: Array) -> sparse.csr_array:
        """The equivalent end loads of a unit force at each position (0 to 1 along its element), one row a force."""
        t, length = positions, self.lengths[elements]
        shapes = np.stack([1 - 3 * t**2 + 2 * t**3, length * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, length * t**2 * (t - 1)], 1)
        columns = 6 * elements[:, None] + BENDING
        return sparse.csr_array((shapes.ravel(), columns.ravel(), 4 * np.arange(len(t) + 1)), (len(t), 6 * len(self.ends)))

    def offset_loads(self, elements: NDArray[np.intp], positions: Array, ahead: Array, left: Array) -> sparse.csr_array:
        """As `point_loads`, with each force on a rigid arm that reaches along its element and to the left of it."""
        t, length = positions, self.lengths[elements]
        slope = 6 * t * (1 - t) / length
        couples = [
            -slope * ahead,
            (1 - t) * (1 - 3 * t) * ahead,
            (1 - t) * left,
            slope * ahead,
            t * (3 * t - 2) * ahead,
            t * left,
        ]
        entries = np.stack(couples, 1).ravel(), (6 * elements[:, None] + np.arange(6)).ravel(), 6 * np.arange(len(t) + 1)
        return self.point_loads(elements, positions) + sparse.csr_array(entries, (len(t), 6 * len(self.ends)))

    def curvature_loads(self, curvature: Array) -> Array:
        """The equivalent end loads of a free sagging curvature, given at both ends of each element."""
        first, second = (self.bending[:, None] * curvature).T
        loads = np.zeros((len(self.ends), 6))
        loads[:, BENDING] = np.stack([(first - second) / self.lengths, first, (second - first) / self.lengths, -second], 1)
        return loads.ravel()


@dataclass(frozen=True)
class Solution:
    deflections: Array  # by node
    end_actions: Array  # six an element
    reactions: Array  # upward, by support


class Solver:
    """Factors a grid once, for any number of loads and influence surfaces."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._stiffness = _element_stiffness(grid)
        self._gather = _gather(grid)
        self._free = _free_motions(grid)
        self._local = self._gather @ self._free
        matrix = sparse.csc_array(self._local.T @ self._stiffness @ self._local)
        if grid.spring:
            borne = self._free[3 * grid.supports]
            matrix += grid.spring * borne.T @ borne
        self._scale = 1 / np.sqrt(matrix.diagonal())
        scaling = sparse.diags_array(self._scale)
        matrix = sparse.csc_array(scaling @ matrix @ scaling)
        self._refuse_mechanism(matrix)
        self._factor = splu(matrix)

    def _refuse_mechanism(self, matrix: sparse.csc_array) -> None:
        """Inverse iteration finds the softest motion; one that stores no energy is a mechanism."""
        shifted = splu(sparse.csc_array(matrix + 1e-14 * sparse.eye_array(matrix.shape[0])))
        motion = np.random.default_rng(0).standard_normal(matrix.shape[0])
        for _ in range(3):
            motion = shifted.solve(motion)
            motion /= np.linalg.norm(motion)
        if motion @ (matrix @ motion) < 1e-15:
            raise Mechanism(int(np.argmax(np.abs(self._free @ (self._scale * motion))[::3])))

    def _displace(self, forces: Array) -> Array:
        scale = self._scale if forces.ndim == 1 else self._scale[:, None]
        return scale * self._factor.solve(scale * forces)

    def reaction_rows(self) -> sparse.csr_array:
        """Each support's reaction, as a combination of end actions."""
        return sparse.csr_array(-self._gather.T.tocsr()[3 * self.grid.supports])

    def solve(self, end_loads: Array, nodal_forces: Array | float = 0.0) -> Solution:
        """Solves for equivalent end loads and downward nodal forces, and checks that every node is in equilibrium."""
        nodal = np.zeros((len(self.grid.points), 3))
        nodal[:, 0] = nodal_forces
        motion = self._displace(self._local.T @ end_loads + self._free.T @ nodal.ravel())
        actions = self._stiffness @ (self._local @ motion) - end_loads
        unbalanced = nodal - (self._gather.T @ actions).reshape(-1, 3)
        reactions = unbalanced[self.grid.supports, 0]
        unbalanced[self.grid.supports, 0] = 0
        arms = np.array([1.0, *[np.ptp(self.grid.points, axis=0).max()] * 2])
        applied = np.abs(end_loads.reshape(-1, 3) / arms).sum() + np.abs(nodal).sum()
        if not np.abs(unbalanced / arms).sum() <= EQUILIBRIUM_TOLERANCE * applied:
            raise ArithmeticError("the grillage solution is not in equilibrium")
        return Solution((self._free @ motion)[::3], actions, reactions)

    def settle(self, nodes: NDArray[np.intp], amount: float) -> Solution:
        """Solves for supports that sink."""
        sunk = np.zeros((len(self.grid.points), 3))
        sunk[nodes, 0] = amount
        solution = self.solve(-(self._stiffness @ (self._gather @ sunk.ravel())))
        return replace(solution, deflections=solution.deflections + sunk[:, 0])

    def action_influence(self, rows: sparse.csr_array, loads: sparse.csr_array) -> Array:
        """Each combination of end actions (a column) under each set of end loads (a row)."""
        influence = self._flexibility(loads @ self._local, rows @ self._stiffness @ self._local)
        own = (loads @ rows.T).tocoo()  # a load inside an element acts on that element's ends directly
        influence[own.row, own.col] -= own.data
        return influence

    def deflection_influence(self, nodes: NDArray[np.intp], loads: sparse.csr_array) -> Array:
        """Each node's deflection (a column) under each set of end loads (a row)."""
        return self._flexibility(loads @ self._local, self._free[3 * nodes])

    def _flexibility(self, first: sparse.csr_array, second: sparse.csr_array) -> Array:
        """first · K⁻¹ · secondᵀ. By reciprocity either may be the right-hand sides, so the fewer are."""
        if first.shape[0] < second.shape[0]:
            return self._flexibility(second, first).T
        return first @ np.ascontiguousarray(self._displace(second.toarray().T))


def _element_stiffness(grid: Grid) -> sparse.csr_array:
    length, count = grid.lengths, len(grid.ends)
    phi = 12 * grid.bending / (grid.shear * length**2)
    a, b = np.full(count, 12.0), 6 * length
    near, far = (4 + phi) * length**2, (2 - phi) * length**2
    bending = np.array([[a, b, -a, b], [b, near, -b, far], [-a, -b, a, -b], [b, far, -b, near]])
    blocks = np.zeros((count, 6, 6))
    blocks[:, BENDING[:, None], BENDING] = np.moveaxis(bending * grid.bending / ((1 + phi) * length**3), 2, 0)
    blocks[:, 2::3, 2::3] = (grid.torsion / length)[:, None, None] * np.array([[1, -1], [-1, 1]])
    return sparse.csr_array(sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1)), shape=(6 * count, 6 * count)))


def _gather(grid: Grid) -> sparse.csr_array:
    """Turns nodal motions into each element's own axes."""
    c, s = np.repeat(grid.chords / grid.lengths[:, None], 2, axis=0).T
    zero, one = np.zeros_like(c), np.ones_like(c)
    blocks = np.moveaxis(np.array([[one, zero, zero], [zero, c, s], [zero, -s, c]]), 2, 0)
    shape = (6 * len(grid.ends), 3 * len(grid.points))
    return sparse.csr_array(sparse.bsr_array((blocks, grid.ends.ravel(), np.arange(len(c) + 1)), shape=shape))


def _free_motions(grid: Grid) -> sparse.csr_array:
    """A basis of the motions that remain: supports are held, and so is a twist that no element resists or feels."""
    count = len(grid.points)
    along = grid.chords / grid.lengths[:, None]
    across = along[:, ::-1] * [-1, 1]
    felt = along[:, :, None] * along[:, None, :] + (grid.torsion > 0)[:, None, None] * across[:, :, None] * across[:, None, :]
    at_nodes = np.zeros((count, 2, 2))
    np.add.at(at_nodes, grid.ends.ravel(), np.repeat(felt, 2, axis=0))
    strength, directions = np.linalg.eigh(at_nodes)
    blocks = np.zeros((count, 3, 3))
    blocks[:, 0, 0], blocks[:, 1:, 1:] = 1, directions
    keep = np.column_stack([np.ones(count, dtype=bool), strength > 1e-12])
    keep[grid.supports, 0] = bool(grid.spring)
    basis = sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1)), shape=(3 * count, 3 * count))
    return sparse.csr_array(basis.tocsc()[:, np.flatnonzero(keep.ravel())])
