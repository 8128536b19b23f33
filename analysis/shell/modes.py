"""Natural frequencies of the finished bridge, and the buckling of its steel under wet concrete."""

from collections.abc import Iterator

import numpy as np

from ...model.shell import Mode, Part
from ...model.trace import Array
from ..fe import eigen
from ..fe.structure import Structure
from .mesh.whole import Mesh

VIBRATIONS, BUCKLINGS = 6, 2


def _most_moved(mesh: Mesh, shape: Array) -> tuple[str, Part, float]:
    node = int((shape**2).sum(axis=1).argmax())
    return *mesh.member_at(node), float(mesh.slices.stations[:, mesh.node_slices[node]].mean())


def vibration(mesh: Mesh, structure: Structure, masses: Array) -> Iterator[Mode]:
    if not masses.any():
        return
    for frequency, shape in zip(*eigen.frequencies(structure, masses, VIBRATIONS), strict=True):
        shares = (masses @ shape) ** 2 / (masses @ (shape**2).sum(axis=1)) / masses.sum()
        yield Mode(float(frequency), shape.astype(np.float32), *_most_moved(mesh, shape), tuple(shares.tolist()))


def buckling(mesh: Mesh, structure: Structure, state: Array, pour: int) -> Iterator[Mode]:
    """`state` holds every load so far. Only the steel's stresses count, since the deck came part of the way unstressed."""
    steel = mesh.labels.parts[: len(mesh.model.quads)] != Part.DECK
    for factor, shape in zip(*eigen.buckling(structure, state, BUCKLINGS, steel), strict=True):
        yield Mode(
            float(factor), mesh.with_wet_deck(structure.model, shape).astype(np.float32), *_most_moved(mesh, shape), pour=pour
        )
