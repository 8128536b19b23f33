"""A flat four-node shell, worked out for many elements at once.

The plate is MITC4 (Bathe and Dvorkin), and the membrane has Wilson's incompatible modes with Taylor's correction. A light penalty
ties the drilling rotation to the membrane's own (Hughes and Brezzi). Rigid arms carry a warped element's nodes to its mean plane.
"""

import numpy as np

from ...model.trace import Array

XI, ETA = np.array([-1.0, 1, 1, -1]), np.array([-1.0, -1, 1, 1])
POINTS = np.column_stack([XI, ETA]) / np.sqrt(3)
DRILLING = 0.05  # of the shear modulus
_MEMBRANE, _PLATE = ((6 * np.arange(4)[:, None] + own).ravel() for own in ([0, 1, 5], [2, 3, 4]))


def _shapes(xi: float, eta: float) -> tuple[Array, Array]:
    """The shape functions, and their slopes along ξ and η."""
    return (1 + XI * xi) * (1 + ETA * eta) / 4, np.array([XI * (1 + ETA * eta), ETA * (1 + XI * xi)]) / 4


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def rigid_arms(axes: Array, arms: Array) -> Array:
    """Gives the motion at the end of each arm, in those axes, from that of its node."""
    turned = np.zeros((*arms.shape[:-1], 6, 6))
    turned[..., :3, :3] = turned[..., 3:, 3:] = axes
    turned[..., :3, 3:] = np.cross(arms[..., None, :], axes)
    return turned


def to_nodes(local: Array, arms: Array) -> Array:
    """Matrices in their elements' own axes, as they act on the nodes. `arms` are from `rigid_arms`, by element and node."""
    whole = np.zeros_like(local)
    for node in range(arms.shape[1]):
        whole[:, 6 * node : 6 * node + 6, 6 * node : 6 * node + 6] = arms[:, node]
    return whole.transpose(0, 2, 1) @ local @ whole


def plane_stress(moduli: Array) -> Array:
    first, second, poisson, shear, _ = moduli.T
    scale, matrix = 1 / (1 - poisson**2 * second / first), np.zeros((len(moduli), 3, 3))
    matrix[:, 0, 0], matrix[:, 1, 1], matrix[:, 2, 2] = first * scale, second * scale, shear
    matrix[:, 0, 1] = matrix[:, 1, 0] = poisson * second * scale
    return matrix


def _strains(slopes: Array) -> Array:
    """By element, strain, node and direction, from the slopes of the shape functions."""
    strains = np.zeros((len(slopes), 3, slopes.shape[2], 2))
    strains[:, 0, :, 0] = strains[:, 2, :, 1] = slopes[:, 0]
    strains[:, 1, :, 1] = strains[:, 2, :, 0] = slopes[:, 1]
    return strains


