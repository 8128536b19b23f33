"""St Venant torsion of a solid section: Prandtl's stress function, on six-node triangles."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from .outline import Outline, triangulated
from .trace import Array

_STEP = 0.7  # of the mean thickness: between points of the rim, before every triangle is split in sixteen
_NEXT, _OPPOSITE = [1, 2, 0], [2, 0, 1]


def _slopes() -> Array:
    """Of the six shape functions, by the three area coordinates, at the middle of each side."""
    table = np.zeros((3, 6, 3))
    for side, at in enumerate((np.eye(3) + np.eye(3)[_NEXT]) / 2):
        for i, j in enumerate(_NEXT):
            table[side, i, i], table[side, 3 + i, i], table[side, 3 + i, j] = 4 * at[i] - 1, 4 * at[j], 4 * at[i]
    return table


_SLOPES = _slopes()


class Torsion(NamedTuple):
    constant: float  # J
    levels: Array  # of points on the upright parts of the rim
    stresses: Array  # there, for G·θ = 1

    def modulus(self, low: float, high: float) -> float:
        """Torque over the largest shear stress on the sides between two levels."""
        outside = np.maximum(np.maximum(low - self.levels, self.levels - high), 0.0)
        return self.constant / float(self.stresses[outside <= outside.min()].max())


@lru_cache(maxsize=256)
def st_venant(outline: Outline) -> Torsion:
    polygon = outline.polygon
    points, nodes, _ = _with_middles(*triangulated(polygon.segmentize(_STEP * 2 * polygon.area / polygon.length)))
    for _ in range(2):
        points, nodes, on_rim = _with_middles(points, nodes[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3))
    corners = points[nodes[:, :3]]
    sides = corners[:, _OPPOSITE] - corners[:, _NEXT]
    areas = (sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]) / 2
    gradients = _SLOPES @ (sides[:, None, :, ::-1] * [-1, 1] / (2 * areas[:, None, None, None]))  # by triangle, side and node
    flat = gradients.transpose(0, 2, 1, 3).reshape(len(nodes), 6, 6)
    stiffness = flat @ flat.transpose(0, 2, 1) * (areas / 3)[:, None, None]

    free = np.ones(len(points), dtype=bool)
    free[nodes[:, 3:][on_rim]] = free[nodes[:, :3][on_rim]] = free[nodes[:, _NEXT][on_rim]] = False
    rows, columns = np.repeat(nodes, 6, axis=1).ravel(), np.tile(nodes, 6).ravel()
    kept, number = free[rows] & free[columns], np.cumsum(free) - 1
    matrix = sparse.csc_array((stiffness.ravel()[kept], (number[rows[kept]], number[columns[kept]])))
    load = np.bincount(nodes[:, 3:].ravel(), np.repeat(2 * areas / 3, 3), len(points))
    function = np.zeros(len(points))
    function[free] = splu(matrix).solve(load[free])

    slopes = np.einsum("tsnd,tn->tsd", gradients, function[nodes])[on_rim]
    upright = np.abs(slopes[:, 0]) > np.abs(slopes[:, 1])
    return Torsion(float(load @ function), points[nodes[:, 3:][on_rim][upright], 1], np.hypot(*slopes[upright].T))


def _with_middles(points: Array, triangles: np.ndarray) -> tuple[Array, np.ndarray, np.ndarray]:
    """Adds a node to each side. Also tells which sides lie on the rim."""
    ends = np.sort([triangles, triangles[:, _NEXT]], axis=0)
    keys, side, counts = np.unique(ends[0] * len(points) + ends[1], return_inverse=True, return_counts=True)
    middles = (points[keys // len(points)] + points[keys % len(points)]) / 2
    side = side.reshape(-1, 3)
    return np.vstack([points, middles]), np.hstack([triangles, len(points) + side]), counts[side] == 1


def rectangle_constant(width: float, height: float) -> float:
    """St Venant's series."""
    thin, long = sorted((width, height))
    odd = np.arange(1, 12, 2)
    return (
        long * thin**3 / 3 * float(1 - 192 / np.pi**5 * thin / long * (np.tanh(odd * np.pi * long / (2 * thin)) / odd**5).sum())
    )
