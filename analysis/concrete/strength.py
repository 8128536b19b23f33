"""The ultimate moment of a section, by plane sections and the code's curves (III 5.5.1, 5.8.1)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model.concrete import Strand
from ...model.trace import Array
from .shapes import Layers

CRUSHING, PEAK_STRAIN, PEAK_SHARE = 0.0035, 0.002, 0.85
_KNEE, _PLATEAU, _PLATEAU_STRAIN = 0.84, 0.93, 0.015  # of a strand's σpu; recalled


class Reinforcement(NamedTuple):
    """By layer of steel and place. Its stress rises at `modulus` to `knee`, and on to `plateau` at a strain of 1.5 %."""

    areas: Array
    heights: Array
    prestress: Array
    knee: Array
    plateau: Array
    modulus: Array

    @classmethod
    def of(cls, rows: Sequence[Sequence[Array | float]], count: int) -> "Reinforcement":
        table = np.array([[np.broadcast_to(value, count) for value in row] for row in rows]).reshape(len(rows), 6, count)
        return cls(*np.moveaxis(table, 1, 0))

    def stress(self, strain: Array) -> Array:
        total = np.abs(signed := strain + self.prestress / self.modulus)
        onset = self.knee / self.modulus
        hardened = self.knee + (self.plateau - self.knee) * np.minimum((total - onset) / (_PLATEAU_STRAIN - onset), 1.0)
        return np.asarray(np.sign(signed) * np.where(total < onset, self.modulus * total, hardened))


def strand_curve(strand: Strand, modulus: float) -> tuple[float, float, float]:
    return _KNEE * strand.tensile, _PLATEAU * strand.tensile, modulus


class Strength(NamedTuple):
    neutral_axis: Array  # from the compressed face
    force: Array  # in the concrete
    moment: Array


def bending_strength(layers: Layers, strengths: tuple[float, float], steel: Reinforcement, sign: int) -> Strength:
    """Sagging (sign 1) or hogging. `strengths` are σck of the member, and of the concrete cast to it."""
    peaks = PEAK_SHARE * (strengths[0] * layers.areas + strengths[1] * layers.cast_areas)
    face = (sign * layers.heights).max(axis=1)
    depths, of_steel = face[:, None] - sign * layers.heights, face - sign * steel.heights

    def forces(axis: Array) -> tuple[Array, Array]:
        strain = np.clip(CRUSHING / PEAK_STRAIN * (1 - depths / axis[:, None]), 0.0, 1.0)
        return peaks * strain * (2 - strain), steel.areas * steel.stress(CRUSHING * (of_steel / axis - 1))

    low, high = np.full(len(face), 1e-3), 4 * depths.max(axis=1)
    for _ in range(22):
        pushed, pulled = forces(axis := (low + high) / 2)
        deep = pushed.sum(axis=1) > pulled.sum(axis=0)
        low, high = np.where(deep, low, axis), np.where(deep, axis, high)
    return Strength(axis, pushed.sum(axis=1), (pulled * of_steel).sum(axis=0) - (pushed * depths).sum(axis=1))