class Quads:
    def __init__(self, corners: Array) -> None:
        self.centres = corners.mean(axis=1)
        first = _unit(XI @ corners)
        normal = _unit(np.cross(first, ETA @ corners))
        self.axes = np.stack([first, np.cross(normal, first), normal], axis=1)
        self.flat = (corners - self.centres[:, None]) @ self.axes[:, :2].transpose(0, 2, 1)

    def _jacobian(self, xi: float, eta: float) -> tuple[Array, Array]:
        """Its inverse and its determinant."""
        (a, b), (c, d) = np.moveaxis(_shapes(xi, eta)[1] @ self.flat, 0, -1)
        size = a * d - b * c
        return np.moveaxis(np.array([[d, -b], [-c, a]]) / size, -1, 0), size

    @property
    def areas(self) -> Array:
        return 4 * self._jacobian(0, 0)[1]

    @property
    def sound(self) -> np.ndarray:
        """Convex, and so of positive area throughout."""
        return np.all([self._jacobian(*corner)[1] > 0 for corner in zip(XI, ETA, strict=True)], axis=0)

    def stiffness(self, thickness: Array, moduli: Array, nodes: Array) -> Array:
        """`nodes` are the points at which it is to act: its corners, or the nodes that those are tied to."""
        material, t = plane_stress(moduli), thickness[:, None, None]
        local = np.zeros((len(t), 24, 24))
        local[:, _MEMBRANE[:, None], _MEMBRANE] = self._membrane(material * t, DRILLING * moduli[:, 3] * thickness)
        local[:, _PLATE[:, None], _PLATE] = self._plate(material * t**3 / 12, 5 / 6 * moduli[:, 4] * thickness)
        arms = self.centres[:, None] + self.flat @ self.axes[:, :2] - nodes
        return to_nodes(local, rigid_arms(self.axes[:, None], arms))

    def _membrane(self, material: Array, drilling: Array) -> Array:
        count, (middle, middle_size) = len(material), self._jacobian(0, 0)
        rigidity, matrix = np.zeros((count, 4, 4)), np.zeros((count, 18, 18))
        rigidity[:, :3, :3], rigidity[:, 3, 3] = material, drilling
        for point in POINTS:
            (shapes, natural), (inverse, size) = _shapes(*point), self._jacobian(*point)
            bubbles = middle * (-2 * point) * (middle_size / size)[:, None, None]
            slopes = np.concatenate([inverse @ natural, bubbles], axis=2)
            strains = np.zeros((count, 4, 6, 3))
            strains[:, :3, :, :2] = _strains(slopes)
            strains[:, 3, :, 0], strains[:, 3, :, 1], strains[:, 3, :4, 2] = slopes[:, 1] / 2, -slopes[:, 0] / 2, shapes
            rows = strains.reshape(count, 4, 18)
            matrix += rows.transpose(0, 2, 1) @ (rigidity * size[:, None, None] @ rows)
        inner = np.array([12, 13, 15, 16])
        coupling = matrix[:, inner, :12]
        return matrix[:, :12, :12] - coupling.transpose(0, 2, 1) @ np.linalg.solve(matrix[:, inner[:, None], inner], coupling)

    def _plate(self, material: Array, shear: Array) -> Array:
        count = len(material)
        rigidity, matrix = np.zeros((count, 5, 5)), np.zeros((count, 12, 12))
        rigidity[:, :3, :3], rigidity[:, 3, 3], rigidity[:, 4, 4] = material, shear, shear
        low, high, near, far = self._tied(0, -1, 0), self._tied(0, 1, 0), self._tied(-1, 0, 1), self._tied(1, 0, 1)
        for xi, eta in POINTS:
            inverse, size = self._jacobian(xi, eta)
            tied = np.stack([low * (1 - eta) + high * (1 + eta), near * (1 - xi) + far * (1 + xi)], axis=1) / 2
            curvatures, strains = _strains(inverse @ _shapes(xi, eta)[1]), np.zeros((count, 5, 4, 3))
            strains[:, :3, :, 1], strains[:, :3, :, 2] = -curvatures[..., 1], curvatures[..., 0]
            rows = strains.reshape(count, 5, 12)
            rows[:, 3:] = inverse @ tied
            matrix += rows.transpose(0, 2, 1) @ (rigidity * size[:, None, None] @ rows)
        return matrix

    def _tied(self, xi: float, eta: float, along: int) -> Array:
        """The transverse shear along an edge, at its middle."""
        shapes, natural = _shapes(xi, eta)
        x, y = (natural[along] @ self.flat).T[:, :, None]
        return np.stack([natural[along] + 0 * x, -y * shapes, x * shapes], axis=2).reshape(-1, 12)

    def membrane_stress(self, moduli: Array) -> Array:
        """σ1, σ2 and τ at the centre, by element, stress, corner and axis of its translation."""
        strains = _strains(self._jacobian(0, 0)[0] @ _shapes(0, 0)[1]) @ self.axes[:, None, :2]
        return (plane_stress(moduli) @ strains.reshape(-1, 3, 12)).reshape(-1, 3, 4, 3)

    def bending_stress(self, moduli: Array, thickness: Array) -> Array:
        """The same on the face that the normal leaves, from the corners' rotations."""
        return np.cross(self.axes[:, None, None, 2], self.membrane_stress(moduli)) * thickness[:, None, None, None] / 2

    def geometric(self, forces: Array) -> Array:
        """The stiffness that membrane forces add between the corners, alike along each axis."""
        tensor, matrix = forces[:, [[0, 2], [2, 1]]], np.zeros((len(forces), 4, 4))
        for point in POINTS:
            inverse, size = self._jacobian(*point)
            slopes = inverse @ _shapes(*point)[1]
            matrix += slopes.transpose(0, 2, 1) @ tensor @ slopes * size[:, None, None]
        return matrix
