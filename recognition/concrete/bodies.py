"""Which parts make up each girder."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..scene import Mask, Scene, Z
from .groups import SAMPLES
from .ribs import THINNEST, Rib

_TOUCH = 20.0


@dataclass(frozen=True)
class Body:
    rib: Rib
    parts: frozenset[int]
    fused: bool  # it is one body with another girder
    soffit: float  # away from the ends
    top: float

    @property
    def y(self) -> float:
        return self.rib.y


def mask(scene: Scene, parts: frozenset[int] | set[int]) -> Mask:
    return np.isin(np.arange(len(scene.owner)), list(parts))


def find_bodies(scene: Scene, ribs: Sequence[Rib]) -> list[Body]:
    """A flange may be a part of its own. One on top counts only if every girder has one, for a kerb may stand there too."""
    low, high = scene.boxes
    size, spacing = high - low, -np.diff([rib.y for rib in ribs]).max()
    within, stacked = [], []
    for rib in ribs:
        seeds = list(rib.parts)
        floor, ceiling = low[seeds].min(axis=0), high[seeds].max(axis=0)
        along = (low[:, 0] > rib.ends[0, 0] - size[:, 1]) & (high[:, 0] < rib.ends[1, 0] + size[:, 1]) & (size[:, 0] > size[:, 1])
        along &= (low[:, 1] < rib.y) & (high[:, 1] > rib.y) & (size[:, 1] >= THINNEST) & (size[:, 1] < spacing - _TOUCH)
        above_soffit = high[:, 2] > rib.ends[0, 2] - rib.below + _TOUCH  # as a bearing is not
        within.append(along & above_soffit & (low[:, 2] > floor[2] - _TOUCH) & (high[:, 2] < ceiling[2] + _TOUCH))
        touching = (low[:, 2] < ceiling[2] + _TOUCH) & (high[:, 2] > floor[2] - _TOUCH)
        stacked.append(along & ~within[-1] & touching & (size[:, 2] >= THINNEST) & (size[:, 0] > 2000) & (size[:, 1] > rib.width))
    flanged = all(own.any() for own in stacked)
    bodies = []
    for rib, inner, outer in zip(ribs, within, stacked, strict=True):
        parts = rib.parts.union(np.flatnonzero(inner | (outer & flanged)).tolist())
        rays = scene.pierce([rib.at(share) * (1, 1, 0) for share in SAMPLES], Z)
        own = [spans for ray in rays if (spans := [span for span in ray if span.part in parts])]
        soffit, top = np.median([(spans[0].low, max(span.high for span in spans)) for spans in own], axis=0).tolist()
        fused = any(other.parts & rib.parts for other in ribs if other is not rib)
        bodies.append(Body(rib, parts, fused, soffit, top))
    return bodies
