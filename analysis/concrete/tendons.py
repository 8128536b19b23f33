"""The stress along a tendon once it is anchored, and what the tendons of a girder come to at each station."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...model.concrete import Tendon
from ...model.trace import Array

TRANSFER_LENGTH = 65.0  # diameters of a pretensioned strand (III 5.3.1, recalled)
_POINTS = 401


class Anchored(NamedTuple):
    stations: Array
    levels: Array
    slopes: Array
    after_friction: Array
    after_set: Array


class Bundle(NamedTuple):
    """By tendon and station. An area is nil beyond a tendon's ends, and grows over a strand's transfer length."""

    tendons: Sequence[Tendon]
    areas: Array
    levels: Array
    slopes: Array
    after_friction: Array
    after_set: Array

    def mean(self, values: Array, weights: Array | float = 1.0) -> Array:
        own = self.areas * weights
        return np.asarray((own * values).sum(axis=0) / own.sum(axis=0).clip(min=1e-9))

    def each(self, values: Sequence[float]) -> Array:
        return np.array(values, dtype=float).reshape(-1, 1) * (self.areas > 0)


@lru_cache(maxsize=256)
def anchored(tendon: Tendon, modulus: float) -> Anchored:
    points = np.array([tendon.stations, tendon.offsets, tendon.levels]).T
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    tangents = steps / lengths[:, None]
    stations = np.linspace(points[0, 0], points[-1, 0], _POINTS)
    along = np.interp(stations, points[:, 0], np.append(0.0, np.cumsum(lengths)))
    # A kink is rounded off over half of the shorter leg, on each side of it.
    reach = np.minimum(steps[:-1, 0], steps[1:, 0]) / 2
    knots = np.concatenate(
        [points[:1, 0], np.column_stack([points[1:-1, 0] - reach, points[1:-1, 0] + reach]).ravel(), points[-1:, 0]]
    )
    turns = np.append(0.0, np.cumsum(2 * np.arcsin(np.linalg.norm(np.diff(tangents, axis=0), axis=1) / 2)))
    angles, slopes = (np.interp(stations, knots, np.repeat(own, 2)) for own in (turns, steps[:, 2] / steps[:, 0]))
    drag = tendon.friction[0] * angles + tendon.friction[1] * along
    forward, backward = tendon.jacking * np.exp(-drag), tendon.jacking * np.exp(drag - drag[-1])
    meet = {"start": _POINTS, "end": 0}.get(
        tendon.stressed_from, int(np.searchsorted(drag, drag[-1] / 2 - 1e-12)) if drag[-1] else _POINTS // 2
    )
    work = tendon.slip * modulus
    after = np.concatenate(
        [_after_set(forward, along, meet, work), _after_set(backward[::-1], along[-1] - along[::-1], _POINTS - meet, work)[::-1]]
    )
    return Anchored(
        stations, np.interp(stations, points[:, 0], points[:, 2]), slopes, np.append(forward[:meet], backward[meet:]), after
    )


def _after_set(stress: Array, along: Array, count: int, work: float) -> Array:
    """Over the first `count` points from a live anchor. Friction reverses, so the curve is mirrored until it has lost `work`."""
    if not count:
        return stress[:0]
    stress, along = stress[:count], along[:count]
    areas = np.append(0.0, np.cumsum((stress[:-1] + stress[1:]) * np.diff(along))) - 2 * stress * along
    mirror = np.interp(work, areas, stress) if work < areas[-1] else stress[-1] - (work - areas[-1]) / (2 * along[-1])
    return np.minimum(stress, 2 * mirror - stress)


def bundle(tendons: Sequence[Tendon], stations: Array, inside: Array, modulus: float, pretensioned: bool) -> Bundle:
    rows = []
    for tendon in tendons:
        own, (start, end) = anchored(tendon, modulus), (tendon.stations[0], tendon.stations[-1])
        share = ((inside > start) & (inside < end)).astype(float)
        if pretensioned:
            share = np.clip(np.minimum(stations - start, end - stations) / (TRANSFER_LENGTH * tendon.strand.diameter), 0.0, 1.0)
        rows.append([share * tendon.area, *(np.interp(stations, own.stations, values) for values in own[1:])])
    return Bundle(tendons, *np.moveaxis(np.array(rows).reshape(len(tendons), 5, len(stations)), 1, 0))
