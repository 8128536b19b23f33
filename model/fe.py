"""A finite-element model in three dimensions, as the solver and the exporters both take it. It is in N and mm."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .trace import Array

Indices = NDArray[np.intp]


@dataclass(frozen=True)
class Spring:
    """A support. It holds a weighted sum of some nodes' translations."""

    name: str
    nodes: Indices
    weights: Array  # by node and axis
    stiffness: float


@dataclass(frozen=True)
class FeModel:
    """A node has three translations and three rotations. A shell's first axis runs from its first node to its second."""

    points: Array
    masters: Indices  # the node that each is rigidly tied to, which is itself as a rule
    quads: Indices
    thickness: Array
    moduli: Array  # of each shell: E1, E2, ν12, G12 and the transverse G. A shell whose moduli are zero is not there yet
    bars: Indices
    sections: Array  # of each bar: area, second moment about either axis, torsion constant, E and G
    springs: tuple[Spring, ...]

    @property
    def present(self) -> NDArray[np.bool_]:
        return self.moduli[:, 0] > 0

    @property
    def chords(self) -> Array:
        """Of each bar, from its first node to its second."""
        return self.points[self.bars[:, 1]] - self.points[self.bars[:, 0]]

    @property
    def used(self) -> Indices:
        """The nodes that an element or a tie needs."""
        own = np.concatenate([self.quads[self.present].ravel(), self.bars.ravel()])
        return np.union1d(own, self.masters[own])


def isotropic(modulus: float, poisson: float) -> Array:
    shear = modulus / (2 + 2 * poisson)
    return np.array([modulus, modulus, poisson, shear, shear])
